"""Put a ratio of polynomials in place of s: substitute, clear the fractions, collect the powers."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...typeset.draft import Draft
from ...typeset.expression import add, parse, power
from ...typeset.writer import Writer
from .algebra import (
    Fraction,
    Half,
    collected,
    expanded,
    formula,
    line,
    name,
    named_in,
    powers,
)
from .writing import show


class Rule(NamedTuple):
    """The product of the factors `above` over that of those `below`, as polynomials in `x`.

    The two products have the same length, with zeros in front if need be.
    """

    above: Sequence[Half]
    below: Sequence[Half]
    x: str

    def product(self, factors: Sequence[Half]) -> str:
        """Return the formula of a product, with equal factors as a power and constants first."""
        texts = [formula(factor, self.x) for factor in factors]
        counts = Counter(
            f"({text})" if " " in text or text[0] == "-" else text for text in texts if text != "1"
        )
        parts = sorted(counts, key=lambda text: (text[0] == "(", text == self.x))
        return "*".join(power(text, counts[text]) for text in parts) or "1"

    @property
    def ratio(self) -> str:
        """The formula that takes the place of the old variable."""
        above, below = self.product(self.above), self.product(self.below)
        return above if below == "1" else f"({above})/({below})"


BILINEAR = Rule([["c"], [1, -1]], [[1, 1]], "z")
BACKWARD = Rule([[1, -1]], [["T", 0]], "z")


def substituted(w: Draft, given: Fraction, rule: Rule, section: int | None = None) -> Fraction:
    """Work the substitution into one fraction. Return the new one, with coefficients b and a."""
    x, degree = rule.x, max(map(len, given)) - 1
    tag = "" if section is None else f"_{section}"
    letters = "BA" if x == "z" else "ND"
    terms = [
        [
            [[c], *list(rule.above) * k, *list(rule.below) * (degree - k)]
            for k, c in zip(powers(half, "s"), half, strict=True)
            if c
        ]
        for half in given
    ]
    write = Writer(w.symbol)
    top, bottom = (write(parse(f"{letter}{tag}({x})")) for letter in letters)
    if degree <= 2:
        w.say("Substituting gives")
        halves = (formula(half, f"({rule.ratio})") for half in given)
        w.identity(f"H{tag}({x}) = " + "({})/({})".format(*halves))
    else:
        w.say("Substitute this in every term of the numerator and the denominator.")
    multiplier = write(parse(rule.product(list(rule.below) * degree)))
    w.say(
        f"""To clear the fractions, multiply above and below by ${multiplier}$. That leaves the
        numerator ${top}$ and the denominator ${bottom}$."""
        if multiplier != "1"
        else f"Call the numerator ${top}$ and the denominator ${bottom}$."
    )
    for letter, products in zip(letters, terms, strict=True):
        w.identity(f"{letter}{tag}({x}) = {add([rule.product(factors) for factors in products])}")
    if section in (None, 1):
        _expand_brackets(w, rule, [factors for products in terms for factors in products])
    unit = "z^{-1}" if x == "z" else w.symbol(x)
    w.say(
        f"""Collect the terms in each power of ${unit}$. The coefficients of the power $m$ are
        $<{letters[0]}_m{tag}>$ in the numerator and $<{letters[1]}_m{tag}>$ in the denominator."""
    )
    raw = [expanded(w, n, p, x, section) for n, p in zip(letters, terms, strict=True)]
    result = _normalised(w, (raw[0], raw[1]), x, section)
    if section is not None:
        show(w, f"H{tag}({x})", [result])
    return result


def _expand_brackets(w: Draft, rule: Rule, products: Sequence[Sequence[Half]]) -> None:
    brackets = ([f for f in factors if sum(map(bool, f)) > 1] for factors in products)
    needed = {rule.product(factors): factors for factors in brackets if len(factors) > 1}
    if needed:
        w.say("Multiply out the brackets.")
    for left, factors in needed.items():
        right = formula([add(terms) or 0 for terms in collected([factors])], rule.x)
        w.identity(f"{left} = {right}")


def _normalised(w: Draft, raw: Fraction, x: str, section: int | None) -> Fraction:
    first = next(k for k, c in enumerate(raw[1]) if c)
    lead = raw[1][first]
    if lead == 1:
        w.say("The denominator already begins with 1, so these are the final coefficients.")
    else:
        divisor = w.symbol(lead) if isinstance(lead, str) else lead
        w.say(f"Divide them all by ${divisor}$, so that the denominator begins with 1.")

    def divided(letter: str, half: Half) -> Half:
        found: list[int | str] = []
        for index, (k, c) in enumerate(zip(powers(half, x), half, strict=True)):
            left = name(letter, k, section)
            if not c or (letter == "a" and index == first):
                found.append(int(bool(c)))
            elif lead == 1 and isinstance(c, str):
                w.rename(**{left: c})
                found.append(left)
            else:
                line(w, f"{left} = {c}" + f"/{lead}" * (lead != 1))
                found.append(left)
        return found

    return divided("b", raw[0]), divided("a", raw[1])


def worked(
    w: Draft, parts: Sequence[Fraction], rule: Rule, title: str = "The answer"
) -> list[Fraction]:
    """Add a step that substitutes into each of `parts`, and begin the step for the answer."""
    fractions = []
    for i, part in enumerate(parts, 1):
        w.step(
            f"Substituting into section {i}" if parts[1:] else "Substituting and multiplying out"
        )
        fractions.append(substituted(w, part, rule, i if parts[1:] else None))
        w.result(*([] if parts[1:] else named_in(fractions)))
    w.step(title, answer=True)
    return fractions
