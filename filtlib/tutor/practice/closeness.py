"""Whether what a student wrote is a given answer, but for rounding.

Each comparison returns its differences in units of what rounding can explain, so 1 is the limit.
"""

from collections.abc import Sequence

import numpy as np

from ...numerics.roots import Complexes, Floats, Zpk, expand
from ..reading.answers import Answer
from ..reading.ratio import product
from ..reading.values import Value

#: What rounding the steps on the way may add, as a fraction of any number.
ON_THE_WAY = 1.5e-3
ROUNDED = "It is rounded hard, which can take a filter outside its specification. Keep more digits."


def doubt(x: float, least_digits: int = 3) -> float:
    """Return how far from the true value a written number may be."""
    if not x:
        return 0.0
    digits = next(d for d in range(1, 18) if float(f"{x:.{d}g}") == x)
    exponent = int(f"{x:e}".split("e")[1])
    if not 4 <= digits - 1 - exponent <= 5:  # 0.0007 is to four decimal places, as tables have it
        digits = max(digits, least_digits)
    return float(0.51 * 10.0 ** (exponent + 1 - digits) + ON_THE_WAY * abs(x))


def near(value: Value, wanted: float) -> bool:
    """Whether a real number is `wanted`, to two digits or more."""
    return abs(value.number - wanted) <= doubt(value.number.real, max(value.digits, 2))


def root_misses(typed: Sequence[Value], roots: Complexes) -> Floats:
    """Compare roots in any order. Both lists hold one of each conjugate pair."""
    left, misses = [root for root in roots.tolist() if root.imag >= 0], []
    if len(left) != len(typed):
        return np.array([np.inf])
    for value in typed:
        number = value.number
        left.remove(root := min(left, key=lambda root: abs(root - number)))
        whole = abs(number) * (ON_THE_WAY + 1.3 * 10.0 ** (1 - max(value.digits, 3)))
        for found, wanted in ((number.real, root.real), (number.imag, root.imag)):
            allowed = whole if value.polar else doubt(found) + 2e-4 * abs(number)
            misses.append((found - wanted) / (allowed or 1e-300))
    return np.array(misses)


def one_of_each_pair(values: Sequence[Value]) -> list[Value]:
    """Return the roots on and above the real axis, whether or not their conjugates were written."""
    kept = []
    for value in values:
        number = complex(value.number)
        real = abs(number.imag) < (8e-3 if value.polar else 1e-9) * abs(number)
        kept.append(value._replace(number=complex(number.real, 0 if real else number.imag)))
    upper = [value for value in kept if value.number.imag >= 0]
    for value in (value for value in kept if value.number.imag < 0):
        mirror = value.number.conjugate()
        if not any(abs(other.number - mirror) < 0.01 * abs(mirror) for other in upper):
            upper.append(value._replace(number=mirror))
    return upper


def left_over(misses: Floats, way: Floats) -> float:
    """Return the largest miss left once one number, which moves them by `way`, is mended."""
    return float(np.abs(misses - way * (way @ misses) / (way @ way)).max())


class Written:
    """A transfer function in the factors that a student wrote, and what rounding may have done."""

    def __init__(self, answer: Answer) -> None:
        self.sides = [[np.array(f, complex) for f in side] for side in (answer.top, answer.bottom)]
        self.polynomials = [product(side).real for side in self.sides]
        self.doubts = [_doubts(side, answer.filter.digital) for side in self.sides]
        # The leading coefficient sets the scale, so its own rounding moves every other.
        lead = self.doubts[1][0] / abs(self.polynomials[1][0])
        self.doubts = [
            d + lead * abs(p) for d, p in zip(self.doubts, self.polynomials, strict=True)
        ]

    def _gaps(self, zpk: Zpk) -> list[Floats] | None:
        scale = self.polynomials[1][0]
        wanted = scale * float(zpk.gain) * expand(zpk.zeros), scale * expand(zpk.poles)
        if [len(side) for side in wanted] != [len(side) for side in self.polynomials]:
            return None
        return [found - side for found, side in zip(self.polynomials, wanted, strict=True)]

    def misses(self, zpk: Zpk) -> Floats:
        """Compare the coefficients, multiplied out, with those of a filter."""
        if (gaps := self._gaps(zpk)) is None:
            return np.array([np.inf])
        return np.concatenate(gaps) / np.concatenate(self.doubts)

    def odd_number(self, zpk: Zpk) -> str | None:
        """Name the one written number that keeps this from being the filter, if there is one."""
        gaps, found = self._gaps(zpk), []
        for side, other in ((0, 1), (1, 0)) if gaps else ():
            assert gaps
            if not (np.abs(gaps[other]) <= self.doubts[other]).all():
                continue
            gap, factors = gaps[side] / self.doubts[side], self.sides[side]
            for i, factor in enumerate(factors):
                rest = product(factors[:i] + factors[i + 1 :]).real
                for k, number in enumerate(factor.real):
                    way = np.pad(rest, (k, len(factor) - 1 - k)) / self.doubts[side]
                    left = left_over(gap, way)
                    where = ("numerator", "denominator")[side]
                    found.append((left, abs(number) == 1, f"{abs(number):.10g} in the {where}"))
        found = [item for item in found if item[0] <= 1]
        return min(found, key=lambda item: (item[1], item[0]))[2] if found else None


def _doubts(factors: Sequence[Complexes], digital: bool) -> Floats:
    """Return how far each coefficient of the product may be out. A written 1 is exact."""
    sizes = [np.abs(factor) for factor in factors]
    # A small coefficient in z is a difference of large numbers, and keeps their rounding.
    wide = [
        size + [max(doubt(x), 6e-4 * size[0] * digital) * (x not in (0, 1)) for x in size.tolist()]
        for size in sizes
    ]
    exact = product(sizes).real
    # A zero coefficient is allowed a little of its neighbours, scaled to its own power.
    padded = np.pad(exact, 1)
    beside = np.sqrt(padded[:-2]) * np.sqrt(padded[2:])
    return np.asarray(product(wide).real - exact + 1e-4 * (exact + beside) + 1e-300)
