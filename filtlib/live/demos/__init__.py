"""The book's demos, one module for each topic. ``live.show("topic.function")`` finds them."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...errors import SpecError
from ...families import CLASSICAL, NAMES
from ...figures import Axis, Panel, Panels
from ...filter import Filter
from ...spec import Spec, as_tuple
from ...style import FAMILIES

#: The words for the menus that many demos have. A lesson offers the families with an order formula.
ALL_TITLES = {name: FAMILIES[name].title for name in NAMES}
TITLES = {name: ALL_TITLES[name] for name in CLASSICAL}
SLACKS = {
    "attenuation": "more attenuation",
    "ripple": "less ripple",
    "stopband": "a wider stopband",
    "passband": "a wider passband",
}
#: For a control's ``when``: the bands that have one edge, and those that have two.
ONE_EDGE = {"band": ["lowpass", "highpass"]}
TWO_EDGES = {"band": ["bandpass", "bandstop"]}


def epsilon_of(attenuation_db: float) -> float:
    """Return the ε for which 1 + ε² is an attenuation of `attenuation_db`."""
    return math.sqrt(10 ** (attenuation_db / 10) - 1)


def highest_q(f: Filter) -> float:
    """Return the Q of the sharpest section."""
    return max(section.q for section in f.sections)


def zoom(plane: Panel, centre: complex, half: float) -> Panel:
    """Make `plane` show the square that reaches `half` either way from `centre`."""
    plane.x = replace(plane.x, low=centre.real - half, high=centre.real + half)
    plane.y = replace(plane.y, low=centre.imag - half, high=centre.imag + half)
    return plane


def among(
    scene: Panels, spec: Spec, f: Filter, others: list[Filter], depth: float, edge: float
) -> Panel:
    """Add the gain of `f` over those of `others` in grey, and then its passband, up to `edge`."""
    for title, end, y in (("Gain", 250, (-depth, 4)), ("Passband", edge, (-1.6, 0.3))):
        axes = Axis("Frequency", spec.unit, 0, end), Axis("Gain", "dB", *y)
        panel = scene.panel(title, *axes, link="frequency").mask(spec)
        for other in others:
            grid = other.frequency_grid(0, end, 160)
            panel.curve(grid, other.gain_db(grid), colour="grey", width=1, probe=False)
        grid = f.frequency_grid(0, end, 240)
        panel.curve(grid, f.gain_db(grid), colour=f.family or 0, dash="solid", width=3)
    return scene.panels[-2]


def require_rising(edges: Mapping[str, float], unit: str, band: str = "") -> None:
    """Refuse `edges`, given by their words, unless each lies above the one before it."""
    space = "" if unit == "π" else " "
    for (below, low), (above, high) in itertools.pairwise(edges.items()):
        if not low < high:
            raise SpecError(
                f"{f'In a {band} filter the' if band else 'The'} {above} ({high:.10g}{space}{unit})"
                f" must lie above the {below} ({low:.10g}{space}{unit}). Move one of them."
            )


def add_corners(
    spec: Spec, names: Iterable[str], gain: Panel, close: Panel | None = None, in_db: bool = True
) -> None:
    """Let the reader drag the mask by the edges whose sliders have these `names`.

    An upper edge is named as in ``stopband_2``. The tolerances move too, if they are `in_db`.
    """
    ripple, attenuation = ("ripple_db", "attenuation_db") if in_db else (None, None)
    for name in names:
        band, upper, _ = name.partition("_2")
        edge = as_tuple(getattr(spec, band))[bool(upper)]
        if band == "passband":
            gain.handle(edge, -spec.ripple_db, (name, None))
            if close:
                close.handle(edge, -spec.ripple_db, (name, ripple), scale=(1, -1))
        else:
            gain.handle(edge, -spec.attenuation_db, (name, attenuation), scale=(1, -1))
