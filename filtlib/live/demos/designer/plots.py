"""The designer's gain plot, and the further plots that the reader may ask for."""

import math
from collections.abc import Sequence

import numpy as np

import filtlib as fl
from filtlib.figures.curves import Filters
from filtlib.figures.views import View
from filtlib.live import Scene
from filtlib.live.demos import zoom
from filtlib.live.parameters import Values

from .working import Asked, Built

MOST_DRAWN = 80  # poles: a longer filter is designed and explained, but too slow to drag
MOST_CYCLES = 25


def draw(scene: Scene, asked: Asked, built: Built | None, values: Values) -> None:
    """Add the gain, and the further plots. A realisation is drawn with its ideal filter."""
    own = [asked.filter] if asked.filter else []
    each = [f for f in (own if built else asked.drawn or own) if f.order <= MOST_DRAWN]
    if not each:
        return
    filters: Filters = each if asked.spec else each[0]
    if built and built.curve:
        filters = dict([("As designed", each[0]), built.curve])
        each.append(built.curve[1])
    spec, chosen = asked.spec, values["plots"]
    view: View = {"x": asked.span, "log": values["log"]}
    main: View = {"title": "Gain", "wide": chosen == "all"}
    if spec:
        depth = 20 * math.ceil(spec.attenuation_db / 20 + 1.5)
        main |= {"title": "Gain: drag the mask's corners", "y": (-depth, spec.peak_db + depth / 16)}
    gain, close = scene.gain(filters, spec, **(view | main)), None
    if chosen in ("passband", "all"):
        notch = spec and spec.band == "bandstop" and gain.x.low and not values["log"]
        close = scene.passband(filters, spec, x=asked.span if notch else None)
    if asked.dots:
        gain.points(asked.dots, each[0].gain_db(asked.dots), colour="ink")
    asked.mark(gain, close)
    if chosen in ("phase", "all"):
        scene.phase(filters, **view)
    if chosen in ("delay", "all"):
        scene.delay(filters, **view)
    for name, add in (("step", scene.step), ("impulse", scene.impulse)):
        if chosen in (name, "all"):
            if all(f.stable and len(f.zeros) <= f.order for f in each):
                add(filters, x=(0, _duration(each, spec)) if spec else None)
            else:
                scene.text(
                    f"The {name} response is not drawn: the filter must be stable and proper."
                )
    if chosen in ("roots", "all"):
        _roots(scene, filters, each, spec)


def _centre(spec: fl.Spec | None) -> float | None:
    """Return the middle of a band filter's inner edges, in rad/s or rad/sample."""
    if not spec or spec.band in ("lowpass", "highpass"):
        return None
    inner = (spec.passbands if spec.band == "bandpass" else spec.stopbands)[0]
    return sum(inner) / 2 * spec.axis.radians


def _duration(each: Sequence[fl.Filter], spec: fl.Spec) -> float:
    # The quickest filter sets the time in view: the others' long tails would squeeze the rise flat.
    end = 2 * min(float(f.time_grid()[-1]) for f in each)
    centre = _centre(spec)  # A band filter rings there, and each cycle needs its points.
    return min(end, MOST_CYCLES * 2 * math.pi / centre) if centre else end


def _roots(scene: Scene, filters: Filters, each: Sequence[fl.Filter], spec: fl.Spec | None) -> None:
    """Add the roots. Of a design, leave out any so far away that the rest would shrink to a dot."""
    if spec and (middle := _centre(spec)):
        centre = np.exp(1j * middle) if spec.digital else 1j * middle
        half = 1.3 * max(abs(p - centre) for f in each for p in f.poles if p.imag >= 0)
        if half < 0.4 * abs(centre):
            zoom(scene.roots(filters, title="Poles and zeros near the band"), centre, half)
            return
    reach = None
    if spec and not spec.digital:
        usual = max(float(np.median(np.abs(f.poles))) for f in each)
        sizes = np.abs([root for f in each for root in (*f.poles, *f.zeros)])
        reach = 1.15 * float(sizes[sizes <= 2.5 * usual].max())
    scene.roots(filters, reach)
