"""A transfer function as a question gives it: read, stated and factorised."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from ...errors import SpecError
from ...filter import Filter
from ...numerics.polynomials import multiply_out
from ...numerics.roots import Zpk, expand
from ...typeset.draft import Draft
from ...typeset.numbers import polynomial
from ...units import FrequencyAxis
from ..reading.formulas import read_text
from ..reading.ratio import Polynomial, Ratio, multiplied
from ..working.algebra import Fraction, Half, line, name, named_in, powers, tidied
from ..working.writing import can_multiply_out, faithful, show

MOST_ORDER = 12
WHOLE = 4  # the highest order that is worked as one fraction, and not section by section
SAME = 1e-7  # roots this close, for their size, are one root


class Given(NamedTuple):
    """A filter, and the factors in which it was typed if it is an H(s) from text."""

    filter: Filter
    typed: Ratio | None = None

    @property
    def advance(self) -> int:
        """The power of z that makes a digital filter not causal."""
        h = self.filter
        return max(len(h.zeros) - h.order, 0) * h.digital

    @property
    def causal(self) -> Filter:
        """The filter without that power."""
        zeros, poles, gain = self.filter.factors
        return Filter(Zpk(zeros, [*poles, *[0j] * self.advance], gain), self.filter.axis)

    def is_factored(self, above: bool) -> bool:
        """Whether the numerator, or else the denominator, was typed in several factors."""
        factors = (self.typed.top if above else self.typed.bottom) if self.typed else Counter()
        return sum(count for f, count in factors.items() if len(f) > 1 and f[-1]) > 1


def read(h: Filter | str, instead: str, most: int = MOST_ORDER) -> Given:
    """Return `h`. Its text says whether it is analog. Past the order `most`, advise `instead`."""
    if isinstance(h, str):
        ratio, variable, _ = read_text(h, digital=False)
        filter = Filter.from_text(h, unit="rad/s" if variable == "s" else "rad/sample")
        given = Given(filter, ratio if variable == "s" else None)
    elif isinstance(h, Filter):
        given = Given(h)
    else:
        raise SpecError(f"h={h!r:.80} must be a Filter, or text such as '1/(s + 1)'.")
    order = max(given.filter.order, len(given.filter.zeros))
    if order > most:
        raise SpecError(
            f"This transfer function has order {order}, past the limit of {most} for working by "
            f"hand. Take a few of its sections at a time. {instead}"
        )
    if not any(reduced(given.filter).factors[:2]):
        raise SpecError(
            "This transfer function is a constant, so it treats every frequency alike. Give one "
            "with a pole or a zero that does not cancel."
        )
    return given


@contextmanager
def within_range() -> Iterator[None]:
    """Turn an overflow in the working into advice."""
    try:
        yield
    except ArithmeticError:
        raise SpecError(
            "The working has numbers too large or too small for any calculator. Check the "
            "coefficients and the sampling rate, or scale the frequencies."
        ) from None


def reduced(h: Filter) -> Filter:
    """Return `h` without the poles and zeros that cancel each other."""
    zeros, poles = list(h.factors.zeros), []
    for pole in h.factors.poles:
        twin = next((zero for zero in zeros if abs(zero - pole) <= 1e-10 * abs(pole)), None)
        if twin is None:
            poles.append(pole)
        else:
            zeros.remove(twin)
    return h if len(poles) == h.order else Filter(Zpk(zeros, poles, h.factors.gain), h.axis)


def cancel(w: Draft, given: Given, x: str) -> Given:
    """If some poles and zeros cancel, say so, and return what is left."""
    h, rest = given.filter, reduced(given.filter)
    if rest is h:
        return given
    common = np.polydiv(expand(h.factors.poles), expand(rest.factors.poles))[0].real
    w.say(
        f"""The numerator and the denominator that are given have the common factor
        ${polynomial(common.tolist(), x)}$. Cancel it first. All that follows is about the transfer
        function that is left."""
    )
    return Given(rest)


def state(w: Draft, given: Given, left: str, whole: bool) -> list[Fraction]:
    """Show the function, as `left`, and name its coefficients: in one fraction, or in sections."""
    h, x = given.causal, left[-2]
    letters = {"z": ("b", "a"), "Z": ("c", "d")}.get(x, ("beta", "alpha"))
    if not whole:
        w.say("It is easier, and more accurate, to work with it as a product of sections.")
        halves: list[Sequence[Sequence[float]]] = [(s.b, s.a) for s in h.sections]
    elif given.typed:
        sides = given.typed.top, given.typed.bottom
        b, a = (multiplied(side) for side in sides)
        turn = a[0] / abs(a[0]) if a[0].imag else 1
        halves = [((b / turn).real.tolist(), (a / turn).real.tolist())]
        if (given.is_factored(True) or given.is_factored(False)) and not any(
            c.imag for side in sides for factor in side for c in factor
        ):
            top, bottom = (_product(side, x) for side in sides)
            w.say(
                rf"We are given $\displaystyle \frac{{{top}}}{{{bottom}}}$. Multiplied out, it is"
            )
    else:
        b, a = multiply_out(h.factors, h.digital)
        sizes = [expand([complex(-abs(r)) for r in roots]) for roots in h.factors[:2]]
        b[-len(sizes[0]) :] *= np.abs(b[-len(sizes[0]) :]) > 1e-14 * abs(h.gain) * sizes[0]
        halves = [(b.tolist(), (a * (np.abs(a) > 1e-14 * sizes[1])).tolist())]

    def named(letter: str, half: Sequence[float], section: int | None) -> Half:
        found: list[int | str] = []
        for index, (k, c) in enumerate(zip(powers(half, x), map(tidied, half), strict=True)):
            plain = not c or (c == 1 and not index and letter == letters[1])
            label = (
                name(letter, k, section) if h.digital or not section else f"{letter}_{k}_{section}"
            )
            found.append(int(c) if plain else label)
            if not plain:
                w.hold(label, c)
        while h.digital and not found[-1]:
            found.pop()
        return found

    fractions = [
        (named(letters[0], b, None if whole else i), named(letters[1], a, None if whole else i))
        for i, (b, a) in enumerate(halves, 1)
    ]
    show(w, left, fractions, advance=given.advance)
    index, unit = "_m" + "_i" * (not whole), f"{x}^{{{'-' * h.digital}m}}"
    w.say(
        f"""{"Call" if whole else "In section $i$, call"} the coefficient of ${unit}$ in the
        numerator $<{letters[0]}{index}>$, and that in the denominator $<{letters[1]}{index}>$."""
    )
    for label in named_in(fractions):
        w.recall(label)
    faithful(w, fractions, h)
    return fractions


def sampling_period(w: Draft, axis: FrequencyAxis) -> None:
    """Give the period T, from the sampling rate if there is one."""
    if axis.fs is None:
        w.say("No sampling rate is given, so take the sampling period as")
        w.give("T", 1.0, "s")
    else:
        w.say("The sampling period is the reciprocal of the sampling rate.")
        w.give("f_samp", axis.fs, "Hz")
        w.work("T = 1/f_samp # s")


def expect_lowpass(w: Draft, kind: str, band: str) -> None:
    """Warn if a filter that is to be changed to `band` is of another `kind` than lowpass."""
    if kind != "lowpass":
        w.say(
            f"""The substitution expects a lowpass prototype, but the response of this one is
            {kind}. So the result may not be a {band} filter."""
        )


def stays_whole(given: Given, *results: Filter) -> bool:
    """Whether to work with one fraction: the order is low, and rounding does little harm."""
    low = max(given.causal.order, len(given.filter.zeros)) <= WHOLE
    causal = [Given(h).causal for h in results]
    return low and all(map(can_multiply_out, causal))


def _product(factors: Counter[Polynomial], x: str) -> str:
    constant = math.prod(f[0].real ** n for f, n in factors.items() if len(f) == 1)
    parts = [polynomial([constant], x, 10)] * (constant != 1)
    for factor, count in factors.items():
        text = polynomial([c.real for c in factor], x, 10)
        text = text if text == x or (factors.total(), count) == (1, 1) else f"({text})"
        parts += [text + f"^{{{count}}}" * (count > 1)] * (len(factor) > 1)
    return r"\,".join(parts) or "1"


def solve(w: Draft, half: Half, named: Sequence[tuple[str, complex]]) -> None:
    """Work out these roots of a linear or quadratic polynomial, with its highest power first."""
    a, b, c = [*half, 0, 0][:3]
    for label, root in named:
        if len(half) == 2:
            right = f"-{b}" + f"/{a}" * (a != 1)
        else:
            va, vb = (w[n] if isinstance(n, str) else n for n in (a, b))
            side = root + vb / (2 * va)
            sign = "+" if (side.imag or side.real) * va > 0 else "-"
            times = f"{a}*" * (a != 1)
            right = f"(-{b} {sign} sqrt({b}**2 - 4*{times}{c}))/({f'2*{times}'[:-1]})"
            if not b:
                over = f"/{a}" * (a != 1)
                right = "-" * ((root.imag or root.real) < 0) + f"sqrt(-{c}{over})"
            elif abs(side) <= SAME * abs(root):
                w.say("The discriminant is zero, so this is a double root.")
                right = f"-{b}/({f'2*{times}'[:-1]})"
        line(w, f"{label} = {right}", root)


def roots(
    w: Draft,
    given: Given,
    fractions: Sequence[Fraction],
    x: str = "s",
    title: str = "The poles and zeros",
) -> tuple[list[str], list[str]]:
    """Add the step that finds the zeros and the poles, and return their names.

    Only one of a conjugate pair is named, and a repeated root is in the list as often as it occurs.
    """
    w.step(title)
    h, found = given.filter, []
    if h.digital:
        w.say("Multiply above and below by a power of $z$, so that no negative power is left.")
    for side, (kind, part) in enumerate((("zero", "numerator"), ("pole", "denominator"))):
        distinct: Counter[complex] = Counter()
        every: Sequence[complex] = h.factors.poles if side else h.factors.zeros
        for root in sorted(every, key=lambda r: (not r, -r.real, abs(r))):
            root = complex(root.real) if abs(root.imag) <= SAME * abs(root) else root
            twin = next((r for r in distinct if abs(r - root) <= SAME * abs(r)), root)
            distinct.update([twin] * (root.imag >= 0))
        labels = {root: f"{kind[0]}_{i}" for i, root in enumerate(distinct, 1)}
        found.append([labels[root] for root in distinct.elements()])
        if not labels:
            w.say(f"The {part} is a constant, so there are no finite {kind}s.")
            continue
        text = f"The {kind}s are the roots of the {part}."
        others = [(label, root) for root, label in labels.items() if root]
        half = _trimmed(fractions[0][side])
        if len(fractions) == 1 and len(half) <= 3 and not given.is_factored(not side):
            w.say(text + " Use the quadratic formula." * (len(half) == 3 and bool(half[1])))
            solve(w, half, others)
        else:
            by_factors = len(fractions) > 1 or given.is_factored(not side)
            w.say(
                f"{text} Set each of its factors to zero."
                if by_factors
                else f"{text} Its degree is above 2, so find them with a polynomial solver."
            )
            for label, root in others:
                w.give(label, complex(tidied(root.real), tidied(root.imag)))
        if 0j in labels:
            w.say(f"The factor ${'z' if h.digital else x}$ gives a {kind} at the origin.")
            w.give(labels[0j], 0.0)
        notes = [
            f"The {kind} $<{labels[r]}>$ occurs {n} times." for r, n in distinct.items() if n > 1
        ]
        if any(root.imag for root in labels):
            notes.append(f"The conjugate of each complex {kind} is a {kind} too.")
        if notes:
            w.say(" ".join(notes))
    w.result(*dict.fromkeys(found[0] + found[1]))
    return found[0], found[1]


def _trimmed(half: Half) -> Half:
    kept = [index for index, c in enumerate(half) if c]
    return half[kept[0] : kept[-1] + 1]
