"""Chebyshev filters: the order, the poles on their ellipse, and type II by inversion."""

import sympy as sp

from ..errors import SpecError
from .butterworth import order_formula
from .chebyshev import COSINE
from .derivation import Derivation
from .formula import Expr, write
from .poles import angles, begin, on_ellipse, which
from .proof import Proof, checked_number


def derive_chebyshev_order() -> Derivation:
    """Derive the lowest order, the same for both types, that meets a lowpass specification.

    Examples
    --------
    >>> derive_chebyshev_order().result
    N >= acosh(1/k_1)/acosh(1/k)
    """
    p = order_formula("Chebyshev order", "T[N]{}**2")
    p.let("T[N](x)", "cosh(N*acosh(x))")
    p.check("Substitute both conditions. Then `epsilon` cancels.", "1/k_1 = T[N](1/k)", exact=False)
    p.check("Beyond 1 the hyperbolic form applies.", "1/k_1 = cosh(N*acosh(1/k))", exact=False)
    p.check("Take the inverse hyperbolic cosine.", "acosh(1/k_1) = N*acosh(1/k)", exact=False)
    p.check(
        "A higher order attenuates more, so round up.", "N >= acosh(1/k_1)/acosh(1/k)", exact=False
    )
    return p.done()


def _begin(title: str, n: int | None, name: str, decibels: float | None) -> tuple[Proof, str, str]:
    """Return a proof that knows the type I poles, and the order and its double as text."""
    if decibels is not None:
        checked_number(name, decibels, 1e-6, 300)
        if n is None:
            raise SpecError(f"{name}={decibels!r} needs an order to go with it. Give n too.")
    p, order, twice = begin(title, n)
    p.let("T[N](x)", COSINE)
    return p, order, twice


def _poles(n: int, v: Expr) -> list[Expr]:
    """Return the type I poles, with their sines and cosines left as they are."""
    return on_ellipse(n, sp.sinh(v), sp.cosh(v), lambda function, a: function(a, evaluate=False))


