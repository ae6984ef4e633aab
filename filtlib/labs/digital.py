"""The labs on prewarping, the bilinear transformation and the biquad."""

import math
from random import Random
from typing import Any

import numpy as np

from ..figures import Axis
from . import analog, pictures
from .lab import ROOTS, Function, Lab


def prewarp(f: float, f_samp: float) -> float:
    """Return the analog frequency, in rad/s, that maps to `f` Hz."""
    return 2 * f_samp * math.tan(math.pi * f / f_samp)


def _tone(chance: Random) -> tuple[int, int]:
    rate = chance.choice([1000, 8000, 16000, 44100])
    return round(rate * chance.uniform(0.02, 0.45)), rate


def _bilinear(
    image: Function = lambda s, c: (c + s) / (c - s), infinity: Any = -1, finite: bool = True
) -> Function:
    def roots(zeros: Any, poles: Any, c: float) -> tuple[Any, Any]:
        zeros = zeros if finite else zeros[:0]
        added = np.tile(infinity, len(poles) - len(zeros))
        return np.append(image(zeros, c), added), image(poles, c)

    return roots


def _analog_filter(chance: Random) -> tuple[Any, Any, int]:
    order, scale = chance.randint(1, 5), chance.randint(2, 30)
    notch = 1j * scale * chance.randint(2, 4)
    zeros = chance.choice([[], [0] * order, [notch, -notch] * (order // 2)])
    poles = (scale * analog.chebyshev_poles(order, 1)).round(3)
    return np.array(zeros, dtype=complex), poles, chance.randint(5, 90)


def _solved(a: Any, drive: Any) -> Any:
    """Return the y that solves all the difference equations at once."""
    delays = sum(value * np.eye(len(drive), k=-delay) for delay, value in enumerate(a))
    return np.linalg.solve(delays, drive)


def _drive(b: Any, x: Any) -> Any:
    return np.convolve(b, x)[: len(x)]


def _section(chance: Random) -> tuple[Any, ...]:
    def some(count: int) -> Any:
        return np.round([chance.uniform(-1, 1) for _ in range(count)], 2)

    radius, angle = chance.uniform(0.5, 0.95), chance.uniform(0.2, 3)
    a = np.round([1, -2 * radius * math.cos(angle), radius**2], 2)
    return some(3), a, some(chance.randint(12, 40))


def _merged(c: Any) -> Any:
    return [c[0], c[1] + c[2]]


LABS = {
    "prewarp": Lab(
        "Prewarping",
        ("omega",),
        prewarp,
        {"f": 2000, "f_samp": 10000},
        _tone,
        pictures.sweep(
            "f",
            lambda case: np.linspace(0, 0.45 * case["f_samp"], 91),
            Axis("Digital frequency", "Hz"),
            Axis("Analog frequency", "rad/s"),
        ),
        {
            r"You return $2\pi f$, which is not prewarped. The tangent is missing.": lambda f, _: (
                2 * np.pi * f
            ),
            r"The tangent takes $\theta/2 = \pi f/f_\mathrm{samp}$, and you give it $\theta$.": (
                lambda f, rate: prewarp(2 * f, rate)
            ),
            r"The factor $\pi$ is missing inside the tangent.": lambda f, rate: prewarp(
                f / np.pi, rate
            ),
            r"Your result is in Hz. Multiply it by $2\pi$ to get rad/s.": lambda f, rate: (
                prewarp(f, rate) / (2 * np.pi)
            ),
            r"The constant $c = 2f_\mathrm{samp}$ is missing.": lambda f, rate: (
                prewarp(f, rate) / (2 * rate)
            ),
            r"The constant is $2f_\mathrm{samp}$, and you use $f_\mathrm{samp}$.": lambda f, rate: (
                prewarp(f, rate) / 2
            ),
            "You use the arctangent, which maps analog to digital. Prewarping is the inverse.": (
                lambda f, rate: 2 * rate * math.atan(np.pi * f / rate)
            ),
        },
    ),
    "bilinear": Lab(
        "The bilinear transformation",
        ROOTS,
        _bilinear(),
        {"zeros": np.array([0j]), "poles": np.array([-1 + 2j, -1 - 2j]), "c": 4},
        _analog_filter,
        pictures.roots("z"),
        {
            "Your fraction is upside down, so stable poles map outside the unit circle.": _bilinear(
                lambda s, c: (c - s) / (c + s)
            ),
            "The sign is wrong. The denominator is $c - p$, and not $p - c$.": _bilinear(
                lambda s, c: (c + s) / (s - c)
            ),
            "The zeros at infinity are missing. Each of them maps to $z = -1$.": _bilinear(
                infinity=[]
            ),
            "A zero at infinity maps to $z = -1$, the Nyquist frequency, and not to $z = 1$.": (
                _bilinear(infinity=1)
            ),
            "You put every zero at $z = -1$. A finite zero maps in the same way as a pole.": (
                _bilinear(finite=False)
            ),
            analog.SWAPPED: lambda *case: _bilinear()(*case)[::-1],
        },
    ),
    "biquad": Lab(
        "The biquad loop",
        ("y",),
        lambda b, a, x: _solved(a, _drive(b, x)),
        {
            "b": np.array([1.0, 2, 1]),
            "a": np.array([1, -0.5, 0.25]),
            "x": np.array([1.0, 0, 0, 0, 0, 0, 0, 1]),
        },
        _section,
        pictures.samples,
        {
            "You add the terms with $a_1$ and $a_2$. They must be subtracted.": lambda b, a, x: (
                _solved(a * [1, -1, -1], _drive(b, x))
            ),
            "The feedback is missing: the terms with $a_1$ and $a_2$.": lambda b, a, x: _drive(
                b, x
            ),
            "At the start, `x[n - 1]` is `x[-1]`, which Python reads as the last sample. Before "
            "the signal begins, every value is 0.": lambda b, a, x: _solved(
                a, sum(value * np.roll(x, delay) for delay, value in enumerate(b))
            ),
            "Your loop starts at $n = 2$. The first two outputs must be computed too.": (
                lambda b, a, x: _solved(a, _drive(b, x) * (np.arange(len(x)) > 1))
            ),
            "Both of your delays hold the same value. Move $w[n-1]$ into $w[n-2]$ before you "
            "store the new value.": lambda b, a, x: _solved(_merged(a), _drive(_merged(b), x)),
            "$a_1$ is `a[1]`, and $a_2$ is `a[2]`. You use `a[0]`, which is the leading 1.": (
                lambda b, a, x: _solved([1, *a[:2]], _drive(b, x))
            ),
            "You return the stored signal $w$. Form $y$ from it, with the numerator.": (
                lambda b, a, x: _solved(a, x)
            ),
        },
    ),
}
