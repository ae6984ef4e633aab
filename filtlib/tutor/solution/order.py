"""The tolerances, the order that they call for, and what becomes of rounding it up."""

import math
import re

from . import elliptic
from .working import TOLERANCES, Working

CHARACTERISTIC = {
    "butterworth": "<Omega_s>^{<N>}",
    "chebyshev": r"T_{<N>}(<Omega_s>) = \cosh(<N>\cosh^{-1}<Omega_s>)",
}


def tolerances(w: Working) -> None:
    """Turn decibels into the numbers that the formulas take."""
    w.step("The tolerances")
    w.say(
        {
            "ch7": r"""Write the limits as gains: at least $<floor>$ in the passband, and at most
                $<delta_s>$ in the stopband. The squared gain will have the form $1/(1 + G)$, so
                $G$ may reach $<G_p>$ in the passband, and must exceed $<G_s>$ in the stopband.""",
            "iir": r"""The squared gain must stay above $1/(1 + <eps2>)$ in the passband, and below
                $1/<A2>$ in the stopband. Squared gains are powers, so the decibels are divided by
                10.""",
        }.get(
            w.text.key or "",
            r"""The loss has the form $10\log_{10}(1 + x^{2})$ dB, where $x$ is small in the
            passband and large in the stopband. Solve for $x$ at each limit: it may reach $<eps>$
            in the passband, and must exceed $<eps_s>$ in the stopband.""",
        )
    )
    w.work(w.text.tolerances)


def order(w: Working) -> None:
    """Find the order as a fraction, and round it up."""
    w.step("The order")
    design, ratio = w.design, _ratio(w)
    if w.family == "elliptic":
        elliptic.order(w)
    else:
        kind = w.family.rstrip("12")
        w.say(
            f"""The loss is governed by the *characteristic function*. To get from one tolerance to
            the other, it must grow between the edges by the factor ${ratio}$. At order $<N>$ it
            grows by ${CHARACTERISTIC[kind]}$"""
            + (", in type II just as in type I" if w.family == "chebyshev2" else "")
            + ". Set the two equal, and solve for the order."
        )
        first, _, last = w.text.order[kind].rpartition("\n")
        w.work(first)
        w.work(last, halves=True)
    needed = math.ceil(design.exact_order * (1 - 1e-10))
    if w.forced and design.order != needed:
        verdict = "too low: something must fall short" if _short(w) else "more than is needed"
        w.say(f"Order {needed} would do. We are told to use {design.order}, which is {verdict}.")
        w.work(f"N = {design.order}")
    else:
        w.say(
            "That is a whole number already."
            if _exact(w)
            else "An order is a whole number, and any less would fall short. So round **up**, "
            "however small the fraction."
        )
        w.work("N = ceil(N_exact)")
    if w.two_sided:
        w.say(f"That is the prototype's order. The {w.band} will have twice as many poles.")


def _ratio(w: Working) -> str:
    return {
        "ch7": r"\sqrt{<G_s>/<G_p>}",
        "ch8": "1/<k_1> = <eps_s>/<eps>",
        "iir": r"\sqrt{(<A2> - 1)/<eps2>}",
    }.get(w.text.key or "", "<eps_s>/<eps>")


def _exact(w: Working) -> bool:
    return math.isclose(w.design.order, w.design.exact_order, rel_tol=1e-10)


def _short(w: Working) -> bool:
    return w.design.order < w.design.exact_order and not _exact(w)


def slack(w: Working) -> None:
    """Spend what the whole order has to spare."""
    choice, short = w.design.slack, _short(w)
    w.step("What falls short" if short else "Where the slack goes")
    kept, freed = {
        "attenuation": ("both edges and the passband loss", "the stopband loss"),
        "ripple": ("both edges and the stopband loss", "the passband loss"),
        "stopband": ("both losses and the passband edge", "the stopband edge"),
        "passband": ("both losses and the stopband edge", "the passband edge"),
    }[choice]
    if _exact(w):
        opening = f"Nothing was rounded, so there is nothing to spare. Keep {kept}, and {freed}"
        opening += " comes out just as asked."
    else:
        opening = f"""Order {w.design.order} does {"less" if short else "more"} than was asked, so
            of the two edges and two losses only three can be met exactly. We keep {kept}, and let
            **{freed}** {"fall short" if short else "improve"} (`slack="{choice}"`). Another choice
            gives other numbers{"" if short else ", and a filter that is just as right"}."""
    w.say(opening + " A hat marks a value as it is achieved.")
    if w.family == "butterworth" and w.text.key == "ch7":
        _cut_off(w)
    if choice in ("attenuation", "ripple"):
        _move_a_loss(w)
    else:
        _move_an_edge(w)
    w.adopt(*TOLERANCES, "k", "k_1", "q")


