"""A formula as LaTeX, in the order that it was written, and in rows that fit the page."""

import ast
import re
from collections.abc import Callable, Mapping, Sequence

from ..errors import SpecError
from .expression import INVERTIBLE, RELATION, parse
from .numbers import LINE, number, packed, stacked, width

GREEK = (
    "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega"
)
LETTERS = {name: f"\\{name}" for name in GREEK.split()}
LETTERS |= {"epsilon": r"\varepsilon", "eps": r"\varepsilon", "lam": r"\lambda", "oo": r"\infty"}
FIRST_LETTER = r"^\\[A-Za-z]+(\{\w+\})?|^."
SIGNS = {"=": "=", "≈": r"\approx", ">=": r"\ge", "<": "<"}
HEADS = {
    **{n: f"\\{n}" for n in (*INVERTIBLE, "cot", "tanh", "exp", "ln", "log", "min", "max", "arg")},
    **{f"a{n}": rf"\{n}^{{-1}}" for n in INVERTIBLE},
    **{n.lower(): rf"\operatorname{{{n}}}" for n in ("Re", "Im", "agm", "cd")},
    "log10": r"\log_{10}",
}

SUM, NEGATED, PRODUCT, FRACTION, POWER, ATOM = range(6)  # how tightly a piece holds together
Piece = tuple[str, int]

#: Functions with a notation of their own: the form, and how tightly their operand and they hold.
FORMS = {
    "sqrt": (r"\sqrt{#0}", SUM, POWER),
    "abs": (r"\left\lvert #0\right\rvert ", SUM, ATOM),
    "ceil": (r"\left\lceil #0\right\rceil ", SUM, ATOM),
    "conjugate": (r"\overline{#0}", SUM, ATOM),
    "factorial": ("#0!", ATOM, POWER),
    "at": (r"\left.#0\right|_{#1=#2}", NEGATED, POWER),
    "sum": (r"\sum_{#1=#2}^{#3} #0", PRODUCT, PRODUCT),
    "product": (r"\prod_{#1=#2}^{#3} #0", PRODUCT, PRODUCT),
    "integral": (r"\int_{#2}^{#3} #0\,d#1", PRODUCT, PRODUCT),
}


def symbol(name: str, symbols: Mapping[str, str] | None = None) -> str:
    r"""Return a name as LaTeX. The parts ``hat``, ``prime`` and ``squared`` are marks.

    `symbols` gives the LaTeX of a whole name, of a first letter, or of ``P_i`` for every index.

    Examples
    --------
    >>> print(symbol("k_1_prime"), symbol("B1_3"), symbol("R_p_hat", {"R": r"\alpha"}))
    k_{1}' B_{1,3} \hat{\alpha}_{p}
    """
    symbols = symbols or {}
    head, *rest = name.split("_")
    if pattern := symbols.get(name) or symbols.get(general(name)):
        return pattern.replace("#", name.rpartition("_")[2])
    for mark, after in (("squared", "^{2}"), ("prime", "'"), ("hat", "")):
        if mark in rest:
            rest.remove(mark)
            base = symbol("_".join([head, *rest]), symbols)
            return base + after if after else re.sub(FIRST_LETTER, r"\\hat{\g<0>}", base)
    if head == "Delta" and rest and rest[0].isalpha():  # a difference, such as Delta_f
        return rf"\Delta {symbol('_'.join(rest), symbols)}"
    letter = symbols.get(head, "_")
    if re.fullmatch(r"[A-Za-z]\d", head) and rest:
        letter, rest = head[0], [head[1], *rest]
    elif re.search("[_^']", letter):
        letter = _word(head, 2)
    below = ",".join(_word(part, 3) for part in rest if part)
    return letter + (f"_{{{below}}}" if below else "")


def general(name: str) -> str:
    """Return ``P_i`` for ``P_3``."""
    head, _, index = name.rpartition("_")
    return f"{head}_i" if index.isdigit() else name


def _word(word: str, upright_from: int) -> str:
    upright = sum(map(str.isalpha, word)) >= upright_from
    return LETTERS.get(word, rf"\mathrm{{{word}}}" if upright else word)


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)" if r"\frac" in text or r"\sqrt" in text else f"({text})"


