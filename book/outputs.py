"""Turn a code cell's outputs into pieces of a page or of a slide."""

import base64
import hashlib
import re
import struct
from dataclasses import dataclass
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, Literal

from markdown_it import MarkdownIt
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from book.formulas import mark
from book.notebooks import FIGURE, Cell
from filtlib.live.markup import displayed

HEADING = re.compile(r"^(```.*?^```)|^#{1,6} +([^\n]+)", re.M | re.S)
#: Where a figure that is as wide as the page would have words too small to read.
PHONE = "screen and (max-width: 600px)"
#: The key in an output's metadata under which `book.embeds` puts the address of its bare page.
EMBED = "filtlib_embed"


@dataclass(frozen=True)
class Piece:
    """One output: Markdown still to be typeset, or finished HTML."""

    kind: Literal["markdown", "html", "figure"]
    text: str


@cache
def markdown() -> MarkdownIt:
    """Return a Markdown parser that leaves formulas for MathJax, and raw HTML as text."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False).use(amsmath_plugin)

    def inline(_: Any, tokens: Any, index: int, *__: Any) -> str:
        return mark(tokens[index].content, display=False)

    def block(_: Any, tokens: Any, index: int, *__: Any) -> str:
        return mark(tokens[index].content, display=True)

    for rule in ("math_inline", "math_inline_double"):
        parser.add_render_rule(rule, inline)
    for rule in ("math_block", "amsmath"):
        parser.add_render_rule(rule, block)
    return parser


def inline_html(text: str) -> str:
    """Return one line of Markdown as HTML."""
    return str(markdown().renderInline(text.strip()))


def spaced(text: str) -> str:
    """Set each display formula apart as a block, as Jupyter shows it even without blank lines."""
    pattern = r"^```.*?^```|^\$\$(?:(?!\$\$).)+\$\$[ \t]*$"
    return re.sub(pattern, lambda found: f"\n{found[0]}\n", text, flags=re.M | re.S)


def without_headings(text: str) -> str:
    """Turn headings into bold lines, so that `text` can sit inside a box."""
    return HEADING.sub(lambda found: found[1] or f"**{found[2].strip()}**\n", text)


def live_scripts(html: str, root: str) -> str:
    """Return the tags that bring the figures and code cells in `html` to life, if it has any."""
    if "<filtlib-figure" not in html and 'class="code-cell"' not in html:
        return ""
    return (
        f'<link rel="stylesheet" href="{root}_live/live.css">'
        f'<script type="module" src="{root}_live/live.js"></script>'
    )


def _name(encoded: str) -> str:
    return f"_pictures/{hashlib.sha256(base64.b64decode(encoded)).hexdigest()[:16]}.png"


def _saved(encoded: str, site: Path, root: str, shown: int | None = None) -> tuple[str, str]:
    """Save a PNG in `site`, and return its address and the attributes that give its size."""
    png, name = base64.b64decode(encoded), _name(encoded)
    (site / name).parent.mkdir(parents=True, exist_ok=True)
    (site / name).write_bytes(png)
    width, height = struct.unpack(">II", png[16:24])
    shown = shown or width
    return root + name, f'width="{shown}" height="{round(height * shown / width)}"'


def _still(output: Any, site: Path, root: str, alt: str, phones: bool) -> str:
    """Return a still picture as HTML, with its narrow form for `phones` if it has one."""
    metadata = output.get("metadata", {})
    shown = metadata.get("image/png", {}).get("width")
    address, size = _saved(output.data["image/png"], site, root, shown)
    image = f'<img class="still" src="{address}" alt="{escape(alt)}" {size}>'
    narrow = metadata.get("filtlib_narrow", {})
    if not phones or narrow.get("version") != 1:
        return image
    address, size = _saved(narrow["png"], site, root, 420)
    return f'<picture><source media="{PHONE}" srcset="{address}" {size}>{image}</picture>'


def live_figure(data: Any, site: Path, root: str, alt: str, embed: str = "") -> str:
    """Return the element for an output's `data`. `embed` is the figure's bare page in the site."""
    from filtlib.live import to_html

    still = root + _name(data["image/png"]) if "image/png" in data else None
    html = to_html(data[FIGURE], alt=alt, still=still)
    if still and still in html:  # a figure of words alone shows no picture
        _saved(data["image/png"], site, root)
    return html.replace(">", f' data-embed="{escape(root + embed)}">', 1) if embed else html


def _printed(text: str) -> str:
    """Return plain output as HTML. Sentences may wrap, but text set out in columns may not."""
    columns = re.search(r"\S  +\S|^ *\^", text, re.M)
    return f'<pre class="printed{"" if columns else " wraps"}">{escape(text)}</pre>'


def pieces(cell: Cell, site: Path, root: str, phones: bool = True) -> list[Piece]:
    """Return the outputs of `cell`. Pictures are saved in `site`, whose address is `root`.

    With `phones`, a narrow screen gets the narrow form of each picture.
    """
    found = []
    alt = cell.metadata.get("alt", "")
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if FIGURE in data:
            embed = output.get("metadata", {}).get(EMBED, "")
            found.append(Piece("figure", live_figure(data, site, root, alt, embed)))
        elif "text/markdown" in data:
            found.append(Piece("markdown", spaced(without_headings(data["text/markdown"]))))
        elif "text/latex" in data:
            found.append(Piece("markdown", spaced(displayed(data["text/latex"]))))
        elif "image/png" in data:
            found.append(Piece("figure", _still(output, site, root, alt, phones)))
        elif "text/html" in data:
            found.append(Piece("html", data["text/html"]))
        else:
            text = data.get("text/plain", output.get("text", ""))
            if output.output_type == "error":
                text = f"{output.ename}: {output.evalue}"
            if text.strip():
                found.append(Piece("html", _printed(text.rstrip())))
    return _captioned(found, cell.metadata.get("caption", ""))


def _captioned(found: list[Piece], caption: str) -> list[Piece]:
    """Gather a cell's pictures into one figure, in the place of the last of them."""
    places = [index for index, piece in enumerate(found) if piece.kind == "figure"]
    if not places:
        return found
    body = "".join(found[index].text for index in places)
    words = f"<figcaption>{inline_html(caption)}</figcaption>" if caption else ""
    found[places[-1]] = Piece("figure", f'<figure class="plot">{body}{words}</figure>')
    return [piece for index, piece in enumerate(found) if index not in places[:-1]]
