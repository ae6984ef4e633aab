"""H is given: describe the filter."""

import math
from dataclasses import replace

import numpy as np

from .... import tutor
from ....typeset.expression import add
from ..dice import Dice
from ..forms import KIND, STABLE, Numbers
from ..function_forms import Function
from ..rational import Rational
from ..steps import Question, Step, Values
from .shared import RADIANS, equation_step, magnitude_step, phase_step, roots_step, stated


def _kind_step(digital: bool) -> Step:
    def rule(v: Values) -> str:
        h = v["H"]
        middle = math.sqrt(abs(h.a[-1])) if len(h.a) > 2 else abs(h.a[-1])
        points = np.linspace(0, math.pi, 65) if digital else middle * np.geomspace(1e-4, 1e4, 65)
        gains = np.abs(h.at(points))
        low, high = gains[[0, -1]] > 0.01 * gains.max()
        return ("bandpass", "lowpass", "highpass", "bandstop")[low + 2 * high]

    ends = "$z = 1$ and $z = -1$" if digital else r"$s = 0$ and $s \to \infty$"
    return Step(
        "kind",
        "Kind of filter",
        "Is it a lowpass, highpass, bandpass or bandstop filter?",
        "kind",
        "Compare the gain at zero frequency with the gain at the highest frequency.",
        f"Put {ends}. A lowpass filter passes only the first, and a highpass filter only the "
        "second. A bandpass filter passes neither, and a bandstop filter passes both.; H",
        KIND,
        rule,
    )


