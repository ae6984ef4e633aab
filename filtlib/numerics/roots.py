"""A transfer function as zeros, poles and gain: the form in which all the design is done."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import SpecError

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

MOST_ROOTS = 1000
DB = 20 / math.log(10)  # in one neper
HALF_POWER_DB = 10 * math.log10(2)


class Gain(NamedTuple):
    """The number ``mantissa * 2**exponent``.

    A plain float will not do: a lowpass filter's gain is its cut-off to the power of its order,
    which overflows from about order 37 at radio frequencies.
    """

    mantissa: float = 1.0
    exponent: int = 0

    def times(self, above: Iterable[complex], below: Iterable[complex] = ()) -> "Gain":
        """Return this gain times the product of `above`, over the product of `below`."""
        value, exponent = self.mantissa + 0j, self.exponent
        for factor in above:
            value *= factor
            if not 1e-30 < abs(value) < 1e30:
                value, exponent = _rescaled(value, exponent)
        for factor in below:
            value /= factor
            if not 1e-30 < abs(value) < 1e30:
                value, exponent = _rescaled(value, exponent)
        mantissa, shift = math.frexp(value.real)
        return Gain(mantissa, exponent + shift)

    @property
    def log(self) -> float:
        """The natural logarithm of its size."""
        return math.log(abs(self.mantissa)) + self.exponent * math.log(2)

    def __float__(self) -> float:
        if not -1021 <= self.exponent + math.frexp(self.mantissa)[1] <= 1024:
            raise SpecError(
                f"The gain is about 1e{self.log / math.log(10):+.0f}, outside the range of a "
                "float. Use .sections or .sos, which share it out, or scale the frequencies."
            )
        return math.ldexp(self.mantissa, self.exponent)


def _rescaled(value: complex, exponent: int) -> tuple[complex, int]:
    shift = math.frexp(abs(value))[1]
    return complex(math.ldexp(value.real, -shift), math.ldexp(value.imag, -shift)), exponent + shift


class Zpk(NamedTuple):
    """H(x) = gain * prod(x - zero) / prod(x - pole), where x is s or z."""

    zeros: Sequence[complex]
    poles: Sequence[complex]
    gain: Gain

    def raised(self, db: float) -> "Zpk":
        """Return the same filter with `db` decibels more gain."""
        return self._replace(gain=self.gain.times([math.exp(db / DB)])) if db else self


def with_dc_gain(zeros: Sequence[complex], poles: Sequence[complex], dc_gain: float = 1) -> Zpk:
    """Return the analog filter with these roots and H(0) = `dc_gain`."""
    sign = (-1) ** (len(zeros) + len(poles))  # at s = 0, each factor is minus its root
    return Zpk(zeros, poles, Gain(sign * dc_gain).times(poles, zeros))


def mirrored(roots: Iterable[complex]) -> list[complex]:
    """Return the real roots, and each root above the real axis followed by its conjugate."""
    both: list[complex] = []
    for root in roots:
        if root.imag > 0:
            both += root, root.conjugate()
        elif root.imag == 0:
            both.append(complex(root.real))
    return both


def numbers(name: str, values: ArrayLike) -> Complexes:
    """Return the roots or coefficients that a user gave as a flat array."""
    try:
        array = np.atleast_1d(np.squeeze(np.asarray(values, dtype=complex)))
    except (TypeError, ValueError, OverflowError):
        raise SpecError(f"{name}={values!r:.80} must be a list of numbers.") from None
    if array.ndim > 1 or not np.isfinite(array).all():
        raise SpecError(f"{name}={values!r:.80} must be a flat list of finite numbers.")
    if (np.abs(array / 4) > 1e306).any():
        raise SpecError(f"{name} holds a number too large to calculate with. Scale it down.")
    if len(array) > MOST_ROOTS + 1:
        raise SpecError(f"{name} has {len(array)} values. Keep the order within {MOST_ROOTS}.")
    return array


def paired(name: str, values: ArrayLike) -> list[complex]:
    """Return a user's roots in exact conjugate pairs, forgiving rounding error."""
    roots = [
        complex(root.real) if abs(root.imag) <= 1e-12 * abs(root) else root
        for root in numbers(name, values).tolist()
    ]
    unmatched = [root for root in roots if root.imag < 0]
    for root in (root for root in roots if root.imag > 0):
        gaps = [abs(other - root.conjugate()) for other in unmatched]
        if not gaps or min(gaps) > 1e-7 * abs(root):
            unmatched = [root]
            break
        del unmatched[gaps.index(min(gaps))]
    if unmatched:
        raise SpecError(
            f"{name} holds {unmatched[0]:.6g} without its conjugate, so the filter is not real. "
            f"Add {unmatched[0].conjugate():.6g}."
        )
    return mirrored(roots)


def expand(roots: Sequence[complex]) -> Floats:
    """Return the coefficients of prod(x - root), highest power first."""
    coefficients: Any = np.ones(1)
    for root in _far_apart(roots) if len(roots) > 32 else roots:
        if root.imag > 0:
            coefficients = np.convolve(coefficients, [1, -2 * root.real, norm(root)])
        elif root.imag == 0:
            coefficients = np.convolve(coefficients, [1, -root.real])
    return np.asarray(coefficients + 0.0)


def _far_apart(roots: Sequence[complex]) -> Iterable[complex]:
    """Yield the roots in Leja's order, each as far as can be from those before it.

    Neighbours multiplied first would give huge coefficients, which must cancel again later.
    """
    left = np.array([root for root in roots if root.imag >= 0])
    distance = np.zeros(len(left))
    for _ in left:
        root = left[index := distance.argmax()]
        yield root
        for point in {root, root.conjugate()}:
            distance += np.log((np.abs(left - point) + 1e-300) / np.maximum(np.abs(left), 1))
        distance[index] = -np.inf


def norm(root: complex) -> float:
    """Return the squared distance from the origin."""
    return root.real * root.real + root.imag * root.imag
