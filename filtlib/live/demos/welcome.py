"""The figure on the book's first page."""

import filtlib as fl
from filtlib.live import Scene, choice, demo, slider
from filtlib.live.demos import TITLES, add_corners


@demo(
    stopband=slider("Stopband edge", 1200, 2800, 1600, unit="Hz", step=10),
    attenuation_db=slider("Attenuation", 20, 70, 40, unit="dB", step=1),
    family=choice("Family", TITLES),
)
def lowpass(stopband: float, attenuation_db: float, family: str) -> Scene:
    """Keep everything up to 1 kHz, with the lowest order that meets the specification."""
    spec = fl.Spec(1000, stopband, ripple_db=1, attenuation_db=attenuation_db, unit="Hz")
    f = fl.design(spec, family)
    scene = Scene()
    gain = scene.gain(f, spec, title="The gain must stay out of the grey", x=(0, 3000), y=(-90, 5))
    add_corners(spec, ["stopband"], gain)
    scene.roots(f)
    scene.readout("Order", f.order)
    return scene