def derive_chebyshev_poles(n: int | None = None, *, ripple_db: float | None = None) -> Derivation:
    """Derive the Chebyshev I poles and their ellipse, with the passband edge at 1 rad/s.

    Parameters
    ----------
    n : int, optional
        The order, 1 to 40. Without it the order is a general N, and the result is pole k.
    ripple_db : float, optional
        With it the poles are worked out as numbers; without it, in terms of ``epsilon``.

    Examples
    --------
    >>> derive_chebyshev_poles(1).result
    [-1/epsilon]
    >>> derive_chebyshev_poles(2, ripple_db=1).result[0].n(4)
    -0.5489 + 0.8951*I
    """
    p, order, twice = _begin("Chebyshev I poles", n, "ripple_db", ripple_db)
    times, over = ("", "") if n == 1 else (f"{order}*", f"(1/{order})*")
    t, angle = f"T[{order}]", f"(2*i - 1)*pi/{twice}"
    solved = {"phi": angle, "v": f"{over}asinh(1/epsilon)"}
    p.state(
        "Start from the squared magnitude.",
        f"abs(H(j*Omega))**2 = 1/(1 + epsilon**2*{t}(Omega)**2)",
        "defined",
    )
    p.let("S", "j*cos(phi - j*v)")
    p.check(
        "Put `Omega = S/j`. At a pole the denominator is zero.",
        f"1 + epsilon**2*{t}(S/j)**2 = 0",
        where=solved,
        exact=False,
    )
    p.state("Write `S/j` as the cosine of a complex angle.", "S/j = cos(phi - j*v)", "defined")
    p.check(
        "The polynomial multiplies that angle by the order. Expand the cosine of the difference.",
        f"{t}(S/j) = cos({times}phi)*cosh({times}v) + j*sin({times}phi)*sinh({times}v)",
        exact=False,
    )
    p.check(
        "Its square must be `-1/epsilon**2`, so it is imaginary, and its real part is zero.",
        f"cos({times}phi) = 0",
        where=solved,
    )
    p.define("So there is one angle for each whole number `i`.", f"phi[i] = {angle}")
    p.check(
        "There the sine is `1` or `-1`, so the imaginary part gives this equation.",
        f"sinh({times}v) = 1/epsilon",
        where=solved,
    )
    p.check("So `v` is the same for every pole.", f"v = {solved['v']}", where=solved, exact=False)
    p.define(
        f"Go back to `S`. The poles with `i` from 1 to `{order}` are the stable ones.",
        "P[i] = j*cos(phi[i] - j*v) = -sinh(v)*sin(phi[i]) + j*cosh(v)*cos(phi[i])",
    )
    general = p.last()
    p.check(
        "Call the two parts `sigma[i]` and `Omega[i]`. Eliminating the angle gives an ellipse.",
        "sigma[i]**2/sinh(v)**2 + Omega[i]**2/cosh(v)**2 = 1",
        where={"sigma[i]": "-sinh(v)*sin(phi[i])", "Omega[i]": "cosh(v)*cos(phi[i])"},
    )
    p.check("Whatever the ripple, its foci are at `j` and `-j`.", "cosh(v)**2 - sinh(v)**2 = 1")
    if n is None:
        return p.done(general)
    v = sp.asinh(1 / sp.Symbol("epsilon")) / n
    if ripple_db is not None:
        p.evaluate("Put in the ripple.", f"epsilon = sqrt(10**({write(ripple_db, 12)}/10) - 1)")
        v = p.evaluate("That fixes the ellipse.", f"v = {solved['v']}")
        p.evaluate("This is its real semi-axis.", "a = sinh(v)")
        p.evaluate("This is its imaginary semi-axis.", "b = cosh(v)")
    poles = _poles(n, v)
    for i, phi in enumerate(angles(n)[: (n + 1) // 2], 1):
        pole = "-sinh(v)" if 2 * i - 1 == n else f"-sinh(v)*sin({phi}) + j*cosh(v)*cos({phi})"
        line = f"= {pole}" if ripple_db is None else f"≈ {write(poles[i - 1], 5)}"
        p.check(which(i, n), f"P[{i}] {line}", exact=False)
    return p.done(poles if ripple_db is None else [pole.evalf() for pole in poles])


def derive_chebyshev2(n: int | None = None, *, attenuation_db: float | None = None) -> Derivation:
    """Derive type II from type I by inversion, with the stopband edge at 1 rad/s.

    Parameters
    ----------
    n : int, optional
        The order, 1 to 40. The result is then the lists ``(zeros, poles)``; without it, the
        formulas for zero k and pole k.
    attenuation_db : float, optional
        With it the roots are worked out as numbers; without it, in terms of ``epsilon_s``.

    Examples
    --------
    >>> zeros, poles = derive_chebyshev2(2, attenuation_db=20).result
    >>> zeros[0].n(4), poles[1].n(4)
    (1.414*I, -0.3 + 0.3317*I)
    """
    p, order, twice = _begin("Chebyshev II by inversion", n, "attenuation_db", attenuation_db)
    t, gain = f"T[{order}]", "abs(H(j*Omega))**2"
    p.define(
        "Start from a squared magnitude of type I, which ripples below 1 rad/s. Call its "
        "ripple factor `1/epsilon_s`.",
        f"G(Omega) = epsilon_s**2/(epsilon_s**2 + {t}(Omega)**2)",
    )
    p.check(
        "Invert the frequency. This gives a highpass filter, which ripples above 1 rad/s.",
        f"G(1/Omega) = epsilon_s**2/(epsilon_s**2 + {t}(1/Omega)**2)",
    )
    p.define(
        "Subtract it from 1. This gives a lowpass filter again, with the ripple in its stopband.",
        f"{gain} = 1 - G(1/Omega) = {t}(1/Omega)**2/(epsilon_s**2 + {t}(1/Omega)**2)",
    )
    p.check(
        "The ripple peaks where the polynomial is 1. The attenuation there is `R_s` dB.",
        "epsilon_s = sqrt(10**(R_s/10) - 1)",
        where={"R_s": "-10*log10(1 - G(1))"},
        exact=False,
    )
    p.define(
        "The polynomial is zero at the cosines of these angles.", f"phi[i] = (2*i - 1)*pi/{twice}"
    )
    p.let("Z[i]", "j/cos(phi[i])")
    p.check(
        "Put `Omega = S/j`. At a zero of the filter, the numerator is zero.",
        f"{t}(j/Z[i]) = 0",
        exact=False,
    )
    p.check("So the zeros lie on the imaginary axis, in the stopband.", "Z[i] = j/cos(phi[i])")
    formulas = [p.last()]
    over = "" if n == 1 else f"(1/{order})*"
    p.define("As for type I, one number sets the ellipse.", f"v = {over}asinh(epsilon_s)")
    pole = "1/(-sinh(v)*sin(phi[i]) + j*cosh(v)*cos(phi[i]))"
    p.let("P[i]", pole)
    p.check(
        "The denominator is that of type I, with the frequency inverted.",
        f"epsilon_s**2 + {t}(j/P[i])**2 = 0",
        exact=False,
    )
    p.check("So the poles are the reciprocals of the type I poles.", f"P[i] = {pole}", exact=False)
    if n is None:
        return p.done((*formulas, p.last()))

    v = sp.asinh(sp.Symbol("epsilon_s")) / n
    if attenuation_db is not None:
        loss = write(attenuation_db, 12)
        p.evaluate("Put in the attenuation.", f"epsilon_s = sqrt(10**({loss}/10) - 1)")
        v = p.evaluate("That fixes the ellipse.", f"v = {over}asinh(epsilon_s)")
    zeros = []
    for i, phi in enumerate(angles(n)[: n // 2], 1):
        cosine = sp.cos(phi, evaluate=False)
        zeros += [sp.I / cosine, -sp.I / cosine]
        words = f"This is zero {i}, and its conjugate is a zero too."
        if n % 2 and i == n // 2:
            words += " The next is at infinity."
        p.check(words, f"Z[{i}] = j/{cosine} ≈ {write(zeros[-2], 5)}", exact=False)
    poles = [1 / pole for pole in _poles(n, v)]
    if attenuation_db is None:
        return p.done((zeros, poles))
    poles = [sp.sympify(complex(pole)) for pole in poles]
    for i in range(1, (n + 1) // 2 + 1):
        p.check(which(i, n), f"P[{i}] ≈ {write(poles[i - 1], 5)}")
    return p.done(([zero.evalf() for zero in zeros], poles))
