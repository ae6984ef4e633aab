"""Read a formula written in Python's notation as a sympy expression.

sympy sorts the terms of whatever it holds, so ``1 - x**2`` would be shown as ``-x**2 + 1``. Each
line of a derivation is therefore kept as text, from which come both the expression that is
verified (here) and the LaTeX that is shown (in `typeset.writer`).

Beyond arithmetic: ``j`` is the imaginary unit, ``P[i]`` has a subscript, ``T[N](x)`` is a function
with one, and ``at(f, x, 0)`` is ``f`` where ``x`` is 0.
"""

import ast
import operator
import re
from collections.abc import Callable
from typing import Any

import sympy as sp

from ..typeset.expression import OPERATORS, add, in_powers
from ..typeset.numbers import cleaned

#: A sympy expression. sympy does not declare its types.
Expr = Any

_CONSTANTS = {"j": sp.I, "pi": sp.pi, "oo": sp.oo}
_OPERATORS = OPERATORS | {ast.Pow: operator.pow}
CIRCULAR = ("sin", "cos", "tan", "cot")
_KNOWN = ("sinh", "cosh", "acos", "atan", "asinh", "acosh", "exp", "sqrt", "factorial", "log")
_FUNCTIONS: dict[str, Callable[..., Expr]] = {
    **{name: getattr(sp, name) for name in _KNOWN},
    "abs": sp.Abs,
    "conjugate": sp.conjugate,
    "ln": sp.log,
    "log10": lambda x: sp.log(x) / sp.log(10),
    "O": sp.Order,
    "at": sp.Subs,
    "diff": lambda f, x, n=1: sp.Derivative(f, (x, n)),
    "sum": lambda f, *limits: sp.Sum(f, limits),
    "product": lambda f, *limits: sp.Product(f, limits),
    "integral": lambda f, *limits: sp.Integral(f, limits),
}
_LARGEST_POWER = 1000


def parse(text: str) -> Expr:
    """Return the expression that `text` stands for. Nothing in the text is run."""
    return _read(ast.parse(text.strip(), mode="eval").body)


def _read(node: ast.expr) -> Expr:
    match node:
        case ast.Constant(value=int(value) | float(value)):
            return sp.sympify(value)
        case ast.Name(id=name):
            return _CONSTANTS[name] if name in _CONSTANTS else sp.Symbol(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_read(operand)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            a, b = _read(left), _read(right)
            if isinstance(op, ast.Pow) and b.is_Number and abs(b) > _LARGEST_POWER:
                raise SyntaxError(f"a power is above {_LARGEST_POWER}")
            return _OPERATORS[type(op)](a, b)
        case ast.Subscript(value=ast.Name(id=name), slice=index):
            return sp.Function(name + "_")(_read(index))
        case ast.Call(func=ast.Subscript(value=ast.Name(id=name), slice=index), args=args):
            return sp.Function(name + "_")(_read(index), *map(_read, args))
        case ast.Call(func=ast.Name(id=name), args=[angle]) if name in CIRCULAR:
            # Left to itself, sympy spends a long time turning sin(pi/40) into nested roots.
            return getattr(sp, name)(_read(angle), evaluate=False)
        case ast.Call(func=ast.Name(id=name), args=args):
            return (_FUNCTIONS.get(name) or sp.Function(name))(*map(_read, args))
    raise SyntaxError(f"{ast.unparse(node)!r} is not part of a formula")


def write(value: Expr, digits: int | None = None) -> str:
    """Write a computed value as text: exactly, or to `digits` significant figures."""
    if digits is None:
        terms = sp.sympify(value).as_ordered_terms()
        terms.sort(key=lambda term: (not term.is_Rational, term.could_extract_minus_sign()))
        return re.sub(r"\bI\b", "j", add([str(term) for term in terms]))
    number = cleaned(complex(value))
    real, imag = (f"{part:.{digits}g}" for part in (number.real, abs(number.imag)))
    if not number.imag:
        return real
    sign = "-" if number.imag < 0 else ""
    terms = [real] if number.real else []
    return add([*terms, f"{sign}j" if imag == "1" else f"{sign}j*{imag}"])


def write_polynomial(coefficients: list[Expr], x: str, digits: int | None = None) -> str:
    """Write a polynomial from its coefficients, highest power first."""
    return in_powers([write(value, digits) for value in coefficients], x)
