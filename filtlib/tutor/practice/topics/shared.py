"""Steps and numbers that several topics use."""

import cmath
import math
from collections.abc import Callable

from ..forms import Numbers, Roots
from ..function_forms import Equations, Function
from ..rational import Rational, upper_roots
from ..steps import Either, Rule, Step, Values

DECADE = (10, 12, 15, 16, 18, 20, 24, 25, 30, 32, 35, 36, 40, 45, 48, 50, 60, 64, 70, 75, 80, 90)
FREQUENCIES = tuple(f * scale for scale in (1, 10, 100) for f in DECADE)
RADIANS = Numbers("rad/s")


def hertz(f: float) -> str:
    """Return a frequency with its unit."""
    return f"{f / 1000:g}\u00a0kHz" if f >= 1000 else f"{f:g}\u00a0Hz"


def stated(h: Rational) -> str:
    """Return a transfer function for a statement."""
    return f"$H({'z' if h.digital else 's'}) = {h.formula(10)}$"


def subscripted(names: str) -> str:
    """Return R₁ for R_1."""
    return names.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉", "_"))


def in_radians(what: str) -> Step:
    """Return the step that takes an edge from hertz to rad/s."""
    how = "A transfer function uses the angular frequency, in rad/s."
    prompt = f"The {what.lower()}, in rad/s."
    return Step("edge", what, prompt, "omega_c", how, "omega_c = 2*pi*f_c", RADIANS)


def band_steps(width: str, centre: str) -> list[Step]:
    """Return the steps to the width and the centre of a band, by these formulas."""
    return [
        Step("width", "Bandwidth B", "The bandwidth B, in rad/s.", "B",
             "The bandwidth is the distance between the edges.", f"B = {width}", RADIANS),
        Step("centre", "Centre frequency", "The centre frequency ω₀, in rad/s.", "omega_0",
             "The centre is the geometric mean of the edges.", f"omega_0 = {centre}", RADIANS),
    ]  # fmt: skip


def roots_step(name: str = "poles", of: str = "H") -> Step:
    """Return the step that finds the poles or the zeros of the function called `of`."""
    side = "denominator" if name == "poles" else "numerator"
    return Step(
        name,
        name.capitalize(),
        f"The {name} of the transfer function.",
        name[0],
        f"The {name} are the roots of the {side}.",
        f"Write the {side} as a polynomial in positive powers. The root of $ax + b$ is $-b/a$, and "
        r"the roots of $ax^2 + bx + c$ are $(-b \pm \sqrt{b^2 - 4ac})/(2a)$.; " + of,
        Roots(),
        lambda v: upper_roots(v[of].a if name == "poles" else v[of].b),
    )


def function_step(digital: bool, how: str, formulas: str, rule: Rule, loose: float = 0.0) -> Step:
    """Return the step that gives H."""
    label = f"H({'z' if digital else 's'})"
    prompt, form = f"The transfer function {label}.", Function(digital, loose)
    return Step("H", label, prompt, "H", how, formulas, form, rule, 3)


def equation_step(loose: float = 0.0) -> Step:
    """Return the step from H(z) to its difference equation."""
    return Step(
        "equation",
        "Difference equation",
        "The difference equation, for y[n].",
        "equation",
        "Multiply out Y(z)/X(z) = H(z), and read each z⁻¹ as a delay of one sample.",
        r"If $H(z) = \sum b_m z^{-m}/(1 + \sum a_m z^{-m})$, then "
        r"$y[n] = \sum b_m\,x[n-m] - \sum a_m\,y[n-m]$.; H",
        Equations(loose=loose),
        lambda v: v["H"],
    )


def _response(digital: bool) -> tuple[str, str, Callable[[Values], complex]]:
    name = "theta" if digital else "omega"
    put = r"Put $z = e^{j\theta}$" if digital else r"Put $s = j\omega$"
    return put, f"H; {name}", lambda v: complex(v["H"].at(v[name]))


def magnitude_step(where: str, digital: bool, decibels: bool = False) -> Step:
    """Return the step that finds the gain at the frequency called omega or theta."""
    put, known, at = _response(digital)
    how = "Evaluate H at this frequency. Divide the numerator's magnitude by the denominator's."
    formula = rf"{put}. The magnitude of $x + jy$ is $\sqrt{{x^2 + y^2}}$."
    if decibels:
        return Step(
            "gain",
            "Gain in dB",
            f"The gain at {where}, in dB.",
            "G",
            how,
            rf"{formula} The gain is $20\log_{{10}}\lvert H\rvert$.; {known}",
            Numbers("dB", floor=0.02),
            lambda v: 20 * math.log10(abs(at(v))),
            slips={
                "10·log and 20·log mixed up": (
                    lambda v: 10 * math.log10(abs(at(v))),
                    "The gain in dB is 20 log₁₀ of the magnitude, not 10 log₁₀.",
                )
            },
        )
    squared = lambda v: abs(at(v)) ** 2, "That is the squared magnitude. Take its square root."
    return Step(
        "magnitude",
        "Magnitude",
        f"The magnitude of H at {where}, as a ratio.",
        "M",
        how,
        f"{formula}; {known}",
        rule=lambda v: abs(at(v)),
        slips={"square root forgotten": squared},
    )


def phase_step(where: str, digital: bool) -> Step:
    """Return the step that finds the phase, which may be in degrees or radians, and in any turn."""
    put, known, at = _response(digital)

    def turned(*angles: float) -> Rule:
        return lambda v: Either(math.degrees(cmath.phase(at(v))) + angle for angle in angles)

    return Step(
        "phase",
        "Phase",
        f"The phase of H at {where}, in degrees.",
        "phi",
        "Subtract the angle of the denominator from the angle of the numerator.",
        rf"{put}. The angle of $x + jy$ is $\tan^{{-1}}(y/x)$, plus 180° if $x < 0$.; {known}",
        Numbers("°", floor=0.003),
        turned(0, -360, 360),
        scales=lambda _: [math.pi / 180],
        slips={"wrong quadrant": (turned(180, -180), "This is out by 180°. Check the quadrant.")},
    )
