"""The Chebyshev polynomials, and the type I filters that are made from them."""

import math
from dataclasses import replace

import numpy as np
from numpy.polynomial import Chebyshev

import filtlib as fl
from filtlib import pipeline
from filtlib.live import Axis, Panel, Scene, demo, integer, slider
from filtlib.live.demos import add_corners, epsilon_of, highest_q

ORDER = integer("Order N", 1, 12, 5)
RIPPLE = slider("Ripple R_p", 0.01, 6, 1, unit="dB", log=True)
OURS = "chebyshev1"


def _semi_axes(order: int, ripple_db: float) -> tuple[float, float]:
    """Return the half-width and half-height of the ellipse on which the poles lie."""
    v = math.asinh(1 / epsilon_of(ripple_db)) / order
    return math.sinh(v), math.cosh(v)


def _left_plane(scene: Scene, title: str, x: tuple[float, float], y: tuple[float, float]) -> Panel:
    """Add a part of the s-plane that is not centred on the origin."""
    plane = scene.plane(title, "s")
    plane.x, plane.y = replace(plane.x, low=x[0], high=x[1]), replace(plane.y, low=y[0], high=y[1])
    return plane


@demo(
    inner=slider("Inner roots at ±", 0, 1, 0.2, step=0.005),
    outer=slider("Outer roots at ±", 0, 1, 0.5, step=0.005),
)
def contest(inner: float, outer: float) -> Scene:
    """Place the roots of a quartic that must stay within ±1, to make it grow fastest beyond."""
    quartic = np.polynomial.Polynomial.fromroots([-outer, -inner, inner, outer])
    extremes = np.array([0, math.sqrt((inner**2 + outer**2) / 2), 1])
    yours, best = quartic / np.abs(quartic(extremes)).max(), Chebyshev.basis(4)

    scene = Scene()
    box = scene.panel("The passband", Axis("x", "", -1.3, 1.3), Axis("F_4(x)", "", -1.5, 3))
    x = np.linspace(-1.3, 1.3, 209)
    box.band((-1, 1), (1, math.inf)).band((-1, 1), (-math.inf, -1)).guide(y=0, dash="solid")
    box.curve(x, yours(x), colour=1, width=3).points([-inner, -outer], 0, colour=1)
    box.handle(inner, 0, ("inner", None)).handle(outer, 0, ("outer", None))

    beyond = scene.panel("Beyond the edge", Axis("x", "", 1, 1.6), Axis("F_4(x)", "", 0, 35))
    x = np.linspace(1, 1.6, 61)
    beyond.guide(x=1.5).curve(x, x**4, colour="butterworth", label="x⁴")
    beyond.curve(x, best(x), colour="grey", dash="dashed", label="The best")
    beyond.curve(x, yours(x), colour=1, width=3, label="Yours").points(1.5, yours(1.5), colour=1)

    share = float(yours(1.5) / best(1.5))
    scene.readout("Your F_4(1.5)", round(float(yours(1.5)), 3))
    scene.readout("Fraction of the best", round(100 * share, 1), "%", ok=share > 0.98 or None)
    return scene


@demo(order=integer("Degree N", 1, 10, 4), angle=slider("Angle u", 0, 180, 40, unit="°", step=1))
def shadow(order: int, angle: float) -> Scene:
    """Draw T_N with two arrows: a slow one sets x, and one N times as fast sets the height."""
    theta, whole = math.radians(angle), np.linspace(0, math.pi, 241)
    done = theta * np.linspace(0, 1, 241)
    x, y = math.cos(theta), math.cos(order * theta)
    roots = (np.arange(order) + 0.5) * math.pi / order

    scene = Scene()
    wave = scene.panel("A cosine in u", Axis("u", "°", 0, 180), Axis("cos Nu", "", -1.2, 1.2))
    wave.guide(y=0, dash="solid").curve(np.degrees(whole), np.cos(order * whole), colour="grey")
    wave.curve(np.degrees(done), np.cos(order * done), colour=1, width=3, probe=False)
    wave.points(np.degrees(roots), 0, shape="ring", colour="ink")
    wave.handle(angle, y, ("angle", None))

    across, up = Axis("x = cos u", "", -1.2, 1.2), Axis("T_N(x)", "", -1.2, 1.2)
    face = scene.panel("A polynomial in x", across, up, equal=True).circle(1)
    face.guide(y=0, dash="solid").curve(np.cos(whole), np.cos(order * whole), colour="grey")
    face.curve(np.cos(done), np.cos(order * done), colour=1, width=3, probe=False)
    face.points(np.cos(roots), 0, shape="ring", colour="ink")
    hands = (((x, math.sin(theta)), "u", 0), ((-math.sin(order * theta), y), "Nu", 2))
    for tip, name, colour in hands:
        face.arrow((0, 0), tip, colour=colour, width=2.5)
        face.note(1.11 * tip[0], 1.11 * tip[1], name, side="on", colour=colour)
        face.curve([tip[0], x], [tip[1], y], colour=colour, dash="dotted", probe=False)
    face.points(x, y, colour="ink")

    scene.readout("x = cos u", round(x, 4))
    scene.readout("cos Nu", round(y, 4))
    scene.readout("T_N(x), as a polynomial", round(float(Chebyshev.basis(order)(x)), 4))
    return scene


