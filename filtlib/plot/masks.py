"""The regions that a specification forbids, on any scale of gain."""

from collections.abc import Callable
from typing import Any, Literal

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Polygon

from ..errors import SpecError
from ..spec import Spec
from ..style import GREY
from .canvas import axes, style
from .ranges import choose, factor

Scale = Literal["db", "linear", "squared", "loss"]

#: For each scale, its label and how it shows a gain given in decibels.
_SCALES: dict[str, tuple[str, Callable[[Any], Any]]] = {
    "db": ("Gain (dB)", lambda db: db),
    "linear": ("Gain (ratio)", lambda db: 10 ** (db / 20)),
    "squared": ("Squared gain (ratio)", lambda db: 10 ** (db / 10)),
    "loss": ("Attenuation (dB)", lambda db: -db),
}


def scale_of(scale: Scale) -> tuple[str, Callable[[Any], Any]]:
    """Return a scale's label, and its function of the gain in decibels."""
    if str(scale).lower() not in _SCALES:
        raise SpecError(f"scale={scale!r} is not a scale. Use one of {', '.join(_SCALES)}.")
    return _SCALES[scale.lower()]


def checked_spec(spec: Spec) -> Spec:
    """Return `spec`, or say that it is not one."""
    if not isinstance(spec, Spec):
        raise SpecError(
            f"spec={spec!r:.60} is not a Spec. To draw several filters, put them in a list."
        )
    return spec


def gain_limits(scale: Scale, bottom_db: float, top_db: float) -> tuple[float, float]:
    """Return the limits of an axis that runs between two gains, with a little headroom."""
    show = scale_of(scale)[1]
    bottom, top = show(bottom_db), show(top_db)
    low, high = sorted((bottom, top + 0.07 * (top - bottom)))
    return low, high


def depth_db(spec: Spec) -> float:
    """Return a gain low enough to show the stopband of `spec`."""
    return -10 * ((1.5 * spec.attenuation_db + 15) // 10)


def shade(ax: Axes, spec: Spec, scale: Scale, unit: str) -> list[Polygon]:
    """Shade what `spec` forbids, without moving the limits of `ax`."""
    show, k = scale_of(scale)[1], factor(spec, unit)
    far = 1e6 * max(low for low, _ in (*spec.passbands, *spec.stopbands))
    above, below = (1e4, -1e4) if show(0.0) == 0 else (40.0, -1e3)
    regions = [(band, -spec.ripple_db, below) for band in spec.passbands]
    regions += [(band, 0.0, above) for band in spec.passbands]
    regions += [(band, -spec.attenuation_db, above) for band in spec.stopbands]
    shapes = []
    for (low, high), limit, beyond in regions:
        left, right, y0, y1 = low * k, min(high, far) * k, show(limit), show(beyond)
        corners = [(left, y1), (left, y0), (right, y0), (right, y1)]
        shape = Polygon(corners, closed=False, fc=to_rgba(GREY, 0.2), ec=GREY, lw=0.7, zorder=1)
        shape.set_in_layout(False)
        ax.add_artist(shape)
        shapes.append(shape)
    return shapes


def mask(spec: Spec, *, ax: Axes | None = None, scale: Scale = "db") -> Axes:
    """Shade the regions that `spec` forbids.

    Parameters
    ----------
    spec : Spec
        The specification.
    ax : matplotlib.axes.Axes, optional
        Where to draw. If it already has curves, its limits and labels are kept.
    scale : {"db", "linear", "squared", "loss"}
        What the vertical axis shows, as for `magnitude`.

    Examples
    --------
    >>> from filtlib import Spec
    >>> mask(Spec(50, 100, 1, 40, unit="Hz"), scale="loss").get_ylabel()
    'Attenuation (dB)'
    """
    label, spec = scale_of(scale)[0], checked_spec(spec)
    ax = style(ax or axes())
    if not ax.has_data():
        if ax.get_autoscalex_on():
            choose([], spec, ax.get_xscale() == "log" or None, None).apply(ax)
        if ax.get_autoscaley_on():
            ax.set_ylim(gain_limits(scale, depth_db(spec), 0))
    ax.set(xlabel=ax.get_xlabel() or f"Frequency ({spec.unit})", ylabel=ax.get_ylabel() or label)
    shade(ax, spec, scale, spec.unit)
    return ax
