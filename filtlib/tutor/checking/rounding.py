"""Whether a failing filter is a right one whose coefficients were rounded too hard."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ...families import NAMES
from ...filter import Filter
from ...numerics.extremes import shortfall
from ...numerics.roots import Floats, expand
from ...spec import Spec
from ..reading.answers import Answer
from .gains import dc_hint, dc_level
from .recognise import designs, doubling, lowest_order

MOST_DIGITS = 10  # more than these cannot be told from a float's own rounding


def rounding_hints(answer: Answer, spec: Spec) -> tuple[str, ...]:
    """Return the hints, if a design that meets `spec` has these coefficients before rounding."""
    filter = answer.filter
    if not 0 < filter.order <= 100:
        return ()
    # If only the roots are known, they may have come from one polynomial.
    bottom = answer.bottom or (tuple(expand(filter.factors.poles)),)
    factors = [factor for factor in bottom if len(factor) > 1 and factor[-1] != 0]
    digits = _digits(c for factor in factors for c in factor)
    if digits < 3:
        digits = max(digits, _digits(c for factor in answer.top for c in factor))
    if not factors or digits < 3 or (lift := _lift(answer, spec, digits, len(factors))) is None:
        return ()
    kept = f"to {digits} digits" if digits < MOST_DIGITS else "even to the digits of a float"
    hint = f"Your design is right, and rounding the coefficients {kept} makes it fail"
    if len(factors) == 1 and filter.order > 2:
        hint += (
            f": a polynomial of order {filter.order} is far more sensitive than its factors. "
            "Give it as a product of first- and second-order sections, or keep more digits."
        )
    else:
        hint += ". Keep more digits."
    return (hint, dc_hint(lift, spec)) if lift else (hint,)


def _digits(values: Iterable[complex]) -> int:
    """Return the most significant digits that any of the values has."""
    parts = [x for value in values for x in (value.real, value.imag) if x]
    for digits in range(1, MOST_DIGITS):
        if all(math.isclose(float(f"{x:.{digits}g}"), x, rel_tol=1e-12) for x in parts):
            return digits
    return MOST_DIGITS


def _lift(answer: Answer, spec: Spec, digits: int, factors: int) -> float | None:
    """Return None if no design matches; or 0, or the decibels added by normalising it at DC."""
    filter = answer.filter
    size = 1.0 if spec.digital else float(np.exp(np.log(np.abs(filter.poles)).mean()))
    if not 0 < size < math.inf:
        return None
    error = 10.0 ** (1 - digits) * factors * 0.6
    # Digital coefficients are often cut to so many decimal places, however small they are.
    floor = 0.6 * 10.0 ** -_places(answer) if spec.digital and factors == 1 else 0.0

    def close(given: Floats, exact: Floats) -> bool:
        length = max(len(given), len(exact))
        given, exact = (np.pad(c, (length - len(c), 0)) for c in (given, exact))
        sizes = np.abs(exact).max() if spec.digital and factors > 1 else np.abs(exact)
        allowed = error * sizes + floor + 1e-9 * np.abs(exact).max()
        return bool((np.abs(given - exact) <= allowed).all())

    b, a = _scaled(filter, size)
    even = filter.order // doubling(spec) % 2 == 0
    for family in NAMES:
        if filter.order < (lowest_order(spec, family) or math.inf):
            continue
        for right in designs(spec, family, filter.order):
            exact_b, exact_a = _scaled(right, size)
            if not close(a, exact_a) or shortfall(right, spec) > 1e-6:
                continue
            for lift in (0.0, (spec.peak_db - dc_level(right, spec)) * even):
                if close(b, exact_b * 10 ** (lift / 20)):
                    return lift
    return None


def _places(answer: Answer) -> float:
    """Return the most decimal places that a coefficient has."""
    values = [c.real for factor in (*answer.top, *answer.bottom) for c in factor]
    for places in range(3, MOST_DIGITS) if values else ():
        if all(abs(round(x, places) - x) <= 1e-13 * abs(x) for x in values):
            return places
    return math.inf


def _scaled(filter: Filter, size: float) -> tuple[Floats, Floats]:
    """Return the two polynomials in s/size, which keeps them within the range of a float."""

    def shrunk(roots: Sequence[complex]) -> Floats:
        return expand([root / size for root in roots])

    zeros, poles, gain = filter.factors
    factor = np.exp(gain.log + (len(zeros) - len(poles)) * math.log(size))
    return factor * shrunk(zeros), shrunk(poles)
