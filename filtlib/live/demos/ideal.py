"""Ideal filters: what they do to a signal, and what it takes to approach one."""

import numpy as np

from filtlib.live import Axis, Scene, choice, demo, slider, toggle
from filtlib.live.demos import ONE_EDGE, TWO_EDGES, require_rising
from filtlib.numerics.roots import Floats
from filtlib.spec import BANDS

#: The test signal: each sinusoid's name, frequency in rad/s and amplitude.
TONES = (("drift", 1.0, 0.8), ("signal", 8.0, 0.55), ("buzz", 40.0, 0.3))


@demo(
    band=choice("Ideal filter", BANDS),
    cutoff=slider("Cut-off ω_c", 0.5, 80, 20, unit="rad/s", log=True, when=ONE_EDGE),
    lower=slider("Lower cut-off", 0.5, 79, 3, unit="rad/s", log=True, when=TWO_EDGES),
    upper=slider("Upper cut-off", 0.51, 80, 20, unit="rad/s", log=True, when=TWO_EDGES),
)
def bands(band: str, cutoff: float, lower: float, upper: float) -> Scene:
    """Pass three sinusoids through an ideal filter."""
    edges, low, high = {"cutoff": cutoff}, 0.0, cutoff
    if band in TWO_EDGES["band"]:
        require_rising({"lower cut-off": lower, "upper cut-off": upper}, "rad/s")
        edges, low, high = {"lower": lower, "upper": upper}, lower, upper
    inside = band in ("lowpass", "bandpass")
    kept = [tone for tone in TONES if (low <= tone[1] <= high) == inside]

    scene = Scene()
    frequency = Axis("Frequency", "rad/s", 0.4, 100, log=True)
    spectrum = scene.panel("In frequency", frequency, Axis("Gain, amplitude", "", 0, 1.2))
    corners = np.repeat([0.4, *edges.values(), 100], 2)[1:-1]
    starts_open = band in ("lowpass", "bandstop")
    gain = np.repeat((np.arange(len(edges) + 1) + starts_open) % 2, 2)
    spectrum.area(corners, 0, gain, colour=0, opacity=0.1).curve(corners, gain, colour=0)
    for tone in TONES:
        name, omega, size = tone
        spectrum.stems(omega, size, colour=0 if tone in kept else "grey").note(omega, size, name)
    for name, edge in edges.items():
        spectrum.handle(edge, 1, (name, None))

    t = np.linspace(0, 2 * np.pi, 700)
    waves = scene.panel("In time", Axis("Time", "s", 0, 2 * np.pi), Axis("Signal", "", -2, 2))
    x, y = (sum((a * np.sin(w * t) for _, w, a in tones), 0 * t) for tones in (TONES, kept))
    waves.curve(t, x, colour="grey", width=1, label="input").curve(t, y, colour=0, label="output")
    scene.readout("Passed", ", ".join(name for name, _, _ in kept) or "nothing")
    return scene


@demo(cutoff=slider("Cut-off ω_c", 0.5, 8, 4, unit="rad/s"))
def stretch(cutoff: float) -> Scene:
    """Show the impulse response spread out as the band narrows."""
    scene = Scene()
    wall = scene.panel("Magnitude", Axis("Frequency", "rad/s", -9, 9), Axis("Gain", "", 0, 1.2))
    corners, gain = [-9, -cutoff, -cutoff, cutoff, cutoff, 9], [0, 0, 1, 1, 0, 0]
    wall.area(corners, 0, gain, colour=0, opacity=0.1).curve(corners, gain, colour=0)
    wall.handle(cutoff, 1, ("cutoff", None))

    t, first_zero = np.linspace(-8, 8, 601), np.pi / cutoff
    pulse = scene.panel("Impulse response", Axis("Time", "s", -8, 8), Axis("h", "1/s", -0.8, 2.7))
    pulse.band(x=(-np.inf, 0), opacity=0.12).note(-4.2, 2.2, "before the input")
    pulse.curve(t, np.sinc(t / first_zero) / first_zero, colour=0)
    pulse.arrow((-first_zero, -0.68), (first_zero, -0.68), both=True)
    scene.readout("Peak ω_c/π", round(1 / first_zero, 3), "per second")
    scene.readout("Width of the main lobe", round(2 * first_zero, 3), "s")
    scene.readout("Width × cut-off", 2 * first_zero * cutoff)
    return scene


