"""An analog filter as a chain of op-amp stages, and the filter that their parts really give."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from types import MappingProxyType

from ...errors import SpecError, one_of
from ...filter import Filter
from ...numerics.roots import Gain, Zpk
from ...transforms.substitution import factorised
from ...typeset import Shown, table
from ...units import whole_number
from ..drawing import Schematic
from ..heading import check_filter, describe
from ..parts import SERIES, Parts, Tolerances, listed, marking, with_unit, within
from ..sketch import stack
from . import placement
from .choosing import Chooser
from .synthesis import capacitors, choose_parts, plan
from .topologies import Topology

TOPOLOGIES = ("sallen-key", "equal-component", "multiple-feedback", "biquad")
#: Outside these ranges, an ordinary op-amp's drive and bias currents, or strays and bulk, tell.
PRACTICAL = {"R": (100, 10e6), "C": (10e-12, 10e-6)}


@dataclass(frozen=True, repr=False, eq=False)
class Stage:
    """One op-amp stage of a `Circuit`.

    Attributes
    ----------
    parts : mapping
        Ohms or farads by name: ``"R1"``, ``"C1"`` and so on.
    chosen
        How they were found, which `tutor.explain_circuit` writes out.
    """

    _topology: Topology
    parts: Parts
    chosen: Chooser | None = None

    @property
    def kind(self) -> str:
        """Its name, such as ``"Sallen-Key lowpass"``."""
        return self._topology.title

    @property
    def wiring(self) -> dict[str, list[str]]:
        """The nodes of each part, and (+, −, output) of each op-amp. Node ``"0"`` is ground."""
        return {
            name: nodes.split()
            for name, nodes in self._topology.wiring.items()
            if name in self.parts or name[0] == "U"
        }

    def polynomials(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Return ``(b, a)``, descending in s, as its parts give them."""
        b, a = self._topology.transfer(self.parts)
        return b[next(i for i, value in enumerate(b) if value) :], a

    @property
    def omega0(self) -> float | None:
        """The natural frequency in rad/s; None for a plain amplifier."""
        a = self.polynomials()[1]
        return math.pow(a[-1], 1 / (len(a) - 1)) if len(a) > 1 else None

    @property
    def q(self) -> float | None:
        """The quality factor, if the stage is of the second order."""
        a = self.polynomials()[1]
        return (math.sqrt(a[2]) / a[1] if a[1] else math.inf) if len(a) == 3 else None

    def __repr__(self) -> str:
        parts = ", ".join(f"{name} = {marking(name, value)}" for name, value in self.parts.items())
        return f"<Stage: {self.kind}, {parts}>"


