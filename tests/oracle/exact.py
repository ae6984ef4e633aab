"""What given roots or coefficients really do, free of any error in evaluating them.

The sweep needs some hundred million operations here, so they are done in `decimal`, which has
mpmath's 50 digits at many times its speed.
"""

import math
from decimal import Context, Decimal, localcontext

import numpy as np

from tests.oracle.ideal import mp

CONTEXT = Context(prec=50, Emin=-(10**9), Emax=10**9, traps=[])


def decimal(x):
    """Return a float or one of mpmath's numbers, to the digits of the current context."""
    if isinstance(x, float | int):
        return +Decimal(x)
    negative, mantissa, exponent, _ = x._mpf_
    return Decimal(-mantissa if negative else mantissa) * Decimal(2) ** exponent


def points(warped, digital):
    """Return the real and imaginary parts of s or z at these warped frequencies."""
    with localcontext(CONTEXT):
        t = np.array([decimal(w) for w in warped])
        return ((1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)) if digital else (0 * t, t)


def _decibels(power):
    if not power.is_finite() or not power:
        return math.nan if power.is_nan() else math.inf if power else -math.inf
    return 10 * (power.adjusted() + math.log10(power.scaleb(-power.adjusted())))


def gain_of_roots(zeros, poles, gain, at):
    """Return the gain in dB at the `points` of the filter with these roots."""
    x, y = at
    with localcontext(CONTEXT):
        power = 0 * x + decimal(gain) ** 2
        for roots, combine in ((zeros, np.multiply), (poles, np.divide)):
            for root, count in zip(*np.unique(roots, return_counts=True), strict=True):
                u, v = x - decimal(root.real), y - decimal(root.imag)
                square = u * u + v * v
                power = combine(power, square if count == 1 else square ** int(count))
        return np.array([_decibels(p) for p in power])


def gain_of_coefficients(fractions, at):
    """Return the gain in dB of a product of fractions (b, a), with coefficients descending."""
    x, y = at

    def size(coefficients):
        u, v = decimal(coefficients[0]), 0
        for c in coefficients[1:]:
            u, v = u * x - v * y + decimal(c), u * y + v * x
        return u * u + v * v

    with localcontext(CONTEXT):
        power = 0 * x + 1
        for b, a in fractions:
            power = power * size(b) / size(a)
        return np.array([_decibels(p) for p in power])


def delay(poles, zero_count, digital, at):
    """Return the group delay of a filter whose zeros are all on the frequency axis."""
    x, y = at
    with localcontext(CONTEXT):
        total = 0 * x - Decimal(zero_count * digital) / 2
        for pole in poles:
            u, v = x - decimal(pole.real), y - decimal(pole.imag)
            total = total + (x * u + y * v if digital else u) / (u * u + v * v)
        return total.astype(float)


def _parts(values):
    return np.array([[decimal(v.real), decimal(v.imag)] for v in values]).reshape(-1, 2).T


def _times(a, b):
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def step(zpk, digital, ticks, count):
    """Return the step response at 1, 2, ... `count` times each tick, by partial fractions.

    The roots are mpmath's. For a repeated pole, part its copies and raise `mp.dps`.
    """
    zeros, poles, gain = zpk
    poles = [*poles, mp.mpc(digital)]  # the step's own
    kept = np.array([i for i, p in enumerate(poles) if p.imag >= -1e-40 * abs(p)])
    weights = [1 + (poles[i].imag > 1e-40 * abs(poles[i])) for i in kept]
    rates = [mp.log(poles[i]) if digital else poles[i] for i in kept]
    with localcontext(CONTEXT, prec=mp.dps):
        x, y = _parts(poles)[:, kept]
        above, below = (
            (0 * x + decimal(gain) * np.array(weights, object), 0 * x),
            (0 * x + 1, 0 * x),
        )
        for u, v in _parts(zeros).T:
            above = _times(above, (x - u, y - v))
        for i, (u, v) in enumerate(_parts(poles).T):
            below = _times(below, (np.where(kept == i, 1, x - u), y - v))
        size = below[0] ** 2 + below[1] ** 2
        residues = _times(above, (below[0] / size, -below[1] / size))
        found = []
        for tick in ticks:
            terms, advance = residues, _parts([mp.exp(rate * tick) for rate in rates])
            for _ in range(count):
                terms = _times(terms, advance)
                found.append(float(terms[0].sum()))
    return np.reshape(found, (len(ticks), count))
