"""The true worst case of a filter in each band."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from ..filter import Filter
    from ..spec import Intervals, Spec

TOLERANCE_DB = 0.02


class Point(NamedTuple):
    """A gain in decibels, and the frequency at which it is found."""

    db: float
    at: float


class Worst(NamedTuple):
    """The extremes of the gain."""

    dip: Point  # the lowest in the passband
    peak: Point  # the highest in the passband
    leak: Point  # the highest in the stopband

    def margins(self, spec: "Spec", gain_db: float = 0.0) -> tuple[float, float, float]:
        """Return how far each is inside its limit, once the gain is raised by `gain_db`."""
        dip, peak, leak = (point.db + gain_db for point in self)
        return dip + spec.ripple_db, spec.peak_db - peak, -leak - spec.attenuation_db


def tolerance(spec: "Spec") -> float:
    """Return the allowance for rounded coefficients, which never swamps a very small ripple."""
    return min(TOLERANCE_DB, spec.ripple_db / 2)


def worst(filter: "Filter", spec: "Spec") -> Worst:
    """Return the extremes. Each is at the end of a band or where the slope is zero."""
    return Worst(
        _extreme(filter, spec.passbands, -1),
        _extreme(filter, spec.passbands, 1),
        _extreme(filter, spec.stopbands, 1),
    )


def shortfall(filter: "Filter", spec: "Spec") -> float:
    """Return how far the gain strays outside the mask in dB, which is negative if it is inside."""
    return -min(worst(filter, spec).margins(spec))


def _extreme(filter: "Filter", bands: "Intervals", sign: int) -> Point:
    turns = filter.turning_points()
    edges = [f for band in bands for f in band if 0 < f < filter.nyquist]
    ends = [f for band in bands for f in band if f not in edges]
    f = np.concatenate([edges, ends, *(turns[(turns > a) & (turns < b)] for a, b in bands)])
    gains = filter.gain_db(f)
    if np.isnan(gains).any():  # a zero on top of a pole: the gain is that just beside them
        sizes = np.abs([*filter.poles[filter.poles != 0], 1]) / filter.axis.radians
        beside = np.where(f > 0, f * (1 - 1e-9), 1e-9 * sizes.min())
        gains = np.where(np.isnan(gains), filter.gain_db(beside), gains)
    heights = np.nan_to_num(sign * gains, nan=math.inf, posinf=math.inf, neginf=-math.inf)
    # Equal ripples differ by rounding error. Naming the first keeps that from picking the place.
    return Point(sign * float(heights.max()), float(f[np.argmax(heights >= heights.max() - 1e-7)]))


def summit(filter: "Filter") -> Point:
    """Return the highest gain at any frequency, inside a band or not."""
    return _extreme(filter, ((0.0, filter.nyquist),), 1)


def edge_gains(filter: "Filter", spec: "Spec") -> tuple[float, float]:
    """Return the gain at the worse passband edge, and at the worse stopband edge."""
    passes, stops = filter.gain_db(spec.passband), filter.gain_db(spec.stopband)
    return float(passes.min()), float(stops.max())
