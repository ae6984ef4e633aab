"""Realise an H(z): as a structure, and in fixed point."""

import math
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .... import export, tutor
from ....errors import PrecisionWarning
from ..dice import Dice
from ..forms import Numbers
from ..function_forms import Equations
from ..rational import Rational, summed, with_roots
from ..steps import Question, Rule, Step, Values
from .discretising import residue_step
from .shared import roots_step, stated, subscripted

if TYPE_CHECKING:
    from ...solution import Solution

TENTHS = tuple(k / 10 for k in range(-9, 10) if k)
WHOLE = Numbers(whole=True)
FEEDBACK = r"$w[n] = x[n] - a_1 w[n-1] - a_2 w[n-2]$"
SECTION = rf"{FEEDBACK} and $y[n] = b_0 w[n] + b_1 w[n-1] + b_2 w[n-2]$"
#: For each form: its title, the idea, and the equations of one section.
FORMS = {
    "direct1": (
        "direct form I",
        "The input and the output each have their own line of delays.",
        "$y[n] = b_0 x[n] + b_1 x[n-1] + b_2 x[n-2] - a_1 y[n-1] - a_2 y[n-2]$",
    ),
    "direct2": (
        "direct form II",
        "Apply the denominator first, and call the result w[n]. Then apply the numerator to it.",
        SECTION,
    ),
    "transposed2": (
        "transposed direct form II",
        "Each delay holds a partial sum of the input and the output.",
        "$y[n] = b_0 x[n] + v_1[n-1]$, $v_1[n] = b_1 x[n] - a_1 y[n] + v_2[n-1]$ and "
        "$v_2[n] = b_2 x[n] - a_2 y[n]$",
    ),
    "cascade": (
        "cascade form, with sections of first and second order in direct form II",
        "Share out the poles and zeros. The output of one section is the input of the next.",
        SECTION,
    ),
    "parallel": (
        "parallel form, with first-order sections in direct form II",
        "Every term takes the same input, and their outputs are added.",
        SECTION,
    ),
}


def _equations_step(h: Rational, form: str, rule: Rule, known: str) -> Step:
    _, how, equations = FORMS[form]
    return Step(
        "equations", "Difference equations",
        "The difference equations, from x[n] to y[n], with semicolons between them.", "equations",
        how, f"A section whose denominator starts with 1 has {equations}.; {known}",
        Equations(form=form), rule, 3,
        answer=lambda _: "; ".join(tutor.realise(h.filter(), form).equations),
    )  # fmt: skip


def _direct(dice: Dice, form: str, lead: int) -> tuple[Rational, Values, list[Step]]:
    b = dice.several([k / 10 for k in (2, 3, 4, 5, 6, 8, 12, 15, 20, -4, -5, -6, -12)], 3)
    a = [1, dice.pick(TENTHS), dice.pick(TENTHS[9:])]
    h, lines = Rational.of(b, a, True), 2 if form == "direct1" else 1
    shared = "The input and the output each need" if lines == 2 else "All the signals share"
    steps = [
        Step("numerator", "Numerator", "b₀, b₁ and b₂, once the denominator starts with 1.",
             "b_0 b_1 b_2", "Divide above and below by the denominator's constant term.",
             "; ".join(f"b_{k} = B_{k}/A_0" for k in range(3))),
        Step("denominator", "Denominator", "a₁ and a₂ in the denominator 1 + a₁z⁻¹ + a₂z⁻².",
             "a_1 a_2", "Divide above and below by the denominator's constant term.",
             "a_1 = A_1/A_0; a_2 = A_2/A_0"),
    ] * (lead != 1) + [  # fmt: skip
        _equations_step(h, form, lambda v: Rational.of(
            [v["b_0"], v["b_1"], v["b_2"]], [1, v["a_1"], v["a_2"]], True), "H"),
        Step("multipliers", "Multipliers", "The number of multipliers.", "count",
             "Each coefficient other than 0, 1 and −1 needs one multiplier.",
             "Count the coefficients $b_m$ and $a_m$, without the denominator's leading 1.; H",
             WHOLE, lambda _: 5),
        Step("delays", "Delays", "The number of delays.", "delays",
             "Count the past samples that the equations must store.",
             f"{shared} as many delays as the order $N$.; N", WHOLE, lambda _: 2 * lines),
    ]  # fmt: skip
    given: Values = {"H": h, "N": 2}
    for letter, side in (("b", b), ("a", a)):
        given |= {f"{letter}_{k}": c for k, c in enumerate(side)}
        given |= {f"{letter.upper()}_{k}": c * lead for k, c in enumerate(side)}
    return Rational(h.b * lead, h.a * lead, True), given, steps


