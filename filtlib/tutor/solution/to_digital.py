"""From the analog filter to a digital one, by substitution or by impulse invariance."""

from collections.abc import Sequence

from ...typeset.digits import Quantity
from ...typeset.numbers import number
from ..checking.measure import tolerance, worst
from ..working import sampling, substituting, writing
from ..working.algebra import Fraction, Half, hold, named_in, quotient
from . import cascade, verification
from .cascade import Stage
from .design import DesignDraft, SpecDraft

MOST_SUBSTITUTED = 4  # past this order, the roots are mapped instead
ANALOG = {f"{x}{k}_i": rf"\tilde{{{x}}}_{{{k},#}}" for x, k in ("a0", "a1", "b0")}
#: The numerator that a section without a notch has after the bilinear transformation.
NUMERATORS: dict[tuple[int, Half], tuple[int | str, ...]] = {
    (1, (1,)): (1, 1),
    (1, (1, 0)): (1, -1),
    (2, (1,)): (1, 2, 1),
    (2, (1, 0)): (1, 0, -1),
    (2, (1, 0, 0)): (1, -2, 1),
}


def _analog_sections(w: DesignDraft) -> list[Stage]:
    """Write the analog filter as sections, each with a gain of 1 in the middle of the passband."""
    w.symbols |= ANALOG | {"g_i": r"\tilde{g}_{#}"}
    stages = cascade.sections(w, w.analog)
    if w.band != "highpass":
        w.say(f"The middle of the passband is {cascade.middle(w, False)}.")
        cascade.section_gains(w, stages)
    return stages


def _forget_analog(w: DesignDraft) -> None:
    """Free the names and the symbols for the digital coefficients."""
    for name in (*ANALOG, "g_i", "A"):
        w.symbols.pop(name, None)
    w.known.clear()


def substitute(w: DesignDraft) -> list[Stage]:
    """Apply the bilinear transformation to each analog section."""
    w.step("The bilinear transformation")
    w.say("First write the analog filter in sections, so that each substitution is short.")
    analog, parts = _analog_sections(w), []
    for i, (top, bottom) in enumerate(cascade.coefficients(analog), 1):
        lead: int | str = f"g_{i}" if f"g_{i}" in w else 1
        if f"b0_{i}" in top and w.band == "bandpass":
            w.symbols[f"notch_{i}"], top[2] = rf"\tilde{{e}}_{{{i}}}", f"notch_{i}"
            w.work(f"notch_{i} = g_{i}*b0_{i}")
        elif f"b0_{i}" in top and w.band != "highpass":
            top[2] = f"a0_{i}"  # the section's gain is 1 at zero frequency
        top[0] = lead
        w.rename(**{f"old{c}": c for c in top + bottom if isinstance(c, str)})
        top, bottom = ([f"old{c}" if isinstance(c, str) else c for c in p] for p in (top, bottom))
        parts.append((top, bottom))
    _forget_analog(w)
    for old, new in (("B", r"\beta"), ("A", r"\alpha")):  # the prototype has used B and A
        w.symbols |= {old: new} | {f"{old}{k}_i": f"{new}_{{{k},#}}" for k in range(3)}
    w.say("To make the filter digital, substitute")
    w.substitute("s = c*((1 - z**-1)/(1 + z**-1))")
    dropped = []
    for i, part in enumerate(parts, 1):
        w.say(f"Section {i} is" if parts[1:] else "The analog section is")
        w.substitute(f"H_{i}(s) = {quotient([part], 's')}")
        halves = substituting.substituted(w, part, substituting.BILINEAR, i)
        for letter, half in zip("ba", halves, strict=True):  # name any term that dropped out
            dropped += [f"{letter}{k}_{i}" for k, c in enumerate(half) if not c]
    return _factor_out(w, analog, dropped)


def _factor_out(w: DesignDraft, analog: list[Stage], dropped: list[str]) -> list[Stage]:
    w.step("The sections")
    w.say(
        """Take the first coefficient out of each numerator, as the factor $<g_i>$. What is left
        shows the zeros, which all lie on the unit circle."""
    )
    for name in dropped:
        w.give(name, 0)
    w.symbols["b1_i"], stages = "b_{1,#}'", []
    for i, (section, top, _) in enumerate(analog, 1):
        w.work(f"g_{i} = b0_{i}" + f"\n b1_{i} = b1_{i}/b0_{i}" * ("b0_i" in top))
        below = (1, "a1_i", "a2_i")[: section.order + 1]
        stages.append(Stage(section, NUMERATORS.get((section.order, top), (1, "b1_i", 1)), below))
    gains = [f"g_{i}" for i in range(1, len(stages) + 1)]
    w.result(*gains, *named_in(cascade.coefficients(stages)))
    return stages


