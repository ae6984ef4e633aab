"""Build a derivation line by line, refusing any line that sympy cannot verify."""

import math
import numbers
from collections.abc import Mapping

import sympy as sp
from sympy.core.function import AppliedUndef

from ..errors import SpecError
from ..typeset.expression import RELATION
from ..units import real_number
from .derivation import Derivation, How, Step, swapped
from .formula import Expr, parse, write

#: The highest order of an exact result.
MAX_ORDER = 40

_DIGITS = 50
_COMPLEX = ("s", "S", "z", "Z", "P")
_WHOLE = ("N", "i")
_SIGNED = ("x", "y", "sigma", "alpha")


def checked_order(n: object, lowest: int = 1) -> int:
    """Return `n` as an int, or say why it cannot be an order."""
    if isinstance(n, bool) or not isinstance(n, numbers.Integral) or int(n) < lowest:
        raise SpecError(f"n={n!r} is not an order. Give a whole number, {lowest} to {MAX_ORDER}.")
    if int(n) > MAX_ORDER:
        raise SpecError(
            f"n={n!r} is above {MAX_ORDER}, the limit for exact formulas. For a higher order "
            "use numbers: filtlib.butterworth, filtlib.chebyshev1 and the like."
        )
    return int(n)


def checked_number(name: str, value: object, low: float, high: float) -> float:
    """Return `value` as a float, or say that it is not between `low` and `high`."""
    if not low <= (number := real_number(name, value)) <= high:
        raise SpecError(f"{name}={value!r} is out of range. Give {low:g} to {high:g}.")
    return number


def variable(value: Expr, name: str) -> Expr:
    """Return what a polynomial is to be written in: by default, the symbol `name`."""
    if value is None or isinstance(value, str) and value.isidentifier():
        return sp.Symbol(value or name)
    if not isinstance(value, sp.Expr | numbers.Number):
        raise SpecError(f"{name}={value!r} is not a variable. Give a sympy symbol or a number.")
    return sp.sympify(value)


def _apply(expr: Expr, name: Expr, meaning: Expr) -> Expr:
    """Put in one definition. The symbols among a defined function's arguments match anything."""
    if not isinstance(name, AppliedUndef):
        return expr.xreplace({name: meaning})
    found = {}
    for call in expr.atoms(name.func):
        pairs = dict(zip(name.args, call.args, strict=False))
        if all(formal.is_Symbol or formal == actual for formal, actual in pairs.items()):
            found[call] = meaning.xreplace({f: a for f, a in pairs.items() if f.is_Symbol})
    return expr.xreplace(found)


def _vanishes(difference: Expr) -> bool:
    """Try to reduce an expression to zero by algebra alone."""
    for form in (difference, difference.rewrite(sp.exp), sp.expand_trig(difference)):
        if sp.expand(sp.numer(sp.together(sp.expand_power_exp(form)))) == 0:
            return True
    return False


