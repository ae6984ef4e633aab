"""Polynomials whose coefficients are whole numbers or names of a draft, multiplied out by hand."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ...typeset.draft import Draft
from ...typeset.expression import add, evaluate, in_powers, parse, power
from ...typeset.numbers import cleaned
from ...typeset.writer import Writer

#: A numerator or a denominator: descending in s, or ascending in 1/z.
Half = Sequence[int | str]
Fraction = tuple[Half, Half]

NOISE = 1e-11  # a sum this small against its terms is zero, but for rounding


def formula(half: Half, x: str) -> str:
    """Return the formula of a polynomial in `x`, which is s, S, z or Z."""
    return in_powers(half, x, ascending=x in ("z", "Z"))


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


def polynomial(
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
