"""A ladder of real inductors and capacitors, and the filter that they give."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import groupby
from math import inf, log10, sqrt
from typing import NamedTuple

from ...errors import SpecError, one_of
from ...filter import Filter
from ...numerics.roots import Gain, Zpk, mirrored
from ...typeset import Shown, table
from ...units import real_number
from ..drawing import Schematic
from ..heading import check_filter, describe
from ..parts import Tolerances, listed, with_unit, within
from . import precise
from .picture import draw
from .precise import ONE, ZERO, Polynomial, plus, times
from .prototype import Prototype, prototype_of
from .synthesis import Rung, Synthesis, synthesise

MAX_ORDER = 40
OTHER = {"series": "parallel", "parallel": "series", "L": "C", "C": "L"}


class Element(NamedTuple):
    """One inductor or capacitor of a `Ladder`.

    Attributes
    ----------
    name : str
        Such as ``"L2"``: its kind, and the number of its arm.
    kind : str
        ``"L"`` or ``"C"``.
    value : float
        In henries or farads.
    arm : str
        ``"series"`` or ``"shunt"``.
    connection : str
        ``"alone"``, or in ``"series"`` or ``"parallel"`` with the element that it resonates with.
    position : int
        The number of its arm, from 1 at the source.
    nodes : tuple of str
        Its two ends: ``"in"``, ``"out"``, ``"0"`` for ground, or an inner node.
    """

    name: str
    kind: str
    value: float
    arm: str
    connection: str
    position: int
    nodes: tuple[str, str]


@dataclass(frozen=True, repr=False, eq=False)
class Ladder:
    """A lossless ladder between a source and a load. Get one from `ladder`.

    Attributes
    ----------
    elements : tuple of Element
        From the source end.
    source, load : float
        The resistances, in ohms.
    target : Filter
        What it was meant to be; `filter` is what it is.
    flat_loss_db : float
        How far its voltage gain is below the target's at every frequency: 6.02 dB between equal
        resistances, for a target that peaks at 0 dB.
    values : str
        How its values were chosen, in words.
    """

    elements: tuple[Element, ...]
    source: float
    load: float
    target: Filter
    flat_loss_db: float
    values: str
    prototype: Prototype
    synthesis: Synthesis

    @property
    def g(self) -> tuple[float, ...]:
        """The prototype's value for each arm, as tables give them."""
        return tuple(rung.g for rung in self.synthesis.rungs)

    @property
    def arms(self) -> list[tuple[Element, ...]]:
        """The elements, arm by arm."""
        return [tuple(arm) for _, arm in groupby(self.elements, lambda e: e.position)]

    @property
    def connections(self) -> list[str]:
        """How the elements of each arm are joined, in words."""
        words = {
            1: "",
            2: "in {0}",
            4: "the first two in {0}, and that pair in {1} with the others",
        }
        return [words[len(a)].format(a[0].connection, a[-1].connection) for a in self.arms]

    @cached_property
    def filter(self) -> Filter:
        """The load's voltage over the source's, as these very parts give it, flat loss included."""
        with localcontext(prec=40 + 2 * self.target.order):
            # Walk back from 1 V across the load. Both are polynomials over the product `common`.
            volts, amps, common = [ONE], [1 / Decimal(self.load)], [ONE]
            zeros: list[complex] = []
            for arm in reversed(self.arms):
                top, bottom = _immittance(arm)
                if arm[0].arm == "series":
                    volts, amps = plus(times(volts, bottom), times(amps, top)), times(amps, bottom)
                else:
                    volts, amps = times(volts, bottom), plus(times(amps, bottom), times(volts, top))
                common = times(common, bottom)
                zeros += _on_axis(bottom)
            a = plus(volts, amps, Decimal(self.source))
            while not a[-1]:
                a.pop()
            power = (gain := common[len(zeros)] / a[-1]).adjusted()
            while not a[0]:  # a loop of inductors has a pole at DC, which a zero hides
                a.pop(0)
                zeros.remove(0)
            hidden = [1j * self.prototype.centre, -1j * self.prototype.centre] * len(a)
            guesses = [*self.target.poles.tolist(), *hidden][: len(a) - 1]
            found = map(precise.rounded, precise.roots_of(a, guesses))
            poles = [complex(p.real) if abs(p.imag) < 1e-13 * abs(p) else p for p in found]
        for pole in poles[self.target.order :]:  # so has a bandstop at its centre, if tuned exactly
            if abs((zero := min(zeros, key=lambda z: abs(z - pole))) - pole) < 1e-10 * abs(pole):
                zeros.remove(zero)
                poles.remove(pole)
        scale = Gain().times([float(gain.scaleb(-power)), *[10] * power], [10] * -power)
        return Filter(
            Zpk(zeros, mirrored(poles), scale), self.target.axis, None, self.prototype.band
        )

    @property
    def normalised(self) -> Filter:
        """`filter` without its flat loss, and with the target's `spec`, to set beside the mask."""
        factors = self.filter.factors.raised(self.flat_loss_db)
        return Filter(factors, self.target.axis, None, self.prototype.band, self.target.spec)

    def perturbed(self, inductors: float, capacitors: float, *, seed: int = 0) -> "Ladder":
        """Return the ladder as one might be built, as `Circuit.perturbed` does."""
        errors = Tolerances(seed, inductors=inductors, capacitors=capacitors)
        built = [e._replace(value=errors.built(e.name, e.value)) for e in self.elements]
        return replace(self, elements=tuple(built), values=f"{self.values}, with {errors}")

    def table(self) -> Shown:
        """Return the list of parts, from the source to the load."""
        rows = [["Source", with_unit(self.source, "Ω"), ""]]
        for arm, joined in zip(self.arms, self.connections, strict=True):
            parts = listed({e.name: e.value for e in arm})
            rows.append([f"{arm[0].position}: {arm[0].arm}", parts, joined])
        rows.append(["Load", with_unit(self.load, "Ω"), ""])
        columns = 3 if any(row[2] for row in rows) else 2
        return table(["Arm", "Parts", "Connection"][:columns], [row[:columns] for row in rows])

    def schematic(self) -> Schematic:
        """Return the diagram. A long ladder continues on further rows."""
        return draw(self.arms, self.source, self.load, describe(self.target))

    def to_spice(self, *, title: str = "") -> str:
        """Return the netlist, as `export.to_spice` does."""
        from ..spice import to_spice

        return to_spice(self, title=title)

    def __repr__(self) -> str:
        ends = f"source {self.source:.5g} Ω, load {self.load:.5g} Ω"
        return f"<Ladder: {describe(self.target)}; {len(self.elements)} elements; {ends}>"