class Writer:
    """Writes formulas, with `leaf` giving the LaTeX of each name: its symbol or its number.

    If `flat`, fractions take a slash. If `tidy`, ``s - p*1 + 0`` with p = -3 is written s + 3,
    and a long numerator or denominator is broken into rows.
    """

    def __init__(
        self, leaf: Callable[[str], str] = symbol, *, flat: bool = False, tidy: bool = False
    ) -> None:
        self.leaf, self.flat, self.tidy = leaf, flat, tidy

    def __call__(self, node: ast.expr, least: int = SUM) -> str:
        """Return the LaTeX, in brackets unless it holds together at `least` so tightly."""
        text, strength = self._write(node)
        return text if strength >= least else _bracketed(text)

    def pieces(self, node: ast.expr, room: float) -> list[str]:
        """Return the LaTeX whole or, if it is wider than `room`, as its terms or its factors."""
        if width(whole := self(node)) <= room:
            return [whole]
        if isinstance(node, ast.Call) and whole.endswith(term := self(node.args[0])):  # a series
            first, *rest = self.pieces(node.args[0], 0)
            return [whole.removesuffix(term) + first, *rest]
        if not isinstance(node, ast.BinOp):
            return [whole]
        product, found = isinstance(node.op, ast.Mult), []
        joints = ast.Mult if product else ast.Add | ast.Sub
        while isinstance(node, ast.BinOp) and isinstance(node.op, joints):
            found.append(rf" \cdot {self(node.right, PRODUCT)}" if product else self._term(node))
            node = node.left
        found.append(self(node, NEGATED if product else SUM))
        return [piece for piece in reversed(found) if piece]

    def _small(self, node: ast.expr) -> str:
        return Writer(self.leaf, flat=True, tidy=self.tidy)(node)

    def _write(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(value=int() | float() | complex() as value):
                return _atom(str(value) if isinstance(value, int) else number(value, 12))
            case ast.Name(id=name):
                return _atom(self.leaf(name))
            case ast.Subscript(value=ast.Name(id=name), slice=index):
                return self.leaf(f"{name}_@").replace("@", self._small(index)), ATOM
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self._write(operand)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "-" + self(operand, PRODUCT), NEGATED
            case ast.Call():
                return self._call(node)
            case ast.BinOp(left, ast.Add() | ast.Sub()):
                term = self._term(node)
                return (self(left) + term, SUM) if term else self._write(left)
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right)
            case ast.BinOp(left, ast.Div(), right):
                return self._fraction(left, right)
            case ast.BinOp(ast.Call(func) as call, ast.Pow(), ast.Constant(int(n))) if ast.unparse(
                func
            ) not in (*FORMS, "diff", "exp") and "^" not in self._head(func):
                return self._call(call, f"^{{{n}}}")[0], FRACTION
            case ast.BinOp(left, ast.Pow(), right):
                base = self(left, ATOM)
                base = f"{{{base}}}" if base.endswith("'") else base
                return f"{base}^{{{self._small(right)}}}", POWER
        raise SpecError(f"{ast.unparse(node)!r} cannot be typeset. Use plain arithmetic.")

    def _term(self, node: ast.BinOp) -> str:
        """Return the last term of a sum, with its sign in front."""
        plus, (text, strength) = isinstance(node.op, ast.Add), self._write(node.right)
        if self.tidy and strength == NEGATED:
            plus, text, strength = not plus, text[1:], PRODUCT
        if self.tidy and not text.strip("0."):
            return ""
        return (" + " if plus else " - ") + (text if strength >= PRODUCT else _bracketed(text))

    def _product(self, left: ast.expr, right: ast.expr) -> Piece:
        first, second = self(left, NEGATED), self(right, PRODUCT)
        strength = NEGATED if first[0] == "-" else PRODUCT
        if self.tidy and not first.strip("0."):
            return "0", ATOM
        if self.tidy and first in ("1", "-1"):
            return first[:-1] + second, strength
        dotted = second[0].isdigit() and first.lstrip("-") != "j"
        dotted = dotted or second.startswith(r"\frac") or (self.flat and "/" in first)
        return first + (r" \cdot " if dotted else r"\,") + second, strength

    def _fraction(self, left: ast.expr, right: ast.expr) -> Piece:
        top, strength = self._write(left)
        if self.flat:
            top = top if strength > SUM else _bracketed(top)
            return f"{top}/{self(right, POWER)}", NEGATED if top[0] == "-" else PRODUCT
        top, bottom = (
            (stacked(self.pieces(half, LINE), LINE) for half in (left, right))
            if self.tidy
            else (top, self(right))
        )
        if strength == NEGATED and top[0] == "-":
            return rf"-\frac{{{top[1:]}}}{{{bottom}}}", NEGATED
        return rf"\frac{{{top}}}{{{bottom}}}", FRACTION

    def _head(self, func: ast.expr) -> str:
        if isinstance(func, ast.Name) and func.id in ("K", "atan2"):
            return symbol(func.id)  # a value may have the same name
        return HEADS.get(ast.unparse(func)) or self(func)

    def _call(self, node: ast.Call, raised: str = "") -> Piece:
        name, args = ast.unparse(node.func), node.args
        match args:  # as in ln(a/b)
            case [ast.BinOp(ast.Name() | ast.Constant(), ast.Div(), ast.Name())] if not self.flat:
                return Writer(self.leaf, flat=True, tidy=self.tidy)._call(node, raised)
        if name in FORMS:
            form, least, strength = FORMS[name]
            parts = [self(args[0], least), *map(self._small, args[1:])]
            return re.sub(r"#(\d)", lambda found: parts[int(found[1])], form), strength
        if name == "exp" and not any(isinstance(part, ast.Call) for part in ast.walk(args[0])):
            return f"e^{{{self._small(args[0])}}}", POWER
        if name == "diff":
            n = f"^{{{self(args[2])}}}".replace("^{1}", "") if args[2:] else ""
            return rf"\frac{{d{n} {self(args[0], POWER)}}}{{d{self(args[1])}{n}}}", FRACTION
        return self._head(node.func) + raised + _bracketed(", ".join(map(self, args))), POWER