class Proof:
    """The definitions and the verified lines so far.

    Symbols are taken as positive, except the complex frequencies and those that may have either
    sign. `N` and `i` are whole numbers. `plain` gives the name that the result has for a symbol.
    """

    def __init__(self, title: str, **plain: str) -> None:
        self.title, self.plain = title, plain
        self.steps: list[Step] = []
        self.meanings: list[tuple[Expr, Expr]] = []
        self.values: dict[str, float] = {}

    def let(self, name: str, meaning: Expr) -> None:
        """Say what `name` stands for when lines are verified, without showing a line."""
        value = parse(meaning) if isinstance(meaning, str) else sp.sympify(meaning)
        self.meanings.append((parse(name), value))

    def define(self, words: str, text: str) -> None:
        """Show a line whose second side defines its first. Any further sides are verified."""
        name, _, meaning, *rest = RELATION.split(text)
        self.let(name, meaning)
        how = self.verify(" ".join([meaning, *rest])) if rest else "defined"
        self.steps.append(Step(words, text, how))

    def state(self, words: str, text: str, how: How = "computed") -> None:
        """Show a line that was written from sympy's own output, or a premise."""
        self.steps.append(Step(words, text, how))

    def check(
        self,
        words: str,
        text: str,
        *,
        where: Mapping[str, Expr] | None = None,
        exact: bool = True,
        tolerance: float = 1e-3,
    ) -> None:
        """Verify a line and show it. A ``>=`` is verified at its boundary.

        `where` holds definitions for this line only. ``exact=False`` goes straight to numbers,
        where algebra would be slow or cannot succeed. `tolerance` is the relative one for ``≈``.
        """
        kept = len(self.meanings)
        for name, meaning in (where or {}).items():
            self.let(name, meaning)
        self.steps.append(Step(words, text, self.verify(text, exact, tolerance)))
        del self.meanings[kept:]

    def evaluate(self, words: str, text: str, digits: int = 5) -> Expr:
        """Show a name, or a definition of one, followed by its value, and return the value."""
        sides = RELATION.split(text)
        name, last = sides[0], sides[-1]
        value = self.meaning(last).doit().evalf(_DIGITS)
        self.let(name, value)
        if value.is_real:
            self.values[name.replace("[", "" if "_" in name else "_").strip("]")] = float(value)
        self.state(words, f"{text} ≈ {write(value, digits)}")
        return value

    def meaning(self, text: str) -> Expr:
        """Return a formula with every definition put in, the latest first."""
        expr, before = parse(text), None
        while expr != before:
            before = expr
            for name, meaning in reversed(self.meanings):
                expr = _apply(expr, name, meaning)
        return expr

    def last(self) -> Expr:
        """Return the last line as a relation, in the symbols of a result."""
        return Step("", swapped(self.steps[-1].text, self.plain), "defined").equation

    def done(self, result: Expr = None) -> Derivation:
        """Return the derivation. Its result is the last line unless another is given."""
        result = self.last() if result is None else result
        return Derivation(self.title, tuple(self.steps), result, self.values, self.plain)

    def _assume(self, symbol: Expr) -> Expr:
        if symbol.name in _COMPLEX:
            return symbol
        if symbol.name in _SIGNED:
            return sp.Symbol(symbol.name, real=True)
        return sp.Symbol(symbol.name, positive=True, integer=symbol.name in _WHOLE or None)

    def verify(self, text: str, exact: bool = True, tolerance: float = 1e-3) -> How:
        """Verify a line without showing it, and say how that was done."""
        parts = RELATION.split(text)
        sides = [self.meaning(side) for side in parts[::2]]
        how: How = "exact"
        for a, sign, b in zip(sides, parts[1::2], sides[1:], strict=False):
            if exact and sign != "≈":
                assumed = {x: self._assume(x) for x in a.atoms(sp.Symbol) | b.atoms(sp.Symbol)}
                if _vanishes((a - b).xreplace(assumed).doit()):
                    continue
            how = "numerical"
            if not self._agree(a, b, tolerance if sign == "≈" else 1e-25):
                raise ArithmeticError(f"sympy could not verify this line: {text}")
        return how

    def _agree(self, a: Expr, b: Expr, tolerance: float) -> bool:
        a, b = (x.doit() if x.has(sp.Derivative, sp.Subs) else x for x in (a, b))
        symbols = sorted(a.free_symbols | b.free_symbols, key=str)
        for trial in range(3):
            point = {
                x: sp.Integer(2 + trial + i % 2)
                if x.name in _WHOLE
                else sp.Float(0.2 + 0.6 * math.modf(0.618 * (i + 1) + 0.29 * trial)[0], _DIGITS)
                for i, x in enumerate(symbols)
            }
            left, right = (x.xreplace(point).evalf(_DIGITS) for x in (a, b))
            try:
                error, size = abs(complex(left - right)), abs(complex(left))
            except TypeError:  # Something in the line has no definition.
                return False
            if not error <= tolerance * size + 1e-30:
                return False
        return True