def structures(dice: Dice, level: int) -> Question:
    """Write the equations of a direct form, a transposed form, or a cascade or parallel form."""
    forms = (("direct1", "direct2"), ("direct2", "transposed2"), ("cascade", "parallel"))
    form = dice.pick(forms[level - 1])
    if level < 3:
        h, given, steps = _direct(dice, form, dice.pick((2, 4, 5, 10)) if level == 2 else 1)
        shown = stated(h)
    elif form == "parallel":
        *poles, zero, other = dice.several(TENTHS, 4)
        gain = dice.pick((1, 2, 3, 4, 5))
        h = Rational.of(gain * with_roots([zero, other]), with_roots(poles), True)
        given, shown = {"H": h, "b_2": h.b[2], "a_2": h.a[2]}, stated(h)
        residue = r"The residue at $p_i$ is $(1 - p_i z^{-1})\,H(z)$ at $z = p_i$.; H; p"
        steps = [
            roots_step(),
            Step("constant", "Constant term", "The constant c₀ in H(z) = c₀ + Σ A/(1 − pz⁻¹).",
                 "c_0", "Divide the numerator by the denominator, starting with the terms in z⁻².",
                 "c_0 = b_2/a_2"),
            residue_step("A/(1 − pz⁻¹)", residue, "H"),
            _equations_step(h, form, lambda v: summed(zip(v["A"], v["p"], strict=True), v["c_0"]),
                            "c_0; A; p"),
        ]  # fmt: skip
    else:
        real, zero = dice.several(TENTHS, 2)
        pair = [1, dice.pick(TENTHS), dice.pick(TENTHS[11:])]
        top = dice.pick(([1, 1, 1], [1, 0, 1], [1, -1, 1]))
        h = Rational.of(np.convolve([1, -zero], top), np.convolve([1, -real], pair), True)
        given = {"H": h}
        shown = f"{stated(h)}, which has a pole at z = {real:g} and a zero at z = {zero:g},"
        shown = shown.replace("= -", "= −")

        def function(v: Values) -> Rational:
            return Rational.of(with_roots(v["z"]), with_roots(v["p"]), True)

        steps = [roots_step(), roots_step("zeros"), _equations_step(h, form, function, "p; z")]
    statement = f"Realise {shown} in {FORMS[form][0]}."
    return Question(statement, given, steps, lambda: tutor.realise(h.filter(), form))


def _outputs(v: Values) -> list[int]:
    b, a, y = [v["B_0"], v["B_1"], v["B_2"]], [v["A_1"], v["A_2"]], [0, 0]
    for b_k in b:
        y.append(
            math.floor((b_k * v["x_0"] - a[0] * y[-1] - a[1] * y[-2]) / 2 ** (v["W"] - v["m"]))
        )
    return y[2:]


def fixed(dice: Dice, level: int) -> Question:
    """Store a section's coefficients as whole numbers. Level 3 also runs three samples."""
    bits = dice.pick(((7, 9, 11, 15), (11, 13, 15), (9, 11))[level - 1])
    gain, size = dice.pick(range(101, 400, 2)) / 1000, 10 * dice.pick(range(10, 26))
    if level == 1:
        sign = dice.pick((1, -1))
        b, a = [gain, sign * gain], [1, -sign * dice.pick(range(31, 70, 2)) / 100]
    else:
        b = [gain * c for c in dice.pick(((1, 2, 1), (1, 0, -1)))]
        a = [1, -dice.pick(range(71, 136, 2)) / 100, dice.pick(range(61, 90, 2)) / 100]
    h, n = Rational.of(b, a, True), len(a) - 1
    given: Values = {"H": h, "W": bits, "m": 0, "x_0": size}
    given |= {f"{x}_{k}": c for x, side in (("b", b), ("a", a)) for k, c in enumerate(side)}

    def stored(name: str, letter: str, first: int) -> Step:
        names = [f"{letter}_{k}" for k in range(first, n + 1)]
        listed = subscripted(", ".join(names))

        def by(rounding: Callable[[float], int]) -> Rule:
            return lambda v: [rounding(v[x] * 2 ** (bits - v["m"])) for x in names]

        reason = "Round each product to the nearest whole number. Do not cut its fraction off."
        return Step(
            name, name.capitalize(), f"The whole numbers that are stored for {listed}.",
            " ".join(names).upper(), "Multiply each coefficient by the scale, and round it.",
            "; ".join(f"{x.upper()} = round({x}*2**({'W - m' if n > 1 else 'W'}))" for x in names),
            WHOLE, by(round), 2, lambda _: [-1] * first,
            {"truncated": (by(math.trunc), reason)},
        )  # fmt: skip

    shift = Step(
        "shift", "Post-shift m", "The post-shift m: how often the coefficients must be halved.",
        "m", f"A Q{bits} number lies from −1 to just below 1.",
        r"Take the smallest $m \ge 0$ for which every coefficient, divided by $2^m$, fits. The "
        "denominator's leading 1 is not stored.; H",
        WHOLE, lambda _: int(abs(a[1]) >= 1),
    )  # fmt: skip
    steps = [*[shift] * (n > 1), stored("numerator", "b", 0), stored("denominator", "a", 1)]
    statement = (
        f"The filter {stated(h)} is to run in direct form I, in Q{bits} fixed point: a sign bit "
        f"and {bits} bits after the binary point. Round its coefficients to the nearest step."
    )
    if level == 3:
        statement += (
            " Each sum is formed exactly, and then rounded down to a whole number. The filter "
            f"starts from rest, with x[0] = {size}, and every later input is zero."
        )
        steps.append(Step(
            "output", "First outputs",
            "The whole numbers y[0], y[1] and y[2].",
            "y_0 y_1 y_2", "Run the difference equation with the stored whole numbers.",
            r"Divide each sum by $2^{W - m}$, and round it towards minus infinity.; "
            "y_0 = B_0*x_0/2**(W - m); y_1 = (B_1*x_0 - A_1*y_0)/2**(W - m); "
            "y_2 = (B_2*x_0 - A_1*y_1 - A_2*y_0)/2**(W - m)",
            WHOLE, _outputs, 2,
        ))  # fmt: skip

    def solve() -> "Solution":
        with warnings.catch_warnings(action="ignore", category=PrecisionWarning):
            return tutor.explain_fixed_point(export.fixed_point(h.filter(), f"Q{bits}"))

    return Question(statement, given, steps, solve)