def _atom(text: str) -> Piece:
    if " + " in text or " - " in text or r"j\," in text:
        return text, SUM
    if text[0] == "-":
        return text, NEGATED
    multiple = "10^" in text or (text[0].isdigit() and text.endswith(r"\pi"))
    return text, PRODUCT if multiple else POWER if re.search(r"\^\{[^{}]*\}$", text) else ATOM


def written(tree: ast.expr, leaves: Mapping[str, str], tidy: bool = False) -> list[str]:
    """Return a formula as a side of an `equation`, with the LaTeX in `leaves` for its names."""
    return Writer(lambda name: leaves.get(name) or symbol(name), tidy=tidy).pieces(tree, LINE - 8)


def equation(left: str, sides: Sequence[Sequence[str]], signs: Sequence[str] = ()) -> list[str]:
    """Return the rows of ``left = side = side``, with ``&`` where they line up.

    Each side is in `Writer.pieces`. It starts a new row unless it fits whole on the last one.
    """
    room = LINE - width(left)
    alone = room < LINE / 2 and any(width("".join(side)) + 2 > room for side in sides)
    rows: list[str] = []
    fits = False
    for sign, side in zip(signs or "=" * len(sides), sides, strict=True):
        first, *rest = packed(side, (LINE if alone else room) - 3)
        if fits and not rest and width(f"{rows[-1]} = {first}") <= (LINE if alone else room):
            rows[-1] += f" {sign} {first}"
        else:
            rows += [f"&{sign} {first}", *(rf"&\quad {{}}{row}" for row in rest)]
        fits = not rest
    return [f"&{left}", *rows] if alone else [f"{left} {rows[0]}", *rows[1:]]


def latex(text: str, *, inline: bool = False, symbols: Mapping[str, str] | None = None) -> str:
    """Typeset a formula, or several joined by ``=``, ``≈``, ``>=`` or ``<``."""
    write, parts = Writer(lambda name: symbol(name, symbols), flat=inline), RELATION.split(text)
    (left, *sides), signs = map(parse, parts[::2]), [SIGNS[sign] for sign in parts[1::2]]
    rows = equation(write(left), [write.pieces(s, LINE / 2) for s in sides], signs) if sides else []
    if inline or len(rows) < 2:
        return write(left) + "".join(f" {s} {write(b)}" for s, b in zip(signs, sides, strict=True))
    return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"
