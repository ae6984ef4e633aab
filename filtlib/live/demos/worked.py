"""The figure behind `live.design`: any specification, met by any family."""

import numpy as np

import filtlib as fl
from filtlib.live import Scene, choice, demo, fixed, integer, slider, toggle
from filtlib.live.demos import ALL_TITLES, SLACKS, add_corners, require_rising

CENTRES = {"inner": "the inner edges", "passband": "the passband", "stopband": "the stopband"}
PAIRS = {"pairs": True}


@demo(
    passband=slider("Passband edge", 1, 200, 50, free=True),
    passband_2=slider("Passband upper edge", 1, 200, 150, free=True, when=PAIRS),
    stopband=slider("Stopband edge", 1, 200, 100, free=True),
    stopband_2=slider("Stopband upper edge", 1, 200, 120, free=True, when=PAIRS),
    ripple_db=slider("Ripple R_p", 0.01, 6, 1, unit="dB", log=True, free=True),
    attenuation_db=slider("Attenuation R_s", 5, 120, 40, unit="dB", free=True),
    family=choice("Family", ALL_TITLES),
    slack=choice("Design margin", SLACKS),
    centre=choice("Centred on", CENTRES, when=PAIRS),
    forced=toggle("Choose the order myself"),
    order=integer("Prototype order N", 1, 30, 4, free=True, when={"forced": True}),
    pairs=fixed(False),
    unit=fixed("rad/s"),
    fs=fixed(0),
)
def design(
    passband: float,
    passband_2: float,
    stopband: float,
    stopband_2: float,
    ripple_db: float,
    attenuation_db: float,
    family: str,
    slack: str,
    centre: str,
    forced: bool,
    order: int,
    pairs: bool,
    unit: str,
    fs: float,
) -> Scene:
    """Design a filter, and show it against its mask."""
    edges = {"passband": [passband], "stopband": [stopband]}
    if pairs:
        edges = {"passband": [passband, passband_2], "stopband": [stopband, stopband_2]}
        for band, (low, high) in edges.items():
            require_rising({f"{band} lower edge": low, f"{band} upper edge": high}, unit)
    passes, stops = edges.values()
    spec = fl.Spec(passes, stops, ripple_db, attenuation_db, unit=unit, fs=fs or None)
    f = fl.design(
        spec,
        family,
        slack=slack,
        centre=centre if pairs and centre != "inner" else None,
        prototype_order=order if forced else None,
    )

    scene = Scene()
    gain = scene.gain(f, spec, wide=True, title="Gain against the mask")
    names = ["passband", "passband_2", "stopband", "stopband_2"] if pairs else list(edges)
    add_corners(spec, names, gain, scene.passband(f, spec))
    scene.roots(f)

    most = round(-float(np.min(f.gain_db(passes))), 6)
    least = round(-float(np.max(f.gain_db(stops))), 6)
    if pairs:
        scene.readout("Prototype order N", f.prototype_order)
    scene.readout("Order", f.order)
    scene.readout("Attenuation at the passband edge", most, "dB", ok=most <= ripple_db + 1e-6)
    scene.readout(
        "Attenuation at the stopband edge", least, "dB", ok=least >= attenuation_db - 1e-6
    )
    return scene
