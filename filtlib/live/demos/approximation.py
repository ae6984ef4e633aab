"""The approximation problem: what "close" means, and from a squared magnitude to H(s)."""

import numpy as np

import filtlib as fl
from filtlib.live import Axis, Scene, choice, demo, integer, slider
from filtlib.live.demos import TITLES, epsilon_of
from filtlib.numerics.roots import Floats


def _errors(order: int, a: Floats) -> tuple[Floats, Floats]:
    """Return the largest and the root-mean-square size of Ω^N − aΩ^(N−2), for Ω from 0 to 1."""
    dip = a if order == 2 else 2 * (a / 3) ** 1.5
    mean_square = 1 / (2 * order + 1) - 2 * a / (2 * order - 1) + a**2 / (2 * order - 3)
    return np.maximum(dip, 1 - a), np.sqrt(mean_square)


@demo(
    a=slider("Coefficient β", 0, 1, 0.15, step=0.001),
    order=choice("Function", {2: "F = Ω² − β", 3: "F = Ω³ − βΩ"}),
)
def criteria(a: float, order: int) -> Scene:
    """Tune one coefficient, and see that each measure of the error has its own best value."""
    omega, every = np.linspace(0, 2, 241), np.linspace(0, 1, 241)
    k = omega**order - a * omega ** (order - 2)
    largest, typical = (float(error) for error in _errors(order, np.array(a)))

    scene = Scene()
    axes = Axis("Frequency Ω", "", 0, 1.25), Axis("F", "", -1.05, 1.25)
    shape = scene.panel("F should stay near 0 up to Ω = 1", *axes, link="frequency")
    shape.area(omega[omega <= 1], 0, k[omega <= 1], colour=2).guide(x=1, y=0, dash="solid", width=1)
    shape.guide(y=largest, colour=1).guide(y=-largest, colour=1).curve(omega, k, colour=0)

    score = scene.panel("Two measures", Axis("β", "", 0, 1), Axis("Error", "", 0, 1.05))
    worst, mean = _errors(order, every)
    score.curve(every, worst, colour=1, dash="dashed", label="largest")
    score.curve(every, mean, colour=2, label="root mean square").guide(x=a)
    score.handle(a, largest, ("a", None)).handle(a, typical, ("a", None))

    axes = Axis("Frequency Ω", "", 0, 2), Axis("|H|²", "", 0, 1.1)
    gain = scene.panel("Squared magnitude 1/(1 + F²)", *axes, link="frequency", wide=True)
    gain.curve([0, 1, 1, 2], [1, 1, 0, 0], colour="grey", dash="dashed", width=1.2, probe=False)
    gain.curve(omega, 1 / (1 + k**2), colour=0)
    scene.readout("Largest error", round(largest, 4))
    scene.readout("Root mean square", round(typical, 4))
    return scene


@demo(
    family=choice("Family", TITLES, "elliptic"),
    order=integer("Order N", 1, 8, 4),
    ripple_db=slider("Ripple R_p", 0.1, 3, 1, unit="dB"),
    attenuation_db=slider("Attenuation R_s", 15, 50, 25, unit="dB"),
)
def characteristic(family: str, order: int, ripple_db: float, attenuation_db: float) -> Scene:
    """Show a family's characteristic function beside the gain that it makes."""
    spec = fl.Spec(1, 2, ripple_db, attenuation_db, unit="rad/s")
    f = fl.design(spec, family, prototype_order=order, slack="stopband")
    epsilon, epsilon_s = epsilon_of(ripple_db), epsilon_of(attenuation_db)
    stopband = float(f.frequencies_at(attenuation_db - 1e-6)[0])
    omega = f.frequency_grid(0, 3, 500)
    gain = np.abs(f.response(omega))
    k = np.sqrt(np.maximum(1 / gain**2 - 1, 1e-12)) / epsilon

    scene = Scene()
    frequency, y = Axis("Frequency Ω", "", 0, 3), Axis("|F|", "", 0.03, 1e4, log=True)
    size = scene.panel("Characteristic function", frequency, y, link="frequency")
    size.band((0, 1), (1, np.inf)).band((stopband, np.inf), (1e-3, epsilon_s / epsilon))
    size.curve(omega, k, colour=family, dash="solid")
    result = scene.panel("Magnitude", frequency, Axis("Gain", "", 0, 1.1), link="frequency")
    result.mask(spec.replace(stopband=stopband), linear=True)
    result.curve(omega, gain, colour=family, dash="solid")
    scene.readout("ε", round(epsilon, 4))
    scene.readout("Stopband needs |F| ≥", round(epsilon_s / epsilon, 1))
    scene.readout("Reached at Ω_s", round(stopband, 3))
    return scene


