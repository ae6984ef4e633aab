"""Butterworth filters: flatness, poles, polynomials and order. Half power is at 1 rad/s."""

import sympy as sp

from ..typeset.expression import add, power
from .derivation import Derivation
from .formula import Expr, write, write_polynomial
from .poles import angles, begin, on_ellipse, which
from .proof import Proof, checked_order, variable

#: Up to this order, square roots are shorter than the sines and cosines they stand for.
_ROOTS_UP_TO = 6


def _trig(function: Expr, angle: Expr, n: int) -> Expr:
    """Return a sine or cosine, in square roots where that is the plainer form."""
    plain = n <= _ROOTS_UP_TO or (angle / sp.pi).q in (1, 2, 3, 4, 6)
    value = function(angle, evaluate=plain)
    return value if not plain or n != 4 else sp.sqrt(sp.expand(4 * value**2)) * sp.sign(value) / 2


def butterworth_poles(n: int) -> list[Expr]:
    """Return the exact poles of the Butterworth lowpass with half power at 1 rad/s.

    Parameters
    ----------
    n : int
        The order, 1 to 40.

    Returns
    -------
    list of sympy expressions
        The `n` left-half-plane roots of :math:`1 + (-s^2)^n`, from the top down.

    Examples
    --------
    >>> butterworth_poles(3)
    [-1/2 + sqrt(3)*I/2, -1, -1/2 - sqrt(3)*I/2]
    """
    n = checked_order(n)
    return on_ellipse(n, sp.S.One, sp.S.One, lambda function, angle: _trig(function, angle, n))


