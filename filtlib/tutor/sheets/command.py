"""The command line of ``filtlib sheets``."""

import argparse
import re
import secrets
import shlex
from collections.abc import Sequence
from pathlib import Path

from ...errors import SpecError, one_of
from ...units import whole_number
from ..practice.problems import TOPICS, seed_text
from .key import key_csv, key_html
from .output import counted, run, write_keeping
from .pages import sheet_html, sheets_html
from .record import RECORD, Deal, deal_sheets, record_json
from .roster import MOST_STUDENTS, Student, read_roster
from .typed import TABLE, blank_table

MOST_PROBLEMS = 12
DEFAULT_TOPICS = "butterworth,chebyshev1,bands,digital"
OURS = (
    *("sheets.html", "key.html", "key.csv", RECORD, TABLE),
    "students/sheet-[0-9][0-9][0-9]*.html",
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="filtlib sheets",
        description="Write a different problem sheet for each student, and the answer key.",
        epilog="Example: filtlib sheets week5 --students class.csv --topics butterworth,bands",
    )
    add = parser.add_argument
    add("folder", type=Path, help="where to write them; it is made if need be")
    add("--students", required=True, metavar="N|FILE", help="how many, or a text or CSV list")
    add(
        "--column",
        action="append",
        default=[],
        metavar="TITLE|N",
        help="the list's column of names, if it is not found; twice for a name in two columns",
    )
    add("--encoding", metavar="NAME", help="of a list that is not Unicode, such as cp1250")
    add("--seed", help="a number or words, to keep from the class; the default is a random one")
    add("--topics", default=DEFAULT_TOPICS, help=f"from {', '.join(TOPICS)}; default %(default)s")
    add(
        "--problems", type=int, metavar="N", help="on each sheet; the default is one for each topic"
    )
    add("--level", type=int, choices=(1, 2, 3), default=2, help="default %(default)s")
    add("--title", default="Filter design problems", help="the heading of each sheet")
    add("--force", action="store_true", help="replace the sheets and key that are in the folder")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run ``filtlib sheets`` with these arguments, and return its exit status."""
    return run(lambda: _write(_parser().parse_args(argv)))


def _write(options: argparse.Namespace) -> str:
    folder: Path = options.folder.expanduser()
    old = [path for pattern in OURS for path in sorted(folder.glob(pattern))]
    if old and not options.force:
        raise SpecError(
            f"{old[0]} is already there, and nothing was written. Name another folder, or add "
            "--force to replace the sheets and the key."
        )
    notes = []
    if re.fullmatch(r"[-+]?[0-9]{1,20}", options.students):
        size = whole_number("--students", int(options.students), 1, MOST_STUDENTS)
        students, names = [Student("", {})] * size, [""] * size
    else:
        path = Path(options.students).expanduser()
        roster = read_roster(path, options.column, options.encoding)
        students, names = roster.students, [student.name for student in roster.students]
        shown = names if len(names) < 6 else [*names[:3], "…", names[-1]]
        read = f"Read {counted(len(names), 'name')}: {'; '.join(shown)}"
        notes = [read, *(f"  {note}" for note in roster.notes)]
    topics = [
        one_of("topic", t, list(TOPICS)) for t in re.split(r"[,\s]+", options.topics.strip(", "))
    ]
    count = len(topics) if options.problems is None else options.problems
    count = whole_number("--problems", count, 1, MOST_PROBLEMS)
    seed = secrets.token_hex(6) if options.seed is None else seed_text(options.seed)
    in_turn = (topics * count)[:count]
    sheets = deal_sheets(seed, names, in_turn, options.level)
    deal = Deal(options.title, seed, in_turn, options.level, sheets, [s.identity for s in students])

    again = ["filtlib", "sheets", "FOLDER", f"--students={options.students}", f"--seed={seed}"]
    again += [f"--topics={','.join(topics)}", f"--problems={count}", f"--level={options.level}"]
    again += [f"--title={options.title}"]
    again += [f"--column={column}" for column in options.column]
    again += [f"--encoding={options.encoding}"] if options.encoding else []
    files = {
        "sheets.html": sheets_html(deal),
        "key.html": key_html(deal, shlex.join(again)),
        "key.csv": key_csv(deal),
        RECORD: record_json(deal),
        TABLE: blank_table(deal),
        **{f"students/sheet-{sheet.stem}.html": sheet_html(deal, sheet) for sheet in sheets},
    }
    # A sheet left from a larger class would have no key.
    kept = write_keeping(folder, files, old, keep=[folder / RECORD, folder / TABLE])
    return "".join(f"{note}\n" for note in notes) + (
        f"Wrote {counted(len(sheets), 'sheet')} of {counted(count, 'problem')} to {folder}.\n"
        "  students/          a file for each student, to fill in and save in a browser\n"
        "  sheets.html        all the sheets, to print from a browser\n"
        f"  {TABLE}        a blank table, for answers that come back on paper\n"
        "  key.html, key.csv  the answers: keep them from the class\n"
        f"  {RECORD}          the record that marking needs: keep it from the class too\n"
        f"{kept}The seed is {seed}. It is in the key and the record, and on no sheet.\n"
        f"To mark what comes back: filtlib mark {shlex.quote(str(folder))} RETURNED"
    )
