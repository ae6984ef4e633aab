"""Design from a specification: compare the families, work one, and check the reader's answer."""

import contextlib
import math
from functools import lru_cache, partial

import filtlib as fl
from filtlib import pipeline
from filtlib.live import Panel, Scene, literal
from filtlib.live.demos import ALL_TITLES, TITLES, add_corners, highest_q
from filtlib.live.parameters import Values
from filtlib.live.wording import reworded
from filtlib.tutor.notation import BOOK, TEXTS
from filtlib.units import require_period

from . import form, mask
from .plots import MOST_DRAWN
from .working import Asked, warnings_shown


def ask(scene: Scene, values: Values) -> Asked:
    """Design every family for the specification, and hand over the chosen one."""
    spec, family = mask.specification(values), values["family"]
    course = values["text"] if values["text"] in TEXTS else None
    period = form.number(values, "period", "s") if spec.digital else None
    if period is not None:
        require_period(period)
    hint = "z" if spec.digital else "s"
    scene.adjust("answer", label=f"Check your own H({hint})")
    designs, refusals = _design(scene, values, spec)
    yours = _check(scene, values["answer"], spec, course)
    options = _options(values, spec, family)
    if course and family in designs and TEXTS[course].unit_dc_gain:
        prototype = pipeline.trace(spec, family, **options).prototype
        _note_the_peak(scene, prototype, TEXTS[course].name)
    options |= {"text": course, "period": period}
    written = "".join(f", {name}={value!r}" for name, value in options.items() if value)
    heading = f"No {ALL_TITLES[family]} filter."
    return Asked(
        designs.get(family),
        lambda: fl.explain(spec, family, **options),
        f"spec = fl.{_code(values, spec)}\n"
        f"solution = fl.explain(spec, {family!r}{written})\nf = solution.filter",
        list(designs.values()),
        _span(values, spec),
        spec,
        mark=partial(_mark, values, spec, yours),
        refusals={heading: refusals[family]} if family in refusals else {},
    )


def _options(values: Values, spec: fl.Spec, family: str) -> Values:
    """Return the margin and the centre (the reader's, or those of the text), and the method."""
    habits = TEXTS.get(values["text"], BOOK)
    usual = {"slack": habits.slack(family), "centre": habits.centre}
    chosen = {name: usual[name] if values[name] == "usual" else values[name] for name in usual}
    return chosen | (
        {"method": "impulse"} if spec.digital and values["method"] == "impulse" else {}
    )


def _design(
    scene: Scene, values: Values, spec: fl.Spec
) -> tuple[dict[str, fl.Filter], dict[str, fl.SpecError]]:
    """Return the families that can meet `spec` and those that cannot, and fill the readout."""
    designs, refusals, chosen = {}, {}, values["family"]
    # A family with no order formula is slow to design, so it joins the others only when chosen.
    others = TITLES if values["build"] == "none" else {}
    for family, title in (others | {chosen: ALL_TITLES[chosen]}).items():
        try:
            with warnings_shown(scene) if family == chosen else contextlib.nullcontext():
                f = designs[family] = fl.design(spec, family, **_options(values, spec, family))
        except fl.SpecError as error:
            refusals[family] = error
            scene.readout(title, "out of reach", ok=False)
            continue
        order = f"order {f.order}" if f.order == f.prototype_order else f"order 2 × {f.order // 2}"
        hidden = " (too long to draw)" * (f.order > MOST_DRAWN)
        q = highest_q(f)
        scene.readout(title, f"{order}, max Q {q:{'.3g' if q < 1000 else '.0f'}}{hidden}")
    if not designs:
        raise refusals[chosen]
    return designs, refusals


def _check(scene: Scene, answer: str, spec: fl.Spec, course: str | None) -> fl.Filter | None:
    """Add the report on the reader's own answer, and return its filter if that can be drawn."""
    if not answer.strip():
        return None
    from filtlib.tutor.reading.tokens import ParseError

    try:
        report = _report(answer, spec, course)
    except ParseError as error:
        pointer = error.pointer.replace("`", "'")
        scene.text(f"**✗ That cannot be read.** {literal(error.reason)}\n\n```\n{pointer}\n```")
    except fl.SpecError as error:
        scene.text(f"**✗ That cannot be checked.** {literal(reworded(str(error), {}))}")
    else:
        scene.text(f"{'✓' if report.passed else '✗'} {report.to_markdown()}")
        if report.filter.order <= MOST_DRAWN:
            scene.text(lambda: str(report.filter.formula()), fold="Your answer, as it was read")
            return report.filter
    return None


@lru_cache(maxsize=1)  # other controls move while the answer stays
def _report(answer: str, spec: fl.Spec, course: str | None) -> "fl.tutor.Report":
    return fl.tutor.check(answer, spec, text=course)


def _note_the_peak(scene: Scene, prototype: fl.Filter, text: str) -> None:
    if lift := round(-float(prototype.gain_db(0)), 9):
        scene.text(
            f"In {text}, the prototype has a gain of 1 at DC, so the passband peaks at "
            f"{lift:+.3g} dB. The solution has that form. The plots and the saved filters show "
            "the same filter with its peak at 0 dB."
        )


def _code(values: Values, spec: fl.Spec) -> str:
    if values["tolerances"] == "db":
        return repr(spec)
    given = mask.tolerances(values) | mask.axis(values)
    listed = ", ".join(f"{name}={value!r}" for name, value in given.items() if value)
    return f"Spec.from_gains({spec.passband}, {spec.stopband}, {listed})"


def _span(values: Values, spec: fl.Spec) -> tuple[float, float]:
    if not values["log"]:
        return mask.window(values)
    first, *_, last = map(math.log10, mask.edges(values))
    return 10.0 ** math.floor(first - 0.5), min(10.0 ** math.ceil(last + 0.5), spec.nyquist)


def _mark(
    values: Values, spec: fl.Spec, yours: fl.Filter | None, gain: Panel, close: Panel | None
) -> None:
    """Add the handles of the mask, and the reader's own answer."""
    add_corners(spec, mask.RISING[spec.band], gain, close, in_db=values["tolerances"] == "db")
    if yours:
        f = yours.frequency_grid(gain.x.low, gain.x.high, log=gain.x.log)
        gain.curve(f, yours.gain_db(f), colour="ink", label="Yours", width=3)
