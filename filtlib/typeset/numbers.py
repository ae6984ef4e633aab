"""Numbers and polynomials as LaTeX."""

import math
import re
from collections.abc import Sequence

LINE = 46  # characters, about what a column holds; the book wraps further on a narrow screen
PREFIXES = dict(zip(range(-15, 16, 3), [*"fpnµm", "", *"kMGTP"], strict=True))  # by power of ten
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")  # for a power in plain text


def number(value: complex, digits: int = 5) -> str:
    r"""Return a real or complex number as LaTeX, to `digits` significant digits.

    Examples
    --------
    >>> print(number(12282667.05), number(0.25), number(-0.5 + 0.8660254j), sep=", ")
    1.2283 \times 10^{7}, 0.25, -0.5 + j\,0.86603
    """
    if not isinstance(value, int | float):
        value = cleaned(complex(value))
        return rectangular(number(value.real, digits), number(value.imag, digits))
    if not math.isfinite(value):
        return r"\text{undefined}" if math.isnan(value) else "-" * (value < 0) + r"\infty"
    # Twelve digits first, so that rounding noise cannot tip a 5 one way or the other.
    settled = float(f"{value:.{max(12, digits)}g}")
    mantissa, exponent = f"{settled:.{digits - 1}e}".split("e")
    power = int(exponent)
    if settled == int(settled) and abs(settled) < 1e6:
        return str(int(settled))
    if -4 <= power < max(digits, 5):
        return _trimmed(f"{settled:.{max(digits - 1 - power, 0)}f}", settled)
    mantissa = _trimmed(mantissa, float(f"{settled:.11e}".split("e")[0]))
    return {"1": "", "-1": "-"}.get(mantissa, rf"{mantissa} \times ") + f"10^{{{power}}}"


def cleaned(value: complex) -> complex:
    """Drop a real or imaginary part that is only rounding error."""
    real, imag = (0.0 if abs(x) < 1e-13 * abs(value) else x for x in (value.real, value.imag))
    return complex(real, imag) if imag else float(real)


def rectangular(real: str, imag: str) -> str:
    """Join the LaTeX of a number's two parts, leaving out one that is zero."""
    if not imag.strip("0."):
        return real
    sign = ((" + ", " - ") if real.strip("0.") else ("", "-"))[imag[0] == "-"]
    return real * (" " in sign) + rf"{sign}j\,{imag.lstrip('-')}"


def _trimmed(text: str, value: float) -> str:
    """Drop trailing zeros if the number ends there; otherwise they are digits like any other."""
    exact = math.isclose(float(text), value, rel_tol=1e-10)
    return text.rstrip("0").rstrip(".") if exact and "." in text else text


def width(latex: str) -> float:
    """Estimate how many characters wide `latex` is when typeset."""
    latex = re.sub(r"\\(left|right|,|mathrm|text|operatorname)", "", latex)
    latex = re.sub(r"\\(?!frac)(cosh|sinh|sin|cos|tan|cot|log|exp)", r"\1", latex)
    latex = re.sub(r"\\(?!frac)[A-Za-z]+", "x", latex).replace(" ", "")
    latex = re.sub(r"(?<!\{)([-+=])", r"\1~", latex)
    while True:  # from the inside out: a fraction is as wide as its longer half
        simpler = re.sub(
            r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m[1], m[2], key=len) + "~", latex
        )
        simpler = re.sub(r"(?<!frac)(?<!\})\{([^{}]*)\}", r"\1", simpler)
        if simpler == latex:
            return len(re.sub(r"[\^_{}]", "", latex))
        latex = simpler


def packed(pieces: Sequence[str], room: float) -> list[str]:
    """Join the pieces into as few rows as fit in `room`."""
    rows = list(pieces[:1])
    for piece in pieces[1:]:
        if room == math.inf or width(rows[-1] + piece) <= room or width(rows[-1]) < 4:
            rows[-1] += piece
        else:
            rows.append(piece.strip())
    return rows


def stacked(pieces: Sequence[str], room: float) -> str:
    """Join the pieces, in centred rows if they are wider than `room`: for a fraction's halves."""
    rows = packed(pieces, room)
    if len(rows) == 1:
        return rows[0]
    return r"\begin{gathered}" + r" \\ {}".join(rows) + r"\end{gathered}"


def polynomial(
    coefficients: Sequence[float],
    variable: str = "s",
    digits: int = 5,
    *,
    ascending: bool = False,
    line: float = math.inf,
) -> str:
    r"""Return a polynomial as LaTeX: descending in `variable`, or `ascending` in its inverse.

    One that is wider than `line` characters is broken into rows.

    Examples
    --------
    >>> print(polynomial([1, 0, -2.5]), polynomial([1, -0.5], "z", ascending=True), sep=", ")
    s^{2} - 2.5, 1 - 0.5\,z^{-1}
    """
    terms: list[str] = []
    noise = 1e-14 * max(map(abs, coefficients), default=0) if ascending else 0
    for index, coefficient in enumerate(coefficients):
        if abs(coefficient) <= noise:
            continue
        power = -index if ascending else len(coefficients) - 1 - index
        term = {0: "", 1: variable}.get(power, f"{variable}^{{{power}}}")
        size = number(abs(float(coefficient)), digits)
        term = (term or "1") if size == "1" else rf"{size}\,{term}" if term else size
        terms.append((("", "-"), (" + ", " - "))[bool(terms)][bool(coefficient < 0)] + term)
    return stacked(terms or ["0"], line)
