"""The command line: ``python -m book COMMAND``. Each command imports only what it needs."""

import argparse
import sys
from multiprocessing.pool import ThreadPool
from pathlib import Path

from book import collect_seldom
from book.project import BUILD, EDITIONS, PDF, ZIP, BuildError, Settings, queue
from filtlib.saving import run_command


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m book", description="Build the filtlib book.")
    commands = parser.add_subparsers(dest="command", required=True)

    build = commands.add_parser("build", help="build the pages, the decks and the zip")
    build.add_argument("--edition", choices=EDITIONS, help="in place of the one in _config.yml")
    build.add_argument("--stored", action="store_true", help="use the outputs in the notebooks")
    serve = commands.add_parser("serve", help="show the built book in a browser")
    serve.add_argument("--port", type=int, default=8000)
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    pdf = commands.add_parser("pdf", help="print the built book")
    pdf.add_argument("--offer", action="store_true", help="put it into the site")
    for command in (build, serve, pdf):
        command.add_argument("--out", type=Path, default=BUILD, help="in place of _build")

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


def _build(options: argparse.Namespace) -> list[str]:
    from book.site import build

    with queue("build"):
        faults = build(Settings.read(options.edition), options.out.resolve(), stored=options.stored)
    site = options.out / "html"
    if faults:
        print(f"The book in {site} has faults, and is not fit to publish.", flush=True)
    else:
        how = "make serve" if options.out == BUILD else f"python {site / 'serve.py'}"
        print(f"The book is in {site}. To read it, run: {how}")
        print(f"To carry it to a room with no network, take {options.out / ZIP}")
    return faults


def _run(options: argparse.Namespace) -> list[str]:
    """Carry out the command, and return the faults that it found."""
    if options.command == "build":
        return _build(options)
    if options.command == "refresh":
        from book.execute import refresh

        if options.draft and len(options.notebooks) > 1:
            raise BuildError("--from makes one notebook from one draft. Name only one notebook.")
        # In the main thread, nbclient would take Ctrl+C for itself and end in a traceback.
        with ThreadPool(1) as pool:
            found = {p: pool.apply(refresh, (p, options.draft)) for p in options.notebooks}
        return [f"{path}: {fault}" for path, faults in found.items() for fault in faults]
    if options.command == "draft":
        from book.notebooks import read, to_draft

        sys.stdout.buffer.write(to_draft(read(options.notebook)).encode())
    elif options.command == "serve":
        from book.serve import show

        show(options.out / "html", options.port, browser=not options.no_browser)
    elif options.command == "pdf":
        from book.pdf import print_book

        count = print_book(options.out.resolve() / "html", options.out / PDF)
        print(f"The book's {count} pages are in {options.out / PDF}")
        if options.offer:
            from book.downloads import offer

            offer(options.out)
    elif options.command == "preview":
        from book.preview import View, preview

        view = View(options.phone, options.dark, options.open, options.slides, options.live)
        return preview(options.notebook, options.out, view)
    return []


def main(argv: list[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    collect_seldom()
    return run_command(lambda: _report(_parser().parse_args(argv)))


def _report(options: argparse.Namespace) -> int:
    try:
        faults = _run(options)
    except (BuildError, FileNotFoundError) as error:
        faults = [str(error)]
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
