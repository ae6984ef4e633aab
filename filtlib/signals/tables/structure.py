"""Work out a table's layout from its first lines: separator, titles, and where the data start."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain, pairwise

from ..recording import RecordingError
from .cells import MISSING, SECONDS, decimal_mark, is_number, is_unit, split_title, split_unit, tidy
from .stamps import stamp_kind

Line = tuple[int, str]
COMMENTS = ("#", "%", "//", "!")
SPACES, SINGLE = " ", "\n"  # as separators: any run of blanks, and none at all
WORD = re.compile(r'"[^"]*"|[^ \t]+(?: [AaPp][Mm]\b)?')
SHEET_ERROR = r"#(N/A|NV\b|[A-Z/0]+[!?])"
UNIT_WORD = re.compile(r"(?i)uni(ts?|té|tà|dade?)|einheit")
SAMPLE_LINES = 200


@dataclass(eq=False)
class Column:
    """A column that holds numbers or stamps; `cells` are its first rows."""

    index: int
    kind: str
    cells: list[str]
    title: str = ""
    name: str = ""
    unit: str = ""

    @property
    def cell_unit(self) -> str:
        """The unit that follows the numbers themselves, as in ``0.5 mV``."""
        return next((split_unit(cell)[1] for cell in self.cells if cell), "")

    def __str__(self) -> str:
        return self.title or str(self.index)


@dataclass(eq=False)
class Layout:
    """How to read a table: `width` cells to a row, starting at index `start` of its first lines."""

    separator: str
    decimal: str | None
    start: int
    width: int
    columns: list[Column]
    preamble: list[str]

    def split(self, line: str) -> list[str]:
        return split(self.separator, line)


def split(separator: str, line: str) -> list[str]:
    """Cut a line into cells."""
    if separator == SPACES:
        return WORD.findall(line)
    if '"' not in line or separator == SINGLE:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def tidy_cells(separator: str, line: str) -> list[str]:
    """Cut a line into tidy cells, without the empty ones at its end."""
    cells = [tidy(cell) for cell in split(separator, line)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def kind_of(cell: str) -> str | None:
    """Return "number", "date", "clock", or None for text."""
    return stamp_kind(cell) or ("number" if is_number(cell) else None)


def is_text(cell: str) -> bool:
    """Whether a tidy cell holds words, and neither a value nor the mark of a missing one."""
    return cell.lower() not in MISSING and not kind_of(cell)


def is_comment(line: str) -> bool:
    """Whether the line is a remark; a spreadsheet's #N/A or #DIV/0! is a missing value."""
    text = line.lstrip(' \t"')
    return text.startswith(COMMENTS) and not re.match(SHEET_ERROR, text)


def declared(name: str, head: list[Line]) -> str | None:
    """Return the character named by a line such as Excel's ``sep=;``."""
    for _, line in head[:20]:
        if match := re.match(rf'["# ]*{name}=(\S|[ \t]$|\t)', line, re.IGNORECASE):
            return match[1]
    return None


