"""The still figures of a filter. Each asks `filtlib.figures` for a panel, and draws it."""

import math
from collections.abc import Callable
from typing import Any

from ..errors import SpecError
from ..figures import Panel, Panels
from ..figures.axis import axis_title
from ..figures.curves import Filters, Named, named
from ..figures.panel import MARGIN
from ..figures.ranges import Scale, Span
from ..figures.views import shared_spec
from ..spec import Spec
from .blank import axes
from .renderer import Axes, Drawing, inches, paint, set_axis, style


class _Fine(Panels):
    """Panels with enough points to print."""

    points = (1200, 50_000)


def _checked_spec(spec: Spec) -> Spec:
    if not isinstance(spec, Spec):
        raise SpecError(
            f"spec={spec!r:.60} is not a Spec. To draw several filters, put them in a list."
        )
    return spec


def _checked_span(span: Span, log: bool | None) -> Span:
    try:
        low, high = (float(end) for end in span)
    except (TypeError, ValueError):
        raise SpecError(f"span={span!r} is not a range. Give a pair, (low, high).") from None
    if not 0 <= low < high < math.inf or log and low == 0:
        start = "above 0 on a logarithmic axis" if log else "at 0 or above"
        raise SpecError(f"span={span!r} must be finite, in rising order, and start {start}.")
    return low, high


def _log_of(ax: Axes | None) -> bool | None:
    """Return True if the user's `ax` has a logarithmic x axis, or else None, for a free choice."""
    if ax is not None and not isinstance(ax, Axes):
        raise SpecError(f"ax={ax!r:.60} is not one pair of axes. Pass one panel of plot.axes().")
    return True if ax and ax.get_xscale() == "log" else None


def _show(
    kind: str,
    filters: Filters,
    ax: Axes | None,
    height: float,
    given: dict[str, Any],
    inset: Callable[[Filters, Panel, Spec | None, Axes], Panel | None] | None = None,
    **options: Any,
) -> Axes:
    """Draw a view. An earlier one on `ax` is drawn again with it, and keeps what it was `given`."""
    log, pairs, kept = _log_of(ax), named(filters), {}
    before = vars(ax).get("_filtlib", {}).get(kind) if ax else None
    if before and any(artist.axes for _, made in before[0].marks for artist in made):
        pairs, kept = Named(before[1] + pairs), before[2]
    kept = kept | {name: value for name, value in given.items() if value is not None}
    if "log" in given:
        options["log"] = kept.get("log", log)
    if "span" in kept:
        options["x"] = _checked_span(kept["span"], options.get("log"))
    if "spec" in given:
        options["spec"] = _checked_spec(kept["spec"]) if "spec" in kept else shared_spec(pairs)
    panel = getattr(_Fine(), kind)(pairs, **options)
    described = panel.described()
    # Matplotlib fits such an axis in the same way, and again when the user adds a line.
    described["y"]["free"] = panel.y.low is None and not panel.equal
    if before:
        before[0].erase()
    ax = style(ax or axes(height=height + 0.35 * (len(pairs) > 1)))
    ax.set_ymargin(MARGIN)
    small = inset and inset(pairs, panel, options.get("spec"), ax)
    drawing = Drawing(ax, described, small.described() if small else None)
    vars(ax).setdefault("_filtlib", {})[kind] = drawing, pairs, kept
    return ax


def rearrange(ax: Axes) -> None:
    """Place insets, words and legends again, after the size of `ax` has changed."""
    for drawing, _, _ in vars(ax).get("_filtlib", {}).values():
        drawing.arrange()


def magnitude(
    filters: Filters,
    spec: Spec | None = None,
    *,
    ax: Axes | None = None,
    scale: Scale = "db",
    log: bool | None = None,
    span: Span | None = None,
    floor_db: float | None = None,
    mask: bool = True,
    inset: bool | None = None,
) -> Axes:
    """Draw the gain against frequency, over the regions that the specification forbids.

    Parameters
    ----------
    filters : Filter, list of Filter, or dict of label to Filter
        What to draw. The axis is in the unit of the first.
    spec : Spec, optional
        The mask; by default the specification that the filters were designed for.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    scale : {"db", "linear", "squared", "loss"}
        The gain in decibels, as a ratio, as a squared ratio, or the attenuation in decibels.
    log : bool, optional
        Whether frequency is logarithmic; by default, only if the edges are far apart.
    span : (float, float), optional
        The lowest and highest frequency.
    floor_db : float, optional
        The lowest gain shown, such as -60.
    mask : bool
        Whether to shade the mask.
    inset : bool, optional
        Whether to magnify the passband in an inset, ``ax.child_axes[0]``, placed clear of the
        curves. By default a full-width figure in decibels with a mask has one.

    Examples
    --------
    >>> import filtlib as fl
    >>> ax = magnitude([fl.butterworth(n, 1, unit="rad/s") for n in (2, 4)], scale="linear")
    >>> [text.get_text() for text in ax.texts]
    ['N = 2', 'N = 4']
    """

    def close(pairs: Filters, whole: Panel, spec: Spec | None, ax: Axes) -> Panel | None:
        roomy = spec and mask and whole.y.unit == "dB" and all(inches(ax) > (4, 2.3))
        if not (roomy if inset is None else inset):
            return None
        return _Fine().passband(pairs, spec, scale=scale, mask=mask, within=whole.x)

    given = {"spec": spec, "log": log, "span": span}
    return _show("gain", filters, ax, 3.7, given, close, scale=scale, floor_db=floor_db, mask=mask)


