"""Axes in the book's style, and ticks that read well from millihertz to gigahertz."""

import math
from collections.abc import Sequence
from numbers import Integral
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, LogLocator, MaxNLocator, NullFormatter

from ..errors import SpecError
from ..style import FAMILIES, GREY, PALETTE

INK = "#222222"
_PREFIXES = dict(zip(range(-15, 16, 3), [*"fpnµm", "", *"kMGTP"], strict=True))
_MOST_PANELS = 12


def _show_nothing() -> None:
    """Stand in for the ``<Axes: ...>`` that a notebook would print above the picture."""


class Panels(tuple[Axes, ...]):
    """The axes of one figure, row by row."""

    _ipython_display_ = staticmethod(_show_nothing)


def style(ax: Axes) -> Axes:
    """Give `ax` a faint grid and no frame."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(which="both", color=GREY, labelcolor=INK)
    ax.grid(color="#dddddd", linewidth=0.6)
    ax.set_axisbelow(True)
    vars(ax)["_ipython_display_"] = _show_nothing
    return ax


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
    _, grid = plt.subplots(
        rows,
        columns,
        figsize=(6.4 if columns == 1 else 7.4, height),
        sharex=sharex,
        sharey=sharey,
        squeeze=False,
        layout="constrained",
        facecolor="white",
    )
    for ax in grid.flat:
        dashes = [family.dash for family in FAMILIES.values()]
        style(ax).set_prop_cycle(color=PALETTE, linestyle=dashes, linewidth=[1.9] * len(dashes))
        ax.set(**settings)
        if sharex and not ax.get_subplotspec().is_last_row():
            ax.set_xlabel("")
        if sharey and not ax.get_subplotspec().is_first_col():
            ax.set_ylabel("")
    return grid[0, 0] if grid.size == 1 else Panels(grid.flat)


def inches(ax: Axes) -> tuple[float, float]:
    """Return the width and height of `ax`."""
    return ax.bbox.width / ax.figure.dpi, ax.bbox.height / ax.figure.dpi


def _prefixed(value: float, size: float) -> str:
    """Write `value` with the SI prefix that suits a number as large as `size`."""
    if abs(value) <= 1e-12 * size:
        return "0"
    power = 0 if 0.00999 < size < 9999 else 3 * math.floor(math.log10(size) / 3 + 1e-9)
    text = f"{value / 10.0**power:.12g}{_PREFIXES[power]}" if power in _PREFIXES else f"{value:.4g}"
    return Formatter.fix_minus(text)


class _Prefixes(Formatter):
    """Ticks such as 20k and 5µ, each complete in itself, with no factor in a corner to miss."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return _prefixed(x, abs(x))

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        if not isinstance(self.axis, Axis) or self.axis.get_scale() == "log":
            return [self(value) for value in values]
        size = max(abs(end) for end in self.axis.get_view_interval())
        return [_prefixed(value, size) for value in values]


def ticks(axis: Axis) -> None:
    """Choose the ticks of `axis`, once its scale and limits are set."""
    low, high = axis.get_view_interval()
    axis.set_major_formatter(_Prefixes())
    axis.set_minor_formatter(NullFormatter())
    if axis.get_scale() == "log" and high > 5 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 150 * low else (1,)))
    else:
        # A narrow range far from zero has long labels, so fewer fit.
        narrow = axis is axis.axes.xaxis and high - low < 0.02 * abs(high)
        axis.set_major_locator(MaxNLocator(3 if narrow else "auto", steps=[1, 2, 5, 10]))
