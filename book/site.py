"""Build the whole book: execute, stage, render, add decks, downloads and runtime, check, pack."""

import copy
import posixpath
import re
import shutil
import zipfile
from pathlib import Path

import nbformat

from book import (
    backmatter,
    execute,
    formulas,
    links,
    notebooks,
    pages,
    project,
    runtime,
    slides,
    sphinx_site,
)
from book.editions import in_edition
from book.notebooks import Notebook
from book.project import PDF, ROOT, ZIP, BuildError, Settings, root_from, write

LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])+)\]\((?![a-z]+:)([^)\s#]*)(#[^)\s]*)?\)")
OFFLINE_NOTE = """\
{title}

To read it with the figures live, run this in the present folder (on Windows: py serve.py):

    python3 serve.py

It needs Python 3.8 or later and no network. Without Python, open index.html: every page shows,
with still pictures. The decks are in slides/.
"""


def standalone(notebook: Notebook, page: str, settings: Settings) -> Notebook:
    """Return `notebook` for download: no relative links, and a word on what it needs."""

    def absolute(link: re.Match[str]) -> str:
        if not link[2].endswith((".ipynb", ".md", ".html")):
            return link[0]  # a formula or code that only looks like a link
        if not settings.address:
            return link[1]
        target = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[2]))
        return f"[{link[1]}]({settings.address}{posixpath.splitext(target)[0]}.html{link[3] or ''})"

    alone = copy.deepcopy(notebook)
    for cell in alone.cells:
        if cell.cell_type == "markdown":
            cell.source = LINK.sub(absolute, cell.source)
    install = (
        f'`pip install "filtlib[notebooks] @ git+{settings.repository}"`'
        if settings.repository
        else '`pip install ".[notebooks]"` in a copy of the filtlib project'
    )
    note = f"*From {settings.title}.* To run this notebook, first install filtlib: {install}."
    alone.cells.insert(1, nbformat.v4.new_markdown_cell(note))
    return alone


def _stage(books: dict[str, Notebook], settings: Settings, source: Path, site: Path) -> None:
    """Write each notebook's page into `source`, and its deck and download into `site`."""
    lessons = project.files(lessons_only=True)
    for page, notebook in books.items():
        row = {}
        if page in lessons:
            slides.write_deck(notebook, page, site, settings.title)
            row["Slides"] = root_from(page) + slides.deck_name(page)
        if page.startswith("notebooks/"):
            notebooks.save(standalone(notebook, page, settings), site / f"{page}.ipynb")
            row["Download the notebook"] = f"{posixpath.basename(page)}.ipynb"
        write(source / f"{page}.md", pages.to_myst(notebook, page, site, row))
    decks = {page: notebooks.title(books[page]) for page in lessons if page in books}
    slides.write_index(decks, site, settings.title)


def pack(site: Path, archive: Path) -> None:
    """Zip `site`, inside one folder that has the name of `archive`."""
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        for path in sorted(site.rglob("*")):
            if path.is_file():
                packed.write(path, Path(archive.stem) / path.relative_to(site))


def build(settings: Settings, folder: Path, *, stored: bool = False) -> list[str]:
    """Build the book into ``folder/html`` and ``folder/filtlib-book.zip``; return its faults.

    With `stored`, the outputs in the notebooks are used, and nothing is executed.
    """
    if (folder / "html").exists() and not (folder / "html/.nojekyll").exists():
        raise BuildError(f"{folder / 'html'} is not this book's. Move it, or choose another --out.")
    books = {page: notebooks.read(path) for page, path in project.notebook_paths().items()}
    if not stored:
        execute.run_changed(books, execute.library_hash())
    faults = [f"{page}: {fault}" for page in books for fault in notebooks.faults(books[page])]
    books = {page: in_edition(book, settings.edition) for page, book in books.items()}

    # Nothing of an earlier build is kept, for it may have been of the other edition.
    print(f"Building the {settings.edition} edition", flush=True)
    source, work, archive = folder / ".book-source", folder / ".book-sphinx", folder / ZIP
    for old in (source, work):
        shutil.rmtree(old, ignore_errors=True)
    (folder / PDF).unlink(missing_ok=True)
    site = work / "_build/html"
    _stage(books, settings, source, site)
    for file in project.files():
        if (ROOT / f"{file}.md").exists():
            text = (ROOT / f"{file}.md").read_text(encoding="utf-8")
            write(source / f"{project.page_name(file)}.md", text)
    backmatter.write(source, ROOT / "notebooks", solutions=settings.edition == "full")

    def staged(page: str) -> bool:
        return (source / f"{page}.md").exists()

    missing = [file for file in project.files() if not staged(project.page_name(file))]
    faults += [f"_toc.yml lists {file}, which does not exist" for file in missing]
    sphinx_site.render(source, project.staged_contents(staged), settings, work)
    slides.copy_player(site)
    faults += formulas.typeset(site)
    runtime.build(site / "_live")
    shutil.copy(ROOT / "book/serve.py", site)
    shutil.copy(ROOT / "LICENSE", site / "LICENSE.txt")
    write(site / "README.txt", OFFLINE_NOTE.format(title=settings.title))
    write(site / ".nojekyll", "")  # or GitHub Pages hides the folders that begin with _

    shutil.rmtree(folder / "html", ignore_errors=True)
    site = site.rename(folder / "html")
    for spent in (source, work):
        shutil.rmtree(spent)
    pack(site, archive)
    return faults + links.broken(site)
