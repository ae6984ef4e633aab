"""One pair of axes, and the marks that can be drawn on it."""

import math
import re
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Self, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ..errors import SpecError
from ..numerics.roots import Floats
from ..spec import Spec
from ..style import FAMILIES, GREY, PALETTE
from .axis import Axis
from .ranges import Scale, scale_of

Mark = dict[str, Any]

#: A curve with more points than this keeps only its outline, if x never turns back.
MOST_POINTS = 2400
#: The share of its length that a fitted axis leaves clear at each end.
MARGIN = 0.06
DASHES = ("solid", "dashed", "dashdot", "dotted")
SHAPES = ("dot", "ring", "pole", "zero")


class Style(TypedDict, total=False):
    """How a mark is drawn. `label` is its entry in the legend."""

    label: str
    colour: str | int
    dash: str
    width: float
    opacity: float


def _look(style: Style, default: str | int) -> Mark:
    if unknown := set(style) - set(Style.__annotations__):
        raise TypeError(f"unknown style {unknown.pop()!r}: use {', '.join(Style.__annotations__)}")
    colour, dash = style.get("colour", default), "solid"
    if not isinstance(colour, str):
        colour = PALETTE[colour % len(PALETTE)]
    elif colour in FAMILIES:
        colour, dash = FAMILIES[colour].colour, FAMILIES[colour].dash
    colour, dash = GREY if colour == "grey" else colour, style.get("dash", dash)
    if not re.fullmatch(r"#[0-9a-fA-F]{6}|ink", colour):
        raise ValueError(
            f"colour={colour!r} must be a family, a number, 'grey', 'ink' or '#rrggbb'"
        )
    if dash not in DASHES:
        raise ValueError(f"dash={dash!r} must be one of {DASHES}")
    sizes = {"width": float(style.get("width", 2)), "opacity": float(style.get("opacity", 1))}
    return {"label": style.get("label", ""), "colour": colour, "dash": dash, **sizes}


