"""The decks, on a projector of 1280 × 720."""

import pytest

from book import browser, formulas, notebooks, project, slides

DECKS = [slides.deck_name(lesson) for lesson in project.files(lessons_only=True)]
DECK = "slides/06-butterworth-design.html"

GO_TO = """selector => {
  const slide = document.querySelector(selector).closest('section');
  Reveal.slide(Reveal.getIndices(slide).h, 0, -1);
}"""


def start(page, address):
    page.goto("about:blank")  # or a deck that is already open would not start afresh
    assert page.goto(address).ok, f"{address} was not built"
    page.wait_for_selector(".reveal.ready")


def slide_number(page):
    return page.evaluate("Reveal.getIndices().h")


@pytest.mark.parametrize("deck", DECKS)
def test_nothing_is_cut_off_or_too_small(tab, book_url, deck):
    page, faults = tab
    start(page, book_url + deck)
    assert browser.slide_faults(page) + faults == []
    assert page.locator(".body filtlib-figure").count() > 0, "no slide has a live figure"
    assert any(notes.strip() for notes in page.locator(".notes").all_text_contents())
    captions = page.locator(".body > figure > figcaption").all_text_contents()
    assert len(captions) == len(set(captions)), "a figure was repeated to part its table"


def test_a_slide_that_overflows_is_reported(tab, book_url):
    page, _ = tab
    start(page, book_url + DECK)
    page.evaluate("document.querySelector('.body > *').style.cssText = 'min-height: 900px'")
    (fault,) = browser.slide_faults(page)
    assert fault.startswith("slide 2 ") and fault.endswith("is cut off")


def test_derivation_appears_line_by_line(tab, book_url):
    page, _ = tab
    start(page, book_url + DECK)
    page.evaluate(GO_TO, "mjx-mtr.fragment")
    number, waiting = slide_number(page), page.locator(".present .fragment:not(.visible)")
    line = page.locator(".present mjx-mtr.fragment").last
    assert not line.is_visible()
    for left in reversed(range(waiting.count())):
        page.keyboard.press("ArrowRight")
        assert (slide_number(page), waiting.count()) == (number, left)
    line.wait_for()


def test_speaker_sees_the_notes(page, book_url):
    browser.hold_runtime(page.context)
    start(page, book_url + DECK)
    page.evaluate(GO_TO, "section:not(.title) .notes p")
    words = page.locator(".present .notes p").first.text_content()
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.wait_for_function(
        "words => document.querySelector('.speaker-controls-notes')?.textContent.includes(words)",
        arg=words,
    )


def test_arrow_keys_move_a_slider_and_a_clicker_turns_the_slide(page, book_url, faults):
    start(page, book_url + DECK)
    page.evaluate(GO_TO, "filtlib-figure:not([data-demo=steps])")
    browser.wait_until_live(page)
    number, figure = slide_number(page), page.locator(".present filtlib-figure")
    slider = figure.locator("[type=range]:visible").first
    before, picture = float(slider.input_value()), figure.locator("svg").first.inner_html()
    slider.focus()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    page.wait_for_function(
        "old => document.querySelector('.present filtlib-figure svg').innerHTML != old", arg=picture
    )
    assert float(slider.input_value()) > before
    assert slide_number(page) == number
    page.keyboard.press("PageUp")
    assert slide_number(page) == number - 1
    page.keyboard.press("ArrowRight")
    assert slide_number(page) == number
    assert faults == []


def test_deck_opens_from_disk_with_still_pictures(tab, site):
    page, _ = tab
    start(page, (site / DECK).as_uri())
    assert browser.slide_faults(page) == []
    page.evaluate(GO_TO, "filtlib-figure img")
    assert page.locator(".present filtlib-figure img").is_visible()


def test_too_much_for_one_slide_goes_on_to_the_next(tab, tmp_path):
    page, _ = tab
    lines = r"\\".join(rf"a_{{{n}}} &= \frac{{1}}{{{n}}}" for n in range(1, 15))
    items = "\n".join(f"{n}. Point {n}" for n in range(1, 21))
    draft = (
        f'# Title\n\n+++ {{"slide": "Lines"}}\n\n$$\n\\begin{{aligned}}{lines}\\end{{aligned}} '
        f'\\tag{{3}}\n$$\n\n+++ {{"slide": "Points"}}\n\n{items}\n'
    )
    slides.write_deck(notebooks.from_draft(draft), "long", tmp_path, "Book")
    slides.copy_player(tmp_path)
    assert formulas.typeset(tmp_path) == []
    start(page, (tmp_path / slides.deck_name("long")).as_uri())
    assert browser.slide_faults(page) == []
    assert page.locator(".continued").count() >= 2
    assert page.locator("mjx-mtr").count() == 14
    assert page.locator("[data-number='3']").count() == 1
    assert page.locator(".body li").all_text_contents() == [f"Point {n}" for n in range(1, 21)]
