"""Arithmetic on ratios of polynomials, which keeps the factors as they were written.

Roots found factor by factor keep the digits that multiplying out would lose.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np

from ...errors import SpecError

MOST_DEGREE, MOST_FACTORS = 400, 2000

Polynomial = tuple[complex, ...]  # highest power first
VARIABLE: Polynomial = (1, 0)


@dataclass(frozen=True)
class Ratio:
    """A product of polynomials over another. What cannot be done raises `ArithmeticError`."""

    top: Counter[Polynomial] = field(default_factory=Counter)
    bottom: Counter[Polynomial] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        for side in (self.top, self.bottom):
            if sum((len(factor) - 1) * n for factor, n in side.items()) > MOST_DEGREE:
                raise ArithmeticError(f"This takes the order past the limit of {MOST_DEGREE}")
            if side.total() > MOST_FACTORS:
                raise ArithmeticError(f"This makes more than {MOST_FACTORS} factors")
        if (0,) in self.bottom:
            raise ArithmeticError("This divides by zero")

    @classmethod
    def of(cls, *coefficients: complex) -> "Ratio":
        """Return one polynomial, or one number."""
        if not np.isfinite(coefficients).all():
            raise OverflowError
        while len(coefficients) > 1 and coefficients[0] == 0:
            coefficients = coefficients[1:]
        powers = 0
        while len(coefficients) > 1 and coefficients[-1] == 0:
            coefficients, powers = coefficients[:-1], powers + 1
        bare = powers and coefficients == (1,)  # or z^-300 would hold 300 factors of 1
        return cls(Counter([coefficients] * (not bare) + [VARIABLE] * powers))

    @property
    def size(self) -> int:
        """How many factors it has, besides powers of the variable."""
        return (self.top + self.bottom).total() - self.top[VARIABLE] - self.bottom[VARIABLE]

    @property
    def constant(self) -> complex | None:
        """Its value, if it holds no variable."""
        if any(len(factor) > 1 for factor in (*self.top, *self.bottom)):
            return None
        return complex(self._over(Counter())[0])

    def __mul__(self, other: "Ratio") -> "Ratio":
        top, bottom = self.top + other.top, self.bottom + other.bottom
        return Ratio(top - bottom, bottom - top)

    def __pow__(self, power: int) -> "Ratio":
        top, bottom = (
            +Counter({factor: n * abs(power) for factor, n in side.items()})
            for side in (self.top, self.bottom)
        )
        return Ratio(top, bottom) if power >= 0 else Ratio(bottom, top)

    def __add__(self, other: "Ratio") -> "Ratio":
        common = Counter({f: n for f, n in (self.bottom | other.bottom).items() if len(f) > 1})
        below = Ratio(bottom=common)
        with np.errstate(all="ignore"):
            return Ratio.of(*np.polyadd(self._over(common), other._over(common)).tolist()) * below

    def _over(self, common: Counter[Polynomial]) -> Any:
        """Return the numerator that goes with the denominator `common`."""
        numbers = self.bottom - common
        with np.errstate(all="ignore"):
            above = multiplied(self.top + (common - self.bottom))
            below = multiplied(numbers)
            result = above / below
        if not np.isfinite([*result, *below]).all() or (result[0] == 0 and (0,) not in self.top):
            raise OverflowError
        return result


def quotient(b: list[complex], a: list[complex], delays: bool) -> Ratio:
    """Return b/a, with coefficients in descending powers, or with `delays` in powers of 1/z."""
    if not any(a) or not b:
        raise SpecError("A numerator or denominator is empty or zero. Check the coefficients.")
    if delays:
        b, a = b + [0] * (len(a) - len(b)), a + [0] * (len(b) - len(a))
    return Ratio.of(*b) * Ratio.of(*a) ** -1


def product(polynomials: Iterable[Any]) -> Any:
    """Return the coefficients of a product of polynomials."""
    return reduce(np.convolve, polynomials, np.ones(1))


def multiplied(factors: Counter[Polynomial]) -> Any:
    """Return the coefficients of the product of `factors`."""
    others = product(factor for factor in factors.elements() if factor != VARIABLE)
    return np.append(others, np.zeros(factors[VARIABLE], complex))
