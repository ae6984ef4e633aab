"""Find the parts of an op-amp stage or of an LC ladder."""

from functools import partial
from typing import TYPE_CHECKING

from .... import export, tutor
from ....by_order import of_order
from ....style import FAMILIES
from ....typeset.expression import evaluate, parse
from ..dice import Dice
from ..forms import Numbers
from ..rational import Rational
from ..steps import Either, Question, Step, Values
from .shared import DECADE, RADIANS, band_steps, hertz, in_radians, stated, subscripted

if TYPE_CHECKING:
    from ...solution import Solution

#: By level: the topology, the band, the words, the capacitor that is given, and the parts to find.
#: Each of those has its name, its role, the fact that gives it, and each formula that leads to it.
STAGES = (
    (
        ("sallen-key", "lowpass", "a unity-gain Sallen-Key stage with equal resistors",
         "The grounded capacitor C₂ is",
         [("C_1", "feedback capacitor", "With equal resistors, Q² = C₁/(4C₂).", "4*Q**2*C"),
          ("R", "two equal resistors", "The stage has ωₙ² = 1/(R²C₁C₂).",
           "1/(omega_n*sqrt(C_1*C))")]),
        ("sallen-key", "highpass", "a unity-gain Sallen-Key stage", "Both capacitors are",
         [("R_2", "grounded resistor", "The stage has ωₙ/Q = 2/(R₂C).", "2*Q/(omega_n*C)"),
          ("R_1", "feedback resistor", "The stage has ωₙ² = 1/(R₁R₂C²).",
           "1/(omega_n**2*R_2*C**2) or R_2/(4*Q**2)")]),
    ),
    tuple(
        ("equal-component", band, "an equal-component Sallen-Key stage", "Both capacitors are",
         [("R", "two equal resistors", "The stage has ωₙ = 1/(RC).", "1/(omega_n*C)"),
          ("G", "amplifier's gain", "The stage has Q = 1/(3 − G).", "3 - 1/Q"),
          ("R_4", "amplifier's feedback resistor, if its grounded resistor R₃ is 10 kΩ",
           "A non-inverting amplifier has G = 1 + R₄/R₃.", "(G - 1)*R_3"),
          ("k", "factor by which the output must be multiplied to give H(s)",
           "The stage has the passband gain G, and H(s) has the passband gain 1.", "1/G")])
        for band in ("lowpass", "highpass")
    ),
    (
        ("multiple-feedback", "bandpass", "a multiple-feedback stage", "Both capacitors are",
         [("R_3", "feedback resistor", "The stage has ωₙ/Q = 2/(R₃C).", "2*Q/(omega_n*C)"),
          ("R_1", "input resistor", "The gain at ωₙ is −G, where G = R₃/(2R₁).", "R_3/(2*G)"),
          ("R_2", "grounded resistor", "The stage has ωₙ² = (1/R₁ + 1/R₂)/(R₃C²).",
           "1/((omega_n*C)**2*R_3 - 1/R_1)")]),
        ("multiple-feedback", "lowpass", "a multiple-feedback stage with three equal resistors",
         "The grounded capacitor C₁ is",
         [("C_2", "feedback capacitor", "With equal resistors, Q² = C₁/(9C₂).", "C/(9*Q**2)"),
          ("R", "three equal resistors", "The stage has ωₙ/Q = 3/(RC₁).",
           "3*Q/(omega_n*C) or 1/(omega_n*sqrt(C*C_2))")]),
        ("biquad", "lowpass", "a two-integrator biquad with equal integrators",
         "Both capacitors are",
         [("R", "two equal resistors of the integrators", "The loop has ωₙ = 1/(RC).",
           "1/(omega_n*C)"),
          ("R_3", "damping resistor", "The loop has ωₙ/Q = 1/(R₃C).", "Q/(omega_n*C) or Q*R")]),
    ),
)  # fmt: skip
#: The capacitance and the inductance of a shunt arm, and then of a series arm.
ARMS = {
    "lowpass": (("g/(R*omega_c)", ""), ("", "g*R/omega_c")),
    "highpass": (("", "R/(g*omega_c)"), ("1/(g*R*omega_c)", "")),
    "bandpass": (("g/(R*B)", "R*B/(g*omega_0**2)"), ("B/(g*R*omega_0**2)", "g*R/B")),
    "bandstop": (("g*B/(R*omega_0**2)", "R/(g*B)"), ("1/(g*R*B)", "g*R*B/omega_0**2")),
}
UNITS = {"R": "ohm", "C": "F", "L": "H"}


def _by_any(formulas: list[str], v: Values) -> Either:
    return Either(evaluate(parse(formula), v) for formula in formulas)