def _immittance(arm: tuple[Element, ...]) -> tuple[Polynomial, Polynomial]:
    """Return a series arm's impedance or a shunt arm's admittance, as two polynomials."""
    impedances = [
        ([ZERO, Decimal(e.value)], [ONE]) if e.kind == "L" else ([ONE], [ZERO, Decimal(e.value)])
        for e in arm
    ]
    top, bottom = impedances[0]
    for element, (c, d) in zip(arm[1:], impedances[1:], strict=True):
        crossed = plus(times(top, d), times(bottom, c))
        in_series = element.connection == "series"
        top, bottom = (crossed, times(bottom, d)) if in_series else (times(top, c), crossed)
    return (top, bottom) if arm[0].arm == "series" else (bottom, top)


def _on_axis(a: Polynomial) -> list[complex]:
    """Return the roots of a lossless arm's polynomial, which holds only even or odd powers."""
    odd = not a[0]
    squares = precise.roots_of(a[odd::2]) if len(a) > 2 else []
    return [0j] * odd + mirrored([1j * sqrt(-x) for x, _ in squares])


def _parts(rung: Rung, prototype: Prototype, ohms: float) -> list[tuple[str, float, str]]:
    """Return an arm's kinds, values and connections, scaled and moved to the band.

    Each element after the first is joined, by its connection, to all those before it.
    """
    kind, joined = ("L", "parallel") if rung.series else ("C", "series")
    given = [(kind, rung.g)]
    if rung.notch:
        given.append((OTHER[kind], 1 / (rung.g * rung.notch**2)))
    groups = []
    for kind, g in given:
        if prototype.band in ("highpass", "bandstop"):
            kind, g = OTHER[kind], 1 / g
        value = g / prototype.width * (ohms if kind == "L" else 1 / ohms)
        if prototype.centre:  # each element gets a partner that tunes it to the centre
            way = "series" if kind == "L" else "parallel"
            groups.append(
                [(kind, value, way), (OTHER[kind], 1 / (value * prototype.centre**2), way)]
            )
        else:
            groups.append([(kind, value, joined if rung.notch else "alone")])
    groups.sort(key=lambda group: group[0][2] == joined)
    return [part for group in groups for part in sorted(group, reverse=True)]


