"""The symbols of a circuit diagram, and the wires between them."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .drawing import Label, Point, Schematic
from .parts import Parts, marking

# Symbols, as (along, across) from the middle of a part.
ZIGZAG = [(-1.8, 0), *((-1.5 + 0.6 * i, 0.6 * (-1) ** i) for i in range(6)), (1.8, 0)]
COIL = [
    (-2 + i / 8 - math.sin(i * math.pi / 4) / 8, -0.8 * abs(math.sin(i * math.pi / 8)))
    for i in range(33)
]
PLATES = [[(-0.35, -1.1), (-0.35, 1.1)], [(0.35, -1.1), (0.35, 1.1)]]


class Sketch:
    """A stage or a row of a ladder. Wires and pins join only where their ends or corners meet."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.lines: list[Sequence[Point]] = []
        self.labels: list[Label] = []
        self.wires: list[tuple[Point, Point]] = []
        self.pins: dict[str, list[Point]] = {"0": []}

    def wire(self, *points: Point) -> None:
        self.lines.append(points)
        self.wires += pairwise(points)

    def part(self, name: str, start: Point, end: Point) -> None:
        """Draw a resistor, inductor or capacitor, level or upright, if the stage has it."""
        if name not in self.parts:
            return
        self.pins[name] = [start, end]
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        level = start[1] == end[1]
        reach = abs(end[0] - x) + abs(end[1] - y)
        strokes = [[(-reach, 0), *(COIL if name[0] == "L" else ZIGZAG), (reach, 0)]]
        if name[0] == "C":
            strokes = [[(-reach, 0), (-0.35, 0)], *PLATES, [(0.35, 0), (reach, 0)]]
        self.lines += [[(x + u, y + v) if level else (x + v, y + u) for u, v in s] for s in strokes]
        value = marking(name, self.parts[name])
        if level:
            self.labels.append(Label(x, y - 1.6, f"{name}  {value}"))
        else:
            self.labels += [
                Label(x - 1.6, y - 0.3, name, "end"),
                Label(x - 1.6, y + 1.3, value, "end"),
            ]

    def shunt(self, name: str, x: float, y: float) -> None:
        """Draw a part from a node down to ground, if the stage has it."""
        if name in self.parts:
            self.part(name, (x, y), (x, y + 8))
            self.ground(x, y + 8)

    def ground(self, x: float, y: float) -> None:
        self.pins["0"].append((x, y))
        self.lines += [
            [(x - w, y + d), (x + w, y + d)] for w, d in ((1, 0), (0.6, 0.45), (0.2, 0.9))
        ]

    def port(self, name: str, x: float, y: float, text: str = "") -> None:
        self.pins[name] = [(x, y)]
        side = -1 if name == "in" else 1
        self.labels.append(
            Label(x + 0.6 * side, y + 0.4, text or name, "end" if side < 0 else "start")
        )

    def opamp(self, name: str, x: float, y: float, upper: str) -> None:
        """Draw an op-amp with inputs at (x, y) and (x, y + 4), and output at (x + 9, y + 2)."""
        plus, minus = (y, y + 4) if upper == "+" else (y + 4, y)
        self.pins[name] = [(x, plus), (x, minus), (x + 9, y + 2)]
        self.lines += [
            [(x + 9, y + 2), (x + 8, y + 2), (x + 1, y - 1.7), (x + 1, y + 5.7), (x + 8, y + 2)],
            *([(x, pin), (x + 1, pin)] for pin in (plus, minus)),
            *([(x + 1.6, pin), (x + 2.5, pin)] for pin in (plus, minus)),
            [(x + 2.05, plus - 0.45), (x + 2.05, plus + 0.45)],
        ]
        self.labels.append(Label(x + 4, y + 2.45, name))

    def follower(self, x: float, y: float) -> None:
        """Draw a buffer from the node (x, y) to the output, through the node (x + 16, y + 2)."""
        self.wire((x, y), (x + 5, y))
        self.opamp("U1", x + 5, y, "+")
        self.wire((x + 5, y + 4), (x + 4, y + 4), (x + 4, y + 8), (x + 16, y + 8), (x + 16, y + 2))
        self.output(x + 14, y + 2)

    def non_inverting(self, start: float, tap: float, x: float, shunt: str, feedback: str) -> None:
        """Draw an amplifier at `x`, from the node (start, 0). Its two resistors meet at `tap`."""
        self.wire((start, 0), (x, 0))
        self.opamp("U1", x, 0, "+")
        self.wire((x, 4), (tap, 4), (tap, 10))
        self.shunt(shunt, tap, 10)
        self.part(feedback, (tap, 10), (x + 11, 10))
        self.wire((x + 11, 10), (x + 11, 2))
        self.output(x + 9, 2)

    def inverting(self, name: str, x: float, y: float, *feedback: str) -> None:
        """Draw an op-amp with parts across it, from the node (x, y) to the node (x + 14, y)."""
        self.wire((x, y), (x + 3, y))
        self.opamp(name, x + 3, y, "-")
        self.wire((x + 3, y + 4), (x + 2.2, y + 4), (x + 2.2, y + 6))
        self.ground(x + 2.2, y + 6)
        self.wire((x + 12, y + 2), (x + 14, y + 2), (x + 14, y))
        for low, part in zip((y, y - 4.5), feedback, strict=False):
            self.wire((x, low), (x, low - 4.5))
            self.part(part, (x, low - 4.5), (x + 14, low - 4.5))
            self.wire((x + 14, low), (x + 14, low - 4.5))

    def output(self, x: float, y: float) -> None:
        self.wire((x, y), (x + 2, y), (x + 4, y))
        self.port("out", x + 4, y)

    def dots(self) -> list[Point]:
        """Return the terminals, and the points where three or more conductors meet."""
        ends = Counter(point for group in [*self.wires, *self.pins.values()] for point in group)
        return [*self.pins["in"], *self.pins["out"], *(p for p, n in ends.items() if n > 2)]


def stack(sketches: Sequence[tuple[str, Sketch]], description: str) -> Schematic:
    """Put stages one below another, each under its heading."""
    lines: list[tuple[Point, ...]] = []
    dots: list[Point] = []
    labels: list[Label] = []
    left, width, height = 3.5, 0.0, 0.0
    for heading, drawn in sketches:
        xs, ys = zip(*(point for line in drawn.lines for point in line), strict=True)
        down = height + 4 - min(*ys, *(label.y - 1 for label in drawn.labels))
        labels.append(Label(1, height + 2.3, heading, "start", bold=True))
        lines += [tuple((x + left, y + down) for x, y in line) for line in drawn.lines]
        dots += [(x + left, y + down) for x, y in drawn.dots()]
        labels += [label._replace(x=label.x + left, y=label.y + down) for label in drawn.labels]
        width = max(width, max(xs) + left + 4, 0.75 * len(heading) + 2)
        height = down + max(ys) + 1.5
    return Schematic(width, height, tuple(lines), tuple(dots), tuple(labels), description)
