"""Block diagrams of digital structures: delays, multipliers and adders."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...export.drawing import Label, Point, Schematic

PITCH, RADIUS = 7.0, 1.1  # between rows; of an adder
LEFT, MIDDLE, RIGHT = 10.0, 25.0, 40.0
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Block(NamedTuple):
    """A section in one of the direct forms. Each tap is a multiplier's text, by its delay."""

    form: str
    forward: Mapping[int, str]
    feedback: Mapping[int, str]
    state: str
    output: str


class _Page:
    def __init__(self) -> None:
        self.lines: list[tuple[Point, ...]] = []
        self.dots: list[Point] = []
        self.labels: list[Label] = []
        self.adders: set[Point] = set()

    def wire(self, *points: Point, arrow: bool = False) -> None:
        """Draw a wire. At an adder it stops on the circle, and ends in an arrow."""
        path = list(points)
        for end, before in ((0, 1), (-1, -2)):
            (x, y), (u, v) = path[end], path[before]
            dx, dy = ((x > u) - (x < u)), ((y > v) - (y < v))
            if (x, y) in self.adders:
                path[end] = x, y = x - RADIUS * dx, y - RADIUS * dy
            if end and (arrow or points[-1] in self.adders):
                barbs = [(x - 0.9 * dx + k * dy, y - 0.9 * dy + k * dx) for k in (0.4, -0.4)]
                self.lines.append((barbs[0], (x, y), barbs[1]))
        self.lines.append(tuple(path))

    def adder(self, x: float, y: float) -> None:
        self.adders.add((x, y))
        turn = [math.tau * i / 24 for i in range(25)]
        self.lines.append(tuple((x + RADIUS * math.cos(a), y + RADIUS * math.sin(a)) for a in turn))
        self.lines += [((x - 0.6, y), (x + 0.6, y)), ((x, y - 0.6), (x, y + 0.6))]

    def tap(self, start: float, end: float, y: float, gain: str, below: bool = False) -> None:
        """Draw a level wire, through a multiplier unless its gain is 1."""
        if gain == "1":
            return self.wire((start, y), (end, y))
        x, way = (start + end) / 2, math.copysign(1, end - start)
        self.wire((start, y), (x - way, y))
        self.lines.append(((x - way, y - 1), (x + way, y), (x - way, y + 1), (x - way, y - 1)))
        self.labels.append(Label(x, y + 2.6 if below else y - 1.7, gain.replace("-", "−")))
        return self.wire((x + way, y), (end, y))

    def column(self, x: float, start: float, end: float, delayed: bool) -> None:
        """Draw an upright wire from one row to the next, through a delay if it has one."""
        if not delayed:
            return self.wire((x, start), (x, end))
        y, way = (start + end) / 2, math.copysign(1.1, end - start)
        self.wire((x, start), (x, y - way), arrow=True)
        corners = (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)
        self.lines.append(tuple((x + 1.8 * i, y + 1.1 * j) for i, j in corners))
        self.labels.append(Label(x, y + 0.45, "z⁻¹"))
        return self.wire((x, y + way), (x, end))

    def block(self, block: Block, top: float) -> float:
        """Draw a section from (LEFT - 4, top) to (RIGHT + 4, top), and return its lower end."""
        form, forward, feedback, state, _ = block
        inner, transposed = form == "direct2", form == "transposed2"
        # Each set of taps: the column that feeds it, and the column that adds it up.
        routes = [(forward, LEFT, MIDDLE), (feedback, RIGHT, MIDDLE)]
        if inner:
            routes = [(forward, MIDDLE, RIGHT), (feedback, MIDDLE, LEFT)]
        taps = [(a, b, row, gain) for gains, a, b in routes for row, gain in gains.items()]
        arriving = Counter((b, row) for _, b, row, _ in taps) + Counter([(LEFT, 0)] * inner)
        fed = {a: max(row for start, _, row, _ in taps if start == a) for a, *_ in taps}
        summed = {b: max(row for x, row in arriving if x == b) for b, _ in arriving}
        for (x, row), count in arriving.items():
            if count + (row < summed[x]) > 1:
                self.adder(x, top + PITCH * row)
        for x, last in fed.items():
            for row in range(last):
                self.column(x, top + PITCH * row, top + PITCH * (row + 1), not transposed)
        for x, last in summed.items():
            for row in range(last, 0, -1):
                self.column(x, top + PITCH * row, top + PITCH * (row - 1), transposed)
                if transposed:  # the partial sum that enters this delay
                    name = f"v{row}[n]".translate(SUBSCRIPTS)
                    self.labels.append(Label(x + 1.1, top + PITCH * row - 1.1, name, "start"))
        for start, end, row, gain in taps:
            # The names of the partial sums take the room above the wires.
            self.tap(start, end, top + PITCH * row, gain, below=transposed)
            if row < fed[start] or sum(tap[::2] == (start, row) for tap in taps) > 1:
                self.dots.append((start, top + PITCH * row))
        self.wire((LEFT - 4, top), (LEFT, top))
        self.wire(*(((LEFT, top), (MIDDLE, top)) if inner else ((MIDDLE, top), (RIGHT, top))))
        self.wire((RIGHT, top), (RIGHT + 4, top))
        self.dots += [(RIGHT, top)] * (bool(feedback) and not inner)
        if inner and feedback:
            self.labels.append(Label(MIDDLE, top - 1, state))
        return top + PITCH * max(row for _, _, row, _ in taps) + transposed


def draw(blocks: Sequence[Block], gain: str, parallel: bool, description: str) -> Schematic:
    """Return the sections one below another: in `parallel`, or in cascade after a `gain`."""
    page, top, tops = _Page(), 3.5, []
    entry, exit_ = LEFT - 4, RIGHT + 4
    start = entry - (4 if gain == "1" else 12)
    page.tap(start, entry, top, gain)
    page.labels.append(Label(start - 0.6, top + 0.4, "x[n]", "end"))
    for block in blocks:
        tops.append(top)
        bottom = page.block(block, top)
        if len(blocks) > 1 and (parallel or block is not blocks[-1]):
            page.labels.append(Label(RIGHT + 1.6, top - 1, block.output, "start"))
        if not parallel and block is not blocks[-1]:
            turn = bottom + 3
            page.wire((exit_, top), (exit_, turn), (entry, turn), (entry, bottom + 8))
        top = bottom + 8
    if parallel:
        for y in tops[:-1]:
            page.adder(exit_ + 4, y)
        for y, below in zip(tops, tops[1:], strict=False):
            page.wire((entry, y), (entry, below))
            page.dots.append((entry, y))
            page.wire((exit_ + 4, below), (exit_ + 4, y))
        for y in tops:
            page.wire((exit_, y), (exit_ + 4, y))
    x, y = (exit_ + 4, tops[0]) if parallel else (exit_, tops[-1])
    page.wire((x, y), (x + 4, y), arrow=True)
    page.labels.append(Label(x + 4.6, y + 0.4, "y[n]", "start"))
    shift = 4.5 - start
    return Schematic(
        x + 9 + shift,
        top - 5.5,
        tuple(tuple((u + shift, v) for u, v in line) for line in page.lines),
        tuple((u + shift, v) for u, v in page.dots),
        tuple(label._replace(x=label.x + shift) for label in page.labels),
        description,
    )
