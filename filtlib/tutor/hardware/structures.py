"""Digital structures: the difference equations of each form, with their working and diagram."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from ...errors import PrecisionWarning, SpecError, one_of
from ...export.drawing import Schematic
from ...filter import Filter
from ...numerics.roots import Floats
from ...numerics.sections import monic
from ...typeset.draft import Draft
from ...typeset.expression import add
from ..solution.document import Solution, finished
from ..working.algebra import Fraction, Half, give, negated, tidied
from ..working.writing import delayed, faithful, show, signal_name
from .diagram import SUBSCRIPTS, Block, draw
from .parallel import parallel_terms

MAX_ORDER = 20
FORMS = {
    "direct1": "direct form I",
    "direct2": "direct form II",
    "transposed2": "transposed direct form II",
    "cascade": "cascade form",
    "parallel": "parallel form",
}
REASONS = {
    "direct1": """Multiply $Y(z)/X(z) = H(z)$ by both denominators, and read each $z^{-1}$ as a
        delay of one sample. Solve for $y[n]$: the coefficients of the denominator change sign as
        they move to the right. The input and the output each have their own line of delays.""",
    "direct2": """Apply the denominator first, and call the result $w[n]$. Then apply the numerator
        to $w[n]$. Both parts now delay the same signal, so they share one line of delays.""",
    "transposed2": """Take direct form II, reverse every arrow, and exchange the input and the
        output. The transfer function stays the same. Each delay now holds a partial sum.""",
    "cascade": """Write each section in direct form II. The output of each section is the input of
        the next.""",
    "parallel": """Write each term in direct form II. Every term takes the same input, and their
        outputs are added.""",
}

Taps = dict[int, int | str]


class Term(NamedTuple):
    """A coefficient times a signal some samples ago."""

    coefficient: int | str
    signal: str
    delay: int


@dataclass(frozen=True, repr=False)
class Structure(Solution):
    """A `Solution` that realises a digital filter. Get one from `realise`.

    Attributes
    ----------
    equations : tuple of str
        The difference equations as plain text, in the order in which they are computed.
    diagram : Schematic
        The block diagram, with the coefficients on it.
    multipliers, delays : int
        How many it needs. A factor of 1 or -1 needs no multiplier.
    """

    equations: tuple[str, ...] = field(kw_only=True)
    diagram: Schematic = field(kw_only=True)
    multipliers: int = field(kw_only=True)
    delays: int = field(kw_only=True)

    @classmethod
    def of(cls, solution: Solution, **more: Any) -> "Structure":
        """Return `solution` with the attributes that a structure adds."""
        return cls(**{f.name: getattr(solution, f.name) for f in fields(solution)}, **more)


def realise(h: Filter | str, form: str) -> Structure:
    """Return the working that turns H(z) into a structure, with its equations and its diagram.

    Parameters
    ----------
    h : Filter or str
        A digital filter of order 20 at most, or text as `Filter.from_text` reads it.
    form : {"direct1", "direct2", "transposed2", "cascade", "parallel"}
        The structure.

    Examples
    --------
    >>> built = realise("(1 + 2z^-1)/(1 - 0.5z^-1)", "direct2")
    >>> built.equations, built.multipliers, built.delays
    (('w[n] = x[n] + 0.5 w[n-1]', 'y[n] = w[n] + 2 w[n-1]'), 2, 1)
    """
    form, f = one_of("form", form, list(FORMS)), _digital(h)
    w = Draft()
    w.step("The transfer function")
    gain: int | str = 1
    if form == "cascade":
        gain, sections = _factors(w, f)
    else:
        w.say("Write $H(z)$ in powers of $z^{-1}$, with a denominator that starts with 1.")
        b, a = _polynomials(f)
        sections = [(_named(w, "b_#", b), _named(w, "a_#", a))]
        show(w, "H(z)", sections)
        w.result()
        if form == "parallel":
            sections = parallel_terms(w, f, *sections[0])
            show(w, "H(z)", sections, parallel=True)
            w.result()
    parallel = form == "parallel"
    fractions = sections if parallel else [([gain], [1]), *sections]
    faithful(w, fractions, f, parallel=parallel, of_peak=1e-4)

    w.step("The difference equations", answer=True)
    w.say(REASONS[form])
    equations = _equations(form, gain, sections)
    for signal, terms in equations.items():
        right = add([f"{c}*{signal_name(w, source, delay)}" for c, source, delay in terms])
        w.substitute(f"{signal_name(w, signal)} = {right}")
    w.result(last=len(equations))

    every = [term for terms in equations.values() for term in terms]
    multipliers = sum(term.coefficient not in (1, -1) for term in every)
    delays = sum(max(t.delay for t in every if t.signal == s) for s in {t.signal for t in every})
    w.step("Multipliers and delays", answer=True)
    w.say(
        """Each coefficient other than 0, 1 and $-1$ needs a multiplier. Each signal needs as many
        delays as its oldest sample that is used."""
    )
    w.table(["Multipliers", "Delays"], [str(multipliers), str(delays)])
    w.result()

    title = f"Digital filter of order {f.order} in {FORMS[form]}"
    solution = finished(title, w, f)
    texts = tuple(_plain(w, signal, terms) for signal, terms in equations.items())
    blocks = [_block(w, form, *s, i * (len(sections) > 1)) for i, s in enumerate(sections, 1)]
    words = f"Block diagram of the {FORMS[form]}: {'; '.join(texts)}"
    return Structure.of(
        solution,
        equations=texts,
        diagram=draw(blocks, _number(w, gain), parallel and len(blocks) > 1, words),
        multipliers=multipliers,
        delays=delays,
    )


def _digital(h: Filter | str) -> Filter:
    f = Filter.from_text(h, unit="rad/sample") if isinstance(h, str) else h
    if not isinstance(f, Filter) or not f.digital:
        raise SpecError(f"h={h!r:.60} must be a digital filter. Convert an H(s) to H(z) first.")
    if len(f.zeros) > f.order:
        raise SpecError(
            "This H(z) is not causal: it has more zeros than poles, so its output would need "
            "future inputs. Multiply it by a power of z⁻¹, which only delays it."
        )
    if not 1 <= f.order <= MAX_ORDER:
        raise SpecError(
            f"A structure is drawn for orders 1 to {MAX_ORDER}, and this filter has order "
            f"{f.order}. For a higher order, export its sections as code."
        )
    return f


def _polynomials(f: Filter) -> tuple[Floats, Floats]:
    with warnings.catch_warnings(action="error", category=PrecisionWarning):
        try:
            return f.polynomials()
        except PrecisionWarning:
            raise SpecError(
                "Multiplied out, the coefficients of this filter no longer give its response, even "
                "with all the digits of a computer. Choose the cascade form."
            ) from None


def _named(w: Draft, pattern: str, coefficients: Sequence[float] | Floats) -> Half:
    """Give each coefficient a name, unless it is 0, 1 or -1."""
    noise = 1e-13 * max(map(abs, coefficients))
    values = [tidied(float(c)) if abs(c) >= noise else 0.0 for c in coefficients]
    while not values[-1]:
        values.pop()
    return give(w, {pattern.replace("#", str(k)): c for k, c in enumerate(values)}, (0, 1, -1))


def _factors(w: Draft, f: Filter) -> tuple[int | str, list[Fraction]]:
    w.say(
        """Find the poles and the zeros. Keep each complex root with its conjugate, so that every
        coefficient is real, and give each pair of poles the zeros that are nearest to it. Each
        section is $(b_0 + b_1 z^{-1} + b_2 z^{-2})/(1 + a_1 z^{-1} + a_2 z^{-2})$, and a second
        subscript gives its number. The constant factor $G$ goes in front."""
    )
    (gain,) = _named(w, "G", [f.gain])
    sections: list[Fraction] = []
    for i, section in enumerate(f.sections, 1):
        b = (0.0,) * (section.order - len(section.zeros)) + monic(section.zeros)
        sections.append((_named(w, f"b#_{i}", b), _named(w, f"a#_{i}", section.a)))
    show(w, "H(z)", sections, gain=[str(gain)] * (gain != 1))
    w.result()
    return gain, sections


def taps(b: Half, a: Half) -> tuple[Taps, Taps]:
    """Return the forward and the feedback multipliers, by their delay."""
    forward = {k: c for k, c in enumerate(b) if c}
    return forward, {k: negated(c) for k, c in enumerate(a) if k and c}


def _equations(form: str, gain: int | str, sections: list[Fraction]) -> dict[str, list[Term]]:
    forward, feedback = taps(*sections[0])
    sides = ("x", forward), ("y", feedback)
    if form == "direct1":
        return {"y": [Term(c, signal, k) for signal, side in sides for k, c in side.items()]}
    if form == "transposed2":
        last = max([*forward, *feedback])
        return {
            f"v{k}" if k else "y": [
                *(Term(side[k], signal, 0) for signal, side in sides if k in side),
                *[Term(1, f"v{k + 1}", 1)] * (k < last),
            ]
            for k in range(last + 1)
        }
    equations, source, several = {}, Term(gain, "x", 0), len(sections) > 1
    for i, section in enumerate(sections, 1):
        forward, feedback = taps(*section)
        state = f"w{i}" if several else "w"
        output = f"y{i}" if several and (form == "parallel" or i < len(sections)) else "y"
        if feedback or source.coefficient != 1:
            equations[state] = [source, *(Term(c, state, k) for k, c in feedback.items())]
        else:
            state = source.signal
        equations[output] = [Term(c, state, k) for k, c in forward.items()]
        source = source if form == "parallel" else Term(1, output, 0)
    if form == "parallel" and several:
        equations["y"] = [Term(1, f"y{i + 1}", 0) for i in range(len(sections))]
    return equations


def _number(w: Draft, c: int | str) -> str:
    """Return a coefficient as plain text, with the digits that the working gives it."""
    if isinstance(c, int):
        return str(c)
    return f"{w.quantities[c.lstrip('-')].typed * (-1 if c[0] == '-' else 1):.15g}"


def _plain(w: Draft, signal: str, terms: list[Term]) -> str:
    numbers = [_number(w, term.coefficient) for term in terms]
    factors = [{"1": "", "-1": "-"}.get(number, f"{number} ") for number in numbers]
    right = [c + delayed(t.signal, t.delay) for c, t in zip(factors, terms, strict=True)]
    return f"{signal}[n] = {add(right)}"


def _block(w: Draft, form: str, b: Half, a: Half, number: int) -> Block:
    forward, feedback = ({k: _number(w, c) for k, c in side.items()} for side in taps(b, a))
    index = str(number or "").translate(SUBSCRIPTS)
    inner = form if form in ("direct1", "transposed2") else "direct2"
    return Block(inner, forward, feedback, f"w{index}[n]", f"y{index}[n]")
