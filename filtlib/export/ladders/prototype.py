"""Find the lowpass prototype that an analog filter was made from."""

import math
from typing import NamedTuple

import numpy as np

from ...errors import SpecError
from ...filter import Filter
from ...numerics.roots import HALF_POWER_DB, Complexes, mirrored, with_dc_gain
from ...pipeline import RADIANS
from ...spec import BANDS
from ...transforms.substitution import to_band


class Prototype(NamedTuple):
    """A lowpass filter that peaks at 0 dB, and the transformation that takes it to its band.

    As in tables, it has the end of its ripple at 1 rad/s, or half power there if it has no ripple.
    """

    lowpass: Filter
    band: str
    width: float  # the edge, or the bandwidth, that 1 rad/s becomes
    centre: float  # in rad/s; 0 for a lowpass or highpass


def prototype_of(filter: Filter) -> Prototype:
    """Return the prototype, or refuse a filter that has none."""
    for band in [filter.band] if filter.band else BANDS:
        with np.errstate(all="ignore"):
            found = _undone(filter, band)
        if found is not None:
            return found
    raise SpecError(
        "This filter is not a lowpass prototype moved to a band, with all its zeros on the "
        "frequency axis, so it has no ladder of this kind. Build it with op-amps."
    )


def _undone(filter: Filter, band: str) -> Prototype | None:
    twin = band in ("bandpass", "bandstop")
    if twin and filter.order % 2:
        return None
    scale = math.exp(np.log(np.abs(filter.poles)).mean())
    zeros, poles = filter.zeros / scale, filter.poles / scale
    if twin:
        zeros, poles = _once(zeros[zeros != 0]), _once(poles)
    if band in ("highpass", "bandstop"):
        zeros, poles = 1 / zeros[np.abs(zeros) > 1e-9 * np.abs(poles).min()], 1 / poles
    if not (np.abs(zeros.real) < 1e-6 * np.abs(zeros)).all():
        return None
    poles = np.where(np.abs(poles.imag) < 1e-9 * np.abs(poles), poles.real, poles)
    roots = mirrored((1j * zeros.imag).tolist()), mirrored(poles.tolist())
    if len(roots[0]) > len(roots[1]) or len(roots[1]) * (1 + twin) != filter.order:
        return None
    rough = Filter(with_dc_gain(*roots), RADIANS)
    peak_db, edge = _peak_and_edge(rough)
    lowpass = to_band(rough.factors, "lowpass", 1 / edge).raised(-peak_db)
    width = scale / edge if band in ("highpass", "bandstop") else scale * edge
    again = Filter(to_band(lowpass, band, width, scale**2 * twin), filter.axis)
    f = filter.frequency_grid(points=50)
    f = f[filter.gain_db(f) > filter.gain_db(f).max() - 60]
    if not np.ptp(again.gain_db(f) - filter.gain_db(f)) < 1e-4:
        return None
    return Prototype(Filter(lowpass, RADIANS, filter.family, "lowpass"), band, width, scale * twin)


def _once(roots: Complexes) -> Complexes:
    """Return r + 1/r for each pair of roots r and 1/r."""
    left, found = (roots + 1 / roots).tolist(), []
    while len(left) > 1:
        found.append(left.pop())
        left.remove(min(left, key=lambda other: abs(other - found[-1])))
    return np.array(found, complex)


def _peak_and_edge(lowpass: Filter) -> tuple[float, float]:
    """Return the highest gain in dB, and where the passband ends."""
    gains = lowpass.gain_db(lowpass.turning_points())
    peak = gains.max()
    ripple = peak - gains[: np.flatnonzero(gains > peak - 1e-6)[-1] + 1].min()
    crossings = lowpass.frequencies_at((ripple if ripple > 1e-6 else HALF_POWER_DB) - peak)
    last_peak = lowpass.turning_points()[gains > peak - 1e-6][-1]
    beyond = crossings[crossings > last_peak]
    return float(peak), float(beyond[0]) if len(beyond) else 1.0
