"""What the derivations of the Butterworth and Chebyshev poles have in common."""

from collections.abc import Callable

import sympy as sp

from .formula import Expr
from .proof import Proof, checked_order


def begin(title: str, n: int | None) -> tuple[Proof, str, str]:
    """Return a proof for order `n` or a general N, and the order and its double as text."""
    order, twice = ("N", "(2*N)") if n is None else (str(checked_order(n)), str(2 * n))
    p = Proof(f"{title}, order {order}", S="s", P="s", Z="z", Omega="omega", i="k", phi="u")
    return p, order, twice


def angles(n: int) -> list[Expr]:
    """Return the angle of each left-half-plane pole, measured from the imaginary axis."""
    return [(2 * i - 1) * sp.pi / (2 * n) for i in range(1, n + 1)]


def on_ellipse(n: int, width: Expr, height: Expr, trig: Callable[[Expr, Expr], Expr]) -> list[Expr]:
    """Return the `n` poles on the ellipse with these semi-axes, from the top down.

    ``trig(function, angle)`` gives the sine or the cosine of an acute angle.
    """
    parts = [(-width * trig(sp.sin, a), height * trig(sp.cos, a)) for a in angles(n)[: n // 2]]
    upper, lower = ([x + side * y for x, y in parts] for side in (sp.I, -sp.I))
    return upper + [-width] * (n % 2) + lower[::-1]


def which(i: int, n: int) -> str:
    """Return the words that introduce pole `i` of `n`."""
    if 2 * i - 1 == n:
        return "An odd order has one real pole."
    return f"This is pole {i}, and pole {n + 1 - i} is its conjugate."
