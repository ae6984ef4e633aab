"""The band substitutions: where a frequency goes, where a pole goes, and which edge is stricter."""

import math

import numpy as np
from numpy.typing import ArrayLike

import filtlib as fl
from filtlib import pipeline, transforms
from filtlib.live import Axis, Scene, choice, demo, fixed, integer, slider
from filtlib.live.demos import ONE_EDGE, TITLES, TWO_EDGES, highest_q
from filtlib.numerics.roots import Floats

SUBSTITUTIONS = {
    "lowpass": "lowpass: S = s/ωₚ",
    "highpass": "highpass: S = ωₚ/s",
    "bandpass": "bandpass: S = (s² + ω₀²)/(Bs)",
    "bandstop": "bandstop: S = Bs/(s² + ω₀²)",
}


def _prototype(family: str, order: int) -> fl.Filter:
    """Return a prototype that attenuates 1 dB at 1 rad/s, and 20 dB in a rippling stopband."""
    spec = fl.Spec(1, 2, 1, 20, unit="rad/s")
    return fl.design(spec, family, slack="stopband", prototype_order=order)


def _edges(centre: float, width: float) -> tuple[float, float]:
    """Return the two frequencies that have this geometric mean and lie `width` apart."""
    upper = math.hypot(centre, width / 2) + width / 2
    return centre**2 / upper, upper


def _image(omega: ArrayLike, band: str, width: float, centre: float = 0) -> Floats:
    """Return the prototype's frequency for each `omega`, with its sign."""
    w = np.asarray(omega, dtype=float)
    with np.errstate(divide="ignore"):
        ratio = (w - centre**2 / w) / width
        return np.asarray(ratio if band in ("lowpass", "bandpass") else -1 / ratio)


@demo(
    frequency=slider("Frequency ω", 5, 400, 70, unit="rad/s", step=1),
    band=choice("Substitution", SUBSTITUTIONS),
    edge=slider("Passband edge ω_p", 20, 300, 100, unit="rad/s", when=ONE_EDGE),
    centre=slider("Centre frequency ω_0", 50, 250, 150, unit="rad/s", when=TWO_EDGES),
    width=slider("Bandwidth B", 10, 300, 100, unit="rad/s", when=TWO_EDGES),
    family=choice("Family", TITLES, "chebyshev1"),
    order=integer("Prototype order N", 1, 6, 3),
)
def follow(
    frequency: float, band: str, edge: float, centre: float, width: float, family: str, order: int
) -> Scene:
    """Follow one frequency through a substitution, to the gain that the prototype has for it."""
    prototype = _prototype(family, order)
    width, centre = (edge, 0) if band in ONE_EDGE["band"] else (width, centre)
    f = getattr(transforms, f"to_{band}")(prototype, _edges(centre, width) if centre else edge)
    omega = np.asarray(f.frequency_grid(1, 400, 300))
    images, gains = _image(omega, band, width, centre), np.abs(f.response(omega))
    image = float(_image(frequency, band, width, centre))
    gain = float(np.abs(f.response(frequency)))

    scene = Scene()
    across, up = Axis("Frequency ω", "rad/s", 0, 400), Axis("Prototype frequency Ω", "", -4, 4)
    mapping = scene.panel("1. The substitution maps ω to Ω", across, up, link="frequency")
    mapping.band(y=(-1, 1), colour=2, opacity=0.12).guide(y=0, dash="solid", width=1)
    mapping.note(400, 0.5, "passband", side="left")
    mapping.curve(omega, np.where(np.abs(images) < 8, images, np.nan), colour="ink")

    source = scene.panel(
        "2. The prototype's gain at Ω", Axis("Gain", "", 0, 1.1), up, link="frequency"
    )
    source.band(y=(-1, 1), colour=2, opacity=0.12)
    both_sides = np.linspace(-4, 4, 401)
    source.curve(
        np.abs(prototype.response(np.abs(both_sides))), both_sides, colour=family, probe=False
    )
    seen = np.abs(images) <= 4
    source.curve(gains[seen], images[seen], along=omega[seen], colour=family, width=0)

    result = scene.panel(
        "3. The new filter has that gain at ω", across, Axis("Gain", "", 0, 1.1), link="frequency"
    )
    result.area(omega, 0, np.where(np.abs(images) <= 1, 1.1, 0), colour=2, opacity=0.12)
    result.curve(omega, gains, colour=family)
    result.guide(x=frequency).handle(frequency, gain, ("frequency", None))
    mapping.guide(x=frequency)
    if abs(image) <= 4:
        mapping.guide(y=image).handle(frequency, image, ("frequency", None))
        source.guide(y=image).points(gain, image, colour="ink")
    scene.roots(f, 400, title="Its poles and zeros")

    scene.readout("ω", frequency, "rad/s")
    scene.readout("Ω", image)
    scene.readout("Gain of both", round(gain, 4))
    scene.readout("Order", f.order)
    return scene


