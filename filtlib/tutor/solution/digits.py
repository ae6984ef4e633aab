"""How many digits each number needs, so that every line can be checked with a calculator.

A number is printed with the same digits wherever it appears. Working back from the last line,
each line whose printed inputs do not give its printed result asks its inputs for another digit.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ...typeset import number
from .algebra import Formula

DIGITS, MOST_DIGITS = 5, 15
#: A line is right if a calculator is off by no more than this many units of the last digit.
UNITS = 2.4


@dataclass(eq=False)
class Quantity:
    """A number of the solution, with its symbol and the way that it is printed."""

    symbol: str
    value: Any
    digits: int = DIGITS
    fixed: bool = False  # whether `digits` counts decimal places, and not significant digits
    in_pi: bool = False  # whether it is printed as a multiple of pi
    _forms: dict[int, tuple[str, Any, tuple[float, float]]] = field(default_factory=dict)

    def _form(self) -> tuple[str, Any, tuple[float, float]]:
        if self.digits not in self._forms:
            factor = math.pi if self.in_pi else 1
            value = self.value / factor
            real, imag = self._part(value.real), self._part(value.imag)
            text = real[0]
            typed: complex = real[1]
            if imag[1]:
                sign = (" - " if imag[1] < 0 else " + ") if real[1] else "-" * (imag[1] < 0)
                text = (text if real[1] else "") + rf"{sign}j\,{imag[0].lstrip('-')}"
                typed = complex(real[1], imag[1])
            whole = max(real[2], imag[2])
            units = (real[2] or whole) * factor, (imag[2] or whole) * factor
            self._forms[self.digits] = text + r"\pi" * self.in_pi, typed * factor, units
        return self._forms[self.digits]

    def _part(self, x: float) -> tuple[str, float, float]:
        """Return a real number's LaTeX, the value that it reads as, and its last digit's worth."""
        if self.fixed:
            text = f"{round(x, self.digits) + 0.0:.{self.digits}f}"
            if self.digits >= DIGITS and abs(float(text) - x) < 1e-14:
                text = text.rstrip("0").rstrip(".")
            return text, float(text), 10.0**-self.digits
        if not x:
            return "0", 0.0, 0.0
        text = number(x, self.digits)
        plain = text.replace(r" \times 10^{", "e").replace("10^{", "1e").rstrip("}")
        unit = 10.0 ** (math.floor(math.log10(abs(x))) + 1 - self.digits)
        return text, float(plain), unit if "e" in plain else min(unit, 1)

    @property
    def text(self) -> str:
        """The number as it is printed."""
        return self._form()[0]

    @property
    def typed(self) -> Any:
        """The number that a reader types."""
        return self._form()[1]

    @property
    def can_grow(self) -> bool:
        """Whether another digit would tell the reader anything."""
        return self.digits < MOST_DIGITS and abs(self.typed - self.value) > 1e-15 * abs(self.value)

    def distance(self, other: complex, start: complex) -> float:
        """Return how far apart two values are, in units of the last printed digit."""
        real, imag = self._form()[2]
        gap = other - start
        return max(abs(gap.real) / real, abs(gap.imag) / imag) if real else abs(gap) * 1e12


@dataclass(eq=False)
class Line:
    """``result = formula``, with the quantity that each name of the formula stands for."""

    result: Quantity
    formula: Formula
    inputs: dict[str, Quantity]
    unit: str = ""

    def _miss(self, rounded: Sequence[Quantity], start: complex) -> float:
        values = {name: q.typed if q in rounded else q.value for name, q in self.inputs.items()}
        try:
            return self.result.distance(self.formula.value(values), start)
        except (ArithmeticError, TypeError, ValueError):
            return math.inf

    def settle(self) -> bool:
        """Give the inputs the digits that this line needs. Say whether any number of them does."""
        inputs, result = list(self.inputs.values()), self.result
        while not self._miss(inputs, result.typed) <= UNITS:
            short = [q for q in inputs if q.can_grow]
            if not short or not self._miss((), result.typed) <= UNITS:
                return False
            if len(short) > 6:  # a long product or sum, whose terms all matter alike
                fewest = min(q.digits for q in short)
                blamed = [q for q in short if q.digits == fewest]
            else:
                blamed = [max(short, key=lambda q: self._miss([q], result.value))]
            for quantity in blamed:
                quantity.digits += 1
        return True


def settle(lines: Sequence[Line]) -> bool:
    """Choose the digits of every number. Say whether all the lines then hold."""
    seen: dict[Line, tuple[list[int], bool]] = {}

    def state(line: Line) -> list[int]:
        return [line.result.digits, *(q.digits for q in line.inputs.values())]

    # A new digit can undo a lucky cancellation in a later line, so go round until nothing changes.
    while stale := [line for line in lines if line not in seen or seen[line][0] != state(line)]:
        for line in reversed(stale):
            holds = line.settle()
            seen[line] = state(line), holds
    return all(holds for _, holds in seen.values())
