"""The ranges of frequency, gain and time that show what a filter does."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from ..errors import SpecError
from ..filter import Filter
from ..numerics.roots import Complexes, Floats
from ..spec import Spec
from .axis import Axis

Span = tuple[float, float]
Scale = Literal["db", "linear", "squared", "loss"]

#: For each scale, its axis and how it shows a gain given in decibels.
_SCALES: dict[str, tuple[Axis, Callable[[Any], Any]]] = {
    "db": (Axis("Gain", "dB"), lambda db: db),
    "linear": (Axis("Gain", "ratio"), lambda db: 10 ** (db / 20)),
    "squared": (Axis("Squared gain", "ratio"), lambda db: 10 ** (db / 10)),
    "loss": (Axis("Attenuation", "dB"), lambda db: -db),
}


def scale_of(scale: Scale) -> tuple[Axis, Callable[[Any], Any]]:
    """Return a scale's axis, and its function of the gain in decibels."""
    if str(scale).lower() not in _SCALES:
        raise SpecError(f"scale={scale!r} is not a scale. Use one of {', '.join(_SCALES)}.")
    return _SCALES[scale.lower()]


def factor(item: Filter | Spec, unit: str) -> float:
    """Return what turns a frequency in the unit of `item` into one in `unit`."""
    if item.unit == unit:
        return 1.0
    per_unit = {"rad/s": 1.0, "Hz": 2 * math.pi}
    if {item.unit, unit} <= set(per_unit):
        return per_unit[item.unit] / per_unit[unit]
    if item.fs:
        return 2 * math.pi / item.fs
    raise SpecError(
        f"Frequencies in {item.unit} and in {unit} cannot share an axis. Give everything "
        "digital a sampling rate, with unit='Hz' and fs=."
    )


def _edges(f: Filter) -> list[float]:
    """Return where a filter made by order leaves its passband, and where its stopband begins."""
    half = f.frequencies_at(3.0)
    if not len(half):
        return []
    # A low order takes so long to fall that its edge would be squeezed into a corner.
    found = [*half, *f.frequencies_at(15.0).clip(half[0] / 1.5, half[-1] * 1.5)]
    notches = (np.angle(f.zeros) if f.digital else f.zeros.imag) / f.axis.radians
    notches = notches[(notches > 0) & (notches < 0.999999 * f.nyquist)]
    return found + [notches[abs(np.log(notches / edge)).argmin()] for edge in half if len(notches)]


def _landmarks(item: Filter | Spec) -> list[float]:
    """Return the frequencies at which something happens, in the item's own unit."""
    if isinstance(item, Spec):
        found = [edge for band in (*item.passbands, *item.stopbands) for edge in band]
    elif item.family:
        found = _edges(item)
    else:
        roots = np.concatenate([item.poles, item.zeros]).astype(complex)
        sizes = abs(np.log(roots[roots != 0]) if item.digital else roots) / item.axis.radians
        found = list(sizes[sizes > 1e-9 * sizes.max(initial=0)])
    return [float(value) for value in found if 0 < value < item.nyquist]


def frequencies(filters: list[Filter], spec: Spec | None, log: bool | None) -> tuple[Span, bool]:
    """Return the frequencies to show, and whether on a logarithmic axis, unless `log` says."""
    items: list[Filter | Spec] = [*filters, spec] if spec else [*filters]
    unit = items[0].unit
    ends = [item.nyquist * factor(item, unit) for item in items if item.digital]
    end = max(ends, default=math.inf)
    sources = [spec] if spec else [f.spec or f for f in filters]
    marks = [mark * factor(item, unit) for item in sources for mark in _landmarks(item)]
    first, last = min(marks, default=min(1.0, end)), max(marks, default=min(1.0, end))
    band = all(item.band in ("bandpass", "bandstop") for item in sources)
    width = last - first
    if log is None:
        log = last > 12 * first and (not ends or first < end / 50)
    if log:
        margin = min(10.0, max(last / first, 1.001)) if band else 10.0
        return (first / margin, min(last * margin, end)), True
    low, high = 0.0, 2 * last
    if band and width > 0:
        low, high = max(0.0, first - width), last + width
        low = 0.0 if low < high / 5 else low
    if ends and high - low > end / 5:
        low, high = 0.0, end
    return (low, min(high, end)), False


