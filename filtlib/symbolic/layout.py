"""Typeset a formula in the order it was written, in rows narrow enough for a phone."""

import ast
from typing import NamedTuple

from .formula import CIRCULAR, RELATION

#: The width of a row, counted in digits.
ROW = 37

#: How far a row may overrun, rather than leave one symbol alone on the row above.
SPARE = 1

_GREEK = {"alpha", "beta", "gamma", "delta", "zeta", "theta", "lambda", "mu", "nu", "xi", "pi"}
_GREEK |= {"rho", "sigma", "tau", "phi", "psi", "omega", "Delta", "Theta", "Lambda", "Omega"}
_LETTERS = {name: "\\" + name for name in _GREEK} | {"epsilon": r"\varepsilon", "oo": r"\infty"}
_RELATIONS = {"=": "=", "≈": r"\approx", ">=": r"\ge", "<": "<"}
_OPERATORS = {
    **{name: "\\" + name for name in (*CIRCULAR, "sinh", "cosh", "log", "ln")},
    **{"a" + name: f"\\{name}^{{-1}}" for name in ("cos", "tan", "sinh", "cosh")},
    "log10": r"\log_{10}",
}

# How tightly a piece holds together, which decides where brackets are needed.
_SUM, _PRODUCT, _OPEN, _FRACTION, _ATOM = range(5)


class _Box(NamedTuple):
    tex: str
    width: float
    binds: int = _ATOM


def _bracket(box: _Box) -> _Box:
    tall = box.binds == _OPEN or r"\frac" in box.tex or r"\sqrt" in box.tex or "(" in box.tex
    return _Box(rf"\left({box.tex}\right)" if tall else f"({box.tex})", box.width + 1.8 + tall)


def _name(name: str) -> _Box:
    letter, *marks = name.split("_")
    tex = _LETTERS.get(letter, letter)
    if "hat" in marks:
        tex = rf"\hat{{{tex}}}"
    below = ",".join(mark for mark in marks if mark not in ("hat", "prime"))
    tex += "'" * ("prime" in marks) + (f"_{{{below}}}" if below else "")
    return _Box(tex, 1.25 + 0.4 * letter[0].isupper() + 0.8 * len(below))


def _subscripted(name: str, index: ast.expr) -> _Box:
    letter, _, first = name.partition("_")
    base, below = _name(letter), _box(index, True)
    return _Box(f"{base.tex}_{{{first}{below.tex}}}", base.width + 0.7 * (below.width + len(first)))


def _number(value: float) -> _Box:
    text = repr(value) if isinstance(value, int) else f"{value:.12g}"
    digits, _, exponent = text.partition("e")
    if not exponent:
        return _Box(text, len(text))
    tens = f"10^{{{int(exponent)}}}"
    return _Box(tens if digits == "1" else rf"{digits} \times {tens}", len(text) + 3, _PRODUCT)


def _terms(node: ast.expr, small: bool) -> list[_Box]:
    """Return the terms of a sum, each after the first with its sign."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        term = _box(node.right, small)
        term = _bracket(term) if term.binds == _SUM or term.tex[0] == "-" else term
        sign = "+" if isinstance(node.op, ast.Add) else "-"
        return [*_terms(node.left, small), _Box(f" {sign} {term.tex}", term.width + 2.5)]
    return [_box(node, small)]


def _factors(node: ast.expr, small: bool) -> list[_Box]:
    """Return the factors of a product, each after the first with its spacing."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        before, factor = _factors(node.left, small), _box(node.right, small)
        factor = _bracket(factor) if factor.binds == _SUM or factor.tex[0] == "-" else factor
        if before[-1].binds == _OPEN and not isinstance(node.right, ast.Call):
            # Or the factor would read as part of the sine's angle.
            before[-1] = _bracket(before[-1]._replace(tex=before[-1].tex.strip()))
        gap = r"\, " if before[-1].binds == _OPEN or r"\sqrt" in before[-1].tex else " "
        if factor.tex[0].isdigit() and before[-1].tex.strip(" -") != "j":
            gap = r" \cdot "
        return [*before, _Box(gap + factor.tex, factor.width + 0.15 * len(gap), factor.binds)]
    box = _box(node, small)
    return [_bracket(box) if box.binds == _SUM and isinstance(node, ast.BinOp) else box]


