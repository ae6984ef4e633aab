"""Design a notch filter or a resonator by placing its poles and zeros."""

import cmath
import math

from ...errors import SpecError, one_of
from ...filter import Filter
from ...numerics.roots import Gain, Zpk
from ...typeset.draft import Draft
from ...units import Edges, FrequencyAxis, real_number
from ..notation import PLACING
from ..solution.document import Solution, finished
from ..working import frequencies
from ..working.algebra import Fraction, coefficient, expanded, line
from ..working.writing import answer, difference_equation, show
from . import given as question
from . import tones
from .response import Response, summed

KINDS = ("notch", "resonator")
USUAL_RADIUS = 0.95  # where a question leaves the choice open


def place(
    kind: str,
    frequency: float,
    width: float | None = None,
    *,
    unit: str,
    fs: float | None = None,
    q: float | None = None,
    radius: float | None = None,
    gain: float = 1,
    at: Edges = (),
) -> Solution:
    """Return the worked design of a second-order filter by placing poles and zeros.

    Digital poles have the radius 1 − width/2, with the width in rad/sample. That rule is
    approximate, so the solution also finds the width that is achieved. An analog filter is exact.

    Parameters
    ----------
    kind : str
        ``"notch"``; or ``"resonator"``, a bandpass with zeros at both ends of the frequency axis.
    frequency, width : float
        The centre, and the distance between the two half-power frequencies.
    unit, fs
        As for `Spec`. They say whether the filter is analog or digital.
    q, radius : float, optional
        In place of `width`: `frequency` over the width, or the radius of digital poles. If none of
        the three is given, the radius is 0.95.
    gain : float
        The magnitude at DC for a notch, and at `frequency` for a resonator.
    at : float or sequence of float
        Frequencies at which to find the gain and the phase.

    Examples
    --------
    >>> place("notch", 50, 5, unit="Hz", fs=500).filter.half_power.round(1)
    array([47.5, 52.5])
    >>> place("resonator", 10, q=5, unit="rad/s").filter.polynomials()
    (array([2., 0.]), array([  1.,   2., 100.]))
    """
    kind, axis = one_of("kind", kind, KINDS), FrequencyAxis.checked(unit, fs)
    (frequency,) = axis.edges("frequency", real_number("frequency", frequency))
    by, sharpness = _sharpness(axis, frequency, {"width": width, "q": q, "radius": radius})
    asked, gain = frequencies.asked(at, axis), real_number("gain", gain)
    if not 1e-12 <= gain <= 1e12:
        raise SpecError(
            f"gain={gain:g} must be a magnitude from 1e-12 to 1e12. For G dB, give 10^(G/20)."
        )
    notch, name = kind == "notch", "notch filter" if kind == "notch" else kind
    w = Draft(PLACING)
    with question.within_range():
        w.step("What is given")
        w.say(f"Design {'a digital' if axis.digital else 'an analog'} {name} with these values.")
        _given(w, axis, frequency, by, sharpness, gain)
        result, fraction = (_digital if axis.digital else _analog)(w, axis, notch, by)
        answer(w, [fraction], result)
        response, rows = Response(w, result, [fraction]), []
        if axis.digital:
            _achieved(response, notch)
        for i, f in enumerate(asked, 1):
            rows += tones.gain_and_phase(response, i, f)
        if rows:
            w.step("The gains that were asked", answer=True)
            w.table(("Property", "Value"), *rows)
            w.result()
        if axis.digital:
            difference_equation(w, [fraction])
        article = "A" if axis.digital else "An analog"
        return finished(f"{article} {name} by placing poles and zeros", w, result)


def _sharpness(
    axis: FrequencyAxis, frequency: float, options: dict[str, float | None]
) -> tuple[str, float]:
    """Return the argument that sets the bandwidth, or "" if none does, and its value."""
    given = {name: real_number(name, x) for name, x in options.items() if x is not None}
    if len(given) > 1:
        raise SpecError(f"{' and '.join(given)} each set the bandwidth. Give only one of them.")
    by, x = next(iter(given.items()), ("", USUAL_RADIUS))
    if by in ("", "radius"):
        if not axis.digital:
            raise SpecError(
                "This filter is analog, so its poles have no radius to choose. Give its bandwidth "
                "or its Q. For a digital filter, give the sampling rate."
            )
        if not 0.01 <= x <= 1 - 5e-7:
            raise SpecError(
                f"radius={x:.10g} must be from 0.01 to 0.9999995, so that the poles are inside the "
                "unit circle. A usual choice is 0.9 to 0.99."
            )
        return by, x
    low, high = 1e-6 * frequency, 1e3 * frequency
    advice = "Change it, or the frequency."
    if axis.digital:
        low = 1e-6 / axis.radians
        high = min(2 * frequency, 2 * (axis.nyquist - frequency), 2 / axis.radians)
        advice = (
            "The band must fit between 0 and the Nyquist frequency, and the radius of the poles "
            "between 0 and 1. Change it, the frequency or the sampling rate."
        )
    if by == "width" and not low <= x < high:
        raise SpecError(
            f"width={x:g} must be from {low:.3g} to below {high:.5g} {axis.unit}. {advice}"
        )
    if by == "q" and not frequency / high < x <= frequency / low:
        limits = f"above {frequency / high:.5g} and at most {frequency / low:.3g}"
        raise SpecError(f"The quality factor ({x:g}) must be {limits}. {advice}")
    return by, x


