"""Read a class list: a name to a line, or a table from a spreadsheet or a course system."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...errors import SpecError
from .tables import Row, read_table, some, tidy
from .titles import is_also_a_name, is_remark, is_summary, kind_of, words_of

MOST_STUDENTS, MOST_BYTES, LONGEST_NAME = 1000, 5_000_000, 200
_NAMING = ("given", "family", "name", "person")


class Student(NamedTuple):
    """A `name` that no other student has, and the list's identifying cells, by their titles."""

    name: str
    identity: dict[str, str]


class Roster(NamedTuple):
    """The students in the list's order, and what the instructor should know about the reading."""

    students: list[Student]
    notes: list[str]


def read_roster(path: Path, columns: Sequence[str] = (), encoding: str | None = None) -> Roster:
    """Read a class list. `columns` gives the title or number of each column of the name."""
    cells, separator, notes = read_table(path, encoding, MOST_BYTES)
    rows = [[tidy(cell) for cell in row] for row in cells]
    rows = [row for row in rows if any(map(words_of, row))]
    start = _header_place(rows, columns)
    above, header, rows = (
        rows[: max(start, 0)],
        rows[start] if start >= 0 else [],
        rows[start + 1 :],
    )
    rows = [row for row in rows if row != header]  # a printed list repeats it on each page
    if len(header) <= 1:
        header, columns = [], [column for column in columns if column.isdecimal()]
        rows, remarks = _without_remarks(rows)
        above += remarks
    places = _name_places(path, header, rows, columns) if rows else []
    ids = [i for i, title in enumerate(header) if kind_of(title) in ("id", *_NAMING)]
    ids = ids if header else list(range(max(map(len, rows), default=0)))
    ids = [i for i in ids if i not in places]
    joint = ", " if separator == "," and not header and not columns else " "
    names, kept, left_out = [], [], above
    for row in rows:
        name = joint.join(filter(None, (_cell(row, i) for i in places)))
        if _is_student(name, row, ids, len(header) > 1):
            names.append(name)
            kept.append(row)
        else:
            left_out.append(row)
    if not 0 < len(names) <= MOST_STUDENTS:
        raise SpecError(
            f"{path} holds {len(names)} names. Give from 1 to {MOST_STUDENTS}, one to a line."
        )
    if long := [name for name in names if len(name) > LONGEST_NAME]:
        raise SpecError(f"{long[0][:40]!r}… is too long for a name. Pick a column with --column.")

    titles = {i: _cell(header, i) or f"Column {i + 1}" for i in sorted(places + ids)}
    if header:
        notes.append(f"The names are from {' and '.join(repr(titles[i]) for i in places)}.")
    if left_out:
        notes.append(f"No sheet for {some([', '.join(filter(None, row)) for row in left_out])}.")
    bare = [n for n, row in zip(names, kept, strict=True) if not any(_cell(row, i) for i in ids)]
    if 0 < len(bare) < len(names):
        notes.append(f"Check that these are students, as they have no id: {some(bare)}.")
    identities = [{title: _cell(row, i) for i, title in titles.items()} for row in kept]
    keys = _keys([[_cell(row, i) for row in kept] for i in ids if kind_of(titles[i]) == "id"])
    return Roster(list(map(Student, _told_apart(names, keys), identities)), notes)


def _cell(row: Row, place: int) -> str:
    return row[place] if place < len(row) else ""


def _is_words(cell: str) -> bool:
    """Say whether `cell` could be a name, and is no number, code, grade or address."""
    return bool(re.search(r"[^\W\d_]{2}|[^\W\0-~]", cell)) and not re.search(r"[\d@]", cell)


def _holds_words(rows: list[Row], place: int) -> bool:
    cells = [cell for row in rows if (cell := _cell(row, place))]
    return 2 * sum(map(_is_words, cells)) > len(cells)


def _titled(header: Row, title: str) -> list[int]:
    wanted = "".join(words_of(title))
    return [i for i, cell in enumerate(header) if cell and "".join(words_of(cell)) == wanted]


def _header_place(rows: list[Row], columns: Sequence[str]) -> int:
    """Return the place of the header, or -1. Of several rows with titles, it is the fullest."""
    if titles := [column for column in columns if not column.isdecimal()]:
        found = [n for n, row in enumerate(rows) if all(_titled(row, title) for title in titles)]
        if not found:
            likely = rows[max(_header_place(rows, []), 0)] if rows else []
            raise SpecError(
                f"No column is headed {' and '.join(map(repr, titles))}. Choose from "
                f"{some(likely)}, or give the column's number."
            )
    else:
        found = [n for n, row in enumerate(rows[:100]) if _is_header(row, first=n == 0)]
    if not found and rows:  # in any language, a header has words above a column of numbers
        n = max(range(len(rows)), key=lambda n: sum(map(bool, rows[n])))
        below = [row for row in rows[n + 1 :] if sum(map(bool, row)) > 1]
        for place, cell in enumerate(rows[n]):
            filled = below and all(_cell(row, place) for row in below)
            if filled and _is_words(cell) and not _holds_words(below, place):
                return n
    return max(found, key=lambda n: _fullness(rows[n]), default=-1)


def _fullness(row: Row) -> tuple[int, int]:
    return sum(map(bool, row)), sum(bool(kind_of(cell)) for cell in row)


