"""Somewhere for a design to go: code, JSON, fixed point, op-amp circuits and LC ladders."""

from .circuits.chain import Circuit, Stage, circuit
from .code.c import to_c
from .code.cmsis import to_cmsis
from .code.scripts import to_matlab, to_python
from .drawing import Schematic
from .fixed import FixedPoint, fixed_point
from .ladders.network import Element, Ladder, ladder
from .menu import Format, formats
from .spice import to_spice
from .stored import from_json, to_json

__all__ = [
    "Circuit",
    "Element",
    "FixedPoint",
    "Format",
    "Ladder",
    "Schematic",
    "Stage",
    "circuit",
    "fixed_point",
    "formats",
    "from_json",
    "ladder",
    "to_c",
    "to_cmsis",
    "to_json",
    "to_matlab",
    "to_python",
    "to_spice",
]
