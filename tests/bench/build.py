"""What `make book` executes, and how long that takes, at first and after each kind of edit.

python -m tests.bench build
"""

import contextlib
import io
import tempfile
import time
from pathlib import Path

from book import execute, notebooks, project, site


def timed(action):
    start = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        result = action()
    return result, time.perf_counter() - start


def main():
    books = {page: notebooks.read(path) for page, path in project.notebook_paths().items()}
    lesson = books["notebooks/2-families/06-butterworth-design"]
    code = next(cell for cell in lesson.cells if cell.cell_type == "code")
    library = execute.library_hash()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        settings = project.Settings.read()
        _, making = timed(lambda: site.build(settings, folder, stored=True))
        print(f"Making the pages, decks and zip takes {making:.0f} s, whatever was edited.\n")
        print("| Change | Notebooks executed | Executing (s) | Whole build, against the first |")
        print("|---|---|---|---|")
        first = None
        for change, cell in [
            ("First build, or a change in `filtlib`", None),
            ("None", None),
            ("One notebook's prose", lesson.cells[0]),
            ("One notebook's code", code),
        ]:
            if cell:
                cell.source += "\n# edited"
            ran, seconds = timed(lambda: execute.run_changed(books, library, folder / "executed"))
            first = first or seconds + making
            share = (seconds + making) / first
            print(f"| {change} | {len(ran)} of {len(books)} | {seconds:.1f} | {share:.2f} |")


if __name__ == "__main__":
    main()
