"""Every page of the built book, as a reader meets it: on a phone, from disk, and by searching."""

import pytest

from book import browser, notebooks, project
from tests.access_cases import axe
from tests.still_cases import check_still_figures

PAGES = [project.page_name(file) for file in project.files()]
LESSONS = project.files(lessons_only=True)
LESSON = "notebooks/2-families/06-butterworth-design"

UNDESCRIBED = """() => [
  ...document.querySelectorAll('article figure.plot:not(:has(figcaption))'),
  ...[...document.querySelectorAll('article img')].filter(i => !i.alt.trim() || !i.naturalWidth),
].map(e => e.outerHTML.slice(0, 150))"""
# The colours of code and the strokes of a plot are much of a page, and no rule here needs them.
# Nor do they need the names that a table's cells were given on the phone, and now hide.
PLAINER = """() => {
  for (const name of document.querySelectorAll('table:not(.stacked) .column-name')) name.remove();
  for (const code of document.querySelectorAll('.highlight pre')) code.textContent += '';
  for (const drawing of document.querySelectorAll('[role=img] > svg')) drawing.replaceChildren();
}"""


def visit(page, address):
    reply = page.goto(address)
    assert reply.ok, f"{address} was not built"
    browser.settle(page)


@pytest.mark.parametrize("name", PAGES)
def test_page_is_sound_on_a_phone_and_a_laptop(tab, book_url, name):
    page, faults = tab
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{book_url}{name}.html")
    browser.open_folds(page)
    check_still_figures(page, name)
    found = browser.width_faults(page) + page.evaluate(UNDESCRIBED)
    page.evaluate(PLAINER)
    found += axe(page, "article.bd-article", rules={"color-contrast": {"enabled": False}})
    assert found + faults == []
    assert "$$" not in "".join(page.locator("article p").all_text_contents())
    if name in LESSONS:
        assert page.get_by_role("link", name="Slides", exact=True).first.is_visible()


def test_first_screen_has_a_filter_to_move_and_three_ways_in(page, book_url, faults):
    page.goto(book_url)
    browser.wait_until_live(page)
    ways = ["Follow my text", "Learn from the start", "Design a filter"]
    parts = [page.locator("article").get_by_role("link", name=way) for way in ways]
    slider, plot = (page.locator(f"filtlib-figure {x}").first for x in ("[type=range]", "svg"))
    for part in [*parts, page.get_by_text("For students"), slider, plot]:
        box = part.bounding_box()
        assert box["y"] >= 0 and box["y"] + box["height"] <= 720
    slider.press("End")
    # 1 dB at 1 kHz and 40 dB at 2.8 kHz: N ≥ log(99.995 / 0.50885) / log(2.8) = 5.13.
    page.wait_for_function(r"/Order\W*6(?!\d)/.test(document.querySelector('figure').innerText)")
    assert faults == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_first_visit_has_its_colours_before_the_theme_script_comes(page, book_url, scheme):
    page.emulate_media(color_scheme=scheme)
    page.route("**/pydata-sphinx-theme.js*", lambda route: route.abort())
    page.goto(f"{book_url}install.html")
    assert page.locator("html").get_attribute("data-theme") == scheme


@pytest.mark.parametrize("served", [True, False], ids=["served", "from disk"])
def test_search_finds_a_lesson(tab, site, book_url, served):
    page, _ = tab
    visit(page, f"{book_url if served else site.as_uri() + '/'}index.html")
    page.locator(".search-button-field:visible").first.click()
    page.keyboard.type("butterworth design")
    page.keyboard.press("Enter")
    page.wait_for_url("**/search.html*")
    page.locator(f"#search-results a[href^='{LESSON}.html']").first.click()
    title = notebooks.title(notebooks.read(project.notebook_paths()[LESSON]))
    assert title in page.locator("article h1").inner_text()


def test_from_disk_a_lesson_has_formulas_stills_and_the_way_to_go_live(page, site):
    page.goto((site / f"{LESSON}.html").as_uri())
    browser.settle(page)
    fonts = page.evaluate(
        "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
    )
    assert {"MJXTEX-I", "Book Sans"} <= {name.strip('"') for name in fonts}
    figure = page.locator("filtlib-figure:visible:has(img)").first
    assert figure.locator("img").is_visible()
    assert figure.locator("img").evaluate("image => image.naturalWidth") > 0
    figure.get_by_text("python3 serve.py").wait_for()


def test_no_formula_in_a_table_is_clipped(tab, book_url):
    page, _ = tab
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{book_url}notation.html")
    hidden = page.locator("article table .math").evaluate_all(
        "all => all.map(formula => formula.scrollWidth - formula.clientWidth)"
    )
    assert max(hidden) <= 1


def test_link_to_an_example_lands_on_it(tab, book_url):
    page, _ = tab
    visit(page, f"{book_url}following/ch7.html")
    page.locator("article").get_by_role("link", name="Example 7.6", exact=True).click()
    page.wait_for_url(f"**/{LESSON}.html#*")
    page.wait_for_function(
        "Math.abs(document.querySelector(':target')?.getBoundingClientRect().top - 100) <= 100"
    )


def test_contents_and_search_open_on_a_phone(tab, book_url):
    page, faults = tab
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{book_url}index.html")
    page.locator(".primary-toggle:visible").click()
    page.get_by_role("link", name="Notation").first.click()
    page.wait_for_url("**/notation.html")
    page.locator(".bd-header-article .search-button__button").click()
    page.keyboard.type("ripple")
    page.keyboard.press("Enter")
    page.locator("#search-results li a").first.wait_for()
    assert browser.sideways_faults(page) + faults == []


def test_install_page_hands_out_the_whole_book(page, site, book_url):
    page.goto(f"{book_url}install.html")
    with page.expect_download() as download:
        page.locator("#without-a-network").get_by_role("link", name="to use offline").click()
    assert download.value.path().read_bytes() == (site.parent / project.ZIP).read_bytes()
