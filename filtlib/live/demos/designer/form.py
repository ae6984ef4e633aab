"""Every control of the designer. Those of one kind of question are named ``kind.name``.

The names and the values of these controls are in links that people keep. Change none of them.
"""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from filtlib.errors import SpecError
from filtlib.families import MODULES
from filtlib.filter import Filter
from filtlib.live import choice, integer, slider, text, toggle
from filtlib.live.demos import ALL_TITLES, SLACKS, TWO_EDGES, require_rising
from filtlib.live.demos.worked import CENTRES
from filtlib.live.parameters import Parameter, Values
from filtlib.spec import BANDS
from filtlib.tutor.notation import TEXTS

from . import mask

QUESTIONS = {
    "specification": "Design from a specification",
    "order": "Order and cutoff are given",
    "discretise": "Convert H(s) to H(z)",
    "transform": "Change the band of H(s) or H(z)",
    "analyse": "Describe a given H(s) or H(z)",
    "place": "Place poles and zeros",
    "realise": "Realise a given H(s) or H(z)",
}
METHODS = {
    "bilinear": "bilinear transformation",
    "impulse": "impulse invariance",
    "backward": "backward difference",
    "matched": "matched z-transform",
}
STRUCTURES = {
    "direct1": "direct form I",
    "direct2": "direct form II",
    "transposed2": "transposed form II",
    "cascade": "cascade form",
    "parallel": "parallel form",
}
ANALOG_BUILDS = {"ladder": "an LC ladder", "opamps": "an op-amp circuit"}
DIGITAL_BUILDS = STRUCTURES | {"fixed": "fixed point"}
BUILDS = {"none": "(not asked)"} | ANALOG_BUILDS | DIGITAL_BUILDS
PLOTS = {
    "none": "none",
    "passband": "passband",
    "phase": "phase",
    "delay": "group delay",
    "step": "step response",
    "impulse": "impulse response",
    "roots": "poles and zeros",
    "all": "all of them",
}
TOPOLOGIES = {
    "usual": "best for each stage",
    "sallen-key": "unity-gain Sallen-Key",
    "equal-component": "equal-component Sallen-Key",
    "multiple-feedback": "multiple feedback",
    "biquad": "biquad",
}
#: A text is named by its title or its authors, without the remark in brackets that may follow.
NOTATIONS = {"book": "this book"} | {
    key: re.sub(r",? \*.*| \(.*", "", each.name).replace("*", "") for key, each in TEXTS.items()
}
#: What the cutoff is, for the families whose cutoff is not the half-power frequency.
EDGES = {"chebyshev1": "Passband edge", "elliptic": "Passband edge", "chebyshev2": "Stopband edge"}
#: The families that need each tolerance, when their order is given.
NEEDING = {
    name: [family for family in MODULES if name in getattr(MODULES[family], "TOLERANCES", ())]
    for name in ("ripple_db", "attenuation_db")
}
SHARPNESS = {"width": "the bandwidth", "q": "Q", "radius": "the pole radius", "none": "nothing"}
USUAL = {"usual": "the usual choice"}
DIGITAL = ["digital", "rad/sample"]
H_HINT = "as in 4/(s^2 + 2.8s + 4)"


def own(kind: str, values: Values) -> Values:
    """Return `values`, with the controls of `kind` under their short names."""
    start = f"{kind}."
    return values | {k.removeprefix(start): v for k, v in values.items() if k.startswith(start)}


def number(values: Values, name: str, unit: str = "") -> float | None:
    """Return the number in a box that may be left empty."""
    return _read(values[name], name, unit) if values[name].strip() else None


def numbers(values: Values, name: str, unit: str = "") -> list[float]:
    """Return the numbers that are listed in a box."""
    parts = re.split(r";|,\s|,$|\band\b", values[name])
    return [_read(part, name, unit) for part in parts if part.strip()]


def _read(typed: str, name: str, unit: str) -> float:
    return float(Parameter("slider", CONTROLS[name].label, unit=unit, free=True).read(typed))


