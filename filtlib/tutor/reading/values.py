"""Read the numbers of an answer box: a list, with labels, units, complex and polar forms."""

import cmath
import math
import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from ...errors import SpecError
from .parser import constant_of
from .quantities import read_number
from .tokens import plain

LONGEST = 2000  # characters
_LABEL = re.compile(r"^.*(?:[=:≥>]|\bis\b)", re.S)
_ANGLE = re.compile(r"(.*?)(?:∠|<|@|angle)\s*(.+)")
_DEGREES = re.compile(r"([\d.]+)\s*(?:°|º|deg(?:rees)?)")
#: From the plainest separators to the most doubtful. The first that gives the right count is used.
_SEPARATORS = (
    r"[;\n]|,(?!\d)|\band\b",
    r"[;\n,]|\band\b",
    r"[;\n,]|(?<=[\dij)°])\s+(?=[-+]?[\d.(])",
)


class Value(NamedTuple):
    """A number, and how precisely it was written."""

    number: complex
    digits: int  # significant digits of its longest numeral
    polar: bool = False
    squared: bool = False  # whether its label is a square, as in ε² = 0.26
    either_sign: bool = False  # whether it stands for its conjugate too


def require_short(text: str) -> None:
    """Refuse an answer that is too long for a box."""
    if len(text) > LONGEST:
        raise SpecError(f"The answer is longer than {LONGEST} characters. Give only the result.")


def read_values(text: str, counts: Container[int], *, unit: str = "") -> list[Value]:
    """Return the numbers in `text`, of which there should be one of `counts`. ± gives two.

    Examples
    --------
    >>> [value.number for value in read_values("p1 = -1, p2,3 = -0.5 ± j0.87", [3])]
    [-1.0, (-0.5+0.87j), (-0.5-0.87j)]
    """
    require_short(text)
    typed = re.sub(r"\+/-|\+-|\\pm|∓", "±", plain(text)).strip().strip("[]{}$.")
    typed = re.sub(r"(?<=[a-zA-Z])_?\{?\d(?:,\d)+\}?(?=\s*=)", "", typed)  # as in p2,3 =
    readings, errors = [], []
    for separator in _SEPARATORS:
        try:
            pieces = filter(str.strip, re.split(separator, typed))
            readings.append([value for piece in pieces for value in _values(piece, unit)])
        except SpecError as error:
            if "Does " in str(error) and 1 in counts:  # a question that only the student can answer
                raise
            errors.append(error)
    if not readings:
        raise errors[0]
    return next((found for found in readings if len(found) in counts), readings[0])


def _values(piece: str, unit: str) -> Iterator[Value]:
    formula = _LABEL.sub("", piece).strip()
    label = piece.removesuffix(formula) if piece.count("=") == 1 else ""
    numerals = re.findall(r"(?<![\d.e^])\d[\d.,]*", formula)
    digits = max((len(re.sub(r"\D", "", n).lstrip("0")) for n in numerals), default=15)
    for signed in dict.fromkeys(formula.replace("±", sign) for sign in "+-"):
        if re.search(r"[j∠<@]|(?<![a-z])i|angle", signed):
            polar = bool(re.search(r"[∠<@]|angle|exp|e\s*\^", signed))
            yield Value(_complex(signed.removesuffix(unit)), digits, polar)
        else:
            yield Value(
                read_number(signed, unit=unit), digits, False, bool(re.search(r"²|\^2", label))
            )


def _complex(text: str) -> complex:
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    if polar := _ANGLE.fullmatch(text):
        angle = _complex(polar[2].removesuffix("rad")).real
        in_degrees = abs(angle) > math.tau and not _DEGREES.search(polar[2])
        return cmath.rect(
            _complex(polar[1] or "1").real, math.radians(angle) if in_degrees else angle
        )
    value = constant_of(_DEGREES.sub(r"(\1*pi/180)", text))
    if value is None:
        raise SpecError(f"“{text:.40}” is not a number. Type one such as -0.5 + j0.866, or 1∠120°.")
    return value
