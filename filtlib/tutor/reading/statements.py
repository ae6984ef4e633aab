"""Cut pasted text into statements: the formula, the constants that it uses, and remarks.

What is removed is overwritten with spaces, so that an error can still point at its place.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...typeset.numbers import RAISED
from .tokens import FUNCTIONS, ParseError, plain

_NAME = r"\\?[^\W\d]\w*(?:(?<=_)\{\w+\})?(?:\([sz]\))?"
_SPACING = re.compile(
    r"[$&`]|\{\}|\\(?:left|right|[bB]igg?|q?quad|displaystyle|nonumber|[,;:! \\\[\]()])|\.\.\."
    r"|\\(?:begin|end|tag|label)\*?\{[^{}]*\}"
    r"|(?<!\S)[^\W\d][\w()]* *[:=](?= *-{3})"  # a name level with the fraction bar
)
_BREAK = re.compile(
    r"[;%#]|>>+|(?<!\d),|,(?!\d)|\b(?:[wW]here|[wW]ith|and|for|[lL]et)\b"
    r"|\.\s+(?=[A-Z][a-z]+ [a-zA-Zω])"  # a new sentence
    r"|\b(?=Name:)|\b[A-Z]\w+-time\b"
    r"|(?:In|Out)puts \(1\): \['[^']*'\]|Transfer function '[^\n]*? to output"
    rf"|\n(?= *(?:[a-zA-Z]+ +){{0,9}}{_NAME} *=)"  # before the next definition,
    rf"|(?:(?<=[\d)}}\].])|(?<=Hz)|(?<=d/s))\s+(?={_NAME} *=)"  # even if the lines were joined
)
_PROSE = re.compile(
    rf"^ *(?:[%#]|(?!{'|'.join(FUNCTIONS)})[a-zA-Z]{{3,}}(?:[ -][a-zA-Z]{{2}}|: *$))[^=\n]*$", re.M
)
_ASIDE = re.compile(r"(?<=\s)\((?=order|where|with|\w+pass|[a-zA-Z]{8}|\w+ ?=)([^()]*)\)")
_CONSTANT_LINE = re.compile(rf"^ *({_NAME}) *=.*[\w).] *(?=\n\s*([\w\\(\[]))", re.M)


class Statement(NamedTuple):
    """The text from `start` to `end`: its last side begins at `body`, and defines the `names`."""

    names: tuple[str, ...]
    start: int
    body: int
    end: int


def tidied(text: str) -> str:
    """Return `text` on plain lines: without typography, LaTeX's spacing or rows of exponents."""
    source = re.sub(r"[^\S\n]", " ", plain(text)).replace(r"\approx", "      =")
    for wrapper in (r"\\(?:text|mathrm)\{([^{}]*)\}", r"\\boxed\{(.*)\}"):
        source = re.sub(wrapper, lambda found: f"{found[1]} ".rjust(len(found[0])), source)
    source = re.sub(r"^( *-?\d+(?: +-?\d+)* *)\n(.*[sz].*)", _lowered, source, flags=re.M)
    return _SPACING.sub(lambda found: " " * len(found[0]), source)


def _lowered(rows: re.Match[str]) -> str:
    """Move each number of the upper row down into the gap after the s or z that it raises."""
    line = rows[2].ljust(len(rows[1]))
    for power in re.finditer(r"\S+", rows[1]):
        start, end = power.span()
        if line[start - 1 : end].rstrip() not in ("s", "z", ")"):
            if line.lstrip()[0] in "([{\\*/+-" or re.search("[=:]|---", line):  # no power, then
                return rows[0]
            reason = "This power is not above its s or z. Write each power with ^"
            raise ParseError(reason, rows.string, rows.start() + start)
        line = line[:start] + power[0].translate(RAISED) + line[end:]
    return " " * len(rows[1]) + "\n" + line


def statements(source: str) -> Iterator[Statement]:
    """Yield the statements of tidied text. Words and a colon in front of one are passed over."""
    breaks = [found.span() for found in _BREAK.finditer(source)]
    breaks += [(at, at) for found in _PROSE.finditer(source) for at in found.span()]
    breaks += [(at, at + 1) for m in _ASIDE.finditer(source) for at in (m.start(), m.end(1))]
    for line in _CONSTANT_LINE.finditer(source):  # the next line may be the rest of a product
        if not re.search(r"[sz](?<!d/s)(?<!Hz)\b", line[0]) and (
            line[2] not in "([sz" or line[1] in source[line.end() :]
        ):
            breaks.append((line.end(), line.end()))
    start = 0
    for end, following in sorted([*breaks, (len(source), len(source))]):
        if piece := source[start:end].rstrip(" .\n"):
            *heads, body = piece.split("=")
            if not heads and "---" not in body.partition(":")[0]:
                body = body.split(":", 1)[-1]
            named = (
                re.fullmatch(rf"(?:.*[a-zA-Z:]{{2}}\s)?\s*({_NAME})\s*", h, re.S) for h in heads
            )
            stop = start + len(piece)
            yield Statement(tuple(name[1] for name in named if name), start, stop - len(body), stop)
        start = max(start, following)
