"""A demo that a notebook defines: the code that makes it, to be run without the notebook."""

import ast
from collections.abc import Sequence
from typing import Any

from ..errors import SpecError
from . import needs
from .registry import OWN, is_own
from .session import WITH_CODE


def _shown(source: str) -> list[str]:
    """Return the expression that each call of ``show`` in `source` is given, if not a string."""
    return [
        ast.unparse(node.args[0])
        for statement in needs.parsed(source)
        for node in ast.walk(statement)
        if isinstance(node, ast.Call)
        and ast.unparse(node.func).rpartition(".")[2] == "show"
        and node.args
        and not isinstance(node.args[0], ast.Constant)
    ]


def program(description: dict[str, Any], cells: Sequence[str]) -> list[needs.Statement]:
    """Return the statements that make the demo. The last is an expression, whose value it is.

    `cells` is the notebook's code, as far as the cell that shows the figure.
    """
    name = description["demo"].removeprefix(OWN)
    # A demo that another function makes has no name in the notebook, so `show` must give it.
    declared = any(
        isinstance(node, ast.FunctionDef) and node.name == name and node.decorator_list
        for source in cells
        for node in needs.parsed(source)
    )
    expressions = {name} if declared else set(_shown(cells[-1]))
    if len(expressions) != 1:
        raise SpecError(
            "Its code was not found. Define it with @demo(…) in a cell, outside any function, "
            f"and show it with fl.live.show({name})."
        )
    *before, last = needs.statements([*cells, *expressions])
    return [*needs.needed_by(before, [last]), last]


def with_code(description: dict[str, Any], cells: Sequence[str]) -> dict[str, Any]:
    """Return `description` with the code of its demo, if the notebook's `cells` define that.

    Examples
    --------
    >>> from filtlib.live.session import described
    >>> cells = [
    ...     "import scipy; from filtlib import live; TOP = 9",
    ...     "@live.demo(n=live.integer('N', 1, TOP, 2))\\ndef empty(n): return live.Scene()",
    ...     "live.show(empty)",
    ... ]
    >>> stored = {"version": 1, "demo": "__main__.empty", "values": {}, "controls": {}}
    >>> described(with_code(stored, cells)).parameter("n").high
    9
    """
    if not is_own(description):
        return description
    code = "\n".join(statement.source for statement in program(description, cells))
    return description | {"version": WITH_CODE, "code": code}
