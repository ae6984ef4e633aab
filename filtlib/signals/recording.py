"""A recording, and what is said when one cannot be read or written as it is."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ..errors import SpecError
from ..numerics.roots import Floats
from ..numerics.samples import LAST, checked_signal
from ..units import real_number
from .clock import Clock

MAX_BYTES = 4_000_000_000
# The Python in a browser has 32-bit addresses, and so at most 4 GB of memory.
MAX_SAMPLES, MAX_LINES = (400_000_000,) * 2 if sys.maxsize > 2**32 else (60_000_000, 2_000_000)


class RecordingError(SpecError):
    """A recording that cannot be read or saved. The message names the cause and the remedy.

    Attributes
    ----------
    needs : {"fs", "column", "resample", None}
        The argument that would settle the matter, so that a form can ask for it.
    columns : tuple of str
        The choices, when `needs` is ``"column"``.

    Examples
    --------
    >>> from filtlib import signals
    >>> try:
    ...     signals.from_bytes(b"x,y\\n4,1\\n2,7\\n3,5", "tilt.csv", fs=100)
    ... except RecordingError as error:
    ...     print(error.needs, error.columns)
    column ('x', 'y')
    """

    def __init__(self, message: str, needs: str | None = None, columns: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.needs = needs
        self.columns = tuple(columns)


class RecordingWarning(UserWarning):
    """Samples were mixed, left out or clipped, or their timing is in doubt."""


class Caution(str):
    """A note that matters enough to be issued as a `RecordingWarning` too."""


def checked_rate(fs: Any, name: str = "fs") -> float:
    """Return `fs` as a float, or say why it is not a sampling rate."""
    with suppress(SpecError):
        if (rate := real_number(name, fs)) > 0:
            return rate
    raise RecordingError(
        f"{name}={fs!r} must be a number above 0: the samples per second, such as 8000.", name
    )


def checked_channels(samples: ArrayLike, axis: int = LAST) -> tuple[Floats, int]:
    """Return `samples` as finite floats with their axis of time, or say why they are not."""
    try:
        x, axis = checked_signal(samples, axis, "samples")
    except SpecError as error:
        raise RecordingError(str(error)) from None
    if x.dtype.kind == "c":
        raise RecordingError("samples are complex, but must be real. Take their real part.")
    if x.size == 0:
        raise RecordingError(f"samples has shape {x.shape}, but needs at least one sample.")
    return x.astype(np.float64, copy=False), axis


def checked_samples(samples: ArrayLike) -> Floats:
    """Return `samples` as one channel, which may be given as a row or as a column."""
    x, axis = checked_channels(samples)
    if x.size != x.shape[axis]:
        raise RecordingError(
            f"samples has shape {x.shape}, but must be one channel. Choose one, as in "
            "samples[:, 0] or table['ch1']."
        )
    return x if x.ndim == 1 else x.reshape(-1)


@dataclass(frozen=True, eq=False, repr=False)
class Recording:
    """One channel of evenly spaced samples.

    Parameters
    ----------
    samples : array of float
        The values. Full scale in a WAV file is ±1.
    fs : float
        Sampling rate in Hz.
    name, label, unit : str
        What to call it (a file's name), the column or channel, and the unit of the values.
    credit : str
        Whose recording it is, and its licence.
    notes : tuple of str
        Whatever was assumed, mixed or left out in reading it.
    source : Path or None
        The file it was loaded from, which `save` will not write to.
    clock : Clock or None
        The file's own times or dates, which a saved CSV file gets back.

    Examples
    --------
    >>> ramp = Recording([0, 1, 2, 3], fs=8, name="ramp", unit="V")
    >>> ramp
    <Recording 'ramp': 4 samples at 8 Hz, 0.5 s, in V>
    >>> ramp.times.tolist()
    [0.0, 0.125, 0.25, 0.375]
    """

    samples: Floats
    fs: float
    name: str = ""
    label: str = field(default="", kw_only=True)
    unit: str = field(default="", kw_only=True)
    credit: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    source: Path | None = field(default=None, kw_only=True)
    clock: Clock | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "samples", checked_samples(self.samples))
        object.__setattr__(self, "fs", checked_rate(self.fs))

    @property
    def duration(self) -> float:
        """Length in seconds: the number of samples over `fs`."""
        return len(self.samples) / self.fs

    @property
    def times(self) -> Floats:
        """The time of each sample in seconds, from 0."""
        return np.arange(len(self.samples), dtype=np.float64) / self.fs

    def with_samples(self, samples: ArrayLike) -> "Recording":
        """Return this recording with other samples, such as a filter's output.

        Examples
        --------
        >>> quiet = Recording([0.1, 0.2], fs=8000)
        >>> quiet.with_samples(2 * quiet.samples).samples.tolist()
        [0.2, 0.4]
        """
        return replace(self, samples=cast(Floats, samples))

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        unit = f", in {self.unit}" if self.unit else ""
        size = f"{len(self.samples)} samples at {self.fs:.10g} Hz, {self.duration:.4g} s"
        return f"<Recording{name}: {size}{unit}>"