def typed(h: str) -> Filter:
    """Return the filter that a reader has typed, in rad/s or rad/sample as its variable says."""
    from filtlib.tutor.reading.formulas import read_text

    if not h.strip():
        raise SpecError(f"Type a transfer function, {H_HINT}.")
    digital = read_text(h, digital=False)[1] == "z"
    return Filter.from_text(h, unit="rad/sample" if digital else "rad/s")


def require_on_axis(frequencies: list[float], f: Filter) -> None:
    """Refuse a frequency at which the gain of `f` cannot be asked."""
    for frequency in frequencies:
        if not 0 <= frequency <= f.nyquist * (1 + 1e-9):
            top = f" to the Nyquist frequency ({f.nyquist:.5g} {f.unit})" if f.digital else " up"
            raise SpecError(
                f"The gain cannot be found at {frequency:g} {f.unit}. Give frequencies from 0{top}."
            )


def edges(values: Values) -> list[float]:
    """Return the one edge, or the two, of a question that gives a band and its edges."""
    if values["band"] not in TWO_EDGES["band"]:
        return [values["edge"]]
    pair = {"lower edge": values["edge"], "upper edge": values["edge_2"]}
    require_rising(pair, mask.unit_of(values))
    return list(pair.values())


def _of(kind: str, /, **controls: Parameter) -> dict[str, Parameter]:
    """Return the `controls` under their full names, in view only while `kind` is chosen."""
    chosen = {"question" if kind in QUESTIONS else "build": kind}
    named = {}
    for name, item in controls.items():
        when = chosen | {f"{kind}.{other}": value for other, value in item.when.items()}
        named[f"{kind}.{name}"] = replace(item, when=when)
    return named


def _free(
    label: str, low: float, high: float, value: float, unit: str = "", **more: Any
) -> Parameter:
    return slider(label, low, high, value, unit=unit, log=True, free=True, **more)


def _frequency(kind: str, label: str, value: float, part: float = 0.96, **more: Any) -> Parameter:
    """Return a slider that takes the unit of its question, and stops at a `part` of Nyquist."""
    room = 2 if label == "Upper edge" else 1  # for the lower edge to stay below it

    def adjust(values: Values) -> Values:
        now = own(kind, values)
        words = {"unit": mask.unit_of(now), "label": label}
        if label == "Cutoff" and now["band"] in TWO_EDGES["band"]:
            words["label"] = "Lower edge"
        elif label == "Cutoff" and kind == "order":
            words["label"] = EDGES.get(now["family"], label)
        top = (part + 0.02 * (room - 1)) * mask.nyquist(now)
        ends = {"low": room * float(f"{top / 500:.1g}"), "high": float(f"{top:.3g}")}
        return words | (ends if 1e-30 < top < 1e30 else {})

    return _free(label, room, room * 10_000, value, adjust=adjust, **more)


def _change_unit(kind: str, names: tuple[str, ...], values: Values) -> Values:
    changes = mask.below_nyquist(own(kind, values), names)
    return {f"{kind}.{name}": value for name, value in changes.items()}


def _builds(values: Values) -> dict[str, str]:
    """Return the realisations that suit the question. A typed H may be of either kind."""
    question = values["question"]
    if question in ("analyse", "realise"):
        return BUILDS
    digital = question == "discretise" or own(question, values)["unit"] in DIGITAL
    return {"none": BUILDS["none"]} | (DIGITAL_BUILDS if digital else ANALOG_BUILDS)


def _build_menu(values: Values) -> Values:
    offered = _builds(values) | {values["build"]: BUILDS[values["build"]]}
    return {"options": [list(option) for option in offered.items()]}


def _change_question(values: Values) -> Values:
    """Open a question with the plot that it is about, and with no realisation but its own."""
    question = values["question"]
    build = _suiting_h(values)["build"] if question == "realise" else "none"
    return {"build": build, "plots": "roots" if question in ("analyse", "place") else "none"}


