"""From a squared magnitude to the stable, minimum-phase H(s) that has it."""

import sympy as sp

from ..errors import SpecError
from .derivation import Derivation
from .formula import Expr, parse, write, write_polynomial
from .proof import MAX_ORDER, Proof

#: A real factor of H(s): its coefficients, highest power first, and how often it occurs.
Factor = tuple[list[Expr], int]

_S, _U = sp.symbols("s u")


def _refuse(given: Expr, rule: str) -> SpecError:
    return SpecError(f"magnitude_squared={given} {rule}")


def _degree(expr: Expr) -> int:
    """Bound the degree of numerator and denominator without multiplying anything out."""
    if expr.is_Pow and expr.exp.is_Integer:
        return abs(int(expr.exp)) * _degree(expr.base)
    degrees = [_degree(arg) for arg in expr.args] or [int(expr.is_Symbol)]
    return sum(degrees) if expr.is_Mul else max(degrees)


def _read(given: Expr) -> tuple[Expr, Expr]:
    """Return the numerator and the denominator as polynomials in u = ω²."""
    example = "Write it like '1/(1 + omega**4)'."
    try:
        expr = parse(given.replace("^", "**")) if isinstance(given, str) else sp.sympify(given)
    except (SyntaxError, TypeError, ValueError) as error:
        raise _refuse(repr(given), f"is not a formula. {example}") from error
    if not isinstance(expr, sp.Expr) or len(expr.free_symbols) != 1:
        raise _refuse(given, f"must have one symbol, the frequency, and numbers. {example}")
    omega = sp.Symbol("omega")
    exact = {x: sp.Rational(f"{float(x):.15g}") for x in expr.atoms(sp.Float)}
    expr = expr.xreplace({**exact, expr.free_symbols.pop(): omega})
    if not expr.is_rational_function(omega) or expr.has(sp.I, sp.oo, sp.zoo, sp.nan):
        raise _refuse(given, f"must be a ratio of real polynomials. {example}")
    if max(map(_degree, expr.as_numer_denom())) > 2 * MAX_ORDER:
        raise _refuse(given, f"has a degree above {2 * MAX_ORDER}, the limit. Lower the order.")
    parts = [sp.Poly(part, omega) for part in sp.fraction(sp.cancel(expr))]
    if any(m % 2 for part in parts for (m,) in part.monoms()):
        raise _refuse(given, "must be even, as any real filter's is. Use only even powers.")
    top, bottom = (sp.Poly(part.all_coeffs()[::2], _U, extension=True) for part in parts)
    if top.is_zero or top.LC() / bottom.LC() < 0:
        raise _refuse(given, "must be positive at high frequencies. Check its sign.")
    return top, bottom


