"""The prototype's poles and zeros, and its transfer function."""

import math

from ...numerics.roots import expand
from ...typeset.transfer import expanded_latex
from ..working.algebra import Fraction
from ..working.writing import show
from . import elliptic, trial
from .design import DesignDraft, count

ANGLE = "(2*i - 1)*pi/(2*N)"
MIRRORED = r"$<H_S>(<S>)\,<H_S>(-<S>)$"
LONGEST = 8  # past this order the prototype is not written out, unless a text does so


def roots(w: DesignDraft, scale: float = 1.0) -> None:
    """Find the roots of the prototype that has the library's frequency `scale` at 1."""
    order, prototype = w.order, w.prototype
    has_zeros = len(prototype.zeros) > 0
    w.step("The prototype's poles" + " and zeros" * has_zeros)
    w.roots |= {"P_i": prototype.poles / scale, "Z_i": prototype.zeros / scale}
    w.poles = [f"P_{i}" for i in range(1, (order + 1) // 2 + 1)]
    w.zeros = [f"Z_{i}" for i in range(1, order // 2 + 1)] if has_zeros else []
    ways = {"butterworth": _circle, "chebyshev1": _ellipse, "chebyshev2": _inverse}
    (ways | {"elliptic": elliptic.roots}).get(w.family, trial.roots)(w)
    w.result(*w.poles, *w.zeros)
    if order > 1:
        zeros = count(len(prototype.zeros), "finite zero")
        w.say(
            f"""Every complex root comes with its conjugate, which we do not write. That makes
            {count(order, "pole")} and {zeros}."""
        )
    if order <= LONGEST or w.text.name:
        _transfer_function(w)


def _each_pole(w: DesignDraft, pair: dict[str, str], real: dict[str, str]) -> None:
    order = w.order
    rows = dict.fromkeys(range(1, order // 2 + 1), {"phi_i": ANGLE, **pair})
    w.each(rows | ({order // 2 + 1: real} if order % 2 else {}))


def _halves(w: DesignDraft) -> str:
    odd = " The order is odd, so the last pole is real." if w.order % 2 else ""
    return f"""Only those in the left half-plane make a stable filter. We count the upper ones, at
        angles $<phi_i>$ from the imaginary axis.{odd}"""


def _magnitude(w: DesignDraft, term: str, remark: str = "") -> None:
    """State the magnitude response, for a family that has a short formula."""
    w.say(
        rf"""These poles give the magnitude $1/\sqrt{{1 + {term}}}$ at the prototype's frequency
        $<Omega>$, relative to the peak.{remark}"""
    )


def _circle(w: DesignDraft) -> None:
    opening = f"The poles of {MIRRORED} are evenly spaced on a circle, whose radius is the "
    if w.at_one == "half power":
        w.say(opening + "half-power frequency. The normalised filter has that at 1. " + _halves(w))
        _each_pole(w, {"P_i": "-sin(phi_i) + j*cos(phi_i)"}, {"P_i": "-1"})
        _magnitude(w, f"<Omega>^{{{2 * w.order}}}")
        return
    w.say(opening + "half-power frequency $<Omega_c>$. " + _halves(w))
    if "Omega_c" not in w:
        w.work(w.text.formula("butterworth poles"))
    _each_pole(w, {"P_i": "-Omega_c*sin(phi_i) + j*Omega_c*cos(phi_i)"}, {"P_i": "-Omega_c"})
    _magnitude(w, f"(<Omega>/<=Omega_c>)^{{{2 * w.order}}}")


def _ellipse(w: DesignDraft) -> None:
    w.say(
        f"""The poles of {MIRRORED} lie on an ellipse, with the semi-axes $a$ (real) and $b$
        (imaginary). The more ripple is allowed, the narrower it is."""
    )
    w.work(w.text.formula("chebyshev1 poles"))
    w.say(_halves(w))
    _each_pole(w, {"P_i": "-a*sin(phi_i) + j*b*cos(phi_i)"}, {"P_i": "-a"})
    n = w.order
    _magnitude(
        w,
        rf"(<=eps>\,T_{{{n}}}(<Omega>))^{{2}}",
        rf""" The Chebyshev polynomial $T_{{{n}}}(<Omega>)$ is $\cos({n}\cos^{{-1}}<Omega>)$ up to
        1, and $\cosh({n}\cosh^{{-1}}<Omega>)$ above 1.""",
    )


def _inverse(w: DesignDraft) -> None:
    w.say(
        """A type II filter comes from a type I filter by inverting the frequency. So first find the
        poles $<U_i>$ of a type I filter whose ripple is set by the *stopband* attenuation. They lie
        on an ellipse, with the semi-axes $a$ (real) and $b$ (imaginary)."""
    )
    if "A2_hat" in w:
        w.symbols["A"] = r"\hat{A}"
    w.work(w.text.formula("chebyshev2 poles"))
    edge = "1" if w.at_one == "stopband" else "ratio" if "ratio" in w else "Omega_s"
    scaled = "with the stopband edge at 1" if edge == "1" else "times the stopband edge"
    w.say(
        f"""{_halves(w)} Our poles are their reciprocals, {scaled}. The zeros come in the same way
        from the roots of $T_{{<N>}}$, and make notches in the stopband."""
    )
    top = "j" if edge == "1" else f"j*{edge}"
    pair = {"U_i": "-a*sin(phi_i) + j*b*cos(phi_i)", "P_i": f"{edge}/U_i"}
    _each_pole(w, pair | {"Z_i": f"{top}/cos(phi_i)"}, {"U_i": "-a", "P_i": f"{edge}/U_i"})


def _transfer_function(w: DesignDraft) -> None:
    """Multiply the roots into real factors, and find the constant in front."""
    w.step("The prototype's transfer function")
    order = w.order
    pairs = range(1, sum(bool(w[pole].imag) for pole in w.poles) + 1)
    reals = range(len(pairs) + 1, len(w.poles) + 1)
    w.say(
        "The one pole gives the factor $<S> + <B0_1>$."
        if order == 1
        else r"A pole and its conjugate multiply to a real factor $<S>^{2} + <B1_i>\,<S> + <B0_i>$"
        + (", and a pair of zeros to $<S>^{2} + <A0_i>$." if w.zeros else ".")
        + (f" A real pole gives $<S> + <B0_{reals[0]}>$." if reals else "")
    )
    row = {"B1_i": "-2*re(P_i)", "B0_i": "abs(P_i)**2"}
    row |= {"A0_i": "abs(Z_i)**2"} if w.zeros else {}
    w.each(dict.fromkeys(pairs, row) | dict.fromkeys(reals, {"B0_i": "-P_i"}))
    factors = [f"(B0_{i}/A0_{i})" if w.zeros else f"B0_{i}" for i in pairs]
    factors = middle_gain(w, "at zero frequency") + factors + [f"B0_{i}" for i in reals]
    w.say("Put $<S> = 0$ to find the gain constant that gives this.")
    poles, zeros = w.roots["P_i"], w.roots["Z_i"]
    prototype = w.prototype
    stretch = math.log(abs(prototype.poles[0] / poles[0])) * (len(poles) - len(zeros))
    w.known["H_0"] = math.exp(prototype.factors.gain.log - stretch) * 10 ** (w.lift_db / 20)
    w.work("H_0 = " + "*".join(factors))
    sections: list[Fraction] = [
        ([1, 0, f"A0_{i}"] if w.zeros else [1], [1, f"B1_{i}", f"B0_{i}"]) for i in pairs
    ]
    sections += [([1], [1, f"B0_{i}"]) for i in reals]
    show(w, "H_S(S)", sections, gain=["H_0"])
    w.result()
    if 2 < order <= LONGEST:
        top, bottom = w["H_0"] * expand(zeros.tolist()), expand(poles.tolist())
        w.state("", *expanded_latex(top, bottom, False, w.symbol("S"), 5))


def middle_gain(w: DesignDraft, where: str) -> list[str]:
    """Say what the gain must be where the prototype's frequency is zero. Name it, if not 1."""
    low, root = w.starts_low and not w.lift_db, f"sqrt(1 + {w.text.formula('passband square')})"
    opening = "The poles and zeros fix the shape of the response, but not its level."
    if "H_0" in w:
        level = "$<H_mid> = <=H_mid>$" if low else "1"
        w.say(f"The gain {where} must be the prototype's gain at zero frequency, which is {level}.")
    elif not w.starts_low:
        w.say(f"{opening} The gain {where} must be 1.")
    elif low:
        w.say(
            f"""{opening} The order is even, so the gain {where} is at the *bottom* of a ripple. For
            the peaks to reach 1, it must be"""
        )
        w.known["H_mid"] = 10 ** (-w.ripple_db / 20)
        w.work(f"H_mid = 1/{root}")
    else:
        w.say(
            f"""{opening} In {w.text.name or "your course"}, the gain {where} is set to 1. The order
            is even, so that is the *bottom* of a ripple, and the peaks rise above 1, to"""
        )
        w.known["H_peak"] = 10 ** (w.lift_db / 20)
        w.work(f"H_peak = {root}")
    return ["H_mid"] * low