def _change_build(values: Values) -> Values:
    """Show the passband, where rounded values matter most, if there is room for it."""
    rounded = values["build"] in ("opamps", "fixed") and values["question"] == "specification"
    return {"plots": "passband"} if rounded and values["plots"] == "none" else {}


def _suiting_h(values: Values) -> Values:
    """Return a realisation for the typed H: the present one, if it is of the right kind."""
    try:
        digital = typed(values["realise.h"]).digital
    except SpecError:
        return {"build": values["build"]}
    suits = values["build"] in (DIGITAL_BUILDS if digital else ANALOG_BUILDS)
    return {"build": values["build"] if suits else "direct2" if digital else "opamps"}


def _suiting_prototype(values: Values) -> Values:
    """Make the kind digital once an H(z) has been typed."""
    try:
        if values["transform.unit"] in DIGITAL or not typed(values["transform.h"]).digital:
            return {}
    except SpecError:
        return {}
    changes = {"transform.unit": "digital" if values["transform.unit"] == "Hz" else "rad/sample"}
    return changes | _change_unit("transform", ("edge", "edge_2"), values | changes)


def _optional(label: str, hint: str = "optional", **more: Any) -> Parameter:
    return text(label, hint=hint, limit=200, **more)


def _rate(value: float, **when: Any) -> Parameter:
    return _free("Sampling rate", 200, 96_000, value, "Hz", when=when)


