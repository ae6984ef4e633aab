"""Empty axes and a family's line, for a figure of your own."""

from numbers import Integral
from typing import Any

from ..errors import SpecError
from ..style import FAMILIES
from .renderer import Axes, grid

_MOST_PANELS = 12


class AxesTuple(tuple[Axes, ...]):
    """The axes of one figure, row by row."""

    def _ipython_display_(self) -> None:
        """Print nothing above the picture in a notebook."""


def axes(
    rows: int = 1,
    columns: int = 1,
    *,
    height: float | None = None,
    sharex: bool = False,
    sharey: bool = False,
    **settings: Any,
) -> Any:
    """Start a figure in the book's style.

    Parameters
    ----------
    rows, columns : int
        How many panels, up to 12 each way.
    height : float, optional
        The figure's height in inches. Its width is that of the page.
    sharex, sharey : bool
        Give every panel the same horizontal, or vertical, axis.
    **settings
        Passed to ``ax.set`` of every panel: ``xlabel``, ``ylim``, ``xscale``, ``title``…

    Returns
    -------
    matplotlib.axes.Axes or tuple of them
        The only panel, or all of them in one flat tuple, row by row.

    Examples
    --------
    >>> left, right = axes(1, 2, xlabel="Time (s)")
    >>> right.get_xlabel()
    'Time (s)'
    """
    for name, count in (("rows", rows), ("columns", columns)):
        if not isinstance(count, Integral) or not 1 <= count <= _MOST_PANELS:
            raise SpecError(f"{name}={count!r} must be a whole number from 1 to {_MOST_PANELS}.")
    if height is None:
        height = (3.7 if columns == 1 else 3.2) if rows == 1 else 0.4 + 2.3 * rows
    size = 6.4 if columns == 1 else 7.4, height
    panels = grid(rows, columns, size, sharex, sharey)
    for index, ax in enumerate(panels):
        ax.set(**settings)
        if sharex and index < len(panels) - columns:
            ax.set_xlabel("")
        if sharey and index % columns:
            ax.set_ylabel("")
    return panels[0] if len(panels) == 1 else AxesTuple(panels)


def look(family: str) -> dict[str, Any]:
    """Return a family's colour, dash and name, for ``ax.plot(x, y, **look(family))``.

    Examples
    --------
    >>> look("elliptic")
    {'color': '#CC79A7', 'linestyle': 'dotted', 'label': 'Elliptic'}
    """
    if family not in FAMILIES:
        raise SpecError(f"family={family!r} is not a family. Use one of {', '.join(FAMILIES)}.")
    found = FAMILIES[family]
    return {"color": found.colour, "linestyle": found.dash, "label": found.title}