def magnified(passband: Floats, whole: Span, log: bool, two_parts: bool) -> tuple[Span, bool]:
    """Return the part of the `whole` axis that holds the frequencies `passband`."""
    passband = passband.clip(*whole)
    low, high = passband.min(initial=math.inf), passband.max(initial=0)
    if low >= high:
        return whole, log
    if log and (two_parts or low > whole[0] * 1.001 and high > 20 * low):
        return (max(low / 1.5, whole[0]), min(high * 1.5, whole[1])), True
    margin = 0.12 * (high - low)
    return (max(low - margin, 0 if log else whole[0]), min(high + margin, whole[1])), False


def _gains(curves_db: list[Floats], spec: Spec | None) -> Span:
    """Return gains in decibels between which the mask, or else the curves' lobes, can be seen."""
    top = max((g[g < 1000].max(initial=-5000) for g in curves_db), default=0.0)
    if spec:
        return -10 * ((1.5 * spec.attenuation_db + 15) // 10), max(top, spec.peak_db)
    top = max(top, 0.0) if top > -20 else top
    lobes = [g[1:-1][(g[1:-1] > g[:-2]) & (g[1:-1] > g[2:])] for g in curves_db]
    lobe = min((g[g > top - 200].min(initial=top) for g in lobes), default=top)
    lowest = min((g.min(initial=top) for g in curves_db), default=top)
    return 10 * math.floor(min(max(lowest, top - 80), lobe - 20) / 10), top


def gain_axis(
    curves_db: list[Floats], spec: Spec | None, scale: Scale, floor_db: float | None = None
) -> Axis:
    """Return the axis for these gains, with room beyond their peak. A ratio starts from zero."""
    (axis, show), (bottom, top) = scale_of(scale), _gains(curves_db, spec)
    if floor_db is None:
        floor_db = bottom if axis.unit == "dB" else -math.inf
    elif not -math.inf < floor_db < top:
        raise SpecError(f"floor_db={floor_db!r} must be a gain below the curve's peak, like -60.")
    floor, peak = show(floor_db), show(top)
    low, high = sorted((floor, peak + 0.07 * (peak - floor)))
    return replace(axis, low=low, high=high)


def in_seconds(filters: list[Filter]) -> bool:
    """Say whether time must be in seconds, because the filters share no sample."""
    if all(f.digital for f in filters) and len({f.fs for f in filters} - {None}) <= 1:
        return False
    if any(f.digital and not f.fs for f in filters):
        raise SpecError(
            "Samples and seconds cannot share an axis. Give every digital filter a sampling "
            "rate, with unit='Hz' and fs=."
        )
    return True


def times(f: Filter, low: float, high: float, most: int) -> Floats:
    """Return at `most` so many times, in the filter's unit, that follow its fastest ringing."""
    if f.digital:
        first, last = math.ceil(low), math.floor(high)
        return np.unique(np.linspace(first, last, min(max(last - first + 1, 0), most)).round())
    cycles = (high - low) * abs(f.poles.imag).max(initial=0) / (2 * math.pi)
    return np.linspace(low, high, int(min(max(16 * cycles, 800), most)))


def duration(f: Filter, kind: str) -> float:
    """Return the time after which the step or impulse response no longer visibly moves."""
    end = float(f.time_grid(200)[-1])
    t = times(f, 0, end, 2000)
    y = getattr(f, kind)(t)
    moving = t[abs(y - y[-1]) > 0.01 * np.ptp(y)]
    end = min(end, 1.15 * moving[-1]) if f.stable and len(moving) and moving[-1] > 0 else end
    return max(end, 12) if f.digital else end


def square(points: Complexes, margin: float) -> Complexes:
    """Return two opposite corners of a square round `points`, `margin` times as large as needed."""
    low = complex(points.real.min(), points.imag.min())
    size = complex(points.real.max(), points.imag.max()) - low
    half = margin * max(size.real, size.imag) / 2 or 1.0
    return np.array([low + size / 2 + way * half * (1 + 1j) for way in (-1, 1)])
