"""The command line: ``filtlib notebooks``, ``filtlib sheets`` and ``filtlib mark``."""

import argparse
import importlib.util
import sys
from pathlib import Path

from filtlib.saving import run_command, write_file

PACKAGE = Path(__file__).resolve().parent


def _copy_notebooks(folder: Path) -> None:
    """Copy the book's notebooks into `folder`, leaving alone each file that is already there."""
    # A wheel carries them inside the package, and a checkout beside it.
    source = PACKAGE / "notebooks"
    source = source if source.is_dir() else PACKAGE.parent / "notebooks"
    notebooks = sorted(source.glob("[!.]*/*.ipynb"))
    if not notebooks:
        raise FileNotFoundError("this copy of filtlib holds none")
    copied = 0
    for notebook in notebooks:
        target, content = folder / notebook.relative_to(source), notebook.read_bytes()
        target.parent.mkdir(parents=True, exist_ok=True)
        if not target.exists():
            write_file(target, content)  # half a notebook would be kept as the reader's own
            copied += 1
        elif target.read_bytes() != content:
            print(f"Kept your {target}. Rename it and run this again for a fresh copy.")
    print(f"Copied {copied} of {len(notebooks)} notebooks to {folder}.")
    if importlib.util.find_spec("jupyterlab") is None:
        print("To run them, install filtlib again with its extra [notebooks].")
    print(f'Open them with: jupyter lab "{folder}"')


def main(argv: list[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    return run_command(lambda: _run(sys.argv[1:] if argv is None else argv))


def _run(argv: list[str]) -> int:
    if argv[:1] == ["sheets"]:
        from filtlib.tutor.sheets import main as sheets

        return sheets(argv[1:])
    if argv[:1] == ["mark"]:
        from filtlib.tutor.sheets.mark_command import main as mark

        return mark(argv[1:])

    parser = argparse.ArgumentParser(prog="filtlib", description="Classical filter design.")
    commands = parser.add_subparsers(dest="command", required=True)
    copy = commands.add_parser("notebooks", help="copy the book's notebooks; your edits are kept")
    copy.add_argument("folder", type=Path, help="where to put them; it is made if need be")
    commands.add_parser("sheets", help="write a class's problem sheets and their answer key")
    commands.add_parser("mark", help="mark what the class handed in, and write the feedback")
    folder = parser.parse_args(argv).folder.expanduser()
    try:
        _copy_notebooks(folder)
    except OSError as error:
        if error.errno and not error.strerror:  # the writer has said what to do
            raise
        remedy = "Name a folder that you can write to." if error.errno else "Install it again."
        print(f"Cannot copy the notebooks to {folder}: {error}. {remedy}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
