"""A digital filter in fixed point: its whole-number coefficients, run sample by sample."""

import math
import re
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import PrecisionWarning, SpecError, one_of
from ..filter import Filter
from ..numerics import running
from ..numerics.extremes import TOLERANCE_DB, shortfall
from ..numerics.polynomials import factorise
from ..numerics.roots import Floats, Gain, Zpk
from ..numerics.samples import LAST, checked_signal
from ..typeset import Shown, table
from .heading import check_filter, describe

#: An error of this fraction of full scale gets a warning, and ten times as much a refusal.
FELT_ERROR = 0.01

Row = tuple[int, int, int, int, int]


@dataclass(frozen=True, repr=False)
class FixedPoint:
    """A cascade of biquads in direct form I, in whole numbers. Get one from `fixed_point`.

    Each section adds its five products exactly, and then shortens the sum once.

    Attributes
    ----------
    target : Filter
        What it was meant to be; `filter` is what its coefficients give.
    bits : int
        The places after the binary point in a sample: 15 for Q15.
    coefficients : tuple
        ``(b0, b1, b2, a1, a2)`` of each section, for (b0 + b1/z + b2/z²)/(1 + a1/z + a2/z²).
    post_shift : int
        Each coefficient is stored as its value times ``2**(bits - post_shift)``.
    rounding, overflow : str
        How a sum is shortened, and what happens if it does not fit.
    scaling : str
        How the gain is shared between the sections.
    unrounded : tuple
        The values of the coefficients, after scaling and before rounding.
    """

    target: Filter
    bits: int
    coefficients: tuple[Row, ...]
    post_shift: int
    rounding: str
    overflow: str
    scaling: str
    unrounded: tuple[tuple[float, ...], ...]

    @property
    def sos(self) -> Floats:
        """The rounded coefficients as scipy's array of sections."""
        values = np.array(self.coefficients, float) / 2.0 ** (self.bits - self.post_shift)
        return np.asarray(np.insert(values, 3, 1.0, axis=1))

    @cached_property
    def filter(self) -> Filter:
        """The filter that the rounded coefficients give, if the arithmetic were exact."""
        parts = [factorise(row[:3], row[3:], digital=True) for row in self.sos]
        zeros, poles = ([root for part in parts for root in part[i]] for i in (0, 1))
        gain = Gain().times([float(part.gain) for part in parts])
        return Filter(
            Zpk(zeros, poles, gain), self.target.axis, None, self.target.band, self.target.spec
        )

    @cached_property
    def noise(self) -> float:
        """The predicted RMS error of the arithmetic at the output, as a fraction of full scale.

        Each section adds white noise of one step over sqrt(12). Truncation also adds an offset of
        half a step.
        """
        w, tops, bottoms = _responses(self.filter, self.sos)
        later = np.cumprod((tops / bottoms)[:0:-1], axis=0)[::-1]
        paths = np.vstack([later, np.ones(len(w))]) / bottoms  # from each section's sum onwards
        power = (np.abs(paths) ** 2).sum(axis=0)
        variance = ((power[1:] + power[:-1]) / 2) @ np.diff(w) / np.pi / 12
        offset = paths[:, 0].real.sum() / 2 * (self.rounding == "truncate")
        return math.sqrt(variance + offset**2) / 2.0**self.bits

    def run(self, samples: ArrayLike, axis: int = LAST) -> NDArray[np.int64]:
        """Return whole-number `samples` after the filter, bit for bit as a processor gives them."""
        x, along = checked_signal(samples, axis, "samples")
        if x.dtype.kind == "c" or (x % 1).any() or not self._fits(x):
            raise SpecError(
                f"samples must be whole numbers from {-(2**self.bits)} to {2**self.bits - 1}. "
                "For fractions of full scale, use apply."
            )
        whole = x.astype(np.int64)
        return np.apply_along_axis(lambda row: self._run(row)[0], along, whole) if x.size else whole

    def apply(self, x: ArrayLike, axis: int = LAST) -> Floats:
        """Return `x` after the filter, with full scale at ±1. The input is rounded and clipped."""
        samples, along = checked_signal(x, axis)
        return np.asarray(self.run(self._quantised(samples), along) / 2.0**self.bits)

    def overflows(self, x: ArrayLike) -> tuple[int, ...]:
        """Return how many samples overflow in each section, for one channel `x` as in `apply`."""
        samples, along = checked_signal(x)
        if samples.size != samples.shape[along]:
            raise SpecError(f"x has the shape {samples.shape}. Give one channel at a time.")
        return self._run(self._quantised(samples).ravel().astype(np.int64))[1]

    def _fits(self, x: NDArray[Any]) -> bool:
        return not x.size or -(2**self.bits) <= int(x.min()) <= int(x.max()) < 2**self.bits

    def _quantised(self, x: NDArray[Any]) -> Floats:
        if x.dtype.kind == "c":
            raise SpecError("x is complex. Give its real and imaginary parts one at a time.")
        full = 2.0**self.bits
        return np.asarray(np.clip(np.round(x * np.float64(full)), -full, full - 1))

    def _run(self, samples: NDArray[np.int64]) -> tuple[NDArray[np.int64], tuple[int, ...]]:
        shift, full = self.bits - self.post_shift, 2**self.bits
        half = (1 << shift) >> 1 if self.rounding == "round" else 0
        signal, counts = samples.tolist(), []
        for b0, b1, b2, a1, a2 in self.coefficients:
            x1 = x2 = y1 = y2 = count = 0
            for n, x in enumerate(signal):
                y = (b0 * x + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2 + half) >> shift
                if not -full <= y < full:
                    count += 1
                    wrapped = (y + full) % (2 * full) - full
                    y = wrapped if self.overflow == "wrap" else min(max(y, -full), full - 1)
                signal[n] = y
                x1, x2, y1, y2 = x, x1, y, y1
            counts.append(count)
        return np.array(signal, np.int64), tuple(counts)

    def table(self) -> Shown:
        """Return the stored coefficients of each section."""
        header = ["Section", "$b_0$", "$b_1$", "$b_2$", "$a_1$", "$a_2$"]
        rows = enumerate(self.coefficients, 1)
        return table(header, [[str(c).replace("-", "−") for c in (n, *row)] for n, row in rows])

    def __repr__(self) -> str:
        how = f"Q{self.bits}, {self.rounding}, {self.overflow}, post-shift {self.post_shift}"
        return f"<FixedPoint: {describe(self.target)}; {how}>"


