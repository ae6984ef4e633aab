"""The check: the finished sections, evaluated at every band edge."""

import math

from ...numerics.extremes import tolerance
from ...typeset.shown import Sentences
from .cascade import Stage, as_printed, coefficients
from .design import DesignDraft, Edge, SpecDraft

#: Why no frequency between the edges can be worse than they are.
INSIDE = {
    "chebyshev1": "the passband ripples are all equal and within the limit, and beyond the "
    "passband the attenuation only increases",
    "chebyshev2": "the passband has no ripple, and the stopband ripples are all equal and within "
    "the limit",
    "elliptic": "in each band the ripples are all equal and within the limit",
    "butterworth": "the magnitude has no ripple, so each band is worst at an edge",
}


def _on_a_notch(w: SpecDraft, edge: Edge) -> bool:
    """Say whether a stopband edge is a zero. In a very sharp filter it may merely be near one."""
    near = any(abs(z - 1j * edge.omega) < 1e-9 * edge.omega for z in w.analog.zeros)
    return near and bool(w.analog.gain_db(edge.omega) < -w.design.attenuation_db - 60)


def off_notches(w: SpecDraft) -> list[Edge]:
    """Return the edges at which the attenuation is finite."""
    return [edge for edge in w.edges if not _on_a_notch(w, edge)]


def decimals(w: SpecDraft) -> int:
    """Return the decimal places that show the ripple."""
    return min(max(3, 1 - math.floor(math.log10(min(w.spec.ripple_db, w.ripple_db)))), 8)


def verify(w: SpecDraft, stages: list[Stage], gain: list[str]) -> None:
    """Find the attenuation at each edge, and compare it with what was asked."""
    w.step("The check")
    w.say("A mistake in any step would show in the finished filter, so we test it at each edge.")
    edges, places = off_notches(w), decimals(w)
    attenuations(w, stages, edges, places)
    compare(w, edges, places)
    named = dict(w.quantities)

    def verdict() -> list[Sentences]:
        typed = {name: q.typed for name, q in named.items()}
        printed = as_printed(w, coefficients(stages), gain, typed)
        return [Sentences(_verdict(w, w.margin_db(printed)))]

    w.later(verdict)
    w.result()


def attenuations(w: DesignDraft, stages: list[Stage], edges: list[Edge], places: int) -> None:
    """Add up the sections' attenuations at each frequency, as ``Lp`` for the tag ``p``."""
    digital, loss = stages[0].digital, w.symbol("loss")
    head = "theta" if digital else "omega"
    point = r"z = e^{j<theta>}" if digital else r"s = j<omega>"
    w.say(
        f"""Put ${point}$ in the transfer function. For each section,
        find the squared magnitude $D$ of the denominator"""
        + (", that of the numerator $M$," if any(s.top != (1,) for s in stages) else "")
        + " and then the attenuation $<loss>$ in decibels."
    )
    for edge in edges:
        at = f"({w.symbol(f'{head}_{edge.tag}')})"
        w.symbols |= {f"{letter}{edge.tag}_i": f"{letter}_{{#}}{at}" for letter in "DM"}
        w.symbols |= {f"L{edge.tag}_i": f"{loss}_{{#}}{at}", f"L{edge.tag}": loss + at}
        w.places |= {f"L{edge.tag}_i": places, f"L{edge.tag}": places}
        gain_db = (
            w.analog.gain_db(edge.omega) + w.peak_db if w.sampled else w.filter.gain_db(edge.given)
        )
        w.known[f"L{edge.tag}"] = -float(gain_db)
    kinds: dict[tuple[object, ...], int] = {}
    for i, stage in enumerate(stages, 1):
        if kinds.setdefault((stage.top, stage.bottom), i) == i:
            w.each({i: _loss(w, stage, head, edges[0], in_parts=True)})
    rows = {
        i: {name: right for edge in edges for name, right in _loss(w, stage, head, edge).items()}
        for i, stage in enumerate(stages, 1)
    }
    w.say(f"Do the same at each frequency{', for each section' * (len(stages) > 1)}.")
    w.tabulate(rows)
    level = [name for name in ("H_mid", "H_peak") if name in w]
    if level:
        w.places["L_level"], w.symbols["L_level"] = places, loss + r"_{\mathrm{mid}}"
        w.say(
            "This form peaks above 0 dB, so measure each attenuation from the peak. That adds"
            if w.lift_db
            else "The gain in the middle of the passband is not 1, which adds an attenuation of"
        )
        w.work(f"L_level = {20 if w.lift_db else -20}*log10({'*'.join(level)}) # dB")
        level = ["L_level"]
    if len(stages) > 1:
        w.say("In a cascade, the attenuations in decibels add.")
    for edge in edges:
        terms = level + [f"L{edge.tag}_{i}" for i in rows]
        if len(terms) == 1:
            w.rename(**{f"L{edge.tag}": terms[0]})
            continue
        short = rf"\sum_{{i=1}}^{{{len(stages)}}} {w.symbol(f'L{edge.tag}_i')}"
        short = " + ".join([*map(w.symbol, level), short])
        w.work(f"L{edge.tag} = {' + '.join(terms)} # dB", formula=short if len(rows) > 1 else None)


