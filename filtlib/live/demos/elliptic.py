"""Elliptic filters: the rational function, and the trade-off for a steep edge."""

import math

import numpy as np
from numpy.typing import ArrayLike

import filtlib as fl
from filtlib.by_order import shape_of
from filtlib.live import Axis, Scene, demo, integer, slider
from filtlib.live.demos import epsilon_of, highest_q
from filtlib.numerics import jacobi
from filtlib.numerics.roots import Floats


def _zeros(order: int, edge: float) -> Floats:
    """Return the zeros of R_N between 0 and 1, for a stopband that starts at `edge`."""
    chain = jacobi.landen(math.log(edge))
    return np.array([jacobi.cd((2 * i + 1) / order, chain).real for i in range(order // 2)])


def _rational(omega: ArrayLike, order: int, edge: float) -> Floats:
    """Return R_N: each zero z has a pole at edge/z, and the value at 1 is 1."""
    w = np.append(omega, 1.0)
    values = w ** (order % 2)
    with np.errstate(divide="ignore"):
        for zero in _zeros(order, edge):
            values = values * (w**2 - zero**2) / (w**2 - (edge / zero) ** 2)
    return np.asarray(values[:-1] / values[-1])


@demo(
    order=integer("Order N", 1, 7, 4),
    edge=slider("Stopband edge Ω_s = 1/k", 1.02, 3, 1.3, step=0.01),
    ripple_db=slider("Ripple R_p", 0.1, 3, 1, unit="dB", log=True),
)
def rational(order: int, edge: float, ripple_db: float) -> Scene:
    """Show the elliptic rational function beside Chebyshev's polynomial, and the gains of both."""
    zeros = _zeros(order, edge)
    passband = np.append(np.sin(np.linspace(0.005, math.pi / 2, 200)), zeros * (1 + 1e-9))
    omega = np.unique(np.concatenate([passband, np.linspace(1, edge, 30), edge / passband]))
    omega = omega[omega < 12]
    curves = {
        "chebyshev1": ("Chebyshev T_N", np.polynomial.Chebyshev.basis(order)(omega)),
        "elliptic": ("Elliptic R_N", _rational(omega, order, edge)),
    }
    level = abs(float(_rational(edge, order, edge)[0]))

    scene = Scene()
    across = Axis("Frequency Ω", "", 0.1, 10, log=True)
    size = scene.panel(
        "The function", across, Axis("Magnitude", "", 0.01, 1e7, log=True), link="frequency"
    )
    gain = scene.panel("The filter's gain", across, Axis("Gain", "dB", -120, 8), link="frequency")
    losses = {}
    for family, (label, values) in curves.items():
        dash = "solid" if family == "elliptic" else "dashed"
        size.curve(omega, np.maximum(np.abs(values), 1e-9), colour=family, label=label, dash=dash)
        loss = 10 * np.log10(1 + (epsilon_of(ripple_db) * values) ** 2)
        gain.curve(omega, -loss, colour=family, dash=dash)
        losses[family] = float(np.interp(edge, omega, loss))
    size.band((0.01, 1), (1, math.inf)).band((edge, math.inf), (1e-9, level))
    size.guide(y=level, text="1/k_1").handle(edge, level, ("edge", None))
    gain.band((edge, math.inf), (-losses["elliptic"], math.inf))
    gain.band((0.01, 1), (-math.inf, -ripple_db))
    scene.readout("Stopband level 1/k_1", float(f"{level:.4g}"))
    scene.readout("Elliptic attenuation from Ω_s", round(losses["elliptic"], 1), "dB")
    scene.readout("Chebyshev attenuation at Ω_s", round(losses["chebyshev1"], 1), "dB")
    return scene


def _transition(order: int, ripple_db: float, attenuation_db: float) -> float:
    """Return the width of the transition band, as a fraction of the passband."""
    return math.expm1(shape_of("elliptic", order, ripple_db, attenuation_db).log_omega_s)


@demo(
    ripple_db=slider("Ripple R_p", 0.01, 3, 1, unit="dB", log=True),
    attenuation_db=slider("Attenuation R_s", 20, 80, 40, unit="dB"),
    order=integer("Order N", 3, 8, 4),
)
def trade(ripple_db: float, attenuation_db: float, order: int) -> Scene:
    """Choose the order and both tolerances, and see where the stopband then has to start."""
    f = fl.elliptic(order, 1, ripple_db=ripple_db, attenuation_db=attenuation_db, unit="rad/s")
    width = _transition(order, ripple_db, attenuation_db)
    spec = fl.Spec(1, 1 + width, ripple_db, attenuation_db, unit="rad/s")

    scene = Scene()
    scene.gain(f, spec, x=(0, 4), y=(-100, 5))
    price = scene.panel(
        "Transition width against ripple",
        Axis("Ripple R_p", "dB", 0.01, 3, log=True),
        Axis("Width Ω_s − 1", "", 0.001, 100, log=True),
    )
    ripples = np.geomspace(0.01, 3, 16)
    for n in range(3, 9):
        widths = [_transition(n, ripple, attenuation_db) for ripple in ripples]
        colour, weight = ("elliptic", 2.5) if n == order else ("grey", 1)
        price.curve(ripples, widths, colour=colour, width=weight, dash="solid")
    # The curves lie too close for a label each, so name the outer two from outside.
    for n, clear in ((3, 2), (8, 0.4)):
        price.note(0.1, clear * _transition(n, 0.1, attenuation_db), f"N = {n}", side="right")
    price.handle(ripple_db, width, ("ripple_db", None))
    scene.passband(f, spec, y=(-3.3, 0.3))
    scene.roots(f, 2.5)
    scene.readout("The stopband starts at", round(1 + width, 4), "rad/s")
    scene.readout("Highest pole Q", round(highest_q(f), 1))
    return scene
