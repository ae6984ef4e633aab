"""A student's result drawn over the correct one."""

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from ..figures import Axis, Panel, Panels
from ..spec import Spec
from .lab import Answer, Case, Function, Lab

Picture = Callable[[Lab, Function, Case, Answer], list[Panel]]
CORRECT: Any = {"label": "Correct", "colour": "grey"}
RINGS: Any = CORRECT | {"shape": "ring", "width": 4, "opacity": 0.6}
YOURS: Any = {"label": "Yours", "colour": "#D55E00"}
#: Values beyond these limits are left out of a drawing.
LARGEST, MOST_ROOTS = 1e12, 200


def _drawable(values: Any) -> Any:
    return np.where(np.abs(values) < LARGEST, values, math.nan)


def _curves(panel: Panel, x: Any, correct: Any, given: Any) -> list[Panel]:
    panel.curve(x, np.real(correct), width=7, opacity=0.45, **CORRECT)
    return [panel.curve(x[: len(given)], _drawable(given[: len(x)]).real, **YOURS)]


def roots(plane: Literal["s", "z"]) -> Picture:
    """Draw the poles in the `plane` of s or z, and the zeros in a panel of their own."""

    def draw(lab: Lab, function: Function, case: Case, given: Answer) -> list[Panel]:
        drawn, expected = Panels(), lab.expected(case)
        for part, correct in expected.items():
            panel = drawn.plane(f"{part.title()} in the {plane}-plane", plane)
            panel.circle(np.abs(expected["poles"]).max(), width=0)  # Unseen, it sets the reach.
            panel.points(correct.real, correct.imag, **RINGS)
            own = _drawable(given[part][:MOST_ROOTS])
            (panel.poles if part == "poles" else panel.zeros)(own, **YOURS)
        return drawn.panels

    return draw


def sweep(name: str, values: Callable[[Case], Any], x: Axis, y: Axis) -> Picture:
    """Draw a single number as the argument `name` runs through its `values`."""

    def draw(lab: Lab, function: Function, case: Case, given: Answer) -> list[Panel]:
        def value(of: Function, at: float) -> complex:
            try:
                (numbers,) = (lab.answer(of, case | {name: at}) or {}).values()
                return complex(numbers.item())
            except Exception:  # a gap in the curve
                return math.nan

        along = values(case)
        correct, own = (
            np.array([value(of, float(at)) for at in along]) for of in (lab.correct, function)
        )
        fixed = ", ".join(f"{key} = {number:g}" for key, number in case.items() if key != name)
        return _curves(Panel(fixed.replace("omega", "ω"), x, y), along, correct, own)

    return draw


def samples(lab: Lab, function: Function, case: Case, given: Answer) -> list[Panel]:
    """Draw an output signal."""
    correct = lab.expected(case)["y"].real
    own = _drawable(given["y"][: 2 * len(correct)]).real
    panel = Panel("Output", Axis("n", "samples"), Axis("y[n]"))
    panel.points(np.arange(len(correct)), correct, **RINGS)
    return [panel.stems(np.arange(len(own)), own, **YOURS)]


def gain(lab: Lab, function: Function, case: Case, given: Answer) -> list[Panel]:
    """Draw the gain of a designer's filter, from its impulse response, over the mask."""
    size, rate = len(case["x"]), case["f_samp"]
    with np.errstate(all="ignore"):
        correct, own = (
            20 * np.log10(np.abs(np.fft.rfft(answer["y"].real, size)) + 1e-12)
            for answer in (lab.expected(case), given)
        )
    top = np.nanmax(np.append(_drawable(own), 0)) + 5
    y = Axis("Gain", "dB", low=-case["R_s"] - 30, high=float(top))
    panel = Panel(f"{case['family'].title()} {case['band']}", Axis("Frequency", "Hz"), y)
    panel.mask(Spec(case["f_p"], case["f_s"], case["R_p"], case["R_s"], unit="Hz", fs=rate))
    return _curves(panel, np.fft.rfftfreq(size, 1 / rate), correct, own)
