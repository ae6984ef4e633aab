"""One colour and one line style for each family, shared by still and live figures.

The colours are colour-blind safe, and have 3:1 contrast on white and on near black.
"""

from typing import Literal, NamedTuple

__all__ = ["FAMILIES", "GREY", "PALETTE", "Look"]


class Look(NamedTuple):
    """How a family is named and drawn."""

    title: str
    colour: str
    dash: Literal["solid", "dashed", "dashdot", "dotted"]


FAMILIES = {
    "butterworth": Look("Butterworth", "#0072B2", "solid"),
    "chebyshev1": Look("Chebyshev I", "#D55E00", "dashed"),
    "chebyshev2": Look("Chebyshev II", "#009E73", "dashdot"),
    "elliptic": Look("Elliptic", "#CC79A7", "dotted"),
    "bessel": Look("Bessel", "#A67C00", "solid"),
}

#: For curves that belong to no family.
PALETTE = tuple(look.colour for look in FAMILIES.values())

#: For raw data, guides and the mask.
GREY = "#808080"
