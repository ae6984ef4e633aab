"""Figures of several panels."""

from collections.abc import Callable
from typing import Any

from ..errors import SpecError
from ..figures.curves import Filters, curves, named
from ..figures.ranges import duration
from ..spec import Spec
from .blank import AxesTuple, axes
from .renderer import Axes
from .responses import delay, impulse, magnitude, poles_zeros, step

_MOST_FILTERS = 12

#: Ranges within this factor of each other are made the same.
_ALIKE = 4


def _match(panels: list[Axes], axis: str) -> None:
    """Give the panels the same limits, unless that would leave one of them nearly empty."""
    lows, highs = zip(*(getattr(ax, f"get_{axis}lim")() for ax in panels), strict=True)
    if all(max(highs) - min(lows) < _ALIKE * (b - a) for a, b in zip(lows, highs, strict=True)):
        for ax in panels:
            ax.set(**{f"{axis}lim": (min(lows), max(highs))})


def side_by_side(
    filters: Filters, figure: Callable[..., Axes] = magnitude, **options: Any
) -> tuple[Axes, ...]:
    """Draw the same figure for each filter, in a panel of its own.

    Parameters
    ----------
    filters : list of Filter, or dict of label to Filter
        Up to 12 filters. Their labels become the titles.
    figure : function
        `magnitude`, `poles_zeros`, `step` or any other figure of this module.
    **options
        Passed to `figure`. Panels of a like size get the same limits, so that they compare.

    Examples
    --------
    >>> import filtlib as fl
    >>> both = [fl.butterworth(3, 1, unit="rad/s"), fl.bessel(3, 1, unit="rad/s")]
    >>> [ax.get_title() for ax in side_by_side(both, poles_zeros)]
    ['Butterworth, N = 3', 'Bessel, N = 3']
    """
    drawn = curves(filters)
    if len(drawn) > _MOST_FILTERS:
        raise SpecError(f"filters holds {len(drawn)} filters. Give at most {_MOST_FILTERS}.")
    if not callable(figure):
        raise SpecError(f"figure={figure!r} is not a function. Give one like plot.poles_zeros.")
    if figure in (impulse, step) and len({(c.filter.digital, c.filter.fs) for c in drawn}) == 1:
        ends = [duration(curve.filter, figure.__name__) for curve in drawn]
        if max(ends) < _ALIKE * min(ends):
            options.setdefault("span", (0, max(ends)))
    columns = {1: 1, 2: 2, 4: 2}.get(len(drawn), 3)
    rows = -(-len(drawn) // columns)
    tall = figure is poles_zeros and columns < 3
    made = axes(rows, columns, height=0.3 + rows * (3.1 if tall else 2.5))
    panels = list(made) if isinstance(made, AxesTuple) else [made]
    while len(panels) > len(drawn):
        panels.pop().remove()
    for ax, curve in zip(panels, drawn, strict=True):
        figure(curve.filter, ax=ax, **options).set_title(curve.name, size=10)
    if len({ax.get_ylabel() for ax in panels}) == 1:
        _match(panels, "y")
        if figure is poles_zeros:
            _match(panels, "x")
        for i, ax in enumerate(panels):
            ax.set_ylabel("" if i % columns else ax.get_ylabel())
    return AxesTuple(panels)


def overview(filters: Filters, spec: Spec | None = None) -> tuple[Axes, ...]:
    """Draw four panels: gain, poles and zeros, group delay and step response.

    Examples
    --------
    >>> import filtlib as fl
    >>> overview(fl.butterworth(3, 1, unit="rad/s"))[3].get_ylabel()
    'Step response'
    """
    pairs = named(filters)
    panels: AxesTuple = axes(2, 2, height=5.8)
    magnitude(pairs, spec, ax=panels[0])
    poles_zeros(pairs, ax=panels[1])
    delay(pairs, ax=panels[2])
    step(pairs, ax=panels[3])
    for ax in panels:
        if legend := ax.get_legend():
            legend.set(visible=False, in_layout=False)
    if len(pairs) > 1:
        handles, labels = panels[0].get_legend_handles_labels()
        place: dict[str, Any] = {"loc": "outside lower center", "ncols": 2 + (len(pairs) != 4)}
        panels[0].figure.legend(handles, labels, frameon=False, handlelength=2.8, **place)
    return panels