@demo(
    width=slider("Bandwidth B", 0.05, 3, 1, unit="rad/s", log=True),
    order=integer("Prototype order N", 1, 6, 3),
    family=choice("Family", TITLES),
    band=choice("Band", TWO_EDGES["band"]),
)
def split(width: float, order: int, family: str, band: str) -> Scene:
    """Show each pole of the prototype become two, and the paths they take as the band narrows."""
    prototype = _prototype(family, order)
    move = transforms.to_bandpass if band == "bandpass" else transforms.to_bandstop
    f = move(prototype, _edges(1, width))

    scene = Scene()
    before, after = (
        scene.plane("The prototype", "s", 2.5, unit=""),
        scene.plane("Each pole becomes two", "s", 2.5),
    )
    before.x, before.y = (Axis(f"{part} S", "", -2.5, 2.5) for part in ("Re", "Im"))
    after.circle(1)
    widths = np.append(np.linspace(0, 6, 241), width)
    upper = sorted((p for p in prototype.poles if p.imag >= 0), key=lambda p: (p.imag, p.real))
    for colour, pole in enumerate(upper):
        before.poles([pole, pole.conjugate()] if pole.imag else [pole], colour=colour)
        mean = (pole if band == "bandpass" else 1 / pole) * widths / 2
        # A real pole's paths meet at -1. Elsewhere this form of the root has no jump.
        spread = 1j * np.sqrt(1 - mean**2 + 0j)
        paths = [mean + spread, mean - spread]
        for path in paths + [each.conj() for each in paths if pole.imag]:
            after.curve(
                path.real[:-1], path.imag[:-1], colour=colour, width=1, opacity=0.4, probe=False
            )
            after.poles(path[-1], colour=colour)
    before.zeros(prototype.zeros, colour="ink")
    after.zeros(f.zeros, colour="ink")
    scene.gain(f, linear=True, x=(0.1, 10), log=True, wide=True, title="Gain, on a log axis").guide(
        x=1, text="ω_0"
    )
    scene.readout("Poles", f"{order} → {f.order}")
    scene.readout("ω_0 / B", round(1 / width, 3))
    scene.readout("Highest pole Q", round(highest_q(f), 2))
    return scene


