"""The forms that an answer takes: numbers, roots or a word. Each reads, compares and writes one."""

import itertools
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import SpecError
from ...numerics.roots import Floats
from ...typeset.numbers import PREFIXES
from ..reading.values import Value, read_values
from .closeness import doubt, one_of_each_pair, root_misses
from .marking import Finding

MOST_ROOTS = 12


class Form:
    """How one kind of answer is handled. `typed` is always what `read` returned."""

    def read(self, text: str, wanted: Any) -> Any:
        """Return what the text says, or raise a `SpecError` that tells how to type it."""
        raise NotImplementedError

    def agrees(self, typed: Any, wanted: Any) -> Any:
        """Return `wanted`, in the student's order, if it is what was typed. If not, None."""
        raise NotImplementedError

    def own(self, typed: Any, wanted: Any) -> Any:
        """Return the value that later parts may follow from."""
        return typed

    def fault(self, typed: Any, wanted: Any) -> Finding | None:
        """Return what can be said of a wrong answer without knowing the question."""
        return None

    def write(self, value: Any) -> str:
        """Return a value as a student would type it."""
        return str(value)

    def example(self, value: Any) -> str:
        """Return a text of the same form that is not the answer."""
        raise NotImplementedError


def typed_number(value: complex) -> str:
    """Return a number, or a conjugate pair, as a student would type it."""
    return f"{value.real:.6g}" + (f" ± j{abs(value.imag):.6g}" if value.imag else "")


def one_wrong(number: str) -> Finding:
    """Return the finding for an answer that is right but for this number."""
    return Finding("wrong", f"All but one number is right. Check {number}.", "one number wrong")


