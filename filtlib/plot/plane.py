"""Poles and zeros, in the s-plane or the z-plane."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ..errors import SpecError
from ..style import GREY
from .canvas import style, ticks
from .curves import Curve, Filters, begin, curves, gather

Roots = NDArray[np.complex128]


def _repeated(roots: Roots) -> list[tuple[complex, int]]:
    """Return each root that occurs more than once, with its multiplicity."""
    found = []
    while len(roots):
        same = abs(roots - roots[0]) <= 1e-9 * abs(roots[0])
        if same.sum() > 1:
            found.append((complex(roots[0]), int(same.sum())))
        roots = roots[~same]
    return found


def _mark(ax: Axes, drawn: list[Curve]) -> tuple[list[Artist], dict[str, Artist]]:
    """Draw the boundary of stability and the roots. Return the artists, and each one's poles."""
    guide: dict[str, Any] = {"color": GREY, "linewidth": 1.1, "zorder": 1}
    circle = Circle((0, 0), 1, fill=False, in_layout=False, **guide)
    artists = [ax.add_artist(circle) if drawn[0].filter.digital else ax.axvline(0, **guide)]
    legend: dict[str, Artist] = {}
    counted: list[complex] = []
    for curve in drawn:
        f, colour = curve.filter, curve.line["color"]
        kin = [other for other in drawn if other.line["color"] == colour]
        kin.sort(key=lambda other: other.line["linewidth"])
        # Filters of one colour are told apart by the size of their marks.
        weight = 1.1 + 1.7 * kin.index(curve) / (len(kin) - 1) if len(kin) > 1 else 1.9
        marker = {"ls": "none", "color": colour, "ms": 3.5 + 2.2 * weight, "mew": 0.85 * weight}
        (poles,) = ax.plot(f.poles.real, f.poles.imag, marker="x", label=curve.label, **marker)
        artists += [poles, *ax.plot(f.zeros.real, f.zeros.imag, marker="o", mfc="none", **marker)]
        legend[curve.label] = poles
        for root, count in _repeated(f.zeros) + _repeated(f.poles):
            offset = (6, 5 + 10 * sum(abs(root - other) < 1e-9 for other in counted))
            counted.append(root)
            at = (root.real, root.imag)
            artists.append(
                ax.annotate(f"({count})", at, offset, textcoords="offset points", c=colour, size=9)
            )
    return artists, legend


def _frame(ax: Axes, points: Roots, margin: float) -> float:
    """Show a square round `points` on equal axes, and return half its side."""
    x, y = ((part.min() + part.max()) / 2 for part in (points.real, points.imag))
    half = float(margin * max(np.ptp(points.real), np.ptp(points.imag)) / 2) or 1.0
    ax.set(xlim=(x - half, x + half), ylim=(y - half, y + half), aspect="equal")
    ticks(ax.xaxis)
    ticks(ax.yaxis)
    return half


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
    >>> ax.texts[0].get_text(), ax.texts[0].xy
    ('(4)', (-1.0, 0.0))
    """
    pairs = gather("roots", filters, ax)
    digital = pairs[0][1].digital
    if any(f.digital != digital for _, f in pairs):
        raise SpecError(
            "filters mixes analog and digital, whose roots lie in different planes. "
            "Use plot.side_by_side(filters, plot.poles_zeros)."
        )
    drawing, drawn = begin("roots", pairs, ax, height=4), curves(pairs)
    ax = drawing.ax
    drawing.artists, legend = _mark(ax, drawn)
    poles = np.concatenate([f.poles for _, f in pairs]).astype(complex)
    roots = np.concatenate([poles, *(f.zeros for _, f in pairs)])
    half = _frame(ax, np.append(roots, [1, -1, 1j, -1j] if digital else [0]), 1.25)
    name, unit = ("z", "") if digital else ("s", " (rad/s)")
    ax.set(xlabel=f"Real part of {name}{unit}", ylabel=f"Imaginary part of {name}{unit}")

    upper = poles[poles.imag >= 0]
    spread = abs(upper - upper[0]).max() if len(upper) > 1 else 0
    empty = (abs(roots) > 0.85).all() if digital else (roots.real < 0.01 * half).all()
    if inset and empty and 1e-9 * half < spread < (0.15 if digital else 0.06) * half:
        bounds = (0.4, 0.36, 0.3, 0.3) if digital else (0.74, 0.36, 0.3, 0.3)
        small = style(ax.inset_axes(bounds))
        _mark(small, drawn)
        _frame(small, upper if digital else np.append(upper, 1j * upper[0].imag), 1.6)
        small.spines[:].set(visible=True, color=GREY)
        small.set_title("Magnified", size=8.5, pad=3)
        small.tick_params(labelsize=7.5, length=2, pad=1.5)
        for axis in (small.xaxis, small.yaxis):
            axis.set_major_locator(MaxNLocator(2, steps=[1, 2, 5, 10], min_n_ticks=2))
        drawing.artists.append(small)
    drawing.legend(legend)
    return ax
