"""The designer's specification: its controls, and how they keep one another in step."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import filtlib as fl
from filtlib.live import choice, fixed, slider
from filtlib.live.demos import TWO_EDGES, require_rising
from filtlib.live.parameters import Parameter, Values, edge_ends
from filtlib.spec import BANDS
from filtlib.units import FrequencyAxis

UNITS = {
    "Hz": "analog, in Hz",
    "rad/s": "analog, in rad/s",
    "digital": "digital, in Hz",
    "rad/sample": "digital, in rad/sample",
}
#: The edges of each band, from the lowest to the highest.
RISING = {
    "lowpass": ("passband", "stopband"),
    "highpass": ("stopband", "passband"),
    "bandpass": ("stopband", "passband", "passband_2", "stopband_2"),
    "bandstop": ("passband", "stopband", "stopband_2", "passband_2"),
}
TOLERANCES = {"db": "in decibels", "gains": "as gains, up to 1", "deviations": "as 1 ± δ"}
ASKED: Values = {"question": "specification"}


def edges(values: Values) -> list[float]:
    """Return the edges that the band uses, in the order in which they ought to rise."""
    return [values[name] for name in RISING[values["band"]]]


def label(name: str, band: str) -> str:
    """Return the words for an edge."""
    side = "" if len(RISING[band]) == 2 else "upper " if name.endswith("2") else "lower "
    return f"{side}{name.removesuffix('_2')} edge"


def specification(values: Values) -> fl.Spec:
    """Return what the controls ask for, or say in their words what is wrong with it."""
    band, unit, names = values["band"], unit_of(values), RISING[values["band"]]
    require_rising({label(name, band): values[name] for name in names}, unit, band)
    passband, stopband = (
        [values[name] for name in names if name.startswith(kind)] for kind in ("pass", "stop")
    )
    given = {"passband": passband, "stopband": stopband, **tolerances(values)}
    make = fl.Spec if values["tolerances"] == "db" else fl.Spec.from_gains
    return make(**given, **axis(values))


def tolerances(values: Values) -> Values:
    """Return the tolerances as the reader gives them, by the names that `Spec` has for them."""
    if values["tolerances"] == "deviations":
        peak_db = 20 * math.log10(1 + abs(values["delta_p"]))
        return {"delta_p": values["delta_p"], "delta_s": values["delta_s"], "peak_db": peak_db}
    in_db = values["tolerances"] == "db"
    names = ("ripple_db", "attenuation_db") if in_db else ("passband_gain", "stopband_gain")
    return {name: values[name] for name in names}


def unit_of(values: Values) -> str:
    """Return the unit of the edges."""
    return "Hz" if values["unit"] == "digital" else str(values["unit"])


def axis(values: Values) -> Values:
    """Return the unit and the sampling rate, as the library takes them."""
    return {"unit": unit_of(values), "fs": values["fs"] if values["unit"] == "digital" else None}


def nyquist(values: Values) -> float:
    """Return the Nyquist frequency in the unit of the edges, or infinity for an analog filter."""
    return FrequencyAxis(**axis(values)).nyquist


def window(values: Values) -> tuple[float, float]:
    """Return the frequencies in view. They stay as they were for as long as the edges suit them.

    An axis or a slider that followed the edges would run away from whoever was dragging one.
    """
    first, last, top = min(edges(values)), max(edges(values)), nyquist(values)
    old = values["view_low"], values["view_high"]
    if not 1e-30 <= first < last <= min(top, 1e30):
        return old
    narrow = len(edges(values)) == 4 and last < 2 * first
    reach = 0.6 * (last - first if narrow else last)
    grain = 10.0 ** math.floor(math.log10(reach))
    low = grain * math.floor((first - reach) / grain) if narrow else 0.0
    high = grain * math.ceil((last + reach) / grain)
    high = top if high > top / 2 and not narrow else min(high, top)
    holds = old[0] <= first and last <= old[1] <= top and (narrow or not old[0])
    return old if holds and old[1] - old[0] < 3 * (high - low) else (low, high)


def _keep_in_view(values: Values) -> Values:
    return dict(zip(("view_low", "view_high"), window(values), strict=True))


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _change_band(values: Values) -> Values:
    """Put the edges in the order that the new band needs, and invent an upper pair if need be."""
    names = RISING[values["band"]]
    first, second = sorted([values["passband"], values["stopband"]])
    third, fourth = sorted([values["passband_2"], values["stopband_2"]])
    found = [first, second, third, fourth][: len(names)]
    usable = second < third < fourth < min(nyquist(values), 50 * second)
    if len(names) == 4 and not usable and 1e-30 < first < second < 1e30:
        found[2:] = _rounded(1.5 * second), _rounded(1.5 * second * max(second / first, 1.1))
        if found[3] >= nyquist(values) > second:
            gap = (nyquist(values) - second) / 3
            found[2:] = _rounded(second + gap), _rounded(second + 2 * gap)
    changes = dict(zip(names, found, strict=True))
    return changes | _keep_in_view(values | changes)


def below_nyquist(values: Values, names: Sequence[str]) -> Values:
    """Return what must change for the frequencies `names` to suit a new unit.

    The numbers stay as they were typed, unless they would lie past the Nyquist frequency.
    """
    changes, last = {}, max(values[name] for name in names)
    if nyquist(values) <= last < 1e30:
        fs = changes["fs"] = values["fs"] if values["fs"] > 2 * last else _rounded(4 * last)
        if values["unit"] == "rad/sample":
            changes |= {name: 2 * math.pi * values[name] / fs for name in names}
    return changes


def _change_unit(values: Values) -> Values:
    changes = below_nyquist(values, RISING[values["band"]])
    return changes | _keep_in_view(values | changes)


def _describe(name: str, values: Values) -> Values:
    """Return the label, unit and ends of an edge's slider."""
    names = RISING[values["band"]]
    rank = names.index(name) if name in names else 0
    words = {"label": label(name, values["band"]).capitalize(), "unit": unit_of(values)}
    return words | edge_ends(*window(values), nyquist(values), rank, len(names))


