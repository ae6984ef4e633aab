"""Build one notebook's page from its stored outputs, photograph it, and say what is wrong."""

import io
import shutil
from dataclasses import dataclass
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from book import browser, notebooks, pages, slides, sphinx_site
from book.project import BuildError, Settings, write
from book.serve import serving

TILE = 1400
MARK = ".preview"


@dataclass(frozen=True)
class View:
    """How to look at the page."""

    phone: bool = False
    dark: bool = False
    open: bool = False
    slides: bool = False
    live: bool = False


def _clear(out: Path) -> None:
    """Remove an earlier preview's pages from `out`, and refuse a folder that holds other ones."""
    if not (out / MARK).exists() and any((out / name).exists() for name in ("_source", "_build")):
        raise BuildError(f"--out {out} holds a build that is not a preview. Choose another folder.")
    write(out / MARK, "")
    for name in ("_source", "_build/.doctrees"):
        shutil.rmtree(out / name, ignore_errors=True)


def _photograph(page: Page, out: Path, stem: str) -> list[Path]:
    """Save the page's text as tiles; those of a phone stand four abreast."""
    for old in out.glob(f"{stem}-[0-9][0-9].png"):
        old.unlink()
    box = page.locator("article").bounding_box()
    assert box is not None
    narrow = box["width"] < 500
    whole = Image.open(io.BytesIO(page.screenshot(full_page=True)))
    left, right = (0, whole.width) if narrow else (int(box["x"]), int(box["x"] + box["width"]))
    tiles = [
        whole.crop((left, top, right, min(top + TILE, whole.height)))
        for top in range(0, int(box["y"] + box["height"]), TILE)
    ]
    return _sheets(tiles, 4 if narrow else 1, 1, out, stem)


def _sheets(tiles: list[Image.Image], across: int, down: int, out: Path, stem: str) -> list[Path]:
    width, height = tiles[0].width + 8, tiles[0].height + 8
    paths = []
    for number, first in enumerate(range(0, len(tiles), across * down), 1):
        sheet = Image.new("RGB", (across * width - 8, down * height - 8), "grey")
        for place, tile in enumerate(tiles[first : first + across * down]):
            sheet.paste(tile, (place % across * width, place // across * height))
        paths.append(out / f"{stem}-{number:02}.png")
        sheet.save(paths[-1], compress_level=1)
    return paths


def _photograph_deck(page: Page, out: Path) -> list[Path]:
    """Save the slides, six to a picture."""
    for old in out.glob("slides-[0-9][0-9].png"):
        old.unlink()
    tiles = []
    page.add_style_tag(content=".fragment { transition: none !important }")
    for index in range(page.evaluate("Reveal.getTotalSlides()")):
        page.evaluate("index => Reveal.slide(index, 0, 999)", index)
        tiles.append(Image.open(io.BytesIO(page.screenshot())).resize((800, 450)))
    return _sheets(tiles, 2, 3, out, "slides")


def _look_at_deck(page: Page, address: str, out: Path) -> tuple[list[Path], list[str]]:
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(address + slides.deck_name("index"))
    faults = browser.math_faults(page) + browser.slide_faults(page)
    return _photograph_deck(page, out), faults


def _look_at_page(page: Page, address: str, out: Path, view: View) -> tuple[list[Path], list[str]]:
    page.set_viewport_size({"width": 390 if view.phone else 1400, "height": 900})
    page.goto(address)
    faults = browser.math_faults(page)
    if view.open:
        browser.open_folds(page)
    pictures = _photograph(page, out, ("phone" if view.phone else "page") + "-dark" * view.dark)
    browser.open_folds(page)
    page.set_viewport_size({"width": 390, "height": 900})
    return pictures, faults + browser.sideways_faults(page)


def preview(path: Path, out: Path, view: View) -> list[str]:
    """Write screenshots of the notebook at `path` into `out`, and return the faults found."""
    notebook, settings, out = notebooks.read(path), Settings.read(), out.resolve()
    _clear(out)
    site, source = out / "_build/html", out / "_source"
    if view.slides:
        slides.write_deck(notebook, "index", site, settings.title)
        slides.copy_player(site)
        sphinx_site.copy_static(site)
    else:
        write(source / "index.md", pages.to_myst(notebook, "index", site))
        sphinx_site.render(source, {"format": "jb-book", "root": "index"}, settings, out)
    write(site / "_live/live.js", "")
    write(site / "_live/live.css", "")
    with serving(site) as address, browser.chromium() as chromium:
        page = chromium.new_page(color_scheme="dark" if view.dark else "light")
        errors = browser.watch(page, address)
        if view.slides:
            pictures, faults = _look_at_deck(page, address, out)
        else:
            pictures, faults = _look_at_page(page, address, out, view)
    print(*pictures, sep="\n")
    return notebooks.faults(notebook) + faults + errors
