"""The order and the cutoff are given."""

from filtlib import tutor
from filtlib.by_order import of_order
from filtlib.live import Scene
from filtlib.live.demos import highest_q
from filtlib.live.parameters import Values

from . import form, mask
from .working import Asked, call


def ask(scene: Scene, values: Values) -> Asked:
    """Make the filter, and find its gain where that is asked."""
    family, axis = values["family"], mask.axis(values)
    given = family, values["order"], form.edges(values)
    tolerances = {name: values[name] for name, some in form.NEEDING.items() if family in some}
    tolerances = tolerances or {"ripple_db": form.number(values, "order.edge_db", "dB")}
    options = {"band": values["band"], **tolerances, **axis}
    f = of_order(*given, **options)
    at = form.numbers(values, "order.at", axis["unit"])
    form.require_on_axis(at, f)
    scene.readout("Order", f.order)
    scene.readout("Highest Q", highest_q(f))
    for frequency in at[:3]:
        gain_db = round(float(f.gain_db(frequency)), 6)
        scene.readout(f"Gain at {frequency:.5g} {f.unit}", gain_db, "dB")
    options |= {"at": at, "text": None if values["text"] == "book" else values["text"]}
    code = call("tutor.by_order", *given, **options)
    return Asked(f, lambda: tutor.by_order(*given, **options), code, dots=given[2] + at)
