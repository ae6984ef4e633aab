"""H(s) is given: find H(z), by each of four methods."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .... import tutor
from ...notation import DISCRETISING, RESIDUES
from ...reading.ratio import product
from ..dice import Dice
from ..forms import Numbers, Roots
from ..function_forms import Function
from ..rational import Rational, residues, summed, upper_roots, with_roots
from ..steps import Either, Question, Rule, Step, Values
from .shared import equation_step, function_step, roots_step, stated

SUBSTITUTE = "Substitute for s, clear the fractions, and collect the powers of z⁻¹."
CLEAR = "Multiply above and below by ${}$ once for each pole. Then divide by the constant term."
SAMPLED = r"Each term $C_i/(s - p_i)$ becomes $T_\mathrm{samp} C_i/(1 - \hat{p}_i z^{-1})$."


def _analog(dice: Dice, poles: str, zero: bool) -> tuple[Rational, float]:
    """Return H(s) and a period. In `poles`, r is a real pole, d a double one and c a pair."""
    rates = dice.several(range(1, 13), len(poles) + 1)
    factors = [
        {"r": [1, a], "d": [1, 2 * a, a * a], "c": [1, 2 * a, a * a + dice.pick(range(1, 9)) ** 2]}[
            kind
        ]
        for kind, a in zip(poles, rates, strict=False)
    ]
    a, gain = product(factors), dice.pick(range(1, 21))
    fastest = max(*(factor[-1] ** (1 / (len(factor) - 1)) for factor in factors), rates[-1] * zero)
    periods = [T for T in (0.02, 0.04, 0.05, 0.1, 0.2, 0.25, 0.5, 1) if 0.39 < T * fastest < 1.61]
    return Rational.of([gain, gain * rates[-1]] if zero else gain, a), dice.pick(periods)


def _statement(h: Rational, method: str, period: float) -> str:
    return (
        f"Convert the analog filter {stated(h)} into a digital filter by {method}, with a sampling "
        f"period of {period:g}\u00a0s."
    )


def _by_substitution(dice: Dice, level: int) -> tuple[Rational, float]:
    poles = dice.pick((("r",), ("rr", "c"), ("c",))[level - 1])
    h, period = _analog(dice, poles, level == 3)
    highpass = dice.pick((False, False, True))
    return Rational.of([h.b[0], *[0] * (len(h.a) - 1)], h.a) if highpass else h, period


def bilinear(dice: Dice, level: int) -> Question:
    """Apply the bilinear transformation. At level 3, one frequency is prewarped."""
    h, period = _by_substitution(dice, level)
    omega, turn = dice.pick(range(2, 13)), dice.pick((0.2, 0.25, 0.3, 0.4, 0.6))
    match = (omega, turn * math.pi) if level == 3 else None
    statement = _statement(h, "the bilinear transformation", period)
    prompt = "The constant c in the substitution s = c(1 − z⁻¹)/(1 + z⁻¹)."
    constant = Step(
        "constant", "Constant c", prompt, "c", "The constant depends only on the sampling period.",
        "c = 2/T", slips={"factor 2 forgotten": ("c = 1/T", "It is twice the sampling rate.")},
    )  # fmt: skip
    if match:
        statement = (
            f"Convert the analog filter {stated(h)} into a digital filter by the bilinear "
            f"transformation, so that {omega}\u00a0rad/s maps to {turn:g}π\u00a0rad/sample."
        )
        constant = Step(
            "constant", "Constant c", prompt, "c", "The frequencies obey ω = c tan(θ/2).",
            "c = omega/tan(theta/2)",
            slips={"prewarping forgotten": ("c = 2*omega/theta", "Use tan(θ/2), not θ/2.")},
        )  # fmt: skip
    function = function_step(
        True, SUBSTITUTE, f"{CLEAR.format('1 + z^{-1}')}; H_a; s = c*(1 - z**-1)/(1 + z**-1)",
        lambda v: h.substituted(Rational.of([v["c"], -v["c"]], [1, 1], True)),
    )  # fmt: skip
    return Question(
        statement,
        {"H_a": h, "T": period, "omega": omega, "theta": turn * math.pi},
        [constant, function, equation_step()],
        lambda: tutor.discretise(
            h.filter(), "bilinear", fs=None if match else 1 / period, match=match
        ),
        symbols=DISCRETISING,
    )


def backward(dice: Dice, level: int) -> Question:
    """Replace each derivative by a backward difference."""
    h, period = _by_substitution(dice, level)
    steps = [
        Step("substitution", "Substitution", "The function of z that replaces s.", "S",
             "A derivative becomes the difference of two samples, divided by the period.",
             "s = (1 - z**-1)/T", Function(True, equation=False),
             lambda _: Rational.of([1, -1], period, True),
             slips={"forward difference": (
                 lambda _: Rational.of([1, -1], [0, period], True),
                 "That is the forward difference. Use the present sample and the one before it.")}),
        function_step(True, SUBSTITUTE, "Put $s(z)$ in place of every $s$, and multiply out. Then "
                      "divide above and below by the denominator's constant term.; H_a; S",
                      lambda v: h.substituted(v["S"])),
        equation_step(),
    ]  # fmt: skip
    return Question(
        _statement(h, "the backward difference", period),
        {"H_a": h, "T": period},
        steps,
        lambda: tutor.discretise(h.filter(), "backward", fs=1 / period),
        symbols=DISCRETISING | {"S": "s"},
    )


def _mapped(name: str, source: str, gives: str, count: int) -> Step:
    def rule(sign: int) -> Rule:
        return lambda v: [cmath.exp(sign * root * v["T"]) for root in v[source]]

    return Step(
        f"mapped_{name}", f"{name.capitalize()} in z",
        f"The {name} of H(z) that those of H(s) map to.", gives,
        "Sampling turns each exponential into a geometric sequence.",
        "; ".join(f"{gives}_{i} = exp({source}_{i}*T)" for i in range(1, count + 1)),
        Roots(), rule(1),
        slips={"wrong sign": (rule(-1), "The exponent has the sign of the root. Check it.")},
    )  # fmt: skip


def sampled(amounts: Sequence[complex], poles: Sequence[complex], scale: float) -> Rational:
    """Return the sum of the sampled terms, from their residues and their poles in z."""
    return summed((scale * a, q) for a, q in zip(amounts, poles, strict=True))


def residue_step(term: str, formulas: str, of: str) -> Step:
    """Return the step to the residues of the function called `of`, in the order of its poles."""
    return Step(
        "residues", "Residues",
        f"The {term[0]} of each term {term}, in the order of your poles. Of a complex pair, give "
        "that of the pole with the positive imaginary part.",
        "A", "Leave one pole's factor out of the denominator, and evaluate the rest at that pole.",
        formulas, Numbers(paired=True), lambda v: residues(v[of], v["p"]), 2,
    )  # fmt: skip


def impulse(dice: Dice, level: int) -> Question:
    """Sample the impulse response: real poles, a pair, and then a double pole or third order."""
    poles = dice.pick((("rr",), ("c",), ("d", "rc"))[level - 1])
    h, period = _analog(dice, poles, poles == "d" or dice.pick((False, True)))
    amounts = residue_step(
        "C/(s − p)", r"The residue at $p_i$ is $(s - p_i)\,H_a(s)$ at $s = p_i$.; H_a; p", "H_a"
    )
    formulas = f"{SAMPLED}; A; q; T"
    if poles == "d":
        amounts = Step(
            "residues", "Coefficients", "C₁ and C₂ in H(s) = C₁/(s − p) + C₂/(s − p)².",
            "A_1 A_2", "Write the numerator u₁s + u₀ as C₁(s − p) + C₂.",
            "A_1 = u_1; A_2 = u_0 + u_1*p_1", marks=2,
            rule=lambda v: [h.b[0], h.b[1] + h.b[0] * v["p"][0].real],
        )  # fmt: skip
        formulas = "H(z) = T*A_1/(1 - q_1*z**-1) + T**2*A_2*q_1*z**-1/(1 - q_1*z**-1)**2"

    def function(v: Values) -> Rational:
        if poles == "d":
            q = v["q"][0].real
            b = [v["A_1"], q * (period * v["A_2"] - v["A_1"])]
            return Rational.of(v["scale"] * np.array(b), with_roots([q, q]), True)
        # The student may have listed the poles in z in another order.
        wanted = np.exp(np.array(v["p"]) * period)
        q = min(v["q"], v["q"][::-1], key=lambda order: np.abs(wanted - order).sum())
        return sampled(v["A"], q, v["scale"])

    how = "Sample each term of the partial fractions, and add the results."
    steps = [roots_step(of="H_a"), amounts, _mapped("poles", "p", "q", len(upper_roots(h.a)))]
    steps += [function_step(True, how, formulas, function, 0.005), equation_step(0.005)]
    given = {"H_a": h, "T": period, "scale": Either([period, 1])}
    given |= {"u_1": h.b[0], "u_0": h.b[-1]}
    return Question(
        _statement(h, "impulse invariance", period),
        given,
        steps,
        lambda: tutor.discretise(h.filter(), "impulse", fs=1 / period),
        symbols=DISCRETISING | RESIDUES,
    )


def matched(dice: Dice, level: int) -> Question:
    """Map each root, and match the gain at DC. A zero at infinity may go to z = −1 or not."""
    poles = dice.pick((("r",), ("rr", "c"), ("c", "rr"))[level - 1])
    zero = level == 3 or (level == 1 and dice.pick((False, True)))
    h, period = _analog(dice, poles, zero)
    spare, level_dc = len(h.a) - len(h.b), h.b[-1] / h.a[-1]
    # All the zeros at infinity go to z = -1, or all but one, or none; the rest may stay as delays.
    ways = [(spare - k, delay) for k in range(spare + 1) for delay in sorted({0, k})]
    given = {"H_a": h, "T": period, "z": upper_roots(h.b), "w": [], "way": Either(ways)}

    def bare(v: Values) -> Rational:
        ends, delay = v["way"]
        top = np.pad(with_roots([*v["w"], *[-1 + 0j] * ends]), (delay, 0))
        return Rational.of(top, with_roots(v["q"]), True)

    factors = "Each pole or zero $r$ in $z$ gives a factor $1 - r z^{-1}$."
    if spare:
        factors += " Each zero of $H_a(s)$ at infinity gives a factor $1 + z^{-1}$."
    known = "q; w" if zero else "q"
    steps = [replace(roots_step(of="H_a"), prompt="The poles of H(s).")]
    steps += [_mapped("poles", "p", "q", len(upper_roots(h.a)))]
    steps += [_mapped("zeros", "z", "w", 1)] * zero
    steps += [
        Step("constant", "Gain constant G", "The constant G in front of the factors of H(z).", "K",
             "Make H(z) at z = 1 equal to H(s) at s = 0.",
             f"{factors} Call their ratio $U(z)$. Then $G = H_a(0)/U(1)$.; H_a; {known}",
             rule=lambda v: float(level_dc / bare(v).at(0).real)),
        function_step(True, "Multiply G by the zeros' factors, and divide by the poles' factors.",
                      f"{factors}; K; {known}", lambda v: bare(v)._replace(b=v["K"] * bare(v).b)),
    ]  # fmt: skip
    return Question(
        f"{_statement(h, 'the matched z-transform', period)} Match the gain at DC.",
        given,
        steps,
        lambda: tutor.discretise(h.filter(), "matched", fs=1 / period),
        symbols=DISCRETISING,
    )
