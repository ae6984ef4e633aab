"""Replace the variable of a transfer function, one root at a time.

If x becomes P(y)/Q(y), the factor x - r becomes (P - r Q)/Q. So each old root r gives the roots of
P - r Q, and the Qs that do not cancel give the rest. No polynomial beyond a quadratic is formed.
"""

import cmath
from collections.abc import Sequence

from ..numerics.roots import Zpk

Quadratic = tuple[float, float, float]  # highest power first


def factorised(a: complex, b: complex, c: complex) -> tuple[complex, list[complex]]:
    """Return the leading coefficient and the roots of a y**2 + b y + c."""
    if a == 0:
        return (b, [-c / b]) if b else (c, [])
    return a, _quadratic(-b / (2 * a), c / a)


def _quadratic(mean: complex, product: complex) -> list[complex]:
    """Return the two numbers that have this mean and this product."""
    spread = cmath.sqrt(mean * mean - product)
    # Subtracting would cancel in a wide band, so the smaller root comes from the product.
    larger = mean + spread if (mean.conjugate() * spread).real >= 0 else mean - spread
    return [larger, product / larger if larger else 0j]


def substitute(zpk: Zpk, p: Quadratic, q: Quadratic) -> Zpk:
    """Return H(P/Q)."""

    def mapped(roots: Sequence[complex], spare: int) -> tuple[list[complex], list[complex]]:
        factors = [factorised(p[0] - r * q[0], p[1] - r * q[1], p[2] - r * q[2]) for r in roots]
        factors += [factorised(*q)] * spare
        return [lead for lead, _ in factors], [root for _, new in factors for root in new]

    excess = len(zpk.poles) - len(zpk.zeros)
    above, zeros = mapped(zpk.zeros, excess)
    below, poles = mapped(zpk.poles, -excess)
    return Zpk(zeros, poles, zpk.gain.times(above, below))


def to_band(prototype: Zpk, band: str, width: float, centre_squared: float = 0.0) -> Zpk:
    """Move the prototype's edge at 1 to `width`, or to two edges that far apart, in rad/s."""
    if band in ("highpass", "bandstop"):
        prototype = _inverted(prototype)
    zeros, poles, gain = prototype
    excess = len(poles) - len(zeros)
    gain = gain.times([width] * excess, [width] * -excess) if excess else gain
    zeros, poles = [width * z for z in zeros], [width * p for p in poles]  # S = s / width
    if band in ("bandpass", "bandstop"):  # and then s becomes s + centre**2 / s
        zeros = [s for z in zeros for s in _quadratic(z / 2, centre_squared)] + [0j] * excess
        poles = [s for p in poles for s in _quadratic(p / 2, centre_squared)] + [0j] * -excess
    return Zpk(zeros, poles, gain)


def _inverted(analog: Zpk) -> Zpk:
    """Return H(1/s). Roots at the origin and at infinity change places."""
    zeros, poles, gain = analog
    excess = len(poles) - len(zeros)
    return Zpk(
        [1 / z for z in zeros if z] + [0j] * excess,
        [1 / p for p in poles if p] + [0j] * -excess,
        gain.times([-z for z in zeros if z], [-p for p in poles if p]),
    )


def bilinear(analog: Zpk, c: float) -> Zpk:
    """Return H(c (z - 1)/(z + 1))."""

    def mapped(roots: Sequence[complex], spare: int) -> list[complex]:
        # (c + r)/(c - r), as a step from 1 or from -1, where a narrow filter needs every digit.
        new = [1 + 2 * r / (c - r) if abs(r) < c else 2 * c / (c - r) - 1 for r in roots if r != c]
        return new + [complex(-1)] * spare

    zeros, poles, gain = analog
    excess = len(poles) - len(zeros)
    gain = gain.times([c - z or -2 * c for z in zeros], [c - p or -2 * c for p in poles])
    return Zpk(mapped(zeros, excess), mapped(poles, -excess), gain)
