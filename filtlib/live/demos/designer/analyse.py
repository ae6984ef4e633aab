"""H is given, and a description is asked."""

import filtlib as fl
from filtlib import tutor
from filtlib.live import Scene
from filtlib.live.parameters import Values

from . import form
from .working import Asked


def ask(scene: Scene, values: Values) -> Asked:
    """Describe the filter, in radians or in hertz."""
    h = values["h"]
    f = form.typed(h)
    written = repr(h)
    if values["unit"] == "Hz":
        fs = form.number(values, "analyse.fs", "Hz") if f.digital else None
        if f.digital and fs is None:
            raise fl.SpecError("For H(z), frequencies in Hz need the sampling rate. Fill it in.")
        h = f = fl.Filter.from_text(h, unit="Hz", fs=fs)
        written = f"fl.Filter.from_text({written}, unit='Hz'{f', fs={fs!r}' * f.digital})"
    at, gains = form.numbers(values, "analyse.at", f.unit), form.numbers(values, "analyse.gains")
    form.require_on_axis(at, f)
    solution = tutor.analyse(h, at=at, gains=gains)
    code = f"solution = fl.tutor.analyse({written}, at={at}, gains={gains})\nf = solution.filter"
    return Asked(f, lambda: solution, code, dots=at)
