"""Elliptic filters: the degree equation, and the rational function of orders 2 and 4."""

import mpmath
import sympy as sp

from ..errors import SpecError
from .derivation import Derivation
from .formula import Expr, parse
from .proof import Proof


class _Cd(sp.Function):  # type: ignore[misc]
    """Jacobi's cd(u, k), which sympy lacks. It can only be evaluated."""

    def _eval_evalf(self, prec: int) -> Expr:
        with mpmath.workprec(prec):
            u, k = (arg._to_mpmath(prec) for arg in self.args)
            return sp.sympify(mpmath.ellipfun("cd", u, k=k))


class _Modulus(sp.Function):  # type: ignore[misc]
    """The modulus that has a given nome. It can only be evaluated."""

    def _eval_evalf(self, prec: int) -> Expr:
        with mpmath.workprec(prec):
            return sp.sympify(mpmath.kfrom(q=self.args[0]._to_mpmath(prec)))


def derive_degree_equation() -> Derivation:
    """Derive the equation that ties the order to the selectivity and the discrimination.

    ``k`` is the passband edge over the stopband edge, and ``1/k_1`` is the least magnitude of
    the rational function in the stopband. ``K`` takes the modulus, not its square.

    Examples
    --------
    >>> derive_degree_equation().result
    Eq(N, K(k)*K(k_1_prime)/(K(k_1)*K(k_prime)))
    """
    p, (u, k) = Proof("the degree equation", Omega="omega"), sp.symbols("u k")
    p.let("cd(u, k)", _Cd(u, k))
    p.let("K(k)", sp.elliptic_k(k**2))
    p.let("k_1_prime", "sqrt(1 - k_1**2)")

    def check(words: str, text: str, **where: str) -> None:
        p.check(words, text, where=where, exact=False, tolerance=0.02)

    p.state(
        "Jacobi's function cd is a cosine with a modulus `k`. This is its quarter period.",
        "K(k) = integral(1/sqrt(1 - k**2*sin(phi)**2), phi, 0, pi/2)",
        "defined",
    )
    p.define("It has an imaginary period too, set by the complement.", "k_prime = sqrt(1 - k**2)")
    p.define(
        "In a Chebyshev filter the frequency is a cosine. Use cd instead.", "Omega = cd(u*K(k), k)"
    )
    p.define(
        "Multiply the angle by `N`, as for Chebyshev, and allow a second modulus.",
        "R_N = cd(N*u*K(k_1), k_1)",
    )
    check(
        "At `u = 0` both are 1, which is the passband edge. On the imaginary axis, the frequency "
        "reaches the stopband edge `1/k` here.",
        "cd(j*K(k_prime), k) = 1/k",
    )
    p.let("k_1", _Modulus(parse("exp(-N*pi*K(k_prime)/K(k))")))
    check(
        "There `u = j*K(k_prime)/K(k)`, and `R_N` must reach its stopband level `1/k_1`.",
        "cd(j*N*K(k_1)*(K(k_prime)/K(k)), k_1) = 1/k_1",
    )
    check(
        "By the rule of the stopband edge, with the modulus `k_1`, that happens at this argument.",
        "N*K(k_1)*(K(k_prime)/K(k)) = K(k_1_prime)",
    )
    check(
        "Solve for `N`. This is the degree equation.", "N = K(k)*K(k_1_prime)/(K(k_prime)*K(k_1))"
    )
    degree = p.last()
    p.define("The nome is set by the ratio of the two periods.", "q = exp(-pi*K(k_prime)/K(k))")
    check(
        "With `q_1` the nome of `k_1`, the equation is a simple power.",
        "q_1 = q**N",
        q_1="exp(-pi*K(k_1_prime)/K(k_1))",
    )
    p.let("q_1", "q**N")
    check("`k_1` is small, and a small modulus has a simple nome.", "q_1 ≈ k_1**2/16")
    check("So the order needs only logarithms.", "N ≈ log(16/k_1**2)/log(1/q)")
    return p.done(degree)


def _second_order(p: Proof) -> None:
    """Find R₂ from its symmetry and its values at 0 and 1."""
    p.let("k", "sqrt(1 - k_prime**2)")
    p.define(
        "The stopband mirrors the passband, so a zero at `sqrt(a)` gives a pole at "
        "`1/(k*sqrt(a))`. The function is even, and starts from `-1`.",
        "R[2](Omega) = (Omega**2/a - 1)/(1 - a*k**2*Omega**2)",
    )
    a = sp.Symbol("a")
    roots = sp.roots(sp.numer(sp.together(p.meaning("R[2](1) - 1"))), a)
    p.let("a", min(roots, key=lambda root: root.subs("k_prime", 0.5)))
    p.check("It must reach 1 at the passband edge.", "1/a - 1 = 1 - a*k**2")
    p.check("That is a quadratic in `a`.", "k**2*a**2 - 2*a + 1 = 0")
    p.check(
        "Take the root inside the passband, and write `k_prime = sqrt(1 - k**2)`.",
        "a = (1 - k_prime)/k**2 = 1/(1 + k_prime)",
    )
    p.check(
        "This is the function of order 2.",
        "R[2](Omega) = ((1 + k_prime)*Omega**2 - 1)/(1 - (1 - k_prime)*Omega**2)",
    )


