"""H(s) is given, and H(z) is asked."""

import math

import numpy as np

from filtlib import SpecError, tutor
from filtlib.live import Panel, Scene
from filtlib.live.parameters import Values
from filtlib.units import require_period

from . import form
from .working import Asked, call


def ask(scene: Scene, values: Values) -> Asked:
    """Convert the filter, and draw the analog gain behind the digital one."""
    method, analog = values["method"], form.typed(values["h"])
    if values["given"] == "period":
        require_period(values["period"])
    fs = 1 / values["period"] if values["given"] == "period" else values["fs"]
    options: Values = {"fs": fs}
    if method == "bilinear":
        options["match"] = _match(values)
    elif method == "impulse":
        options["scaled"] = values["scaled"]
    solution = tutor.discretise(values["h"], method, **options)
    f = solution.filter
    scene.readout("Sampling rate", fs, "Hz")
    scene.readout("Largest pole radius", float(np.abs(f.poles).max(initial=0)))
    scene.readout("Stable", "yes" if f.stable else "no", ok=f.stable)

    def mark(gain: Panel, _: Panel | None) -> None:
        gain.marks[-1]["label"] = "H(z)"
        hertz = f.frequency_grid(gain.x.low, gain.x.high, log=gain.x.log)
        gain.curve(
            hertz, analog.gain_db(math.tau * hertz), colour="grey", label="H(s)", dash="dashed"
        )

    code = call("tutor.discretise", values["h"], method, **options)
    return Asked(f, lambda: solution, code, mark=mark)


def _match(values: Values) -> tuple[float, float] | None:
    """Return the pair of frequencies that fixes the constant, once both have been typed."""
    omega = form.number(values, "discretise.analog", "rad/s")
    theta = form.number(values, "discretise.digital", "rad/sample")
    if omega is None and theta is None:
        return None
    if omega is None or theta is None or not (omega > 0 and 0 < theta < math.pi):
        raise SpecError(
            "To map one frequency to another, fill in both boxes. The analog frequency must be "
            "positive, and the digital one must lie between 0 and π. Or leave both boxes empty."
        )
    return omega, theta
