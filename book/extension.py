"""What the book adds to Sphinx: links between pages, and scripts on the pages that need them."""

import re
from typing import Any

from docutils import nodes

from book.project import root_from


def _link_pages(app: Any, doctree: Any) -> None:
    """Point links to notebooks and Markdown files at the pages that are made from them."""
    for node in doctree.findall(nodes.reference):
        address = node.get("refuri", "")
        if address and not re.match(r"[a-z]+:", address):
            node["refuri"] = re.sub(r"\.(ipynb|md)(?=#|$)", ".html", address)
            node["internal"] = True


def _add_scripts(app: Any, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    body = context.get("body", "")
    live = "<filtlib-figure" in body
    if live:
        folder = f"{root_from(page)}_live"
        context["metatags"] = context.get("metatags", "") + (
            f'<link rel="stylesheet" href="{folder}/live.css">'
            f'<script type="module" src="{folder}/live.js"></script>'
        )
    if live or 'class="math' in body:
        context["has_maths_elements"] = True
        app.env.get_domain("math").data["has_equations"][page] = True


def setup(app: Any) -> dict[str, bool]:
    """Register the extension."""
    app.connect("doctree-read", _link_pages)
    app.connect("html-page-context", _add_scripts, priority=100)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