def _loss(
    w: DesignDraft, stage: Stage, head: str, edge: Edge, in_parts: bool = False
) -> dict[str, str]:
    """Return the formula for a section's attenuation at an edge: in one line, or in several."""
    top, bottom = stage.sizes(f"{head}_{edge.tag}")
    row = {}
    if in_parts:
        row[f"D{edge.tag}_i"], bottom = bottom, f"D{edge.tag}_i"
        if top != "1":
            row[f"M{edge.tag}_i"], top = top, f"M{edge.tag}_i"
    below = "*".join(["g_i**2"] * ("g_1" in w) + [top] * (top != "1"))
    return row | {f"L{edge.tag}_i": f"10*log10(({bottom})/({below}))"}


def compare(w: SpecDraft, edges: list[Edge], places: int) -> None:
    """Add the table that sets each edge's attenuation beside its limit."""
    rows = []
    for edge in sorted(w.edges, key=lambda edge: edge.given):
        limit = w.spec.ripple_db if edge.passes else w.spec.attenuation_db
        found = w.known[f"L{edge.tag}"] if edge in edges else math.inf
        margin = limit - found if edge.passes else found - limit
        if abs(margin) < 1e-6 * limit:
            verdict = "met exactly"
        elif margin > 0:
            verdict = f"margin of {margin:.{places}f} dB" if edge in edges else "on a notch"
        else:
            verdict = f"{'misses' if w.passes(margin) else '**fails**'} by {-margin:.{places}f} dB"
        shown = f"$<=L{edge.tag}>$" if edge in edges else r"$\infty$"
        asked = r"$\le <=R_p_given>$" if edge.passes else r"$\ge <=R_s_given>$"
        rows.append((f"$<{w.given_name(edge.tag)}>$", shown, asked, verdict))
    w.say("Compare these with the specification.")
    w.table(("Edge", "Attenuation (dB)", "Asked", "Verdict"), *rows)


def _verdict(w: SpecDraft, margin_db: float) -> str:
    """Judge the transfer function as it is printed, just as `check` would."""
    if not w.passes(margin_db):
        reason = "Its coefficients need more digits than a computer keeps. Use a lower order."
        reason = w.needed if w.short else reason
        return f"**The filter does not meet the specification.** {reason}"
    if w.short:
        return (
            f"**The filter meets the specification.** It misses a limit, but by less than the "
            f"{tolerance(w.spec):g} dB allowed for rounding. {w.needed}"
        )
    why = f" It is enough to check the edges, because {INSIDE[w.family]}." if w.classical else ""
    return f"**The filter meets the specification.**{why}"
