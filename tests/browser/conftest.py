"""Fixtures for the tests that drive a browser. `make test` builds the book before it runs them."""

import pytest

from book import browser as tools
from book.project import BUILD
from book.serve import serving


@pytest.fixture(scope="session")
def site():
    """The folder of the built book."""
    folder = BUILD / "html"
    if not (folder / "index.html").exists():
        pytest.skip("the book is not built: run `make book`")
    return folder


@pytest.fixture(scope="session")
def book_url(site):
    """The book's address, ending in a slash. It is served under a sub-path, as on GitHub Pages."""
    with serving(site.parent) as address:
        yield f"{address}{site.name}/"


@pytest.fixture(scope="module")
def chromium():
    """A headless Chromium. It ends with the module: while it lives, no other event loop can run."""
    if tools.find_chromium() is None:
        pytest.skip("no Chromium: install one, or set the variable CHROMIUM to its path")
    with tools.chromium() as started:
        yield started


@pytest.fixture
def page(chromium):
    """A Playwright page of 1280 × 720 with an empty cache."""
    context = chromium.new_context(viewport={"width": 1280, "height": 720})
    context.set_default_timeout(tools.PATIENCE_MS)
    yield context.new_page()
    context.close()


@pytest.fixture
def faults(page, book_url):
    """A list that collects the page's console errors and its requests to other hosts."""
    return tools.watch(page, book_url)


@pytest.fixture(scope="module")
def _one_tab(chromium, book_url):
    tab = chromium.new_page()
    tools.hold_runtime(tab)
    yield tab, tools.watch(tab, book_url)
    tab.close()


@pytest.fixture
def tab(_one_tab):
    """A page with Python held back, and its `faults`, shared by the tests that tour the book.

    Opening a window costs more than most pages do.
    """
    page, faults = _one_tab
    faults.clear()
    page.set_viewport_size({"width": 1280, "height": 720})
    page.emulate_media(color_scheme="light")
    return page, faults