def _edge(name: str, value: float, when: Values) -> Parameter:
    actions: Values = {"then": _keep_in_view, "adjust": partial(_describe, name), "when": when}
    return slider(label(name, "lowpass").capitalize(), 10, 4000, value, free=True, **actions)


def _tolerance(words: str, low: float, high: float, value: float, form: str, **more: Any) -> Any:
    return slider(words, low, high, value, free=True, when=ASKED | {"tolerances": form}, **more)


CONTROLS = {
    "band": choice("Band", BANDS, then=_change_band, when=ASKED),
    "unit": choice("Kind", UNITS, then=_change_unit, when=ASKED),
    "fs": slider(
        "Sampling rate",
        1000,
        96000,
        8000,
        unit="Hz",
        log=True,
        free=True,
        when=ASKED | {"unit": "digital"},
        then=_keep_in_view,
    ),
    "passband": _edge("passband", 1000, ASKED),
    "passband_2": _edge("passband_2", 3500, ASKED | TWO_EDGES),
    "stopband": _edge("stopband", 2000, ASKED),
    "stopband_2": _edge("stopband_2", 2500, ASKED | TWO_EDGES),
    "tolerances": choice("Tolerances", TOLERANCES, when=ASKED),
    "ripple_db": _tolerance("Ripple R_p", 0.01, 6, 1, "db", unit="dB", log=True),
    "attenuation_db": _tolerance("Attenuation R_s", 5, 120, 40, "db", unit="dB"),
    "passband_gain": _tolerance("Lowest passband gain", 0.5, 0.999, 0.8, "gains"),
    "stopband_gain": _tolerance("Highest stopband gain", 1e-5, 0.4, 0.1, "gains", log=True),
    "delta_p": _tolerance("Passband deviation δ_p", 0.001, 0.4, 0.05, "deviations", log=True),
    "delta_s": _tolerance("Stopband deviation δ_s", 1e-5, 0.4, 0.01, "deviations", log=True),
    "view_low": fixed(0.0),
    "view_high": fixed(4000.0),
}
