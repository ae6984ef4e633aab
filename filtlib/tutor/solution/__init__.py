"""Worked solutions: any design, written out as it would be done by hand."""

from ...errors import SpecError, one_of
from ...families import family_name
from ...pipeline import Design, trace
from ...spec import Spec
from ...style import FAMILIES
from . import allpass, cascade, checking, digits, edges, order, prototype, substitution
from .document import Solution
from .notation import BOOK, TEXTS, Notation
from .working import Working

__all__ = ["Solution", "explain"]


def explain(
    spec: Spec,
    family: str,
    *,
    slack: str | None = None,
    centre: str | None = None,
    prototype_order: int | None = None,
    text: str | None = None,
) -> Solution:
    """Return the worked solution of ``design(spec, family, ...)``.

    Each step says why it is taken, and gives the formula, the formula with the numbers in it, and
    the result. Numbers have five digits, and more where a later line needs them: a calculator gets
    each result from the numbers printed above it, give or take two in the last digit.

    Parameters
    ----------
    spec, family, slack, centre, prototype_order
        As for `design`. If `slack` or `centre` is left out, it is that of `text`, or of `design`.
    text : str, optional
        Follow a course text's symbols, normalisation, slack and centre: ``"ch7"`` (*Continuous-time
        filters*), ``"ch8"`` (ECEg 3142, chapter 8) or ``"iir"`` (*Linear Digital Filtering I*).

    Examples
    --------
    >>> spec = Spec(50, 100, ripple_db=1, attenuation_db=15, unit="rad/s")
    >>> solution = explain(spec, "chebyshev1", text="ch7")
    >>> solution
    <Solution: Analog Chebyshev I lowpass filter of order 3, 11 steps>
    >>> solution.steps[3]
    <Step 4: The order>
    """
    notation = BOOK if text is None else TEXTS[one_of("text", text, list(TEXTS))]
    design = trace(
        spec,
        family,
        slack=notation.slacks.get(family_name(family), "attenuation") if slack is None else slack,
        centre=notation.centre if centre is None else centre,
        prototype_order=prototype_order,
    )
    try:
        # A text's short cuts are kept unless they show in the digits that this design needs.
        for negligible in (1e-5, 1e-9, 1e-15):
            working = _work(design, notation, prototype_order is not None, negligible)
            if digits.settle(working.lines):
                break
        else:
            working.say(
                "This design is so extreme that some lines need more digits than a calculator has. "
                "Their results are right, but you may not be able to reproduce them."
            )
        steps = working.steps()
    except (ArithmeticError, ValueError):
        raise SpecError(
            f"The working for {spec} at prototype order {design.order} has numbers too large or "
            "too small for any calculator. design() still gives the filter; for a worked "
            "solution, lower the order or ask for less extreme losses and edges."
        ) from None
    kind = f"{FAMILIES[design.family].title} {spec.band}".replace("Elliptic", "elliptic")
    domain = "Digital" if spec.digital else "Analog"
    return Solution(f"{domain} {kind} filter of order {design.filter.order}", steps, design.filter)


def _work(design: Design, notation: Notation, forced: bool, negligible: float) -> Working:
    w = Working(design, notation, forced, negligible)
    edges.specification(w)
    order.tolerances(w)
    edges.in_radians(w)
    (allpass if w.by_allpass else edges).prototype_edges(w)
    order.order(w)
    order.slack(w)
    prototype.roots(w)
    (allpass if w.by_allpass else substitution).to_band(w)
    if w.spec.digital and not w.by_allpass:
        substitution.bilinear(w)
    stages = cascade.sections(w)
    cascade.gain(w, stages)
    checking.check(w, stages)
    return w
