"""Frequencies as people give them: a unit, perhaps a sampling rate, and edges within range."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .errors import SpecError, one_of

Edges = float | Sequence[float] | NDArray[Any]

UNITS = ("rad/s", "Hz", "rad/sample")
SMALLEST, LARGEST = 1e-30, 1e30
NOT_REAL = (str, bytes, bool, complex, np.bool_, np.complexfloating)  # though float() may take them


def real_number(name: str, value: Any) -> float:
    """Return `value` as a finite float."""
    try:
        if type(value) not in (float, int) and isinstance(value, NOT_REAL):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise SpecError(f"{name}={value!r:.80} must be a real number, such as 1.5.") from None
    if not math.isfinite(number):
        raise SpecError(f"{name}={number} is not finite. Give an ordinary number.")
    return number


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    """Return `value` as an integer from `least` to `most`."""
    number = real_number(name, value)
    if number != int(number):
        raise SpecError(f"{name}={number:g} must be a whole number. Try {math.ceil(number)}.")
    if not least <= number <= most:
        raise SpecError(f"{name}={number:g} is past the limit. Choose from {least} to {most}.")
    return int(number)


def require_period(period: float) -> None:
    """Refuse a sampling period, in seconds, that a worked solution cannot use."""
    if not 1e-15 <= period <= 1e15:
        raise SpecError(f"period={period:g} must be positive, and from 1e-15 to 1e15 seconds.")


class FrequencyAxis(NamedTuple):
    """A frequency axis: its unit, and its sampling rate in Hz if it has one."""

    unit: str
    fs: float | None

    @classmethod
    def checked(cls, unit: object, fs: object) -> "FrequencyAxis":
        """Return the axis for the arguments ``unit`` and ``fs`` as a user gave them."""
        if fs is None and type(unit) is str and unit in UNITS:
            return cls(unit, None)
        if unit is None:
            raise SpecError(
                "unit is missing, and has no default. Add unit='rad/s' or unit='Hz' for an analog "
                "filter; unit='Hz' with fs=, or unit='rad/sample', for a digital one."
            )
        if str(unit) in ("kHz", "MHz", "GHz"):
            raise SpecError(f"unit={unit!r} is unknown. Use unit='Hz', and write 1 kHz as 1000.")
        name = one_of("unit", unit, UNITS)
        if fs is None:
            return cls(name, None)
        rate = real_number("fs", fs)
        if not SMALLEST <= rate <= LARGEST:
            raise SpecError(
                f"fs={rate:g} must be a positive sampling rate in Hz, from {SMALLEST:g} to "
                f"{LARGEST:g}. Leave it out for an analog filter."
            )
        if name != "Hz":
            raise SpecError(
                f"fs={rate:g} does not go with unit={name!r}. Give the frequencies in Hz, with "
                "unit='Hz', or leave fs out."
            )
        return cls(name, rate)

    @property
    def digital(self) -> bool:
        """Whether the axis is the unit circle."""
        return self.fs is not None or self.unit == "rad/sample"

    @property
    def nyquist(self) -> float:
        """The highest frequency: half the sampling rate, or infinity if analog."""
        if self.fs is not None:
            return self.fs / 2
        return math.pi if self.unit == "rad/sample" else math.inf

    @property
    def radians(self) -> float:
        """What one unit is in rad/s, or in rad/sample if digital."""
        return 2 * math.pi / (self.fs or 1) if self.unit == "Hz" else 1.0

    def analog(self, f: float) -> float:
        """Return the frequency in rad/s at which to design for `f`: prewarped, if digital."""
        if self.unit == "rad/s":
            return f
        if not self.digital:
            return f * self.radians
        twice_fs = 2 * (self.fs or 1)
        if self.fs is not None and f > self.fs / 4:  # measured from the top, it keeps its digits
            return twice_fs / math.tan((self.nyquist - f) * self.radians / 2)
        return twice_fs * math.tan(f * self.radians / 2)

    def unwarped(self, f: float) -> float:
        """Return `f` in rad/s as it stands, without prewarping."""
        return f * self.radians * (self.fs or 1)

    def edges(self, name: str, value: Any) -> tuple[float, ...]:
        """Return one edge, or two in rising order, each inside the axis."""
        if type(value) in (float, int) and SMALLEST <= value <= LARGEST and value < self.nyquist:
            return (float(value),)
        if isinstance(value, np.ndarray):
            value = value.ravel().tolist()
        given = value if isinstance(value, (list, tuple, range)) else (value,)
        if not 1 <= len(given) <= 2:
            raise SpecError(
                f"{name} has {len(given)} values. Give one edge, or a pair (low, high)."
            )
        edges = tuple([real_number(name, edge) for edge in given])
        for edge in edges:
            if not SMALLEST <= edge <= LARGEST or edge >= self.nyquist:
                raise SpecError(f"{name}={written(edges)}: {self._out_of_range(edge)}")
        if len(edges) == 2 and edges[0] >= edges[1]:
            fault = "equal: move them apart" if edges[0] == edges[1] else "out of order: swap them"
            raise SpecError(f"{name}={written(edges)} must be (low, high). The edges are {fault}.")
        return edges

    def _out_of_range(self, edge: float) -> str:
        if edge <= 0:
            return (
                "an edge must be positive. For a band that starts at 0, give only its upper edge."
            )
        if edge < self.nyquist:
            return f"an edge must lie between {SMALLEST:g} and {LARGEST:g}. Scale the frequencies."
        if self.fs is None:
            return (
                "an edge must be below the Nyquist frequency, half the sampling rate "
                "(pi = 3.14159 rad/sample). If it is in Hz, use unit='Hz' with fs=."
            )
        return (
            f"an edge must be below the Nyquist frequency, half the sampling rate "
            f"({self.nyquist:.12g} Hz). Lower it or raise fs; if it is in rad/s, divide it by 2*pi."
        )


def written(edges: tuple[float, ...]) -> str:
    """Return one edge or a pair as a user would type it."""
    text = ", ".join(f"{edge:.12g}" for edge in edges)
    return text if len(edges) == 1 else f"({text})"
