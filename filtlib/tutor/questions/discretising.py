"""H(s) is given: find H(z), by one of four methods."""

import math
from collections.abc import Sequence

from ...errors import SpecError, one_of
from ...filter import Filter
from ...numerics.roots import Zpk
from ...transforms import substitution
from ...transforms.impulse import impulse_invariance
from ...transforms.steps import bilinear, digital_axis
from ...typeset.draft import Draft
from ...units import FrequencyAxis, real_number
from ..notation import DISCRETISING, RESIDUES
from ..solution.document import Solution, finished
from ..working.algebra import Fraction
from ..working.frequencies import give, magnitude
from ..working.sampling import added, sampled
from ..working.substituting import BACKWARD, BILINEAR, worked
from ..working.writing import answer, can_multiply_out, difference_equation, faithful
from . import given as question
from .given import Given
from .images import Map, images
from .matching import matched
from .outline import Outline

METHODS = {
    "bilinear": "the bilinear transformation",
    "impulse": "impulse invariance",
    "backward": "the backward difference",
    "matched": "the matched z-transform",
}
MAPS = {
    "bilinear": Map(
        "Solved for $z$, the substitution maps a root at $s = r$ to $z = (c + r)/(c - r)$.",
        "(c + {0})/(c - {0})",
        "c - {0}",
        "maps to $z = -1$",
    ),
    "backward": Map(
        "Solved for $z$, the substitution maps a root at $s = r$ to $z = 1/(1 - r<T>)$.",
        "1/(1 - {0}*T)",
        "1/T - {0}",
        "maps to $z = 0$",
    ),
}
MOST_SAMPLED = 8  # the highest order for impulse invariance


def discretise(
    h: Filter | str,
    method: str,
    *,
    fs: float | None,
    match: tuple[float, float] | None = None,
    scaled: bool = True,
) -> Solution:
    """Return the worked conversion of an analog filter into a digital one.

    Parameters
    ----------
    h : Filter or str
        H(s), with s in rad/s. Its order is at most 12, or 8 for impulse invariance.
    method : str
        ``"bilinear"``, ``"impulse"`` (invariance), ``"backward"`` (difference) or ``"matched"``.
    fs : float or None
        The sampling rate in Hz, which is 1/T. With None, T is 1 and the unit is rad/sample.
    match : (float, float), optional
        An analog frequency in rad/s, and the digital one in rad/sample to which the bilinear
        transformation must map it.
    scaled : bool
        For impulse invariance: whether h[n] is T h(nT), or h(nT).

    Examples
    --------
    >>> discretise("2/(s + 2)", "bilinear", fs=4).filter.polynomials()
    (array([0.2, 0.2]), array([ 1. , -0.6]))
    >>> discretise("1/(s + 1)", "matched", fs=1).filter.poles.real.round(4)
    array([0.3679])
    """
    method, axis = one_of("method", method, tuple(METHODS)), digital_axis(fs)
    given = question.read(
        h,
        "For the filter without the working, use transforms.bilinear.",
        MOST_SAMPLED if method == "impulse" else question.MOST_ORDER,
    )
    if given.filter.digital:
        raise SpecError("This transfer function is already digital. Give H(s), a formula in s.")
    if match is not None and method != "bilinear":
        raise SpecError(
            f"match={match!r:.80} does not go with method={method!r}. It sets the constant of the "
            "bilinear transformation, so leave it out or use method='bilinear'."
        )
    if scaled not in (True, False):
        raise SpecError(f"scaled={scaled!r:.80} must be True or False.")
    w = Draft(DISCRETISING | (RESIDUES if method == "impulse" else {}))
    w.step("What is given")
    w.say(f"Convert this analog filter into a digital one by {METHODS[method]}.")
    with question.within_range():
        if method == "bilinear":
            result, parts, fractions = _bilinear(w, given, axis, _checked(match))
        elif method == "backward":
            result, parts, fractions = _backward(w, given, axis)
        elif method == "impulse":
            result, fractions = _impulse(w, question.cancel(w, given, "s"), axis, bool(scaled))
        else:
            result, fractions = matched(w, question.cancel(w, given, "s"), axis)
        parallel = method == "impulse"
        answer(w, fractions, result, parallel=parallel)
        if not result.stable:
            w.say("Not all its poles are inside the unit circle, so this filter is not stable.")
        if method in MAPS:
            images(w, given, parts, MAPS[method], "s")
        difference_equation(w, fractions, parallel=parallel)
        return finished(f"From H(s) to H(z) by {METHODS[method]}", w, result)


def _checked(match: object) -> tuple[float, float] | None:
    if match is None:
        return None
    if isinstance(match, Sequence) and len(match) == 2:
        omega, theta = (real_number("match", x) for x in match)
        if omega > 0 and 0 < theta < math.pi:
            return omega, theta
    raise SpecError(
        f"match={match!r:.80} must be a positive analog frequency in rad/s, and a digital one "
        "between 0 and pi rad/sample. For a digital frequency f in Hz, give 2*pi*f/fs."
    )


