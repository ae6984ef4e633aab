r"""Read the numbers that a notebook's outputs show, to hold them against the reference."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from book.backmatter.texts import Entry

DIGITS = 4  # the fewest significant digits that count as showing a value
EXACT = 1e-7  # the reference has eight digits, so this close is equal

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGN = r"(?P<sign>[-+±]?)\s*"
_POWER = r"10\s*\^\s*(?:\{\s*(?P<braced>[-+]?\s*\d+)\s*\}|(?P<bare>[-+]?\d+))"
_NUMBER = re.compile(
    rf"{_SIGN}(?:⟨\s*\{{\s*)?(?:(?<![A-Za-z])[ji]\s*|(?<![\w.]))"
    rf"(?=\.?\d)(?P<digits>(?!10\s*\^\s*\{{?\s*[-+]?\s*\d+(?![\d.]))(?:\d+\.?\d*|\.\d+))?"
    rf"(?:[eE](?P<e>[-+]?\d+)|(?:\s*[ji]?\s*×\s*|(?<![\d.])){_POWER})?"
)
# sympy writes 5x³/16 as one fraction, so symbols may follow the numerator's integer.
_FRACTION = re.compile(
    rf"{_SIGN}(?:⟨\s*\{{\s*(?P<top>\d*)(?![\d.])(?:[^{{}}+\-]|\{{[^{{}}]*\}})*\}}"
    r"\s*\{\s*(?P<bottom>[1-9]\d*)(?![\d.])(?:[^{}+\-]|\{[^{}]*\})*\}"
    r"|(?<![\w.])(?P<over>\d+)/(?P<under>[1-9]\d*)(?!\.?\d))"
)
_EXPONENT = re.compile(r"\^\s*(?:\{\s*(-?\d+)\s*\}|(-?\d+)(?![\d.]))")
_IMPLICIT = re.compile(
    r"numerator|denominator|coefficient|factor|quadratic|pole|zero|\bT_?\d|\ba\d"
)


@dataclass(frozen=True)
class Shown:
    """A number on the page, and how far from it the true value may lie."""

    value: float
    error: float = 0.0

    def shows(self, correct: float) -> bool:
        """Return whether this is `correct`, to the digits shown."""
        return abs(self.value - correct) <= self.error + EXACT * abs(correct)


def _plain(text: str) -> str:
    """Reduce LaTeX and Unicode to digits, signs, ``×``, ``^`` and ``⟨`` for a fraction."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^{{{m[0].translate(_SUPERSCRIPTS)}}}", text)
    for pattern, plain in [
        (r"(?<=\d)(\{,\}|\\,|\u202f|\u2009)(?=\d{3}(?![\d^]))", ""),
        (r"\\\\", " ; "),
        (r"−|\{-\}", "-"),
        (r"\\(pm|mp)(?![a-z])|∓|\+/-", "±"),
        (r"\\(times|cdot)(?![a-z])|·|⋅", "×"),
        (r"\\[dt]?frac", "⟨"),
        (r"\\(?:mathrm|text)\{([ji])\}", r" \1"),
        (r"\\[,;:! ]|[&~]|\{\}", " "),
        (r"\\[A-Za-z]+", "… "),
        (r"_(\{[^{}]*\}|\d+)", " "),
    ]:
        text = re.sub(pattern, plain, text)
    return text


def _signed(sign: str, value: float, error: float = 0.0) -> list[Shown]:
    signs = {"-": [-1], "±": [1, -1]}.get(sign, [1])
    return [Shown(each * value, error) for each in signs]


def _error(digits: str) -> float:
    """Return half a unit of the last digit, or 0 if there are too few digits to round."""
    whole, _, decimals = digits.partition(".")
    significant = (whole + decimals).lstrip("0")
    if len(significant) < DIGITS:
        return 0.0
    # The final zeros of an integer such as 11970 may only be holding places.
    padding = 0 if decimals else len(significant) - max(DIGITS, len(significant.rstrip("0")))
    return 0.5 * 10.0 ** (padding - len(decimals))


def numbers(text: str, *, exponents: bool = False) -> list[Shown]:
    r"""Return the numbers in plain text, Markdown or LaTeX.

    Subscripts never count, and whole exponents, as in :math:`s^2`, only if `exponents` is set.

    Examples
    --------
    >>> [each.value for each in numbers(r"s^{2} - 1.5 \times 10^{3} s_1 \pm j0.25")]
    [-1500.0, 0.25, -0.25]
    """
    text = _plain(text)
    powers = [match.span() for match in _EXPONENT.finditer(text)]
    found = []
    for match in _NUMBER.finditer(text):
        power = match["e"] or match["braced"] or match["bare"]
        if not (match["digits"] or power):
            continue
        if not exponents and not power and any(a < match.start("digits") < b for a, b in powers):
            continue
        digits, power = match["digits"] or "1", (power or "0").replace(" ", "")
        scale = float(f"1e{power}")
        found += _signed(match["sign"], float(f"{digits}e{power}"), _error(digits) * scale)
    for match in _FRACTION.finditer(text):
        top, bottom = match["top"] or match["over"] or "1", match["bottom"] or match["under"]
        found += _signed(match["sign"], float(top) / float(bottom))
    return found


def output_text(output: Entry) -> str:
    """Return what a stored output says, in the one form that the reader sees."""
    if output["output_type"] == "stream":
        return "".join(output["text"])
    data = output.get("data", {})
    if any(kind.startswith("image/") for kind in data):
        return ""
    if "text/markdown" in data:
        return re.sub(r"(?m)^\s*- ", "", "".join(data["text/markdown"]))  # a bullet is no sign
    return "".join(data.get("text/latex") or data.get("text/plain", ""))


def _flat(value: Any) -> Iterator[float]:
    if isinstance(value, list):
        for each in value:
            yield from _flat(each)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        yield value


def missing(entry: Entry, outputs: Iterable[Entry]) -> dict[str, list[float]]:
    """Return, by name, the correct numbers of a reference entry that no output shows.

    A coefficient or part of a root that is 0 or ±1 is not written out, so it is never missing.
    """
    text = " ; ".join(map(output_text, outputs))
    plain, with_exponents = numbers(text), numbers(text, exponents=True)
    absent: dict[str, list[float]] = {}
    for value in entry["values"]:
        name = value["name"]
        shown = with_exponents if re.search("power of|exponent", name) else plain
        for correct in _flat(value["correct"]):
            implicit = correct in (0, 1, -1) and _IMPLICIT.search(name)
            if not implicit and not any(each.shows(correct) for each in shown):
                absent.setdefault(name, []).append(correct)
    return absent
