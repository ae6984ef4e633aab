"""The result of a design, and everything that can be asked of it."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import PrecisionWarning, SpecError
from .numerics import grids, polynomials, running, time_response
from .numerics.frequency import Response
from .numerics.roots import DB, HALF_POWER_DB, Complexes, Floats, Gain, Zpk, mirrored, paired
from .numerics.samples import LAST
from .numerics.sections import Section, clearance, running_order, sos_row, split
from .spec import Spec
from .style import FAMILIES
from .typeset import Shown
from .typeset.transfer import displayed, expanded_latex, factored_latex
from .units import FrequencyAxis, real_number, whole_number


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Filter:
    """An analog or digital filter, H = gain * prod(x - zero) / prod(x - pole).

    Get one from `design`, from a family by order, or from `from_zpk` and `from_polynomials`. It
    cannot be changed. Its methods take a number or an array, with frequencies in its own unit.

    Attributes
    ----------
    family, band : str or None
        As it was designed; None for a filter from elsewhere.
    spec : Spec or None
        What it was designed to meet.

    Examples
    --------
    >>> f = Filter.from_polynomials([100], [1, 10 * 2**0.5, 100], unit="rad/s")
    >>> f.gain_db([10, 100]).round(2)
    array([ -3.01, -40.  ])
    >>> f.sections
    (<Section: order 2, omega0=10, q=0.707107>,)
    """

    factors: Zpk
    axis: FrequencyAxis
    family: str | None
    band: str | None
    spec: Spec | None

    def __init__(
        self,
        factors: Zpk,
        axis: FrequencyAxis,
        family: str | None = None,
        band: str | None = None,
        spec: Spec | None = None,
    ) -> None:
        exact = Zpk(mirrored(factors.zeros), mirrored(factors.poles), factors.gain)
        vars(self).update(factors=exact, axis=axis, family=family, band=band, spec=spec)

    @classmethod
    def from_zpk(
        cls,
        z: ArrayLike,
        p: ArrayLike,
        k: float,
        *,
        unit: str | None = None,
        fs: float | None = None,
    ) -> "Filter":
        """Return the filter with these zeros, poles and gain.

        Analog roots are in rad/s whatever the `unit`, which is that of the filter's methods.
        """
        axis = FrequencyAxis.checked(unit, fs)
        if isinstance(k, complex) and abs(k.imag) <= 1e-9 * abs(k):
            k = k.real
        gain = real_number("k", k)
        if gain == 0:
            raise SpecError("k=0 gives a filter that passes nothing. Give a gain that is not zero.")
        return cls(Zpk(paired("z", z), paired("p", p), Gain(*math.frexp(gain))), axis)

    @classmethod
    def from_polynomials(
        cls, b: ArrayLike, a: ArrayLike, *, unit: str | None = None, fs: float | None = None
    ) -> "Filter":
        """Return the filter b/a, with coefficients descending in s (rad/s) or ascending in 1/z.

        The roots are refined until they give back the coefficients, or the filter is refused.
        """
        axis = FrequencyAxis.checked(unit, fs)
        return cls(polynomials.factorise(b, a, axis.digital), axis)

    @classmethod
    def from_text(cls, text: str, *, unit: str | None = None, fs: float | None = None) -> "Filter":
        """Return the filter that `text` describes, as people type or paste one.

        It may be a transfer function in s (rad/s) or z, a program's printout of one, two lists of
        coefficients, or a difference equation. The text is parsed, and never run.

        Examples
        --------
        >>> Filter.from_text("y[n] = 0.2x[n] + 0.2x[n-1] + 0.6y[n-1]", unit="rad/sample").poles
        array([0.6+0.j])
        """
        from .tutor.reading.answers import read_filter  # large, so it is loaded only for this

        return read_filter(text, FrequencyAxis.checked(unit, fs))

    @property
    def unit(self) -> str:
        """The unit of frequency: ``"rad/s"``, ``"Hz"`` or ``"rad/sample"``."""
        return self.axis.unit

    @property
    def fs(self) -> float | None:
        """The sampling rate in Hz, if it has one."""
        return self.axis.fs

    @property
    def digital(self) -> bool:
        """Whether the roots are in the z-plane."""
        return self.axis.digital

    @property
    def nyquist(self) -> float:
        """Half the sampling rate in the filter's unit, or infinity if analog."""
        return self.axis.nyquist

    @property
    def zeros(self) -> Complexes:
        """The finite zeros: in the s-plane in rad/s, or in the z-plane."""
        return np.array(self.factors.zeros, dtype=complex)

    @property
    def poles(self) -> Complexes:
        """The poles: in the s-plane in rad/s, or in the z-plane."""
        return np.array(self.factors.poles, dtype=complex)

    @property
    def gain(self) -> float:
        """The factor in front of the roots. It is a `SpecError` if no float can hold it."""
        return float(self.factors.gain)

    @property
    def zpk(self) -> tuple[Complexes, Complexes, float]:
        """Zeros, poles and gain, as scipy takes them."""
        zeros, poles, gain = self.factors
        return np.array(zeros, complex), np.array(poles, complex), float(gain)

    @property
    def order(self) -> int:
        """The number of poles."""
        return len(self.factors.poles)

    @property
    def prototype_order(self) -> int:
        """The order of the lowpass prototype: half of `order` for a bandpass or bandstop."""
        return self.order // 2 if self.band in ("bandpass", "bandstop") else self.order

    @property
    def stable(self) -> bool:
        """Whether every pole is left of the imaginary axis, or inside the unit circle."""
        return bool((self._response.depth[self._response.signs < 0] > 0).all())

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """The first- and second-order sections, by rising Q."""
        return split(self.factors, self.digital, self.band)

    @cached_property
    def _cascade(self) -> list[Section]:
        return running_order(self.sections, designed=self.family is not None)

    @property
    def sos(self) -> Floats:
        """scipy's array of sections, rows ``b0 b1 b2 a0 a1 a2``, paired and ordered for running."""
        if self.digital:
            self._require_proper("sections to run")
            if min(map(clearance, self._cascade)) < 1e-13 and self.stable:
                warnings.warn(
                    "This filter is so narrow for its sampling rate that its sections, rounded to "
                    "floats, may be out by 0.1% of its peak gain. Lower fs, or widen the band.",
                    PrecisionWarning,
                    stacklevel=2,
                )
        return np.array([sos_row(section) for section in self._cascade])

    def polynomials(self) -> tuple[Floats, Floats]:
        """Return ``(b, a)``, descending in s or ascending in 1/z.

        Warns with `PrecisionWarning` if their response is out by over 0.1% of the peak gain.
        """
        if self.digital:
            self._require_proper("polynomials in 1/z")
        b, a = polynomials.multiply_out(self.factors, self.digital)
        if polynomials.damage(b, a, self._response) > 1e-3:
            warnings.warn(
                f"Rounded to floats, these coefficients of order {self.order} no longer give the "
                "filter's response. Use .sos or .sections.",
                PrecisionWarning,
                stacklevel=2,
            )
        return b, a

    @cached_property
    def _response(self) -> Response:
        return Response(self.factors, self.digital)

    def _radians(self, f: ArrayLike) -> Floats:
        values = _real_array("f", f)
        if self.fs is not None:  # in this order, half the sampling rate gives exactly pi
            return np.asarray(values / self.nyquist * np.pi)
        return np.asarray(values * self.axis.radians)

    def _in_unit(self, w: Floats) -> Floats:
        return w / np.pi * self.nyquist if self.fs is not None else w / self.axis.radians

    def _evaluate(self, quantity: Callable[[Response, Floats], Floats], f: ArrayLike) -> Floats:
        """Return the gain or the delay, to full precision at both ends of a digital axis."""
        values = _real_array("f", f)
        result = np.asarray(quantity(self._response, self._radians(values)))
        # An angle near pi keeps few digits of its distance from pi. H(-z) has that end at 0.
        if self.fs is not None and (top := values > 0.99 * self.nyquist).any():
            result[top] = quantity(self._response.turned, self._radians(self.nyquist - values[top]))
        return result[()]

    def response(self, f: ArrayLike) -> Complexes:
        """Return the complex gain at the frequencies `f`."""
        with np.errstate(invalid="ignore", over="ignore"):
            h: Complexes = np.exp(self._evaluate(Response.log_gain, f)) * np.exp(1j * self.phase(f))
        return h

    def gain_db(self, f: ArrayLike) -> Floats:
        """Return the gain in decibels, which is minus infinity at a zero."""
        return DB * self._evaluate(Response.log_gain, f)

    def phase(self, f: ArrayLike) -> Floats:
        """Return the phase in radians. It is continuous, but for a jump of pi at each notch."""
        return self._response.phase(self._radians(f))

    def group_delay(self, f: ArrayLike) -> Floats:
        """Return the group delay: in seconds, or in samples if digital."""
        return self._evaluate(Response.delay, f)

    def frequencies_at(self, loss_db: float) -> Floats:
        """Return, in rising order, every frequency where the gain crosses ``-loss_db``.

        A ripple that only touches that level does not count.
        """
        return self._in_unit(self._response.crossings(-real_number("loss_db", loss_db) / DB))

    @property
    def half_power(self) -> Floats:
        """Every frequency where the gain crosses 1/sqrt(2), which is -3.0103 dB."""
        return self.frequencies_at(HALF_POWER_DB)

    def turning_points(self) -> Floats:
        """Return frequencies that include every peak and dip, and both ends of the axis."""
        return self._in_unit(self._response.turning_points)

    def frequency_grid(
        self,
        low: float | None = None,
        high: float | None = None,
        points: int = 400,
        log: bool = False,
    ) -> Floats:
        """Return `points` frequencies to plot at, and more around each ripple and notch."""
        ends = [None if end is None else float(self._radians(end)) for end in (low, high)]
        return self._in_unit(grids.frequencies(self._response, ends[0], ends[1], points, log))

    def time_grid(self, points: int = 400) -> Floats:
        """Return at most `points` times that show the transient: seconds, or sample indices."""
        return grids.times(self._response, points)

    def impulse(self, t: ArrayLike) -> Floats:
        """Return the impulse response at `t`: seconds, or sample indices.

        An analog filter that passes infinite frequency also answers with an impulse of weight
        `gain` at t = 0, which is left out.
        """
        return self._in_time(t, step=False)

    def step(self, t: ArrayLike) -> Floats:
        """Return the step response at `t`: seconds, or sample indices."""
        return self._in_time(t, step=True)

    def _in_time(self, t: ArrayLike, step: bool) -> Floats:
        self._require_proper("response in time")
        times = _real_array("t", t)
        if not np.isfinite(times).all():
            raise SpecError("t holds a value that is not finite. Give ordinary times.")
        if self.digital and (times % 1).any():
            raise SpecError(
                f"t={times[times % 1 != 0][0]:g} is no sample index. A digital filter takes whole "
                "numbers, such as range(50); multiply seconds by fs and round."
            )
        since = np.maximum(times.ravel(), 0)
        y = time_response.response(self.factors, lambda: self._cascade, self.digital, since, step)
        return (times >= 0) * y.reshape(times.shape) + 0.0

    def apply(self, x: ArrayLike, axis: int = LAST) -> NDArray[Any]:
        """Return the samples `x` after this digital filter, which starts at rest.

        Time runs along the last axis unless `axis` names another. A single column, and each column
        of a DataFrame, is filtered from top to bottom. A masked or NaN sample is refused.
        """
        return running.apply(self._sos_to_run(), x, axis)

    def stream(self, *, settled: bool = False, axis: int = LAST) -> running.Stream:
        """Return a function that filters block after block, and keeps its state between calls.

        With `settled` it starts as if the first sample had always been there. `axis` is as in
        `apply`, for blocks of several channels.

        Examples
        --------
        >>> run = Filter.from_polynomials([0.5], [1, -0.5], unit="rad/sample").stream()
        >>> run([8, 8]), run([8])
        (array([4., 6.]), array([7.]))
        """
        sos = self._sos_to_run()
        if settled and not self.stable:
            raise SpecError("An unstable filter never settles. Leave out settled=True.")
        return running.Stream(sos, axis, float(self.response(0).real) if settled else None)

    def _sos_to_run(self) -> Floats:
        if not self.digital:
            raise SpecError(
                "An analog filter cannot run over samples. Design it with fs=, or convert it with "
                "transforms.bilinear."
            )
        return self.sos

    def _require_proper(self, what: str) -> None:
        if len(self.factors.zeros) > self.order:
            remedy = "Add poles at z = 0." if self.digital else "Check the numerator's powers."
            raise SpecError(
                f"With {len(self.factors.zeros)} zeros and {self.order} poles this filter cannot "
                f"be built, and has no {what}. {remedy}"
            )

    def formula(
        self,
        name: str = "H",
        variable: str | None = None,
        *,
        expanded: bool = False,
        digits: int | None = None,
    ) -> Shown:
        """Return the transfer function typeset: in factors, or `expanded` into two polynomials.

        By default the coefficients have five digits, and more where a high Q needs them.
        """
        variable = variable or ("z" if self.digital else "s")
        digits = None if digits is None else whole_number("digits", digits, 1, 17)
        if expanded:
            latex = expanded_latex(*self.polynomials(), self.digital, variable, digits or 5)
        else:
            latex = factored_latex(self.sections, self.factors.gain, variable, digits)
        return displayed(f"{name}({variable})", latex)

    def _repr_latex_(self) -> str:
        return str(self.formula())

    def __repr__(self) -> str:
        kind = [FAMILIES[self.family].title] if self.family else []
        kind += [self.band] if self.band else []
        rate = "" if self.fs is None else f", fs={self.fs:g} Hz"
        domain = "digital" if self.digital else "analog"
        return f"<Filter: {' '.join([domain, *kind])}, order {self.order}{rate}>"

    def _identity(self) -> tuple[object, ...]:
        zeros, poles, gain = self.factors
        return tuple(zeros), tuple(poles), gain, self.axis, self.family, self.band, self.spec

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Filter) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def _real_array(name: str, values: ArrayLike) -> Floats:
    try:
        if np.iscomplexobj(values) or isinstance(values, str) or values is None:
            raise TypeError
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise SpecError(
            f"{name}={values!r:.80} must be a real number or an array of them."
        ) from None
