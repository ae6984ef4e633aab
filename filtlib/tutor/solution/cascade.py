"""The finished filter: its sections and its gain."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...filter import Filter
from ...numerics.polynomials import multiply_out
from ...numerics.roots import Gain, Zpk
from ...numerics.sections import Section, monic
from ...typeset.digits import DIGITS
from ...typeset.expression import Values
from ...typeset.transfer import expanded_latex
from ..working.algebra import Fraction, in_numbers, named_in
from ..working.writing import show
from . import prototype
from .design import DesignDraft

LONGEST = 8  # the highest order that is also multiplied out
ANALOG = {f"{x}{k}_i": rf"\tilde{{{x}}}_{{{k},#}}" for x, k in ("a0", "a1", "b0")}


class Stage(NamedTuple):
    """A section, with its coefficients as whole numbers or as names such as ``a1_i``."""

    section: Section
    top: tuple[int | str, ...]
    bottom: tuple[int | str, ...]

    @property
    def digital(self) -> bool:
        """Whether it is in z, even if `section` is the analog one that it came from."""
        return "a0_i" not in self.bottom

    def sizes(self, x: str) -> tuple[str, str]:
        """Return formulas for the squared magnitudes of both halves at the frequency `x`."""
        if self.digital:
            top = {
                (1, "b1_i", 1): f"(b1_i + 2*cos({x}))**2",
                (1, 2, 1): f"(2*cos({x}/2))**4",
                (1, -2, 1): f"(2*sin({x}/2))**4",
                (1, 0, -1): f"(2*sin({x}))**2",
                (1, 1): f"(2*cos({x}/2))**2",
                (1, -1): f"(2*sin({x}/2))**2",
            }
            second = f"(a1_i + (1 + a2_i)*cos({x}))**2 + ((1 - a2_i)*sin({x}))**2"
            first = f"1 + a1_i**2 + 2*a1_i*cos({x})"
        else:
            top = {(1, 0, "b0_i"): f"(b0_i - {x}**2)**2", (1, 0, 0): f"{x}**4", (1, 0): f"{x}**2"}
            second, first = f"(a0_i - {x}**2)**2 + (a1_i*{x})**2", f"a0_i**2 + {x}**2"
        above, below = top.get(self.top, "1"), second if self.section.order == 2 else first
        square = "omega_0**2", "omega_0_squared"
        return above.replace(*square), below.replace(*square)


def placeholders(w: DesignDraft) -> dict[str, str]:
    """Return symbols for "this row's pole" and "this row's zero", marked as they are in a plot."""
    pole, zero = (w.symbols[kind].partition("_")[0] for kind in ("pole", "zero"))
    pole += r"_{\times}"
    return {"pole": pole, "other": pole + "'", "zero": zero + r"_{\circ}"}


def _nearest(w: DesignDraft, names: list[str], root: complex) -> str:
    return min(names, key=lambda n: min(abs(w[n] - root), abs(w[n] - root.conjugate())))


def sections(w: DesignDraft, result: Filter) -> list[Stage]:
    """Multiply the roots into the sections of `result`."""
    w.symbols |= placeholders(w)
    digital, stages = result.digital, []
    rows: dict[int, dict[str, str]] = {}
    standing: dict[int, dict[str, str]] = {}
    last = "a2_i" if digital else "a0_i"
    for i, section in enumerate(result.sections, 1):
        standing[i] = {"pole": _nearest(w, w.poles, section.poles[0])}
        if section.order == 1:
            rows[i] = {"a1_i" if digital else "a0_i": "-pole"}
        elif section.poles[0].imag:
            rows[i] = {"a1_i": "-2*re(pole)", last: "abs(pole)**2"}
        else:
            standing[i]["other"] = _nearest(w, w.poles, section.poles[1])
            rows[i] = {"a1_i": "-(pole + other)", last: "pole*other"}
        bottom: tuple[int | str, ...] = (1, *rows[i])
        w.known |= {f"{n[:-1]}{i}": a for n, a in zip(rows[i], section.a[1:], strict=True)}
        top: tuple[int | str, ...]
        if section.zeros and section.zeros[0].imag:
            standing[i]["zero"] = _nearest(w, w.zeros, section.zeros[0])
            rows[i] |= {"b1_i": "-2*re(zero)"} if digital else {"b0_i": "abs(zero)**2"}
            top = (1, "b1_i", 1) if digital else (1, 0, "b0_i")
        else:
            top = tuple(round(c) for c in monic(section.zeros))
        if section.order == 2 and not w.digital:
            rows[i]["Q_i"], w.known[f"Q_{i}"] = "sqrt(a0_i)/a1_i", section.q
        stages.append(Stage(section, top, bottom))
    if digital:
        w.places |= dict.fromkeys(["a1_i", "a2_i", "b1_i"], DIGITS)
    w.say(_introduction(w, stages))
    w.each(rows, standing)
    return stages


def _introduction(w: DesignDraft, stages: list[Stage]) -> str:
    second, first, notch = (
        (
            r"1 + <a1_i>\,z^{-1} + <a2_i>\,z^{-2}",
            r"1 + <a1_1>\,z^{-1}",
            r"1 + <b1_i>\,z^{-1} + z^{-2}",
        )
        if stages[0].digital
        else (r"s^{2} + <a1_i>\,s + <a0_i>", "s + <a0_1>", "s^{2} + <b0_i>")
    )
    if w.filter.order == 1:
        return f"The one pole gives the denominator ${first}$."
    text = f"""A filter is built as a cascade of sections with real coefficients. A pole $<pole>$
        and its conjugate multiply to a denominator ${second}$."""
    if stages[0].section.order == 1:
        text += f" The real pole gives ${first}$."
    if any(stage.section.order == 2 and not stage.section.poles[0].imag for stage in stages):
        text += " The band is so wide that two poles are real, and they share a section."
    if w.zeros:
        text += f""" A zero $<zero>$ and its conjugate give a numerator ${notch}$, which goes with
            the nearest poles."""
    if len(stages) > 1:
        text += " The sections are numbered by increasing quality factor $Q$."
    return text


def _unit_gain(w: DesignDraft, stage: Stage) -> str:
    """Return the formula for the factor that gives a section the gain 1 in mid-passband."""
    if w.band == "bandpass":
        top, _ = stage.sizes("theta_0" if stage.digital else "omega_0")
        return f"sqrt(D_i/{top})"
    if not stage.digital:
        return "1" if w.band == "highpass" else "a0_i/b0_i" if "b0_i" in stage.top else "a0_i"
    sign = "-" if w.band == "highpass" else "+"
    if stage.section.order == 1:
        return f"(1 {sign} a1_i)/2"
    return f"(1 {sign} a1_i + a2_i)/" + (f"(2 {sign} b1_i)" if "b1_i" in stage.top else "4")


def middle(w: DesignDraft, digital: bool) -> str:
    """Say where the middle of the passband is."""
    if w.band == "highpass":
        return "at the Nyquist frequency ($z = -1$)" if digital else "at infinite frequency"
    if w.band == "bandpass":
        return "at the centre of the band"
    return "at zero frequency" + " ($z = 1$)" * digital


def passband_level(w: DesignDraft, where: str) -> list[str]:
    """Return the names of the factors of the gain in the middle of the passband."""
    level = prototype.middle_gain(w, where)
    if w.peak_db:
        w.work("# The peaks may rise above 0 dB, so multiply by \n H_peak = 10**(R_peak/20)")
    return level + ["H_peak"] * bool(w.peak_db)


def gain(w: DesignDraft, stages: list[Stage]) -> list[str]:
    """Find the gain constant and write the answer. Return the names of the constant's factors."""
    w.step("The gain, and the answer", answer=True)
    digital, result = w.digital, w.filter
    where = middle(w, digital)
    level = passband_level(w, where)
    factors = list(level)
    if w.band == "highpass" and not digital:
        w.say("Each section tends to 1 there as it stands, so no other factor is needed.")
    elif "g_1" in w:
        w.say("Each section has a gain of 1 there, with its factor $<g_i>$.")
        factors += [f"g_{i}" for i in range(1, len(stages) + 1)]
    else:
        w.known |= {f"g_{i}": stage.section.gain for i, stage in enumerate(stages, 1)}
        # The design gives its first section the whole level.
        w.known["g_1"] /= math.prod(w[name] for name in level) / 10 ** (w.lift_db / 20)
        factors += section_gains(w, stages)
    log = result.factors.gain.log
    if len(factors) > 1 and abs(log) < 690:
        w.known["gain"] = result.gain * 10 ** (w.lift_db / 20)
        short = r"\,".join(map(w.symbol, level)) + rf"\prod_{{i=1}}^{{{len(stages)}}} g_{{i}}"
        w.say("The gain constant is the product of these factors.")
        w.work("gain = " + "*".join(factors), formula=short if len(stages) > 3 else None)
        factors = ["gain"]
    elif len(factors) > 1:
        w.say(
            f"""Their product is about $10^{{{log / math.log(10):.0f}}}$, more than a computer's
            numbers can hold, so we leave it in factors."""
        )
    w.say("The transfer function is")
    variable = "z" if digital else "s"
    numbered = coefficients(stages)
    show(w, f"H({variable})", numbered, gain=factors)
    w.result()
    agree(w, numbered, factors)
    if len(stages) > 1:
        _multiplied_out(w, variable)
    if w.lift_db:
        w.say(
            f"""This is the form of {w.text.name or "your course"}, with a gain of 1 {where}.
            **It peaks at +{w.lift_db:.4g} dB.** To put the peaks at 0 dB, divide it by
            $<H_peak> = <=H_peak>$."""
        )
    return factors


