"""The command line: ``python -m book COMMAND``. Each command imports only what it needs."""

import argparse
import sys
from pathlib import Path

from book.project import BuildError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m book", description="Build the filtlib book.")
    commands = parser.add_subparsers(dest="command", required=True)

    refresh = commands.add_parser("refresh", help="execute notebooks and store their outputs")
    refresh.add_argument("notebooks", nargs="+", type=Path)
    refresh.add_argument("--from", dest="draft", type=Path, help="take the cells from this draft")

    draft = commands.add_parser("draft", help="print a notebook as text, for editing")
    draft.add_argument("notebook", type=Path)

    preview = commands.add_parser("preview", help="photograph one page and report its faults")
    preview.add_argument("notebook", type=Path)
    preview.add_argument("--out", type=Path, required=True, help="folder for the screenshots")
    preview.add_argument("--phone", action="store_true", help="390 pixels wide")
    preview.add_argument("--dark", action="store_true", help="in the dark theme")
    preview.add_argument("--open", action="store_true", help="with every fold open")
    preview.add_argument("--slides", action="store_true", help="the deck in place of the page")
    preview.add_argument("--live", action="store_true", help="with Python running in the browser")
    return parser


def _run(options: argparse.Namespace) -> list[str]:
    """Carry out the command, and return the faults that it found."""
    if options.command == "refresh":
        from book.execute import refresh

        if options.draft and len(options.notebooks) > 1:
            raise BuildError("--from makes one notebook from one draft. Name only one notebook.")
        return [f"{p}: {fault}" for p in options.notebooks for fault in refresh(p, options.draft)]
    if options.command == "draft":
        from book.notebooks import read, to_draft

        sys.stdout.buffer.write(to_draft(read(options.notebook)).encode())
    elif options.command == "preview":
        from book.preview import View, preview

        view = View(options.phone, options.dark, options.open, options.slides, options.live)
        return preview(options.notebook, options.out, view)
    return []


def main(argv: list[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    try:
        faults = _run(_parser().parse_args(argv))
    except (BuildError, FileNotFoundError) as error:
        faults = [str(error)]
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
