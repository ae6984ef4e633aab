"""Run Jupyter Book on a folder of staged pages."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml

from book import npm
from book.project import ROOT, BuildError, Settings, load, write

# The icons also come as a font. Their script is 1.5 MB, and watches every change to the page.
# The list of sections for printing would be quoted by the search, in place of the text.
UNUSED = re.compile(
    r"<script [^>]*/fontawesome\.js[^>]*></script>|<link [^>]*/mystnb\.[^>]*>"
    r'|(?s:<div id="jb-print-toc">\s*<div>\s*<h2>[^<]*</h2>\s*</div>\s*<nav.*?</nav>\s*</div>)'
)
# autodoc puts two hyphens after the name of an argument, and the book leaves hyphens as typed.
DASH = re.compile(r"(?<=[>)]) -- ")
# The theme gives the sidebar's folds no name, and its search button a name that hides its words.
FOLD = re.compile(r'(">([^<"]*)</a><details[^>]*><summary)>(?=<span class="toctree-toggle")')
SEARCH = re.compile(r'(<button class="btn search-button-field [^>]*?) aria-label="Search"')
# A page's layout is named on its <main>. If the styles looked for it with :has(), the browser would
# restyle much of the page at each frame of a live figure.
LAYOUT = re.compile(r'(?s)(<main [^>]*)(>.*?<span class="layout-(\w+)" hidden>)')
# On a first visit the theme chooses light or dark only when the page has come: a white flash.
UNCHOSEN = 'localStorage.getItem("theme") || "auto"'
CHOSEN = UNCHOSEN.replace(
    '"auto"', '(matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")'
)


def render(source: Path, contents: dict[str, Any], settings: Settings, output: Path) -> None:
    """Build the pages in `source` into ``output/_build/html``, with warnings as errors."""
    config = load("_config.yml")
    del config["filtlib"]
    if settings.edition == "student":
        config["title"] += " (student edition)"
    elif settings.repository:  # the repository holds the solutions
        config["repository"] = {"url": settings.repository, "branch": "main"}
        config["html"] |= {"use_repository_button": True, "use_issues_button": True}
    write(source / "_config.yml", yaml.safe_dump(config))
    write(source / "_toc.yml", yaml.safe_dump(contents))
    shutil.copytree(ROOT / "book/static", source / "_static", dirs_exist_ok=True)
    start = "import book; book.collect_seldom(); from jupyter_book.cli.main import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", start, "build", str(source), "--path-output", str(output)]
        + ["--warningiserror", "--keep-going", "-q"],
        cwd=ROOT,
        env={**os.environ, "PYTHONUTF8": "1", "NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    if done.returncode:
        report = done.stderr.split("Traceback (most")[0].strip() or done.stderr or done.stdout
        raise BuildError(f"Jupyter Book failed on {source}:\n{report}")
    _slim(output / "_build/html")
    npm.copy_fonts(output / "_build/html/_static")


def named_controls(page: str) -> str:
    """Return the HTML `page` with the theme's controls named for screen readers."""
    return SEARCH.sub(r"\1", FOLD.sub(r'\1 aria-label="Pages of \2">', page))


def _slim(site: Path) -> None:
    """Remove what the theme ships and the book does not use."""
    for pattern in ("*.map", "fontawesome.js*", "*webpack-macros.html", "mystnb.*", "*.ttf"):
        for path in list((site / "_static").rglob(pattern)):
            path.unlink()
    for folder in ("_static/locales", "_sources"):
        shutil.rmtree(site / folder, ignore_errors=True)
    for path in site.rglob("*.html"):
        text = UNUSED.sub("", path.read_text(encoding="utf-8")).replace(UNCHOSEN, CHOSEN, 1)
        text = LAYOUT.sub(r'\1 data-layout="\3"\2', named_controls(text), count=1)
        write(path, DASH.sub(" – ", text) if 'class="field-list' in text else text)
