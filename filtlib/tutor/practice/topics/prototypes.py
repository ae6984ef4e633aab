"""Filters made from a prototype: of a given order, in another band, or by impulse invariance."""

import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .... import tutor
from ....errors import AliasingWarning
from ....spec import Spec
from ....style import FAMILIES
from ...notation import PASSBAND, RESIDUES, SYMBOLS
from ..design_parts import ANGLES, BANDS, ELLIPSE, ORDERS
from ..dice import Dice
from ..forms import Numbers, Roots
from ..function_forms import Function
from ..orders import order_bound
from ..problems import RATES
from ..rational import Rational, as_typed, residues, with_roots
from ..steps import Between, Either, Question, Step, Values, calculated
from .discretising import SAMPLED, sampled
from .shared import (
    FREQUENCIES,
    RADIANS,
    band_steps,
    function_step,
    hertz,
    in_radians,
    magnitude_step,
)

if TYPE_CHECKING:
    from ...solution import Solution

PROTOTYPES: tuple[Any, ...] = (
    *([1.0, a] for a in (1, 1.965, 2.863)),
    *([1, 1.414, 1], [1, 1.732, 1], [1, 1.098, 1.103], [1, 1.426, 1.516], [1, 0.804, 0.823]),
    *([1, 2, 2, 1], [1, 0.988, 1.238, 0.491], [1, 1.253, 1.535, 0.716]),
)
EPSILON = Step(
    "epsilon", "Ripple factor ε", "The ripple factor ε of the passband.", "eps",
    "The attenuation that is allowed in the passband fixes ε.", "eps = sqrt(10**(R_p/10) - 1)",
    slips={
        "square root forgotten": ("eps = 10**(R_p/10) - 1", "That is ε². Take its square root."),
        "10·log and 20·log mixed up": (
            "eps = sqrt(10**(R_p/20) - 1)", "Divide the decibels by 10, not by 20."
        ),
    },
)  # fmt: skip


