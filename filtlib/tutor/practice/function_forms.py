"""Answers that are transfer functions: as a formula, or as the equations of a structure."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import SpecError
from ...numerics.roots import Floats
from ...typeset.expression import add
from ..reading.equations import SAMPLE
from ..reading.formulas import read_text
from ..reading.ratio import multiplied
from ..reading.systems import Equation, read_equations, transfer_function
from ..reading.tokens import NUMBER, plain
from .closeness import ON_THE_WAY, doubt, left_over
from .forms import Form, one_wrong
from .marking import EXAMPLES, Finding
from .rational import Rational, as_typed

MOST_NUMERALS, LENGTH = 40, 13  # in one answer; and the coefficients of a polynomial
#: A number, unless it is a power, a delay or a part of a name.
_NUMERAL = re.compile(rf"(?:\^|\*\*) *[({{]? *-? *\d+|{SAMPLE.pattern}|_\d|(?P<number>{NUMBER})")


class Typed:
    """A function that was typed in any form, and what the rounding of each number may have done."""

    def __init__(self, text: str, read: Callable[[str], Rational]) -> None:
        self.text, self.read, self.value = plain(text), read, read(text)
        self.rows = self.value.padded(LENGTH)
        if self.rows.shape[1] > LENGTH or not np.isfinite(self.rows).all():
            raise SpecError("The order or a number is far too high. Check the powers.")

    @cached_property
    def ways(self) -> list[tuple[str, Floats]]:
        """Each number, and how the coefficients move if it is out by what rounding allows."""
        found = []
        numerals = [m for m in _NUMERAL.finditer(self.text) if m["number"] not in (None, "1")]
        for m in numerals[:MOST_NUMERALS]:
            moved = float(m[0]) + doubt(float(m[0]))
            with suppress(SpecError):
                other = self.read(f"{self.text[: m.start()]}{moved!r}{self.text[m.end() :]}")
                if len(other.a) == len(self.value.a) and len(other.b) <= LENGTH:
                    found.append((m[0], other.padded(LENGTH) - self.rows))
        return found

    @cached_property
    def doubts(self) -> Any:
        """How far each coefficient may be out."""
        return sum(np.abs(way) for _, way in self.ways)


@dataclass(frozen=True)
class Function(Form):
    """A formula in s or z, in any form. `loose` is for a numerator in which much has cancelled."""

    digital: bool = False
    loose: float = 0.0
    equation: bool = True  # whether a difference equation will do

    def _rational(self, text: str) -> Rational:
        if not self.equation and SAMPLE.search(text):
            raise SpecError("Give H(z) as a formula in z, not as a difference equation.")
        formula = re.sub(r"^\s*[sSp]'?\s*(?:=|→|->|←|↦)", "", text)  # of a substitution
        ratio, variable, _ = read_text(formula, self.digital)
        if variable != ("z" if self.digital else "s"):
            raise SpecError(f"Give a formula in {'z' if self.digital else 's'}.")
        b, a = (multiplied(side) for side in (ratio.top, ratio.bottom))
        b, a = b / a[0], a / a[0]
        if any((np.abs(side.imag) > 1e-3 * np.abs(side).max()).any() for side in (b, a)):
            raise SpecError("The coefficients are complex. Give each term's conjugate too.")
        if self.digital:
            b, a = (np.pad(side, (max(len(b), len(a)) - len(side), 0)) for side in (b, a))
        return Rational.of(b, a, self.digital)

    def read(self, text: str, wanted: Any) -> Typed:
        return Typed(text, self._rational)

    def _allowed(self, rows: Floats) -> Any:
        """Return what rounding on the way may add to each coefficient."""
        sizes, shares = np.abs(rows), np.array([[max(self.loose, 3e-4)], [3e-4]]) * self.digital
        return shares * sizes.max(axis=1, keepdims=True) + ON_THE_WAY / 3 * sizes + 1e-300

    def agrees(self, typed: Typed, wanted: Rational) -> Any:
        rows = wanted.padded(LENGTH)
        gaps = np.abs(typed.rows - rows) - self._allowed(rows)
        return wanted if gaps.max() <= 0 or (gaps <= typed.doubts).all() else None

    def own(self, typed: Typed, wanted: Any) -> Rational:
        return typed.value

    def fault(self, typed: Typed, wanted: Rational) -> Finding | None:
        b, a, digital = wanted
        if digital and self.agrees(typed, Rational(b, np.append(1, -a[1:]), True)):
            reason = "The feedback coefficients change sign between H(z) and the equation for y[n]."
            return Finding("wrong", reason, "feedback signs")
        if typed.value.b.any():
            scale = typed.value.b[np.abs(typed.value.b).argmax()] / b[np.abs(b).argmax()]
            if self.agrees(typed, Rational(b * scale, a, digital)):
                reason = "The poles and zeros are right, but the constant factor is not."
                return Finding("wrong", reason, "wrong gain constant")
        rows = wanted.padded(LENGTH)
        allowed = self._allowed(rows) + typed.doubts
        gap, found = ((typed.rows - rows) / allowed).ravel(), []
        for numeral, moved in typed.ways:
            if (left := left_over(gap, (moved / allowed).ravel())) <= 1:
                found.append((left, numeral))
        return one_wrong(f"the {min(found)[1]}") if found else None

    def write(self, value: Rational) -> str:
        return as_typed(value.formula())

    def example(self, value: Any) -> str:
        return EXAMPLES[self.digital]


@dataclass(frozen=True)
class Equations(Function):
    """Difference equations, with any names for the signals. They must be in `form`, if given."""

    digital: bool = True
    form: str = ""

    def _rational(self, text: str) -> Rational:
        return Rational.of(*transfer_function(read_equations(text)), True)

    def agrees(self, typed: Typed, wanted: Rational) -> Any:
        return super().agrees(typed, wanted) if self._in_form(typed) else None

    def _in_form(self, typed: Typed) -> bool:
        return not self.form or self.form == _structure(read_equations(typed.text))

    def fault(self, typed: Typed, wanted: Rational) -> Finding | None:
        if not self._in_form(typed):
            reason = "These equations do not have the structure that is asked for."
            return Finding("wrong", reason, "another structure")
        return super().fault(typed, wanted)

    def write(self, value: Rational) -> str:
        terms = [
            f"{c:.7g} {signal}[n{f'-{k}' * bool(k)}]"
            for signal, side in (("x", value.b), ("y", np.append(0, -value.a[1:])))
            for k, c in enumerate(side)
            if abs(c) > 1e-12
        ]
        return f"y[n] = {add(terms)}"

    def example(self, value: Any) -> str:
        if self.form in ("", "direct1"):
            return "y[n] = 7x[n] + 8x[n-1] + 0.3y[n-1]"
        return "w[n] = x[n] + 0.3w[n-1]; y[n] = 7w[n] + 8w[n-1]"


def _structure(equations: list[Equation]) -> str:
    """Return the form, by its name in `realise`, from which signals each equation uses."""
    if len(equations) == 1:
        return "direct1"
    uses = [Counter(signal for signal, _ in equation) for equation in equations]
    inputs, outputs = (sum(signal in used for used in uses) for signal in "xy")
    if outputs > 1:
        return "transposed2" if all(max(used.values()) == 1 for used in uses) else ""
    recursive = [
        equation
        for equation in equations  # the signal on the left is the first to be read
        if sum(signal == next(iter(equation))[0] for signal, _ in equation) > 1
    ]
    if len(recursive) > 1:
        return "parallel" if inputs > 1 else "cascade"
    shared = all(used["x"] <= 1 and used["y"] <= 1 for used in uses)
    return "direct2" if shared and inputs == 1 else ""