def _rational(n: int) -> tuple[Proof, Expr]:
    """Derive the function of order `n`, ending with the discrimination k₁."""
    if n not in (2, 4):
        raise SpecError(
            f"n={n!r} must be 2 or 4, the orders derived in square roots. "
            "For another order use derive_nome_recipe or filtlib.elliptic."
        )
    p = Proof(f"elliptic rational function, order {int(n)}", Omega="omega")
    _second_order(p)
    level = "(1 - k_prime)/(1 + k_prime)"
    if n == 2:
        result = p.last().rhs
        p.define(
            "Its value at the stopband edge gives the discrimination.",
            f"k_1 = 1/R[2](1/k) = {level}",
        )
        return p, result
    p.define("Its stopband starts at the level `1/m`.", f"m = 1/R[2](1/k) = {level}")
    p.let("m_prime", "2*sqrt(k_prime)/(1 + k_prime)")
    p.check(
        "The complement of `m` is simple.", "m_prime**2 = 1 - m**2 = 4*k_prime/(1 + k_prime)**2"
    )
    p.define(
        "Substitute it into a second function of order 2, whose stopband starts at `1/m`.",
        "R[4](Omega) = ((1 + m_prime)*R[2](Omega)**2 - 1)/(1 - (1 - m_prime)*R[2](Omega)**2)",
    )
    quartic = "1 - 2*(1 + k_prime)*(1 ± sqrt(k_prime))*Omega**2"
    quartic += " + (1 + k_prime)*(1 ± sqrt(k_prime))**2*Omega**4"
    top, bottom = quartic.replace("±", "+"), quartic.replace("±", "-")
    p.define("Multiplied out, order 4 has this numerator.", f"P(Omega) = {top}")
    p.define("The denominator differs only in the sign of the root.", f"Q(Omega) = {bottom}")
    p.check("This is the function of order 4.", "R[4](Omega) = P(Omega)/Q(Omega)")
    p.let("R[4](Omega)", "P(Omega)/Q(Omega)")
    p.define(
        "Its value at the stopband edge gives the discrimination.",
        "k_1 = 1/R[4](1/k) = ((1 - sqrt(k_prime))/(1 + sqrt(k_prime)))**2",
    )
    return p, parse(f"({top})/({bottom})").subs("Omega", "omega")


def derive_elliptic_function(n: int) -> Derivation:
    """Derive the elliptic rational function of order `n`, 2 or 4, in square roots.

    The passband edge is 1 and the stopband edge ``1/k``; the result is in ``omega`` and ``k``.

    Examples
    --------
    >>> derive_elliptic_function(2).result.subs("k", sp.Rational(3, 5)).factor()
    -(9*omega**2 - 5)/(omega**2 - 5)
    """
    p, result = _rational(n)
    return p.done(result.subs("k_prime", parse("sqrt(1 - k**2)")))


def derive_elliptic_inversion(n: int) -> Derivation:
    """Show that the function of order `n`, 2 or 4, mirrors its passband in its stopband.

    Examples
    --------
    >>> derive_elliptic_inversion(2).result
    Eq(R_(2, omega)*R_(2, 1/(k*omega)), 1/k_1)
    """
    p, n = _rational(n)[0], int(n)
    p.title, p.steps = f"elliptic inversion, order {n}", p.steps[-2 if n == 2 else -4 :]
    if n == 2:
        p.check(
            "Replace `Omega` by its mirror image in the stopband.",
            "R[2](1/(k*Omega)) = (1 + k_prime - k**2*Omega**2)/(k**2*Omega**2 - (1 - k_prime))",
        )
    p.check(
        "At the mirror image of `Omega`, numerator and denominator change places.",
        f"R[{n}](1/(k*Omega)) = 1/(k_1*R[{n}](Omega))",
    )
    p.check(
        "So each zero gives a pole, and a ripple below 1 gives a ripple above `1/k_1`.",
        f"R[{n}](Omega)*R[{n}](1/(k*Omega)) = 1/k_1",
    )
    return p.done()