def fixed_point(
    filter: Filter,
    format: str = "Q15",
    *,
    scaling: str = "peak",
    rounding: str = "truncate",
    overflow: str | None = None,
) -> FixedPoint:
    """Return a digital filter as a cascade in fixed point. The defaults are those of CMSIS-DSP.

    A word that is too short for the filter is refused. One that makes it 1% wrong, or takes it
    outside its specification, gives a `PrecisionWarning`.

    Parameters
    ----------
    filter : Filter
        Digital and stable.
    format : str
        ``"Q15"`` or ``"Q31"``, or any from ``"Q5"`` up to see what a shorter word does.
    scaling : {"peak", "safe", "none"}
        How the gain is shared. With ``"peak"`` no steady tone overflows before the last section,
        and with ``"safe"`` no input at all does. With ``"none"`` each numerator starts with 1,
        and the last section has the gain constant, so the others usually overflow.
    rounding : {"truncate", "round"}
        A sum is shortened towards minus infinity, or to the nearest step.
    overflow : {"saturate", "wrap"}, optional
        By default Q31 wraps, and the others saturate.

    Examples
    --------
    >>> import filtlib as fl
    >>> cascade = fixed_point(fl.butterworth(2, 1000, unit="Hz", fs=8000))
    >>> cascade.coefficients, cascade.post_shift
    (((3199, 6398, 3199, -30894, 10923),), 0)
    >>> cascade.run([10000, 0, 0]).tolist()
    [976, 2872, 3358]
    """
    check_filter(filter)
    if not filter.digital or not filter.stable:
        fault = "unstable" if filter.digital else "analog"
        raise SpecError(f"filter is {fault}. Fixed point needs a stable digital filter.")
    named = re.fullmatch(r"[Qq](\d\d?)", format) if isinstance(format, str) else None
    if not named or not 5 <= (bits := int(named[1])) <= 31:
        raise SpecError(f"format={format!r:.40} is unknown. Choose from 'Q5' to 'Q31', as 'Q15'.")
    usual = "wrap" if bits == 31 else "saturate"
    overflow = usual if overflow is None else one_of("overflow", overflow, ("saturate", "wrap"))
    rounding = one_of("rounding", rounding, ("truncate", "round"))
    scaling = one_of("scaling", scaling, ("peak", "safe", "none"))
    values = np.delete(_scaled(filter, scaling), 3, 1)

    post_shift = 0
    while np.abs(np.round(values * 2.0 ** (bits - post_shift))).max() >= 2.0**bits:
        post_shift += 1
    rows = np.round(values * 2.0 ** (bits - post_shift)).astype(np.int64).tolist()
    stored, unrounded = tuple(map(tuple, rows)), tuple(map(tuple, values.tolist()))
    cascade = FixedPoint(filter, bits, stored, post_shift, rounding, overflow, scaling, unrounded)
    _judge(cascade)
    return cascade