def _given(
    w: Draft, axis: FrequencyAxis, frequency: float, by: str, sharpness: float, gain: float
) -> None:
    """Name what is given, and find the centre and any bandwidth in radians."""
    x = frequencies.LETTERS[axis.unit]
    frequencies.give(w, axis.unit, f"{x}_0", frequency)
    if by == "width":
        frequencies.give(w, axis.unit, f"Delta_{x}", sharpness)
    elif by:
        w.give("Q" if by == "q" else "r", sharpness)
    if axis.fs:
        w.give("f_samp", axis.fs, "Hz")
    if gain != 1:
        w.give("H_0", gain)
    if by == "q":
        w.say("The quality factor is the centre frequency over the 3 dB bandwidth.")
        w.work(f"Delta_{x} = {x}_0/Q # {axis.unit}")
    elif by == "width":
        w.say(f"Here $<{x}_0>$ is the centre frequency, and $<Delta_{x}>$ the 3 dB bandwidth.")
    patterns = ["{}_0", "Delta_{}"][: 1 + (f"Delta_{x}" in w)]
    if x == "f":
        w.say(
            r"The sampling rate corresponds to one turn of the unit circle, $2\pi$ rad/sample."
            if axis.digital
            else "The variable $s$ is in rad/s, so convert from hertz."
        )
        for name in patterns:
            frequencies.from_hertz(w, axis, name)
    letter, _ = frequencies.radians(axis)
    w.result(*(name.format(letter) for name in patterns))


def _level(w: Draft) -> tuple[float, str, str]:
    """Return the gain that is asked: as a number, as a factor of a formula, and in a sentence."""
    return (w["H_0"], "H_0*", "$<H_0>$") if "H_0" in w else (1, "", "1")


def _analog(w: Draft, axis: FrequencyAxis, notch: bool, by: str) -> tuple[Filter, Fraction]:
    w.step("The poles")
    w.say(
        r"""The denominator of a second-order filter is
        $s^{2} + (<omega_0>/Q)\,s + <omega_0>^{2}$, and $<omega_0>/Q$ is exactly the 3 dB
        bandwidth. Write it as $s^{2} + a_{1}\,s + a_{0}$."""
    )
    if by != "q":
        w.work("Q = omega_0/Delta_omega")
    w.work("a_1 = omega_0/Q \n a_0 = omega_0**2")
    bottom: list[int | str] = [1, "a_1", "a_0"]
    centre = w["omega_0"]
    half = -w["a_1"] / 2
    spread = 0 if math.isclose(w["Q"], 0.5) else cmath.sqrt((half - centre) * (half + centre))
    poles = [complex(half + spread), complex(half - spread)]
    named = [("p_1", poles[0])] + [("p_2", poles[1])] * bool(spread.real)
    w.say("Its roots are the poles." + " They are a conjugate pair." * bool(spread.imag))
    question.solve(w, bottom, named)
    w.result("Q", *dict(named))

    w.step("The zeros and the gain")
    w.say(
        r"""Zeros at $s = \pm j<omega_0>$ make the gain zero at the centre, so the numerator is
        $b_{2}\,(s^{2} + <omega_0>^{2})$. At both ends of the axis the gain is $b_{2}$."""
        if notch
        else r"""One zero at $s = 0$ and one at infinity make the gain zero at both ends of the
        axis, so the numerator is $b_{1}\,s$. At $s = j<omega_0>$, the terms $s^{2}$ and $a_{0}$
        cancel, and the gain is $b_{1}/a_{1}$."""
    )
    level, scale, wanted = _level(w)
    w.say(f"That gain must be {wanted}, so")
    top: list[int | str] = ["b_2", 0, "b_0"] if notch else ["b_1", 0]
    if notch:
        w.give("b_2", float(level))
    line(w, "b_0 = b_2*a_0" if notch else f"b_1 = {scale}a_1")
    w.result(*(c for c in top if isinstance(c, str)))
    zeros = [1j * centre, -1j * centre] if notch else [0j]
    result = Filter(Zpk(zeros, poles, Gain().times([level if notch else w["b_1"]])), axis)
    w.step("The answer", answer=True)
    return result, (top, bottom)