def passband(
    filters: Filters, spec: Spec | None = None, *, ax: Axes | None = None, scale: Scale = "db"
) -> Axes:
    """Draw the passband alone, magnified to show its ripple. Arguments are as for `magnitude`.

    Examples
    --------
    >>> import filtlib as fl
    >>> ax = passband(fl.design(fl.Spec(50, 100, 1, 40, unit="Hz"), "chebyshev1"))
    >>> [round(float(end), 2) for end in (*ax.get_xlim(), *ax.get_ylim())]
    [0.0, 56.0, -1.45, 0.25]
    """
    return _show("passband", filters, ax, 3, {"spec": spec, "log": None}, scale=scale)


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
    panel = Panels().mask(_checked_spec(spec), scale=scale, log=_log_of(ax)).described()
    ax = style(ax or axes())
    for name in "xy":
        title = getattr(ax, f"get_{name}label")() or axis_title(panel[name])
        if not ax.has_data() and getattr(ax, f"get_autoscale{name}_on")():
            set_axis(ax, name, panel[name])
        ax.set(**{f"{name}label": title})
    for mark in panel["marks"]:
        paint(ax, mark, panel)
    return ax


def phase(
    filters: Filters,
    *,
    ax: Axes | None = None,
    log: bool | None = None,
    span: Span | None = None,
    degrees: bool = True,
) -> Axes:
    """Draw the phase, in degrees or radians. The other arguments are as for `magnitude`.

    Examples
    --------
    >>> import filtlib as fl
    >>> phase(fl.butterworth(2, 1, unit="rad/s"), log=True).get_ylabel()
    'Phase (degrees)'
    """
    return _show("phase", filters, ax, 3.3, {"log": log, "span": span}, degrees=degrees)


def delay(
    filters: Filters, *, ax: Axes | None = None, log: bool | None = None, span: Span | None = None
) -> Axes:
    """Draw the group delay, in seconds or samples. Arguments are as for `magnitude`.

    Examples
    --------
    >>> import filtlib as fl
    >>> delay(fl.butterworth(4, 1000, unit="Hz", fs=8000)).get_ylabel()
    'Group delay (samples)'
    """
    return _show("delay", filters, ax, 3.3, {"log": log, "span": span})


def poles_zeros(filters: Filters, *, ax: Axes | None = None, inset: bool = True) -> Axes:
    """Draw poles as crosses and zeros as rings, with the imaginary axis or the unit circle.

    A repeated root has its multiplicity beside it, in brackets.

    Parameters
    ----------
    filters : Filter, list of Filter, or dict of label to Filter
        All analog, or all digital.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    inset : bool
        Whether to magnify the upper poles in an inset when they are too close to tell apart.

    Examples
    --------
    >>> import filtlib as fl
    >>> ax = poles_zeros(fl.butterworth(4, 1000, unit="Hz", fs=8000))
    >>> ax.texts[0].get_text()
    '(4)'
    """
    return _show(
        "roots", filters, ax, 4, {}, lambda f, *_: Panels().crowded_poles(f) if inset else None
    )


def impulse(filters: Filters, *, ax: Axes | None = None, span: Span | None = None) -> Axes:
    """Draw the impulse response.

    An analog filter with as many zeros as poles passes part of the impulse straight through:
    that is drawn as an arrow, marked with its weight. Beside an analog filter, a digital one
    is drawn against seconds and multiplied by its sampling rate, so that the two compare.

    Parameters
    ----------
    filters : Filter, list of Filter, or dict of label to Filter
        What to draw.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    span : (float, float), optional
        The first and last time, in seconds or samples; by default, until the response settles.

    Examples
    --------
    >>> import filtlib as fl
    >>> impulse(fl.butterworth(2, 1, band="highpass", unit="rad/s")).texts[0].get_text()
    '1 δ(t)'
    """
    return _show("impulse", filters, ax, 3.3, {"span": span})


def step(filters: Filters, *, ax: Axes | None = None, span: Span | None = None) -> Axes:
    """Draw the response to a unit step. Arguments are as for `impulse`.

    Examples
    --------
    >>> import filtlib as fl
    >>> step(fl.bessel(4, 1, unit="rad/s"), span=(0, 10)).get_xlabel()
    'Time (s)'
    """
    return _show("step", filters, ax, 3.3, {"span": span})
