"""The parts of a design problem: what each asks, its answer, and its hints."""

import math
from collections.abc import Iterable, Iterator, Mapping

from ...filter import Filter
from ...numerics.sections import monic
from ...pipeline import Design, trace
from ...spec import Spec, as_tuple
from ...typeset import number
from ...typeset.expression import parse
from ...typeset.writer import Writer, latex, symbol
from .candidates import Route
from .design_judges import DesignJudges
from .forms import typed_number
from .marking import EXAMPLES, Judge, Part
from .rational import as_typed, polynomial_formula

ORDERS = {
    "butterworth": "log10(eps_s/eps)/log10(Omega_s)",
    "chebyshev1": "acosh(eps_s/eps)/acosh(Omega_s)",
    "chebyshev2": "acosh(eps_s/eps)/acosh(Omega_s)",
    "elliptic": "K(k)*K(sqrt(1 - k_1**2))/(K(sqrt(1 - k**2))*K(k_1))",
}
ELLIPSE = "(-sinh(v)*sin(phi_i) + j*cosh(v)*cos(phi_i))"
ANGLES = "phi_i = (2*i - 1)*pi/(2*N)"
POLES = {
    "butterworth": ["P_i = Omega_c*(-sin(phi_i) + j*cos(phi_i))", ANGLES],
    "chebyshev1": [f"P_i = {ELLIPSE}", "v = asinh(1/eps)/N", ANGLES],
    "chebyshev2": [f"P_i = Omega_s/{ELLIPSE}", "v = asinh(eps*cosh(N*acosh(Omega_s)))/N", ANGLES],
    "elliptic": ["P_i = j*cd((u_i - j*v)*K(k), k)", "u_i = (2*i - 1)/N"],
}
BANDS = {
    "lowpass": "s/omega_p",
    "highpass": "omega_p/s",
    "bandpass": "(s**2 + omega_0**2)/(B*s)",
    "bandstop": "B*s/(s**2 + omega_0**2)",
}


def hints(
    step: str, formulas: Iterable[str], values: dict[str, float], symbols: Mapping[str, str] = {}
) -> tuple[str, ...]:
    """Return the three degrees of a hint: the step, its formulas, and those with numbers in."""
    lines = [formula.split(" = ") for formula in formulas]
    if not lines:
        return (step,)
    numbers = Writer(lambda n: number(values[n]) if n in values else symbol(n, symbols))
    filled = [f"{latex(left, symbols=symbols)} = {numbers(parse(right))}" for left, right in lines]
    general = [latex(" = ".join(line), symbols=symbols) for line in lines]
    return step, *("\n\n".join(f"$$\n{f}\n$$" for f in form) for form in (general, filled))


def typed_function(filter: Filter) -> str:
    """Return a transfer function in sections, as a student would type it."""

    def side(coefficients: tuple[float, ...]) -> str:
        return f"({as_typed(polynomial_formula(coefficients, filter.digital))})"

    delays = [(0.0,) * (s.order - len(s.zeros)) * filter.digital for s in filter.sections]
    tops = [side(d + monic(s.zeros)) for d, s in zip(delays, filter.sections, strict=True)]
    top = "".join(factor for factor in tops if factor != "(1)")
    return f"{filter.gain:.7g}{top}/({''.join(side(s.a) for s in filter.sections)})"


