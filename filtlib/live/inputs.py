"""A demo's parameters as ipywidgets."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import ipywidgets as ipw

from . import markup
from .parameters import Parameter

Ask = Callable[[dict[str, Any]], None]


class Input:
    """The widgets of one parameter. Each change that the reader makes goes to `ask`."""

    def __init__(self, name: str, parameter: Parameter, ask: Ask) -> None:
        self.name, self.parameter, self._ask = name, parameter, ask
        self._writing, self._moved = False, None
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
            return ipw.FloatLogSlider(step=math.log10(item.high / item.low) / 200, readout=False)
        kind = ipw.IntSlider if item.kind == "integer" else ipw.FloatSlider
        return kind(step=item.step, readout=False)

    def _changed(self, change: Any) -> None:
        if self._writing:
            return
        value = change.new
        if change.owner is self.slider and self.parameter.log:
            value = min(max(float(f"{value:.3g}"), 10**self.slider.min), 10**self.slider.max)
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
            ends = [math.log10(end) if item.log else end for end in (item.low, item.high)]
            value = min(max(value, item.low), item.high)
            if [self.slider.min, self.slider.max] != ends:
                self.slider.max = max(self.slider.max, ends[1])
                self.slider.min, self.slider.max = ends
                if (item.low, item.high) != (self.parameter.low, self.parameter.high):
                    grain = 10.0 ** math.floor(math.log10((ends[1] - ends[0]) / 50))
                    self.slider.step = 1 if item.kind == "integer" else grain
        self.slider.value, self.slider.tooltip = value, item.label