def as_printed(
    w: DesignDraft, fractions: Sequence[Fraction], gain: Sequence[str], typed: Values
) -> Filter:
    """Return the filter that the printed numbers give, lowered if it is in the text's form."""
    tops, bottoms = ([in_numbers(f[side], typed) for f in fractions] for side in (0, 1))
    zeros, poles = ([complex(r) for c in side for r in np.roots(c)] for side in (tops, bottoms))
    if w.digital:  # a pure delay is lost, but that leaves the gain alone
        zeros += [0j] * (len(poles) - len(zeros))
    leading = [next(c for c in top if c) for top in tops]
    constant = Gain().times(in_numbers(gain, typed) + leading)
    return Filter(Zpk(zeros, poles, constant).raised(-w.lift_db), w.axis)


def agree(w: DesignDraft, fractions: Sequence[Fraction], gain: Sequence[str] = ()) -> None:
    """Give the coefficients the digits with which the printed filter can stand for the design."""
    w.require(
        [*gain, *named_in(fractions)], lambda typed: w.agrees(as_printed(w, fractions, gain, typed))
    )


def coefficients(stages: list[Stage]) -> list[tuple[list[int | str], list[int | str]]]:
    """Return each section's numerator and denominator, with its number in the names."""

    def numbered(half: tuple[int | str, ...], i: int) -> list[int | str]:
        return [f"{c[:-1]}{i}" if isinstance(c, str) else c for c in half]

    return [(numbered(s.top, i), numbered(s.bottom, i)) for i, s in enumerate(stages, 1)]


