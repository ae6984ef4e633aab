"""Give each live figure a bare page of its own, for an ``<iframe>`` in a course page."""

import copy
import posixpath
from collections import Counter
from html import escape
from pathlib import Path
from string import Template

from book import notebooks, outputs
from book.notebooks import FIGURE, Notebook
from book.project import root_from, write
from filtlib.live.registry import OWN, is_own

FOLDER = "embed"
PAGE = Template("""\
<!DOCTYPE html>
<html lang="en" data-theme="light" class="fl-embedded"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<base target="_blank"><meta name="robots" content="noindex"><title>$title: a live figure</title>
<script>{
  const theme = new URLSearchParams(location.search).get("theme");
  if (theme === "dark" || (theme === "auto" && matchMedia("(prefers-color-scheme: dark)").matches))
    document.documentElement.dataset.theme = "dark";
}</script>
<link rel="icon" href="${root}_static/icon.svg">
<link rel="stylesheet" href="${root}_static/fonts.css">
<link rel="stylesheet" href="${root}_static/mathjax/formulas.css">
<link rel="stylesheet" href="${root}_static/widths.css">
<script src="${root}_static/widths.js"></script>
$live
</head><body><main><h1>$title: a live figure</h1>$figure</main>
<footer>From <a href="$root$page.html"$carries>$title</a>,
in <cite>$book</cite></footer></body></html>
""")


def write_pages(notebook: Notebook, page: str, site: Path, book_title: str) -> Notebook:
    """Write the pages into `site`, and return `notebook` with each figure's address in it."""
    notebook, count = copy.deepcopy(notebook), Counter[str]()
    title = escape(notebooks.title(notebook).replace("$", ""))
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            description = output.get("data", {}).get(FIGURE)
            if not description or (is_own(description) and "code" not in description):
                continue
            # Solutions are counted apart, so that the other addresses are alike in both editions.
            name = "solution-" * ("solution" in notebooks.tags(cell))
            name += description.get("demo", "steps").removeprefix(OWN)
            count[name.lower()] += 1  # some disks do not tell capitals from small letters
            if (number := count[name.lower()]) > 1:
                name += f"-{number}"
            address = f"{FOLDER}/{posixpath.basename(page)}/{name}.html"
            root, alt = root_from(address), cell.metadata.get("alt", "")
            data = output.data | {FIGURE: description | {"linked": True}}
            figure = outputs.live_figure(data, site, root, alt)
            text = PAGE.substitute(
                title=title,
                book=escape(book_title),
                root=root,
                page=escape(page),
                carries=" data-takes-settings" * bool(description.get("linked")),
                live=outputs.live_scripts(figure, root),
                figure=figure,
            )
            write(site / address, text)
            output.metadata[outputs.EMBED] = address
    return notebook
