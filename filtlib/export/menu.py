"""Every export that suits a filter, as files to offer for download."""

from collections.abc import Callable
from typing import NamedTuple

from ..filter import Filter
from .code.c import to_c
from .code.scripts import to_matlab, to_python
from .heading import check_filter
from .spice import to_spice
from .stored import to_json


class Format(NamedTuple):
    """One kind of export: ``write(filter, title="")`` returns the text of the file."""

    label: str
    filename: str
    mime: str
    write: Callable[..., str]


PYTHON = Format("Python (scipy)", "my_filter.py", "text/x-python", to_python)
MATLAB = Format("MATLAB or Octave", "my_filter.m", "text/plain", to_matlab)
C = Format("C", "my_filter.c", "text/x-c", to_c)
SPICE = Format("SPICE netlist", "my_filter.cir", "text/plain", to_spice)
JSON = Format("JSON", "my_filter.json", "application/json", to_json)


def formats(filter: Filter) -> tuple[Format, ...]:
    """Return the exports for this filter: C if it is digital, SPICE if analog, and the others.

    Examples
    --------
    >>> import filtlib as fl
    >>> [kind.label for kind in formats(fl.butterworth(2, 1, unit="rad/s"))]
    ['Python (scipy)', 'MATLAB or Octave', 'SPICE netlist', 'JSON']
    """
    check_filter(filter)
    return PYTHON, MATLAB, C if filter.digital else SPICE, JSON
