"""The tolerances, the order that they call for, and the margin that rounding it up gives."""

import math
import re

from ...typeset.expression import parse
from ...typeset.writer import Writer
from . import elliptic, trial
from .design import TOLERANCES, SpecDraft

CHARACTERISTIC = {
    "butterworth": "<Omega_s>^{<N>}",
    "chebyshev": r"T_{<N>}(<Omega_s>) = \cosh(<N>\cosh^{-1}<Omega_s>)",
}


def tolerances(w: SpecDraft) -> None:
    """Turn decibels into the numbers that the formulas take."""
    w.step("The tolerances")
    if w.peak_db:
        w.work(
            """# The prototype's gain peaks at 0 dB, so measure both limits from the peak.
            R_p_prime = R_p + R_peak # dB
            R_s_prime = R_s + R_peak # dB"""
        )
        w.rename(R_p="R_p_prime", R_s="R_s_prime")
    script = w.text.formula("tolerances")
    if "floor" in w and not w.peak_db:  # start from the gains as they are given
        script = re.sub(r"(floor|delta_s) = \S+", "", script)
        script = script.replace("10**(R_p/10)", "1/floor**2").replace(
            "10**(R_s/10)", "1/delta_s**2"
        )
    w.work(script)
    w.result(*(name for name in TOLERANCES if name in w))


def order(w: SpecDraft) -> None:
    """Find the order that is needed."""
    w.step("The order")
    design = w.design
    if w.family == "elliptic":
        elliptic.order(w)
    elif w.classical:
        kind = w.family.rstrip("12")
        ratio = Writer(w.symbol, flat=True)(parse(w.text.formula("ratio")))
        w.say(
            f"""The attenuation is set by the *characteristic function*. From the passband edge to
            the stopband edge it must grow by the factor ${ratio}$. At order $<N>$ it grows by
            ${CHARACTERISTIC[kind]}$"""
            + (", in type II just as in type I" if w.family == "chebyshev2" else "")
            + ". Set the two equal, and solve for the order."
        )
        first, _, last = w.text.formula(f"{kind} order").rpartition("\n")
        w.work(first)
        w.work(last, halves=True)
    else:
        trial.order(w)
    if w.short or design.order > w.least:
        verdict = "not enough" if w.short else "more than is needed"
        w.say(f"{w.needed} We are told to use order {design.order}, which is {verdict}.")
        w.give("N", design.order)
    elif not w.classical:
        w.say("Take the first order that gives at least $<=R_s>$ dB.")
        w.give("N", design.order)
    else:
        w.say(
            "That is a whole number already."
            if _exact(w)
            else "The order must be a whole number, and a lower one would not meet the "
            "specification. So round **up**, however small the fraction."
        )
        w.work("N = ceil(N_exact)")
    w.result("N")
    if w.two_sided:
        w.say(f"That is the prototype's order. The {w.band} will have twice as many poles.")


def _exact(w: SpecDraft) -> bool:
    return math.isclose(w.order, w.design.exact_order, rel_tol=1e-10)


def margin(w: SpecDraft) -> None:
    """Use the design margin that the whole order gives."""
    choice, short = w.design.slack, w.short
    w.step("What is not met" if short else "The design margin")
    kept, freed = {
        "attenuation": ("both edges and the passband attenuation", "the stopband attenuation"),
        "ripple": ("both edges and the stopband attenuation", "the passband attenuation"),
        "stopband": ("both attenuations and the passband edge", "the stopband edge"),
        "passband": ("both attenuations and the stopband edge", "the passband edge"),
    }[choice]
    if w.classical and _exact(w):
        opening = f"Nothing was rounded, so there is no design margin. Keep {kept}, and {freed}"
        opening += " is also exactly as asked."
    else:
        opening = f"""Order {w.order} gives {"less" if short else "more"} than was asked, so
            only three of the two edges and two attenuations can be met exactly. We keep {kept},
            and let **{freed}** {"miss its limit" if short else "improve"}. Another choice gives
            other numbers{"" if short else ", and a filter that is equally correct"}."""
    w.say(opening + " A hat marks a value that the filter achieves.")
    if w.text.normalised.get(w.family) == "half power":
        _cut_off(w)
    if choice in ("attenuation", "ripple"):
        _move_an_attenuation(w)
    else:
        _move_an_edge(w)
    w.adopt(*TOLERANCES, "k", "k_1", "q")


