"""One figure while a reader moves it. The kernel and the browser's worker both run this."""

import json
import warnings
from typing import Any

from ..errors import SpecError
from . import links
from .parameters import Parameter, Upload, Values
from .registry import Demo, find
from .scene import Scene

#: The version of the description that a notebook stores for each figure.
VERSION = 1


def described(description: dict[str, Any]) -> Demo:
    """Return the demo that a figure's description names, at its opening values."""
    if description.get("version") != VERSION:
        raise SpecError(
            f"The figure has version {description.get('version')!r}, and this copy of filtlib "
            f"reads version {VERSION}. Run its notebook again."
        )
    controls = {name: Parameter(**item) for name, item in description["controls"].items()}
    return find(description["demo"]).opened(description["values"] | controls)


def _message(error: Exception) -> str:
    if isinstance(error, SpecError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for that. Try a shorter recording."
    return f"The figure failed at these settings ({type(error).__name__}: {error})."


class Session:
    """The present values of a demo's parameters, and the last scene that could be drawn."""

    def __init__(self, demo: Demo, linked: bool = False) -> None:
        self.demo, self.linked = demo, linked
        self.values = demo.values
        self.scene: Scene | None = None

    @classmethod
    def from_json(cls, text: str) -> "Session":
        """Return a session for the figure that `text` describes."""
        description = json.loads(text)
        return cls(described(description), description["linked"])

    def frame(self, request: dict[str, Any]) -> dict[str, Any]:
        """Carry out `request`, and return the values and either a scene or an error.

        A request may ``"set"`` values, ``"press"`` a button, open a ``"link"`` or ``"reset"``.
        """
        frame: dict[str, Any] = {}
        try:
            with warnings.catch_warnings(action="ignore"):
                self.values = self._after(request)
                scene = self.demo(**self.values)
                frame["scene"], self.scene = scene.to_json(), scene
        except Exception as error:  # a fault in a demo must reach the reader, not a hidden log
            frame["error"] = _message(error)
        if self.linked:
            frame["link"] = links.encode(self.demo, self.values)
        shown = {k: v.name if isinstance(v, Upload) else v for k, v in self.values.items()}
        return frame | {"values": shown}

    def _after(self, request: dict[str, Any]) -> Values:
        if "reset" in request:
            return self.demo.values
        if "link" in request:
            try:
                return self.demo.values | links.decode(self.demo, request["link"])
            except SpecError as error:
                raise SpecError(f"This link cannot be opened. {error}") from error
        changes = self._checked(request.get("set", {}))
        values = self.values | changes
        for name in [request["press"]] if "press" in request else changes:
            if action := self.demo.parameter(name).then:
                values |= self._checked(action(dict(values)))
        return values

    def _checked(self, changes: Values) -> Values:
        return {name: self.demo.parameter(name).checked(value) for name, value in changes.items()}

    def answer(self, request: str) -> str:
        """Return `frame` for a request, both as JSON."""
        return to_text(self.frame(json.loads(request)))

    def choose(self, parameter: str, name: str, data: bytes | memoryview) -> str:
        """Give a file to `parameter`, and return the frame as JSON."""
        return to_text(self.frame({"set": {parameter: Upload(name, bytes(data))}}))

    def attachment(self, index: int) -> bytes | str:
        """Return the bytes of the block at `index` in the scene on show, or a message."""
        try:
            with warnings.catch_warnings(action="ignore"):
                self.scene = self.scene or self.demo()
                return self.scene.attachment(index)
        except Exception as error:
            return _message(error)


def to_text(data: object) -> str:
    """Return `data` as compact JSON."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False)
