"""Butterworth filters."""

import numpy as np

import filtlib as fl
from filtlib import pipeline
from filtlib.live import Scene, choice, demo, fixed, slider
from filtlib.live.demos import add_corners, require_rising
from filtlib.live.parameters import Values
from filtlib.numerics.roots import HALF_POWER_DB

SLACKS = {"attenuation": "more attenuation", "ripple": "less passband attenuation"}


def _unit(values: Values) -> Values:
    return {"unit": values["unit"]}


@demo(
    passband=slider("Passband edge ω_p", 10, 150, 50, free=True, adjust=_unit),
    stopband=slider("Stopband edge ω_s", 20, 250, 100, free=True, adjust=_unit),
    ripple_db=slider("Ripple R_p", 0.05, 6, 1, unit="dB", log=True, free=True),
    attenuation_db=slider("Attenuation R_s", 10, 100, 40, unit="dB", free=True),
    slack=choice("Design margin", SLACKS),
    unit=fixed("rad/s"),
)
def design(
    passband: float, stopband: float, ripple_db: float, attenuation_db: float, slack: str, unit: str
) -> Scene:
    """Design a lowpass filter, and show every cut-off that its order allows."""
    require_rising({"passband edge": passband, "stopband edge": stopband}, unit, "lowpass")
    spec = fl.Spec(passband, stopband, ripple_db, attenuation_db, unit=unit)
    designs = {name: pipeline.trace(spec, "butterworth", slack=name) for name in SLACKS}
    per_unit = spec.axis.radians
    cutoffs = {name: abs(d.filter.poles[0]) / per_unit for name, d in designs.items()}
    chosen, cutoff = designs[slack], cutoffs[slack]
    f, (low, high) = chosen.filter, cutoffs.values()
    symbol = "f_c" if unit == "Hz" else "ω_c"

    scene = Scene()
    gain = scene.gain(f, spec, wide=True, title="Gain against the mask")
    gain.band((low, high), colour=2, opacity=0.3)

    left, right = min(passband, low), max(passband, high)
    margin = 0.7 * (right - left) + 0.2 * right / f.order
    x, y = (max(left - margin, 0), right + margin / 2), (-max(ripple_db, 3) - 2.5, 0.5)
    close = scene.gain(f, spec, title="Close to the cut-off", x=x, y=y)
    close.band((low, high), colour=2, opacity=0.3, label=f"Allowed {symbol}")
    other = designs["ripple" if slack == "attenuation" else "attenuation"].filter
    grid = np.linspace(*x, 120)
    close.curve(grid, other.gain_db(grid), colour="grey", width=1.2, label="The other choice")
    close.guide(y=-HALF_POWER_DB).points(cutoff, -HALF_POWER_DB, colour="butterworth")
    close.note(cutoff, -HALF_POWER_DB - 0.35, symbol, side="left")
    add_corners(spec, ["passband", "stopband"], gain, close)

    scene.roots(f, 1.2 * high * per_unit, title="Poles").circle(cutoff * per_unit)

    scene.readout("Order before rounding", round(chosen.exact_order, 3))
    scene.readout("Order N", f.order)
    scene.readout(f"Allowed {symbol}", f"{low:.5g} to {high:.5g}", unit)
    scene.readout("Passband attenuation", round(chosen.ripple_db, 3), "dB")
    scene.readout("Stopband attenuation", round(chosen.attenuation_db, 2), "dB")
    return scene
