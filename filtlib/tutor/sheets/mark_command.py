"""The command line of ``filtlib mark``."""

import argparse
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from ...errors import SpecError
from .command import OURS
from .feedback import feedback_html, marks_csv
from .handins import HandIn, is_saved
from .output import EARLIER, counted, run, write_keeping
from .record import Deal, read_deal
from .register import MARKED, Register, mark_class, marked_before, marked_json, with_choices
from .returned import Search, is_zip
from .summary import feedback_path, overview, summary_html
from .typed import read_typed

_RESULTS = (
    *("marks.csv", "summary.html", "feedback.html", MARKED),
    "feedback/feedback-[0-9][0-9][0-9]*.html",
)
_SHOWN = 8  # lines of each kind in the report; the summary has them all


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="filtlib mark",
        description="Mark what a class handed in, and write the marks, feedback and a summary.",
        epilog="Example: filtlib mark week5 submissions.zip",
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="the one that filtlib sheets wrote")
    add(
        "returned",
        type=Path,
        nargs="+",
        metavar="RETURNED",
        help="a folder or zip of saved answers, one such file, or a CSV table of typed answers",
    )
    add(
        "--use",
        action="append",
        default=[],
        metavar="PATH",
        help="mark this file although it is a duplicate or another person's; a part of it will do",
    )
    add("--fresh", action="store_true", help="leave out the answers that earlier runs marked")
    add("--encoding", metavar="NAME", help="of a table that is not Unicode, such as cp1250")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run ``filtlib mark`` with these arguments, and return its exit status."""
    return run(lambda: _mark(_parser().parse_args(argv)))


def _mark(options: argparse.Namespace) -> str:
    folder: Path = options.folder.expanduser()
    paths = list(dict.fromkeys(path.expanduser() for path in options.returned))
    for path in paths:
        path.stat()  # a mistyped name is reported before any work is done
    deal = read_deal(folder)
    found, notes = _gather(folder, deal, paths, options.encoding)
    found = with_choices(found, options.use)
    if not any(hand_in.sheet for hand_in in found):
        raise SpecError(
            f"No answers to these sheets were found in {', '.join(map(str, paths))}, so nothing "
            "was written. Check that it belongs to this folder, and that it has been filled in."
            + "".join(f"\n  {line}" for line in _few([f"{h.source}: {h.why}" for h in found]))
        )
    register = mark_class(deal, found, [] if options.fresh else marked_before(folder, deal))
    results = register.results
    files = {
        "marks.csv": marks_csv(deal, results),
        "summary.html": summary_html(deal, register, notes),
        "feedback.html": feedback_html(deal, results),
        MARKED: marked_json(deal, results),
        **{feedback_path(result): feedback_html(deal, [result]) for result in results},
    }
    old = [path for pattern in _RESULTS for path in sorted(folder.glob(pattern))]
    kept = write_keeping(folder, files, old, keep=old)
    return "\n".join([overview(results), *notes, *_troubles(register)]) + (
        f"\nWrote to {folder}:\n"
        "  marks.csv      for the gradebook\n"
        "  summary.html   for you: what to check, the steps that went wrong, the commonest slips\n"
        "  feedback/      a page for each student, with the right answers\n"
        f"  feedback.html  the same pages together, to print\n{kept}"
    ).rstrip("\n")


def _gather(
    folder: Path, deal: Deal, paths: Sequence[Path], encoding: str | None
) -> tuple[list[HandIn], list[str]]:
    patterns = (*OURS, *_RESULTS, f"{EARLIER}/**/*")
    search = Search(deal, {path.resolve() for each in patterns for path in folder.glob(each)})
    found: list[HandIn] = []
    notes = []
    for path in paths:
        if (several := path.is_dir() or is_zip(path)) or is_saved(path):
            prefix = f"{path.name}/" * (several and len(paths) > 1)
            found += [each._replace(source=prefix + each.source) for each in search.hand_ins(path)]
        else:
            typed, remarks = read_typed(path, deal, encoding)
            found += typed
            notes += remarks
    return found, notes


def _few(lines: Sequence[str]) -> list[str]:
    return [*lines[:_SHOWN], *[f"and {len(lines) - _SHOWN} more"] * (len(lines) > _SHOWN)]


def _troubles(register: Register) -> list[str]:
    students = defaultdict(list)
    for result in register.results:
        if not result.marks:
            students[result.status].append(str(result.sheet))
    lines = ["Not marked, and left empty in marks.csv:"] * bool(students)
    lines += [f"  {status}: {'; '.join(_few(names))}" for status, names in students.items()]
    files = [f"{each.source}: {each.why}" for each in register.unmarked if each.fault != "other"]
    lines += ["Files that were not marked:"] * bool(files) + [f"  {line}" for line in _few(files)]
    if others := len(register.unmarked) - len(files):
        lines.append(f"{counted(others, 'other file')} held no saved answers.")
    verdicts = [v for result in register.results for marks in result.marks for v in marks]
    if unread := sum(verdict.status == "unreadable" for verdict in verdicts):
        lines.append(f"{counted(unread, 'answer')} could not be read. Check them in the summary.")
    return lines