def _is_header(row: Row, first: bool) -> bool:
    titles = [cell for cell in row if kind_of(cell) and not re.search(r"\d|@", cell)]
    # A student may be called Last or Roll, so one such word is not enough.
    sure = any(kind_of(cell) != "id" and not is_also_a_name(cell) for cell in titles)
    return sure or len(titles) > 1 or (first and bool(titles) and not _is_a_person(row))


def _is_a_person(row: Row) -> bool:
    """Say whether the only title in `row` is a surname, as in "Jo Roll" or "Last, Jo"."""
    words = words_of(" ".join(row))
    return (
        len(words) == 2
        and sum(bool(kind_of(w)) for w in words) == 1
        and any(map(is_also_a_name, words))
    )


def _without_remarks(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Take titles and footers from the ends of a list that has no header, unless all are so."""
    filled = [[cell for cell in row if cell] for row in rows]
    width = Counter(map(len, filled)).most_common(1)[0][0] if rows else 0
    odd = [is_remark(" ".join(row)) for row in filled]
    if 2 * sum(odd) > len(odd):  # the students' own rows hold numbers
        odd = [len(row) == 1 < width for row in filled]
    if all(odd):
        return rows, []
    start, stop = odd.index(False), len(odd) - odd[::-1].index(False)
    return rows[start:stop], rows[:start] + rows[stop:]


def _name_places(path: Path, header: Row, rows: list[Row], columns: Sequence[str]) -> list[int]:
    """Return the columns that make up a name, or refuse the table if they are uncertain."""
    width = len(header or max(rows, key=len))
    if columns:
        places = [int(c[:9]) - 1 if c.isdecimal() else _titled(header, c)[0] for c in columns]
        if all(0 <= place < width for place in places):
            return places
        raise SpecError(f"{path} has {width} columns. Give --column a number from 1 to {width}.")
    people = [row for row in rows if not any(map(is_summary, row))] or rows
    used = [i for i in range(width) if any(_cell(row, i) for row in people)]
    worded = [i for i in used if _holds_words(people, i)]
    found = _by_title(header, used, worded) if header else _by_content(people, used, worded)
    if not found:
        raise SpecError(
            f"It is not certain which column of {path} holds the names, so nothing was written. "
            f"The table begins with {some(header or rows[0])}. Give --column with the title or "
            "the number of that column, and give it twice for a name in two columns."
        )
    return found


def _by_title(header: Row, used: list[int], worded: list[int]) -> list[int]:
    given, family, name, person, ids = (
        [i for i in used if kind_of(header[i]) == kind] for kind in (*_NAMING, "id")
    )
    name = [i for i in name + person if i in worded][: len(name) or None] or name
    if given and family:
        parts = [given, family]
    elif given or family:  # beside one part of the name, "Name" is the other part
        whole = [i for i in name if re.search("full|display|complet|student", header[i].lower())]
        parts = [whole] if whole else [given, name] if given else [name, family]
    else:  # a class may be listed by its numbers alone
        nameless = all(i in ids for i in worded) and "name" not in map(kind_of, header)
        parts = [name or (person + ids)[:1] * nameless]
    return [] if any(len(part) > 1 for part in parts) else sum(parts, [])


def _by_content(rows: list[Row], used: list[int], worded: list[int]) -> list[int]:
    """With no header, a name is the only column of words, or two columns such as "Li, Na"."""
    if len(used) == 1 or 2 * sum(sum(map(bool, row)) == 1 for row in rows) > len(rows):
        return used if len(used) == 1 or used == worded else []
    if not worded:
        return []
    last = [cell for row in rows if (cell := _cell(row, worded[-1]))]
    groups = len(last) > 3 and 2 * len(set(last)) <= len(last)
    pair = used == worded and 2 * sum(sum(map(bool, row)) > 2 for row in rows) < len(rows)
    return worded if not groups and (len(worded) == 1 or pair) else []


def _is_student(name: str, row: Row, ids: list[int], in_table: bool) -> bool:
    if not name or name.lower() == "student, test":  # Canvas adds one to each class
        return False
    label = next(filter(None, row))
    identified = any(_cell(row, i) and not is_summary(_cell(row, i)) for i in ids)
    if is_summary(label) and not _is_words(name):
        return False
    if is_summary(name):
        return is_also_a_name(name) and (identified or not any(re.match(r"\d", c) for c in row))
    return not (in_table and sum(map(bool, row)) == 1 and " " in name and is_remark(name))


def _keys(columns: list[list[str]]) -> list[str]:
    """Return the column that best tells students apart, which is not a mere count of the rows."""
    real = [c for c in columns if c != [str(n + 1) for n in range(len(c))] or len(columns) == 1]
    return max(real, key=lambda c: (len(set(c)), "@" not in "".join(c)), default=[])


def _told_apart(names: list[str], keys: list[str]) -> list[str]:
    counts = Counter(names)
    unique: list[str] = []
    for place, name in enumerate(names):
        key = _cell(keys, place)
        stem = f"{name} ({key})" if key and counts[name] > 1 else name
        tries = (f"{stem} ({number})" if number > 1 else stem for number in range(1, place + 2))
        unique.append(next(each for each in tries if each not in unique))
    return unique