@demo(order=ORDER, ripple_db=RIPPLE)
def ripple(order: int, ripple_db: float) -> Scene:
    """Show how the ripple of the polynomial becomes that of the magnitude."""
    f = fl.chebyshev1(order, 1, ripple_db=ripple_db, unit="rad/s")
    epsilon, floor = epsilon_of(ripple_db), 10 ** (-ripple_db / 20)
    rival = fl.butterworth(order, epsilon ** (-1 / order), unit="rad/s")
    omega = np.append(np.sin(np.linspace(0, math.pi / 2, 140)), np.linspace(1.002, 1.6, 100))
    touches = np.cos(np.arange(order + 1) * math.pi / (2 * order))
    troughs, peaks, polynomial = touches[::2], touches[1::2], Chebyshev.basis(order)
    axis = Axis("Frequency ω/ω_p", "", 0, 1.6)

    scene = Scene()
    swing = scene.panel("The polynomial", axis, Axis("T_N", "", -1.5, 3), link="frequency")
    swing.guide(x=1).guide(y=1).guide(y=-1).curve(omega, polynomial(omega), colour=OURS, width=3)
    swing.points(peaks, 0, shape="ring", colour="ink")
    swing.points(troughs, polynomial(troughs), colour="ink")

    gain = scene.panel("The magnitude response", axis, Axis("Gain", "", 0, 1.1), link="frequency")
    gain.guide(x=1).band((0, 1), (floor, 1), colour=1, opacity=0.12)
    gain.curve(omega, np.abs(rival.response(omega)), colour="butterworth", label="Butterworth")
    gain.curve(omega, np.abs(f.response(omega)), colour=OURS, width=3, label="Chebyshev I")
    gain.points(peaks, 1, shape="ring", colour="ink").points(troughs, floor, colour="ink")

    scene.readout("ε", round(epsilon, 4))
    scene.readout("Gain at 0", round(float(np.abs(f.response(0))), 4))
    scene.readout("Attenuation at 2ω_p", round(-float(f.gain_db(2)), 1), "dB")
    scene.readout("Butterworth at 2ω_p", round(-float(rival.gain_db(2)), 1), "dB")
    return scene


