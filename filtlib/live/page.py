"""A live figure as an element of an HTML page, and the script and styles that it needs."""

from html import escape
from importlib.resources import files
from typing import Any

from . import links
from .registry import is_own
from .session import described, to_text

NOTE = (
    "This is a still picture. To make it live, run <code>python3 serve.py</code> in the book’s "
    "folder (on Windows, <code>py serve.py</code>), and allow JavaScript."
)


def static(name: str) -> str:
    """Return the text of a file in the package's ``static`` folder."""
    return (files(__package__) / "static" / name).read_text(encoding="utf-8")


def modules() -> dict[str, str]:
    """Return the text of each JavaScript module, by its name."""
    names = sorted(file.name for file in (files(__package__) / "static").iterdir())
    return {name: static(name) for name in names if name.endswith(".js")}


def script() -> str:
    """Return the notebook's modules as the one text that anywidget needs."""
    return f"const sources = {to_text(modules())};\n{static('loader.js')}"


def to_html(description: dict[str, Any], *, alt: str = "", still: str | None = None) -> str:
    """Return the ``<filtlib-figure>`` element for a figure that a notebook has stored.

    Parameters
    ----------
    description : dict
        The cell's output of type ``application/vnd.filtlib.figure+json``.
    alt : str
        What the figure shows, for a reader who cannot see it.
    still : str, optional
        The address of the still picture, shown in print and wherever the script cannot run.
    """
    image = f'<img class="still" src="{escape(still)}" alt="{escape(alt)}">' if still else ""
    if "frames" in description:
        data = dict(description)
        scene = data["frames"][data["controls"]["step"]["value"]]
    elif is_own(description) and "code" not in description:
        return image  # the browser's Python cannot find it: see own.with_code
    else:
        demo = described(description)
        scene = (opening := demo()).to_json()
        for index, block in enumerate(scene["blocks"]):
            if block.get("slow"):  # It can be read while Python starts.
                block["content"] = opening.attachment(index).decode()
        controls = {name: item.to_json() for name, item in demo.parameters.items()}
        data = {"description": to_text(description), "controls": controls, "scene": scene}
        if description["linked"]:
            data["link"] = links.encode(demo, demo.values)
    texts = [b for b in scene["blocks"] if b["kind"] == "text" and not b["fold"]]
    words = "".join(block["content"] for block in texts).replace('"fl-math', '"math fl-math')
    if not scene["panels"] and words:
        image = ""
    # On one line and without "<", the data can end neither its script nor a Markdown HTML block.
    payload = to_text(data | {"alt": alt}).replace("<", "\\u003c")
    return (
        f'<filtlib-figure data-demo="{escape(description.get("demo", "steps"))}">'
        f'<div class="fl-still">{image}<div class="fl-text">{words.replace(chr(10), "&#10;")}</div>'
        f'<p class="fl-note">{NOTE}</p></div>'
        f'<script type="application/json">{payload}</script></filtlib-figure>'
    )