def opamp(dice: Dice, level: int) -> Question:
    """Find a stage's parts: unity-gain Sallen-Key, equal-component, and then the others."""
    topology, band, words, fixed, parts = dice.pick(STAGES[level - 1])
    natural, nanofarads = 500 * dice.pick(DECADE), dice.pick((1, 2.2, 3.3, 4.7, 6.8, 10, 22))
    damping = dice.pick((1, 2, 3, 4, 5) if band == "bandpass" else (4, 5, 6, 8, 12, 14, 15, 16))
    a, gain = [1, natural * damping // 10, natural**2], dice.pick((1, 2, 4, 5))
    b = {"lowpass": [a[2]], "highpass": [1, 0, 0], "bandpass": [gain * a[1], 0]}[band]
    h = Rational.of([-c if level == 3 else c for c in b], a)
    compare = "Compare the denominator s² + a₁s + a₀ with s² + (ωₙ/Q)s + ωₙ²."
    steps = [
        Step("natural", "Natural frequency", "The natural frequency ωₙ, in rad/s.", "omega_n",
             compare, "omega_n = sqrt(a_0)", RADIANS),
        Step("Q", "Quality factor Q", "The quality factor Q.", "Q", compare, "Q = omega_n/a_1",
             slips={"ratio upside down": ("Q = a_1/omega_n", "That is 1/Q.")}),
    ]  # fmt: skip
    for name, role, fact, formula in parts:
        label, unit = subscripted(name.replace("k", "G_2")), UNITS.get(name[0], "")
        prompt = f"The value {label} of the {role}" + (". Give its unit." if unit else ".")
        routes = formula.split(" or ")
        asked = name.replace("_", ""), label, prompt, name, fact, f"{name} = {routes[0]}"
        steps.append(Step(*asked, Numbers(unit), partial(_by_any, routes)))
    given = {"a_1": a[1], "a_0": a[2], "C": nanofarads / 1e9, "R_3": 1e4, "G": gain}

    def solve() -> "Solution":
        built = export.circuit(h.filter(), None, capacitor=given["C"], topology=topology)
        return tutor.explain_circuit(built)

    statement = (
        f"Realise the {band} filter {stated(h)} as {words}. {fixed} {nanofarads:g}\u00a0nF. Find "
        "the exact values of the other parts."
    )
    symbols = {"k": "G_{2}", "C": "C_{1}" if "C₁" in fixed else "C_{2}" if "C₂" in fixed else "C"}
    return Question(statement, given, steps, solve, symbols=symbols)


def _values_step(family: str, n: int) -> Step:
    """Return the step to the prototype's elements, by their closed forms."""
    lines = [f"g_{k} = 2*sin({2 * k - 1}*pi/(2*N))".replace("(1*", "(") for k in range(1, n + 1)]
    if family == "chebyshev1":
        lines = ["eps = sqrt(10**(R_p/10) - 1)", "a = sinh(asinh(1/eps)/N)"]
        lines += ["g_1 = 2*sin(pi/(2*N))/a"]
        lines += [
            f"g_{k + 1} = 4*sin({2 * k - 1}*pi/(2*N))*sin({2 * k + 1}*pi/(2*N))"
            f"/((a**2 + sin({k}*pi/N)**2)*g_{k})".replace("(1*", "(")
            for k in range(1, n)
        ]
    return Step(
        "prototype", "Prototype values",
        f"The values g₁ to {subscripted(f'g_{n}')} of the prototype for 1 Ω and 1 rad/s.",
        " ".join(f"g_{k}" for k in range(1, n + 1)),
        "Use the closed form, or expand the input admittance as a continued fraction.",
        "; ".join(lines), marks=2,
    )  # fmt: skip


def ladder(dice: Dice, level: int) -> Question:
    """Find a doubly terminated ladder: lowpass, then also highpass or Chebyshev, then a band."""
    bands = (("lowpass",), ("lowpass", "highpass"), ("bandpass", "bandstop"))[level - 1]
    band, family = dice.pick(bands), dice.pick(("butterworth", "chebyshev1")[: min(level, 2)])
    orders = (3, 5) if family == "chebyshev1" else (2, 3, 4, 5)[level == 2 :]
    n = dice.pick([n for n in orders if n <= (4, 5, 3)[level - 1]])
    ohms, first = dice.pick((50, 75, 100, 150, 300, 600)), dice.pick(("shunt", "series"))
    low, ripple = dice.pick(DECADE) * dice.pick((100, 1000)), dice.pick((0.1, 0.25, 0.5, 1, 2))
    high = low * dice.pick((1.25, 1.5, 2, 3))
    given: Values = {"N": n, "R": ohms, "R_p": ripple, "f_c": low, "f_1": low, "f_2": high}
    steps, edges = [_values_step(family, n)], f"at {hertz(low)}"
    if level == 3:
        edges += f" and {hertz(high)}"
        steps += band_steps("2*pi*(f_2 - f_1)", "2*pi*sqrt(f_1*f_2)")
    else:
        steps.append(in_radians("Edge frequency"))
    for column, (letter, title) in enumerate((("C", "Capacitances"), ("L", "Inductances"))):
        arms = {k: ARMS[band][(k + (first == "shunt")) % 2][column] for k in range(1, n + 1)}
        names = {f"{letter}_{k}": f.replace("g*", f"g_{k}*").replace("g/", f"g_{k}/")
                 for k, f in arms.items() if f}  # fmt: skip
        listed = ", ".join(map(subscripted, names))
        steps.append(Step(
            title.lower(), title, f"{listed}, numbered by arm from the source. Give the units.",
            " ".join(names), "Scale each arm to the resistance, and transform it to the band.",
            "; ".join(f"{name} = {formula}" for name, formula in names.items()),
            Numbers(UNITS[letter]), marks=2,
        ))  # fmt: skip
    shape = f"half power {edges}"
    if family == "chebyshev1":
        shape = f"a ripple of {ripple:g}\u00a0dB, and its passband ends {edges}"
    statement = (
        f"Design an LC ladder for a {FAMILIES[family].title} {band} filter whose prototype has "
        f"order {n}. It has {shape}. The source and the load are both {ohms}\u00a0Ω. Start with a "
        f"{first} arm at the source."
    )

    def solve() -> "Solution":
        asked, db = (low, high) if level == 3 else low, ripple if family == "chebyshev1" else None
        filter = of_order(family, n, asked, band, "Hz", None, db, None)
        return tutor.explain_ladder(export.ladder(filter, source=ohms, first=first))

    symbols = {"omega_c": r"\omega_{e}", "f_c": "f_{e}"}
    return Question(statement, given, steps, solve, symbols=symbols)