def _left_half(part: Expr, given: Expr, *, poles: bool) -> list[Factor]:
    """Return the factors that hold the left-half-plane roots, and half of those on the axis."""
    factors: list[Factor] = []
    for factor, count in part.factor_list()[1]:
        _, *rest = factor.monic().all_coeffs()
        roots = [-rest[0]] if len(rest) == 1 else factor.nroots(n=30, maxsteps=500)
        on_axis = [u for u in roots if u.is_real and u >= 0]
        if on_axis and poles:
            where = write(sp.sqrt(on_axis[0]), 5)
            raise _refuse(given, f"is infinite at {where} rad/s, which no stable filter is.")
        if len(rest) == 2 and not on_axis:
            # (s² + c)² - d²s² is the quartic, so s² + ds + c is its stable half.
            c = sp.sqrt(rest[1])
            factors.append(([sp.S.One, sp.sqrtdenest(sp.sqrt(2 * c + rest[0])), c], count))
            continue
        for u in roots:
            if u not in on_axis or u == 0:
                root = sp.sqrt(-u).expand(complex=True)
                if u.is_real:
                    factors.append(([sp.S.One, root], count))
                elif sp.im(u) > 0:
                    factors.append(([sp.S.One, 2 * sp.re(root), abs(u)], count))
            elif count % 2:
                where = write(sp.sqrt(u), 5)
                raise _refuse(given, f"changes sign at {where} rad/s. Square that factor.")
            else:
                factors.append(([sp.S.One, sp.S.Zero, u], count // 2))
    return sorted(factors, key=lambda f: (len(f[0]), [float(a) for a in f[0]]))


def _short(values: list[Expr]) -> int | None:
    """Return None if the values are short enough to show exactly, or else the digits to show."""
    return None if all(not a.has(sp.Float) and len(str(a)) <= 20 for a in values) else 6


def _product(factors: list[Factor], digits: int | None, sign: int = 1) -> str:
    texts = []
    for coefficients, count in factors:
        mirrored = [a * sign**k for k, a in enumerate(coefficients[::-1])][::-1]
        texts.append(f"({write_polynomial(mirrored, 's', digits)})" + f"**{count}" * (count > 1))
    return "*".join(texts) or "1"


def derive_transfer_function(magnitude_squared: Expr) -> Derivation:
    """Derive the stable, minimum-phase H(s) that has a given squared magnitude.

    Parameters
    ----------
    magnitude_squared : sympy expression or str
        A ratio of even polynomials in one symbol, the frequency in rad/s, of degree up to 80.

    Returns
    -------
    Derivation
        Its result is H(s): exact where the polynomials split into factors of degree 4 or less
        in the frequency, and otherwise to 30 digits.

    Examples
    --------
    >>> derive_transfer_function("(4 + omega**2)/(1 + omega**4)").result
    (s + 2)/(s**2 + sqrt(2)*s + 1)
    """
    top, bottom = _read(magnitude_squared)
    zeros = _left_half(top, magnitude_squared, poles=False)
    poles = _left_half(bottom, magnitude_squared, poles=True)
    gain = sp.sqrt(top.LC() / bottom.LC())
    p = Proof("from squared magnitude to H(s)")

    def show(words: str, name: str, x: str, sign: int) -> None:
        """Show the ratio in `x`, with ω² = sign·x²; a long one as two lines."""
        lists = [part.compose(sp.Poly(sign * _U**2)).all_coeffs() for part in (top, bottom)]
        digits = _short(lists[0] + lists[1])
        above, below = (write_polynomial(part, x, digits) for part in lists)
        equals = "=" if digits is None else "≈"
        if max(len(above), len(below)) <= 40:
            p.state(words, f"{name} {equals} ({above})/({below})")
        else:
            p.state(f"{words} This is the numerator.", f"P({x}) {equals} {above}")
            p.state("This is the denominator.", f"Q({x}) {equals} {below}")

    show("Start from the squared magnitude.", "abs(H(j*omega))**2", "omega", 1)
    show("On the axis `s = j*omega`, so put `omega**2 = -s**2`.", "H(s)*H(-s)", "s", -1)
    digits = _short([gain, *(a for coefficients, _ in zeros + poles for a in coefficients)])
    equals = "=" if digits is None else "≈"
    for name, kind, part, factors in (("D", "poles", bottom, poles), ("N", "zeros", top, zeros)):
        if not factors:
            continue
        p.let(f"{name}(s)", sp.Mul(*(sp.Poly(f, _S).as_expr() ** count for f, count in factors)))
        # The product is verified at the full precision of the roots, then shown rounded.
        p.let("M", part.monic().as_expr().subs(_U, -(_S**2)))
        p.verify(f"{name}(s)*{name}(-s) ≈ M", tolerance=1e-15)
        both = f"{_product(factors, digits)}*{_product(factors, digits, -1)}"
        p.state(
            f"Factor the {'denominator' if name == 'D' else 'numerator'}, up to a constant. "
            f"The {kind} come in mirror-image pairs.",
            f"{name}(s)*{name}(-s) {equals} {both}",
        )
        words = {
            "D": "A stable filter takes the poles in the left half-plane.",
            "N": "The zeros on the left, and half of any on the axis, give the least phase lag.",
        }[name]
        p.state(words, f"{name}(s) {equals} {_product(factors, digits)}")
    p.state("The highest powers give the gain constant.", f"G {equals} {write(gain, digits)}")
    above, below = _product(zeros, digits), _product(poles, digits)
    above = above if gain == 1 else f"({write(gain, digits)})" + f"*{above}" * bool(zeros)
    result = gain * p.meaning("N(s)" if zeros else "1") / p.meaning("D(s)" if poles else "1")
    if max(len(above), len(below)) <= 45:
        line = f"H(s) {equals} {above}" + f"/({below})" * bool(poles)
    else:
        line = "H(s) = G" + "*N(s)" * bool(zeros) + "/D(s)" * bool(poles)
    p.state("Combine them into the transfer function.", line)
    return p.done(result)