def _join(boxes: list[_Box], binds: int) -> _Box:
    return _Box("".join(box.tex for box in boxes), sum(box.width for box in boxes), binds)


def _fraction(above: ast.expr, below: ast.expr, small: bool) -> _Box:
    top, bottom = _box(above, small), _box(below, small)
    if small:
        top = _bracket(top) if top.binds == _SUM else top
        bottom = _bracket(bottom) if bottom.binds <= _PRODUCT else bottom
        return _Box(f"{top.tex}/{bottom.tex}", top.width + bottom.width + 1, _PRODUCT)
    if top.tex.startswith("-") and top.binds != _SUM:
        width = max(top.width, bottom.width) + 2
        return _Box(rf"-\frac{{{top.tex[1:]}}}{{{bottom.tex}}}", width, _PRODUCT)
    width = max(top.width, bottom.width) + 1
    return _Box(rf"\frac{{{top.tex}}}{{{bottom.tex}}}", width, _FRACTION)


def _call(head: _Box, args: list[ast.expr], small: bool, operator: bool = False) -> _Box:
    """Typeset a function and its arguments; sine and its like need no brackets round one term."""
    boxes = [_box(arg, small) for arg in args]
    inside = _Box(", ".join(box.tex for box in boxes), sum(box.width + 1 for box in boxes) - 1)
    if operator and boxes[0].binds >= _FRACTION:
        return _Box(f"{head.tex} {inside.tex}", head.width + inside.width + 0.7, _OPEN)
    inside = _bracket(inside)
    return _Box(head.tex + inside.tex, head.width + inside.width)


def _special(name: str, args: list[ast.expr], small: bool) -> _Box | None:
    """Typeset the functions that have a notation of their own."""
    body = _box(args[0], small or name == "exp")
    rest = [_box(arg, True).tex for arg in args[1:]]
    held = _bracket(body) if body.binds == _SUM else body
    match name:
        case "exp":
            return _Box(f"e^{{{body.tex}}}", 1 + 0.7 * body.width)
        case "sqrt":
            return _Box(rf"\sqrt{{{body.tex}}}", body.width + 2)
        case "abs":
            return _Box(rf"\left|{body.tex}\right|", body.width + 1.2)
        case "conjugate":
            return _Box(rf"\overline{{{body.tex}}}", body.width)
        case "factorial":
            return _Box(f"{held.tex}!", held.width + 0.6)
        case "at":
            return _Box(rf"\left.{held.tex}\right|_{{{rest[0]} = {rest[1]}}}", held.width + 4.5)
        case "diff":
            n = f"^{{{rest[1]}}}" if rest[1:] not in ([], ["1"]) else ""
            if body.binds == _ATOM:
                tex = rf"\frac{{d{n} {body.tex}}}{{d{rest[0]}{n}}}"
                return _Box(tex, body.width + 2 + bool(n), _FRACTION)
            return _Box(rf"\frac{{d{n}}}{{d{rest[0]}{n}}} {held.tex}", held.width + 3.5, _PRODUCT)
        case "sum" | "product":
            sign = rf"\{name[:4]}_{{{rest[0]} = {rest[1]}}}^{{{rest[2]}}}"
            return _Box(f"{sign} {held.tex}", held.width + 5.5, _PRODUCT)
        case "integral":
            tex = rf"\int_{{{rest[1]}}}^{{{rest[2]}}} {held.tex} \, d{rest[0]}"
            return _Box(tex, held.width + 7, _PRODUCT)
    return None


def _head(function: ast.expr) -> tuple[_Box, bool]:
    """Return a function's name, and whether it is an operator like sine."""
    if isinstance(function, ast.Name) and function.id in _OPERATORS:
        return _Box(_OPERATORS[function.id], len(function.id) + 0.5), True
    if isinstance(function, ast.Name) and function.id == "cd":
        return _Box(r"\operatorname{cd}", 2), False
    return _box(function, False), False


