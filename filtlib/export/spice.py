"""An op-amp circuit or a ladder as a SPICE netlist."""

import math

from ..errors import SpecError
from ..filter import Filter
from .circuits.chain import Circuit, Stage, circuit
from .heading import heading
from .ladders.network import Ladder

OPAMP = """\
* An ideal op-amp. To try a real one, put its maker's model and its supplies in here.
.subckt opamp plus minus output
* Its gain is infinite: output = output + (plus - minus) holds only if the inputs are equal.
E1 output copy plus minus 1
E2 copy 0 output 0 1
.ends opamp"""
INPUT = "Vin in 0 DC 0 AC 1"


def stage_lines(stage: Stage, number: int, source: str, output: str) -> list[str]:
    """Write one stage, with the stage's number on its parts and inner nodes."""
    outer = {"in": source, "out": output, "0": "0"}
    lines = [f"* Stage {number}: {stage.kind}"]
    for name, pins in stage.wiring.items():
        nodes = " ".join(outer.get(pin, f"{pin}{number}") for pin in pins)
        if name[0] == "U":
            lines.append(f"X{name}_{number} {nodes} opamp")
        else:
            lines.append(f"{name}_{number} {nodes} {stage.parts[name]:.15g}")
    return lines


def circuit_lines(built: Circuit) -> list[str]:
    """Write the op-amp, the source, and the stages one after another."""
    lines = [OPAMP, "", INPUT]
    nodes = ["in", *(f"out{i}" for i in range(1, len(built.stages))), "out"]
    for i, stage in enumerate(built.stages):
        lines += ["", *stage_lines(stage, i + 1, nodes[i], nodes[i + 1])]
    return lines


def ladder_lines(built: Ladder) -> list[str]:
    """Write a ladder and its resistances, with the source's own voltage at node ``in``."""
    entry = built.elements[0].nodes[0]
    first = "first" if built.source and entry == "in" else entry
    lines = [f"RS in {first} {built.source:.15g}"] if built.source else []
    for e in built.elements:
        nodes = " ".join(first if node == "in" else node for node in e.nodes)
        lines.append(f"{e.name} {nodes} {e.value:.15g}")
    # Lossless loops and cut sets have no unique DC solution, and a linear circuit needs none.
    return [INPUT, *lines, f"RL out 0 {built.load:.15g}", ".options noopac"]


def sweep(built: Circuit | Ladder) -> str:
    """Return an analysis that reaches well beyond the poles and zeros, and resolves the peaks."""
    roots = [abs(root) for root in (*built.target.poles, *built.target.zeros) if root]
    low, high = (math.log10(omega / (2 * math.pi)) for omega in (min(roots), max(roots)))
    q = max(section.q for section in built.target.sections)
    points = 100 * min(2 + int(q / 5), 50)
    return f".ac dec {points} 1e{math.floor(low - 0.7)} 1e{math.ceil(high + 0.7)}"


def to_spice(source: Filter | Circuit | Ladder, *, title: str = "") -> str:
    """Return a SPICE netlist of an analog filter, from node ``in`` to node ``out``.

    ``ngspice -b filter.cir`` prints its gain in dB and its phase against frequency in Hz.

    Parameters
    ----------
    source : Filter, Circuit or Ladder
        A filter is built with exact values. For standard values, give ``circuit(filter, "E96")``.
    title : str, optional
        Goes into a comment.

    Examples
    --------
    >>> import filtlib as fl
    >>> netlist = to_spice(circuit(fl.butterworth(1, 1000, unit="Hz"), "E24"))
    >>> print(netlist[netlist.index("* Stage") : netlist.index(".ac")].strip())
    * Stage 1: RC lowpass
    R1_1 in p1 16000
    C1_1 p1 0 1e-08
    XU1_1 p1 out out opamp
    """
    built = circuit(source) if isinstance(source, Filter) else source
    if isinstance(built, Ladder):
        notes = [f"The gain is the filter's, less a flat loss of {built.flat_loss_db:.5g} dB."]
        lines = ladder_lines(built)
    elif isinstance(built, Circuit):
        notes, lines = list(built.notes), circuit_lines(built)
    else:
        raise SpecError(
            f"source must be a Filter or a Circuit or Ladder, not {type(source).__name__}."
        )
    comment = heading(built.target, title, "*", f"Parts: {built.values}.", *notes)
    return "\n".join([comment, *lines, "", sweep(built), ".print ac vdb(out) vp(out)", ".end\n"])