def _causal(result: Filter, pole: float) -> Filter:
    if len(result.zeros) > result.order:
        raise SpecError(
            f"The pole at s = {pole:g} maps to infinity, so the digital filter would not be "
            "causal. Change the sampling rate."
        )
    return result


def _bilinear(
    w: Draft, given: Given, axis: FrequencyAxis, match: tuple[float, float] | None
) -> tuple[Filter, list[Fraction], list[Fraction]]:
    c = match[0] / math.tan(match[1] / 2) if match else 2 * (axis.fs or 1)
    result = _causal(bilinear(given.filter, fs=axis.fs, c=c), c)
    parts = question.state(w, given, "H(s)", question.stays_whole(given, result))

    w.step("The bilinear transformation")
    w.say(
        r"""The bilinear transformation replaces $s$ by $c\,(1 - z^{-1})/(1 + z^{-1})$.
        It maps the left half of the $s$-plane to the inside of the unit circle, so a stable
        filter stays stable. The analog frequency $\omega$ maps to the digital frequency $\theta$
        for which $\omega = c\,\tan(\theta/2)$."""
    )
    if match:
        w.say("Choose $c$ so that these two frequencies correspond. This is prewarping.")
        w.give("omega_m", match[0], "rad/s")
        give(w, "rad/sample", "theta_m", match[1])
        w.work("c = omega_m/tan(theta_m/2)")
    else:
        question.sampling_period(w, axis)
        w.work("# No frequency is prewarped, so the constant has its usual value. \n c = 2/T")
    w.say("The substitution is")
    w.substitute(f"s = {BILINEAR.ratio}", in_symbols=False)
    w.result()
    return result, parts, worked(w, parts, BILINEAR)


def _backward(
    w: Draft, given: Given, axis: FrequencyAxis
) -> tuple[Filter, list[Fraction], list[Fraction]]:
    rate = axis.fs or 1
    zpk = substitution.substitute(given.filter.factors, (0, rate, -rate), (0, 1, 0))
    result = _causal(Filter(zpk, axis), rate)
    parts = question.state(w, given, "H(s)", question.stays_whole(given, result))

    w.step("The backward difference")
    question.sampling_period(w, axis)
    w.say(
        """Approximate each derivative $dy/dt$ by $(y[n] - y[n-1])/<T>$. A derivative is a factor
        $s$, and a delay of one sample is a factor $z^{-1}$."""
    )
    w.say("The substitution is")
    w.substitute(f"s = {BACKWARD.ratio}")
    w.result()
    w.say(
        """A stable filter stays stable. But the imaginary axis does not map to the unit circle,
        so the response is close to the analog one only far below the Nyquist frequency."""
    )
    return result, parts, worked(w, parts, BACKWARD)


def _impulse(
    w: Draft, given: Given, axis: FrequencyAxis, scaled: bool
) -> tuple[Filter, list[Fraction]]:
    h = given.filter
    result = impulse_invariance(h, fs=axis.fs)
    if not scaled:
        zeros, poles, gain = result.factors
        result = Filter(Zpk(zeros, poles, gain.times([axis.fs or 1])), axis)
    parts = question.state(w, given, "H(s)", question.stays_whole(given))
    question.sampling_period(w, axis)
    zero_names, pole_names = question.roots(w, given, parts)
    w.say("The factor in front of the roots is the ratio of the leading coefficients.")
    tops, bottoms = ([str(f[k][0]) for f in parts if f[k][0] != 1] for k in (0, 1))
    w.work(f"K = {'*'.join(tops)}" + f"/({'*'.join(bottoms)})" * bool(bottoms))
    terms = sampled(w, "K", zero_names, pole_names, scaled)
    faithful(w, terms, result, parallel=True)
    _warn_of_aliasing(w, h, axis)
    w.step("The answer", answer=True)
    if can_multiply_out(result):
        return result, [added(w, terms)]
    w.say("As one fraction it would be very sensitive to rounding, so leave it in parallel form.")
    return result, terms


def _warn_of_aliasing(w: Draft, h: Filter, axis: FrequencyAxis) -> None:
    nyquist, outline = math.pi * (axis.fs or 1) / h.axis.radians, Outline.of(h)
    above = max([magnitude(h, nyquist), *outline.gains[outline.f > nyquist]])
    if math.isfinite(peak := outline.gains.max()) and above > 0.01 * peak:
        w.say(
            rf"""Above the Nyquist frequency, $\pi/<T>$ rad/s, the analog gain is still up to
            ${100 * above / peak:.0f}\%$ of its peak. That part of the response is aliased, so the
            digital response differs from the analog one."""
        )