def _factors(n: int) -> list[list[Expr]]:
    """Return the coefficients of the real factors."""
    pairs = [[1, sp.expand(2 * _trig(sp.sin, angle, n)), 1] for angle in angles(n)[: n // 2]]
    return [[1, 1]] * (n % 2) + pairs


def _coefficients(n: int) -> list[Expr]:
    """Return the coefficients by the product formula, far faster than multiplying out."""
    half, gamma = [sp.S.One], sp.pi / (2 * n)
    for i in range(1, n // 2 + 1):
        value = half[-1] * _trig(sp.cos, (i - 1) * gamma, n) / _trig(sp.sin, i * gamma, n)
        if n <= _ROOTS_UP_TO:
            value = sp.expand(sp.sqrtdenest(sp.sqrt(sp.expand(sp.radsimp(value**2)))))
        half.append(value)
    return half + half[: (n + 1) // 2][::-1]


def butterworth_polynomial(n: int, s: Expr = None, *, factored: bool = False) -> Expr:
    """Return the exact denominator of the Butterworth lowpass with half power at 1 rad/s.

    Parameters
    ----------
    n : int
        The order, 1 to 40.
    s : sympy expression, optional
        The variable; the symbol ``s`` by default.
    factored : bool
        Give a product of first- and second-order factors, not a sum of powers.

    Examples
    --------
    >>> butterworth_polynomial(2)
    s**2 + sqrt(2)*s + 1
    >>> butterworth_polynomial(3, factored=True)
    (s + 1)*(s**2 + s + 1)
    """
    n, s = checked_order(n), variable(s, "s")
    parts = _factors(n) if factored else [_coefficients(n)]
    return sp.Mul(*(sp.Add(*(a * s**i for i, a in enumerate(part))) for part in parts))


def derive_flatness(n: int) -> Derivation:
    """Derive the Butterworth response of order `n` by making it as flat as possible at zero.

    Examples
    --------
    >>> derive_flatness(3).result
    1/(omega**6 + 1)
    """
    n = checked_order(n)
    p = Proof(f"maximal flatness, order {n}", F="K", Omega="omega")
    omega, betas = sp.Symbol("Omega"), sp.symbols(f"beta_:{n + 1}")
    terms = ["beta_0", *(f"beta_{m}*{power('Omega', m)}" for m in range(1, n + 1))]
    gain, words = "abs(H(j*Omega))**2", "The gain is 1 where the characteristic function `F` is 0."
    p.state(words, f"{gain} = 1/(1 + F(Omega)**2)", "defined")
    p.define(f"Let `F` be any polynomial of degree {n}.", f"F(Omega) = {add(terms)}")
    p.check("For no attenuation at zero frequency, this must be zero.", "F(0) = beta_0")
    for m in sorted({1, 2, n - 1} & set(range(1, n))):
        p.check(
            f"For a flat response, derivative {m} must be zero"
            + (", and so must all those before it." if m > 3 else " too."),
            f"at(diff(F(Omega), Omega, {m}), Omega, 0) = {write(sp.factorial(m) * betas[m])}",
        )
    polynomial = sp.Poly(p.meaning("F(Omega)"), omega)
    conditions = [polynomial.diff((omega, m)).eval(0) for m in range(n)] + [polynomial.eval(1) - 1]
    (solution,) = sp.linsolve(conditions, betas)
    flattest = polynomial.as_expr().xreplace(dict(zip(betas, solution, strict=True)))
    p.state(
        "Only the highest power is left. For half power at 1 rad/s, `F(1) = 1`.",
        f"F(Omega) = {flattest}",
    )
    x = f"Omega**{2 * n}"
    p.let("F(Omega)", flattest)
    p.let(gain, "1/(1 + F(Omega)**2)")
    p.check("This is the Butterworth response.", f"{gain} = 1/(1 + {x})")

    u = sp.Symbol("u")
    a, b = (sp.diff(1 / sp.sqrt(1 + u), u, m).subs(u, 0) / sp.factorial(m) for m in (1, 2))
    series = add(["1", f"{a}*{x}", f"{b}*Omega**{4 * n}"])
    p.state(
        "Take the square root, and expand it by the binomial series.",
        f"abs(H(j*Omega)) = {series} + O(Omega**{6 * n})",
    )
    p.let("abs(H(j*Omega))", series)
    derivative = "at(diff(abs(H(j*Omega)), Omega, {}), Omega, 0)".format
    p.check(
        f"No power below `{x}` appears, so every derivative before number {2 * n} is zero.",
        f"{derivative(2 * n - 1)} = 0",
    )
    p.check("The next derivative is not zero.", f"{derivative(2 * n)} = -factorial({2 * n})/2")
    return p.done(1 / (1 + flattest.subs(omega, "omega") ** 2))


def derive_butterworth_poles(n: int | None = None) -> Derivation:
    """Derive the poles from :math:`1 + (-s^2)^N = 0`, for order `n` or for a general N.

    The result is the list of poles, or the formula for pole number ``k``.

    Examples
    --------
    >>> derive_butterworth_poles(3).result
    [-1/2 + sqrt(3)*I/2, -1, -1/2 - sqrt(3)*I/2]
    """
    p, order, twice = begin("Butterworth poles", n)
    square = "(-S**2)" + ("" if n == 1 else f"**{order}")
    p.define("Start from the squared magnitude.", f"abs(H(j*Omega))**2 = 1/(1 + Omega**{twice})")
    p.define(
        "For `S = j*Omega` that is `H(S)` times its conjugate `H(-S)`. Substitute `Omega = S/j`.",
        f"H(S)*H(-S) = 1/(1 + (S/j)**{twice}) = 1/(1 + {square})",
    )
    angle = f"(2*i - 1)*pi/{twice}"
    p.let("P[i]", f"j*exp(j*{angle})")
    p.check("At a pole the denominator is zero.", f"1 + {square.replace('S', 'P[i]')} = 0")
    p.check(
        "Subtract 1 from both sides, and write `-1` in polar form. Here `i` is any whole number.",
        f"(P[i]/j)**{twice} = -1 = exp(j*(2*i - 1)*pi)",
    )
    p.check(
        f"Take the root. There are `{twice}` poles, evenly spaced on the unit circle.",
        f"P[i] = j*exp(j*{angle})",
    )
    p.check(
        f"Use Euler's formula. The real part is negative for `i` from 1 to `{order}`, so a "
        "stable `H(S)` takes those poles, and `H(-S)` the rest.",
        f"P[i] = -sin({angle}) + j*cos({angle})",
    )
    if n is None:
        return p.done()
    poles = butterworth_poles(n)
    for i, phi in enumerate(angles(n)[: n // 2], 1):
        line = f"P[{i}] = -sin({phi}) + j*cos({phi}) ≈ {write(poles[i - 1], 4)}"
        p.check(which(i, n), line, exact=False)
    if n % 2:
        p.check(which(n // 2 + 1, n), f"P[{n // 2 + 1}] = {poles[n // 2]}")
    return p.done(poles)


def derive_butterworth_polynomial(n: int) -> Derivation:
    """Derive the Butterworth polynomial of order `n`, factored and multiplied out.

    Examples
    --------
    >>> derive_butterworth_polynomial(3).result
    s**3 + 2*s**2 + 2*s + 1
    """
    n = checked_order(n)
    p = Proof(f"Butterworth polynomial, order {n}", S="s", P="s", i="k", phi="theta")
    p.define("Measure each angle from the imaginary axis.", f"phi[i] = (2*i - 1)*pi/{2 * n}")
    p.define("The poles are on the unit circle.", "P[i] = -sin(phi[i]) + j*cos(phi[i])")
    if n > 1:
        p.check(
            "A pole and its conjugate give a real quadratic.",
            "(S - P[i])*(S - conjugate(P[i])) = S**2 + 2*sin(phi[i])*S + 1",
        )
    name = f"B[{n}](S)"
    p.let(name, sp.Mul(*(sp.Symbol("S") - pole.evalf(50) for pole in butterworth_poles(n))))

    def factored(digits: int | None) -> str:
        return "*".join(f"({write_polynomial(f, 'S', digits)})" for f in _factors(n))

    p.check(
        "The denominator is the product of the factors.", f"{name} = {factored(None)}", exact=False
    )
    if n <= 2:
        return p.done(butterworth_polynomial(n))
    if n > 3:
        p.check("Now put in the numbers.", f"{name} ≈ {factored(5)}")
    coefficients = _coefficients(n)
    if n <= _ROOTS_UP_TO:
        p.check("Multiply out.", f"{name} = {write_polynomial(coefficients, 'S')}", exact=False)
    else:
        p.define("To multiply out, use half the angle between two poles.", f"gamma = pi/{2 * n}")
        p.check(
            "Rotating the poles by `gamma` in either direction gives the same points, except "
            "for one at `j` or `-j`.",
            f"(j + S)*B[{n}](S*exp(j*gamma)) = (j - S)*B[{n}](S*exp(-j*gamma))",
            exact=False,
        )
        p.state(
            "Let `a[i]` be the coefficient of `S**i`, and compare that power on the two sides. "
            f"Start from `a[0] = 1`; by symmetry `a[{n} - i] = a[i]`.",
            "a[i] = a[i - 1]*(cos((i - 1)*gamma)/sin(i*gamma))",
        )
        numbers = [a.evalf(50) for a in coefficients]
        for i, value in enumerate(numbers):
            p.let(f"a[{i}]", value)
        terms = [f"a[{min(i, n - i)}]*{power('S', i)}" for i in range(n - 1, 0, -1)]
        p.check(
            "These are the exact coefficients.", f"{name} = S**{n} + {add(terms)} + 1", exact=False
        )
        coefficients = numbers
    if n > 3:
        p.check("Now put in the numbers.", f"{name} ≈ {write_polynomial(coefficients, 'S', 6)}")
    return p.done(butterworth_polynomial(n))


def order_formula(title: str, square: str) -> Proof:
    """Begin an order formula from the squared characteristic function of ``{}``."""
    p, at_edge = Proof(title), square.format("(1/k)")
    p.state(
        "Scale the response so that its passband ends at `omega_p`.",
        f"abs(H(j*omega))**2 = 1/(1 + epsilon**2*{square.format('(omega/omega_p)')})",
        "defined",
    )
    p.define("The attenuation there is `R_p` dB.", "R_p = 10*log10(1 + epsilon**2)")
    p.check("Solve for the ripple factor.", "epsilon**2 = 10**(R_p/10) - 1")
    p.state("The selectivity `k` is the ratio of the edges.", "k = omega_p/omega_s", "defined")
    p.define(
        "Suppose that the attenuation at the stopband edge `omega_s` is exactly `R_s` dB.",
        f"R_s = 10*log10(1 + epsilon**2*{at_edge})",
    )
    p.check("Undo the logarithm, as before.", f"epsilon**2*{at_edge} = 10**(R_s/10) - 1")
    p.define(
        "The discrimination `k_1` compares the two attenuations.",
        "k_1 = sqrt((10**(R_p/10) - 1)/(10**(R_s/10) - 1))",
    )
    return p


def derive_butterworth_order() -> Derivation:
    """Derive the lowest Butterworth order that meets a lowpass specification.

    Examples
    --------
    >>> derive_butterworth_order().result
    N >= log(k_1)/log(k)
    """
    p = order_formula("Butterworth order", "{}**(2*N)")
    p.check("Substitute both conditions. Then `epsilon` cancels.", "k_1 = k**N", exact=False)
    p.check("Take logarithms.", "log(k_1) = N*log(k)", exact=False)
    p.check("A higher order attenuates more, so round up.", "N >= log(k_1)/log(k)", exact=False)
    return p.done()
