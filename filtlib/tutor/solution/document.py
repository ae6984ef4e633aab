"""A finished solution: steps of sentences, formulas and tables, as Markdown or as LaTeX."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...filter import Filter


class Sentences(NamedTuple):
    """A paragraph: plain text with formulas between dollar signs, and stars for emphasis."""

    text: str

    def markdown(self) -> str:
        return self.text

    def latex(self) -> str:
        text = re.sub(r"\*\*(.+?)\*\*", r"\\textbf{\1}", self.text)
        text = re.sub(r"\*(.+?)\*", r"\\emph{\1}", text)
        return re.sub(r"`(.+?)`", r"\\verb|\1|", text)


class Formulas(NamedTuple):
    """Equations, one under another. Each is a tuple of rows with ``&`` where they line up."""

    equations: tuple[tuple[str, ...], ...]

    def _rows(self) -> str:
        return " \\\\[4pt]\n".join(" \\\\\n".join(rows) for rows in self.equations)

    def markdown(self) -> str:
        return f"$$\n\\begin{{aligned}}\n{self._rows()}\n\\end{{aligned}}\n$$"

    def latex(self) -> str:
        return f"\\begin{{align*}}\n{self._rows()}\n\\end{{align*}}"


class Table(NamedTuple):
    """Rows of cells, of which the first is the header."""

    rows: tuple[tuple[str, ...], ...]

    def markdown(self) -> str:
        lines = ["| " + " | ".join(row) + " |" for row in self.rows]
        return "\n".join([lines[0], "|" + "---|" * len(self.rows[0]), *lines[1:]])

    def latex(self) -> str:
        head, *body = (" & ".join(Sentences(c).latex() for c in row) + r" \\" for row in self.rows)
        start = rf"\begin{{longtable}}{{{'l' * len(self.rows[0])}}}"
        return "\n".join([start, head + r" \hline \endhead", *body, r"\end{longtable}"])


Block = Sentences | Formulas | Table

PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[a4paper,margin=25mm]{geometry}
\usepackage{amsmath,longtable}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\renewcommand{\arraystretch}{1.3}
\begin{document}"""


@dataclass(frozen=True, repr=False)
class Step:
    """One step of a `Solution`. It shows itself in a notebook.

    Attributes
    ----------
    number : int
        Its place in the solution, from 1.
    title : str
        What it finds, in plain text.
    """

    number: int
    title: str
    _blocks: tuple[Block, ...]

    def to_markdown(self, *, title: bool = True) -> str:
        """Return the step as Markdown, under its number and title unless `title` is false."""
        heading = [f"**Step {self.number}. {self.title}**"] if title else []
        return "\n\n".join(heading + [block.markdown() for block in self._blocks])

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __repr__(self) -> str:
        return f"<Step {self.number}: {self.title}>"


@dataclass(frozen=True, repr=False)
class Solution:
    """A design, worked by hand. Get one from `explain`. It shows itself in a notebook.

    Attributes
    ----------
    title : str
        The kind of filter, in plain text.
    steps : tuple
        Each has a ``.number``, a ``.title`` and ``.to_markdown()``, and shows itself too.
    filter : Filter
        The result: what `design` returns for the same arguments.
    """

    title: str
    steps: tuple[Step, ...]
    filter: Filter = field(compare=False)

    def to_markdown(self) -> str:
        """Return the whole solution as Markdown, with formulas between dollar signs."""
        return "\n\n".join([f"**{self.title}**", *(step.to_markdown() for step in self.steps)])

    def to_latex(self) -> str:
        """Return a whole LaTeX document, which needs only the standard packages."""
        parts = [PREAMBLE, rf"\section*{{{self.title}}}"]
        for step in self.steps:
            parts.append(rf"\subsection*{{Step {step.number}. {step.title}}}")
            for block in step._blocks:
                # A blank line before a display would leave an empty line on the page.
                parts.append("\n" * (not isinstance(block, Formulas)) + block.latex())
        return "\n".join([*parts, r"\end{document}", ""])

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __repr__(self) -> str:
        return f"<Solution: {self.title}, {len(self.steps)} steps>"
