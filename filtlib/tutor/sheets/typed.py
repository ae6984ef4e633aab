"""A table of typed answers: the blank one, and reading one that has been filled in."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from ...errors import SpecError
from .handins import Answers, HandIn, of_another_deal
from .record import Deal, Sheet
from .tables import Row, csv_text, read_table, some, tidy
from .titles import kind_of, words_of

TABLE, LARGEST_TABLE = "answers.csv", 30_000_000
_NUMBERED = re.compile(r"(?:problem|question|p|q)?(\d{1,2})(\D.*)")
_SPOILT = re.compile(r"#[A-ZÀ-Ý¡¿/0]+[?!]|Err:\d+|\d{4}-\d\d-\d\d.*|\d\d?-[A-Z][a-z]{2}")


def blank_table(deal: Deal) -> str:
    """Return a row for each box of each sheet, with the last column left to fill in."""
    rows = [
        [deal.code, sheet.number, sheet.name, number, part.name, part.prompt, ""]
        for sheet in deal.sheets
        for number, problem in enumerate(sheet.problems, 1)
        for part in problem.parts
    ]
    return csv_text([["Deal", "Sheet", "Name", "Problem", "Part", "Asked", "Answer"], *rows])


def _key(text: str) -> str:
    """Return a title or an id as it is compared. A spreadsheet drops an id's leading zeros."""
    text = re.sub(r"(?i)(?<=constant)[\W_]*k\W*$", " G", text)  # some keys say "Gain constant K"
    return "".join(words_of(re.sub(r"^(\d+)[.,]0+$", r"\1", text.strip()))).lstrip("0")


def _name_key(text: str) -> str:
    return " ".join(sorted(word.lstrip("0") for word in words_of(text)))


def _answer(cell: str) -> str:
    return cell.strip().removeprefix("'").strip()  # a spreadsheet's sign that the cell is text


class _Table:
    """The meaning of a table's columns. A row is one box, one problem or one whole sheet."""

    def __init__(self, deal: Deal, header: Row) -> None:
        self.deal, self.header, self.keys = deal, header, [_key(title) for title in header]
        self.keys = [re.sub("^(sheet|problem)(no|nr|number)$", r"\1", key) for key in self.keys]
        parts = [part for sheet in deal.sheets for p in sheet.problems for part in p.parts]
        known = {_key(word) for word in {w for part in parts for w in (part.name, part.label)}}
        self.boxes: dict[int, tuple[str, str]] = {}  # the problem and the part, if in the title
        for place, key in enumerate(self.keys):
            if key in ("answer", "answers") and {"problem", "part"} <= {*self.keys}:
                self.boxes[place] = "", ""
            elif key in known and "problem" in self.keys:
                self.boxes[place] = "", header[place]
            elif (numbered := _NUMBERED.fullmatch(key)) and numbered[2] in known:
                self.boxes[place] = numbered[1], numbered[2]
        others = [place for place in range(len(header)) if place not in self.boxes]
        self.ids = [place for place in others if kind_of(header[place]) == "id"]
        self.ids = [place for place in self.ids if self.keys[place] not in ("sheet", "problem")]
        self.names = [place for place in others if kind_of(header[place]) not in ("", "id")]
        self.unused = [
            header[place]
            for place in others
            if place not in self.ids + self.names
            and self.keys[place] not in ("", "deal", "sheet", "problem", "part", "asked")
        ]
        self.by_name: dict[str, set[int]] = defaultdict(set)
        self.by_id: dict[str, set[int]] = defaultdict(set)
        for sheet, identity in zip(deal.sheets, deal.identities, strict=True):
            for name in (sheet.name, sheet.name.split(" (")[0]):
                self.by_name[_name_key(name)].add(sheet.number)
            for title, cell in identity.items():
                self.by_id[f"{_key(title)}:{_key(cell)}"].add(sheet.number)

    @property
    def is_usable(self) -> bool:
        return bool(self.boxes and ("sheet" in self.keys or self.ids or self.names))

    def lacking(self) -> list[str]:
        """Return the boxes of the sheets for which the table has no place."""
        columns = {(problem, _key(part)) for problem, part in self.boxes.values()}
        lacking = (
            f"{number} {part.name}"
            for sheet in self.deal.sheets
            for number, problem in enumerate(sheet.problems, 1)
            for part in problem.parts
            if columns.isdisjoint(
                product(("", str(number)), ("", _key(part.name), _key(part.label)))
            )
        )
        return list(dict.fromkeys(lacking))

    def cell(self, row: Row, key: str) -> str:
        return tidy(row[self.keys.index(key)]) if key in self.keys else ""

    def name(self, row: Row) -> str:
        return tidy(" ".join(_answer(row[place]) for place in self.names))[:300]

    def sheets(self, row: Row) -> list[set[int]]:
        """Return the sheets that each of the row's clues to its student points to."""
        clues = [self.by_id.get(f"{self.keys[p]}:{_key(row[p])}") for p in self.ids if _key(row[p])]
        clues += [self.by_name.get(_name_key(self.name(row)))] * bool(self.name(row))
        found = [clue for clue in clues if clue]
        if number := _key(self.cell(row, "sheet")).removeprefix("sheet"):
            known = number.isdecimal() and 0 < int(number[:9]) <= len(self.deal.sheets)
            found.append({int(number)} if known else set())
        return found

    def put(self, row: Row, sheet: Sheet, answers: Answers) -> None:
        """Add the row's answers to `answers`, or raise the reason why not."""
        for place, (problem, part) in self.boxes.items():
            if not (answer := _answer(row[place])):
                continue
            problem = _key(problem or self.cell(row, "problem")).removeprefix("problem")
            part = part or self.cell(row, "part")
            if problem not in map(str, range(1, len(sheet.problems) + 1)):
                raise SpecError(f"names no problem from 1 to {len(sheet.problems)}")
            parts = sheet.problems[int(problem) - 1].parts
            named = [p.name for p in parts if p.name == part]
            named += [p.name for p in parts if _key(part) in (_key(p.name), _key(p.label))]
            if not named:
                listed = ", ".join(p.name for p in parts)
                raise SpecError(f"answers {part!r:.40}, but problem {problem} has only {listed}")
            if _SPOILT.fullmatch(answer):
                raise SpecError(
                    f"holds {answer:.20}: the spreadsheet took the answer for a formula or a "
                    "date. Format the column as text, and type it again"
                )
            if answers.setdefault(problem, {}).setdefault(named[0], answer) != answer:
                raise SpecError(f"is a second answer to {named[0]} of problem {problem}. Keep one")