def sample(w: SpecDraft) -> None:
    """Add every step of impulse invariance, from the analog roots to the difference equation."""
    w.step("The analog transfer function")
    stages = _analog_sections(w)
    gains = [f"g_{i}" for i in range(1, len(stages) + 1)]
    level = cascade.passband_level(w, cascade.middle(w, False))
    w.say("The gain constant is the product of these factors.")
    w.work("gain = " + "*".join(level + gains))
    w.say("The analog filter, which we write as $<H>(s)$ from here on, is")
    writing.show(w, "H_a(s)", cascade.coefficients(stages), gain=["gain"])
    w.result()

    w.step("The analog filter at the edges")
    w.say("Find the attenuations before sampling, so that we can see what aliasing changes.")
    edges = verification.off_notches(w)
    verification.attenuations(w, stages, edges, verification.decimals(w))
    w.result(*(f"L{edge.tag}" for edge in edges))
    w.rename(**{f"analog_{edge.tag}": f"L{edge.tag}" for edge in edges})

    _forget_analog(w)
    if at_origin := int((w.analog.zeros == 0).sum()):
        w.quantities["origin"] = Quantity("0", 0.0)
    terms = sampling.sampled(w, "gain", w.zeros + ["origin"] * at_origin, w.poles)
    writing.faithful(w, terms, w.filter, parallel=True)

    w.step("The answer", answer=True)
    whole = w.filter.order <= cascade.LONGEST and writing.can_multiply_out(w.filter)
    fractions = [sampling.added(w, terms)] if whole else _factorised(w)
    writing.answer(w, fractions, w.filter)
    cascade.agree(w, fractions)
    _aliasing(w, terms)
    writing.difference_equation(w, fractions)


def _factorised(w: SpecDraft) -> list[Fraction]:
    """Give the sections of a filter that is better not multiplied out."""
    w.say(
        """As one fraction, this filter would be long and sensitive to rounding. Added and
        factorised by computer, the terms give a cascade of sections."""
    )

    def half(letter: str, values: Sequence[float], i: int) -> Half:
        return hold(w, {f"{letter}{k}_{i}": float(c) for k, c in enumerate(values)})

    return [(half("u", s.b, i), half("v", s.a, i)) for i, s in enumerate(w.filter.sections, 1)]


def _aliasing(w: SpecDraft, terms: list[Fraction]) -> None:
    """Compare the digital filter with the analog one, and then with the specification."""
    w.step("The check, and the effect of aliasing", answer=True)
    w.say(
        r"""Sampling adds copies of the analog response, shifted by every multiple of the sampling
        rate. This is *aliasing*, and it changes the gain at every frequency. So put
        $z = e^{j<theta>}$ in the parallel form, at each edge."""
    )
    places, rows = verification.decimals(w), []
    for tag, given, _ in w.edges:
        at = f"({w.symbol(f'theta_{tag}')})"
        w.symbols |= {f"X{tag}": f"{w.symbol('H')}_{{{tag}}}", f"L{tag}": w.symbol("loss") + at}
        w.places[f"L{tag}"], w.known[f"L{tag}"] = places, -float(w.filter.gain_db(given))
        total = quotient(terms, f"z_{tag}", " + ")
        w.work(f"z_{tag} = exp(j*theta_{tag}) \n X{tag} = {total}")
        w.work(f"L{tag} = -20*log10(abs(X{tag})) # dB")
        before = f"$<=analog_{tag}>$" if f"analog_{tag}" in w else r"$\infty$"
        rows.append((f"$<{w.given_name(tag)}>$", before, f"$<=L{tag}>$"))
    w.say("These are the attenuations before and after sampling.")
    w.table(("Edge", "Analog (dB)", "Digital (dB)"), *rows)
    verification.compare(w, w.edges, places)
    w.say(
        """Aliasing makes the ripples unequal, so the worst case may lie between the edges. A
        search by computer finds these extremes of the gain."""
    )
    spec, extremes = w.spec, worst(w.filter, w.spec)
    limits = (r"\ge", -spec.ripple_db), (r"\le", spec.peak_db), (r"\le", -spec.attenuation_db)
    kinds = "Lowest in the passband", "Highest in the passband", "Highest in the stopband"
    w.table(
        ("Worst case", f"At ({w.axis.unit})", "Gain (dB)", "Asked"),
        *(
            (
                kind,
                f"${number(at)}$",
                f"${round(db, places) + 0.0:.{places}f}$",
                f"${sign} {number(limit)}$",
            )
            for kind, (db, at), (sign, limit) in zip(kinds, extremes, limits, strict=True)
        ),
    )
    miss = -w.margin_db(w.filter)
    if w.passes(-miss):
        small = f" It misses a limit by less than the {tolerance(spec):g} dB allowed for rounding."
        w.say("**The filter meets the specification.**" + small * (miss >= 10**-places / 2))
    else:
        remedy = """Aliasing is the cause. Design for tighter tolerances, raise the order, or use
            the bilinear transformation, which has no aliasing."""
        w.say(
            f"""**The filter does not meet the specification.** It misses by {miss:.3g} dB.
            {w.needed if w.short else remedy}"""
        )
    w.result()
