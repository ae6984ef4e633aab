"""The parts of a problem, and the marks that a student's answers to them earn."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...errors import SpecError, one_of
from ...typeset import table

#: What the student wrote for each earlier part that was wrong, and whatever else a judge keeps.
Work = dict[str, Any]

#: The form of an analog and of a digital transfer function.
EXAMPLES = ("7/((s + 8)(s^2 + 9s + 7))", "(7 + 8z^-1)/(1 - 0.3z^-1 + 0.2z^-2)")


class Finding(NamedTuple):
    """What a part's judge finds: a `Verdict` without its marks."""

    status: str
    reason: str
    slip: str = ""
    forfeits: tuple[str, str] | None = None  # an earlier part that this shows to be wrong, and why


RIGHT = Finding("right", "Right.")
CARRIED = Finding(
    "carried", "This follows correctly from your own earlier answer, so it earns its marks."
)

Judge = Callable[[str, Work], Finding]


@dataclass(frozen=True)
class Part:
    """One step of a problem, which is answered in one box.

    Attributes
    ----------
    name : str
        Its key in `Problem.mark`.
    label, prompt : str
        A few words for its box, and what is asked. Both are plain text.
    marks : int
        What it is worth.
    example : str
        The form of an answer, with numbers that are not the right ones.
    answer : str
        A right answer, as a student would type it.
    hints : tuple of str
        In Markdown, by degrees: which step to take, its formula, the formula with numbers.
    """

    name: str
    label: str
    prompt: str
    marks: int
    example: str = field(repr=False)
    answer: str = field(repr=False)
    hints: tuple[str, ...] = field(repr=False)
    _judge: Judge = field(repr=False, compare=False)


class Verdict(NamedTuple):
    """The marks for one part, and the reason.

    Attributes
    ----------
    status : str
        ``"right"``; ``"carried"`` if it follows from an earlier mistake; ``"wrong"``; ``"blank"``;
        or ``"unreadable"``.
    slip : str
        A short name for the mistake, if it is a known one.
    """

    name: str
    score: int
    out_of: int
    status: str
    reason: str
    slip: str = ""


@dataclass(frozen=True, repr=False)
class Marks:
    """What `Problem.mark` found. Index it by a part's name, or go through its verdicts in order."""

    verdicts: Mapping[str, Verdict]

    @property
    def score(self) -> int:
        """The marks earned."""
        return sum(verdict.score for verdict in self)

    @property
    def out_of(self) -> int:
        """The marks on offer."""
        return sum(verdict.out_of for verdict in self)

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self.verdicts.values())

    def __getitem__(self, name: str) -> Verdict:
        return self.verdicts[name]

    def to_markdown(self) -> str:
        """Return the total, and a table of the parts. What the student typed is not repeated."""
        rows = [
            (
                v.name,
                f"{v.score} of {v.out_of}",
                "It cannot be read." if v.status == "unreadable" else v.reason,
            )
            for v in self
        ]
        return f"**{self.score} of {self.out_of} marks**\n\n{table(['Part', 'Marks', 'Why'], rows)}"

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __repr__(self) -> str:
        found = ", ".join(f"{verdict.name} {verdict.status}" for verdict in self)
        return f"<Marks: {self.score} of {self.out_of}; {found}>"


def mark(parts: Sequence[Part], answers: Mapping[str, object]) -> Marks:
    """Judge the parts in order, so that each can follow from the student's own earlier answers."""
    if not isinstance(answers, Mapping):
        raise SpecError(f"answers={answers!r:.60} must map each part's name to its answer.")
    names = [part.name for part in parts]
    typed = {one_of("part", name, names): text for name, text in answers.items()}
    work: Work = {}
    verdicts: dict[str, Verdict] = {}
    for part in parts:
        text = "" if typed.get(part.name) is None else str(typed[part.name]).strip()
        try:
            with np.errstate(all="ignore"):
                found = part._judge(text, work) if text else Finding("blank", "There is no answer.")
        except SpecError as error:
            found = Finding("unreadable", str(error))
        score = part.marks * (found.status in ("right", "carried"))
        verdicts[part.name] = Verdict(part.name, score, part.marks, *found[:3])
        if found.forfeits and (earlier := verdicts[found.forfeits[0]]).score:
            verdicts[earlier.name] = earlier._replace(
                score=0, status="wrong", reason=found.forfeits[1]
            )
    return Marks(verdicts)