def choose_separator(lines: list[Line]) -> str:
    """Return the separator that puts most digits into valid cells; a tie goes to the first."""
    sample = [line for _, line in lines[len(lines) // 2 :][-SAMPLE_LINES:]]

    def score(separator: str) -> int:
        rows = [split(separator, line) for line in sample]
        if separator != SINGLE and 2 * sum(len(row) > 1 for row in rows) < len(rows):
            return -1
        cells = [cell for cell in map(tidy, chain(*rows)) if kind_of(cell)]
        if not any(map(is_number, cells)):
            return 0  # as when the value in 10:00:00,4 is taken for a fraction of a second
        return sum(character.isdigit() for cell in cells for character in cell)

    return max(["\t", ";", "|", SPACES, ",", SINGLE], key=score)


def comma_is_decimal(head: list[Line]) -> bool:
    """Tell one column with decimal commas from two of whole numbers: ``3,14`` could be either."""
    lines = [(n, tidy(line)) for n, line in head if '"' not in line and is_number(tidy(line))]
    rows = [(n, line) for n, line in head if all(map(kind_of, tidy_cells(",", line)))]
    rows = rows[len(rows) // 2 :]
    if not lines or any(not is_number(tidy(line)) or '"' in line for _, line in rows):
        return False
    pairs = [line.split(",") for _, line in lines if "," in line]
    if not pairs or any("." in line for _, line in lines):
        return False
    titles = [line for n, line in head if n < lines[0][0]]
    padded = any(re.match(r"0\d", pair[1]) or pair[0] == "-0" for pair in pairs)
    if titles and len(title := tidy_cells(",", titles[-1])) > 1:
        one_title = len(title) == 2 and is_unit(title[-1])  # "Voltage, V" or "Unit,µV"
        return one_title and (padded or bool(UNIT_WORD.fullmatch(title[0])))
    if padded:
        return True
    firsts = [float(re.sub(r"[^\d-]", "", pair[0]) or 0) for pair in pairs]
    steps = {b - a for a, b in pairwise(firsts)}
    if len(pairs) == len(lines) > 3 and len(steps) == 1 and min(steps) > 0:
        return False
    if titles and not is_comment(titles[-1]):
        return True
    number, line = next(row for row in lines if "," in row[1])
    raise RecordingError(
        f"line {number}: {line!r} is ambiguous: one number with a decimal comma, or two columns? "
        "Add a first line: 'decimal=,' for one number, or 'sep=,' for two columns."
    )


def value_columns(rows: list[list[str]]) -> dict[int, str]:
    """Return the kind of each column that mostly holds values, and not text."""
    rows = [row for row in rows if any(map(kind_of, row))]
    sample = rows[len(rows) // 2 :][-SAMPLE_LINES:]
    found = Counter((i, kind_of(cell)) for row in sample for i, cell in enumerate(row))
    return {i: kind for (i, kind), n in sorted(found.items(), key=lambda item: item[0][0])
            if kind and 2 * n >= len(sample)}  # fmt: skip


def first_data_row(rows: list[list[str]], kinds: dict[int, str]) -> int:
    """Return the index of the row where the titles end."""
    key = min(kinds)

    def fits(row: list[str]) -> list[bool]:
        return [i < len(row) and kind_of(row[i]) == kind for i, kind in kinds.items()]

    def is_spoilt(i: int) -> bool:
        """Whether the row is data under titles, but for a first cell such as "about 0"."""
        if len(kinds) == 1:
            spoilt = rf"{SHEET_ERROR}|(?i:about|approx\.?|ca?\.|[~<>≈]) ?[-+]?[\d.,]+"
            return bool(re.fullmatch(spoilt, rows[i][key]))
        titled = i > 0 and len(rows[i - 1]) == len(rows[i]) and not any(fits(rows[i - 1]))
        return titled and any(fits(rows[i])) and bool(re.search(r"^#|\b\d", rows[i][key]))

    full = [i for i, row in enumerate(rows) if all(fits(row))]
    start = full[0] if full else next(i for i, row in enumerate(rows) if any(fits(row)))
    # A lone row of numbers above the titles is the instrument's settings.
    lone = len(kinds) > 1 and start == 0 and len(full) > 2
    if lone and sum(map(is_text, rows[1])) >= len(kinds) and not any(fits(rows[1])):
        start = full[1]
    # A first row with a hole in it is data all the same, and must not pass for a title.
    while start and (row := rows[start - 1]):
        wordy = any(map(is_text, row[key:]))
        if len(row) <= key or (wordy and not fits(row)[0] and not is_spoilt(start - 1)):
            break
        if len(kinds) > 1 and set(row) <= {"", "-"}:
            break  # a row of units, for quantities that have none
        if row[key:] == [""] + [str(i) for i in range(len(kinds) - 1)]:
            break  # the titles that pandas gives to unnamed columns
        start -= 1
    return start


def title_cells(separator: str, line: str, width: int, kinds: dict[int, str]) -> list[str]:
    """Cut a line of titles, which between spaces may have spaces of their own."""
    line = line.lstrip("#%/! ") if is_comment(line) else line
    if separator == SINGLE:
        return [tidy(line.strip(",;"))]
    if separator != SPACES:
        return tidy_cells(separator, line)
    for pattern in (
        r'"[^"]*"|\S+(?: (?:[(\[][^)\]]*[)\]]|(?:/|in) \S+))?',
        WORD.pattern,
        r"\S+(?: \S+)*",
        r"[^)\]\s][^)\]]*[)\]]?",
        r"^\s*\S+(?: [(\[][^)\]]*[)\]])?|\S.*",
    ):
        cells = [tidy(cell) for cell in re.findall(pattern, line)]
        if len(cells) == width - 1 and kinds.get(0) == "date" and kinds.get(1) == "clock":
            return ["", *cells]
        if len(cells) == width:
            return cells
    return []


def name_columns(columns: list[Column], rows: list[list[str]]) -> None:
    """Give the columns their names and units from the rows above the data."""
    names: list[str] = []
    units: list[str] = []
    for row in reversed(rows):
        cells = [row[column.index] if column.index < len(row) else "" for column in columns]
        filled = [cell for cell in cells if cell and cell != "-"]
        mostly_units = 2 * sum(map(is_unit, filled)) > len(filled)
        if not units and (mostly_units or cells[0].lower() in SECONDS):
            units = cells
        elif filled and all(cells[1:]):
            names = cells
            break
    for i, column in enumerate(columns):
        column.title = (names or units or [""] * len(columns))[i]
        column.name, column.unit = split_title(column.title)
        column.name = "" if UNIT_WORD.fullmatch(column.name) else column.name
        if units and (names or is_unit(units[i])) and units[i].strip("-"):
            column.unit = units[i].strip("()[] ")
        column.unit = column.cell_unit or column.unit


def find_layout(head: list[Line]) -> Layout:
    """Study the first lines that are not empty."""
    separator, decimal = declared("sep", head), declared("decimal", head)
    if decimal not in (None, ".", ","):
        raise RecordingError(f"'decimal={decimal}' must be 'decimal=.' or 'decimal=,'.")
    settings = {n for n, line in head if re.match(r'(?i)["# ]*(sep|decimal)=', line)}
    lines = [(n, line) for n, line in head if not is_comment(line) and n not in settings]
    if not separator:
        separator = choose_separator(lines)
        if separator == "," and decimal != ".":
            visible = [line for line in head if line[0] not in settings]
            separator = SINGLE if decimal == "," or comma_is_decimal(visible) else ","
    rows = [tidy_cells(separator, line) for _, line in lines]
    kinds = value_columns(rows)
    if "number" not in kinds.values():
        example = f" (line {lines[-1][0]} is {lines[-1][1][:60]!r})" if lines else ""
        raise RecordingError(
            f"it has no column of numbers{example}. Give a WAV file, or a table with one sample "
            "to a row."
        )
    first = first_data_row(rows, kinds)
    start, rows = head.index(lines[first]), rows[first:]
    width = Counter(len(row) for row in rows if len(row) > max(kinds)).most_common(1)[0][0]
    columns = [
        Column(i, kind, [row[i] if i < len(row) else "" for row in rows])
        for i, kind in kinds.items()
    ]
    above = [line for line in head[:start] if line[0] not in settings]
    titles = [title_cells(separator, line, width, kinds) for _, line in above[-6:]]
    if titles and not is_comment(above[-1][1]) and 1 < len(titles[-1]) < width:
        counts = columns[0].cells[:3] == ["1", "2", "3"] and lines[first][1].startswith('"')
        whole_numbers = not any(decimal_mark(column.cells) for column in columns)
        if counts and len(titles[-1]) == width - 1:
            titles[-1].insert(0, "")  # R gives no title to its row numbers
        elif separator == "," and whole_numbers and all(len(row) < width for row in titles):
            raise RecordingError(
                f"line {lines[first][0]} has {width} cells under {len(titles[-1])} titles. If "
                "commas are both separator and decimal mark, export it with semicolons; "
                "otherwise give every column a title."
            )
    name_columns(columns, titles)
    if any(column.title for column in columns):
        width = max(width, len(titles[-1]))
    return Layout(separator, decimal, start, width, columns, [line for _, line in above])