def section_gains(w: DesignDraft, stages: list[Stage]) -> list[str]:
    """Find the factor that gives each section a gain of 1 in the middle of the passband."""
    rows = {i: {"g_i": _unit_gain(w, stage)} for i, stage in enumerate(stages, 1)}
    text = "Give each section the factor $<g_i>$ that makes its own gain 1 there: its denominator"
    text += " over its numerator"
    if w.band == "bandpass":
        centre = "theta_0" if stages[0].digital else "omega_0"
        if stages[0].digital:
            w.say("In the $z$-plane, that is at the angle")
            w.work("theta_0 = " + ("acos(alpha)" if w.by_allpass else "2*atan(omega_0/c)"))
        rows = {i: {"D_i": stages[i - 1].sizes(centre)[1], **row} for i, row in rows.items()}
        text += ", in magnitude. Here $<D_i>$ is the squared magnitude of the denominator"
    w.say(text + ".")
    w.each(rows)
    return [f"g_{i}" for i in rows]


def analog_sections(w: DesignDraft) -> list[Stage]:
    """Write the analog filter as sections, each with a gain of 1 in the middle of the passband."""
    w.symbols |= ANALOG | {"g_i": r"\tilde{g}_{#}"}
    stages = sections(w, w.analog)
    if w.band != "highpass":
        w.say(f"The middle of the passband is {middle(w, False)}.")
        section_gains(w, stages)
    return stages


def forget_analog(w: DesignDraft) -> None:
    """Free the names and the symbols for the digital coefficients."""
    for name in (*ANALOG, "g_i", "A"):
        w.symbols.pop(name, None)
    w.known.clear()


def _multiplied_out(w: DesignDraft, variable: str) -> None:
    """Add the two polynomials, with the digits that keep the response, if that is sensible."""
    result = w.filter
    if result.order <= LONGEST and abs(result.factors.gain.log) < 690:
        b, a = multiply_out(result.factors, result.digital)
        f = np.array([edge.given for edge in w.edges + w.asked])
        f = f[result.gain_db(f) > -200]  # an edge may be on a notch
        f = np.concatenate([f, result.frequencies_at(w.ripple_db / 2)])
        lift = 10 ** (w.lift_db / 20)
        for digits in range(DIGITS, 11):
            top, bottom = (np.array([float(f"{c:.{digits}g}") for c in p]) for p in (b * lift, a))
            printed = Filter.from_polynomials(top / lift, bottom, unit=w.axis.unit, fs=w.axis.fs)
            with np.errstate(all="ignore"):
                near = np.abs(printed.gain_db(f) - result.gain_db(f)).max() < 0.004
            if near and w.agrees(printed):
                w.say("Multiplied out, that is")
                halves = expanded_latex(b * lift, a, result.digital, variable, digits)
                w.state(f"<H>({variable})", *halves)
                return
    w.say(
        """Leave it in sections. Multiplied out, it would be long, and rounding the coefficients
        would move the poles far more."""
    )