def _integral(y: Floats, x: Floats) -> Floats:
    """Return the running integral of `y`, by the trapezium rule."""
    return np.append(0, np.cumsum((y[1:] + y[:-1]) / 2 * np.diff(x)))


_X = np.linspace(0, 250, 25_001)
_SINE_INTEGRAL = _integral(np.sinc(_X / np.pi), _X)


def _cut_gain(omega: Floats, delay: float) -> Floats:
    """Return the transform of sin(t)/(πt), kept for |t| < `delay`."""
    ends = np.array([1 + omega, 1 - omega]) * delay
    areas = np.sign(ends) * np.interp(np.abs(ends), _X, _SINE_INTEGRAL)
    return np.asarray(areas.sum(axis=0) / np.pi)


@demo(
    delay=slider("Delay τ", 5, 60, 15, unit="s"),
    fade=toggle("Fade the ends out"),
)
def truncated(delay: float, fade: bool) -> Scene:
    """Delay the sinc of a 1 rad/s lowpass, keep it from 0 to 2τ, and see what filter is left."""
    t = np.linspace(0, 2 * delay, 801)
    h = np.sinc((t - delay) / np.pi) / np.pi
    omega = np.linspace(0, 2, 801)
    gain = _cut_gain(omega, delay)
    if fade:  # A raised cosine in time is an average of three shifted copies in frequency.
        h *= (1 - np.cos(np.pi * t / delay)) / 2
        shifted = (_cut_gain(omega + shift, delay) for shift in (-np.pi / delay, np.pi / delay))
        gain = gain / 2 + sum(shifted) / 4
    gain, step = np.abs(gain), _integral(h, t)

    scene = Scene()
    time, every = Axis("Time", "s", -20, 125), np.linspace(-20, 125, 700)
    pulse = scene.panel(
        "Impulse response", time, Axis("h", "1/s", -0.1, 0.35), link="time", wide=True
    )
    pulse.band(x=(-np.inf, 0), opacity=0.12).band(x=(2 * delay, np.inf), opacity=0.12)
    whole = np.sinc((every - delay) / np.pi) / np.pi
    pulse.curve(every, whole, colour="grey", width=1, label="the whole sinc")
    pulse.curve(t, h, colour=0, label="the truncated sinc").handle(
        delay, 1 / np.pi, ("delay", None)
    )

    wall = scene.panel("Magnitude", Axis("Frequency", "rad/s", 0, 2), Axis("Gain", "", 0, 1.25))
    wall.curve([0, 1, 1, 2], [1, 1, 0, 0], colour="grey", dash="dashed", width=1.2, probe=False)
    wall.curve(omega, gain, colour=0)
    rise = scene.panel("Step response", time, Axis("Output", "", -0.2, 1.25), link="time")
    rise.guide(y=1).curve([-20, *t, 125], [0, *step, step[-1]], colour=0)

    # Between its last peak and its first null the gain only falls, so it can be inverted.
    fall = slice(np.flatnonzero(gain > 0.9)[-1], int(np.argmax(gain < 0.1)) + 1)
    start, end = np.interp([-0.9, -0.1], -gain[fall], omega[fall])
    scene.readout("Highest gain", round(gain.max(), 3))
    scene.readout("Transition band, from 0.9 to 0.1", round(end - start, 3), "rad/s")
    scene.readout("Peak of the step response", round(step.max(), 3))
    return scene