@dataclass(frozen=True, repr=False, eq=False)
class Circuit:
    """A chain of stages with ideal op-amps. Get one from `circuit`.

    Attributes
    ----------
    stages : tuple of Stage
        From input to output.
    target : Filter
        What it was meant to be; `filter` is what it is.
    values : str
        How its values were chosen, in words.
    """

    stages: tuple[Stage, ...]
    target: Filter
    values: str

    @cached_property
    def filter(self) -> Filter:
        """The filter that these very parts give, in the target's unit and with its `spec`."""
        pairs = [stage.polynomials() for stage in self.stages]
        zpk = Zpk(
            [zero for b, _ in pairs for zero in factorised(*(0, 0, *b)[-3:])[1]],
            [pole for _, a in pairs for pole in factorised(*(0, 0, *a)[-3:])[1]],
            Gain().times([b[0] for b, _ in pairs]),
        )
        return Filter(zpk, self.target.axis, None, self.target.band, self.target.spec)

    @property
    def opamps(self) -> int:
        """The number of op-amps."""
        return sum(name[0] == "U" for stage in self.stages for name in stage.wiring)

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings about parts that would be hard to buy or to use."""
        unstable = tuple(
            f"Stage {number} is unstable with these parts. Choose a finer series or another stage."
            for number, stage in enumerate(self.stages, 1)
            if min(stage.polynomials()[1]) <= 0
        )
        return unstable + tuple(
            f"Stage {number}: {name} = {marking(name, value)} is impractically "
            f"{'small' if value < PRACTICAL[name[0]][0] else 'large'}."
            for number, stage in enumerate(self.stages, 1)
            for name, value in stage.parts.items()
            if not PRACTICAL[name[0]][0] <= value <= PRACTICAL[name[0]][1]
        )

    def perturbed(self, resistors: float, capacitors: float, *, seed: int = 0) -> "Circuit":
        """Return the circuit as one might be built, with each part anywhere in its tolerance.

        Parameters
        ----------
        resistors, capacitors : float
            Tolerances as fractions: 0.01 is ±1%. The errors are uniform and independent.
        seed : int
            Names the build. One seed gives the same errors, in proportion, at any tolerance.
        """
        errors = Tolerances(seed, resistors=resistors, capacitors=capacitors)
        stages = []
        for stage in self.stages:
            parts = {name: errors.built(name, value) for name, value in stage.parts.items()}
            stages.append(replace(stage, parts=MappingProxyType(parts)))
        values = f"{self.values}, with {errors}, seed {errors.seed}"
        return Circuit(tuple(stages), self.target, values)

    def _tuning(self, stage: Stage) -> str:
        if stage.omega0 is None:
            return f"gain {stage.polynomials()[0][0]:.4g}"
        frequency = f"ωₙ = {stage.omega0:.4g} rad/s"
        if self.target.unit == "Hz":
            frequency = f"fₙ = {with_unit(stage.omega0 / (2 * math.pi), 'Hz')}"
        return frequency if stage.q is None else f"{frequency}, Q = {stage.q:.4g}"

    def table(self) -> Shown:
        """Return the list of parts, stage by stage."""
        rows = []
        for number, stage in enumerate(self.stages, 1):
            lists = [listed({n: v for n, v in stage.parts.items() if n[0] == k}) for k in "RC"]
            rows.append([f"{number}: {stage.kind}", self._tuning(stage), *lists])
        return table(["Stage", "Tuning", "Resistors", "Capacitors"], rows)

    def schematic(self, stage: int | None = None) -> Schematic:
        """Return the diagram of all the stages, or of the one numbered `stage` (from 1)."""
        chosen = dict(enumerate(self.stages, 1))
        if stage is not None:
            number = whole_number("stage", stage, 1, len(chosen))
            chosen = {number: chosen[number]}
        return stack(
            [
                (f"Stage {n}: {s.kind}, {self._tuning(s)}", placement.sketch(s._topology, s.parts))
                for n, s in chosen.items()
            ],
            "; ".join(f"stage {n}, {s.kind}" for n, s in chosen.items()),
        )

    def __repr__(self) -> str:
        size = f"{self.opamps} op-amp{'s' * (self.opamps > 1)}"
        return f"<Circuit: {describe(self.target)}; {size}; {self.values}>"


def circuit(
    filter: Filter,
    series: str | None = None,
    *,
    impedance: float | None = None,
    capacitor: float | None = None,
    resistor: float | None = None,
    topology: str | None = None,
) -> Circuit:
    """Build an analog filter from op-amps, resistors and capacitors.

    Parameters
    ----------
    filter : Filter
        Analog and stable, of any family and band.
    series : {None, "E12", "E24", "E96"}
        The series of the resistors, with capacitors from E12. None gives exact values.
    impedance : float, optional
        The typical resistor, in ohms. By default 10 kΩ, moved as far as 1 kΩ or 1 MΩ to keep the
        typical capacitor between 1 nF and 1 µF.
    capacitor, resistor : float, optional
        Fixes one value, in farads or ohms, in every stage. Where a stage needs unequal parts, it
        is the grounded one; in a multiple-feedback bandpass, the feedback resistor.
    topology : {"sallen-key", "equal-component", "multiple-feedback", "biquad"}, optional
        The kind of the second-order stages; the first has unity gain. With this or a fixed part,
        each stage keeps its textbook gain, and a last stage corrects the total.

    Examples
    --------
    >>> import filtlib as fl
    >>> built = circuit(fl.butterworth(2, 1000, unit="Hz"), "E96")
    >>> built.stages[0].kind
    'Sallen-Key lowpass'
    >>> built.filter.gain_db([1000, 10000]).round(1)
    array([ -3., -40.])
    """
    check_filter(filter)
    if filter.digital:
        raise SpecError(
            "filter is digital, and a circuit needs an analog one. Design it in Hz or rad/s "
            "without fs, or export it with to_c."
        )
    if not filter.stable:
        raise SpecError("filter is unstable, so its circuit would oscillate or saturate.")
    if len(filter.zeros) > filter.order or not filter.order:
        raise SpecError(
            f"filter has {len(filter.zeros)} zeros and {filter.order} poles. A circuit needs at "
            "least one pole, and no more zeros than poles."
        )
    if series is not None:
        series = one_of("series", series, tuple(SERIES))
    ohms = "from 1 to 1e9 ohms. Try 10e3."
    if impedance is not None:
        impedance = within("impedance", impedance, 1, 1e9, ohms)
    given = {"impedance": impedance, "capacitor": capacitor, "resistor": resistor}
    if len(named := [name for name, value in given.items() if value is not None]) > 1:
        raise SpecError(f"{' and '.join(named)} each set the size of the parts. Give only one.")
    if capacitor is not None:
        farads = "from 1e-15 to 1 farad. 10 nF is 10e-9."
        capacitor = within("capacitor", capacitor, 1e-15, 1, farads)
    if resistor is not None:
        resistor = within("resistor", resistor, 1, 1e9, ohms)
    topology = None if topology is None else _topology(topology)
    by_hand, stages = bool(capacitor or resistor or topology), []
    for kind, target in plan(filter, by_hand, topology):
        choices = [capacitor] if capacitor else capacitors(target.omega0, impedance)
        chosen = choose_parts(kind, target, series, choices, resistor, by_hand)
        stages.append(Stage(kind, MappingProxyType(chosen.parts), chosen))
    values = f"{series} resistors and E12 capacitors" if series else "exact values"
    return Circuit(tuple(stages), filter, values)


def _topology(name: object) -> str:
    """Return the library's name for a kind of stage, however it was spelt."""
    key = name.lower() if isinstance(name, str) else ""
    words = {"equal": 1, "sallen": 0, "unity": 0, "mfb": 2, "multiple": 2}
    found = next((TOPOLOGIES[index] for word, index in words.items() if word in key), name)
    return one_of("topology", found, TOPOLOGIES)
