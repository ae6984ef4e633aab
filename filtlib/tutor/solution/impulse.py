"""From the analog filter to a digital one by impulse invariance, and what aliasing does to it."""

from collections.abc import Sequence

from ...numerics.extremes import tolerance, worst
from ...typeset.digits import Quantity
from ...typeset.numbers import number
from ..notation import BOOK, RESIDUES
from ..working import sampling, writing
from ..working.algebra import Fraction, Half, hold, quotient
from . import cascade, verification
from .design import SpecDraft


def sample(w: SpecDraft) -> None:
    """Add every step of impulse invariance, from the analog roots to the difference equation."""
    w.step("The analog transfer function")
    stages = cascade.analog_sections(w)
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

    cascade.forget_analog(w)
    w.symbols |= RESIDUES if w.text is BOOK else {}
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
