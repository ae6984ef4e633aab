"""The solution's own formulas, read once for their value and once for their LaTeX.

This is the notation of `typeset`, with two things more for the elliptic filter: ``agm(a, b)``, and
``series(term, first)``, which sums a term in m from ``m = first`` on.
"""

import ast
import cmath
import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from ...typeset import expression
from ...typeset.expression import ATOM, CONSTANTS, OPERATORS, POWER, PRODUCT, SUM
from ...typeset.numbers import width

Calculation = Callable[[Mapping[str, Any]], Any]
MOST_TERMS = 40


def _agm(a: float, b: float) -> float:
    for _ in range(20):
        a, b = (a + b) / 2, math.sqrt(a * b)
    return a


def _sqrt(x: complex) -> complex:
    """Return the principal root, also of a negative number whose imaginary part is -0."""
    return math.sqrt(x.real) if not x.imag and x.real >= 0 else cmath.sqrt(x + 0j)


FUNCTIONS: dict[str, Callable[..., Any]] = {n: f for n, (f, _) in expression.FUNCTIONS.items()}
FUNCTIONS.update(agm=_agm, sqrt=_sqrt)


def _series(term: Calculation, first: int, values: Mapping[str, Any]) -> float:
    total, small = 0.0, 0
    for m in range(first, MOST_TERMS):
        addend = term({**values, "m": m})
        total += addend
        small = small + 1 if abs(addend) < 1e-18 * abs(total) else 0
        if small == 2 or (m > first and not addend):  # one alone may be a zero of the sine
            break
    return total


def _compiled(node: ast.expr) -> Calculation:
    match node:
        case ast.Constant(value=constant):
            return lambda values: constant
        case ast.Name(id=name):
            return (lambda values: CONSTANTS[name]) if name in CONSTANTS else lambda v: v[name]
        case ast.UnaryOp(operand=operand):
            inner = _compiled(operand)
            return lambda values: -inner(values)
        case ast.BinOp(left=left, op=op, right=right):
            operate, a, b = OPERATORS[type(op)], _compiled(left), _compiled(right)
            return lambda values: operate(a(values), b(values))
        case ast.Call(func=ast.Name(id="series"), args=[term, ast.Constant(value=int() as first)]):
            each = _compiled(term)
            return lambda values: _series(each, first, values)
        case ast.Call(func=ast.Name(id=name), args=args):
            function, arguments = FUNCTIONS[name], [_compiled(arg) for arg in args]
            return lambda values: function(*[argument(values) for argument in arguments])
    raise NotImplementedError(ast.unparse(node))


class _Writer(expression._Writer):
    narrow = False  # whether the last factor of a series goes on a new row

    def write(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Call(func=ast.Name(id="series"), args=[term, first]):
                text = self.write(term)[0]
                if self.narrow and isinstance(term, ast.BinOp) and isinstance(term.op, ast.Mult):
                    text = f"{self.write(term.left)[0]}\n\\cdot {self.write(term.right)[0]}"
                return rf"\sum_{{m={self.write(first)[0]}}}^{{\infty}} {text}", PRODUCT
            case ast.Call(func=ast.Name(id="agm"), args=[a, b]):
                return rf"\operatorname{{agm}}({self.write(a)[0]}, {self.write(b)[0]})", POWER
            case ast.Call(args=[ast.BinOp(ast.Name() | ast.Constant(), ast.Div(), ast.Name())]):
                return expression._Writer(self.leaf, flat=True).write(node)  # as in ln(a/b)
        return super().write(node)

    def atom(self, text: str) -> tuple[str, int]:
        text, strength = super().atom(text)
        if text.startswith(r"j\,"):
            return text, SUM
        multiple = strength == ATOM and text[0].isdigit() and text.endswith(r"\pi")
        return text, PRODUCT if multiple else strength

    def pieces(self, node: ast.expr, joint: type[ast.operator]) -> list[str]:
        """Return the terms of a sum or the factors of a product, each with its sign in front."""
        found = []
        while isinstance(node, ast.BinOp) and isinstance(node.op, joint):
            sign = "+" if joint is ast.Add else r"\cdot"
            found.append(f" {sign} {self.held(node.right, PRODUCT)}")
            node = node.left
        bare = not found or joint is ast.Add or isinstance(node, ast.UnaryOp)
        first = self.write(node)[0] if bare else self.held(node, PRODUCT)
        return [first, *reversed(found)]


class Formula:
    """A formula in Python's notation.

    Attributes
    ----------
    value : callable
        Computes it from a mapping of its `names`.
    """

    def __init__(self, text: str) -> None:
        self.tree = expression.parse(text)
        self.value = _compiled(self.tree)
        used = (node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name))
        reserved = {"series", "m", *FUNCTIONS, *CONSTANTS}
        self.names = [name for name in dict.fromkeys(used) if name not in reserved]

    def halves(self, values: Mapping[str, Any]) -> tuple[float, float]:
        """Return the values of a fraction's numerator and denominator."""
        assert isinstance(self.tree, ast.BinOp)
        return _compiled(self.tree.left)(values), _compiled(self.tree.right)(values)

    def latex(self, leaves: Mapping[str, str], room: float = math.inf) -> list[str]:
        """Return it with `leaves` for its names: in one row, or several if wider than `room`."""
        writer = _Writer(lambda name: leaves.get(name) or expression.symbol(name))
        whole = writer.write(self.tree)[0]
        if width(whole) <= room:
            return [whole]
        if r"\sum" in whole or not isinstance(self.tree, ast.BinOp):
            writer.narrow = True
            return writer.write(self.tree)[0].split("\n")
        joint = ast.Mult if isinstance(self.tree.op, ast.Mult) else ast.Add
        return packed(writer.pieces(self.tree, joint), room)


def packed(pieces: list[str], room: float) -> list[str]:
    """Join the pieces into as few rows as fit in `room`."""
    rows = pieces[:1]
    for piece in pieces[1:]:
        if width(rows[-1] + piece) <= room or width(rows[-1]) < 4:
            rows[-1] += piece
        else:
            rows.append(piece.strip())
    return rows


formula = lru_cache(maxsize=512)(Formula)
