"""Where the parts of each kind of stage go on the page."""

from collections.abc import Callable
from functools import partial

from ..drawing import Point
from ..parts import Parts
from ..sketch import Sketch
from . import topologies as kinds


def buffered(series: str, shunt: str, s: Sketch) -> None:
    s.port("in", 0, 0)
    s.part(series, (0, 0), (12, 0))
    s.shunt(shunt, 12, 0)
    s.follower(12, 0)


def sallen_key(first: str, second: str, feedback: str, shunt: str, divider: str, s: Sketch) -> None:
    s.port("in", 0, 0)
    s.part(first, (0, 0), (12, 0))
    s.shunt(divider, 12, 0)
    s.part(second, (12, 0), (24, 0))
    s.shunt(shunt, 24, 0)
    if divider:
        s.follower(24, 0)
    else:  # an amplifier takes the place of the buffer
        s.non_inverting(24, 28, 29, "R3", "R4")
    s.wire((12, 0), (12, -5))
    s.part(feedback, (12, -5), (40, -5))
    s.wire((40, -5), (40, 2))


def multiple_feedback(
    first: str, shunt: str, second: str, inner: str, outer: str, s: Sketch
) -> None:
    s.port("in", 0, 0)
    s.part(first, (0, 0), (12, 0))
    s.shunt(shunt, 12, 0)
    s.part(second, (12, 0), (24, 0))
    s.inverting("U1", 24, 0, inner)
    s.wire((12, 0), (12, -9))
    s.part(outer, (12, -9), (24, -9))
    s.wire((24, -9), (38, -9), (38, -4.5))
    s.output(38, 0)


def biquad(s: Sketch) -> None:
    cells = [
        ("R1", "U1", "R6", ["C1"]),
        ("R2", "U2", "R7", ["C2", "R3"]),
        ("R4", "U3", "R8", ["R5"]),
    ]
    bus: list[Point] = [(0, 10)]
    for x, (series, opamp, feed, feedback) in zip((11, 36, 61), cells, strict=True):
        s.part(series, (x - 11, 0), (x, 0))
        s.inverting(opamp, x, 0, *feedback)
        s.part(feed, (x, 10), (x, 0))
        if feed in s.parts:
            bus.append((x, 10))
    s.port("in", 0, 10)
    s.wire(*bus)
    s.wire((75, -4.5), (75, -13.5), (0, -13.5), (0, 0))
    s.output(75, 0)


def inverter(s: Sketch) -> None:
    s.port("in", 0, 0)
    s.part("R1", (0, 0), (12, 0))
    s.inverting("U1", 12, 0, "R2")
    s.output(26, 0)


def amplifier(s: Sketch) -> None:
    s.port("in", 0, 0)
    s.non_inverting(0, 10, 13, "R1", "R2")


LAYOUTS: dict[type[kinds.Topology], Callable[[Sketch], None]] = {
    kinds.RCLowpass: partial(buffered, "R1", "C1"),
    kinds.RCHighpass: partial(buffered, "C1", "R1"),
    kinds.SallenKeyLowpass: partial(sallen_key, "R1", "R2", "C1", "C2", "R3"),
    kinds.SallenKeyHighpass: partial(sallen_key, "C1", "C2", "R1", "R2", "C3"),
    kinds.EqualLowpass: partial(sallen_key, "R1", "R2", "C1", "C2", ""),
    kinds.EqualHighpass: partial(sallen_key, "C1", "C2", "R1", "R2", ""),
    kinds.MultipleFeedbackLowpass: partial(multiple_feedback, "R1", "C1", "R3", "C2", "R2"),
    kinds.MultipleFeedbackHighpass: partial(multiple_feedback, "C1", "R1", "C3", "R2", "C2"),
    kinds.MultipleFeedbackBandpass: partial(multiple_feedback, "R1", "R2", "C2", "R3", "C1"),
    kinds.Biquad: biquad,
    kinds.Inverter: inverter,
    kinds.Amplifier: amplifier,
    kinds.Divider: partial(buffered, "R2", "R1"),
}


def sketch(topology: kinds.Topology, parts: Parts) -> Sketch:
    """Draw one stage."""
    drawn = Sketch(parts)
    LAYOUTS[type(topology)](drawn)
    return drawn