def _responses(filter: Filter, sos: Floats) -> tuple[Floats, NDArray[Any], NDArray[Any]]:
    """Return frequencies in rad/sample, and there each section's numerator and denominator."""
    f = np.union1d(filter.frequency_grid(points=2000), filter.turning_points())
    w = np.union1d(np.pi * f / filter.nyquist, np.pi * np.geomspace(1e-7, 0.05, 300))
    w = np.union1d(w, np.pi - w[w < 0.05 * np.pi])
    powers = np.exp(-1j * np.outer([0, 1, 2], w))
    return w, sos[:, :3] @ powers, sos[:, 3:] @ powers


def _peaks(filter: Filter, sos: Floats) -> Floats:
    """Return the largest magnitude from the input to the output of each section."""
    _, tops, bottoms = _responses(filter, sos)
    return np.asarray(np.abs(np.cumprod(tops / bottoms, axis=0)).max(axis=1))


def _scaled(filter: Filter, scaling: str) -> Floats:
    """Return the sections, with the signal after each but the last brought to its level."""
    sos = filter.sos
    if scaling == "none":
        levels = np.cumprod([row[np.flatnonzero(row)[0]] for row in sos])
    elif scaling == "peak":
        levels = _peaks(filter, sos)
    else:  # the largest output is the sum of the magnitudes of the impulse response
        length = 30 / (1 - np.abs(filter.poles).max(initial=0)) + 3 * filter.order
        h, levels = np.eye(1, int(min(length, 1e6)))[0], np.ones(len(sos))
        for i, row in enumerate(sos):
            h = running.apply(row[None], h, 0)
            levels[i] = 1.02 * np.abs(h).sum()  # with a little room for rounding
    levels[-1] = 1
    sos[:, :3] *= (np.append(1, levels[:-1]) / levels)[:, None]
    return sos


def _judge(cascade: FixedPoint) -> None:
    """Refuse a cascade that is not the filter, and warn of one that is a poor copy."""
    target, name = cascade.target, f"Q{cascade.bits}"
    remedy = "Use Q31, or a lower sampling rate." if cascade.bits < 31 else "Use floating point."
    error = math.inf
    if cascade.post_shift >= cascade.bits:
        fault = "a coefficient is too large for the word"
    elif not all(any(row[:3]) for row in cascade.coefficients):
        fault = "a numerator rounds to zero, so the output would be silent"
    elif not cascade.filter.stable:
        fault = "with rounded coefficients it is unstable"
    else:
        f = np.union1d(target.frequency_grid(), cascade.filter.frequency_grid())
        ideal, rounded = np.abs(target.response(f)), np.abs(cascade.filter.response(f))
        moved = np.abs(rounded - ideal).max() / ideal.max()
        error = max(moved, cascade.noise)
        fault = f"rounding in the arithmetic gives an error of {error:.1%} of full scale"
        if moved == error:
            fault = f"with rounded coefficients its gain moves by {moved:.1%} of the peak"
    if error > 10 * FELT_ERROR:
        raise SpecError(f"{name} cannot hold this filter: {fault}. {remedy}")
    if error <= FELT_ERROR and target.spec:
        miss = shortfall(cascade.filter, target.spec)
        if miss > max(shortfall(target, target.spec), 0) + TOLERANCE_DB:
            error, fault = 1, f"with rounded coefficients it misses its mask by {miss:.2g} dB"
    if error > FELT_ERROR:
        message = f"{name} is too short for a good copy of this filter: {fault}. {remedy}"
        warnings.warn(message, PrecisionWarning, stacklevel=3)
    if cascade.scaling == "none" and (inner := _peaks(target, cascade.sos)[:-1].max(initial=0)) > 1:
        message = (
            f"Without scaling, a tone of {100 / inner:.2g}% of full scale can overflow before the "
            "last section. Scale the sections, or keep the input below that."
        )
        warnings.warn(message, PrecisionWarning, stacklevel=3)