def _move_an_attenuation(w: SpecDraft) -> None:
    more = w.design.slack == "attenuation"
    name = "R_s_hat" if more else "R_p_hat"
    script = w.text.formula("more attenuation" if more else "less ripple")
    if w.family == "elliptic":
        elliptic.discrimination(w)
    elif w.classical:
        w.say("At this order, the characteristic function at the stopband edge is")
        w.work("F = Omega_s**N" if w.family == "butterworth" else "F = cosh(N*acosh(Omega_s))")
    else:
        trial.solved(w, name, "dB")
    if name not in w:
        if not more and w.ripple_db < 1e-6:
            w.say(r"The value is too small for a calculator, so use $\ln(1 + x) \approx x$.")
            script = re.sub(r"10\*log10\(1 \+ (.+)\)", r"10*\1/ln(10)", script)
        w.work(script)
    w.result(name)
    if more:
        w.say("So the stopband attenuation is at least $<=R_s_hat>$ dB; $<=R_s>$ dB was asked for.")
        if w.family == "butterworth":
            w.work(w.text.formula("after butterworth attenuation"))
    else:
        w.say("So the passband attenuation is at most $<=R_p_hat>$ dB; $<=R_p>$ dB was allowed.")


def _move_an_edge(w: SpecDraft) -> None:
    stop = w.design.slack == "stopband"
    name, ratio = "Omega_s_hat" if stop else "rho", w.text.formula("ratio")
    if w.family == "elliptic":
        elliptic.selectivity(w, name, "_hat")
    elif w.classical:
        w.say("Put this order into the order formula, and solve for the ratio of the edges.")
        flat = w.family == "butterworth"
        w.work(f"{name} = " + (f"({ratio})**(1/N)" if flat else f"cosh(acosh({ratio})/N)"))
    else:
        trial.solved(w, name)
    if stop:
        w.say("So the prototype's stopband starts at $<=Omega_s_hat>$, and not at $<=Omega_s>$.")
    else:
        w.say("The stopband is still to start at $<Omega_s>$, so the passband ends not at 1 but at")
        w.work("Omega_p_hat = Omega_s/rho")
        if w.family not in w.text.normalised:
            w.say(
                """We write the prototype with its edges at 1 and $<rho>$, and scale its frequencies
                by this factor afterwards."""
            )
            w.scale = "Omega_p_hat"
    w.result("Omega_s_hat" if stop else "Omega_p_hat")
    if not w.two_sided and not w.digital:
        tag, given = "s" if stop else "p", "f" if w.axis.unit == "Hz" else "omega"
        w.say(f"In the finished filter, that puts the {w.design.slack} edge at")
        sign = "*" if w.band == "lowpass" else "/"
        w.work(f"{given}_{tag}_hat = {given}_p{sign}Omega_{tag}_hat # {w.axis.unit}")
    w.rename(ratio=name)


def _cut_off(w: SpecDraft) -> None:
    """Give both half-power frequencies of a Butterworth filter."""
    lowpass = w.band == "lowpass"
    name, unit = ("omega_c", "# rad/s") if lowpass else ("Omega_c", "")
    passband, stopband = (w.text.formula(f"{band}band square") for band in ("pass", "stop"))
    ways = {
        "passband": f"{'omega_p' if lowpass else 1}/({passband})**(1/(2*N))",
        "stopband": f"{'omega_s' if lowpass else 'Omega_s'}/({stopband})**(1/(2*N))",
    }
    exact = "passband" if w.design.slack in ("attenuation", "stopband") else "stopband"
    w.known[name] = abs(w.prototype.poles[0]) * (w.design.mapping.width if lowpass else 1)
    w.say(
        f"""In a Butterworth filter the choice is that of the half-power frequency. Ours meets the
        {exact} edge exactly:"""
    )
    w.work(f"{name} = {ways.pop(exact)} {unit}")
    other, way = ways.popitem()
    w.say(f"The other, which we do not use, would meet the {other} edge exactly:")
    w.work(f"{name}_prime = {way} {unit}")


def normalise(w: SpecDraft) -> float:
    """Choose the frequency that the written prototype has at 1, and return it in the design's."""
    design, at_one = w.design, w.text.normalised.get(w.family)
    if at_one == "half power" and w.band == "lowpass":
        w.at_one, w.scale = at_one, "omega_c"
        return float(abs(w.prototype.poles[0]))
    if at_one == "stopband":
        w.at_one, w.scale = at_one, "Omega_s_hat" if design.slack == "stopband" else "Omega_s"
        return math.exp(w.shape.log_omega_s) * design.stretch
    return 1.0 if at_one else design.stretch
