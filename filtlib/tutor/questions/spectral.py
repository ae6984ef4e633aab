"""A digital lowpass H(z) is given: change its band, by putting an allpass function for 1/Z."""

import math

from ...errors import SpecError
from ...filter import Filter
from ...transforms.steps import allpass
from ...typeset.draft import Draft
from ...units import FrequencyAxis, real_number
from ..notation import SPECTRAL
from ..solution.document import Solution, finished
from ..working.algebra import coefficient, negated
from ..working.frequencies import give_in_radians, magnitude
from ..working.substituting import Rule, worked
from ..working.writing import answer, difference_equation
from . import given as question
from .outline import HALF_POWER, Outline


def change_band(
    given: question.Given, band: str, limits: tuple[float, ...], axis: FrequencyAxis, edge: object
) -> Solution:
    """Return the worked move of what `given` does at `edge`, or else at half power, to `limits`."""
    if given.advance:
        raise SpecError(
            "This H(z) has more zeros than poles, so it is not causal. Multiply it by "
            f"z^-{given.advance} first."
        )
    h = Filter(given.filter.factors, axis)
    outline = Outline.of(h)
    old = _half_power(h, outline) if edge is None else real_number("edge", edge)
    result = allpass(h, old, limits, band=band)
    w = Draft(SPECTRAL)
    w.step("What is given")
    w.say(f"Turn this digital lowpass filter into a {band} filter. We call its variable $Z$.")
    parts = question.state(w, given, "H_LP(Z)", question.stays_whole(given, result))
    question.expect_lowpass(w, outline.kind, band)

    w.step("The edges")
    if axis.fs:
        w.give("f_samp", axis.fs, "Hz")
    w.say(
        "The passband edge of the given filter is"
        if edge is not None
        else """The edge of the given filter is not stated, so take its half-power frequency. Found
        numerically, that is"""
    )
    give_in_radians(w, axis, "p", old)
    w.say("The edges of the new band are" if limits[1:] else "The new edge is")
    tags = ("1", "2") if limits[1:] else ("c",)
    for tag, f in zip(tags, limits, strict=True):
        give_in_radians(w, axis, tag, f)
    w.result("theta_p", *(f"theta_{tag}" for tag in tags))

    w.step("The substitution")
    w.say(
        """Replace $Z^{-1}$ by an allpass function of $z^{-1}$. It maps the unit circle to itself,
        so the gains stay the same and only their frequencies move. A stable filter stays stable."""
    )
    rule = _rule(w, band)
    w.say(f"For a {band} filter, the substitution is")
    w.substitute(f"Z**-1 = {rule.ratio}")
    w.result()

    fractions = worked(w, [(top[::-1], bottom[::-1]) for top, bottom in parts], rule)
    answer(w, fractions, result)
    if 1e-4 < (level := magnitude(h, old)) < 1e4:
        w.say(
            f"""Its gain at {"each" if limits[1:] else "the"} new edge is that of the given filter
            at $<theta_p>$, which is {level:.4g}."""
        )
    difference_equation(w, fractions)
    return finished(f"From a digital lowpass filter to a {band} filter", w, result)


def _half_power(h: Filter, outline: Outline) -> float:
    level = HALF_POWER * outline.gains.max()
    found = h.frequencies_at(-20 * math.log10(level)).tolist() if math.isfinite(level) else []
    if len(found) != 1:
        raise SpecError(
            "This H(z) does not have just one half-power frequency, so its edge is not known. "
            "Give the edge of its passband."
        )
    return float(found[0])


def _rule(w: Draft, band: str) -> Rule:
    """Work out the allpass function. Its numerator is its denominator backwards, but for a sign."""

    def constant(name: str, formula: str) -> int | str:
        return coefficient(w, name, ["1"], formula)

    below: list[int | str]
    if band == "lowpass":
        w.say(r"The constant $\alpha$ is chosen so that the old edge maps to the new one.")
        alpha = constant("alpha", "sin((theta_p - theta_c)/2)/sin((theta_p + theta_c)/2)")
        below = [1, negated(alpha)]
    elif band == "highpass":
        w.say(
            r"""A minus sign exchanges DC and the Nyquist frequency. The constant $\alpha$ is chosen
            so that the old edge maps to the new one."""
        )
        below = [1, constant("alpha", "-cos((theta_p + theta_c)/2)/cos((theta_p - theta_c)/2)")]
    else:
        w.say(
            r"""The function is of the second order, so the order of the filter doubles. The
            constant $\alpha$ is the cosine of the centre frequency, and $<k>$ sets the width."""
        )
        alpha = constant("alpha", "cos((theta_2 + theta_1)/2)/cos((theta_2 - theta_1)/2)")
        passes = band == "bandpass"
        w.work(f"k = {'cot' if passes else 'tan'}((theta_2 - theta_1)/2)*tan(theta_p/2)")
        first = constant("e_1", f"2*alpha{'*k' * passes}/(k + 1)") if alpha else 0
        below = [
            1,
            negated(first),
            constant("e_2", "(k - 1)/(k + 1)" if passes else "(1 - k)/(1 + k)"),
        ]
    above = [negated(c) if band in ("highpass", "bandpass") else c for c in reversed(below)]
    return Rule([above], [below], "z")