@demo(ripple_db=slider("Ripple R_p", 0.001, 6, 1, unit="dB", log=True), order=ORDER)
def ellipse(ripple_db: float, order: int) -> Scene:
    """Show the ellipse of the poles, and its effect on the magnitude and the step response."""
    f = fl.chebyshev1(order, 1, ripple_db=ripple_db, unit="rad/s")
    width, height = _semi_axes(order, ripple_db)
    on_circle = f.poles.real * height / width + 1j * f.poles.imag

    scene = Scene()
    reach = max(1.25, 1.08 * height)
    plane = _left_plane(scene, "Poles", (-reach, 0.4 * reach), (-reach, reach))
    plane.circle(height).circle(width, height, colour=1, dash="solid")
    for start, end in zip(on_circle, f.poles, strict=True):
        plane.curve([start.real, end.real], end.imag, colour="grey", width=1, probe=False)
    plane.points(on_circle.real, on_circle.imag, colour="butterworth").poles(f.poles, colour=OURS)

    gain = scene.panel("Gain", Axis("Frequency", "rad/s", 0, 2), Axis("Gain", "", 0, 1.05))
    gain.guide(x=1, text="ω_p")
    step = scene.panel(
        "Step response", Axis("Time", "s", 0, 40), Axis("Output", "", 0, 1.3), wide=True
    )
    calm = fl.chebyshev1(order, 1, ripple_db=0.01, unit="rad/s")
    omega, times = np.linspace(0, 2, 401), np.linspace(0, 40, 241)
    gain.curve(omega, np.abs(calm.response(omega)), colour="grey", width=1.2, label="0.01 dB")
    gain.curve(omega, np.abs(f.response(omega)), colour=1, width=3, label=f"{ripple_db:.3g} dB")
    step.curve(times, calm.step(times), colour="grey", width=1.2)
    step.curve(times, f.step(times), colour=1, width=3)

    scene.readout("Width ÷ height", round(width / height, 3))
    scene.readout("Attenuation at 2ω_p", round(-float(f.gain_db(2)), 1), "dB")
    scene.readout("Highest Q", round(highest_q(f), 2))
    return scene


@demo(
    omega=slider("Frequency ω", 0, 1.5, 0.6, unit="rad/s", step=0.01),
    order=integer("Order N", 2, 12, 5),
)
def distances(omega: float, order: int) -> Scene:
    """Show that the magnitude is a constant divided by the distances to the poles."""
    f = fl.chebyshev1(order, 1, ripple_db=1, unit="rad/s")
    width, height = _semi_axes(order, 1)
    product = float(np.prod(np.abs(1j * omega - f.poles)))

    scene = Scene()
    plane = _left_plane(scene, "Distances to the poles", (-1, 0.6), (-1.2, 1.5))
    plane.circle(width, height)
    for pole in f.poles:
        plane.curve([pole.real, 0], [pole.imag, omega], colour=0, width=1.5, probe=False)
    plane.poles(f.poles, colour=OURS).handle(0, omega, (None, "omega"))

    gain = scene.gain(f, linear=True, x=(0, 1.5), title="Gain, and the heights of the poles")
    gain.points(f.poles.imag[f.poles.imag >= 0], 0.04, shape="pole", colour=OURS)
    gain.guide(x=omega, colour=0).handle(omega, f.gain / product, ("omega", None))

    scene.readout("Numerator", f.gain)
    scene.readout("÷ product of distances", product)
    scene.readout("= gain", round(f.gain / product, 4))
    return scene


@demo(
    stopband=slider("Stopband edge ω_s", 55, 150, 100, unit="rad/s"),
    attenuation_db=slider("Attenuation R_s", 10, 80, 15, unit="dB"),
    ripple_db=RIPPLE,
)
def race(stopband: float, attenuation_db: float, ripple_db: float) -> Scene:
    """Meet one specification with both families, and count the poles that each needs."""
    spec = fl.Spec(50, stopband, ripple_db, attenuation_db, unit="rad/s")
    rival, ours = (pipeline.trace(spec, family) for family in ("butterworth", OURS))

    scene = Scene()
    gain = scene.gain([rival.filter, ours.filter], spec, x=(0, 160), title="Gain and the mask")
    add_corners(spec, ["stopband"], gain)

    edges = np.linspace(52, 150, 393)
    ratio = epsilon_of(attenuation_db) / epsilon_of(ripple_db)
    top = 20 * math.ceil(rival.order / 18)
    cost = scene.panel(
        "Order needed", Axis("Stopband edge", "rad/s", 50, 150), Axis("Order N", "", 0, top)
    )
    cost.curve(edges, np.ceil(math.log(ratio) / np.log(edges / 50)), colour="butterworth")
    cost.curve(edges, np.ceil(math.acosh(ratio) / np.arccosh(edges / 50)), colour=OURS)
    cost.guide(x=stopband)
    for design, name in ((rival, "Butterworth"), (ours, "Chebyshev I")):
        cost.points(stopband, design.order, colour=design.family)
        scene.readout(f"{name} order", design.order)
    scene.readout("Before rounding", f"{rival.exact_order:.2f} and {ours.exact_order:.2f}")
    return scene
