"""A calculation as it is written by hand: the formula, the numbers put in, the result."""

import ast
from typing import Any

from ..errors import SpecError
from .expression import evaluate, latex, parse, symbol
from .numbers import number, parts, width
from .shown import Shown

LINE = 44  # characters, beyond which the numbers go on a row of their own


class Worksheet:
    r"""Named values, and formulas that add to them.

    The formula that is shown is the one that is computed. Names are typeset as they read:
    ``omega_p`` is :math:`\omega_p`, and ``k_prime`` is :math:`k'`. Values keep full precision, and
    are read back as attributes.

    Parameters
    ----------
    digits : int
        Significant digits of each result.
    **given
        The starting values.

    Examples
    --------
    >>> sheet = Worksheet(omega_p=5, omega_s=20)
    >>> sheet.work("k = omega_p / omega_s")
    $$
    \begin{aligned}
    k &= \frac{\omega_{p}}{\omega_{s}} = \frac{5}{20} = 0.25
    \end{aligned}
    $$
    >>> sheet.k
    0.25
    """

    def __init__(self, digits: int = 5, **given: complex) -> None:
        self._digits = digits
        self._values: dict[str, Any] = {}
        self.work("", **given)

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["_values"][name]
        except KeyError:
            raise AttributeError(f"The worksheet has no value {name!r} yet.") from None

    def work(self, text: str, **given: complex) -> Shown:
        """Work through the lines of `text`, after taking in any more `given` values.

        Each line is ``name = formula``, and may end in ``# unit``. A line that starts with ``#``
        is a sentence, shown between the formulas. A name or a formula alone shows its value, and
        ``name**2 = formula`` shows the square and keeps its positive root.
        """
        for name, value in given.items():
            self._values[name] = complex(value) if isinstance(value, complex) else float(value)
        blocks: list[str | list[str]] = []
        for line in filter(None, map(str.strip, text.splitlines())):
            if line.startswith("#"):
                blocks.append(line.lstrip("# "))
            elif blocks and isinstance(blocks[-1], list):
                blocks[-1].append(self._row(line))
            else:
                blocks.append([self._row(line)])
        return Shown("\n\n".join(b if isinstance(b, str) else _aligned(b) for b in blocks))

    def _row(self, line: str) -> str:
        statement, _, unit = line.partition("#")
        left, _, formula = map(str.strip, statement.partition("="))
        name = left.removesuffix("**2")
        if formula and not name.isidentifier():
            raise SpecError(f"The line {line!r} must have the form 'name = formula'.")
        tree = parse(formula or left)
        try:
            value = evaluate(tree, self._values)
        except SpecError:
            raise
        except (ArithmeticError, TypeError, ValueError) as error:
            raise SpecError(f"The line {line!r} has no value: {error}.") from None
        sides = [latex(tree) if formula else "", self._with_numbers(tree, value)]
        sides.append(number(value, self._digits))
        if isinstance(tree, ast.Name):
            del sides[1]
        if formula:
            self._values[name] = value if name == left else value**0.5
        sides = list(dict.fromkeys(filter(None, sides)))
        if unit.strip():
            sides[-1] += rf"\ \text{{{unit.strip()}}}"
        head = symbol(left) if left.isidentifier() else latex(parse(left))
        row, used = f"{head} &= {sides[0]}", width(sides[0])
        for side in sides[1:]:
            used += width(side) + 2
            if used > LINE:
                row, used = row + " \\\\\n&", width(side)
            row += ("" if row.endswith("&") else " ") + f"= {side}"
        return row

    def _with_numbers(self, tree: ast.expr, value: complex) -> str:
        """Return the formula with numbers in it, long enough for a calculator to get `value`."""
        for digits in range(self._digits, 16):
            typed = {name: _rounded(given, digits) for name, given in self._values.items()}
            try:
                if abs(evaluate(tree, typed) - value) <= abs(value) * 10.0 ** (1 - self._digits):
                    break
            except (ArithmeticError, TypeError, ValueError):
                continue
        else:
            digits = self._digits  # the result is zero but for rounding
        return latex(tree, lambda n: number(self._values[n], digits) if n in typed else symbol(n))


def _rounded(value: complex, digits: int) -> complex:
    real, imag = (float(f"{part:.{digits}g}") for part in parts(value))
    return complex(real, imag) if isinstance(value, complex) else real


def _aligned(rows: list[str]) -> str:
    return "$$\n\\begin{aligned}\n" + " \\\\[4pt]\n".join(rows) + "\n\\end{aligned}\n$$"
