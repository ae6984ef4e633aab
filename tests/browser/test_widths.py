"""Formulas, tables and controls fit their column, and the check for that sees when they do not."""

import shutil

import pytest

from book import browser, formulas, npm, outputs
from book.project import ROOT, write

FACTORS = "".join(rf"(s^2 + {n}.2345\,s + 5054{n})" for n in range(1, 7))
FENCED = FACTORS.replace("(", r"\left(").replace(")", r"\right)")
TERMS = " + ".join(rf"1.234{n} \times 10^{{{n}}}\,s^{n}" for n in range(1, 9))
WIDE = {
    "factors": rf"$$H(s) = \frac{{50547}}{{{FACTORS}}}$$",
    "left and right": rf"$$H(s) = {FENCED}$$",
    "terms in a bracket": rf"$$A = 10 \log\left({TERMS}\right)$$",
    "numbered": rf"$$H(s) = {TERMS} \tag{{7}}$$",
    "derivation": rf"$$\begin{{aligned}} a &= {TERMS} \\ {FACTORS} &= 1 \end{{aligned}}$$",
    "in a sentence": f"It is ${TERMS}$, as before.",
    "list": "$$" + r",\quad ".join(f"p_{n} = 0.1234{n}" for n in range(9)) + "$$",
}
TABLE = "|Part" * 24 + "|\n" + "|-" * 24 + "|\n" + "|82\N{NO-BREAK SPACE}nF" * 24 + "|\n"
PAGE = """<!DOCTYPE html><html data-theme="light"><meta charset="utf-8">
<link rel="stylesheet" href="_static/mathjax/formulas.css">
<link rel="stylesheet" href="_static/book.css"><link rel="stylesheet" href="_static/widths.css">
{script}<article class="bd-article">{body}</article>"""
GLYPHS = "all => all.map(glyph => glyph.className + glyph.getAttribute('n')).sort()"


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    """A folder with a page for each sample, and the same page without the fitting script."""
    folder = tmp_path_factory.mktemp("widths")
    bodies = {name: outputs.markdown().render(text) for name, text in WIDE.items()}
    bodies["table"] = f'<div style="overflow: auto">{outputs.markdown().render(TABLE)}</div>'
    cells = "|a|b|c|\n|-|-|-|\n" + "|$1.2345678901234567$" * 3 + "|"
    bodies["numbers"] = f'<div style="overflow: auto">{outputs.markdown().render(cells)}</div>'
    bodies["columns"] = f'<pre style="overflow: auto">{"50547  " * 40}</pre>'
    bodies["menu"] = (
        '<div class="fl-control" style="display: flex; flex-wrap: wrap">'
        '<select style="width: 70px"><option>Chebyshev II</option></select></div>'
    )
    for name, body in bodies.items():
        script = '<script src="_static/widths.js"></script>'
        write(folder / f"{name}.html", PAGE.format(script=script, body=body))
        write(folder / f"plain {name}.html", PAGE.format(script="", body=body))
    assert formulas.typeset(folder) == []
    npm.copy_fonts(folder / "_static")
    shutil.copy(ROOT / "book/static/book.css", folder / "_static")
    return folder


def on_a_phone(tab, address):
    page, _ = tab
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(address)
    browser.settle(page)
    return page


@pytest.mark.parametrize("name", [*WIDE, "table", "columns", "menu"])
def test_what_is_reported_as_cut_off_is_mended_and_loses_nothing(tab, samples, name):
    page = on_a_phone(tab, (samples / f"plain {name}.html").as_uri())
    assert browser.sideways_faults(page) != []
    glyphs = page.locator("mjx-c").evaluate_all(GLYPHS)
    page = on_a_phone(tab, (samples / f"{name}.html").as_uri())
    assert page.locator("mjx-math[style*=font-size]").count() == 0, "it shrank, and did not wrap"
    assert page.locator("mjx-c").evaluate_all(GLYPHS) == glyphs
    assert browser.width_faults(page) == []


def tops(page, selector):
    return page.locator(selector).evaluate_all("all => all.map(e => e.getBoundingClientRect().top)")


def test_a_line_breaks_between_factors_and_not_inside_one(tab, samples):
    page = on_a_phone(tab, (samples / "factors.html").as_uri())
    opening, closing = tops(page, "mjx-den .mjx-c28"), tops(page, "mjx-den .mjx-c29")
    assert len(opening) == 6 and opening[-1] > opening[0] + 20
    assert closing == pytest.approx(opening, abs=1)


def test_a_number_keeps_its_power_of_ten(tab, samples):
    page = on_a_phone(tab, (samples / "terms in a bracket.html").as_uri())
    digits, powers = tops(page, "[n^='1.234']"), tops(page, "mjx-msup [n='10']")
    assert len(digits) == 8 and digits[-1] > digits[0] + 20
    assert powers == pytest.approx(digits, abs=1)


def test_a_table_is_fitted_afresh_after_a_narrower_window(tab, samples):
    page = on_a_phone(tab, (samples / "numbers.html").as_uri())
    assert page.locator("table.stacked").count() == 1
    for width in (100, 390):
        page.set_viewport_size({"width": width, "height": 800})
        browser.settle(page)
    assert browser.sideways_faults(page) == []


def test_a_restacked_table_names_each_value(tab, samples):
    page = on_a_phone(tab, (samples / "table.html").as_uri())
    assert page.locator("td").last.inner_text().split() == ["Part", "82", "nF"]


def test_curve_stays_in_sight_while_the_controls_of_a_design_are_used(tab, book_url):
    page = on_a_phone(tab, f"{book_url}notebooks/3-bands/13-bandpass.html")
    browser.open_folds(page)
    figure = page.locator("filtlib-figure:has(.fl-control:nth-child(9)):has(.fl-plot)").first
    controls = figure.locator(".fl-controls:not(.fl-below) > .fl-control:visible").all()
    assert len(controls) >= 6
    for control in controls:
        control.evaluate(
            "e => scrollBy({top: e.getBoundingClientRect().top - 200, behavior: 'instant'})"
        )
        box, plot = control.bounding_box(), figure.locator(".fl-plot").first.bounding_box()
        assert box["y"] + box["height"] <= plot["y"] <= 800 - plot["height"]


def test_a_solution_written_in_the_browser_fits(page, book_url, faults):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{book_url}notebooks/6-workshop/designer.html")
    browser.wait_until_live(page)
    page.locator("[data-name=band] select").select_option(label="bandpass")
    page.wait_for_selector("filtlib-figure:not([aria-busy])")
    page.get_by_text("The same in a notebook").first.click()
    page.wait_for_function("!document.querySelector('.fl-text[aria-busy]')")
    assert browser.sideways_faults(page) == []
    assert page.locator(".fl-fold mjx-container.wrapped").count() > 0
    assert browser.width_faults(page) + faults == []


def test_parts_list_can_be_read_on_its_slide(page, book_url, faults):
    page.goto(f"{book_url}slides/24-circuits.html")
    page.wait_for_selector(".reveal.ready")
    page.locator("filtlib-figure[data-demo$=tolerance]").first.evaluate(
        "figure => Reveal.slide(Reveal.getIndices(figure.closest('section')).h, 0, 99)"
    )
    page.locator(".present summary", has_text="The parts").click()
    table = page.locator(".present .fl-fold table")
    table.wait_for()
    browser.settle(page)
    seen, box = page.locator(".present .fl-blocks:has(table)").bounding_box(), table.bounding_box()
    assert seen["y"] <= box["y"] and box["y"] + box["height"] <= seen["y"] + seen["height"] <= 720
    assert table.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 18
    assert faults == []
