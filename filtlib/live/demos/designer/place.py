"""A notch or a resonator, by placing poles and zeros."""

from filtlib import tutor
from filtlib.live import Scene
from filtlib.live.parameters import Values

from . import form, mask
from .working import Asked, call


def ask(scene: Scene, values: Values) -> Asked:
    """Place the roots, and give the bandwidth that they really have."""
    given, by, options = (values["kind"], values["frequency"]), values["given"], mask.axis(values)
    options |= {by: values[by]} if by != "none" else {}
    if (level := form.number(values, "place.gain")) is not None:
        options["gain"] = level
    at = options["at"] = form.numbers(values, "place.at", options["unit"])
    solution = tutor.place(*given, **options)
    f, found = solution.filter, solution.quantities
    if f.digital:
        scene.readout("Pole radius r", found["r"])
    else:
        scene.readout("Quality factor Q", found["Q"])
    if "B" in found:
        scene.readout("Bandwidth achieved", found["B"], f.unit)
    return Asked(f, lambda: solution, call("tutor.place", *given, **options), dots=at)