def read_typed(path: Path, deal: Deal, encoding: str | None) -> tuple[list[HandIn], list[str]]:
    """Return a hand-in for each student with answers in a table, and notes on the reading."""
    rows, _, notes = read_table(path, encoding, LARGEST_TABLE)
    for start, header in enumerate(rows[:30]):
        if (table := _Table(deal, [tidy(title) for title in header])).is_usable:
            if table.unused:
                notes.append(f"These columns of {path.name} were not used: {some(table.unused)}.")
            if lacking := table.lacking():
                notes.append(f"{path.name} has no column for {some(lacking)}.")
            body = [(n, row) for n, row in enumerate(rows, 1) if n > start and row != header]
            return list(_hand_ins(tidy(path.name), table, body)), notes
    raise SpecError(
        f"{path} is not a file of saved answers, a zip or a table of answers. A table needs the "
        f"columns Sheet, Problem, Part and Answer: fill in the {TABLE} that came with the sheets."
    )


def _hand_ins(file: str, table: _Table, rows: list[tuple[int, Row]]) -> Iterator[HandIn]:
    deal, width = table.deal, len(table.header)
    found: dict[object, HandIn] = {}
    for line, row in rows:
        spills = any(map(str.strip, row[width:]))
        row = row + [""] * (width - len(row))
        if not any(_answer(row[place]) for place in table.boxes):
            continue
        clues, code, source = table.sheets(row), table.cell(row, "deal"), f"{file}, row {line}"
        sheets = set.intersection(*clues) if clues else set()
        named = tuple(sorted(sheets or {n for clue in clues if len(clue) < 4 for n in clue}))
        if code and code.upper() != deal.code:
            other = of_another_deal(f"{source} onwards", code, deal)._replace(senders=named)
            found.setdefault((code, named), other)
        elif len(sheets) != 1:
            fit = "more than one student" if len(named) > 1 else "no student of this deal"
            why = f"Its sheet number, name or id fits {fit}. Correct it, and mark again."
            found[source] = HandIn(source, fault="unreadable", why=why, senders=named)
        else:
            sheet = deal.sheets[sheets.pop() - 1]
            fresh = HandIn(f"{file}, from row {line}", sheet.number, {}, table.name(row))
            hand_in = found.setdefault(sheet.number, fresh)
            try:
                if spills:
                    raise SpecError("has more cells than the header. Put the answer in quotes")
                table.put(row, sheet, hand_in.answers)
            except SpecError as error:
                why = f"{hand_in.why} Row {line} {error}.".strip()[:1000]
                found[sheet.number] = hand_in._replace(fault="unreadable", why=why)
    # Half of a student's answers must not be marked while a row that may be theirs is in doubt.
    doubted = {number for hand_in in found.values() for number in hand_in.senders}
    for hand_in in found.values():
        if hand_in.sheet in doubted and not hand_in.fault:
            why = "Another row, which may be this student's too, must be corrected first."
            hand_in = hand_in._replace(fault="unreadable", why=why)
        yield hand_in._replace(in_table=True)
