"""The PDF. The whole book takes minutes to print, so a lesson and a page of links stand for it."""

import re

import pytest
from pypdf import PdfReader

from book import browser, notebooks, pdf, project

LESSON = "notebooks/2-families/06-butterworth-design"
PARTS = {LESSON: "The families", "following/ch8": "Look it up"}


@pytest.fixture(scope="module")
def printed(site, tmp_path_factory):
    if browser.find_chromium() is None:
        pytest.skip("no Chromium: install one, or set the variable CHROMIUM to its path")
    path = tmp_path_factory.mktemp("pdf") / "book.pdf"
    pdf.print_book(site, path, PARTS)
    return PdfReader(path)


@pytest.fixture(scope="module")
def lesson():
    return notebooks.read(project.notebook_paths()[LESSON])


def words(page):
    return re.sub(r"\s", "", page.extract_text())


def test_contents_give_the_page_on_which_each_chapter_starts(printed, lesson):
    for title in (notebooks.title(lesson), "ECEg 3142, chapter 8"):
        title = title.replace(" ", "")
        number = int(re.search(re.escape(title) + r"(\d+)", words(printed.pages[1]))[1])
        assert title in words(printed.pages[number - 1])[: len(title) + 8]


def test_bookmarks_follow_the_parts(printed):
    assert [e.title for e in printed.outline if not isinstance(e, list)] == [
        "Contents",
        *PARTS.values(),
    ]


def test_every_link_leads_somewhere(printed):
    links = [note.get_object() for page in printed.pages for note in page.get("/Annots", [])]
    inside = {link["/Dest"] for link in links if "/Dest" in link}
    assert any("ch8-ex1" in name for name in inside)
    assert inside <= set(printed.named_destinations)
    assert not [link for link in links if "/A" in link and link["/A"]["/URI"].startswith("file:")]


def test_formulas_are_typeset_and_every_figure_has_a_picture(printed, lesson):
    text = "".join(map(words, printed.pages))
    assert [raw for raw in ("$$", "\\(", "\\[", "serve.py") if raw in text] == []
    resources = [page["/Resources"] for page in printed.pages]
    fonts = [font.get_object() for r in resources for font in r["/Font"].values()]
    names = {font["/FontDescriptor"]["/FontName"] for font in fonts if "/FontDescriptor" in font}
    assert any("MathJax_Math" in name for name in names)
    things = [x.get_object() for r in resources for x in r.get("/XObject", {}).values()]
    outputs = [out for cell in lesson.cells for out in cell.get("outputs", [])]
    pictures = {out.data["image/png"] for out in outputs if "image/png" in out.get("data", {})}
    assert sum(thing["/Subtype"] == "/Image" for thing in things) >= len(pictures) > 0
