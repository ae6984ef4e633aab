"""Declare a demo, and find one by its name."""

import ast
import functools
import importlib
import inspect
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import FunctionType
from typing import Any

import numpy as np

from ..errors import SpecError
from . import demos
from .parameters import ACTIONS, Parameter, Values
from .scene import Scene
from .wording import reworded

OWN = "__main__."  #: how the name of a demo begins if a notebook defines it
CODE_FILE = "<figure>"  #: the file that a traceback names for such a demo's code


def is_own(description: dict[str, Any]) -> bool:
    """Say whether `description` is of a figure whose demo was defined in its notebook."""
    return str(description.get("demo", "")).startswith(OWN)


class Demo:
    """A pure function from its declared parameters to a `Scene`."""

    def __init__(self, function: Callable[..., Scene], parameters: Mapping[str, Parameter]) -> None:
        self.function = function
        self.parameters = {
            name: item if item.kind == "button" else replace(item, value=item.checked(item.value))
            for name, item in parameters.items()
        }
        self.name = f"{function.__module__.removeprefix(demos.__name__ + '.')}.{function.__name__}"
        self.__doc__, self.__module__ = function.__doc__, function.__module__

    @property
    def values(self) -> Values:
        """The opening value of each parameter. Buttons have none."""
        return {name: item.value for name, item in self.parameters.items() if item.kind != "button"}

    def parameter(self, name: str) -> Parameter:
        """Return the parameter called `name`."""
        if name not in self.parameters:
            known = ", ".join(self.parameters)
            raise SpecError(f"{self.name} has no parameter {name[:40]!r}. It has: {known}.")
        return self.parameters[name]

    def opened(self, changes: Mapping[str, Any]) -> "Demo":
        """Return this demo with other opening values, or with whole controls replaced."""
        parameters = dict(self.parameters)
        for name, change in changes.items():
            old = self.parameter(name)
            if isinstance(change, Parameter):
                kept: Values = {action: getattr(old, action) for action in ACTIONS}
                parameters[name] = replace(change, when=change.when or old.when, **kept)
            else:
                parameters[name] = replace(old, value=change)
        return Demo(self.function, parameters)

    def frozen(self) -> "Demo":
        """Return this demo with the global names of its notebook held at their present values.

        A later cell may use ``spec`` or ``f`` for something else, and the figure must not follow.
        """
        notebook = getattr(self.function, "__globals__", None)
        if notebook is None or not self.name.startswith(OWN):
            return self
        names: dict[str, Any] = {}

        def held(value: Any) -> Any:
            if not isinstance(value, FunctionType) or value.__globals__ is not notebook:
                return value
            copy = FunctionType(value.__code__, names, None, value.__defaults__, value.__closure__)
            copy.__kwdefaults__ = value.__kwdefaults__
            return functools.update_wrapper(copy, value)

        names.update({name: held(value) for name, value in notebook.items()})
        parameters = {
            name: replace(item, then=held(item.then), adjust=held(item.adjust))
            for name, item in self.parameters.items()
        }
        return Demo(held(self.function), parameters)

    def adjusted(self, values: Values) -> dict[str, Values]:
        """Return the labels, units and ends that follow from `values`, even if they are refused."""
        return {
            name: item.adjust(values)
            for name, item in self.parameters.items()
            if item.adjust and item.shown(values)
        }

    def message(self, error: Exception, values: Values) -> str:
        """Return `error` in the words of the controls that are in view at `values`."""
        if isinstance(error, MemoryError):
            return "There is not enough memory for that. Try a shorter recording."
        if not isinstance(error, SpecError):
            return f"The figure failed at these settings ({type(error).__name__}: {error})."
        adjusted = self.adjusted(values)
        controls = {
            name.rpartition(".")[2]: replace(item, **adjusted.get(name, {}))
            for name, item in self.parameters.items()
            if item.kind != "fixed" and item.shown(values)
        }
        return reworded(str(error), controls)

    def __call__(self, **values: Any) -> Scene:
        """Return the scene for `values`; a parameter that is left out has its opening value."""
        given = {name: self.parameter(name).checked(value) for name, value in values.items()}
        with np.errstate(all="ignore"):  # a zero on the axis is −∞ dB, and scenes can draw that
            scene = self.function(**(self.values | given))
        scene.adjusted.update(self.adjusted(self.values | given))
        return scene


def demo(**parameters: Parameter) -> Callable[[Callable[..., Scene]], Demo]:
    """Make a function into a demo, with one control for each of its arguments.

    Examples
    --------
    >>> from filtlib.live import Scene, demo, integer
    >>> @demo(order=integer("Order N", 1, 10, 3))
    ... def slope(order):
    ...     scene = Scene()
    ...     scene.readout("Roll-off", 20 * order, "dB/decade")
    ...     return scene
    >>> slope(order=4).to_json()["readout"]
    [{'label': 'Roll-off', 'value': '80 dB/decade', 'ok': None}]
    """

    def declare(function: Callable[..., Scene]) -> Demo:
        if taken := {"v", "link"} & set(parameters):
            raise SpecError(f"The parameter name {taken.pop()!r} is kept for links. Rename it.")
        made = Demo(function, parameters)
        inspect.signature(function).bind(**made.values)
        return made

    return declare


@functools.lru_cache(maxsize=64)
def made_by(code: str) -> Demo:
    """Run `code`, which a notebook holds, and return the demo that is its last expression."""
    *body, last = ast.parse(code).body
    names = {"__name__": OWN.rstrip(".")}
    exec(compile(ast.Module(body, []), CODE_FILE, "exec"), names)
    if isinstance(last, ast.Expr):
        made = eval(compile(ast.Expression(last.value), CODE_FILE, "eval"), names)
        if isinstance(made, Demo):
            return made
    raise SpecError(f"{ast.unparse(last)[:40]!r} is not a demo. Put @demo(…) above its function.")


def _topics() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(demos.__path__))


@functools.cache
def _demos_of(topic: str) -> dict[str, Demo]:
    found = vars(importlib.import_module(f"{demos.__name__}.{topic}")).values()
    return {d.name: d for d in found if isinstance(d, Demo) and d.name.startswith(f"{topic}.")}


def names() -> list[str]:
    """Return the name of every demo in `filtlib.live.demos`."""
    return [name for topic in _topics() for name in _demos_of(topic)]


def find(name: str) -> Demo:
    """Return the demo called ``"topic.function"``."""
    topic = str(name).partition(".")[0]
    if topic not in _topics():
        raise SpecError(f"There is no demo {name!r}. The topics are: {', '.join(_topics())}.")
    if name not in _demos_of(topic):
        raise SpecError(f"There is no demo {name!r}. Try: {', '.join(_demos_of(topic))}.")
    return _demos_of(topic)[name]
