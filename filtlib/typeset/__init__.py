"""Numbers, tables and hand calculations, typeset for a notebook."""

from .numbers import number, polynomial
from .shown import Shown, table
from .worksheet import Worksheet

__all__ = ["Shown", "Worksheet", "number", "polynomial", "table"]