def _move_a_loss(w: Working) -> None:
    if w.family == "elliptic":
        elliptic.discrimination(w)
    else:
        w.say("With the whole order, the characteristic function grows between the edges by")
        w.work("F = Omega_s**N" if w.family == "butterworth" else "F = cosh(N*acosh(Omega_s))")
    more = w.design.slack == "attenuation"
    script = w.text.more_attenuation if more else w.text.less_ripple
    if not more and w.design.ripple_db < 1e-6:
        w.say(r"The loss is too small for a calculator's logarithm, so take $\ln(1 + x)$ as $x$.")
        script = re.sub(r"10\*log10\(1 \+ (.+)\)", r"10*\1/ln(10)", script)
    w.work(script)
    if more:
        w.say("So the stopband loses at least $<=R_s_hat>$ dB, where $<=R_s>$ dB was asked.")
    else:
        w.say("So the passband loses at most $<=R_p_hat>$ dB, where $<=R_p>$ dB was allowed.")
    if w.family == "butterworth" and w.text.key == "ch8" and more:
        w.say("To meet the stopband edge exactly instead, we would have taken")
        w.work("eps_other = eps_s/F")


def _move_an_edge(w: Working) -> None:
    stop = w.design.slack == "stopband"
    name, ratio = "Omega_s_hat" if stop else "rho", w.text.ratio
    if w.family == "elliptic":
        elliptic.selectivity(w, name)
    else:
        w.say("Solve the order formula, with the whole order in it, for the ratio of the edges.")
        flat = w.family == "butterworth"
        w.work(f"{name} = " + (f"({ratio})**(1/N)" if flat else f"cosh(acosh({ratio})/N)"))
    if stop:
        w.say("So the prototype's stopband starts at $<=Omega_s_hat>$, and not at $<=Omega_s>$.")
    else:
        w.say("The stopband is still to start at $<Omega_s>$, so the passband ends not at 1 but at")
        w.work("Omega_p_hat = Omega_s/rho")
        if not (w.family in ("butterworth", "chebyshev2") and w.text.key == "ch7"):
            w.say(
                """We write the prototype with its edges at 1 and $<rho>$, and stretch it by this
                factor afterwards."""
            )
            w.scale = "Omega_p_hat"
    if not w.two_sided and not w.spec.digital:
        tag, given = "s" if stop else "p", "f" if w.spec.unit == "Hz" else "omega"
        w.symbols[f"f_{tag}_hat"] = rf"\hat{{f}}_{{{tag}}}"
        w.say(f"In the finished filter, that puts the {w.design.slack} edge at")
        sign = "*" if w.band == "lowpass" else "/"
        w.work(f"{given}_{tag}_hat = {given}_p{sign}Omega_{tag}_hat # {w.spec.unit}")
    w.rename(ratio=name)


def _cut_off(w: Working) -> None:
    """Give both half-power frequencies of a Butterworth filter, as chapter 7 does."""
    lowpass = w.band == "lowpass"
    name, unit = ("omega_c", "# rad/s") if lowpass else ("Omega_c", "")
    ways = {
        "passband": f"{'omega_p' if lowpass else 1}/G_p**(1/(2*N))",
        "stopband": f"{'omega_s' if lowpass else 'Omega_s'}/G_s**(1/(2*N))",
    }
    exact = "passband" if w.design.slack in ("attenuation", "stopband") else "stopband"
    w.known[name] = abs(w.design.prototype.poles[0]) * (w.design.mapping.width if lowpass else 1)
    w.say(
        f"""In a Butterworth filter the choice is that of the half-power frequency. Ours meets the
        {exact} edge exactly:"""
    )
    w.work(f"{name} = {ways.pop(exact)} {unit}")
    other, way = ways.popitem()
    w.say(f"The other, which we do not use, would meet the {other} edge exactly:")
    w.work(f"{name}_other = {way} {unit}")
