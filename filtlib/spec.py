"""What is asked of a filter: band edges, and the attenuation allowed and required in each."""

import math
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

from .errors import SpecError, one_of
from .units import Edges, FrequencyAxis, real_number, written

BANDS = ("lowpass", "highpass", "bandpass", "bandstop")
LEAST_DB, MOST_DB = 1e-100, 3000.0

Intervals = tuple[tuple[float, float], ...]


@dataclass(frozen=True, init=False, repr=False)
class Spec:
    """A specification. It cannot be changed, and the kind of band follows from its edges.

    Parameters
    ----------
    passband, stopband : float or pair of floats
        The edges: one each for a lowpass or highpass, two each for a bandpass or bandstop.
    ripple_db : float
        The most attenuation allowed in the passband, in positive decibels below a gain of 1.
    attenuation_db : float
        The least attenuation required in the stopband, in positive decibels below a gain of 1.
    unit : str
        ``"rad/s"`` or ``"Hz"`` is analog; ``"Hz"`` with `fs`, or ``"rad/sample"``, is digital.
    fs : float, optional
        The sampling rate in Hz.
    peak_db : float
        How far the passband may rise above 0 dB. The other two limits stay where they are.

    Examples
    --------
    >>> spec = Spec((300, 3400), (150, 3800), 1, 40, unit="Hz", fs=8000)
    >>> spec.band, spec.stopbands
    ('bandpass', ((0.0, 150.0), (3800.0, 4000.0)))
    """

    passband: float | tuple[float, ...]
    stopband: float | tuple[float, ...]
    ripple_db: float
    attenuation_db: float
    unit: str
    fs: float | None
    band: str = field(init=False)
    peak_db: float = 0.0
    if TYPE_CHECKING:  # these are not fields of their own
        axis: FrequencyAxis = field(init=False)  # the unit and fs together
        given_as_gains: bool = field(init=False)  # so a worked solution starts by converting

    def __init__(
        self,
        passband: Edges,
        stopband: Edges,
        ripple_db: float,
        attenuation_db: float,
        *,
        unit: str | None = None,
        fs: float | None = None,
        peak_db: float = 0,
    ) -> None:
        axis = FrequencyAxis.checked(unit, fs)
        passes, stops = axis.edges("passband", passband), axis.edges("stopband", stopband)
        band = _band(passes, stops)
        ripple_db, attenuation_db = tolerances(ripple_db, attenuation_db)
        vars(self).update(
            passband=passes if len(passes) == 2 else passes[0],
            stopband=stops if len(stops) == 2 else stops[0],
            ripple_db=ripple_db,
            attenuation_db=attenuation_db,
            unit=axis.unit,
            fs=axis.fs,
            band=band,
            peak_db=_peak(peak_db),
            axis=axis,
            given_as_gains=False,
        )

    @classmethod
    def from_gains(
        cls,
        passband: Edges,
        stopband: Edges,
        passband_gain: float | None = None,
        stopband_gain: float | None = None,
        *,
        delta_p: float | None = None,
        delta_s: float | None = None,
        unit: str | None = None,
        fs: float | None = None,
        peak_db: float = 0,
    ) -> "Spec":
        """Return the specification with these linear tolerances.

        The gain stays between `passband_gain` and 1 in the passband, and below `stopband_gain` in
        the stopband. Or give the deviations: `delta_p` is ``1 - passband_gain``, and `delta_s` is
        `stopband_gain`. For a passband of 1 ± δ, give ``delta_p=δ, peak_db=20*log10(1 + δ)``.

        Examples
        --------
        >>> Spec.from_gains(5, 20, 0.8, 0.1, unit="rad/s")
        Spec(passband=5, stopband=20, ripple_db=1.93820026016, attenuation_db=20, unit='rad/s')
        """
        name, value = _one_tolerance(passband_gain=passband_gain, delta_p=delta_p)
        floor = 1 - value if name == "delta_p" else value
        other, ceiling = _one_tolerance(stopband_gain=stopband_gain, delta_s=delta_s)
        if floor <= ceiling:
            raise SpecError(
                f"{name}={value:g} lets the passband fall to {floor:g}, which is not above "
                f"{other}={ceiling:g}. Give the lowest gain, such as 0.9, or its distance from 1 "
                "as delta_p=0.1."
            )
        losses = -20 * math.log10(floor), -20 * math.log10(ceiling)
        spec = cls(passband, stopband, *losses, unit=unit, fs=fs, peak_db=peak_db)
        vars(spec).update(given_as_gains=True)
        return spec

    def replace(self, **changes: Any) -> "Spec":
        """Return a copy with some arguments changed, as in ``spec.replace(ripple_db=0.5)``."""
        arguments = {f.name: getattr(self, f.name) for f in fields(self) if f.init}
        for name, value in changes.items():
            arguments[one_of("argument", name, list(arguments))] = value
        return Spec(**arguments)

    @property
    def digital(self) -> bool:
        """Whether the filter is to be digital."""
        return self.axis.digital

    @property
    def nyquist(self) -> float:
        """Half the sampling rate in the specification's unit, or infinity if analog."""
        return self.axis.nyquist

    @property
    def passbands(self) -> Intervals:
        """Each passband as ``(low, high)``."""
        return self._intervals(self.passband, self.band in ("lowpass", "bandstop"))

    @property
    def stopbands(self) -> Intervals:
        """Each stopband as ``(low, high)``."""
        return self._intervals(self.stopband, self.band in ("highpass", "bandpass"))

    def _intervals(self, edges: float | tuple[float, ...], from_zero: bool) -> Intervals:
        ends = [0.0, *as_tuple(edges), self.nyquist][0 if from_zero else 1 :]
        return tuple(zip(ends[::2], ends[1::2], strict=False))

    def __repr__(self) -> str:
        rate = "" if self.fs is None else f", fs={self.fs:.12g}"
        rate += f", peak_db={self.peak_db:.12g}" if self.peak_db else ""
        return (
            f"Spec(passband={written(as_tuple(self.passband))}, "
            f"stopband={written(as_tuple(self.stopband))}, ripple_db={self.ripple_db:.12g}, "
            f"attenuation_db={self.attenuation_db:.12g}, unit={self.unit!r}{rate})"
        )