_ASKED, _DIGITAL = mask.ASKED, mask.ASKED | {"unit": DIGITAL}
CONTROLS: dict[str, Parameter] = {
    "question": choice("Question", QUESTIONS, then=_change_question),
    **mask.CONTROLS,
    "family": choice("Family", ALL_TITLES, when=_ASKED),
    "method": choice("Method", dict(list(METHODS.items())[:2]), when=_DIGITAL),
    **_of(
        "order",
        family=choice("Family", ALL_TITLES),
        order=integer("Prototype order N", 1, 10, 3, free=True),
        band=choice("Band", BANDS),
        unit=choice("Kind", mask.UNITS, then=partial(_change_unit, "order", ("edge", "edge_2"))),
        fs=_rate(8000, unit="digital"),
        edge=_frequency("order", "Cutoff", 1000),
        edge_2=_frequency("order", "Upper edge", 2000, when=TWO_EDGES),
        ripple_db=_free("Ripple R_p", 0.01, 6, 1, "dB", when={"family": NEEDING["ripple_db"]}),
        attenuation_db=_free(
            "Attenuation R_s", 10, 120, 40, "dB", when={"family": NEEDING["attenuation_db"]}
        ),
        edge_db=_optional(
            "Attenuation at the cutoff (dB)",
            "half power, if left empty",
            when={"family": [family for family in ALL_TITLES if family not in EDGES]},
        ),
        at=_optional("Find the gain at", "frequencies, as in 500; 2k"),
    ),
    **_of(
        "discretise",
        h=text("H(s)", "2/((s + 1)(s + 2))", hint=H_HINT),
        method=choice("Method", METHODS),
        given=choice("Given", {"period": "the sampling period", "rate": "the sampling rate"}),
        period=_free("Sampling period T_samp", 0.001, 2, 0.5, "s", when={"given": "period"}),
        fs=_free("Sampling rate", 0.5, 1000, 2, "Hz", when={"given": "rate"}),
        analog=_optional("Map this analog frequency (rad/s)", when={"method": "bilinear"}),
        digital=_optional("to this digital frequency (rad/sample)", when={"method": "bilinear"}),
        scaled=choice(
            "Samples h[n]",
            {True: "h(t) times the period", False: "h(t) alone"},
            when={"method": "impulse"},
        ),
    ),
    **_of(
        "transform",
        h=text(
            "Lowpass H(s) or H(z)", "1/(s^2 + 1.4142s + 1)", hint=H_HINT, then=_suiting_prototype
        ),
        old=_optional("Its passband edge", "1 rad/s for H(s), half power for H(z)"),
        band=choice("New band", BANDS, "highpass"),
        unit=choice(
            "Kind", mask.UNITS, "rad/s", then=partial(_change_unit, "transform", ("edge", "edge_2"))
        ),
        fs=_rate(8000, unit="digital"),
        edge=_frequency("transform", "Cutoff", 100),
        edge_2=_frequency("transform", "Upper edge", 400, when=TWO_EDGES),
        method=choice("Method for H(s)", METHODS, when={"unit": DIGITAL}),
    ),
    **_of(
        "analyse",
        h=text("H(s), H(z) or a difference equation", "20s/(s^2 + 20s + 10000)", hint=H_HINT),
        unit=choice("Frequencies in", {"radians": "rad/s or rad/sample", "Hz": "Hz"}),
        fs=_optional("Sampling rate (Hz)", "only for H(z)", when={"unit": "Hz"}),
        at=_optional("Find the gain and the phase at", "frequencies, as in 50; 200"),
        gains=_optional("Find where the magnitude is", "gains, as in 0.5; 0.1"),
    ),
    **_of(
        "place",
        kind=choice("Filter", {"notch": "notch", "resonator": "resonator (bandpass)"}),
        unit=choice(
            "Kind",
            mask.UNITS,
            "digital",
            then=partial(_change_unit, "place", ("frequency", "width")),
        ),
        fs=_rate(500, unit="digital"),
        frequency=_frequency("place", "Centre frequency", 50),
        given=choice("Also given", SHARPNESS),
        width=_frequency("place", "3 dB bandwidth", 10, part=0.2, when={"given": "width"}),
        q=_free("Quality factor Q", 1, 100, 5, when={"given": "q"}),
        radius=slider("Pole radius r", 0.5, 0.999, 0.9, free=True, when={"given": "radius"}),
        gain=_optional("Passband gain", "1, if left empty"),
        at=_optional("Find the gain and the phase at", "frequencies, as in 50; 200"),
    ),
    **_of(
        "realise",
        h=text(
            "H(s), H(z) or a difference equation",
            "(1 + 2z^-1 + z^-2)/(1 - 0.75z^-1 + 0.125z^-2)",
            hint=H_HINT,
            then=_suiting_h,
        ),
    ),
    "build": choice("Realise as", BUILDS, adjust=_build_menu, then=_change_build),
    **_of(
        "ladder",
        source=_free("Source resistance", 1, 10_000, 50, "Ω"),
        load=_optional("Load resistance (Ω)", "found for you, if left empty"),
        first=choice("First arm", ["shunt", "series"]),
    ),
    **_of(
        "opamps",
        topology=choice("Stages", TOPOLOGIES),
        series=choice(
            "Part values", {"exact": "exact"} | {e: e for e in ("E12", "E24", "E96")}, "E96"
        ),
        given=choice(
            "Given part", {"none": "none", "capacitor": "capacitor", "resistor": "resistor"}
        ),
        capacitor=_free("Capacitor", 0.1, 1000, 10, "nF", when={"given": "capacitor"}),
        resistor=_free("Resistor", 0.1, 1000, 10, "kΩ", when={"given": "resistor"}),
    ),
    **_of(
        "fixed",
        format=choice("Format", ["Q7", "Q11", "Q15", "Q23", "Q31"], "Q15"),
        scaling=choice(
            "Scaling", {"peak": "for steady tones", "safe": "for any input", "none": "none"}
        ),
    ),
    "plots": choice("Further plots", PLOTS, below=True),
    "log": toggle("Logarithmic frequency", below=True),
    "text": choice(
        "Notation", NOTATIONS, below=True, when={"question": ["specification", "order"]}
    ),
    "slack": choice("Design margin", USUAL | SLACKS, below=True, when=_ASKED),
    "centre": choice(
        "Centred on",
        USUAL | {centre: CENTRES[centre] for centre in CENTRES if centre != "inner"},
        below=True,
        when=_ASKED | TWO_EDGES,
    ),
    "period": _optional("Period for the working (s)", below=True, when=_DIGITAL),
    "answer": text("Check your own H(s)", hint=H_HINT, below=True, when=_ASKED),
}
