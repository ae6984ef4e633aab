"""The check: the finished sections, evaluated at every band edge."""

import math

from .cascade import Stage
from .document import Table
from .edges import given_name
from .working import Edge, Working


def _on_a_notch(w: Working, edge: Edge) -> bool:
    return any(abs(z - 1j * edge.omega) < 1e-9 * edge.omega for z in w.design.analog.zeros)


def check(w: Working, stages: list[Stage]) -> None:
    """Add up the sections' losses at each edge, and hold them against what was asked."""
    w.step("The check")
    digital = w.spec.digital
    head = "theta" if digital else "omega"
    edges = [edge for edge in w.edges if not _on_a_notch(w, edge)]
    least = min(w.spec.ripple_db, w.design.ripple_db)
    places = min(max(3, 1 - math.floor(math.log10(least))), 8)
    point = r"z = e^{j<theta>}" if digital else r"s = j<omega>"
    w.say(
        f"""A slip anywhere above would show in the finished filter, so put ${point}$ in it. For
        each section, find the squared size $D$ of the denominator"""
        + (", that of the numerator $M$," if any(s.top != (1,) for s in stages) else "")
        + " and then the loss $L$ in decibels."
    )
    for edge in edges:
        at = f"({w.symbol(f'{head}_{edge.tag}')})"
        w.symbols |= {f"{letter}{edge.tag}_i": f"{letter}_{{#}}{at}" for letter in "DML"}
        w.symbols[f"L{edge.tag}"] = f"L{at}"
        w.places |= {f"L{edge.tag}_i": places, f"L{edge.tag}": places}
        w.known[f"L{edge.tag}"] = -float(w.design.filter.gain_db(edge.given))
    kinds: dict[tuple[object, ...], int] = {}
    for i, stage in enumerate(stages, 1):
        if kinds.setdefault((stage.top, stage.bottom), i) == i:
            w.each({i: _loss(w, stage, head, edges[0], in_parts=True)})
    rows = {
        i: {name: right for edge in edges for name, right in _loss(w, stage, head, edge).items()}
        for i, stage in enumerate(stages, 1)
    }
    w.say(f"Do the same at each edge{', for each section' * (len(stages) > 1)}.")
    w.tabulate(rows)
    level = []
    if w.starts_low:
        w.places["L_level"], w.symbols["L_level"] = places, r"L_{\mathrm{mid}}"
        w.say("The factor $<dc>$ adds a loss of its own. Losses in decibels add along the chain.")
        w.work("L_level = -20*log10(dc) # dB")
        level = ["L_level"]
    elif len(stages) > 1:
        w.say("Losses in decibels add along the chain.")
    for edge in edges:
        terms = level + [f"L{edge.tag}_{i}" for i in rows]
        if len(terms) == 1:
            w.rename(**{f"L{edge.tag}": terms[0]})
            continue
        short = rf"\sum_{{i=1}}^{{{len(stages)}}} {w.symbol(f'L{edge.tag}_i')}"
        short = " + ".join([*map(w.symbol, level), short])
        w.work(f"L{edge.tag} = {' + '.join(terms)} # dB", formula=short if len(rows) > 1 else None)
    _verdict(w, edges, places)


def _loss(
    w: Working, stage: Stage, head: str, edge: Edge, in_parts: bool = False
) -> dict[str, str]:
    """Return the formula for a section's loss at an edge: in one line, or in several."""
    top, bottom = stage.sizes(f"{head}_{edge.tag}")
    row = {}
    if in_parts:
        row[f"D{edge.tag}_i"], bottom = bottom, f"D{edge.tag}_i"
        if top != "1":
            row[f"M{edge.tag}_i"], top = top, f"M{edge.tag}_i"
    below = "*".join(["g_i**2"] * ("g_1" in w) + [top] * (top != "1"))
    return row | {f"L{edge.tag}_i": f"10*log10(({bottom})/({below}))"}


def _verdict(w: Working, edges: list[Edge], places: int) -> None:
    cells, failed = [], False
    for edge in sorted(w.edges, key=lambda edge: edge.given):
        limit = w.spec.ripple_db if edge.passes else w.spec.attenuation_db
        loss = w.known[f"L{edge.tag}"] if edge in edges else math.inf
        margin = limit - loss if edge.passes else loss - limit
        if abs(margin) < 1e-6 * limit:
            verdict = "met exactly"
        elif margin > 0:
            verdict = f"{margin:.{places}f} dB to spare" if edge in edges else "on a notch"
        else:
            verdict, failed = f"**fails** by {-margin:.{places}f} dB", True
        found = f"$<=L{edge.tag}>$" if edge in edges else r"$\infty$"
        asked = r"$\le <=R_p>$" if edge.passes else r"$\ge <=R_s>$"
        cells.append(
            [w.filled(c) for c in (f"$<{given_name(w, edge.tag)}>$", found, asked, verdict)]
        )
    header = ("Edge", "Loss (dB)", "Asked", "Verdict")
    w.say("Hold these against the specification.")
    w.later(lambda: [Table((header, *(tuple(cell() for cell in row) for row in cells)))])
    if failed:
        needed = math.ceil(w.design.exact_order * (1 - 1e-10))
        w.say(
            f"**The filter does not meet the specification.** The prototype needs order {needed}."
        )
        return
    inside = {
        "butterworth": "the gain of a Butterworth filter has no ripple, so each band is worst at "
        "an edge",
        "chebyshev1": "the passband's ripples are all equal and within the limit, and beyond them "
        "the loss only grows",
        "chebyshev2": "the passband has no ripple, and the stopband's ripples are all equal and "
        "within the limit",
        "elliptic": "in each band the ripples are all equal and within the limit",
    }[w.family]
    w.say(
        f"""**The filter meets the specification.** It is enough to check the edges, because
        {inside}."""
    )
