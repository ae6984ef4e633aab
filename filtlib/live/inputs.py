"""A demo's parameters as ipywidgets."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import ipywidgets as ipw

from . import markup
from .parameters import Parameter

Ask = Callable[[dict[str, Any]], None]

LOG_STEPS = 200


def _track(item: Parameter, declared: Parameter) -> tuple[float, float, float]:
    """Return a slider's ends and step. Steps that do not join the ends fall on round numbers."""
    low, high, step = item.low, item.high, item.step
    if item.log:
        return math.log10(low), math.log10(high), math.log10(high / low) / LOG_STEPS
    if item.kind == "slider" and (low, high) != (declared.low, declared.high):
        step = 10.0 ** math.floor(math.log10((high - low) / 50))
    elif round((high - low) / step, 9) % 1 == 0:
        return low, high, step
    return math.floor(round(low / step, 9)) * step, math.ceil(round(high / step, 9)) * step, step


class Input:
    """The widgets of one parameter. Each change that the reader makes goes to `ask`."""

    def __init__(self, name: str, parameter: Parameter, ask: Ask) -> None:
        self.name, self.parameter, self._ask = name, parameter, ask
        self._writing, self._moved = False, None
        self._ends = (math.nan, math.nan)
        self.slider: Any = None
        self.field = self._field()
        self.label, self.unit = ipw.HTML(), ipw.HTML()
        parts = [self.field]
        if parameter.kind in ("slider", "integer", "steps"):
            self.slider = self._slider()
            self.slider.observe(self._changed, "value")
            parts = [self.slider, self.field, self.unit]
        if parameter.kind == "button":
            self.field.on_click(lambda _: ask({"press": name}))
        else:
            self.field.observe(self._changed, "value")
        if parameter.kind not in ("button", "toggle"):
            parts.insert(0, self.label.add_class("fl-jupyter-label"))
        self.box = (
            ipw.HBox(parts).add_class("fl-jupyter-input").add_class(f"fl-is-{parameter.kind}")
        )
        self.box.add_class(f"fl-name-{name}")

    def _field(self) -> Any:
        item = self.parameter
        match item.kind:
            case "button":
                return ipw.Button(description=item.label)
            case "toggle":
                return ipw.Checkbox(description_allow_html=True, indent=False)
            case "text":
                return ipw.Text(placeholder=item.hint, continuous_update=False)
            case "choice" | "steps":
                return ipw.Dropdown(options=[(title, value) for value, title in item.options])
        return ipw.IntText() if item.kind == "integer" else ipw.FloatText(step=None)

    def _slider(self) -> Any:
        item = self.parameter
        if item.kind == "steps":
            return ipw.IntSlider(max=len(item.options) - 1, readout=False)
        if item.log:
            return ipw.FloatLogSlider(readout=False)
        return (ipw.IntSlider if item.kind == "integer" else ipw.FloatSlider)(readout=False)

    def _changed(self, change: Any) -> None:
        if self._writing:
            return
        value = change.new
        if change.owner is self.slider and self.parameter.kind == "slider":
            if self.parameter.log:
                near = (float(f"{value:.{digits}g}") for digits in range(1, 18))
                value = next(x for x in near if abs(math.log10(x / value)) < self.slider.step / 2)
            value = min(max(value, self._ends[0]), self._ends[1])
        self._moved = change.owner  # writing back to a slider in mid-drag would make it jump
        try:
            self._ask({"set": {self.name: value}})
        finally:
            self._moved = None

    def show(self, values: dict[str, Any], adjusted: dict[str, Any]) -> None:
        """Bring the widgets up to date with `values`, and with what the scene has `adjusted`."""
        item = replace(self.parameter, **adjusted)
        self._writing = True
        try:
            self.box.layout.display = None if item.shown(values) else "none"
            self.label.value, self.unit.value = markup.label(item.label), markup.label(item.unit)
            if item.kind == "button":
                self.field.description = item.label
                return
            if item.kind == "toggle":
                self.field.description = self.label.value
            self.field.value, self.field.tooltip = values[self.name], item.label
            if self.slider and self._moved is not self.slider:
                self._place(item, values[self.name])
        finally:
            self._writing = False

    def _place(self, item: Parameter, value: float) -> None:
        if item.kind != "steps":
            if self._ends != (item.low, item.high):
                self._ends = (item.low, item.high)
                low, high, self.slider.step = _track(item, self.parameter)
                self.slider.max = max(self.slider.max, high)  # min may never pass max
                self.slider.min, self.slider.max = low, high
            value = min(max(value, item.low), item.high)
        self.slider.value, self.slider.tooltip = value, item.label
