"""Where the parts of a ladder go on the page."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..drawing import Schematic
from ..sketch import Sketch, stack

if TYPE_CHECKING:
    from .network import Element

ROW = 62  # the width beyond which a ladder continues on another row
SPAN, RISE, DROP, BESIDE = 12, 4.5, 7, 10  # room for a part that is level, and one that is upright
CLOSE = 1.5  # after a level part, below which the next upright part has room for its label


def draw(arms: Sequence[Sequence["Element"]], source: float, load: float, what: str) -> Schematic:
    """Return the diagram of a ladder and its two resistances."""
    rows = sketches(arms, source, load)
    headings = ["LC ladder", *["Continued"] * (len(rows) - 1)]
    names = ", ".join(f"{arm[0].arm} {' and '.join(e.name for e in arm)}" for arm in arms)
    description = f"LC ladder for the {what[0].lower()}{what[1:]}: {names}"
    return stack(list(zip(headings, rows, strict=True)), description)


def sketches(arms: Sequence[Sequence["Element"]], source: float, load: float) -> list[Sketch]:
    """Draw the rows. Each row's last point, marked with a letter, is the next row's first."""
    parts = {e.name: e.value for arm in arms for e in arm} | {"RS": source, "RL": load}
    rows, x = [Sketch(parts)], 0.0
    rows[0].port("in", 0, 0)
    if source:
        rows[0].part("RS", (0, 0), (x := SPAN, 0))
    gap: float = CLOSE
    for arm in arms:
        if x > ROW - 2 * SPAN and arm is not arms[-1]:
            letter = chr(ord("A") + (len(rows) - 1) % 26)
            rows[-1].wire((x, 0), (x + 3, 0))
            rows[-1].port("out", x + 3, 0, letter)
            rows.append(Sketch(parts))
            rows[-1].port("in", x := 0, 0, letter)
            gap = BESIDE
        if arm[0].arm == "series":
            x, gap = _series(rows[-1], arm, x), CLOSE
        else:
            x, gap = _shunt(rows[-1], arm, x, gap), BESIDE
    rows[-1].wire((x, 0), (x := x + gap, 0), (x + 3, 0))
    rows[-1].shunt("RL", x, 0)
    rows[-1].port("out", x + 3, 0)
    return rows


def _series(sketch: Sketch, arm: Sequence["Element"], x: float) -> float:
    """Draw an arm along the line from `x`, and return where it ends."""
    sketch.wire((x, 0), (x + 1.5, 0))
    left, right, y = x + 1.5, x + 1.5, 0.0
    for i, element in enumerate(arm):
        if i and element.connection == "parallel":
            sketch.wire((left, y), (left, y - RISE))
            sketch.wire((right, y), (right, y - RISE))
            sketch.part(element.name, (left, y := y - RISE), (right, y))
        else:
            sketch.part(element.name, (right, 0), (right := right + SPAN, 0))
    return right


def _shunt(sketch: Sketch, arm: Sequence["Element"], x: float, gap: float) -> float:
    """Draw an arm down to ground, and return where the line goes on from."""
    sketch.wire((x, 0), (x := x + gap, 0))
    y = 0.0
    for i, element in enumerate(arm):
        if i and element.connection == "parallel":
            sketch.wire((x, 0), (x + BESIDE, 0))
            sketch.wire((x, y), (x + BESIDE, y))
            sketch.part(element.name, (x := x + BESIDE, 0), (x, y))
        else:
            sketch.part(element.name, (x, y), (x, y := y + DROP))
    sketch.wire((x, y), (x, y + 1.5))
    sketch.ground(x, y + 1.5)
    return x
