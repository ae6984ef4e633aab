"""A worked solution while it is being written. Nothing is typeset until every line is known."""

import cmath
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from ..numerics.roots import Complexes
from . import digits
from .digits import DIGITS, Condition, Line, Quantity
from .expression import Values, evaluate, names, parse, statements
from .numbers import LINE, width
from .shown import Block, Formulas, Result, Sentences, Table, joined
from .writer import Writer, equation, general, symbol, written

Rows = Mapping[int, Mapping[str, str]]
IN_FULL = 2  # so many like calculations are all written out; more go into a table
MOST_REPEATED = 8  # more results than this are in a table already


class _Step(NamedTuple):
    title: str
    blocks: list[Callable[[], Sequence[Block]]]
    results: list[Callable[[], Sequence[Block]]]
    is_answer: bool


class Draft:
    """Steps, and the named quantities that their lines define.

    In a sentence, ``<name>`` stands for a symbol and ``<=name>`` for its number. ``<A_>`` is
    the letter of ``A_1`` and ``A_2``, without an index.

    Attributes
    ----------
    symbols : dict
        LaTeX for names, as `writer.symbol` takes it.
    known : dict
        The design's own value for a name, which is printed in place of the formula's.
    roots : dict
        For a name such as ``P_i``, the design's own roots, of which the nearest is printed.
    places : dict
        The names that are printed to so many decimal places.
    """

    def __init__(self, symbols: Mapping[str, str] | None = None) -> None:
        self.symbols = dict(symbols or {})
        self.known: dict[str, Any] = {}
        self.roots: dict[str, Complexes] = {}
        self.places: dict[str, int] = {}
        self.quantities: dict[str, Quantity] = {}
        self._lines: list[Line | Condition] = []
        self._tried: digits.Tried = {}
        self._units: dict[Quantity, str] = {}
        self._steps: list[_Step] = []

    def __getitem__(self, name: str) -> Any:
        return self.quantities[name].value

    def __contains__(self, name: str) -> bool:
        return name in self.quantities

    def symbol(self, name: str) -> str:
        """Return the LaTeX of a name."""
        return self.quantities[name].symbol if name in self else symbol(name, self.symbols)

    def step(self, title: str, *, answer: bool = False) -> None:
        """Begin a step. If its `result` is what the question asked for, say `answer`."""
        self._steps.append(_Step(title, [], [], answer))

    def later(self, blocks: Callable[[], Sequence[Block]]) -> None:
        """Add what `blocks` will return once the digits are settled."""
        self._steps[-1].blocks.append(blocks)

    def filled(self, text: str) -> Callable[[], str]:
        """Return `text` to come, with the symbol for ``<name>`` and the number for ``<=name>``."""
        text = re.sub(r"<(\w+)>", lambda m: self.symbol(m[1]), text)
        named = {name: self.quantities[name] for name in re.findall(r"<=(\w+)>", text)}
        return lambda: re.sub(r"<=(\w+)>", lambda m: named[m[1]].text, text)

    def say(self, text: str) -> None:
        """Add a paragraph."""
        paragraph = self.filled(" ".join(text.split()))
        self.later(lambda: [Sentences(paragraph())])

    def state(self, left: str, *sides: str) -> None:
        """Add an equation that is already in LaTeX, and computes nothing."""
        parts = [self.filled(side) for side in (left, *sides)]
        self._display(lambda: equation(parts[0](), [[part()] for part in parts[1:]]))

    def identity(self, text: str) -> None:
        """Add ``left = formula`` in symbols alone, just as it is written."""
        left, tree = map(parse, text.split(" = "))
        right = written(tree, {name: self.symbol(name) for name in names(tree)})
        rows = equation(Writer(self.symbol)(left), [right])
        self._display(lambda: rows)

    def substitute(self, text: str, *, in_symbols: bool = True) -> None:
        """Add ``left = formula`` in symbols and then in numbers. Unknown names are variables."""
        left, tree = map(parse, text.split(" = "))
        symbols = {name: self.symbol(name) for name in names(tree)}
        used = {name: self.quantities[name] for name in symbols if name in self}
        head = Writer(self.symbol)(left)

        def rows() -> list[str]:
            numbers = symbols | {name: quantity.text for name, quantity in used.items()}
            forms = [symbols] * (in_symbols and bool(used)) + [numbers]
            return equation(head, [written(tree, form, tidy=True) for form in forms])

        self._display(rows)

    def result(self, *named: str, last: int = 1) -> None:
        """Mark the named quantities, or else the `last` things added, as the result of this step.

        A few quantities are repeated in a line that stands out. Anything else gets a label.
        """
        step, found = self._steps[-1], [self.quantities[name] for name in named]
        if not named:
            step.results.extend(step.blocks[-last:])
            step.blocks.insert(-last, lambda: [Result(())])
            return

        def rows() -> list[list[str]]:
            return [quantity.rows(self._units.get(quantity, "")) for quantity in found]

        step.results.append(lambda: [Formulas.of(*rows())])
        if len(found) <= MOST_REPEATED:
            self.later(lambda: [Result(tuple(" ".join(r).replace("&", "") for r in rows()))])

    def require(self, named: Iterable[str], holds: Callable[[Values], bool]) -> None:
        """Give the named quantities so many digits that `holds` is true of what is printed."""
        self._lines.append(Condition({name: self.quantities[name] for name in named}, holds))

    def table(self, *rows: Sequence[str]) -> None:
        """Add a table, whose first row is its header. Each cell is like a sentence."""
        cells = [[self.filled(cell) for cell in row] for row in rows]
        self.later(lambda: [Table(tuple(tuple(cell() for cell in row) for row in cells))])

    def hold(self, name: str, value: complex, unit: str = "") -> None:
        """Name a number that no line computes. It keeps all its digits, if they come to an end."""
        ends = (d for d in range(DIGITS, 11) if complex(f"{value:.{d}g}") == value)
        given = Quantity(symbol(name, self.symbols), value, next(ends, DIGITS))
        self.quantities[name], self._units[given] = given, unit

    def recall(self, name: str) -> Quantity:
        """Add ``name = number`` for a number that is held."""
        given = self.quantities[name]
        self._display(lambda: given.rows(self._units[given]))
        return given

    def give(self, name: str, value: complex, unit: str = "") -> Quantity:
        """Hold a number, and show it."""
        self.hold(name, value, unit)
        return self.recall(name)

    def rename(self, **others: str) -> None:
        """From here on, let each name stand for another quantity."""
        self.quantities.update({name: self.quantities[other] for name, other in others.items()})

    def work(self, script: str, **options: Any) -> None:
        """Add each ``name = formula # unit`` and ``# sentence``, with options for `Line.rows`."""
        for is_prose, group in groupby(statements(script), lambda line: isinstance(line, str)):
            if is_prose:
                self.say(" ".join(map(str, group)))
            for name, right, unit in (line for line in group if not isinstance(line, str)):
                self._show(self._line(name, right, unit, {}), **options)

    def _display(self, rows: Callable[[], Sequence[str]]) -> None:
        self.later(lambda: [Formulas.of(rows())])

    def _show(self, line: Line, **options: Any) -> None:
        self._display(lambda: line.rows(**options))

    def _line(self, name: str, right: str, unit: str, local: Mapping[str, Quantity]) -> Line:
        tree = parse(right)
        inputs = {n: q for n in names(tree) if (q := local.get(n) or self.quantities.get(n))}
        value = self.known.get(name)
        if value is None:
            value = evaluate(tree, {n: q.value for n, q in inputs.items()})
        if (roots := self.roots.get(general(name))) is not None:
            value = complex(roots[np.abs(roots - value).argmin()])
        if not cmath.isfinite(value):
            raise OverflowError(name)
        places = self.places.get(name, self.places.get(general(name)))
        result = Quantity(symbol(name, self.symbols), value, places or DIGITS, bool(places))
        self.quantities[name], self._units[result] = result, unit
        self._lines.append(line := Line(result, tree, inputs, unit))
        return line

    def each(self, rows: Rows, standing: Rows | None = None) -> None:
        """Add like calculations: for each index i, the formulas of names such as ``P_i``.

        If there are many, the first row of each kind is worked, and a table holds them all.
        `standing` says which quantity a plain name stands for in each row.
        """
        standing = standing or {}
        lines = self._indexed(rows, standing)
        tabled = len(rows) > IN_FULL
        counts = Counter(kind for row in rows.values() for kind in row.items())
        seen: set[tuple[str, str]] = set()
        for i, row in rows.items():
            if tabled and seen.issuperset(row.items()):
                continue
            for column, (name, right) in enumerate(row.items()):
                ruled = (tabled and counts[name, right] > 1) or "i" in names(parse(right))
                if ruled and (name, right) not in seen:
                    self._rule(name, lines[i, name], standing.get(i, {}))
                self._show(lines[i, name], in_symbols=not ruled or (i in standing and not column))
            seen.update(row.items())
        if tabled:
            self.say("The others follow in the same way.")
            self._tabulate(rows, lines, standing)

    def tabulate(self, rows: Rows) -> None:
        """Add only the table of such calculations, of which some have been worked already."""
        before = dict(self.quantities)
        lines = self._indexed(rows, {})
        for (i, name), line in lines.items():
            name = f"{name[:-1]}{i}"
            line.result = self.quantities[name] = before.get(name, line.result)
        self._tabulate(rows, lines, {})

    def _indexed(self, rows: Rows, standing: Rows) -> dict[tuple[int, str], Line]:
        lines = {}
        for i, row in rows.items():
            local = {"i": Quantity("i", i)}
            local |= {n: self.quantities[other] for n, other in standing.get(i, {}).items()}
            for name, right in row.items():
                indexed = (n for n in names(parse(right)) if n.endswith("_i"))
                local |= {n: self.quantities[f"{n[:-1]}{i}"] for n in indexed}
                lines[i, name] = self._line(f"{name[:-1]}{i}", right, "", local)
        return lines

    def _rule(self, name: str, line: Line, standing: Iterable[str]) -> None:
        """Add a line's formula as it reads for any index."""
        leaves = {
            n: self.symbol(n) if n.endswith("_i") or n in standing else q.symbol
            for n, q in line.inputs.items()
        }
        rows = equation(self.symbol(name), [written(line.formula, leaves)])
        self._display(lambda: rows)

    def _tabulate(self, rows: Rows, lines: Mapping[tuple[int, str], Line], standing: Rows) -> None:
        kinds = _merged(rows.values())
        plain = [
            [self.symbol(name)]
            + [self.symbol(standing[i][name]) if name in standing[i] else "" for i in rows]
            for name in _merged(standing.values())
        ]
        heads = [self.symbol(name) for name in kinds]

        def blocks() -> Sequence[Block]:
            columns = [
                [head] + [lines[i, name].result.text if name in rows[i] else "" for i in rows]
                for name, head in zip(kinds, heads, strict=True)
            ]
            return _tables(["i", *map(str, rows)], plain + columns)

        self.later(blocks)

    def settle(self) -> bool:
        """Choose the digits of every number. Say whether each line then follows on a calculator."""
        return digits.settle(self._lines, self._tried)

    def steps(self) -> list[tuple[str, tuple[Block, ...], tuple[Block, ...], bool]]:
        """Typeset each step: its title, its blocks, its result, and whether that is the answer."""
        return [
            (title, _made(blocks), _made(results), is_answer)
            for title, blocks, results, is_answer in self._steps
        ]


def _made(pending: Iterable[Callable[[], Sequence[Block]]]) -> tuple[Block, ...]:
    return joined(block for make in pending for block in make())


def _merged(rows: Iterable[Mapping[str, str]]) -> list[str]:
    return list(dict.fromkeys(n for row in sorted(rows, key=len, reverse=True) for n in row))


def _tables(index: Sequence[str], columns: Sequence[Sequence[str]]) -> list[Table]:
    """Return columns of LaTeX, each under its heading, in tables narrow enough for a phone."""
    groups: list[list[Sequence[str]]] = []
    used = 0.0
    for column in columns:
        size = max(map(width, column)) + 2
        if not groups or used + size > LINE - 8:
            groups.append([])
            used = 0
        groups[-1].append(column)
        used += size
    found = []
    for group in groups:
        rows = (row for row in zip(index, *group, strict=True) if any(row[1:]))
        found.append(Table(tuple(tuple(f"${c}$" if c else "" for c in row) for row in rows)))
    return found