def analysis(dice: Dice, level: int) -> Question:
    """Describe an H(s) of first order, of second order, or with two half-power frequencies."""
    kinds = (("lowpass", "highpass"), ("lowpass", "highpass", "bandpass"), ("bandpass", "bandstop"))
    kind, gain = dice.pick(kinds[level - 1]), dice.pick((1, 2, 3, 4, 5, 8, 10))
    natural = dice.pick(range(2, 41))
    omega = dice.pick([w for w in range(natural // 2, 3 * natural) if w != natural])
    a = [1, natural] if level == 1 else [1, dice.pick(range(1, 2 * natural)), natural**2]
    kept = {"lowpass": [-1], "highpass": [0], "bandpass": [1], "bandstop": [0, -1]}[kind]
    b = np.zeros(len(a))
    b[kept] = gain * np.array(a)[kept]
    h, where = Rational.of(b, a), f"{omega}\u00a0rad/s"
    given = {"H": h, "omega": omega, "a_0": a[-1], "a_1": a[-2]}

    compare = "Compare the denominator s² + a₁s + a₀ with s² + (ωₙ/Q)s + ωₙ²."
    natural_step = Step(
        "natural", "Natural frequency", "The natural frequency ωₙ of the poles, in rad/s.",
        "omega_n", compare, "omega_n = sqrt(a_0)", RADIANS,
        slips={"square root forgotten": ("omega_n = a_0", "That is ωₙ². Take its square root.")},
    )  # fmt: skip
    quality = Step(
        "Q", "Quality factor Q", "The quality factor Q of the poles.", "Q", compare,
        "Q = omega_n/a_1",
        slips={"ratio upside down": ("Q = a_1/omega_n", "That is 1/Q.")},
    )  # fmt: skip
    place = {"highpass": "as s grows without limit", "bandpass": "at s = jωₙ"}.get(kind, "at s = 0")
    peak = Step(
        "peak", "Largest gain", "The largest magnitude of H, as a ratio.", "H_max",
        "Find where the passband is, and evaluate H there.",
        rf"For this kind of filter, $\lvert H\rvert$ is largest {place}.; H",
        rule=lambda _: gain,
    )  # fmt: skip
    corner = Step(
        "half_power", "Half-power frequency", "The half-power frequency, in rad/s.", "omega_c",
        "At half power, the real and imaginary parts of the denominator are equal.",
        "omega_c = abs(p_1)", RADIANS, lambda v: abs(v["p"][0]),
    )  # fmt: skip
    root = "sqrt(1 + 1/(4*Q**2))"
    corners = Step(
        "half_power", "Half-power frequencies", "The two half-power frequencies, in rad/s.",
        "omega_c1 omega_c2", "The two frequencies are ωₙ/Q apart, and their product is ωₙ².",
        f"omega_c1 = omega_n*({root} - 1/(2*Q)); omega_c2 = omega_n*({root} + 1/(2*Q))",
        Numbers("rad/s", rising=True), marks=2,
    )  # fmt: skip
    steps = (
        [roots_step(), _kind_step(False), peak, corner],
        [roots_step(), natural_step, quality, _kind_step(False)],
        [natural_step, quality, _kind_step(False), peak, corners],
    )[level - 1]
    steps += [magnitude_step(where, False, level == 3), phase_step(where, False)]
    statement = (
        f"An analog filter has {stated(h)}, with s in rad/s. Describe the filter, and find its "
        f"gain and phase at {where}."
    )
    return Question(statement, given, steps, lambda: tutor.analyse(h.filter(), at=omega))


def response(dice: Dice, level: int) -> Question:
    """Describe an H(z). From level 2 it may be a difference equation, and at level 3 unstable."""
    gain, turn = dice.pick((1, 2, 3, 4, 5, 6, 8)) / 10, dice.pick((1, 2, 3, 4, 6, 7, 8))
    stability = level == 3 and dice.pick((False, False, True))
    if level == 1:
        sign = dice.pick((1, -1))
        b, a = [1.0, sign], [1, -sign * dice.pick(range(2, 20)) / 20]
    else:
        b = dice.pick(([1, 2, 1], [1, -2, 1], [1, 0, -1]))
        a_2 = dice.pick((5, 6, 7, 8, 9, 11, 12, 13, 15) if stability else range(3, 10))
        side = {2: (-1,), -2: (1,), 0: (1, -1)}[int(b[1])]
        a = [1, dice.pick(side) * dice.pick(range(2, a_2 + 6)) / 10, a_2 / 10]
    h, theta = Rational.of(gain * np.array(b), a, True), turn * math.pi / 10
    where = f"θ = {turn / 10:g}π\u00a0rad/sample"
    if level > 1 and dice.pick((False, True)):
        terms = [f"{c:g}x[n{f'-{k}' * bool(k)}]" for k, c in enumerate(h.b) if c]
        terms += [f"{-c:g}y[n-{k}]" for k, c in enumerate(h.a) if k]
        equation = add([term.replace("1y", "y", term[:3] in ("1y[", "-1y")) for term in terms])
        opening = f"A causal digital filter has the difference equation $y[n] = {equation}$."
        first = Step(
            "H", "H(z)", "The transfer function H(z).", "H",
            "Take the z-transform: a delay of m samples becomes a factor z⁻ᵐ.",
            r"Collect the terms in $Y(z)$ on the left. Then $H(z) = Y(z)/X(z)$.; "
            "Y(z) = b_0*X(z) + b_1*z**-1*X(z) + b_2*z**-2*X(z) + c_1*z**-1*Y(z) + c_2*z**-2*Y(z)",
            Function(True, equation=False), lambda _: h, 2,
        )  # fmt: skip
    else:
        opening = f"A causal digital filter has {stated(h)}."
        first = replace(equation_step(), gives="H")
    given = {"H": h, "theta": theta, "c_1": -a[1], "c_2": -a[-1]}
    given |= {f"b_{k}": c for k, c in enumerate(h.b.tolist())}
    steps = [first, roots_step("zeros"), roots_step()]
    if stability:
        stable = Step(
            "stable", "Stable?", "Is the filter stable?", "stable",
            "Look at the distance of each pole from the origin.",
            r"A causal filter is stable if every pole has $\lvert p\rvert < 1$.; p",
            STABLE, lambda v: "yes" if max(map(abs, v["p"])) < 1 else "no",
        )  # fmt: skip
        statement = f"{opening} Find its poles and zeros, and say whether it is stable."
        return Question(statement, given, [*steps, stable], lambda: tutor.analyse(h.filter()))
    steps += [_kind_step(True), magnitude_step(where, True, level == 3)]
    steps += [phase_step(where, True)] * (level > 1)
    asked = "gain and phase" if level > 1 else "gain"
    statement = f"{opening} Describe the filter, and find its {asked} at {where}."
    return Question(statement, given, steps, lambda: tutor.analyse(h.filter(), at=theta))
