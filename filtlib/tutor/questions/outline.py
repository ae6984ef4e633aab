"""What kind of filter a transfer function is, judged from its magnitude response."""

import math
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...filter import Filter
from ...numerics.roots import Floats
from ..working.frequencies import magnitude

HALF_POWER = math.sqrt(0.5)


class Outline(NamedTuple):
    """The magnitudes `gains` at the frequencies `f`: both ends of the axis, each peak and dip."""

    f: Floats
    gains: Floats

    @classmethod
    def of(cls, h: Filter) -> "Outline":
        """Return the outline of `h`, with gains of exactly 0 and infinity at roots on the axis."""
        f = h.turning_points()
        return cls(f, np.array([magnitude(h, x) for x in f]))

    @property
    def peak(self) -> int:
        """The index of the highest gain. Of equal ones it is an end, or else the first."""
        highest = np.flatnonzero(self.gains >= self.gains.max() * (1 - 1e-9))
        return int(highest[-1] if highest[0] and highest[-1] == len(self.f) - 1 else highest[0])

    @property
    def kind(self) -> str:
        """One of the four bands, or allpass, or multiband."""
        low, high, peak, dip = self.gains[0], self.gains[-1], self.gains.max(), self.gains.min()
        less, more = sorted([low, high])
        if dip > 0.998 * peak:
            return "allpass"
        passes = HALF_POWER * peak
        clear = [g >= passes for g in self.gains if not peak / 4 < g < passes]
        if math.isfinite(peak) and len(list(groupby(clear))) > 3:
            return "multiband"
        both_pass = less > max(more / 2, peak / 4)
        if both_pass and dip < 0.99 * less and (not dip or less * more > dip * peak):
            return "bandstop"
        if less >= 0.1 * more and more < (0.99 if less > 0.9 * more else HALF_POWER) * peak:
            return "bandpass"
        if less == more == math.inf:
            return "bandstop"
        return "lowpass" if low > high else "highpass"
