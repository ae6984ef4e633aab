"""Write a transfer function and its difference equation, with the digits that they need."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...filter import Filter
from ...numerics.polynomials import multiply_out
from ...numerics.roots import Complexes, Floats
from ...typeset.digits import Quantity
from ...typeset.draft import Draft
from ...typeset.expression import Values, add, parse
from ...typeset.numbers import LINE, packed
from ...typeset.shown import Block, Formulas
from ...typeset.writer import Writer, equation, written
from .algebra import Fraction, Half, formula

ERROR = 3e-4  # allowed in the printed filter's response: 0.003 dB


def show(
    w: Draft,
    left: str,
    fractions: Sequence[Fraction],
    *,
    joint: str = r"\cdot",
    advance: int = 0,
    quantities: Mapping[str, Quantity] | None = None,
) -> None:
    """Add ``left``, such as H(z), as a product or a sum of fractions in numbers, times z^advance.

    Long polynomials are broken into rows. `quantities` may be filled in later.
    """
    x, head = left[-2], Writer(w.symbol)(parse(left))
    known = dict(w.quantities) if quantities is None else quantities

    def half(coefficients: Half) -> str:
        write = Writer(lambda n: known[n].text if n != x else w.symbol(x), tidy=True)
        rows = packed(write.pieces(parse(formula(coefficients, x)), LINE), LINE)
        stacked = r" \\ {}".join(rows)
        return rows[0] if len(rows) == 1 else rf"\begin{{gathered}}{stacked}\end{{gathered}}"

    def blocks() -> Sequence[Block]:
        parts = [f"z^{{{advance}}}"] * bool(advance)
        for top, bottom in fractions:
            above, below = half(top), half(bottom)
            bare = above if len(fractions) == 1 and not advance else rf"\left({above}\right)"
            parts.append(bare if below == "1" else rf"\frac{{{above}}}{{{below}}}")
        return [Formulas.of(equation(head, [[parts[0], *(f" {joint} {p}" for p in parts[1:])]]))]

    w.later(blocks)


class _Probe:
    """Points of the frequency axis, at which rounded coefficients are compared with a filter."""

    def __init__(self, h: Filter) -> None:
        f = h.frequency_grid(points=40)
        x = np.exp(1j * f * h.axis.radians) if h.digital else 1j * f * h.axis.radians
        clear = np.ones(len(f), bool)
        for pole in h.poles if not h.stable else ():  # the gain may be infinite there
            clear &= np.abs(x - pole) > 1e-2 * (abs(pole) or np.median(np.abs(x)))
        self.digital, self.x, self.wanted = h.digital, x[clear], h.response(f[clear])
        self.allowed = ERROR * (np.abs(self.wanted) + 0.1 * np.abs(self.wanted).max())

    def at(self, c: Sequence[float] | Floats) -> Complexes:
        rising, x = (c, 1 / self.x) if self.digital else (c[::-1], self.x)
        return np.asarray(np.polyval(rising[::-1], x), complex)

    def agrees(self, response: Complexes) -> bool:
        return bool((np.abs(response - self.wanted) <= self.allowed).all())


def can_multiply_out(h: Filter) -> bool:
    """Whether the coefficients of a causal `h` as one fraction, to nine digits, still give `h`."""
    probe = _Probe(h)
    b, a = ([float(f"{c:.9g}") for c in half] for half in multiply_out(h.factors, h.digital))
    with np.errstate(all="ignore"):
        return h.order <= 2 or probe.agrees(probe.at(b) / probe.at(a))


def faithful(w: Draft, fractions: Sequence[Fraction], h: Filter, *, parallel: bool = False) -> None:
    """Give the coefficients so many digits that, as printed, they have the response of `h`."""
    probe = _Probe(h)

    def holds(typed: Values) -> bool:
        with np.errstate(all="ignore"):
            halves = [[probe.at([typed.get(str(c), c) for c in p]) for p in f] for f in fractions]
            parts = np.array([top / bottom for top, bottom in halves])
            return probe.agrees(parts.sum(axis=0) if parallel else parts.prod(axis=0))

    w.require([c for f in fractions for half in f for c in half if isinstance(c, str)], holds)


def difference_equation(
    w: Draft,
    fractions: Sequence[Fraction],
    *,
    gain: Sequence[str] = (),
    advance: int = 0,
    parallel: bool = False,
) -> None:
    """Add the step that turns H(z) into its difference equation, or one for each section.

    Each denominator begins with 1. H(z) is their product, times those in `gain` and z^advance.
    If `parallel`, it is their sum.
    """
    parallel = parallel and len(fractions) > 1
    w.step("The difference equation" + "s" * (len(fractions) > 1))
    w.say(
        """The transfer function is the ratio of output to input, $Y(z)/X(z)$. Cross-multiply, and
        take the inverse $z$-transform, in which $z^{-k}$ is a delay of $k$ samples."""
        + """ Then move the past outputs to the right side, which changes their signs."""
        * any(any(bottom[1:]) for _, bottom in fractions)
    )
    if parallel:
        w.say("Each term has the input $x[n]$, and their outputs $v_{i}[n]$ are added.")
    elif len(fractions) > 1:
        w.say("The output $v_{i}[n]$ of each section is the input of the next.")
    signals = ["x", *(f"v_{{{i}}}" for i in range(1, len(fractions) + parallel)), "y"]
    known, equations = dict(w.quantities), []
    for i, (top, bottom) in enumerate(fractions):
        source = "x" if parallel else signals[i]
        samples = {f"x{k}": _sample(source, k - advance * (not i)) for k in range(len(top))}
        samples |= {f"y{k}": _sample(signals[i + 1], k) for k in range(len(bottom))}
        inputs = add([f"{c}*x{k}" for k, c in enumerate(top) if c])
        if gain and (parallel or not i):
            inputs = "*".join([*gain, f"({inputs})"])
        outputs = "".join(f" - {c}*y{k}" for k, c in enumerate(bottom) if c and k)
        equations.append((parse(inputs + outputs), samples))
    if parallel:
        samples = {f"x{k}": _sample(signal, 0) for k, signal in enumerate(signals[1:-1])}
        equations.append((parse(add(list(samples))), samples | {"y0": "y[n]"}))

    def blocks() -> Sequence[Block]:
        numbers = {n: q.text for n, q in known.items()}
        rows = (equation(s["y0"], [written(tree, numbers | s, tidy=True)]) for tree, s in equations)
        return [Formulas.of(*rows)]

    w.later(blocks)
    w.result()


def _sample(signal: str, delay: int) -> str:
    return f"{signal}[n{-delay:+d}]" if delay else f"{signal}[n]"