def _elements(rungs: tuple[Rung, ...], prototype: Prototype, ohms: float) -> Iterator[Element]:
    last = max([n for n, rung in enumerate(rungs, 1) if rung.series], default=0)
    node = "in" if last else "out"
    for n, rung in enumerate(rungs, 1):
        far = ("out" if n == last else f"n{n}") if rung.series else "0"
        parts = _parts(rung, prototype, ohms)
        # A connection in series needs a new node. One in parallel spans all that is there so far.
        ends = [
            node,
            *(f"m{n}_{i}" for i, part in enumerate(parts) if i and part[2] == "series"),
            far,
        ]
        reached = 1
        for i, (kind, value, connection) in enumerate(parts):
            follows = bool(i) and connection == "series"
            reached += follows
            name = f"{kind}{n}" + ("ab"[i // 2] if len(parts) == 4 else "")
            nodes = ends[reached - 1 if follows else 0], ends[reached]
            yield Element(
                name, kind, value, "series" if rung.series else "shunt", connection, n, nodes
            )
        node = far if rung.series else node


def ladder(
    filter: Filter, *, source: float, load: float | None = None, first: str = "shunt"
) -> Ladder:
    """Build an analog filter from inductors and capacitors, between two resistances.

    Parameters
    ----------
    filter : Filter
        Analog and stable, in any band, up to prototype order 40. With finite transmission zeros
        (elliptic, Chebyshev II) the prototype order must be odd.
    source : float
        The source resistance in ohms. With 0, the ladder is singly terminated, and starts with a
        series arm.
    load : float, optional
        In ohms. By default it is what the filter needs, which is usually `source`.
    first : {"shunt", "series"}
        The arm next to the source.

    Examples
    --------
    >>> import filtlib as fl
    >>> built = ladder(fl.butterworth(3, 1, unit="rad/s"), source=1)
    >>> [(e.name, e.arm, round(e.value, 6)) for e in built.elements]
    [('C1', 'shunt', 1.0), ('L2', 'series', 2.0), ('C3', 'shunt', 1.0)]
    """
    check_filter(filter)
    if filter.digital or not filter.stable or not filter.order:
        fault = "digital" if filter.digital else "unstable" if filter.order else "a constant"
        raise SpecError(f"filter is {fault}. A ladder needs a stable analog filter.")
    source = _ohms("source", source) if real_number("source", source) else 0.0
    if load is None and not source:
        raise SpecError("source=0 leaves nothing to find the load from. Give load too, in ohms.")
    load = None if load is None else _ohms("load", load)
    series_first = one_of("first", first, ("shunt", "series")) == "series"
    too_high = SpecError(f"A ladder's prototype order is at most {MAX_ORDER}. Lower the order.")
    if filter.order > 2 * MAX_ORDER:
        raise too_high
    prototype = prototype_of(filter)
    lowpass = prototype.lowpass
    if lowpass.order > MAX_ORDER:
        raise too_high
    if len(lowpass.zeros) == lowpass.order:
        raise SpecError(
            f"This prototype of even order {lowpass.order} has as many zeros as poles, so it "
            "passes some signal at infinite frequency. A ladder cannot do that. "
            f"Use prototype order {lowpass.order + 1}, or build it with op-amps."
        )
    ohms = source or load or 1.0
    found = synthesise(lowpass, series_first, load and load / ohms, ideal=not source)
    ends = source, load if load and abs(load / ohms / found.load - 1) < 1e-9 else found.load * ohms
    # Where the prototype is at DC, the ladder is a wire between the two resistances.
    middle = {"lowpass": 0, "bandstop": 0, "highpass": inf}.get(prototype.band, prototype.centre)
    level = filter.gain_db(middle / filter.axis.radians) - 20 * log10(ends[1] / sum(ends))
    elements = tuple(_elements(found.rungs, prototype, ohms))
    return Ladder(elements, *ends, filter, float(level), "exact values", prototype, found)


def _ohms(name: str, value: float) -> float:
    return within(name, value, 1e-6, 1e9, "a resistance from 1e-6 to 1e9 ohms. Try 50.")