def as_tuple(edges: float | tuple[float, ...]) -> tuple[float, ...]:
    """Return one edge, or a pair, as a tuple."""
    return edges if isinstance(edges, tuple) else (edges,)


def loss(name: str, value: object) -> float:
    """Return `value` as a loss in decibels."""
    if value is None:
        raise SpecError(f"{name} is missing. Give it in positive decibels.")
    db = real_number(name, value)
    if db < 0:
        raise SpecError(
            f"{name}={db:g} must be positive: it is an attenuation, not a gain. "
            f"Write {name}={-db:g}."
        )
    if not LEAST_DB <= db <= MOST_DB:
        fault = "is too large" if db > MOST_DB else "is too small" if db else "must be positive"
        raise SpecError(
            f"{name}={db:g} {fault}, for no filter of finite order is perfect. "
            f"Choose from {LEAST_DB:g} to {MOST_DB:g} dB."
        )
    return db


def _peak(value: object) -> float:
    db = real_number("peak_db", value)
    if not 0 <= db <= 100:
        raise SpecError(
            f"peak_db={db:g} says how far the passband may rise above 0 dB. Choose from 0 to 100."
        )
    return db + 0.0


def tolerances(ripple_db: object, attenuation_db: object) -> tuple[float, float]:
    """Return the two losses, of which the stopband's must be the larger."""
    ripple, attenuation = loss("ripple_db", ripple_db), loss("attenuation_db", attenuation_db)
    if ripple >= attenuation:
        raise SpecError(
            f"attenuation_db={attenuation:g} must exceed ripple_db={ripple:g}, or the stopband "
            "passes as much as the passband. Swap them, or raise attenuation_db."
        )
    return ripple, attenuation


def band_edges(axis: FrequencyAxis, edges: Edges, band: str) -> tuple[str, tuple[float, ...]]:
    """Return the band's name and its edges, of which there must be as many as it needs."""
    band, given = one_of("band", band, BANDS), axis.edges("edges", edges)
    if len(given) != (2 if band in ("bandpass", "bandstop") else 1):
        remedy = (
            "Give two edges, (low, high)."
            if len(given) == 1
            else "Give one edge, or band='bandpass' or 'bandstop'."
        )
        raise SpecError(f"edges={written(given)} does not suit band={band!r}. {remedy}")
    return band, given


def width_and_centre(axis: FrequencyAxis, edges: tuple[float, ...]) -> tuple[float, float]:
    """Return the width of the band in rad/s, and the square of its centre."""
    low, high = [0.0, *map(axis.analog, edges)][-2:]
    if not high > low:
        raise SpecError(f"edges={written(edges)} are equal but for rounding. Move them apart.")
    return high - low, low * high


def _one_tolerance(**forms: float | None) -> tuple[str, float]:
    given = [name for name, value in forms.items() if value is not None]
    if len(given) != 1:
        raise SpecError(f"Give exactly one of {' and '.join(forms)}.")
    value = real_number(given[0], forms[given[0]])
    if not 0 < value < 1:
        raise SpecError(
            f"{given[0]}={value:g} must lie between 0 and 1. For decibels, use Spec itself."
        )
    return given[0], value


def _band(passes: tuple[float, ...], stops: tuple[float, ...]) -> str:
    """Return the kind of band that these edges describe."""
    if len(passes) == len(stops) == 1 and passes != stops:
        return "lowpass" if passes < stops else "highpass"
    if len(passes) == len(stops) == 2:
        if stops[0] < passes[0] and passes[1] < stops[1]:
            return "bandpass"
        if passes[0] < stops[0] and stops[1] < passes[1]:
            return "bandstop"
    given = f"passband={written(passes)} and stopband={written(stops)}"
    if len(passes) != len(stops):
        raise SpecError(
            f"{given} do not match: a bandpass or bandstop needs two stopband edges and two "
            "passband edges. Give a pair for both, or one number for both."
        )
    if set(passes) & set(stops):
        raise SpecError(
            f"{given} have equal edges, and no filter can drop in no distance. "
            "Leave a transition band between them."
        )
    raise SpecError(
        f"{given} overlap or lie side by side. The stopband edges must lie on either side of the "
        "passband (a bandpass), or both between the passband edges (a bandstop)."
    )
