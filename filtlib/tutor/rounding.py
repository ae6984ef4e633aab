"""Whether a failing filter is a right one whose coefficients were rounded too hard."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ..families import CLASSICAL
from ..filter import Filter
from ..roots import Floats, expand
from ..spec import Spec
from .answers import Answer
from .recognise import designs, doubling, lowest_order

MOST_DIGITS = 10  # more than these cannot be told from a float's own rounding


def rounding_hint(answer: Answer, spec: Spec) -> str | None:
    """Return the hint, if a design that meets `spec` has these coefficients before rounding."""
    filter = answer.filter
    if not 0 < filter.order <= 100:
        return None
    top, bottom = answer.top, answer.bottom
    with np.errstate(all="ignore"):
        if not bottom:  # only the roots are known, and they may have come from one polynomial
            bottom = (tuple(expand(filter._zpk.poles)),)
        factors = [factor for factor in bottom if len(factor) > 1 and factor[-1] != 0]
        digits = _digits(c for factor in factors for c in factor)
        if digits < 3:
            digits = max(digits, _digits(c for factor in top for c in factor))
        if not factors or digits < 3 or not _agrees(answer, spec, digits, len(factors)):
            return None
    kept = f"to {digits} digits" if digits < MOST_DIGITS else "even to the digits of a float"
    if len(factors) == 1 and filter.order > 2:
        return (
            f"Your design is right, and rounding the coefficients {kept} is what broke it: the "
            f"roots of a polynomial of order {filter.order} move far more than its coefficients. "
            "Give it as a product of first- and second-order sections, or keep more digits."
        )
    return f"Your design is right, and rounding the coefficients {kept} broke it. Keep more digits."


def _digits(values: Iterable[complex]) -> int:
    """Return the most significant digits that any of the values has."""
    parts = [x for value in values for x in (value.real, value.imag) if x]
    for digits in range(1, MOST_DIGITS):
        if all(math.isclose(float(f"{x:.{digits}g}"), x, rel_tol=1e-12) for x in parts):
            return digits
    return MOST_DIGITS


def _agrees(answer: Answer, spec: Spec, digits: int, factors: int) -> bool:
    filter = answer.filter
    size = 1.0 if spec.digital else float(np.exp(np.log(np.abs(filter.poles)).mean()))
    if not 0 < size < math.inf:
        return False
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
    for family in CLASSICAL:
        if filter.order < (lowest_order(spec, family) or math.inf):
            continue
        for right in designs(spec, family, filter.order):
            exact_b, exact_a = _scaled(right, size)
            at_dc = 10 ** (spec.ripple_db / 20) if even else 1
            if close(a, exact_a) and (close(b, exact_b) or close(b, exact_b * at_dc)):
                return _meets(right, spec)
    return False


def _meets(filter: Filter, spec: Spec) -> bool:
    """Whether a design of forced order is good at its edges, which are its worst points."""
    passes, stops = (filter.gain_db(edges) for edges in (spec.passband, spec.stopband))
    return bool(np.min(passes) > -spec.ripple_db - 1e-6) and bool(
        np.max(stops) < -spec.attenuation_db + 1e-6
    )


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

    zeros, poles, gain = filter._zpk
    factor = np.exp(gain.log + (len(zeros) - len(poles)) * math.log(size))
    return factor * shrunk(zeros), shrunk(poles)
