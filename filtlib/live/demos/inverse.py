"""Chebyshev II: how it is made from type I, and the ways to use its design margin."""

import math

import numpy as np
from numpy.polynomial import Chebyshev

import filtlib as fl
from filtlib.live import Axis, Scene, choice, demo, integer, slider
from filtlib.live.demos import SLACKS, add_corners, among, epsilon_of

STAGES = {1: "1. Start from type I", 2: "2. Invert the frequency", 3: "3. Subtract from 1"}
CURVES = {1: "M(Ω)", 2: "M(1/Ω)", 3: "1 − M(1/Ω)"}


@demo(
    stage=choice("Step", STAGES, 3),
    order=integer("Order N", 1, 10, 5),
    attenuation_db=slider("Attenuation R_s", 5, 40, 10, unit="dB"),
)
def inside_out(stage: int, order: int, attenuation_db: float) -> Scene:
    """Turn type I into type II in two steps, and follow its poles and zeros."""
    f = fl.chebyshev2(order, 1, attenuation_db=attenuation_db, unit="rad/s")
    epsilon = epsilon_of(attenuation_db)
    below = np.sin(np.linspace(math.asin(0.1), math.pi / 2, 160))
    omega = np.append(below, 1 / below[-2::-1])
    type_one = epsilon**2 / (epsilon**2 + Chebyshev.basis(order)(omega) ** 2)
    # The grid is its own mirror image about 1, so reversing the values inverts the frequency.
    curves = {1: type_one, 2: type_one[::-1], 3: 1 - type_one[::-1]}
    colour = {1: 1, 2: 0, 3: 2}[stage]

    scene = Scene()
    gain = scene.panel(
        "Squared magnitude", Axis("Frequency Ω", "", 0.1, 10, log=True), Axis("|H|²", "", 0, 1.05)
    )
    if stage > 1:
        gain.curve(omega, curves[stage - 1], colour="grey", width=1.2, label=CURVES[stage - 1])
    gain.guide(y=0.5, text="mirror") if stage == 3 else gain.guide(x=1, text="mirror" * (stage - 1))
    gain.curve(omega, curves[stage], colour=colour, width=3, label=CURVES[stage])

    sizes = np.abs(np.concatenate([f.poles, 1 / f.poles, f.zeros]))
    plane = scene.plane("Poles and zeros", "s", 1.12 * max(2, float(sizes.max()))).circle(1)
    v = math.asinh(epsilon) / order
    plane.circle(math.sinh(v), math.cosh(v), colour=1, dash="solid", opacity=0.5)
    if stage == 1:
        plane.poles(1 / f.poles, colour=colour)
    else:
        for pole in f.poles:
            ends = np.array([1 / pole.conjugate(), pole])
            plane.curve(ends.real, ends.imag, colour="grey", width=1, probe=False)
        plane.points((1 / f.poles).real, (1 / f.poles).imag, colour=1, opacity=0.6)
        plane.poles(f.poles, colour=colour)
        plane.zeros(np.zeros(order) if stage == 2 else f.zeros, colour=colour)

    last = f"{len(f.zeros)} on the axis" + ", 1 at infinity" * (order % 2)
    scene.readout("Shape", {1: "lowpass", 2: "highpass", 3: "lowpass"}[stage])
    scene.readout("Ripple in the", "stopband" if stage == 3 else "passband")
    scene.readout("Zeros", {1: f"{order} at infinity", 2: f"{order} at the origin", 3: last}[stage])
    return scene


@demo(
    gives=choice("Design margin", SLACKS | {"ripple": "less passband attenuation"}, "ripple"),
    stopband=slider("Stopband edge ω_s", 60, 140, 100, unit="rad/s"),
    attenuation_db=slider("Attenuation R_s", 10, 50, 15, unit="dB", step=0.1),
)
def slack(gives: str, stopband: float, attenuation_db: float) -> Scene:
    """Meet one specification in four ways: three quantities are exact, and one is better."""
    spec = fl.Spec(50, stopband, 1, attenuation_db, unit="rad/s")
    designs = {name: fl.design(spec, "chebyshev2", slack=name) for name in SLACKS}
    f = designs.pop(gives)

    scene = Scene()
    gain = among(scene, spec, f, list(designs.values()), 60, 100)
    add_corners(spec, ["stopband"], gain)

    reached = -float(f.gain_db(stopband)) if gives == "attenuation" else attenuation_db
    scene.readout("Order", f.order)
    scene.readout("Attenuation at 50 rad/s", round(-float(f.gain_db(50)), 3), "dB")
    scene.readout("1 dB at", round(float(f.frequencies_at(1)[0]), 1), "rad/s")
    scene.readout("Stopband", f"{reached:.1f} dB from {f.frequencies_at(reached)[0]:.1f} rad/s")
    return scene
