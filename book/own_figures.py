"""Figures that a notebook defines: give each its code, and say why one cannot be live."""

import copy
import functools
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from book.notebooks import FIGURE, Notebook, tags
from book.project import ROOT
from book.trial import remedy, unavailable
from filtlib import SpecError
from filtlib.live import needs, own
from filtlib.live.figure import OUTLINE
from filtlib.live.registry import OWN, is_own

PATIENCE_S = 300


def _figures(notebook: Notebook) -> Iterator[tuple[int, Any, list[str]]]:
    """Yield the cell's index, the output, and the code of every cell up to it, for each figure."""
    cells = [cell.source if cell.cell_type == "code" else "" for cell in notebook.cells]
    for index, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", []):
            if is_own(output.get("data", {}).get(FIGURE, {})):
                yield index, output, cells[: index + 1]


@functools.cache
def _trial(description: str) -> dict[str, Any]:
    """Return what `book.trial` finds, in an empty folder and a Python of its own."""
    path = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), str(ROOT)]))
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(
                [sys.executable, "-m", "book.trial"],
                input=description,
                capture_output=True,
                encoding="utf-8",
                cwd=folder,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": path},
                timeout=PATIENCE_S,
            )
        except subprocess.TimeoutExpired:
            slow = f"took over {PATIENCE_S} s at the ends of its controls. Narrow their ranges."
            return {"fault": slow}
    if done.returncode or not done.stdout:
        return {"fault": f"ended Python when it was run alone.\n{done.stderr}"}
    return dict(json.loads(done.stdout))


def _place(program: list[needs.Statement], line: int) -> str:
    """Return where the `line` of a figure's code, counted from 1, stands in its notebook."""
    places = [
        f"cell {statement.cell + 1}, line {statement.line + offset}: {text.strip()}"
        for statement in program[:-1]
        for offset, text in enumerate(statement.source.split("\n"))
    ]
    return f"\n    {places[line - 1]}" if 0 < line <= len(places) else ""


def _fault(output: Any, cells: list[str]) -> str:
    """Return why the figure in `output` cannot be live in the book, or nothing."""
    description = output.data[FIGURE]
    try:
        program = own.program(description, cells)
    except SpecError as error:
        return f"cannot be made live. {error}"
    # The last statement that needs a module says more than its import does.
    for statement in reversed(program):
        if module := next(filter(None, map(unavailable, sorted(statement.imports))), ""):
            line, text = statement.line, statement.source.partition("\n")[0]
            return f"{remedy(module)}\n    cell {statement.cell + 1}, line {line}: {text}"
    found = _trial(json.dumps(own.with_code(description, cells)))
    if "fault" in found:
        return str(found["fault"]) + _place(program, found.get("line", 0))
    stored = output.get("metadata", {}).get(OUTLINE, {})
    if stored.get("version") == 1:
        then, now = stored["numbers"], found["outline"]
        if len(then) != len(now) or not np.allclose(then, now, rtol=0.01, atol=0.005):
            return (
                "comes out differently without the rest of the notebook. Run the notebook again "
                "from the top. If that does not help, seed any noise inside the function, and "
                "give each thing that it uses a name of its own that no other statement alters."
            )
    return ""


def faults(notebook: Notebook) -> list[str]:
    """Return why each figure that `notebook` defines cannot be live, with the remedy."""
    found = []
    solutions = {index for index, cell in enumerate(notebook.cells) if "solution" in tags(cell)}
    for index, output, cells in _figures(notebook):
        description = output.data[FIGURE]
        fault = _fault(output, cells)
        if not fault and index not in solutions:
            used = solutions & {
                statement.cell for statement in own.program(description, cells)[:-1]
            }
            if used:
                fault = (
                    f"needs cell {min(used) + 1}, a solution, which the student edition leaves "
                    "out. Define what it needs outside the solution."
                )
        if fault:
            name = description["demo"].removeprefix(OWN)
            found.append(f"cell {index + 1}: the figure {name!r} {fault}")
    return found


def with_code(notebook: Notebook) -> Notebook:
    """Return `notebook` with the code in each of its own figures. One with a fault stays still."""
    if next(_figures(notebook), None) is None:
        return notebook
    notebook = copy.deepcopy(notebook)
    for _, output, cells in _figures(notebook):
        if not _fault(output, cells):
            output.data[FIGURE] = own.with_code(output.data[FIGURE], cells)
    return notebook