def _power(base: ast.expr, exponent: ast.expr, small: bool) -> _Box:
    above = _box(exponent, True)
    if isinstance(base, ast.Call) and _special(ast.unparse(base.func), base.args, small) is None:
        head, operator = _head(base.func)
        if "^" not in head.tex:
            head = _Box(f"{head.tex}^{{{above.tex}}}", head.width + 0.7 * above.width)
            return _call(head, base.args, small, operator)
    box = _box(base, small)
    box = box if box.binds == _ATOM and not box.tex.startswith("e^") else _bracket(box)
    tex = f"{{{box.tex}}}" if "'" in box.tex and "(" not in box.tex else box.tex
    return _Box(f"{tex}^{{{above.tex}}}", box.width + 0.7 * above.width)


def _box(node: ast.expr, small: bool) -> _Box:
    """Typeset `node`; `small` is for exponents and limits, where fractions take a slash."""
    match node:
        case ast.Constant(value=int(value) | float(value)):
            return _number(value)
        case ast.Name(id=name):
            return _name(name)
        case ast.Subscript(value=ast.Name(id=name), slice=index):
            return _subscripted(name, index)
        case ast.UnaryOp(operand=operand):
            box = _box(operand, small)
            box = _bracket(box) if box.binds == _SUM else box
            return _Box("-" + box.tex, box.width + 1.6, _PRODUCT)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return _join(_terms(node, small), _SUM)
        case ast.BinOp(op=ast.Mult()):
            return _join(_factors(node, small), _PRODUCT)
        case ast.BinOp(op=ast.Div()):
            return _fraction(node.left, node.right, small)
        case ast.BinOp(op=ast.Pow()):
            return _power(node.left, node.right, small)
        case ast.Call(func=function, args=args):
            head, operator = _head(function)
            special = _special(ast.unparse(function), args, small)
            return special or _call(head, args, small, operator)
    raise SyntaxError(f"{ast.unparse(node)!r} is not part of a formula")


def _rows(node: ast.expr, room: float) -> list[_Box]:
    """Break a long sum between its terms, and a long product between its factors."""
    pieces, lead = _terms(node, False), "{}"
    if len(pieces) == 1:
        pieces, lead = _factors(node, False), r"\times"
    rows = [pieces[0]]
    for piece in pieces[1:]:
        if rows[-1].width + piece.width <= room:
            rows[-1] = _join([rows[-1], piece], _SUM)
        else:
            rows.append(_Box(lead + piece.tex.removeprefix(r" \cdot"), piece.width + 2))
    return rows


def latex(text: str, *, inline: bool = False) -> str:
    """Typeset a formula, or several joined by ``=``, ``≈``, ``>=`` or ``<``."""
    parts = RELATION.split(text)
    sides = [ast.parse(side.strip(), mode="eval").body for side in parts[::2]]
    signs = [_RELATIONS[sign] for sign in parts[1::2]]
    first, *others = boxes = [_box(side, inline) for side in sides]
    if inline or sum(box.width + 2.7 for box in boxes) - 2.7 <= ROW:
        return first.tex + "".join(f" {s} {b.tex}" for s, b in zip(signs, others, strict=True))

    # The left side gets a row to itself if the rest would not fit beside it.
    room = ROW - 2.7 - first.width
    spare = SPARE if first.width < 3 else 0
    beside = all(row.width <= room + spare for side in sides[1:] for row in _rows(side, room))
    beside = beside and (first.width < 9 or all(box.width <= room for box in others))
    rows = [] if beside else ["&" + row.tex for row in _rows(sides[0], ROW)]
    for sign, side in zip(signs, sides[1:], strict=True):
        start, *more = _rows(side, room if beside else ROW - 2.7)
        rows += [f"&{sign} {start.tex}", *(rf"&\quad {row.tex}" for row in more)]
    body = (first.tex + " " if beside else "") + r" \\ ".join(rows)
    return rf"\begin{{aligned}} {body} \end{{aligned}}"