@demo(
    lower=slider("Lower stopband edge", 10, 95, 50, unit="rad/s", step=1),
    upper=slider("Upper stopband edge", 210, 800, 380, unit="rad/s", step=1),
    attenuation_db=slider("Attenuation R_s", 10, 60, 20, unit="dB"),
    family=choice("Family", TITLES),
    passband=fixed(100),
    passband_2=fixed(200),
    ripple_db=fixed(2),
)
def binding(
    lower: float,
    upper: float,
    attenuation_db: float,
    family: str,
    passband: float,
    passband_2: float,
    ripple_db: float,
) -> Scene:
    """Map both stopband edges of a bandpass, and show that only the stricter one counts."""
    spec = fl.Spec((passband, passband_2), (lower, upper), ripple_db, attenuation_db, unit="rad/s")
    made = pipeline.trace(spec, family, slack="ripple")
    images = {"lower": made.mapping.to_prototype(lower), "upper": made.mapping.to_prototype(upper)}
    stricter = min(images, key=lambda name: images[name])
    depth = (-attenuation_db - 30, 5)

    scene = Scene()
    gain = scene.gain(made.filter, spec, x=(10, 2000), y=depth, log=True, title="The bandpass")
    source = scene.gain(
        made.prototype,
        fl.Spec(1, images[stricter], ripple_db, attenuation_db, unit="rad/s"),
        x=(0, 8),
        y=depth,
        title="Its prototype",
    )
    source.x, source.link = Axis("Prototype frequency |Ω|", "", 0, 8), ""
    for colour, (name, edge) in enumerate({"lower": lower, "upper": upper}.items(), 1):
        gain.guide(x=edge, colour=colour).handle(edge, -attenuation_db, (name, None))
        source.guide(x=images[name], colour=colour)
        source.note(images[name], -6 * colour + 4, name, side="right", colour=colour)
        scene.readout(f"Mapped {name} edge |Ω|", images[name])
    tied = math.isclose(*images.values())
    scene.readout("The stricter edge", "both" if tied else stricter)
    scene.readout("Order before rounding", round(made.exact_order, 3))
    scene.readout("Prototype order N", made.order)
    return scene


def _widths(spec: fl.Spec, centre: float) -> tuple[float, float]:
    """Return the widths of the mildest bandstop about `centre` that still meets `spec`."""
    passes, stops = (
        np.abs(_image(e, "bandpass", 1, centre)) for e in (spec.passband, spec.stopband)
    )
    return float(passes.min()), float(stops.max())


@demo(
    centre=slider("Centre f_0", 45.7, 74, 69.28, unit="Hz", step=0.1),
    family=choice("Family", TITLES),
    upper=slider("Upper passband edge", 56, 150, 120, unit="Hz", step=1),
)
def centring(centre: float, family: str, upper: float) -> Scene:
    """Move the centre of a bandstop for mains hum, and show the order that each centre needs."""
    lower, hum = 40, (48, 52)
    spec = fl.Spec((lower, upper), hum, 1, 40, unit="Hz")

    def symmetric(at: float) -> fl.Spec | None:
        wide, narrow = _widths(spec, at)
        if at >= upper or wide < 1.01 * narrow:
            return None
        return spec.replace(passband=_edges(at, wide), stopband=_edges(at, narrow))

    tightened = symmetric(centre)
    if tightened is None:
        raise fl.SpecError(
            f"About a centre of {centre:g} Hz, a symmetric stopband reaches a passband. "
            "Move the centre towards 50 Hz."
        )
    made = pipeline.trace(tightened, family)
    best, usual = math.sqrt(hum[0] * hum[1]), math.sqrt(lower * upper)

    def order_at(at: float) -> float:
        wide, narrow = _widths(spec, at)
        if at >= upper or wide <= narrow:
            return math.nan
        return pipeline.exact_order(
            family, made.asked._replace(log_omega_s=math.log(wide / narrow))
        )

    scene = Scene()
    gain = scene.gain(made.filter, spec, x=(20, 160), y=(-80, 5), title="The bandstop")
    gain.guide(x=centre, text="f_0")
    cost = scene.panel(
        "The order that each centre needs", Axis("Centre", "Hz", 42, 75), Axis("Order N", "", 0, 20)
    )
    centres = np.sort(np.append(np.linspace(42, 75, 100), [best, usual]))
    cost.curve(centres, [order_at(at) for at in centres], colour=family)
    cost.guide(x=best).note(best, 18.5, "stopband centre", side="right")
    cost.guide(x=usual).note(usual, 1, "passband centre", side="left" if usual > 58 else "right")
    cost.handle(centre, min(made.exact_order, 20), ("centre", None))
    scene.readout("Prototype stopband edge Ω_s", round(made.mapping.omega_s, 3))
    scene.readout("Prototype order N", made.order)
    scene.readout("Poles", made.filter.order)
    return scene
