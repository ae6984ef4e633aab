"""A small transfer function as two polynomials, the way that it is worked by hand."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...filter import Filter
from ...numerics.roots import Floats, expand
from ...typeset.expression import in_powers
from ..reading.ratio import product


class Rational(NamedTuple):
    """The ratio b/a: in falling powers of s, or in rising powers of 1/z if `digital`."""

    b: Floats
    a: Floats
    digital: bool = False

    @classmethod
    def of(cls, b: ArrayLike, a: ArrayLike, digital: bool = False) -> "Rational":
        """Return the ratio with a denominator whose first coefficient is 1."""
        top, bottom = (
            np.trim_zeros(np.real(np.atleast_1d(side)) * 1.0, "b" if digital else "f")
            for side in (b, a)
        )
        lead = bottom[np.flatnonzero(bottom)[0]]
        return cls(top / lead, bottom / lead, digital)

    def padded(self, length: int = 0) -> Floats:
        """Return b and a as two rows of one length, so that equal powers line up."""
        rows = np.zeros((2, max(length, len(self.b), len(self.a))))
        for row, side in zip(rows, self[:2], strict=True):
            start = 0 if self.digital else len(row) - len(side)
            row[start : start + len(side)] = side
        return rows

    def at(self, frequency: Any) -> Any:
        """Return the response at a frequency in rad/s or rad/sample."""
        x, (b, a) = np.exp(1j * frequency) if self.digital else 1j * frequency, self.padded()
        return np.polyval(b, x) / np.polyval(a, x)

    def substituted(self, inner: "Rational") -> "Rational":
        """Return this function of s with `inner` in place of s, and the fractions cleared."""
        (p, q), rows = inner.padded(), self.padded()
        n = rows.shape[1] - 1
        b, a = rows @ np.array([product([p] * (n - k) + [q] * k) for k in range(n + 1)])
        return Rational.of(b, a, inner.digital)

    def formula(self, digits: int = 7) -> str:
        """Return it in Python's notation."""
        top, bottom = (polynomial_formula(side, self.digital, digits) for side in self[:2])
        top = f"({top})" if " " in top else top
        bottom = f"({bottom})" if " " in bottom or "*" in bottom else bottom
        return top if bottom == "1" else f"{top}/{bottom}"

    def filter(self) -> Filter:
        """Return it as a filter."""
        return Filter.from_polynomials(
            self.b, self.a, unit="rad/sample" if self.digital else "rad/s"
        )


def polynomial_formula(coefficients: Iterable[float], digital: bool, digits: int = 7) -> str:
    """Return a polynomial in Python's notation. In z, a term that is only noise is left out."""
    shown = [f"{c:.{digits}g}" if abs(c) > 1e-12 * digital else 0 for c in coefficients]
    return in_powers(shown, "z" if digital else "s", ascending=digital)


def as_typed(formula: str) -> str:
    """Return a formula in Python's notation as a student would type it."""
    return formula.replace("**", "^").replace("*", " ")


def upper_roots(polynomial: ArrayLike) -> list[complex]:
    """Return the different roots, one of each conjugate pair, from right to left."""
    found: list[complex] = []
    for root in sorted(map(complex, np.roots(polynomial)), key=lambda root: -root.real):
        root = complex(root.real) if abs(root.imag) < 1e-6 * abs(root) else root
        root = root.imag * 1j if abs(root.real) < 1e-12 * abs(root) else root
        if root.imag >= 0 and all(abs(root - other) > 1e-6 * abs(root) for other in found):
            found.append(root)
    return found


def with_roots(roots: Iterable[complex]) -> Floats:
    """Return the real polynomial that has these roots and their conjugates."""
    return expand([complex(root.real, abs(root.imag)) for root in roots])


def residues(h: Rational, poles: list[complex]) -> list[complex]:
    """Return the A of each term A/(s - p), or A/(1 - p/z), taking `poles` as those of `h`."""
    every = [*poles, *(p.conjugate() for p in poles if p.imag)]
    top = h.padded()[0]
    return [
        complex(np.polyval(top, p))
        / complex(np.prod([p - q for k, q in enumerate(every) if k != i]))
        / (p if h.digital else 1)
        for i, p in enumerate(poles)
    ]


def summed(terms: Iterable[tuple[complex, complex]], constant: float = 0) -> Rational:
    """Return a constant plus each A/(1 - p/z), given as (A, p), and its conjugate if it has one."""
    b, a = np.array([constant]), np.ones(1)
    for residue, pole in terms:
        top = [residue.real, 0]
        if pole.imag:
            top = [2 * residue.real, -2 * (residue * pole.conjugate()).real, 0]
        bottom = with_roots([pole])
        b, a = np.convolve(b, bottom) + np.convolve(top, a), np.convolve(a, bottom)
    return Rational.of(b, a, True)