def design_parts(spec: Spec, family: str) -> Iterator[Part]:
    """Yield the parts, which follow the steps of the worked solution."""
    design, judges = trace(spec, family), DesignJudges(Route(spec, family))
    mapping, values = design.mapping, _values(design)
    twin = len(mapping.passband) == 2
    boxes = {
        "edges": ("Prewarped edges", "123.4, 567.8" + ", 2345, 6789" * twin),
        "epsilon": ("Ripple factor ε", "0.1234"),
        "stopband": ("Prototype's stopband edge", "98.76"),
        "order": ("Prototype order N" if twin else "Order N", "12"),
        "cutoff": ("Cut-off", "7.654"),
        "poles": ("Poles", "-7.6, -5.4 ± j3.2"),
        "H": (f"H({'z' if spec.digital else 's'})", EXAMPLES[spec.digital]),
    }

    def part(
        name: str, prompt: str, marks: int, answer: str, helps: tuple[str, ...], judge: Judge
    ) -> Part:
        return Part(name, boxes[name][0], prompt, marks, boxes[name][1], answer, helps, judge)

    if spec.digital:
        edges = sorted([*mapping.passband, *mapping.stopband])
        given = sorted([*as_tuple(spec.passband), *as_tuple(spec.stopband)])
        values |= {
            f"f_{i}": f * spec.axis.radians * (spec.fs or 1) / math.tau
            for i, f in enumerate(given, 1)
        }
        formulas = [f"omega_{i + 1} = 2*f_samp*tan(pi*f_{i + 1}/f_samp)" for i in range(len(given))]
        step = "The bilinear transformation moves every frequency, so prewarp each edge first."
        prompt = f"The {len(edges)} prewarped band edges, in rad/s. You may choose any period."
        yield part(
            "edges",
            prompt,
            2,
            ", ".join(map(typed_number, edges)),
            hints(step, formulas, values),
            judges.edges,
        )

    step = "The attenuation that is allowed in the passband fixes ε."
    helped = hints(step, ["eps = sqrt(10**(R_p/10) - 1)"], values)
    yield part(
        "epsilon",
        "The ripple factor ε of the passband.",
        1,
        typed_number(values["eps"]),
        helped,
        judges.epsilon,
    )

    if spec.band != "lowpass":
        step = "Map the edges to the lowpass prototype. Of two stopband edges, use the stricter."
        formula = (
            BANDS[spec.band]
            .replace("s**2 +", "omega_s**2 -")
            .replace("*s", "*omega_s")
            .replace("/s", "/omega_s")
        )
        helped = hints(
            step, [f"Omega_s = abs({formula})" if twin else f"Omega_s = {formula}"], values
        )
        prompt = "The stopband edge of the lowpass prototype whose passband edge is 1."
        yield part(
            "stopband",
            prompt,
            2 if twin else 1,
            typed_number(mapping.omega_s),
            helped,
            judges.stopband,
        )

    step = "Find the order that meets both edges exactly, and round it up."
    formulas = ["eps_s = sqrt(10**(R_s/10) - 1)"]
    formulas += ["Omega_s = omega_s/omega_p"] * (spec.band == "lowpass")
    formulas += ["k = 1/Omega_s", "k_1 = eps/eps_s"] * (family == "elliptic")
    formulas += [f"N_exact = {ORDERS[family]}"] if family in ORDERS else []
    prompt = "The lowest order" + (" of the lowpass prototype." if twin else ".")
    yield part("order", prompt, 2, str(design.order), hints(step, formulas, values), judges.order)

    if family == "butterworth":
        step = "Place the cut-off so that the passband edge has exactly the attenuation allowed."
        power = {"lowpass": 1, "highpass": -1}.get(spec.band)
        cutoff = mapping.width * values["Omega_c"] ** power if power else values["Omega_c"]
        formula = f"omega_c = omega_p*eps**({-power}/N)" if power else "Omega_c = eps**(-1/N)"
        whose = "the lowpass prototype" if twin else "the analog filter, in rad/s"
        prompt = f"The cut-off (half-power) frequency of {whose}."
        yield part(
            "cutoff", prompt, 1, typed_number(cutoff), hints(step, [formula], values), judges.cutoff
        )

    stage = design.analog if spec.band == "lowpass" else design.prototype
    poles = ", ".join(typed_number(pole) for pole in stage.poles.tolist() if pole.imag >= 0)
    step = "Find the prototype's poles, and keep those in the left half-plane."
    formulas = POLES.get(family, []) + ["p_i = omega_p*P_i"] * (spec.band == "lowpass")
    prompt = "The poles of the analog filter, or of its normalised lowpass prototype."
    yield part("poles", prompt, 2, poles, hints(step, formulas, values), judges.poles)

    step = "Pair each pole with its conjugate, set the gain, and substitute for the prototype's S."
    formulas = ["D_i = S**2 - 2*re(P_i)*S + abs(P_i)**2", f"S = {BANDS[spec.band]}"]
    formulas += ["s = 2*f_samp*(1 - z**-1)/(1 + z**-1)"] * spec.digital
    prompt = f"The transfer function H({'z' if spec.digital else 's'})."
    yield part(
        "H",
        prompt,
        3,
        typed_function(design.filter),
        hints(step, formulas, values),
        judges.function,
    )


def _values(design: Design) -> dict[str, float]:
    """Return the numbers that hints put into their formulas."""
    spec, mapping = design.spec, design.mapping
    eps, eps_s = math.exp(design.asked.log_eps), math.exp(design.asked.log_eps_s)
    return {
        "R_p": spec.ripple_db + spec.peak_db,
        "R_s": spec.attenuation_db + spec.peak_db,
        "f_samp": spec.fs or 1,
        "eps": eps,
        "eps_s": eps_s,
        "omega_p": mapping.width,
        "omega_s": min(mapping.stopband, key=mapping.to_prototype),
        "omega_0": math.sqrt(mapping.centre_squared),
        "B": mapping.width,
        "Omega_s": mapping.omega_s,
        "Omega_c": eps ** (-1 / design.order),
        "k": 1 / mapping.omega_s,
        "k_1": eps / eps_s,
        "N": design.order,
    }
