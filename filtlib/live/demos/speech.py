"""Real speech to listen to: with synthetic noise and a lowpass, and through an equaliser."""

import math
import random
from functools import cache
from typing import Any

import numpy as np

import filtlib as fl
from filtlib import signals
from filtlib.live import Axis, Scene, button, choice, demo, slider
from filtlib.live.demos import TITLES, add_corners
from filtlib.numerics.roots import Floats

FS = 16_000
NOISES = {"hiss": "Hiss above 4 kHz", "white": "White noise"}
CENTRES = (125, 250, 500, 1000, 2000, 4000)


@cache
def sound(name: str) -> Floats:
    """Return the speech, or a noise of the same power."""
    if name == "speech":
        speech = signals.speech().samples
        return np.asarray(speech - speech.mean())
    speech = sound("speech")
    noise = np.frombuffer(random.Random(1).randbytes(2 * len(speech)), "<i2").astype(float)
    if name == "hiss":
        shaper = fl.design(fl.Spec(4100, 4000, 0.1, 90, unit="Hz", fs=FS), "elliptic")
        noise = shaper.apply(noise)
    return np.asarray(noise * speech.std() / noise.std())


@cache
def density(name: str) -> tuple[Floats, Floats]:
    """Return the spectrum of `sound`."""
    hertz, power = signals.spectrum(sound(name), FS, segment=512)
    return hertz[2:], power[2:]  # the lowest two hold what removing each segment's mean leaves


@demo(
    passband=slider("Passband edge", 300, 7000, 3400, unit="Hz", step=50),
    stopband=slider("Stopband edge", 400, 7800, 4000, unit="Hz", step=50),
    attenuation_db=slider("Attenuation R_s", 5, 80, 40, unit="dB"),
    family=choice("Family", TITLES, "elliptic"),
    noise=choice("Synthetic noise", NOISES),
)
def denoise(
    passband: float, stopband: float, attenuation_db: float, family: str, noise: str
) -> Scene:
    """Take noise out of speech, and measure the signal-to-noise ratio."""
    spec = fl.Spec(passband, stopband, 1, attenuation_db, unit="Hz", fs=FS)
    f = fl.design(spec, family)
    (hertz, voice), (_, din) = density("speech"), density(noise)
    passed = np.abs(f.response(hertz)) ** 2

    scene = Scene()
    x, y = Axis("Frequency", "Hz", 0, FS / 2), Axis("Power density", "dB", -130, -40)
    panel = scene.panel("Speech and noise, before (thin) and after", x, y, link="frequency")
    for label, power, colour in (("Speech", voice, 0), ("Noise", din, 1)):
        panel.curve(hertz, 10 * np.log10(power), colour=colour, width=1, opacity=0.6, probe=False)
        panel.curve(hertz, 10 * np.log10(power * passed), colour=colour, label=label)
    add_corners(spec, ["passband", "stopband"], scene.gain(f, spec, y=(-90, 5)))

    scene.readout("Order", f.order)
    ratio = 10 * math.log10((voice @ passed) / (din @ passed))
    scene.readout("SNR after filtering (0 dB before)", round(ratio, 1), "dB")
    stopped = sum(voice[(hertz >= low) & (hertz <= high)].sum() for low, high in spec.stopbands)
    scene.readout("Speech power in the stopband", round(100 * stopped / voice.sum(), 1), "%")
    scene.audio("Before", lambda: sound("speech") + sound(noise), FS)
    scene.audio("After", lambda: f.apply(sound("speech") + sound(noise)), FS)
    scene.audio("The clean original", lambda: sound("speech"), FS)
    return scene


def peak(centre: float, gain_db: float, q: float) -> fl.Filter:
    """Return the section with `gain_db` at `centre` Hz, and 0 dB far from it."""
    root, omega = 10 ** (gain_db / 40), fl.transforms.prewarp(centre, fs=FS)
    b, a = [1, root * omega / q, omega**2], [1, omega / (root * q), omega**2]
    return fl.transforms.bilinear(fl.Filter.from_polynomials(b, a, unit="rad/s"), fs=FS)


def preset(label: str, *gains: float) -> Any:
    """Return a button that sets every band."""
    return button(label, then=lambda _: {f"at_{c}": g for c, g in zip(CENTRES, gains, strict=True)})


@demo(
    **{
        f"at_{centre}": slider(f"{centre} Hz", -12, 12, opening, unit="dB", step=0.5)
        for centre, opening in zip(CENTRES, (-6, 0, 0, 0, 6, 6), strict=True)
    },
    q=slider("Q of each band", 0.5, 6, 1.4, log=True),
    flat=preset("Flat", 0, 0, 0, 0, 0, 0),
    telephone=preset("Telephone", -12, -12, 0, 6, 6, -12),
    next_room=preset("Through a wall", 6, 3, 0, -12, -12, -12),
)
def equalizer(q: float, **gains: float) -> Scene:
    """Shape speech with six peaking sections in cascade."""
    bands = [peak(centre, gains[f"at_{centre}"], q) for centre in CENTRES]
    hertz = np.union1d(np.geomspace(40, FS / 2, 240), CENTRES)
    each = [band.gain_db(hertz) for band in bands]
    total = np.sum(each, axis=0)

    scene = Scene()
    x, y = Axis("Frequency", "Hz", 40, FS / 2, log=True), Axis("Gain", "dB", -24, 24)
    panel = scene.panel("Each band, and their sum", x, y, wide=True)
    for centre, curve in zip(CENTRES, each, strict=True):
        panel.curve(hertz, curve, colour="grey", width=1, probe=False)
        panel.handle(centre, gains[f"at_{centre}"], (None, f"at_{centre}"))
    panel.curve(hertz, total, colour=0, width=3)
    scene.readout("Highest gain", round(float(total.max()), 1), "dB")
    scene.readout("Lowest gain", round(float(total.min()), 1), "dB")

    def after() -> Floats:
        samples = sound("speech")
        for band in bands:
            samples = band.apply(samples)
        return np.asarray(samples / max(1, np.abs(samples).max()))  # turned down, never clipped

    scene.audio("Before", lambda: sound("speech"), FS)
    scene.audio("After", after, FS)
    return scene
