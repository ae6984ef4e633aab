"""A lowpass filter is given, and another band is asked."""

import math

from filtlib import SpecError, tutor
from filtlib.live import Scene
from filtlib.live.parameters import Values

from . import form, mask
from .working import Asked, call


def ask(scene: Scene, values: Values) -> Asked:
    """Make the substitution, and mark the new edges."""
    digital, axis = form.typed(values["h"]).digital, mask.axis(values)
    edges = form.edges(values)
    given = values["h"], values["band"], edges
    old = form.number(values, "transform.old", axis["unit"] if digital else "rad/s")
    if old is not None and not 0 < old < (mask.nyquist(values) if digital else math.inf):
        top = ", and below the Nyquist frequency" * digital
        raise SpecError(f"The passband edge of the lowpass filter must be positive{top}.")
    converts = values["unit"] in form.DIGITAL and not digital
    options: Values = axis | {"edge": old} | ({"method": values["method"]} if converts else {})
    solution = tutor.transform(*given, **options)
    f = solution.filter
    scene.readout("Order", f.order)
    scene.readout("Gain at the edge", round(float(f.gain_db(edges[0])), 6), "dB")
    code = call("tutor.transform", *given, **options)
    return Asked(f, lambda: solution, code, dots=edges)
