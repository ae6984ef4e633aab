"""A live figure as a notebook shows and stores it."""

import base64
import re
from collections.abc import Mapping
from importlib.util import find_spec
from typing import Any

import numpy as np

from ..errors import SpecError
from . import links
from .parameters import Parameter
from .registry import Demo, find, is_own
from .scene import Scene
from .session import VERSION, Session

MIME = "application/vnd.filtlib.figure+json"
OUTLINE = "filtlib_outline"


def outline(scene: dict[str, Any]) -> list[float]:
    """Return a few numbers by which the build tells that its scene is the one a notebook showed.

    They are the mean place of each mark, as a part of its panel, and the numbers of the readout.
    """
    numbers = []
    for panel in scene["panels"]:
        for mark, name in ((mark, name) for mark in panel["marks"] for name in "xy"):
            low, high = panel[name]["low"], panel[name]["high"]
            places = np.clip((np.array(mark[name], dtype=float) - low) / (high - low), 0, 1)
            numbers.append(np.nansum(places) / max(places.size, 1))
    for item in scene["readout"]:
        numbers += re.findall(r"\d+\.?\d*(?:e[-+]?\d+)?", item["value"].replace("−", "-"))
    return [float(f"{float(number):.4g}") for number in numbers]


class Figure:
    """A live figure. It shows itself as the last line of a cell, or through ``display``."""

    def __init__(
        self,
        session: Session,
        description: dict[str, Any],
        markdown: str = "",
        *,
        address: str = "",
        notice: str = "",
    ) -> None:
        self.session, self.description, self._markdown = session, description, markdown
        self._address, self._notice = address, notice

    @property
    def values(self) -> dict[str, Any]:
        """The present value of each parameter, after whatever the reader has moved."""
        return dict(self.session.values)

    def __repr__(self) -> str:
        return f"<live figure: {self.description.get('demo', 'steps')}>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        from .still import WIDTH, picture

        frame = self.session.frame({})
        data: dict[str, Any] = {"text/plain": repr(self), MIME: self.description}
        metadata: dict[str, Any] = {}
        scene = frame.get("scene")
        if scene and (scene["panels"] or not self._markdown):
            data["image/png"] = base64.b64encode(picture(scene)).decode()
            metadata["image/png"] = {"width": WIDTH}
        elif self._markdown:
            data["text/markdown"] = self._markdown
        if scene and is_own(self.description):
            metadata[OUTLINE] = {"version": 1, "numbers": outline(scene)}
        if find_spec("anywidget") and find_spec("ipywidgets"):
            from .widget import VIEW, FigureWidget

            frame |= {"error": self._notice} if self._notice else {}
            widget = FigureWidget(self.session, frame, self._address)
            data[VIEW] = {"version_major": 2, "version_minor": 0, "model_id": widget.box.model_id}
            # Colab draws no custom widget unless the output names its widget manager. anywidget
            # knows that name, and gives no metadata anywhere else.
            metadata |= (widget.views[0]._repr_mimebundle_() or ({}, {}))[1]
        return data, metadata


def show(demo: str | Demo, /, *, link: bool | str = False, **values: Any) -> Figure:
    """Return the live figure of a demo.

    Parameters
    ----------
    demo : str or Demo
        A name such as ``"butterworth.design"``, or a function of your own made with `demo`.
    link : bool or str
        True keeps the settings in the page's address, and adds a button that copies it. A link
        that was copied so opens the figure at those settings.
    **values
        Opening values, to which Reset returns. A control, such as a `slider`, in place of a value
        also changes the label and the range.

    Examples
    --------
    >>> from filtlib import live
    >>> live.show("butterworth.design", attenuation_db=60).values["attenuation_db"]
    60.0
    """
    if callable(demo) and not isinstance(demo, Demo):
        raise SpecError("That function is not a demo. Put @demo(…), with its controls, above it.")
    opened = (demo.frozen() if isinstance(demo, Demo) else find(demo)).opened(values)
    notice = ""
    if isinstance(link, str):
        try:
            linked = links.decode(opened, link)
            opened.opened(linked)()
            opened, values = opened.opened(linked), linked | values
        except SpecError as error:
            notice = f"This link cannot be opened. {error}"
    session = Session(opened, linked=link is not False)
    session.scene = opened()
    replaced = [name for name, value in values.items() if isinstance(value, Parameter)]
    # No scene is stored: its last digits differ between platforms, and the book can compute it.
    description = {
        "version": VERSION,
        "demo": opened.name,
        "values": {k: v for k, v in opened.values.items() if k in values and k not in replaced},
        "controls": {name: opened.parameters[name].to_json() for name in replaced},
        "linked": session.linked,
    }
    address = link.partition("#")[0] if isinstance(link, str) and "#" in link else ""
    return Figure(session, description, address=address, notice=notice)


def _as_markdown(content: Any) -> str:
    if isinstance(content, str):
        return content
    for method in ("_repr_markdown_", "_repr_latex_"):
        if hasattr(content, method):
            return str(getattr(content, method)())
    raise SpecError(f"A frame cannot show {content!r}. Give Markdown, a Scene, or a pair of them.")


def steps(frames: Mapping[Any, Any], label: str = "Step", *, start: Any = None) -> Figure:
    """Return a figure that steps through `frames`, which are computed now and stored.

    Parameters
    ----------
    frames : mapping
        From the name of each step to its Markdown, a `Scene`, or a pair of the two. Anything that
        a notebook shows as Markdown or LaTeX, such as a derivation, serves as Markdown.
    label : str
        The words beside the control.
    start : optional
        The name of the opening step; the first by default.

    Examples
    --------
    >>> from filtlib import live
    >>> live.steps({n: f"The gain falls {20 * n} dB a decade." for n in (1, 2, 3)}, "Order N")
    <live figure: steps>
    """
    if not frames or (start is not None and start not in frames):
        raise SpecError(f"start={start!r} must name one of the frames, which are {list(frames)}.")
    scenes, texts = [], []
    for content in frames.values():
        parts = content if isinstance(content, tuple) else (content,)
        given = next((part for part in parts if isinstance(part, Scene)), Scene())
        texts.append("\n\n".join(_as_markdown(part) for part in parts if part is not given))
        scenes.append(given.with_text(texts[-1]))
    first = 0 if start is None else list(frames).index(start)
    options = [[index, str(name)] for index, name in enumerate(frames)]
    control = Parameter("steps", label, first, options=options)

    def frame(step: int) -> Scene:
        return scenes[step]

    description = {
        "version": VERSION,
        "controls": {"step": control.to_json()},
        "frames": [scene.to_json() for scene in scenes],
    }
    return Figure(Session(Demo(frame, {"step": control})), description, texts[first])