SIDES = {"left": "left half-plane", "right": "right half-plane"}


@demo(
    poles=choice("Take the poles from the", SIDES),
    zero=choice("Take the zero from the", SIDES),
    distance=slider("Distance of the zero", 0.5, 3, 2, unit="rad/s"),
)
def choose(poles: str, zero: str, distance: float) -> Scene:
    """Pick one root from each mirror-image pair. The magnitude is the same for every choice."""
    pair = np.exp([0.75j * np.pi, -0.75j * np.pi])
    p, z = pair if poles == "left" else -pair, -distance if zero == "left" else distance
    f = fl.Filter.from_zpk([z], p, -1 / z, unit="rad/s")
    best = fl.Filter.from_zpk([-distance], pair, 1 / distance, unit="rad/s")

    scene = Scene()
    plane = scene.plane("Roots of H(s)H(−s)", "s", 3.3)
    plane.poles(-p, colour="grey", opacity=0.6, label="for H(−s)")
    plane.zeros([-z], colour="grey", opacity=0.6)
    plane.poles(p, colour=0, label="for H(s)").zeros([z], colour=0)

    omega, t = np.linspace(0, 6, 200), np.linspace(0, 10, 200)
    frequency, time = Axis("Frequency", "rad/s", 0, 6), Axis("Time", "s", 0, 10)
    gain = scene.panel("Magnitude", frequency, Axis("Gain", "", 0, 1.7), link="frequency")
    rise = scene.panel("Step response", time, Axis("Output", "", -1, 2))
    phase = scene.panel("Phase", frequency, Axis("Phase", "°", -270, 270), link="frequency")
    for each, colour, width in ((best, "grey", 1.0), (f, "butterworth", 2.0)):
        response, chosen = each.response(omega), each is f
        degrees = np.degrees(np.unwrap(np.angle(response)))
        gain.curve(omega, np.abs(response), colour=colour, width=width, probe=chosen)
        phase.curve(omega, degrees, colour=colour, width=width, probe=chosen)
        rise.curve(t, each.step(t), colour=colour, width=width, probe=chosen)
    least = f.stable and zero == "left"
    scene.readout("Stable", "yes" if f.stable else "no", ok=f.stable)
    scene.readout("Minimum phase", "yes" if least else "no", ok=least)
    return scene


@demo(
    order=integer("Order N", 1, 20, 14),
    ripple_db=slider("Ripple R_p", 0.1, 6, 0.2, unit="dB", log=True),
)
def halves(order: int, ripple_db: float) -> Scene:
    """Split the 2N roots of 1 + ε²(−s²)^N between H(s) and H(−s)."""
    squared = epsilon_of(ripple_db) ** 2
    radius = squared ** (-1 / (2 * order))
    f = fl.butterworth(order, radius, unit="rad/s")
    scene = Scene()
    plane = scene.plane("Roots of H(s)H(−s)", "s", max(1.5, 1.15 * radius)).circle(radius)
    plane.poles(f.poles, colour=0, label="H(s)").poles(-f.poles, colour="grey", label="H(−s)")
    scene.gain(f, x=(0, 2.5), y=(-80, 5), title="Magnitude of the stable filter").guide(x=1)
    scene.readout("Roots", 2 * order)
    scene.readout("ε²", squared)
    scene.readout("Radius", radius, "rad/s")
    return scene
