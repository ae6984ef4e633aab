"""The answer key, as a page and as a table."""

import re
from html import escape

from ...filter import Filter
from ...numerics.extremes import edge_gains
from ...pipeline import design
from ...spec import Spec
from ...typeset.transfer import factored_latex
from ..checking.recognise import doubling
from ..practice.orders import order_bound
from ..practice.problems import Exercise, Problem
from .pages import page, text
from .record import Deal
from .tables import csv_text


def key_html(deal: Deal, command: str) -> str:
    """Return every problem with its answers, and the `command` that deals them again."""
    body = (
        f"<header><h1>Answer key: {escape(deal.title)}</h1></header>\n"
        f"<p>To write the same sheets again: <code>{escape(command)}</code></p>\n"
        "<p>Each answer is one of several right ones, and <code>filtlib mark</code> accepts the "
        "others too. A design below meets the passband edge exactly, and gives the design margin "
        "to the attenuation. To see its working, type <code>import filtlib as fl</code>, the line "
        "under the answer, and <code>fl.explain(spec, family)</code>.</p>\n"
    )
    for sheet in deal.sheets:
        name = f": {text(sheet.name)}" if sheet.name else ""
        body += f"<section>\n<h2>Sheet {sheet.number}{name}</h2>\n<ol>\n"
        body += "".join(f"<li>{_answers_html(problem)}</li>\n" for problem in sheet.problems)
        body += "</ol>\n</section>\n"
    return page(f"Answer key: {deal.title}", "key", body)


def key_csv(deal: Deal) -> str:
    """Return a row for each problem."""
    titles = "Sheet, Name, Problem, Family, Order N, Answer, Specification, Topic, Parts"
    rows: list[list[object]] = [[*titles.split(", ")]]
    for sheet in deal.sheets:
        for number, problem in enumerate(sheet.problems, 1):
            cells: list[object] = ["", "", problem.parts[-1].answer, str(problem)]
            if asked := _design_asked(problem):
                filter = design(*asked)
                answer = f"H({'z' if filter.digital else 's'}) = {_formula_text(filter)}"
                cells = [problem.family, filter.prototype_order, answer, repr(problem.spec)]
            parts = " | ".join(f"{part.name}: {part.answer}" for part in problem.parts)
            rows.append([sheet.number, sheet.name, number, *cells, problem.topic, parts])
    return csv_text(rows)


def _design_asked(problem: Problem) -> tuple[Spec, str] | None:
    """Return the arguments of `design`, if what it returns is the problem's answer."""
    spec, family = problem.spec, problem.family
    return (spec, family) if spec and family and not isinstance(problem, Exercise) else None


def _answers_html(problem: Problem) -> str:
    asked = _design_asked(problem)
    parts = [part for part in problem.parts if not asked or part.name not in ("order", "H")]
    listed = "".join(f"<dt>{escape(p.label)}</dt><dd>{escape(p.answer)}</dd>" for p in parts)
    html = f'<p class="small">{escape(str(problem))}</p>\n<dl>{listed}</dl>\n'
    if not asked:
        return html
    filter, (spec, family) = design(*asked), asked
    whole = f", so the filter has order {filter.order}" * (doubling(spec) == 2)
    return html + (
        f"<p><b><i>N</i> = {filter.prototype_order}</b> (from {order_bound(spec, family):.3f})"
        f"{whole}. The attenuation at the stopband edge is "
        f"{-edge_gains(filter, spec)[1]:.2f} dB.</p>\n"
        f'<p class="answer"><i>H</i>(<i>{"z" if spec.digital else "s"}</i>) = '
        f"{_formula_html(filter)}</p>\n"
        f"<p><code>spec, family = fl.{escape(f'{spec!r}, {family!r}')}</code></p>"
    )


def _formula_text(filter: Filter) -> str:
    """Return the typeset formula as it would be typed."""
    lines = factored_latex(
        filter.sections, filter.factors.gain, "z" if filter.digital else "s", None
    )
    text = re.sub(r"\^\{(-?\d+)\}", r"^\1", " ".join(lines)).replace(r"\,", "")
    text = re.sub(r"(?<=\d) \\times 10\^(-?\d+)", r"e\1", text)
    text = re.sub(r"10\^(-?\d+)", r"1e\1", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text)
    return re.sub(r"\\times|\\cdot", "*", text)


def _formula_html(filter: Filter) -> str:
    text = re.sub(r"(?<=\d)e(-?\d+)", r"×10^\1 ", _formula_text(filter))
    text = re.sub("[sz]", r"<i>\g<0></i>", text)
    text = re.sub(r"\^(-?\d+)", r"<sup>\1</sup>", text).replace("-", "−").replace("*", "·")
    over = r'<span class="over"><span>\1</span><span>\2</span></span>'
    return re.sub(r"\(([^()]*)\)/\(([^()]*)\)", over, text)
