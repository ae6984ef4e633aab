"""Lines of working and tables of results, laid out to fit a phone."""

from collections.abc import Sequence

from ...typeset import number
from ...typeset.numbers import width
from .digits import Line
from .document import Table

ROOM = 35  # characters


def equation(left: str, sides: Sequence[Sequence[str]]) -> tuple[str, ...]:
    """Return the rows of ``left = side = side``. A side starts a new row unless it fits."""
    room = ROOM - width(left)
    rows: list[str] = []
    fits = False
    for first, *rest in sides:
        if fits and not rest and width(f"{rows[-1]} = {first}") <= room:
            rows[-1] += f" = {first}"
        else:
            rows += [f"= {first}", *(rf"\quad {{}}{row}" for row in rest)]
        fits = not rest
    return (f"{left} &{rows[0]}", *(f"&{row}" for row in rows[1:]))


def worked(
    line: Line, *, formula: str | None = None, halves: bool = False, in_symbols: bool = True
) -> tuple[str, ...]:
    """Return "symbol = formula = the formula with the numbers in it = result".

    `formula` is a shorter way to write the formula. With `halves`, a fraction's numerator and
    denominator are shown on the way.
    """
    result, room = line.result, ROOM - 3 - width(line.result.symbol)
    sides = []
    if in_symbols:
        symbols = {name: q.symbol for name, q in line.inputs.items()}
        sides.append([formula] if formula else line.formula.latex(symbols, room))
    sides.append(line.formula.latex({name: q.text for name, q in line.inputs.items()}, room))
    if halves:
        values = line.formula.halves({name: q.typed for name, q in line.inputs.items()})
        top, bottom = (number(value, result.digits + 1) for value in values)
        sides.append([rf"\frac{{{top}}}{{{bottom}}}"])
    sides = [
        side for index, side in enumerate(sides) if side not in [*sides[:index], [result.text]]
    ]
    unit = rf"\ \text{{{line.unit}}}" if line.unit else ""
    return equation(result.symbol, [*sides, [result.text + unit]])


def tables(index: Sequence[str], columns: Sequence[Sequence[str]]) -> list[Table]:
    """Return columns of LaTeX, each under its heading, in as many tables as their width needs."""
    groups: list[list[Sequence[str]]] = []
    used = 0.0
    for column in columns:
        size = max(map(width, column)) + 2
        if not groups or used + size > ROOM + 3:
            groups.append([])
            used = 0
        groups[-1].append(column)
        used += size
    found = []
    for group in groups:
        rows = (row for row in zip(index, *group, strict=True) if any(row[1:]))
        found.append(Table(tuple(tuple(f"${c}$" if c else "" for c in row) for row in rows)))
    return found
