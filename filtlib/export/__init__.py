"""Somewhere for a design to go: Python, MATLAB, C, JSON, and op-amp circuits with netlists."""

from .c import to_c
from .circuits import Circuit, Stage, circuit
from .drawing import Schematic
from .menu import Format, formats
from .scripts import to_matlab, to_python
from .spice import to_spice
from .stored import from_json, to_json

__all__ = [
    "Circuit",
    "Format",
    "Schematic",
    "Stage",
    "circuit",
    "formats",
    "from_json",
    "to_c",
    "to_json",
    "to_matlab",
    "to_python",
    "to_spice",
]
