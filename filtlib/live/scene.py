"""What a demo returns: panels, a readout, and blocks of text, sound and files."""

import copy
import re
from collections.abc import Callable, Iterable, Sequence
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..figures import Panels
from ..typeset.numbers import RAISED
from . import markup, playback

if TYPE_CHECKING:
    from ..export import Schematic

#: A player holds at most this many seconds, from the start of its sound.
LONGEST_SOUND = 120

Text = str | Callable[[], str]


def written(value: object, unit: str = "") -> str:
    """Return `value` for a reader: text as it is, and numbers to five digits.

    >>> written(-3.0103, "dB"), written(1.5e-7), written(float("inf"))
    ('−3.0103 dB', '1.5×10⁻⁷', '∞')
    """
    if isinstance(value, Real) and not isinstance(value, bool):
        plain = isinstance(value, Integral) or 1e4 <= abs(float(value)) < 1e7
        digits = f"{float(value):.0f}" if plain else f"{float(value) + 0.0:.5g}"
        digits, _, power = digits.partition("e")
        if power:
            digits += "×10" + str(int(power)).translate(RAISED)
        value = digits.replace("-", "−").replace("inf", "∞").replace("nan", "undefined")
    return f"{value}{'' if unit in ('', '°') else ' '}{unit}"


def _now(content: Any) -> Any:
    return content() if callable(content) else content


class Scene(Panels):
    """A picture, built by adding panels and blocks in the order in which they are to be read.

    Parameters
    ----------
    columns : int
        Panels abreast on a wide screen. A phone stacks them.
    beside : bool
        Whether, on a wide screen, all the controls stand in a column beside the scene.
    """

    def __init__(self, columns: int = 2, *, beside: bool = False) -> None:
        super().__init__()
        self.columns, self.beside = columns, beside
        self._readout: list[dict[str, Any]] = []
        self._blocks: list[dict[str, Any]] = []
        self.adjusted: dict[str, dict[str, Any]] = {}
        self._later: dict[int, Callable[[], bytes]] = {}

    def readout(self, label: str, value: object, unit: str = "", *, ok: object = None) -> None:
        """Add a labelled value. With `ok`, it is marked as passing or failing."""
        verdict = None if ok is None else bool(ok)
        self._readout.append({"label": label, "value": written(value, unit), "ok": verdict})

    def text(self, markdown: Text, *, fold: str = "", top: bool = False) -> None:
        """Add Markdown with LaTeX, under the summary `fold` if given, or at the `top`.

        Folded text may be a function, called only while the fold is open. Pass anything that a
        reader typed through `literal` first.
        """
        self._add_block("text", lambda: markup.to_html(_now(markdown)), markdown, fold, top=top)

    def slow_text(self, markdown: Callable[[], str], *, fold: str = "") -> None:
        """Add Markdown that is computed only once the controls are at rest. A fold starts open."""
        block = {"kind": "text", "fold": fold, "slow": True}
        self._defer(block, lambda: markup.to_html(markdown()).encode(errors="replace"))

    def code(self, source: Text, *, fold: str = "") -> None:
        """Add code with a button that copies it. Folded code may be a function, as for `text`."""
        self._add_block("code", lambda: str(_now(source)), source, fold)

    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[object]], *, fold: str = ""
    ) -> None:
        """Add a table of plain text and numbers."""
        cells = [[markup.label(written(cell)) for cell in row] for row in (header, *rows)]
        self._blocks.append({"kind": "text", "fold": fold, "content": markup.table(cells)})

    def schematic(self, drawing: "Schematic | Callable[[], Schematic]", *, fold: str = "") -> None:
        """Add a circuit or a block diagram. If it is folded it may be a function, as for `text`."""

        def html() -> str:
            made = _now(drawing)
            style = f"--width:{made.width:.4g}"
            return f'<div class="fl-scroll fl-schematic" style="{style}">{made.to_svg()}</div>'

        self._add_block("text", html, drawing, fold)

    def _add_block(
        self, kind: str, make: Callable[[], str], given: object, fold: str, top: bool = False
    ) -> None:
        block = {"kind": kind, "fold": fold, "top": top}
        if fold and callable(given):
            self._defer(block, lambda: make().encode(errors="replace"))
        else:
            self._blocks.append(block | {"content": make()})

    def audio(self, label: str, samples: ArrayLike | Callable[[], ArrayLike], fs: float) -> None:
        """Add a player for `samples` between −1 and 1. A function is called only while it plays."""
        rate = playback.rate_for(fs)

        def sound() -> bytes:
            x = np.asarray(_now(samples))[: int(LONGEST_SOUND * fs)].astype(float)
            x = playback.at_rate(np.nan_to_num(x), fs)
            return bytes(np.clip(np.nan_to_num(x), -1, 1).astype("<f4").tobytes())

        self._defer({"kind": "audio", "label": label, "fs": rate}, sound)

    def download(self, label: str, name: str, content: Callable[[], str | bytes]) -> None:
        """Add a button that calls `content` and saves what it returns as the file `name`."""

        def data() -> bytes:
            made = content()
            return made.encode() if isinstance(made, str) else made

        safe = re.sub(r"[^\w.() -]", "_", name)
        self._defer({"kind": "download", "label": label, "name": safe}, data)

    def form(self, name: str, content: dict[str, Any]) -> None:
        """Add one of the forms in ``static/practice.js``, which shows the plain data `content`."""
        self._blocks.append({"kind": "form", "form": name, "fold": "", "content": content})

    def _defer(self, block: dict[str, Any], make: Callable[[], bytes]) -> None:
        self._later[len(self._blocks)] = make
        self._blocks.append(block)

    def adjust(
        self,
        name: str,
        *,
        label: str | None = None,
        unit: str | None = None,
        ends: tuple[float, float] | None = None,
    ) -> None:
        """Change the words of the control `name`, or the `ends` of a slider that is `free`."""
        changes: dict[str, Any] = {"label": label, "unit": unit}
        if ends:
            changes |= {"low": float(ends[0]), "high": float(ends[1])}
        self.adjusted[name] = {key: value for key, value in changes.items() if value is not None}

    def with_text(self, markdown: str) -> "Scene":
        """Return a copy of the scene that ends with `markdown`."""
        longer = copy.copy(self)
        longer._blocks = list(self._blocks)
        if markdown:
            longer.text(markdown)
        return longer

    def attachment(self, index: int) -> bytes:
        """Compute the sound, file or folded text of the block at `index`."""
        with np.errstate(all="ignore"):
            return self._later.get(index, bytes)()  # the request may be for an earlier scene

    def to_json(self) -> dict[str, Any]:
        """Return the scene as plain data, in which every number is finite."""
        with np.errstate(all="ignore"):
            panels = [panel.to_json() for panel in self.panels]
        return {
            "columns": self.columns,
            "panels": panels,
            "readout": self._readout,
            "blocks": self._blocks,
            "adjusted": self.adjusted,
        } | ({"beside": True} if self.beside else {})