def one_part_wrong(typed: Sequence[Value], misses: Floats) -> Finding | None:
    """Return the finding for roots in which `root_misses` shows just one wrong number."""
    odd = np.flatnonzero(np.abs(misses) > 1)
    if len(odd) != 1:
        return None
    root = typed[odd[0] // 2].number
    part = ("imaginary", root.imag) if odd[0] % 2 else ("real", root.real)
    return one_wrong("the {} part {:.10g}".format(*part))


@dataclass(frozen=True)
class Numbers(Form):
    """A list of numbers in a fixed order, or in any order if `rising`."""

    unit: str = ""
    rising: bool = False
    whole: bool = False
    digits: int = 2  # the fewest that an answer may be rounded to
    floor: float = 0.0  # an error that is always put down to rounding
    paired: bool = False  # complex, and perhaps each followed by its conjugate

    def read(self, text: str, wanted: Any) -> list[Value]:
        count = len(wanted)
        values = read_values(text, range(count, count * (1 + self.paired) + 1), unit=self.unit)
        if self.paired and len(values) > count:  # with both of a pair, it is unknown which is meant
            values = [v._replace(either_sign=True) for v in one_of_each_pair(values)]
        if len(values) != count or (not self.paired and any(v.number.imag for v in values)):
            kind = "number" if self.paired else "real number"
            raise SpecError(
                f"Give {count} {kind}s, with commas between them."
                if count > 1
                else f"Give one {kind}."
            )
        return sorted(values, key=lambda value: value.number.real) if self.rising else values

    def _near(self, value: Value, wanted: complex) -> bool:
        if self.whole:
            return value.number == wanted
        if self.paired:
            (mine,) = one_of_each_pair([value])
            side = (value.number.imag * wanted.imag >= 0) or value.either_sign
            upper = complex(wanted.real, abs(wanted.imag) * (abs(wanted.imag) > 1e-9 * abs(wanted)))
            close = np.abs(root_misses([mine], np.array([upper]))).max() <= 1
            return bool(close and (side or not upper.imag))
        # One digit is taken as exact: 1 is not a rounded 0.96.
        digits = max(value.digits, self.digits) if value.digits > 1 else 3
        return abs(value.number - wanted) <= doubt(value.number.real, digits) + self.floor + 1e-18

    def agrees(self, typed: list[Value], wanted: Any) -> Any:
        return wanted if len(typed) == len(wanted) and all(map(self._near, typed, wanted)) else None

    def own(self, typed: list[Value], wanted: Any) -> list[Any]:
        if not self.paired:
            return [value.number.real for value in typed]
        return [
            v.number.conjugate() if v.either_sign and w.imag < 0 else complex(v.number)
            for v, w in zip(typed, wanted, strict=True)
        ]

    def fault(self, typed: list[Value], wanted: Any) -> Finding | None:
        if len(typed) != len(wanted):
            return None
        slips = [([-1.0], "Check the sign.", "wrong sign")]
        if self.unit in ("rad/s", "Hz", "ohm", "F", "H"):
            reason = "This is out by a factor of 2π. Remember that ω = 2πf."
            slips += [([math.tau, 1 / math.tau], reason, "Hz and rad/s mixed up")]
            reason = "The digits are right, but not the power of ten. Check the unit's prefix."
            slips += [([10.0**k for k in range(-12, 13) if k], reason, "power of ten")]
        for factors, reason, slip in slips:
            if any(self.agrees(typed, [k * x for x in wanted]) for k in factors):
                return Finding("wrong", reason, slip)
        odd = [v.number for v, x in zip(typed, wanted, strict=True) if not self._near(v, x)]
        return one_wrong(typed_number(odd[0])) if len(odd) == 1 < len(typed) else None

    def write(self, value: Any) -> str:
        def one(x: complex) -> str:
            real = x.real * (abs(x.real) > 1e-12 * abs(x))
            if abs(x.imag) > 1e-12 * abs(x):
                return f"{real + 0:.6g} {'+-'[x.imag < 0]} j{abs(x.imag):.6g}"
            if self.unit in ("ohm", "F", "H") and real > 0:
                power = min(max(math.floor(math.log10(real) / 3 + 1e-9), -4), 2)
                unit = PREFIXES[3 * power] + self.unit.replace("ohm", "Ω")
                return f"{real / 1e3**power:.6g} {unit}"
            return f"{real + 0:.6g}"

        return ", ".join(map(one, value))

    def example(self, value: Any) -> str:
        size = {"ohm": 1e3, "F": 1e-9, "H": 1e-3}.get(self.unit, 1)
        numbers = (98, 76, 54) if self.whole else (0.1937, 0.8765, 0.7654)
        return self.write([size * x for x, _ in zip(itertools.cycle(numbers), value)])


@dataclass(frozen=True)
class Roots(Form):
    """Roots in any order. A conjugate, or a repeated root, may be written or left out."""

    def read(self, text: str, wanted: Any) -> list[Value]:
        values = read_values(text, range(max(len(wanted), 1), MOST_ROOTS + 1), unit="rad/s")
        if len(values) > MOST_ROOTS:
            raise SpecError(f"Give at most {MOST_ROOTS} numbers.")
        return list({value.number: value for value in one_of_each_pair(values)}.values())

    def _misses(self, typed: list[Value], wanted: Any) -> Any:
        upper = [complex(root.real, abs(root.imag)) for root in wanted]
        return np.abs(root_misses(typed, np.array(upper))), upper

    def agrees(self, typed: list[Value], wanted: Any) -> Any:
        misses, upper = self._misses(typed, wanted)
        if not misses.max() <= 1:
            return None
        return [min(upper, key=lambda root: abs(root - value.number)) for value in typed]

    def own(self, typed: list[Value], wanted: Any) -> list[complex]:
        return [value.number for value in typed]

    def fault(self, typed: list[Value], wanted: Any) -> Finding | None:
        if self.agrees(typed, [-root for root in wanted]):
            reason = "Check the signs. The factor (x + a) has its root at x = −a."
            return Finding("wrong", reason, "wrong sign")
        if len(typed) != len(wanted):
            return Finding("wrong", "The number of roots is not right.", "a root missing")
        if len(typed) == 1 and not typed[0].number.imag:
            return None
        return one_part_wrong(typed, self._misses(typed, wanted)[0])

    def write(self, value: Any) -> str:
        return ", ".join(map(typed_number, value))

    def example(self, value: Any) -> str:
        return "-7.6, -5.4 ± j3.2"


@dataclass(frozen=True)
class Word(Form):
    """One of a few words, each with a pattern for the ways to say it."""

    patterns: Mapping[str, str]
    sample: str

    def read(self, text: str, wanted: Any) -> str:
        said = [word for word, way in self.patterns.items() if re.search(way, text[:200], re.I)]
        if len(said) != 1:
            raise SpecError(f"Answer with one of these words: {', '.join(self.patterns)}.")
        return said[0]

    def agrees(self, typed: str, wanted: Any) -> Any:
        return wanted if typed == wanted else None

    def example(self, value: Any) -> str:
        return self.sample


KIND = Word(
    {
        "lowpass": r"low|\blpf?\b",
        "highpass": r"high|\bhpf?\b",
        "bandpass": r"band\W*pass|resonator|\bbpf?\b",
        "bandstop": r"stop|notch|reject|elimin|\bb[sr]f?\b",
        "allpass": r"\ball\W*pass",
    },
    "lowpass, highpass, …",
)
STABLE = Word(
    {
        "yes": r"\byes\b|^y$|true|(?<!not )(?<!n't )\bstable",
        "no": r"\bno\b|^n$|false|(un|in|not |n't )stable",
    },
    "yes or no",
)