def _digital(w: Draft, axis: FrequencyAxis, notch: bool, by: str) -> tuple[Filter, Fraction]:
    w.step("The zeros")
    top: list[int | str] = [1, 0, -1]
    if notch:
        w.say(
            r"""A zero on the unit circle makes the gain zero at its angle. Put one at
            $e^{j\theta_{0}}$, and one at its conjugate so that the coefficients are real. Their
            factors multiply to $1 + B_{1}\,z^{-1} + z^{-2}$."""
        )
        line(w, "z_1 = exp(j*theta_0)")
        top = [1, coefficient(w, "B_1", ["exp(j*theta_0)"], "-2*cos(theta_0)"), 1]
    else:
        w.say(
            """Put zeros at $z = 1$ and $z = -1$, so that the gain is zero at DC and at the Nyquist
            frequency. Their factors $1 - z^{-1}$ and $1 + z^{-1}$ multiply to"""
        )
    show(w, "B(z)", [(top, [1])])
    w.result()

    w.step("The poles")
    w.say(
        (
            r"""Put the poles at the same angles as the zeros, just inside the unit circle. Far from
            $\theta_{0}$, each pole then nearly cancels its zero, and the gain is almost flat."""
            if notch
            else r"""A pole just inside the unit circle makes a peak near its angle, so put the
            poles at the angles $\pm\theta_{0}$."""
        )
        + r""" At the radius $r$, a pole is $1 - r$ from the circle. About $1 - r$ to either side
        along the circle, that distance is $\sqrt{2}$ times as great, which makes a difference of
        3 dB. So the bandwidth is about $2(1 - r)$."""
    )
    if not by:
        w.say(
            """No bandwidth is given, so the radius is ours to choose. Nearer to 1, the filter is
            sharper, but takes longer to settle. A usual choice is"""
        )
        w.give("r", USUAL_RADIUS)
    elif by != "radius":
        w.work("r = 1 - Delta_theta/2")
    line(w, "p_1 = r*exp(j*theta_0)")
    w.say(r"This pole and its conjugate give the denominator $1 + a_{1}\,z^{-1} + a_{2}\,z^{-2}$.")
    middle = coefficient(w, "a_1", ["p_1"], "-2*r*cos(theta_0)")
    w.work("a_2 = r**2")
    w.result("r", "p_1")
    bottom: list[int | str] = [1, middle, "a_2"]

    w.step("The gain constant")
    r, theta = w["r"], w["theta_0"]
    turn = cmath.exp(1j * theta)
    level, scale, wanted = _level(w)
    if notch:
        w.say(f"Multiply by the constant $G$ that makes the gain {wanted} at DC, where $z = 1$.")
        exact = r + ((1 - r) / (2 * math.sin(theta / 2))) ** 2  # the same, and nothing cancels
        line(w, f"G = {scale}({summed(bottom)})/({summed(top)})", level * exact)
    else:
        w.say(
            rf"""Multiply by the constant $G$ that makes the gain {wanted} at $<theta_0>$. Without
            it, the gain is the product of the distances from $e^{{j<theta_0>}}$ to the two zeros,
            over that of the distances to the two poles."""
        )
        right = "(1 - r)*sqrt(1 - 2*r*cos(2*theta_0) + r**2)/(2*sin(theta_0))"
        line(w, f"G = {scale}{right}", level * (1 - r) * abs(turn - r / turn) / (2 * turn.imag))
    w.result("G")
    zeros = [turn, turn.conjugate()] if notch else [1 + 0j, -1 + 0j]
    result = Filter(Zpk(zeros, [r * turn, r * turn.conjugate()], Gain().times([w["G"]])), axis)

    w.step("The answer", answer=True)
    w.say("Multiply the numerator by $G$.")
    return result, (expanded(w, "b", [[["G"], top]]), bottom)


def _achieved(response: Response, notch: bool) -> None:
    w, h = response.w, response.h
    w.step("The bandwidth that is achieved")
    w.say("The rule for $r$ is an approximation, so find the true half-power frequencies.")
    if notch:
        w.say("They are measured from the gain at DC.")
        w.work(f"H_c = {'H_0' if 'H_0' in w else 1}/sqrt(2)")
    else:
        w.say(r"With these zeros the peak has a closed form. It is not exactly at $\theta_{0}$.")
        w.work("theta_max = acos(2*r*cos(theta_0)/(1 + r**2)) # rad/sample")
        response.in_hertz("max")
        w.work("H_max = 2*G/(1 - r**2) \n H_c = H_max/sqrt(2)")
    tags = response.where("H_c", "c")
    if len(tags) != 2:
        w.say("The notch is so wide that the gain does not rise to this value again above it.")
        w.result()
        return
    response.bandwidth(*tags)
    if "Delta_theta" not in w:
        return
    error = 100 * (w["B"] * h.axis.radians / w["Delta_theta"] - 1)
    size = rf"${abs(error):.1f}\%$ {'wider' if error > 0 else 'narrower'} than"
    close = r"within $0.1\%$ of"
    w.say(f"That is {size if abs(error) >= 0.1 else close} the bandwidth that was asked for.")
