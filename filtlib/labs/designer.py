"""The last lab, in which the functions of the others are joined into a designer."""

import math
from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

import numpy as np

from .. import by_order, transforms
from . import pictures
from .analog import factor
from .digital import prewarp
from .lab import Case, Function, Lab

FAMILIES = ("butterworth", "chebyshev")
#: The passband and stopband edges of each band's first case, in Hz.
EDGES = {
    "lowpass": ([1000], [2000]),
    "highpass": ([3000], [1700]),
    "bandpass": ([500, 2500], [150, 4000]),
    "bandstop": ([500, 4000], [1100, 2200]),
}
RATE = 16000
IMPULSE = np.eye(1, 1024)[0]


def _filtered(
    x: Any,
    f_samp: float,
    family: str,
    band: str,
    f_p: list[float],
    f_s: list[float],
    R_p: float,
    R_s: float,
    *,
    warp: Function = prewarp,
    stricter: Function = min,
    cutoff: Function = lambda N, R_p, R_s, edge: factor(R_p) ** (-1 / N),
    peak: bool = True,
) -> Any:
    """Design a filter with the library, and run it. Each keyword allows one mistake."""
    edges, stops = ([warp(f, f_samp) for f in given] for given in (f_p, f_s))
    width, square = (edges[1] - edges[0], math.prod(edges)) if edges[1:] else (edges[0], 0)
    power = 1 if band in ("lowpass", "bandpass") else -1
    edge = stricter((abs(stop - square / stop) / width) ** power for stop in stops)
    growth = math.log if family == "butterworth" else math.acosh
    N = math.ceil(growth(factor(R_s) / factor(R_p)) / growth(edge))
    if family == "butterworth":
        prototype = by_order.butterworth(N, cutoff(N, R_p, R_s, edge), unit="rad/s")
    else:
        prototype = by_order.chebyshev1(N, 1, ripple_db=R_p, unit="rad/s")
    analog = getattr(transforms, f"to_{band}")(prototype, edges)
    y = transforms.bilinear(analog, fs=f_samp).apply(x)
    return y if peak else y / abs(prototype.response(0))


def _seeded(chance: Random, family: str = FAMILIES[0], band: str = "lowpass") -> tuple[Any, ...]:
    rate = chance.choice([8000, 22050, 48000])
    scale = chance.uniform(0.8, 1.3) * rate / RATE
    f_p, f_s = ([round(f * scale) for f in edges] for edges in EDGES[band])
    return IMPULSE, rate, family, band, f_p, f_s, chance.choice([0.5, 1, 2]), chance.randint(20, 45)


LAB = Lab(
    "Your own designer",
    ("y",),
    _filtered,
    {"x": IMPULSE, "f_samp": RATE, "family": FAMILIES[0], "band": "lowpass"}
    | {"f_p": EDGES["lowpass"][0], "f_s": EDGES["lowpass"][1], "R_p": 1, "R_s": 30},
    _seeded,
    pictures.gain,
    {
        "The edges are not prewarped. Pass each of them through `prewarp`.": partial(
            _filtered, warp=lambda f, _: 2 * math.pi * f
        ),
        r"Your prototype has its cut-off at 1. Its passband edge must be at 1, so use "
        r"$\Omega_c = \varepsilon^{-1/N}$.": partial(_filtered, cutoff=lambda *_: 1),
        r"Your filter meets the stopband edge exactly. That is a valid design, but this lab asks "
        r"for the passband edge: $\Omega_c = \varepsilon^{-1/N}$.": partial(
            _filtered, cutoff=lambda N, R_p, R_s, edge: edge / factor(R_s) ** (1 / N)
        ),
        r"You use the larger of the two mapped edges. The stricter edge is the smaller.": partial(
            _filtered, stricter=max
        ),
        r"A Chebyshev I filter of even order has $H_\mathrm{LP}(0) = 10^{-R_p/20}$. Multiply the "
        "output by it.": partial(_filtered, peak=False),
        "You return the input. Pass it through each section in turn.": lambda x, *_: x,
    },
)


def cases(family: str, band: str) -> Iterator[Case]:
    """Yield the cases for one kind of filter."""
    f_p, f_s = EDGES[band]
    yield LAB.example | {"family": family, "band": band, "f_p": f_p, "f_s": f_s}
    chance = Random(family + band)
    for _ in range(2):
        yield dict(zip(LAB.example, _seeded(chance, family, band), strict=True))
