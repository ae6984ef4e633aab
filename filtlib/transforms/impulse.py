"""Impulse invariance: sample the impulse response of an analog filter."""

import warnings

import numpy as np

from ..errors import AliasingWarning, SpecError
from ..filter import Filter
from ..numerics.extremes import shortfall, tolerance
from ..numerics.polynomials import factorise
from ..numerics.roots import Floats, Zpk, expand, mirrored
from ..numerics.sections import running_order
from ..numerics.time_response import by_state_space
from ..spec import Spec
from .steps import digital_axis, require
from .substitution import substitute


def impulse_invariance(analog: Filter, *, fs: float | None = None) -> Filter:
    """Return the digital filter whose impulse response is T h(nT), with T = 1/fs.

    Each pole p moves to exp(pT). Whatever the analog filter passes above half the sampling rate
    is aliased into the result. Without `fs`, T is 1 and the unit is rad/sample. The zeros come
    from a polynomial, so a filter of high order with a narrow band is refused.

    Examples
    --------
    >>> import filtlib as fl
    >>> f = impulse_invariance(fl.butterworth(1, 1, unit="rad/s"), fs=2)
    >>> f.impulse([0, 1, 2]).round(4)
    array([0.5   , 0.3033, 0.1839])
    """
    require(analog, digital=False, remedy="It needs no conversion.")
    if len(analog.zeros) >= analog.order:
        even = analog.band in ("lowpass", "bandpass") and analog.prototype_order % 2 == 0
        odd = f", or the odd prototype order {analog.prototype_order + 1}" if even else ""
        raise SpecError(
            "This H(s) does not fall off at high frequencies, for it is not strictly proper: it "
            "has no more poles than zeros. So its impulse response holds an impulse, which cannot "
            f"be sampled. Use the bilinear transformation{odd}."
        )
    axis = digital_axis(fs)
    period = 1 / (axis.fs or 1)
    poles = [complex(np.exp(p * period)) for p in analog.poles.tolist()]
    b = _numerator(analog, expand(poles), period)
    if np.isfinite(b).all() and b.any():
        zeros, _, gain = factorise(np.append(b, 0), [1], digital=False)
        result = Filter(Zpk(zeros, mirrored(poles), gain), axis)
        n = np.unique((analog.time_grid(50) / period).round())
        wanted = period * analog.impulse(n * period)
        if np.abs(result.impulse(n) - wanted).max() <= 1e-6 * np.abs(wanted).max():
            return result
    raise SpecError(
        f"The zeros for {analog} at this sampling rate are lost in rounding error. "
        "Lower the order or fs, or use the bilinear transformation."
    )


def require_sampled_band(spec: Spec) -> None:
    """Refuse a specification that impulse invariance cannot meet at any order."""
    if not spec.digital:
        raise SpecError(
            "method='impulse' makes a digital filter, and this specification is analog. Add fs, "
            "or leave method out."
        )
    if spec.band in ("highpass", "bandstop"):
        raise SpecError(
            f"Impulse invariance cannot make a {spec.band} filter. Its H(s) is not strictly "
            "proper: it passes every high frequency, and all of them would be aliased into the "
            "result. Use the bilinear transformation."
        )


def warn_of_aliasing(filter: Filter, spec: Spec) -> None:
    """Warn if the filter misses by more than the checker allows for rounding."""
    if (miss := shortfall(filter, spec)) > tolerance(spec):
        warnings.warn(
            f"The analog filter meets the specification, but after aliasing the digital filter "
            f"misses it by {miss:.3g} dB. Design for tighter tolerances, raise the order, or use "
            "the bilinear transformation.",
            AliasingWarning,
            stacklevel=3,
        )


def _numerator(analog: Filter, a: Floats, period: float) -> Floats:
    """Return the b for which b/a has the samples of `analog` as its impulse response.

    So b is `a` convolved with those samples. Their formula, continued to negative times, is wiped
    out by `a` altogether: b is also minus `a` convolved with the continuation alone. Each
    coefficient comes from the sum that cancels less.
    """
    order = analog.order
    times = np.arange(order + 1, dtype=np.float64) * period
    backwards = Filter(substitute(analog.factors, (0, -1, 0), (0, 0, 1)), analog.axis)  # H(-s)
    with np.errstate(all="ignore"):
        # The first samples are tiny, and partial fractions would leave few of their digits.
        after, before = (
            period * by_state_space(running_order(f.sections, designed=True), times, step=False)
            for f in (analog, backwards)
        )
        early, late = np.convolve(a, after)[:order], np.convolve(a, before[:0:-1])[order:]
        early_size = np.convolve(abs(a), abs(after))[:order]
        late_size = np.convolve(abs(a), abs(before[:0:-1]))[order:]
    return np.where(late_size < early_size, late, early)
