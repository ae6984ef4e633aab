"""The matched z-transform: map each pole and zero, and then match the gain."""

import cmath
import math

from ...errors import SpecError
from ...filter import Filter
from ...numerics.roots import Gain, Zpk
from ...transforms.steps import digital_axis
from ...typeset.draft import Draft
from ...units import FrequencyAxis
from ..working.algebra import Fraction, Half, expanded, line, quotient, real_factor
from ..working.frequencies import magnitude
from ..working.writing import show
from . import given as question
from .given import Given
from .outline import Outline
from .response import at_end, on_axis


def matched(w: Draft, given: Given, axis: FrequencyAxis) -> tuple[Filter, list[Fraction]]:
    """Add the steps up to the answer. Return the filter, and its coefficients."""
    h, period = given.filter, 1 / (axis.fs or 1)
    spare = h.order - len(h.zeros)
    if spare < 0:
        raise SpecError(
            "This H(s) has more zeros than poles, so its gain grows without limit and cannot be "
            "matched. Use method='bilinear' or method='backward'."
        )
    omega = _passband(h, period)
    mapped = [[cmath.exp(r * period) for r in roots] for roots in h.factors[:2]]
    bare = Filter(Zpk(mapped[0] + [-1 + 0j] * spare, mapped[1], Gain()), digital_axis(None))
    theta = math.pi if math.isinf(omega) else omega * period
    if not 0 < (level := magnitude(bare, theta)) < math.inf:
        raise SpecError(
            "At this sampling rate a pole or a zero is aliased on to the frequency where the gain "
            "is matched. Raise fs."
        )
    constant = math.copysign(magnitude(h, omega / h.axis.radians) / level, h.factors.gain.mantissa)
    result = Filter(bare.factors._replace(gain=Gain().times([constant])), axis)
    whole = question.stays_whole(given, result)
    parts = question.state(w, given, "H(s)", whole)
    question.sampling_period(w, axis)
    zeros, poles = question.roots(w, given, parts)

    w.step("Mapping the poles and zeros")
    w.say(r"Each pole or zero at $s = r$ maps to $z = e^{r<T>}$.")
    images = {r: {"z": "w", "p": "q"}[r[0]] + r[1:] for r in zeros + poles}
    for root, image in images.items():
        line(w, f"{image} = exp({root}*T)")
    w.result(*images.values())
    if any(abs(w[root].imag) * period > math.pi for root in images):
        w.say("A root lies above the Nyquist frequency, so it is aliased to a lower frequency.")
    if spare:
        w.say(
            f"""$H(s)$ also has {"a zero" if spare == 1 else f"{spare} zeros"} at infinity. We put
            {"it" if spare == 1 else "them"} at $z = -1$, the Nyquist frequency, which is the
            highest frequency of a digital filter. Some courses leave out one or all of them."""
        )

    w.step("Multiplying the factors")
    w.say(
        r"""A real root $<q_>$ gives the factor $1 - <q_>\,z^{-1}$. A conjugate pair gives
        $1 + d_{1}\,z^{-1} + d_{2}\,z^{-2}$, with $d_{1} = -2\,\operatorname{Re}(<q_>)$ and
        $d_{2} = \lvert <q_>\rvert^{2}$."""
    )
    factors = {image: real_factor(w, image, "d", i) for i, image in enumerate(images.values(), 1)}
    above: list[Half] = [factors[images[r]] for r in zeros]
    above += [[1, 1]] * spare
    groups = [_grouped(side, whole) for side in (above, [factors[images[r]] for r in poles])]
    w.say(
        f"""Multiply the factors{"" if whole else " into sections"}, to get the coefficients
        $B_{{m}}$ of the numerator and $a_{{m}}$ of the denominator. Call the result $U(z)$."""
    )
    bares: list[Fraction] = []
    for i, (top, bottom) in enumerate(zip(*groups, strict=True), 1):
        section = None if whole else i
        bares.append(
            (
                expanded(w, "B", [top], "z", section),
                expanded(w, "a", [bottom], "z", section),
            )
        )
    show(w, "U(z)", bares)
    w.result()

    _match_gain(w, parts, bares, omega, constant)
    w.step("The answer", answer=True)
    w.say(f"Multiply the {'' if whole else 'first '}numerator by $<K>$.")
    top = expanded(w, "b", [[["K"], bares[0][0]]], "z", None if whole else 1)
    return result, [(top, bares[0][1]), *bares[1:]]


def _passband(h: Filter, period: float) -> float:
    """Return the frequency in rad/s at which to match the gain."""
    outline = Outline.of(h)
    places = {"bandpass": outline.peak, "multiband": outline.peak, "highpass": -1}
    index = places.get(outline.kind, 0)
    omega = float(outline.f[index] * h.axis.radians)
    if not 0 < outline.gains[index] < math.inf:  # as for an integrator
        return next(x / period for x in (0.1, 0.2, 0.3) if 0 < magnitude(h, x / period) < math.inf)
    if math.pi / period <= omega < math.inf:
        raise SpecError(
            f"The passband at {omega:.5g} rad/s is above the Nyquist frequency "
            f"({math.pi / period:.5g} rad/s), so the gain cannot be matched there. Raise fs."
        )
    return omega


def _grouped(factors: list[Half], whole: bool) -> list[list[Half]]:
    """Return all the factors together, or in groups of the second order with any odd one last."""
    single = [factor for factor in factors if len(factor) == 2]
    pairs = [single[i : i + 2] for i in range(0, len(single), 2)]
    return [factors] if whole else [[factor] for factor in factors if len(factor) == 3] + pairs


def _match_gain(
    w: Draft, analog: list[Fraction], digital: list[Fraction], omega: float, constant: float
) -> None:
    w.step("Matching the gain")
    text = r"""The roots do not fix the gain. Write $H(z) = <K>\,U(z)$, and choose $<K>$ so that the
        digital gain $<K>\,<G_d>$ equals the analog gain $<G_a>$ in the passband. Match them """
    if omega == 0:
        w.say(text + "at zero frequency, where $s = 0$ and $z = 1$.")
        at_s, at_z = at_end(analog, "s", high=False), at_end(digital, "z", high=False)
    elif math.isinf(omega):
        w.say(text + r"at the highest frequency, where $s \to \infty$ and $z = -1$.")
        at_s, at_z = at_end(analog, "s", high=True), at_end(digital, "z", high=True)
    else:
        w.say(text + r"in magnitude, with $s = j<omega_m>$ and $z = e^{j<theta_m>}$, at")
        w.give("omega_m", omega, "rad/s")
        w.work("theta_m = omega_m*T # rad/sample")
        at_s = f"abs({quotient(analog, lambda half: on_axis(half, 'omega_m'))})"
        at_z = f"abs({quotient(digital, lambda half: on_axis(half, 'theta_m'))})"
    w.work(f"G_a = {at_s} \n G_d = {at_z}")
    flip = (w["G_a"] * w["G_d"] > 0) != (constant > 0)
    if flip:
        w.say("The analog filter has a negative gain constant, and $<K>$ keeps that sign.")
    line(w, f"K = {'-' * flip}G_a/G_d", constant)
    w.result("K")
