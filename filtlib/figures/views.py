"""Panels: empty ones, and the usual views of a filter, for still and live figures alike."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Literal, TypedDict, Unpack

import numpy as np

from ..errors import SpecError
from ..filter import Filter
from ..numerics.roots import Floats
from ..spec import Spec
from ..style import FAMILIES
from . import ranges
from .axis import Axis
from .curves import Curve, Filters, curves, named
from .panel import Panel
from .ranges import Scale, Span

#: More samples than this are drawn as a line, not one by one.
MOST_DOTS = 100


class View(TypedDict, total=False):
    """Options of a ready-made panel: its title, and the limits of its x and y axes."""

    title: str
    wide: bool
    x: Span | None
    y: tuple[float | None, float | None]
    log: bool | None


def shared_spec(filters: Filters) -> Spec | None:
    """Return the specification that the filters were designed for, if they agree."""
    specs = [f.spec for _, f in named(filters) if f.spec]
    return specs[0] if specs and all(other == specs[0] for other in specs[1:]) else None


def _gain_db(f: Filter, x: Floats) -> Floats:
    # Beyond any axis but finite, so that a zero is drawn as a line that leaves the picture.
    return np.asarray(f.gain_db(x).clip(-5000, 1000))


def _trace(panel: Panel, curve: Curve, x: Floats, y: Floats, **more: bool) -> None:
    panel.curve(x, y, tag=curve.tag, **curve.style)
    family = FAMILIES[curve.filter.family].title if curve.filter.family else ""
    panel.marks[-1] |= {"name": curve.name, "family": family, **more}


class Panels:
    """The panels of a scene, in the order in which they are added."""

    #: How many frequencies, and at most how many times, make a curve. Few keep a frame quick.
    points = (300, 300)

    def __init__(self) -> None:
        self.panels: list[Panel] = []
        self._grids: dict[tuple[int, float, float, bool], tuple[Filter, Floats]] = {}

    def panel(
        self,
        title: str,
        x: Axis,
        y: Axis,
        *,
        link: str = "",
        wide: bool = False,
        equal: bool = False,
    ) -> Panel:
        """Add empty axes.

        Panels with the same `link` share a cursor. A `wide` panel takes a whole row. With `equal`,
        a unit is as long on one axis as on the other.
        """
        self.panels.append(Panel(title, x, y, link=link, wide=wide, equal=equal))
        return self.panels[-1]

    def plane(
        self,
        title: str,
        variable: Literal["s", "z"],
        reach: float | None = None,
        *,
        unit: str = "rad/s",
        link: str = "",
        wide: bool = False,
    ) -> Panel:
        """Add the s-plane with its axes, or the z-plane with its unit circle, out to ±`reach`."""
        ends = (None, None) if reach is None else (-reach, reach)
        x, y = (
            Axis(f"{part} part of {variable}", unit if variable == "s" else "", *ends)
            for part in ("Real", "Imaginary")
        )
        panel = self.panel(title, x, y, link=link, wide=wide, equal=True)
        panel.guide(x=0, y=0, dash="solid", width=1)
        return panel.circle(1, dash="solid") if variable == "z" else panel.points(0, 0, opacity=0)

    def _viewed(self, x: Axis, y: Axis, link: str, view: View) -> Panel:
        y = Axis(y.label, y.unit, *view.get("y", ()))
        return self.panel(view.get("title", y.label), x, y, link=link, wide=view.get("wide", False))

    def _grid(self, f: Filter, low: float, high: float, log: bool) -> Floats:
        """Return the frequencies at which to draw `f`. Gain, phase and delay share them."""
        if (key := (id(f), low, high, log)) not in self._grids:
            grid = f.frequency_grid(low, high, self.points[0], log) if low < high else np.empty(0)
            self._grids[key] = f, grid  # While the filter is kept, no other can have its id.
        return self._grids[key][1]

    def _against_frequency(
        self,
        filters: Filters,
        spec: Spec | None,
        y: Axis,
        value: Callable[[Filter, Floats], Floats],
        view: View,
    ) -> Panel:
        each, span, log = curves(filters), view.get("x"), view.get("log")
        if span is None:
            span, log = ranges.frequencies([curve.filter for curve in each], spec, log)
        x = Axis("Frequency", each[0].filter.unit, *span, bool(log))
        panel = self._viewed(x, y, "frequency", view)
        for curve in each:
            f, k = curve.filter, ranges.factor(curve.filter, x.unit)
            own = self._grid(f, span[0] / k, min(span[1] / k, f.nyquist), x.log)
            _trace(panel, curve, own * k, value(f, own))
        return panel

    def gain(
        self,
        filters: Filters,
        spec: Spec | None = None,
        *,
        linear: bool = False,
        scale: Scale = "db",
        floor_db: float | None = None,
        mask: bool = True,
        **view: Unpack[View],
    ) -> Panel:
        """Add the gain, in decibels, as a `linear` ratio or on a `scale`, over a spec's mask."""
        y, show = ranges.scale_of(scale := "linear" if linear else scale)
        panel = self._against_frequency(filters := named(filters), spec, y, _gain_db, view)
        drawn, panel.marks = panel.marks, []
        if "y" not in view:
            curves_db = [mark["y"] for mark in drawn]
            panel.y = ranges.gain_axis(curves_db, spec or shared_spec(filters), scale, floor_db)
        if spec and mask:
            panel.mask(spec, scale=scale, stretch=ranges.factor(spec, panel.x.unit))
        panel.marks += [mark | {"y": show(mark["y"])} for mark in drawn]
        return panel

    def mask(self, spec: Spec, *, scale: Scale = "db", log: bool | None = None) -> Panel:
        """Add the mask of `spec`, on the axes that a filter designed for it would have."""
        span, log = ranges.frequencies([], spec, log)
        x, y = Axis("Frequency", spec.unit, *span, log), ranges.gain_axis([], spec, scale)
        return self.panel("Mask", x, y, link="frequency").mask(spec, scale=scale)

    def passband(
        self,
        filters: Filters,
        spec: Spec | None,
        *,
        scale: Scale = "db",
        mask: bool = True,
        within: Axis | None = None,
        **view: Unpack[View],
    ) -> Panel:
        """Add a close view of the gain in the passband, or in its part `within` another axis."""
        filters = named(filters)
        each = [f for _, f in filters]
        peak, ripple = (spec.peak_db, spec.ripple_db) if spec else (0.0, 3.0)
        if not view.get("x"):
            whole, log = ranges.frequencies(each, spec, view.get("log"))
            if within and within.low is not None and within.high is not None:
                whole, log = (within.low, within.high), within.log
            if spec:
                ends = np.ravel(spec.passbands) * ranges.factor(spec, each[0].unit)
            else:
                marks = Panels().gain(filters, x=whole, log=log).marks
                ends = np.concatenate([mark["x"][mark["y"] > -ripple] for mark in marks])
            two_parts = bool(view.get("log") or spec and spec.band == "bandstop")
            view["x"], view["log"] = ranges.magnified(ends, whole, log, two_parts)
        show = ranges.scale_of(scale)[1]
        low, high = sorted((show(-1.45 * ripple), show(peak + 0.25 * ripple)))
        close: View = {"title": "Passband", "y": (low, high), **view}
        panel = self.gain(filters, spec, scale=scale, mask=mask, **close)
        if "y" not in view and scale.lower() != "loss":  # Show a gain that rises a little too far.
            top = max(mark["y"].max(initial=high) for mark in panel.marks[-len(each) :])
            _limited(panel, (low, min(top, show(peak + 3 * ripple))))
        return panel

    def phase(self, filters: Filters, *, degrees: bool = True, **view: Unpack[View]) -> Panel:
        """Add the continuous phase, in degrees or radians."""
        y, k = Axis("Phase", "degrees" if degrees else "rad"), 180 / math.pi if degrees else 1
        return self._against_frequency(filters, None, y, lambda f, x: k * f.phase(x), view)

    def delay(self, filters: Filters, **view: Unpack[View]) -> Panel:
        """Add the group delay, in seconds or samples."""
        pairs = named(filters)
        seconds = ranges.in_seconds([f for _, f in pairs])
        y = Axis("Group delay", "s" if seconds else "samples")
        panel = self._against_frequency(
            pairs, None, y, lambda f, x: f.group_delay(x) / (seconds and f.fs or 1), view
        )
        delays = np.concatenate([mark["y"] for mark in panel.marks])
        negative = np.any(delays < -1e-6 * abs(delays[np.isfinite(delays)]).max(initial=0))
        return panel if "y" in view or negative else _limited(panel, (0, None))

    def step(self, filters: Filters, **view: Unpack[View]) -> Panel:
        """Add the step response."""
        return self._against_time("step", filters, view)

    def impulse(self, filters: Filters, **view: Unpack[View]) -> Panel:
        """Add the impulse response. An impulse that passes straight through is an arrow."""
        return self._against_time("impulse", filters, view)

    def _against_time(self, kind: str, filters: Filters, view: View) -> Panel:
        each = curves(filters)
        seconds = ranges.in_seconds([curve.filter for curve in each])
        rated = [(curve, seconds and curve.filter.fs or 1.0) for curve in each]
        low, high = view.get("x") or (0, max(ranges.duration(c.filter, kind) / r for c, r in rated))
        x = Axis("Time", "s" if seconds else "samples", low, high)
        y = Axis(f"{kind.title()} response", "1/s" if kind == "impulse" and seconds else "")
        panel = self._viewed(x, y, "time", view)
        for curve, rate in rated:
            f = curve.filter
            t = ranges.times(f, low * rate, high * rate, self.points[1])
            # A unit sample has the area 1/fs, where an analog impulse has the area 1.
            values = f.impulse(t) * rate if kind == "impulse" else f.step(t)
            _trace(panel, curve, t / rate, values, dots=f.digital and len(t) <= MOST_DOTS)
        if len(each) == 1 and panel.marks[0]["dots"]:
            panel.marks[0]["kind"] = "stems"
        size = 0.6 * max(abs(mark["y"]).max(initial=0) for mark in panel.marks) or 1
        for f, _, _, style in each:
            if kind == "impulse" and not f.digital and len(f.zeros) == len(f.poles):
                tip = 0, math.copysign(size, f.gain)
                panel.arrow((0, 0), tip, f"{f.gain:.3g} δ(t)", colour=style["colour"])
        if any(mark.get("dots", True) for mark in panel.marks):  # Keep them clear of the frame.
            panel.x = replace(x, low=low - 0.02 * (high - low), high=high + 0.01 * (high - low))
        return panel

    def roots(
        self,
        filters: Filters,
        reach: float | None = None,
        *,
        title: str = "Poles and zeros",
        wide: bool = False,
    ) -> Panel:
        """Add the poles and zeros. The frequency under the pointer shows on the axis or circle."""
        each = curves(filters)
        first = each[0].filter
        if any(curve.filter.digital != first.digital for curve in each):
            raise SpecError(
                "filters mixes analog and digital, whose roots lie in different planes. "
                "Use plot.side_by_side(filters, plot.poles_zeros)."
            )
        panel = self.plane(title, "z" if first.digital else "s", reach, link="frequency", wide=wide)
        every = np.concatenate([part for c in each for part in (c.filter.poles, c.filter.zeros)])
        corners = ranges.square(np.append(every, [1 + 1j, -1 - 1j] if first.digital else 0), 1.08)
        panel.points(corners.real, corners.imag, opacity=0)
        far = reach or abs(corners).max()
        w = np.linspace(0, math.pi, 91) if first.digital else np.array([0, 2 * far])
        path = np.exp(1j * w) if first.digital else 1j * w
        panel.curve(path.real, path.imag, along=w / first.axis.radians, colour="ink", width=0)
        for f, _, _, style in each:
            # Filters of one colour are told apart by the size of their marks.
            kin = sorted(c.style["width"] for c in each if c.style["colour"] == style["colour"])
            weight = 1.2 + 1.8 * kin.index(style["width"]) / (len(kin) - 1) if kin[1:] else 2
            panel.poles(f.poles, colour=style["colour"], width=weight, label=style["label"])
            panel.zeros(f.zeros, colour=style["colour"], width=weight)
        return panel

    def crowded_poles(self, filters: Filters) -> Panel | None:
        """Add a close view of the upper poles, if they are too close together to tell apart."""
        filters = named(filters)
        poles = np.concatenate([f.poles for _, f in filters]).astype(complex)
        upper, digital = poles[poles.imag >= 0], filters[0][1].digital
        whole = Panels().roots(filters).described()["x"]
        spread = abs(upper - upper[:1]).max(initial=0) / (whole["high"] - whole["low"])
        if not 1e-9 < spread < (0.075 if digital else 0.03):
            return None
        low, high = ranges.square(upper if digital else np.append(upper, 1j * upper[0].imag), 1.6)
        panel = self.roots(filters, title="Magnified")
        panel.x = replace(panel.x, low=low.real, high=high.real)
        return _limited(panel, (low.imag, high.imag))


def _limited(panel: Panel, y: tuple[float | None, float | None]) -> Panel:
    panel.y = Axis(panel.y.label, panel.y.unit, *y)
    return panel
