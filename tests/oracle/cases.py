"""The seeded specifications of the accuracy sweep."""

import itertools
import math
import random
from typing import NamedTuple

from tests.cases import BANDS, FAMILIES, SLACKS

COUNT = 4000


class Case(NamedTuple):
    family: str
    band: str
    slack: str
    centre: str | None
    passband: tuple  # in Hz
    stopband: tuple
    ripple_db: float
    attenuation_db: float
    fs: float | None


def case(seed):
    """Return one specification. Any 128 in a row hold every family, band, slack and domain."""
    rng = random.Random(seed)

    def spread(low, high):
        """Return a value even in its logarithm, but one time in five an end of the range."""
        return low * (high / low) ** min(max(1.25 * rng.random() - 0.125, 0), 1)

    family, band, slack = FAMILIES[seed % 4], BANDS[seed // 4 % 4], SLACKS[seed // 16 % 4]
    ratios = [1 + spread(1e-3, 9)]
    if band.startswith("band"):
        ratios += [1 + spread(1e-3, 99), 1 + spread(1e-3, 9)]
    # Digital edges are drawn prewarped, which makes the top of the axis as hard as the bottom.
    fs = spread(100, 2e10) if seed // 64 % 2 else None
    low, high = (math.tan(math.pi * 1e-5), math.tan(math.pi * 0.49999)) if fs else (1e-3, 1e10)
    edges = [spread(low, high / math.prod(ratios))]
    for ratio in ratios:
        edges.append(edges[-1] * ratio)
    if fs:
        edges = [math.atan(edge) / math.pi * fs for edge in edges]
    centre = [None, "passband", "stopband"][seed % 3] if len(edges) == 4 else None
    losses = spread(1e-3, 6), spread(10, 200)
    return Case(family, band, slack, centre, *_bands(band, edges), *losses, fs)


def corners():
    """Return the hardest corner of the sweep, which chance seldom reaches, in all its forms.

    The filter is digital at either end of the axis, and every ratio of edges is 1.001.
    """
    low = [math.tan(math.pi * 1e-5) * 1.001**i for i in range(4)]
    high = [1 / edge for edge in reversed(low)]
    found = []
    for warped, family, band, slack, ripple, attenuation in itertools.product(
        (low, high), FAMILIES, BANDS, SLACKS, (1e-3, 6), (10, 200)
    ):
        edges = [math.atan(edge) / math.pi * 48000 for edge in warped]
        bands = _bands(band, edges if band.startswith("band") else edges[:2])
        found.append(Case(family, band, slack, None, *bands, ripple, attenuation, 48000))
    return found


def _bands(band, edges):
    """Return the passband and stopband that these rising edges give."""
    inner, outer = (edges[1:3], edges[::3]) if len(edges) == 4 else (edges[:1], edges[1:])
    return (tuple(inner), tuple(outer))[:: 1 if band in ("lowpass", "bandpass") else -1]
