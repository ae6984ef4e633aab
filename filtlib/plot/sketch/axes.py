"""The most usual of matplotlib's drawing methods, as marks of a `Panel`."""

import math
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...figures.panel import Mark
from ...numerics.roots import Floats
from .frame import Frame
from .looks import from_format, lacks, spelled_out, style_of, words

NO_LINE = ("none", "None", "", " ")


def _real(values: ArrayLike) -> Floats:
    if np.iscomplexobj(values):
        warnings.warn("Only the real part of complex values is drawn.", stacklevel=2)
    return np.atleast_1d(np.real(np.asarray(values))).astype(float)


def _series(given: tuple[Any, ...]) -> Iterator[tuple[Floats, Floats, str]]:
    """Yield x, y and the format of each line in the arguments of ``plot``."""
    rest = list(given)
    while rest:
        data = [_real(rest.pop(0))]
        if rest and not isinstance(rest[0], str):
            data.append(_real(rest.pop(0)))
        form = rest.pop(0) if rest and isinstance(rest[0], str) else ""
        x, y = data if data[1:] else (np.arange(len(data[0]), dtype=float), data[0])
        if len(x) != len(y):
            raise ValueError(f"x has {len(x)} values, and y has {len(y)}. They must be as many.")
        for across, up in zip(*np.broadcast_arrays(np.c_[x].T, np.c_[y].T), strict=True):
            yield across, up, form


class Line:
    """What ``plot`` returns for each line."""

    def __init__(self, mark: Mark) -> None:
        self.mark = mark

    def __repr__(self) -> str:
        return "<line>"

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(name) if name.startswith("_") else lacks(f"with line.{name}")

    def get_color(self) -> str:
        """Return the colour."""
        return str(self.mark["colour"])

    def set_label(self, label: str) -> None:
        """Give the line its entry in the legend."""
        self.mark |= style_of({"label": label})


class Axes(Frame):
    """Axes that take the arguments of matplotlib's methods of the same names.

    Examples
    --------
    >>> from filtlib.plot.sketch import grid
    >>> (ax,) = grid(1, 1, (6, 4), False, False)
    >>> lines = ax.plot([1, 2, 3], [1, 4, 9], "o--", label="Squares")
    >>> [mark["kind"] for mark in ax.panel.marks], ax.get_ylim()
    (['curve', 'points'], (0.52, 9.48))
    """

    _turn = -1

    def _next(self, options: dict[str, Any]) -> Any:
        """Return a style. One without a colour or a dash takes the next in the book's order."""
        given = style_of(options)
        self._turn += not {"colour", "dash"} <= set(given)
        return style_of({}, self._turn) | given

    def plot(self, *given: Any, **options: Any) -> list[Line]:
        """Draw lines or points."""
        lines: list[Line] = []
        for x, y, form in _series(given):
            panel, own = self.drawn_on(), from_format(form) | spelled_out(options)
            marker, face = own.pop("marker", ""), own.pop("markerfacecolor", "")
            if not (joined := own.get("linestyle") not in NO_LINE):
                own["linestyle"] = "-"
            look, first = self._next(own), len(panel.marks)
            if joined:
                panel.curve(x, y, **look)
                look["label"] = ""
            if marker:
                hollow = face in ("none", "None", "white", "w")
                shape = "pole" if marker in "x+" else "ring" if hollow else "dot"
                panel.points(x, y, shape=shape, **look | {"width": 2})
            lines += map(Line, panel.marks[first : first + 1])
        return lines

    def semilogx(self, *given: Any, **options: Any) -> list[Line]:
        """Draw lines over a logarithmic x axis."""
        self.change("x", log=True)
        return self.plot(*given, **options)

    def semilogy(self, *given: Any, **options: Any) -> list[Line]:
        """Draw lines against a logarithmic y axis."""
        self.change("y", log=True)
        return self.plot(*given, **options)

    def loglog(self, *given: Any, **options: Any) -> list[Line]:
        """Draw lines on two logarithmic axes."""
        self.change("x", log=True)
        return self.semilogy(*given, **options)

    def scatter(self, x: ArrayLike, y: ArrayLike, marker: str = "o", **options: Any) -> None:
        """Draw points."""
        self.plot(np.ravel(x), np.ravel(y), marker=marker, linestyle="none", **options)

    def stem(self, *given: Any, linefmt: str = "", label: str = "", **_: Any) -> None:
        """Draw a sequence as stems."""
        for x, y, form in _series(given):
            colour = from_format(linefmt or form).get("color")
            self.drawn_on().stems(x, y, **self._next({"color": colour, "label": label}))

    def fill_between(self, x: ArrayLike, y1: ArrayLike, y2: ArrayLike = 0, **options: Any) -> None:
        """Shade between two curves."""
        self.drawn_on().area(x, y1, y2, **self._shade(options))

    def axvspan(self, xmin: float, xmax: float, **options: Any) -> None:
        """Shade a range of x."""
        self.drawn_on().band(x=(xmin, xmax), **self._shade(options))

    def axhspan(self, ymin: float, ymax: float, **options: Any) -> None:
        """Shade a range of y."""
        self.drawn_on().band(y=(ymin, ymax), **self._shade(options))

    def _shade(self, options: dict[str, Any]) -> Any:
        return style_of(options, 0) | {"width": 1}  # a width of 0 would hide the whole mark

    def axvline(self, x: float = 0, **options: Any) -> None:
        """Draw a line from the bottom of the panel to the top."""
        self.drawn_on().guide(x=x, **style_of(options, 0))

    def axhline(self, y: float = 0, **options: Any) -> None:
        """Draw a line right across the panel."""
        self.drawn_on().guide(y=y, **style_of(options, 0))

    def vlines(self, x: ArrayLike, ymin: ArrayLike, ymax: ArrayLike, **options: Any) -> None:
        """Draw a vertical line at each x."""
        self.drawn_on().curve(*_strokes(x, ymin, ymax), probe=False, **style_of(options, 0))

    def hlines(self, y: ArrayLike, xmin: ArrayLike, xmax: ArrayLike, **options: Any) -> None:
        """Draw a horizontal line at each y."""
        self.drawn_on().curve(*_strokes(y, xmin, xmax)[::-1], probe=False, **style_of(options, 0))

    def text(
        self, x: float, y: float, s: str, *, ha: str = "left", va: str = "", **options: Any
    ) -> None:
        """Write words at a point."""
        middle = {"center": "on", "top": "below"}.get(va, "above")
        side = {"left": "right", "right": "left"}.get(ha, middle)
        self.drawn_on().note(
            x, y, words(s), side=side, colour=style_of(options).get("colour", "ink")
        )

    def annotate(
        self,
        text: str,
        xy: tuple[float, float],
        xytext: tuple[float, float] | None = None,
        *,
        textcoords: str = "data",
        arrowprops: dict[str, Any] | None = None,
        **options: Any,
    ) -> None:
        """Write words beside a point, or at `xytext` with an arrow to the point."""
        place = xytext if xytext is not None and textcoords == "data" else xy
        if arrowprops is not None and place is not xy:
            self.drawn_on().arrow(place, xy, **style_of({"color": arrowprops.get("color")}))
        if text:
            self.text(*place, text, **options)


def _strokes(at: ArrayLike, start: ArrayLike, end: ArrayLike) -> tuple[Floats, Floats]:
    """Return both coordinates of a curve that is broken into parallel strokes."""
    at, start, end, gap = np.broadcast_arrays(_real(at), start, end, math.nan)
    return np.c_[at, at, gap].ravel(), np.c_[start, end, gap].ravel()
