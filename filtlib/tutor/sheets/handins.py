"""What a student hands in, and the file that a sheet saves."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from ...signals.files.loading import find_encoding
from ..reading.values import LONGEST
from .record import Deal
from .tables import tidy
from .titles import words_of

FORMAT, VERSION = "filtlib-answers", 1
LARGEST_FILE, LONGEST_ANSWER = 1_000_000, LONGEST  # bytes, characters

#: The text in each box, by the problem's number as text, and then by the part's name.
Answers = dict[str, dict[str, str]]


class HandIn(NamedTuple):
    """One file, or one student's rows of a table.

    Attributes
    ----------
    source : str
        Where it was found.
    sheet : int
        The sheet that it answers, or 0 if it answers none of this deal.
    saved : str
        When it was saved, in UTC, in a form that sorts. A table has no such time.
    fault, why : str
        A short name for what stands against marking it, and the same as a sentence.
    senders : tuple of int
        The sheets of the students who may have handed it in, to judge by its path.
    chosen : bool
        Whether the instructor has asked for it to be marked.
    in_table : bool
        Whether the instructor's table holds it.
    """

    source: str
    sheet: int = 0
    answers: Answers = {}  # never changed: one that is filled in is given its own
    name: str = ""
    saved: str = ""
    fault: str = ""
    why: str = ""
    senders: tuple[int, ...] = ()
    chosen: bool = False
    in_table: bool = False


def _text(data: bytes) -> str:
    return data.decode(find_encoding(data), "replace").lstrip("\ufeff")


def is_saved(path: Path) -> bool:
    """Say whether a file begins like saved answers, or like a sheet, and so is no table."""
    with path.open("rb") as file:
        return _text(file.read(200)).lstrip(" \t\r\n").startswith(("{", "<"))


def read_file(source: str, data: bytes, deal: Deal) -> HandIn:
    """Return what a file holds. `data` need not go beyond the first byte past the limit."""
    text, fault = _text(data), "unreadable"
    if 'name="filtlib-problems"' in text[:2000]:
        why = "This is the sheet itself, which holds no answers. Ask for the file that it saves."
    elif not data:
        why = "The file is empty."
    elif data.startswith((b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b")):
        why = "This archive is not a zip. Unpack it, and mark again."
    elif FORMAT not in text:
        fault, why = "other", "This is not a file of saved answers."
    elif len(data) > LARGEST_FILE:
        why = f"The file is over {LARGEST_FILE // 10**6} MB, and no sheet saves one so large."
    else:
        try:
            return from_contents(source, json.loads(text), deal)
        except (ValueError, RecursionError):
            why = "The file was cut short or edited. Ask for it to be saved again from the sheet."
    return HandIn(source, fault=fault, why=why)


def from_contents(source: str, file: Any, deal: Deal) -> HandIn:
    """Return the hand-in for a file's JSON. Raise `ValueError` if no sheet can have saved it."""
    match file:
        case {"format": str(), "version": int(version)} if version > VERSION:
            why = "A newer filtlib made its sheet. Update filtlib, and mark again."
            return HandIn(source, fault="unreadable", why=why)
        case {"deal": str(code), "sheet": int(number), "answers": dict(given)}:
            pass
        case _:
            raise ValueError
    if code != deal.code:
        return of_another_deal(source, code, deal)
    if not 1 <= number <= len(deal.sheets):
        why = f"It answers sheet {number}, and this deal has only {len(deal.sheets)}."
        return HandIn(source, fault="another deal", why=why)
    sheet = deal.sheets[number - 1]
    boxes = {str(n): {p.name for p in problem.parts} for n, problem in enumerate(sheet.problems, 1)}
    answers: Answers = {}
    for problem, parts in given.items():
        if not isinstance(parts, dict) or not set(parts) <= boxes.get(problem, set()):
            raise ValueError
        for part, answer in parts.items():
            if not isinstance(answer, str | int | float | None):
                raise ValueError
            if answer is not None and (typed := str(answer).strip()):
                answers.setdefault(problem, {})[part] = typed.encode(errors="replace").decode()
    name = tidy(str(file.get("name") or ""))[:300]
    found = HandIn(source, sheet.number, answers, name, _time(file.get("saved")))
    if not answers:
        return found._replace(fault="empty", why="It holds no answers.")
    # A namesake who joins the class adds an id, in brackets, to both names.
    if name and sheet.name and words_of(name.split(" (")[0]) != words_of(sheet.name.split(" (")[0]):
        why = f"It bears the name {name}, but sheet {number} was dealt to {sheet.name}."
        return found._replace(fault="another person's", why=why)
    return found


def of_another_deal(source: str, code: str, deal: Deal) -> HandIn:
    """Return the hand-in for answers to the deal `code`."""
    why = f"It answers the deal {tidy(code):.20}, and these sheets are the deal {deal.code}."
    return HandIn(source, fault="another deal", why=why)


def to_contents(hand_in: HandIn, deal: Deal) -> dict[str, Any]:
    """Return the JSON of the file that holds `hand_in`."""
    file = {"format": FORMAT, "version": VERSION, "deal": deal.code, "sheet": hand_in.sheet}
    return file | {"name": hand_in.name, "saved": hand_in.saved, "answers": hand_in.answers}


def _time(saved: object) -> str:
    try:
        return datetime.fromisoformat(str(saved)).astimezone(UTC).isoformat(" ", "milliseconds")
    except (ValueError, OverflowError, OSError):
        return ""
