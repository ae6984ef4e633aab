"""Polynomials whose coefficients are whole numbers or names of a draft, multiplied out by hand."""

import math
from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import partial

from ...typeset.draft import Draft
from ...typeset.expression import Values, add, evaluate, in_powers, parse, power
from ...typeset.numbers import cleaned
from ...typeset.writer import Writer

#: A numerator or a denominator: descending in s, or ascending in 1/z.
Half = Sequence[int | str]
Fraction = tuple[Half, Half]

NOISE = 1e-11  # a sum this small against its terms is zero, but for rounding


def formula(half: Half, x: str) -> str:
    """Return the formula of a polynomial in `x`, which ascends in 1/x if `x` is a z or a Z."""
    return in_powers(half, x, ascending=x[0] in "zZ")


def quotient(
    fractions: Sequence[Fraction], x: str | Callable[[Half], str], joint: str = "*"
) -> str:
    """Return a product or a sum of fractions. `x` is their variable, or writes each half."""
    put = partial(formula, x=x) if isinstance(x, str) else x
    halves = ((put(top), put(bottom)) for top, bottom in fractions)
    return joint.join(f"(({b})/({a}))" if a != "1" else f"({b})" for b, a in halves)


def named_in(fractions: Iterable[Fraction]) -> list[str]:
    """Return the coefficients that are names."""
    return [c for fraction in fractions for half in fraction for c in half if isinstance(c, str)]


def in_numbers(half: Half, values: Values) -> list[float]:
    """Return the coefficients, with each name's value in its place."""
    return [values[c] if isinstance(c, str) else c for c in half]


def negated(c: int | str) -> int | str:
    """Return a coefficient with the other sign."""
    return -c if isinstance(c, int) else f"-{c}".removeprefix("--")


def tidied(c: float) -> float:
    """Return a coefficient without the rounding error that factorising it has left."""
    short = float(f"{c:.10g}")
    return short if math.isclose(short, c, rel_tol=1e-13) else c


def hold(w: Draft, values: Mapping[str, float], plain: Container[int] = (0, 1)) -> list[int | str]:
    """Return a polynomial that no line computes. Name each coefficient, unless it is `plain`."""
    for label, c in values.items():
        if c not in plain:
            w.hold(label, c)
    return [int(c) if c in plain else label for label, c in values.items()]


def give(w: Draft, values: Mapping[str, float], plain: Container[int] = (0, 1)) -> list[int | str]:
    """Do as `hold` does, and list the names with their numbers."""
    half = hold(w, values, plain)
    for label in named_in([(half, ())]):
        w.recall(label)
    return half


def name(letter: str, k: int, section: int | None = None) -> str:
    """Return the name of the coefficient of the power `k`, perhaps in one section of several."""
    return f"{letter}_{k}" if section is None else f"{letter}{k}_{section}"


def powers(half: Sequence[object], x: str) -> Sequence[int]:
    """Return the power of s, or of 1/z, that goes with each coefficient."""
    return range(len(half)) if x in ("z", "Z") else range(len(half) - 1, -1, -1)


def collected(products: Iterable[Sequence[Half]]) -> list[list[str]]:
    """Multiply out a sum of products, and return the terms of each coefficient.

    Examples
    --------
    >>> collected([[["c"], [1, -1], [1, -1]], [[1, "a"]]])
    [['c', '1'], ['-2*c', 'a'], ['c']]
    """
    total: Counter[tuple[int, tuple[str, ...]]] = Counter()
    for factors in products:
        terms: Counter[tuple[int, tuple[str, ...]]] = Counter({(0, ()): 1})
        for factor in factors:
            before, terms = terms, Counter()
            for (place, named), count in before.items():
                for step, c in enumerate(factor):
                    times, more = (c, []) if isinstance(c, int) else (1, [c.lstrip("-")])
                    times *= -1 if isinstance(c, str) and c[0] == "-" else 1
                    terms[place + step, tuple(sorted([*named, *more]))] += count * times
        total.update(terms)
    found: list[list[str]] = [[] for _ in range(1 + max(place for place, _ in total))]
    for (place, named), count in total.items():
        parts = [str(abs(count))] * (abs(count) != 1 or not named)
        parts += [power(n, k) for n, k in Counter(named).items()]
        found[place] += ["-" * (count < 0) + "*".join(parts)] * bool(count)
    return found


def value(w: Draft, text: int | str) -> complex:
    """Return the exact value of a formula in the draft's quantities."""
    return complex(evaluate(parse(str(text)), {n: q.value for n, q in w.quantities.items()}))


def line(w: Draft, text: str, exact: complex | None = None) -> None:
    """Add ``name = formula # unit``, without a real or imaginary part that is rounding error."""
    left, _, right = (part.strip() for part in text.partition("#")[0].partition("="))
    found = value(w, right) if exact is None else complex(exact)
    real, imag = (x * (abs(x) > NOISE * abs(found)) for x in (found.real, found.imag))
    w.known[left] = cleaned(complex(real, imag))
    w.work(text)
    del w.known[left]
    if right in w:  # a copy has the digits of its original
        w.require([left, right], lambda typed: typed[left] == typed[right])


def coefficient(w: Draft, left: str, terms: Sequence[str], form: str = "{}") -> int | str:
    """Work out the sum of `terms`, inside `form`. Return its name, or the number if it is whole."""
    total = add(terms) or "0"
    if total.lstrip("-").isdigit() and form == "{}":
        return int(total)
    if abs(value(w, form.format(total))) <= NOISE * sum(abs(value(w, term)) for term in terms):
        if terms:
            working = Writer(w.symbol)(parse(form.format(total)))
            w.say(f"Here ${w.symbol(left)} = {working}$ comes to zero, so that term drops out.")
        return 0
    line(w, f"{left} = {form.format(total)}")
    return left


def real_factor(w: Draft, root: str, letter: str, i: int) -> Half:
    """Return the factor in 1/z for a real root, or work out that of a root and its conjugate."""
    if not w[root].imag:
        return [1, f"-{root}"]
    middle = coefficient(w, name(letter, 1, i), [root], "-2*re({})")
    return [1, middle, coefficient(w, name(letter, 2, i), [f"abs({root})**2"])]


def expanded(
    w: Draft,
    letter: str,
    products: Iterable[Sequence[Half]],
    x: str = "z",
    section: int | None = None,
    form: str = "{}",
) -> Half:
    """Work out each coefficient of a sum of products. In s, all must have the same length."""
    sums = collected(products)
    return [
        coefficient(w, name(letter, k, section), terms, form)
        for k, terms in zip(powers(sums, x), sums, strict=True)
    ]
