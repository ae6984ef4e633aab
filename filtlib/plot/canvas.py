"""Axes in the book's style, and ticks that read well from millihertz to gigahertz."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import Formatter, LogLocator, MaxNLocator, MultipleLocator, NullFormatter

from ..style import FAMILIES, GREY, PALETTE
from ..typeset.numbers import PREFIXES

INK = "#222222"


def _show_nothing() -> None:
    """Stand in for the ``<Axes: ...>`` that a notebook would print above the picture."""


def style(ax: Axes) -> Axes:
    """Give `ax` a faint grid and no frame."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(which="both", color=GREY, labelcolor=INK)
    ax.grid(color="#dddddd", linewidth=0.6)
    ax.set_axisbelow(True)
    vars(ax)["_ipython_display_"] = _show_nothing
    return ax


def grid(
    rows: int, columns: int, size: tuple[float, float], sharex: bool, sharey: bool
) -> list[Axes]:
    """Start a figure of `size` inches, and return its panels, row by row."""
    import matplotlib.pyplot as plt  # which the picture of a live figure does not need

    _, made = plt.subplots(
        rows,
        columns,
        figsize=size,
        sharex=sharex,
        sharey=sharey,
        squeeze=False,
        layout="constrained",
        facecolor="white",
    )
    dashes = [family.dash for family in FAMILIES.values()][: len(PALETTE)]
    for ax in made.flat:
        style(ax).set_prop_cycle(color=PALETTE, linestyle=dashes, linewidth=[1.9] * len(dashes))
    return list(made.flat)


class _Numbers(Formatter):
    """Ticks such as 20k and 5µ, each complete in itself, with no factor in a corner to miss."""

    def __init__(self, unit: str) -> None:
        self.prefixed = unit in ("Hz", "rad/s", "s", "1/s", "V")

    def __call__(self, x: float, pos: int | None = None) -> str:
        axis: Any = self.axis
        # The two axes of a complex plane take the same prefix.
        ends = axis.axes.axis() if axis.axes.get_aspect() == 1 else axis.get_view_interval()
        size = abs(x) if axis.get_scale() == "log" else max(map(abs, ends))
        if abs(x) <= 1e-12 * size:
            return "0"
        plain = 0.00999 < size < 9999 or not self.prefixed and size < 1e5
        power = 0 if plain else 3 * math.floor(math.log10(size) / 3 + 1e-9)
        known = power in PREFIXES
        return self.fix_minus(f"{x / 10.0**power:.12g}{PREFIXES[power]}" if known else f"{x:.4g}")


def ticks(axis: Any, unit: str) -> None:
    """Choose the ticks of `axis`, once its scale and limits are set."""
    low, high = axis.get_view_interval()
    axis.set_major_formatter(_Numbers(unit))
    axis.set_minor_formatter(NullFormatter())
    if axis.get_scale() == "log" and high > 5 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 150 * low else (1,)))
    elif unit in ("degrees", "°") and high - low > 90:
        doublings = max(0, math.ceil(math.log2((high - low) / 340)))
        axis.set_major_locator(MultipleLocator(45 * 2**doublings))
    else:
        # A narrow range far from zero has long labels, so fewer fit.
        across = axis is axis.axes.xaxis
        bins: Any = 3 if across and high - low < 0.02 * abs(high) else "auto"
        whole = across and unit == "samples"
        axis.set_major_locator(MaxNLocator(bins, steps=[1, 2, 5, 10], integer=whole))
