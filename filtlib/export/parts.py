"""Resistors, inductors and capacitors: their standard values, markings and tolerances."""

import math
import random
from bisect import bisect_left
from collections.abc import Mapping

from ..errors import SpecError
from ..typeset.numbers import PREFIXES
from ..units import real_number, whole_number

#: Ohms, henries or farads by name. The first letter tells the kind: R1, L2a, C3.
Parts = Mapping[str, float]

E24 = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)  # fmt: skip  # noqa: E501

#: One decade of each series, from 100. Only E96 follows its formula; the older ones stray from it.
SERIES = {
    "E12": tuple(10 * value for value in E24[::2]),
    "E24": tuple(10 * value for value in E24),
    "E96": tuple(round(100 * 10 ** (i / 96)) for i in range(96)),
}


def nth(index: int, series: str) -> float:
    """Return the value at a place in the endless series, where place 0 is 100."""
    decade, place = divmod(index, len(SERIES[series]))
    return float(f"{SERIES[series][place]}e{decade}")


def index_above(value: float, series: str) -> int:
    """Return the place of the first standard value that is not below this one."""
    decade = math.floor(math.log10(value)) - 2
    digits = value / 10.0**decade * (1 - 1e-12)
    return decade * len(SERIES[series]) + bisect_left(SERIES[series], digits)


def nearest(value: float, series: str) -> float:
    """Return the standard value that is nearest by ratio.

    >>> nearest(11254, "E24"), nearest(11254, "E96"), nearest(9.3e-9, "E12")
    (11000.0, 11300.0, 1e-08)
    """
    index = index_above(value, series)
    below, above = nth(index - 1, series), nth(index, series)
    return below if value / below < above / value else above


def with_unit(value: float, unit: str) -> str:
    """Write a value to four digits, with an SI prefix.

    >>> with_unit(4.7e-9, "F"), with_unit(999_999, "Ω")
    ('4.7 nF', '1 MΩ')
    """
    digits, exponent = f"{value:.3e}".split("e")
    power, shift = divmod(int(exponent), 3)
    if not -4 <= power <= 3:  # parts are marked from pico to giga
        return f"{value:.4g} {unit}"
    return f"{float(digits) * 10**shift:.4g} {PREFIXES[3 * power]}{unit}"


def marking(name: str, value: float) -> str:
    """Write the value of a resistor (R1), an inductor (L1) or a capacitor (C1)."""
    return with_unit(value, {"R": "Ω", "L": "H", "C": "F"}[name[0]])


def listed(parts: Parts) -> str:
    """Write parts for a cell of a table, where a line may break only between two of them."""
    return ", ".join(f"{n} {marking(n, v)}".replace(" ", "\u00a0") for n, v in parts.items())


def within(name: str, value: object, low: float, high: float, wanted: str) -> float:
    """Return an argument that lies from `low` to `high`, or say that it must be as `wanted`."""
    number = real_number(name, value)
    if not low <= number <= high:
        raise SpecError(f"{name}={number:g} must be {wanted}")
    return number


class Tolerances:
    """The errors of one build: uniform, independent, and within a limit for each kind of part."""

    LETTERS = {"resistors": "R", "inductors": "L", "capacitors": "C"}

    def __init__(self, seed: int, **limits: float) -> None:
        wanted = "a fraction from 0 to 0.5. For 1%, give 0.01."
        self.limits = {self.LETTERS[k]: within(k, v, 0, 0.5, wanted) for k, v in limits.items()}
        self.seed = whole_number("seed", seed, 0, 2**32)
        self._random = random.Random(self.seed)

    def built(self, name: str, value: float) -> float:
        """Return the value of the next part, with its error."""
        return value * (1 + self.limits[name[0]] * self._random.uniform(-1, 1))

    def __str__(self) -> str:
        limits = (f"{100 * limit:g}% ({letter})" for letter, limit in self.limits.items())
        return f"errors within {' and '.join(limits)}"