def _poles_step(family: str, edge: str, scales: Sequence[float]) -> Step:
    """Return the step to the prototype's poles, also given times `edge` and any of `scales`."""
    formulas = f"{ANGLES}; P_i = -sin(phi_i) + j*cos(phi_i)"
    if family == "chebyshev1":
        formulas = f"v = asinh(1/eps)/N; {ANGLES}; P_i = {ELLIPSE}"

    def rule(v: Values) -> list[complex]:
        n = min(math.ceil(v["N"]), 12)
        poles = [calculated(formulas, v | {"i": i, "N": n})["P_i"] for i in range(1, n // 2 + 2)]
        return [*poles[:-1], *[complex(poles[-1].real)] * (n % 2)]

    return Step(
        "poles", "Prototype's poles", "The poles of the normalised lowpass prototype.", "P",
        "Find the prototype's poles, and keep those in the left half-plane.", formulas,
        Roots(), rule, 2, lambda v: [v[edge] * k for k in (1, *scales)],
    )  # fmt: skip


def _prototype(v: Values) -> Rational:
    """Return the function with the poles P. With ripple, its peak gain is 1 or its gain at DC."""
    a = with_roots(v["P"])
    even = "eps" in v and len(a) % 2 and not v["unit_dc"]
    return Rational.of(a[-1] / (math.hypot(1, v["eps"]) if even else 1), a)


def _band(band: str, edge: float, centre_squared: float = 0) -> Rational:
    """Return what takes the place of the prototype's S."""
    top, bottom = ([1, 0, centre_squared], [edge, 0]) if centre_squared else ([1, 0], [edge])
    return Rational.of(*((top, bottom) if band in ("lowpass", "bandpass") else (bottom, top)))


def cutoff(dice: Dice, level: int) -> Question:
    """Find H from an order and a cut-off: in rad/s, in Hz, and then for a digital filter."""
    family = dice.pick(("butterworth", "chebyshev1")[: min(level, 2)])
    band = dice.pick(("lowpass", "highpass")[: min(level, 2)])
    n, ripple = dice.pick((2, 3, 4)[: 3 - (level == 3)]), dice.pick((0.25, 0.5, 1, 1.5, 2, 3))
    fs = dice.pick(RATES) if level == 3 else None
    if fs:
        edge, at = (k * fs / 40 for k in dice.several(range(3, 16), 2))
    else:
        edge = dice.pick(FREQUENCIES)
        at = edge * dice.pick((1.25, 1.5, 2, 2.5, 3, 4) if band == "lowpass" else (0.2, 0.5, 0.8))
    edge_text, where = (hertz(f) if level > 1 else f"{f:g}\u00a0rad/s" for f in (edge, at))
    given: Values = {"N": n, "R_p": ripple, "f_c": edge, "omega_c": edge, "f_samp": fs or 1}
    given |= {"omega": at * (math.tau if level > 1 else 1), "theta": math.tau * at / (fs or 1)}
    given["unit_dc"] = Either([False, True][: 1 + (family == "chebyshev1" and n % 2 == 0)])
    periods = (1 / fs, 0.5 / fs) if fs else ()  # for texts that take T = 1 or T = 2

    steps = [in_radians("Cut-off frequency")] * (level == 2)
    formulas = "The prototype is $H_0$ over the product of $D_i$ for each pair, and $S - P_i$ for "
    formulas += "a real pole. Choose $H_0$ so that the peak gain is 1.; "
    formulas += "D_i = S**2 - 2*re(P_i)*S + abs(P_i)**2; P; S = " + BANDS[band].replace("_p", "_c")
    if fs:
        reason = "This is not prewarped. Use ω = c tan(θ/2), where c is twice the sampling rate."
        steps += [Step(
            "edge", "Prewarped cut-off", "The prewarped cut-off frequency, in rad/s.", "omega_c",
            "The bilinear transformation moves every frequency, so prewarp the cut-off first.",
            "omega_c = 2*f_samp*tan(pi*f_c/f_samp)", RADIANS, scales=lambda _: periods,
            slips={"prewarping forgotten": ("omega_c = 2*pi*f_c", reason)},
        )]  # fmt: skip
        formulas += "; s = 2*f_samp*(1 - z**-1)/(1 + z**-1)"

    def function(v: Values) -> Rational:
        h = _prototype(v).substituted(_band(band, v["omega_c"]))
        return h.substituted(Rational.of([2 * fs, -2 * fs], [1, 1], True)) if fs else h

    how = "Pair each pole with its conjugate, set the gain, and substitute for the prototype's S."
    steps += [EPSILON] * (family == "chebyshev1") + [_poles_step(family, "omega_c", periods)]
    steps += [function_step(bool(fs), how, formulas, function)]
    steps += [magnitude_step(where, bool(fs), True)]
    shape = f"a half-power frequency of {edge_text}"
    if family == "chebyshev1":
        shape = f"a ripple of {ripple:g}\u00a0dB in a passband whose edge is at {edge_text}"
    statement = (
        f"Find H({'z' if fs else 's'}) for {'a digital' if fs else 'an analog'} "
        f"{FAMILIES[family].title} {band} filter of order {n}, with {shape}. "
        + (f"Use the bilinear transformation and a sampling rate of {hertz(fs)}. " if fs else "")
        + f"What is its gain at {where}?"
    )

    def solve() -> "Solution":
        unit, db = "Hz" if level > 1 else "rad/s", ripple if family == "chebyshev1" else None
        return tutor.by_order(family, n, edge, band=band, ripple_db=db, unit=unit, fs=fs, at=at)

    symbols = PASSBAND if family == "chebyshev1" else {}
    return Question(statement, given, steps, solve, symbols=symbols)


def transform(dice: Dice, level: int) -> Question:
    """Move a given prototype to a lowpass or highpass edge, or to a band."""
    twin = level == 3 or (level == 2 and dice.pick((False, True)))
    band = dice.pick(("bandpass", "bandstop") if twin else ("lowpass", "highpass"))
    orders = {1: (1, 2), 2: (1,) if twin else (2, 3), 3: (2,)}[level]
    a = dice.pick([a for a in PROTOTYPES if len(a) - 1 in orders])
    prototype, low = Rational.of(a[-1], a), dice.pick(FREQUENCIES)
    high = low * dice.pick((1.25, 1.5, 2, 2.5, 3, 4, 5))
    unit = dice.pick(("rad/s", "Hz")) if level > 1 else "rad/s"
    first, second = (hertz(f) if unit == "Hz" else f"{f:g}\u00a0rad/s" for f in (low, high))
    given = {"H_LP": prototype, "f_c": low, "omega_c": low}
    steps = [in_radians("Edge frequency")] * (unit == "Hz")
    if twin:
        w_1, w_2 = ("2*pi*f_1", "2*pi*f_2") if unit == "Hz" else ("omega_1", "omega_2")
        given |= {"f_1": low, "f_2": high, "omega_1": low, "omega_2": high}
        mean = f"omega_0 = ({w_1} + {w_2})/2", "Use the geometric mean, not the arithmetic mean."
        width, centre = band_steps(f"{w_2} - {w_1}", f"sqrt({w_1}*{w_2})")
        steps = [width, replace(centre, slips={"arithmetic mean": mean})]

    def inner(v: Values) -> Rational:
        return _band(band, v["B"], v["omega_0"] ** 2) if twin else _band(band, v["omega_c"])

    formula = BANDS[band].replace("_p", "_c")
    typed = as_typed(formula)
    inverted = lambda v: Rational.of(*inner(v)[1::-1]), "The ratio is upside down for this band."
    steps += [
        Step("substitution", "Substitution", "The function of s that replaces the prototype's S.",
             "S", "The substitution maps each new edge to the prototype's edge.",
             f"S = {formula}", Function(), inner,
             answer=lambda v: re.sub("omega_.|B", lambda name: f"{v[name[0]]:.7g}", typed),
             slips={"ratio upside down": inverted}),
        function_step(False, "Substitute, and clear the fractions.",
                      "Put this function in place of every $S$. Then multiply above and "
                      "below by its denominator, once for each pole.; H_LP; "
                      f"S = {formula}",
                      lambda v: prototype.substituted(v["S"])),
    ]  # fmt: skip
    edges = f"edges at {first} and {second}" if twin else f"its edge at {first}"
    statement = (
        f"A lowpass prototype with its edge at 1\u00a0rad/s has the transfer function "
        f"${prototype.formula(10).replace('s', 'S')}$. Transform it into a {band} filter "
        f"with {edges}."
    )
    asked = (low, high) if twin else low

    def solve() -> "Solution":
        return tutor.transform(prototype.filter(), band, asked, unit=unit)

    return Question(statement, given, steps, solve, symbols=PASSBAND)


def impulse_design(dice: Dice, level: int) -> Question:
    """Meet a lowpass specification by impulse invariance, at order 2, 3, or 3 and 4."""
    family = dice.pick(("butterworth", "chebyshev1")[: min(level, 2)])
    fs, orders = dice.pick(RATES), ((2,), (2, 3), (3, 4))[level - 1]
    while True:
        low, high = dice.pick(range(3, 9)), dice.pick(range(7, 19))
        ripple, attenuation = dice.pick((0.5, 1, 1.5, 2, 3)), dice.pick(range(10, 36))
        if 2 * high >= 3 * low:
            spec = Spec(low * fs / 40, high * fs / 40, ripple, attenuation, unit="Hz", fs=fs)
            bound = order_bound(spec.replace(fs=None), family)
            if math.ceil(bound) in orders and 0.09 < bound % 1 < 0.91:
                break
    given: Values = {"f_p": low * fs / 40, "f_s": high * fs / 40, "f_samp": fs, "T": 1 / fs}
    given |= {"R_p": ripple, "R_s": attenuation, "eps_s": math.sqrt(10 ** (attenuation / 10) - 1)}
    given |= {"unit_dc": Either([False, True][: 1 + (family == "chebyshev1")])}
    exact = f"Omega_s = omega_s/omega_p; N_exact = {ORDERS[family]}"
    warped = "; ".join(f"omega_{k} = 2*f_samp*tan(pi*f_{k}/f_samp)" for k in "ps")
    edges = Step(
        "edges", "Analog edges", "The two edges of the analog filter, in rad/s.",
        "omega_p omega_s", "Impulse invariance keeps every frequency, so do not prewarp.",
        "omega_p = 2*pi*f_p; omega_s = 2*pi*f_s", Numbers("rad/s", rising=True),
        scales=lambda _: [1 / fs],
        slips={"prewarped": (warped, "Only the bilinear transformation needs prewarping.")},
    )  # fmt: skip
    order = Step(
        "order", "Order N", "The lowest order.", "N",
        "Find the order that meets both edges exactly, and round it up.",
        f"eps_s = sqrt(10**(R_s/10) - 1); {exact}; N = ceil(N_exact)", Numbers(whole=True), marks=2,
        slips={"order too low": (f"{exact}; N = ceil(N_exact) - 1", "Too low. Round up.")},
    )  # fmt: skip
    radius = Step(
        "cutoff", "Cut-off", "The half-power frequency of the analog filter, in rad/s.", "omega_c",
        "Place the cut-off so that the passband edge has exactly the attenuation allowed.",
        "omega_c = omega_p*eps**(-1/N)", RADIANS,
        lambda v: Between(v[w] * v[e] ** (-1 / v["N"]) for w, e in LIMITS),
        scales=lambda v: [1 / fs, 1 / v["omega_p"]],
    )  # fmt: skip
    edge = "omega_c" if family == "butterworth" else "omega_p"
    poles = _poles_step(family, edge, [1 / fs])  # for texts that take T = 1
    if family == "butterworth":  # the prototype may have its passband edge at 1, or its cut-off
        usual = poles.scales
        poles = replace(poles, scales=lambda v: [*usual(v), v["omega_c"] / v["omega_p"]])

    def function(v: Values) -> Either:
        flat = {key: x for key, x in v.items() if key != "eps" or family == "chebyshev1"}
        analog = _prototype(flat).substituted(_band("lowpass", v[edge] / fs))
        scaled = [p * v[edge] / fs for p in v["P"]]
        h = sampled(residues(analog, scaled), np.exp(scaled).tolist(), 1)
        return Either([h, h._replace(b=h.b * fs)])

    how = "Scale the poles, expand H(s) in partial fractions, and sample each term."
    formulas = f"{SAMPLED}; P; p_i = {edge}*P_i; q_i = exp(p_i*T)"
    usual_eps = calculated(EPSILON.formulas, given)["eps"]
    growth = math.cosh(math.ceil(bound) * math.acosh(high / low))
    least = given["eps_s"] / growth if family == "chebyshev1" else usual_eps  # it uses the margin
    epsilon = replace(EPSILON, rule=lambda _: Either([usual_eps, least]))
    steps = [edges, epsilon, order, *[radius] * (family == "butterworth"), poles]
    statement = (
        f"Design a digital {FAMILIES[family].title} lowpass filter by impulse invariance, for a "
        f"sampling rate of {hertz(fs)}. Its attenuation must be at most {ripple:g}\u00a0dB up to "
        f"{hertz(given['f_p'])}, and at least {attenuation}\u00a0dB from {hertz(given['f_s'])} "
        "upwards. Ignore aliasing. Find the lowest order, and then H(z)."
    )

    def solve() -> "Solution":
        with warnings.catch_warnings(action="ignore", category=AliasingWarning):  # it says so too
            return tutor.explain(spec, family, method="impulse")

    last = function_step(True, how, formulas, function, loose=0.015)
    return Question(statement, given, [*steps, last], solve, spec, family, SYMBOLS | RESIDUES)


#: The edge and its ripple factor that give each limit of a Butterworth cut-off.
LIMITS = (("omega_p", "eps"), ("omega_s", "eps_s"))
