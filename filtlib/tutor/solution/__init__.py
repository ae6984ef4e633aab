"""Worked solutions: any design, written out as it would be done by hand."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ...by_order import of_order
from ...errors import SpecError
from ...families.shape import rounded_up
from ...pipeline import Design, trace
from ...spec import Spec
from ...transforms.impulse import warn_of_aliasing
from ...transforms.substitution import to_band
from ...units import Edges, real_number, require_period
from ..notation import Notation, notation_of
from ..working.algebra import named_in
from ..working.writing import difference_equation
from . import (
    allpass,
    bilinear,
    cascade,
    edges,
    given_order,
    impulse,
    order,
    prototype,
    substitution,
    verification,
)
from .design import DesignDraft, SpecDraft
from .document import Solution, finished

__all__ = ["Solution", "by_order", "explain"]

W = TypeVar("W", bound=DesignDraft)


def explain(
    spec: Spec,
    family: str,
    *,
    slack: str | None = None,
    centre: str | None = None,
    prototype_order: int | None = None,
    text: str | Notation | None = None,
    method: str = "bilinear",
    period: float | None = None,
) -> Solution:
    """Return the worked solution of ``design(spec, family, ...)``.

    Each step says why it is taken, and gives the formula, the formula with the numbers in it, and
    the result. Numbers have five digits, and more where a later line needs them: a calculator gets
    each result from the numbers printed above it, give or take two in the last digit.

    Parameters
    ----------
    spec, family, slack, centre, prototype_order, method
        As for `design`. If `slack` or `centre` is left out, it is that of `text`, or of `design`.
    text : str or Notation, optional
        Follow a course text's symbols, normalisation, slack and centre: ``"ch7"`` (*Continuous-time
        filters*), ``"ch8"`` (ECEg 3142, chapter 8), ``"iir"`` (*Linear Digital Filtering I*),
        ``"oppenheim"`` (and Schafer), ``"proakis"`` (and Manolakis) or ``"sedra"`` (and Smith).
        For another course, give your own `Notation`.
    period : float, optional
        The period T, in seconds, that a question on a digital filter names. It changes the analog
        frequencies in the working, but not the filter.

    Examples
    --------
    >>> spec = Spec(50, 100, ripple_db=1, attenuation_db=15, unit="rad/s")
    >>> solution = explain(spec, "chebyshev1", text="ch7")
    >>> solution
    <Solution: Analog Chebyshev I lowpass filter of order 3, 11 steps>
    >>> solution.steps[3]
    <Step 4: The order>
    """
    notation = notation_of(text)
    design = trace(
        spec,
        family,
        slack=notation.slack(family) if slack is None else slack,
        centre=notation.centre if centre is None else centre,
        prototype_order=prototype_order,
        method=method,
    )
    if period is not None:
        period = real_number("period", period)
        design = _with_period(design, period)
    if design.method == "impulse" and design.order >= rounded_up(design.exact_order):
        warn_of_aliasing(design.filter, spec)
    return _worked(lambda negligible: SpecDraft(design, notation, negligible, period), _solve)


def by_order(
    family: str,
    prototype_order: int,
    edges: Edges,
    *,
    band: str = "lowpass",
    ripple_db: float | None = None,
    attenuation_db: float | None = None,
    unit: str | None = None,
    fs: float | None = None,
    at: float | Sequence[float] = (),
    text: str | Notation | None = None,
) -> Solution:
    """Return the worked solution for a filter whose order and edges are given.

    Parameters
    ----------
    family, prototype_order, edges, band, unit, fs
        As for `design` and `butterworth`.
    ripple_db : float, optional
        The attenuation at `edges`. Chebyshev I and elliptic filters need it. For Butterworth,
        Bessel and Legendre filters the default is half power.
    attenuation_db : float, optional
        The stopband attenuation of a Chebyshev II filter, whose stopband starts at `edges`, or of
        an elliptic filter.
    at : float or sequence of floats
        Up to 20 frequencies, in `unit`, at which the gain is asked.
    text : str or Notation, optional
        A course's symbols, as for `explain`.

    Examples
    --------
    >>> solution = by_order("butterworth", 2, 1000, unit="Hz", fs=8000, at=[2000])
    >>> solution.title
    'Digital Butterworth lowpass filter of order 2'
    >>> print(f"{solution.quantities['gain_db'][0]:.2f}")
    -15.44
    """
    asked = family, prototype_order, edges, band, unit, fs, ripple_db, attenuation_db
    result, notation = of_order(*asked), notation_of(text)
    return _worked(
        lambda negligible: given_order.OrderDraft(
            result, edges, ripple_db, attenuation_db, at, notation, negligible
        ),
        _solve_by_order,
    )


def _with_period(design: Design, period: float) -> Design:
    """Return the same design, with the analog frequencies that go with this period."""
    if not design.spec.digital:
        raise SpecError(
            f"period={period:g} belongs to a digital filter, and this specification is analog. "
            f"Leave it out, or give the specification a sampling rate as fs."
        )
    require_period(period)
    old, factor = design.mapping, 1 / (period * (design.spec.fs or 1))
    mapping = old._replace(
        passband=tuple(omega * factor for omega in old.passband),
        stopband=tuple(omega * factor for omega in old.stopband),
        centre_squared=old.centre_squared * factor**2,
        width=old.width * factor,
    )
    lowpass, analog = design.stages
    return design._replace(mapping=mapping, stages=(lowpass, to_band(analog, "lowpass", factor)))


def _worked(start: Callable[[float], W], solve: Callable[[W], None]) -> Solution:
    try:
        # A text's short cuts are kept unless they show in the digits that this design needs.
        for negligible in (1e-5, 1e-9, 1e-15):
            solve(w := start(negligible))
            if w.settle():
                break
        return finished(w.heading, w, w.filter, w.found())
    except SpecError:
        raise
    except (ArithmeticError, ValueError):
        raise SpecError(
            "The working for this filter has numbers too large or too small for any calculator. "
            "The library can still design it. For a worked solution, lower the order or ask for "
            "less extreme attenuations and edges."
        ) from None


def _solve(w: SpecDraft) -> None:
    edges.specification(w)
    order.tolerances(w)
    edges.in_radians(w)
    (allpass if w.by_allpass else edges).prototype_edges(w)
    order.order(w)
    order.margin(w)
    prototype.roots(w, order.normalise(w))
    (allpass if w.by_allpass else substitution).to_band(w)
    if w.sampled:
        impulse.sample(w)
        return
    stages, gain = _cascade(w)
    verification.verify(w, stages, gain)
    _difference_equation(w, stages, gain)


def _solve_by_order(w: given_order.OrderDraft) -> None:
    given_order.question(w)
    given_order.tolerances(w)
    edges.in_radians(w)
    given_order.band(w)
    prototype.roots(w)
    substitution.to_band(w)
    stages, gain = _cascade(w)
    given_order.gains(w, stages)
    _difference_equation(w, stages, gain)


def _cascade(w: DesignDraft) -> tuple[list[cascade.Stage], list[str]]:
    """Add the steps from the roots to H. Return its sections, and its gain's factors."""
    still_analog = w.digital and not w.by_allpass
    if still_analog and w.filter.order <= bilinear.MOST_SUBSTITUTED:
        stages = bilinear.substitute(w)
    else:
        if still_analog:
            w.step("The bilinear transformation")
            substitution.to_z_plane(w)
        w.step("The sections")
        stages = cascade.sections(w, w.filter)
        w.result(*named_in(cascade.coefficients(stages)))
    return stages, cascade.gain(w, stages)


def _difference_equation(w: DesignDraft, stages: list[cascade.Stage], gain: list[str]) -> None:
    if w.digital:
        difference_equation(w, cascade.coefficients(stages), gain=gain)
