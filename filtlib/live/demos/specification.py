"""A specification in each of its forms, and the band edges of a given filter."""

import math

import numpy as np

import filtlib as fl
from filtlib.live import Axis, Scene, demo, slider, toggle
from filtlib.live.demos import epsilon_of

#: The fifth-order lowpass of *Continuous-time filters*, Example 7.2, with its four digits.
GIVEN = fl.Filter.from_polynomials(
    [5.018e3, 0, 2.682e14, -1.026e4, 3.196e24],
    [1, 9.863e4, 2.107e10, 1.376e15, 1.026e20, 3.196e24],
    unit="rad/s",
)
#: Those digits leave its ripples uneven, so a ripple may pass a limit by this many decibels.
ROUNDING_DB = 0.01


@demo(
    ripple_db=slider("Ripple R_p", 0.05, 6, 1, unit="dB", log=True),
    attenuation_db=slider("Attenuation R_s", 10, 60, 20, unit="dB"),
    stopband=slider("Stopband edge Ω_s", 1.05, 2.5, 1.5),
    centred=toggle("Centre the passband on 1"),
)
def tolerance(ripple_db: float, attenuation_db: float, stopband: float, centred: bool) -> Scene:
    """Draw one mask as a gain, a squared magnitude and an attenuation, with a filter that fits."""
    f = fl.design(fl.Spec(1, stopband, ripple_db, attenuation_db, unit="rad/s"), "elliptic")
    floor, ceiling = 10 ** (-ripple_db / 20), 10 ** (-attenuation_db / 20)
    peak = 2 / (1 + floor) if centred else 1.0
    omega = f.frequency_grid(0, 3, 240)
    gain, limits = peak * np.abs(f.response(omega)), peak * np.array([1, floor, ceiling])

    scene = Scene()
    frequency = Axis("Frequency Ω", "", 0, 3)
    views = (
        (Axis("|H|", "", 0, 1.4), "As a gain", 1, ("1 − δ_p", "δ_s")),
        (Axis("|H|²", "", 0, 1.8), "As a squared magnitude", 2, ("1/(1 + ε²)", "1/(1 + ε_s²)")),
    )
    for y, title, power, names in views:
        top, low, high = limits**power
        y = y if centred else Axis(y.label, "", 0, 1.15)
        panel = scene.panel(title, frequency, y, link="frequency")
        panel.band((0, 1), (-np.inf, low)).band((0, 1), (top, np.inf))
        panel.band((stopband, np.inf), (high, np.inf)).curve(omega, gain**power, colour=0)
        if power == 1 or not centred:
            panel.note(0.5, low, names[0], side="below").note(2.5, high, names[1])
        if power == 1 and centred:
            panel.note(0.5, top, "1 + δ_p").guide(y=1)

    y = Axis("Attenuation", "dB", -5, 70)
    loss = scene.panel("As an attenuation", frequency, y, link="frequency", wide=True)
    top, low, high = -20 * np.log10(limits)
    loss.band((0, 1), (low, np.inf)).band((0, 1), (-np.inf, top))
    loss.band((stopband, np.inf), (-np.inf, high)).curve(omega, -20 * np.log10(gain), colour=0)
    if not centred:
        loss.note(0.5, low, "R_p").note(2.7, high, "R_s", side="below")
        loss.handle(stopband, high, ("stopband", "attenuation_db"))

    for name, value in {
        "δ_p": 1 - limits[1],
        "δ_s": limits[2],
        "ε": epsilon_of(ripple_db),
        "ε_s": epsilon_of(attenuation_db),
    }.items():
        scene.readout(name, float(f"{value:.4g}"))
    scene.readout("Order needed", f.order)
    return scene


@demo(
    ripple_db=slider("Passband ripple R_p", 0.1, 6, 1, unit="dB"),
    attenuation_db=slider("Stopband attenuation R_s", 10, 46, 40, unit="dB"),
)
def edges(ripple_db: float, attenuation_db: float) -> Scene:
    """Find the bands of one fixed filter, which depend on the tolerances that it is held to."""
    too_lossy = GIVEN.frequencies_at(ripple_db + ROUNDING_DB)[0]
    last_leak = GIVEN.frequencies_at(attenuation_db - ROUNDING_DB)[-1]
    passes, stops = GIVEN.frequencies_at(ripple_db), GIVEN.frequencies_at(attenuation_db)
    unit = math.pi * 1e4
    passband, stopband = passes[passes < too_lossy][-1], stops[stops > last_leak][0]
    spec = fl.Spec(passband / unit, stopband / unit, ripple_db, attenuation_db, unit="rad/s")

    scene = Scene()
    end = max(8, 1.15 * stopband / unit)
    for title, x, y in (("Gain", end, (-70, 5)), ("Passband", 4, (-6.5, 0.5))):
        axes = Axis("Frequency", "π × 10⁴ rad/s", 0, x), Axis("Gain", "dB", *y)
        omega = GIVEN.frequency_grid(0, x * unit, 300)
        panel = scene.panel(title, *axes, link="frequency").mask(spec)
        panel.curve(omega / unit, GIVEN.gain_db(omega), colour=0)
    whole, close = scene.panels
    whole.handle(stopband / unit, -attenuation_db, (None, "attenuation_db"), scale=(1, -1))
    close.handle(passband / unit, -ripple_db, (None, "ripple_db"), scale=(1, -1))
    for name, edge in {"ω_p": passband, "ω_c": GIVEN.half_power[0], "ω_s": stopband}.items():
        scene.readout(name, f"{edge / unit:.3f}π × 10⁴ rad/s")
    return scene