def _outline(x: Floats, y: Floats, log: bool) -> Any:
    """Return the indices of the lowest and highest point in each narrow strip of a long curve."""
    first = x[np.argmax(x > 0)] if log else x[0]
    strips = (np.geomspace if log else np.linspace)(first, x[-1], MOST_POINTS // 2)
    starts = np.unique(np.searchsorted(x, strips[:-1]))
    kept = [0, len(x) - 1]
    for start, stop in zip(starts, [*starts[1:], len(x)], strict=True):
        kept += [start + y[start:stop].argmin(), start + y[start:stop].argmax()]
    return np.unique(kept)


@dataclass(eq=False)
class Panel:
    """Axes in a scene. Each method adds a mark and returns the panel; later marks lie on top."""

    title: str
    x: Axis
    y: Axis
    _: KW_ONLY
    link: str = ""
    wide: bool = False
    equal: bool = False
    marks: list[Mark] = field(default_factory=list, init=False, repr=False)
    _series: int = field(default=0, init=False, repr=False)

    def _add(self, kind: str, x: ArrayLike, y: ArrayLike, look: Mark, **more: Any) -> Self:
        xs, ys = np.asarray(x, dtype=float).ravel(), np.asarray(y, dtype=float).ravel()
        if len(xs) != len(ys):
            xs, ys = np.broadcast_arrays(xs, ys)
        self.marks.append({"kind": kind, "x": xs, "y": ys, "fit": True, **look, **more})
        return self

    def _next_look(self, style: Style) -> Mark:
        self._series += "colour" not in style
        return _look(style, self._series - 1)

    def curve(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        tag: str = "",
        tag_at: float | None = None,
        along: ArrayLike | None = None,
        probe: bool = True,
        **style: Unpack[Style],
    ) -> Self:
        """Join the points (x, y); a NaN leaves a gap.

        `tag` is written on the curve, near x = `tag_at`. `along` gives each point's value of the
        panel's `link`, where that is not x. Without `probe`, the pointer ignores the curve.
        """
        self._add("curve", x, y, self._next_look(style), probe=probe, tag=tag, tag_at=tag_at)
        if along is not None:
            self.marks[-1] |= {"along": np.asarray(along, float), "fit": style.get("width") != 0}
        return self

    def stems(self, x: ArrayLike, y: ArrayLike, **style: Unpack[Style]) -> Self:
        """Draw a sequence as stems from zero."""
        return self._add("stems", x, y, self._next_look(style), probe=True)

    def points(
        self, x: ArrayLike, y: ArrayLike, *, shape: str = "dot", **style: Unpack[Style]
    ) -> Self:
        """Mark the points (x, y), each with a ``"dot"``, ``"ring"``, ``"pole"`` or ``"zero"``."""
        if shape not in SHAPES:
            raise ValueError(f"shape={shape!r} must be one of {SHAPES}")
        return self._add("points", x, y, _look(style, 0), shape=shape)

    def poles(self, roots: ArrayLike, **style: Unpack[Style]) -> Self:
        """Mark complex `roots` with ×. A repeated root has its multiplicity beside it."""
        return self._roots(roots, "pole", style)

    def zeros(self, roots: ArrayLike, **style: Unpack[Style]) -> Self:
        """Mark complex `roots` with ○. A repeated root has its multiplicity beside it."""
        return self._roots(roots, "zero", style)

    def _roots(self, roots: ArrayLike, shape: str, style: Style) -> Self:
        every = np.asarray(roots, dtype=complex).ravel()
        every = every[np.isfinite(every)]
        if not every.size:
            return self
        same = np.abs(every[:, None] - every) <= 1e-9 * np.abs(every)
        counts = np.bincount(same.argmax(axis=1))
        first = counts.nonzero()[0]
        self.points(every[first].real, every[first].imag, shape=shape, **style)
        self.marks[-1]["counts"] = counts[first].tolist()
        return self

    def circle(self, radius: float, height: float | None = None, **style: Unpack[Style]) -> Self:
        """Draw a circle about the origin, or an ellipse with semi-axes `radius` and `height`."""
        angle = np.linspace(0, 2 * np.pi, 121)
        x, y = radius * np.cos(angle), (radius if height is None else height) * np.sin(angle)
        return self._add("curve", x, y, _look({"width": 1.2, "dash": "dashed", **style}, "grey"))

    def area(self, x: ArrayLike, low: ArrayLike, high: ArrayLike, **style: Unpack[Style]) -> Self:
        """Shade between the curves `low` and `high`."""
        xs, under, over = np.broadcast_arrays(np.asarray(x), np.asarray(low), np.asarray(high))
        look = _look({"opacity": 0.2, **style}, "grey")
        return self._add("area", np.append(xs, xs[::-1]), np.append(under, over[::-1]), look)

    def band(
        self,
        x: tuple[float, float] = (-math.inf, math.inf),
        y: tuple[float, float] = (-math.inf, math.inf),
        **style: Unpack[Style],
    ) -> Self:
        """Shade a range of x, a range of y, or the rectangle where both hold."""
        look = _look({"opacity": 0.2, **style}, "grey")
        return self._add("area", [*x, *x[::-1]], [y[0], y[0], y[1], y[1]], look, fit=False)

    def mask(
        self, spec: Spec, *, linear: bool = False, scale: Scale = "db", stretch: float = 1
    ) -> Self:
        """Shade the gains that `spec` forbids, with its frequencies multiplied by `stretch`."""
        show = scale_of("linear" if linear else scale)[1]
        regions = [(band, -spec.ripple_db, -math.inf) for band in spec.passbands]
        regions += [(band, spec.peak_db, math.inf) for band in spec.passbands]
        regions += [(band, -spec.attenuation_db, math.inf) for band in spec.stopbands]
        for (low, high), limit, beyond in regions:
            y = show(limit), math.copysign(math.inf, show(beyond) - show(limit))
            self.band((low * stretch, high * stretch), y).marks[-1]["mask"] = True
        return self

    def guide(
        self,
        *,
        x: float | None = None,
        y: float | None = None,
        text: str = "",
        **style: Unpack[Style],
    ) -> Self:
        """Draw a line right across the panel at `x`, or at `y`, with `text` beside it."""
        look = _look({"width": 1.2, "dash": "dashed", **style}, "grey")
        across = [-math.inf, math.inf]
        if x is not None:
            self._add("guide", x, across, look, text=text, upright=True, fit=False)
        if y is not None:
            self._add("guide", across, y, look, text=text, upright=False, fit=False)
        return self

    def arrow(
        self,
        start: tuple[float, float],
        end: tuple[float, float],
        text: str = "",
        *,
        both: bool = False,
        **style: Unpack[Style],
    ) -> Self:
        """Draw an arrow from `start` to `end`, or with a head at `both` ends."""
        x, y = zip(start, end, strict=True)
        return self._add("arrow", x, y, _look({"width": 1.5, **style}, "ink"), text=text, both=both)

    def note(
        self, x: float, y: float, text: str, *, side: str = "above", colour: str | int = "ink"
    ) -> Self:
        """Write `text` beside a point: above, below, left or right of it, or on it."""
        if side not in ("above", "below", "left", "right", "on"):
            raise ValueError(f"side={side!r} must be 'above', 'below', 'left', 'right' or 'on'")
        return self._add("note", x, y, _look({}, colour), text=text, side=side, fit=False)

    def handle(
        self,
        x: float,
        y: float,
        sets: tuple[str | None, str | None],
        *,
        scale: tuple[float, float] = (1, 1),
        polar: bool = False,
    ) -> Self:
        """Put a handle at (x, y). Dragging it `sets` two parameters, either of which may be None.

        They become `scale` times its x and y, or with `polar` its radius and its angle in radians.
        """
        if not any(sets):
            raise SpecError(f"sets={sets!r} must name a parameter for the handle to move.")
        factors = [float(factor) for factor in scale]
        return self._add("handle", x, y, {}, sets=list(sets), scale=factors, polar=polar)

    def described(self) -> dict[str, Any]:
        """Return the panel with its axes fitted, and each mark's points as exact arrays."""
        fitting = [mark for mark in self.marks if mark["fit"]]
        joined = not self.equal and all(m["kind"] not in ("points", "stems") for m in fitting)
        xs, ys = (np.concatenate([np.empty(0), *(m[name] for m in fitting)]) for name in "xy")
        x = self.x.fitted(xs, 0 if joined else MARGIN if self.equal else 0.02)
        assert x.low is not None and x.high is not None
        ys = ys[(xs >= x.low) & (xs <= x.high)]
        y = self.y.fitted(np.append(ys, [0.0 for m in fitting if m["kind"] == "stems"]), MARGIN)
        plain = {name: getattr(self, name) for name in ("title", "link", "wide", "equal", "marks")}
        return plain | {"x": x.to_json(), "y": y.to_json()}

    def to_json(self) -> dict[str, Any]:
        """Return the same description as plain data, with no more digits than can be seen."""
        panel = self.described()
        x, y = Axis(**panel["x"]), Axis(**panel["y"])
        marks = [_trimmed(mark, x, y) for mark in self.marks]
        for name, axis in (("x", x), ("y", y)):
            # One call for all the marks: most are a few points, and a call costs more than they do.
            numbers = axis.encoded(np.concatenate([np.empty(0), *(m[name] for m in marks)]))
            start = 0
            for mark in marks:
                stop = start + len(mark[name])
                mark[name], start = numbers[start:stop], stop
        return panel | {"marks": marks}


def _trimmed(mark: Mark, x: Axis, y: Axis) -> Mark:
    """Return a copy of `mark` with no more points than can be seen, and its tag placed."""
    plain = {name: value for name, value in mark.items() if name not in ("fit", "tag_at")}
    xs, ys = mark["x"], mark["y"]
    if "along" in mark:
        plain["along"] = [float(f"{t:.7g}") for t in np.nan_to_num(mark["along"] / 2) * 2]
    elif mark["kind"] == "curve" and len(xs) > MOST_POINTS and np.all(np.diff(xs) >= 0):
        start, stop = np.searchsorted(xs, np.array([x.low, x.high]))
        xs, ys = xs[max(start - 1, 0) : stop + 1], ys[max(start - 1, 0) : stop + 1]
        if len(xs) > MOST_POINTS:
            kept = _outline(xs, ys, x.log)
            xs, ys = xs[kept], ys[kept]
    if mark.get("tag"):
        seen = np.flatnonzero((xs >= x.low) & (xs <= x.high) & (ys >= y.low) & (ys <= y.high))
        if not seen.size:
            plain["tag"] = ""
        elif mark["tag_at"] is None:
            plain["tag_index"] = int(seen[int(0.85 * len(seen))])
        else:
            plain["tag_index"] = int(seen[np.abs(xs[seen] - mark["tag_at"]).argmin()])
    return plain | {"x": xs, "y": ys}
