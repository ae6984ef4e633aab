"""Markdown that shows itself in a notebook."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Complex
from typing import Any

from .numbers import number


@dataclass(frozen=True, repr=False)
class Shown:
    """A piece of Markdown, with formulas between dollar signs. ``str()`` gives its source."""

    markdown: str

    @classmethod
    def equation(cls, left: str, lines: Sequence[str]) -> "Shown":
        """Return the display of `left` = a right side that may run over several lines."""
        if len(lines) == 1:
            return cls(f"$$\n{left} = {lines[0]}\n$$")
        right = " \\\\\n&".join(lines)
        return cls(f"$$\n\\begin{{aligned}}\n{left} = {{}} & {right}\n\\end{{aligned}}\n$$")

    def __add__(self, other: "Shown") -> "Shown":
        return Shown(f"{self}\n\n{other}")

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.markdown


def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 5) -> Shown:
    """Return a table. Numbers are typeset, a list of them is joined, and strings are Markdown.

    Examples
    --------
    >>> table(["$N$", "Loss (dB)"], [(2, 12.3044892)])
    | $N$ | Loss (dB) |
    |---|---|
    | 2 | 12.304 |
    """

    def cell(value: Any) -> str:
        if value is None or isinstance(value, str):
            return (value or "").replace("|", r"\vert " if "$" in (value or "") else r"\|")
        if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
            return "yes" if value else "no"
        if isinstance(value, Complex):
            latex = number(complex(value), digits)
            return f"${latex}$" if "\\" in latex or "^" in latex else latex.replace("-", "−")
        if hasattr(value, "_repr_latex_") and not isinstance(value, Iterable):
            return cell(" ".join(value._repr_latex_().replace("$$", "$").split()))
        return ", ".join(map(cell, value)) if isinstance(value, Iterable) else cell(str(value))

    lines = ["| " + " | ".join(map(cell, row)) + " |" for row in (header, *rows)]
    lines.insert(1, "|" + "---|" * len(header))
    return Shown("\n".join(lines))
