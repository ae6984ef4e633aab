"""An elliptic lowpass by hand: the recipe of series in the nome, beside the library's result."""

import math

import sympy as sp

from ..errors import SpecError
from ..pipeline import design
from ..spec import Spec
from ..units import whole_number
from .derivation import Derivation
from .formula import Expr, write
from .proof import Proof, checked_number

_MAX_ORDER = 20
_DIGITS = 8


def _series(odd: str, even: str, angle: str, last: int) -> str:
    """Write the ratio of theta series that the recipe uses twice."""
    top = f"2*q**(1/4)*sum((-1)**m*q**(m*(m + 1))*{odd}((2*m + 1)*{angle}), m, 0, {last})"
    return f"{top}/(1 + 2*sum((-1)**m*q**(m**2)*{even}(2*m*{angle}), m, 1, {last}))"


def derive_nome_recipe(
    stopband: float, ripple_db: float, attenuation_db: float, *, terms: int = 4
) -> Derivation:
    """Work the nome recipe of *Linear Digital Filtering I*, and compare it with `design`.

    Parameters
    ----------
    stopband : float
        The stopband edge in rad/s; the passband edge is 1 rad/s.
    ripple_db, attenuation_db : float
        The tolerances. They may need an order of up to 20.
    terms : int
        How many terms of each series to keep, 2 to 10.

    Returns
    -------
    Derivation
        Its result is H(s). Its ``values`` hold every intermediate number (``"q"``, ``"N"``,
        ``"Omega_1"``, ``"B_01"``, ``"H_0"``…), and ``"difference"``, the furthest that a pole or
        zero lies from the library's, relative to its size.

    Examples
    --------
    >>> d = derive_nome_recipe(1.8944272, 0.2, 60)
    >>> round(d.values["q"], 7), d.values["N"], d.values["difference"] < 1e-6
    (0.0204023, 6, True)
    """
    stopband = checked_number("stopband", stopband, 1.001, 1e6)
    ripple_db = checked_number("ripple_db", ripple_db, 1e-6, 300)
    attenuation_db = checked_number("attenuation_db", attenuation_db, 1e-6, 300)
    last = whole_number("terms", terms, 2, 10) - 1
    spec = Spec(1, stopband, ripple_db, attenuation_db, unit="rad/s")
    p = Proof("the nome recipe")

    def work(words: str, text: str) -> Expr:
        return p.evaluate(words, text, _DIGITS)

    work("Find the ripple factor.", f"epsilon = sqrt(10**({write(ripple_db, 12)}/10) - 1)")
    work("Write the attenuation as a ratio.", f"A = 10**({write(attenuation_db, 12)}/20)")
    work("The selectivity is one over the stopband edge.", f"k = 1/{write(stopband, 12)}")
    work("Find its complement.", "k_prime = sqrt(1 - k**2)")
    work("Estimate the nome.", "q_0 = (1/2)*((1 - sqrt(k_prime))/(1 + sqrt(k_prime)))")
    work("A short series corrects it.", "q = q_0 + 2*q_0**5 + 15*q_0**9 + 150*q_0**13")
    work("Combine the two tolerances.", "D = (A**2 - 1)/epsilon**2")
    n = math.ceil(float(work("Use the degree equation.", "N_0 = log10(16*D)/log10(1/q)")))
    if n > _MAX_ORDER:
        raise SpecError(
            f"stopband={stopband:g} with these tolerances needs order {n}, and the recipe is "
            f"worked only up to {_MAX_ORDER}. Relax them, or use filtlib.design."
        )
    n = max(n, 1)
    p.define("Round up.", f"N = {n}")
    work(
        "The ripple sets how far the poles lie from the imaginary axis.",
        "Delta = (1/(2*N))*ln((sqrt(1 + epsilon**2) + 1)/(sqrt(1 + epsilon**2) - 1))",
    )
    work(
        "Two series give that distance.",
        f"sigma_hat_0 = {_series('sinh', 'cosh', 'Delta', last)}",
    )
    work(
        "This factor is common to all the poles.",
        "W = sqrt((1 + k*sigma_hat_0**2)*(1 + sigma_hat_0**2/k))",
    )
    sections = _sections(p, n, last) if n > 1 else []
    ratios = f"product(B_0[i]/A_0[i], i, 1, {n // 2})"
    s = sp.Symbol("s")
    if n % 2:
        real = work("An odd order has a real pole, at `-sigma_0`.", "sigma_0 = sigma_hat_0/sqrt(k)")
        words, gain = "The gain at zero frequency is 1.", "sigma_0" + f"*{ratios}" * (n > 1)
    else:
        words = "An even order starts at the bottom of the ripple."
        gain = f"(1/sqrt(1 + epsilon**2))*{ratios}"
    result = work(words, f"H_0 = {gain}")
    factors = [write(result, 6)]
    poles, zeros = [], []
    if n % 2:
        result, poles = result / (s + real), [complex(-real)]
        factors.append(f"(1/(s + {write(real, 6)}))")
    for a0, b1, b0 in sections:
        result *= (s**2 + a0) / (s**2 + b1 * s + b0)
        factors.append(f"((s**2 + {write(a0, 6)})/(s**2 + {write(b1, 6)}*s + {write(b0, 6)}))")
        poles.append(complex(-b1 / 2 + sp.sqrt(b1**2 / 4 - b0)))
        zeros.append(complex(sp.sqrt(-a0)))
    p.let("H(s)", result)
    p.check("Put the sections together.", f"H(s) ≈ {'*'.join(factors)}")
    work("Find the attenuation achieved, in dB.", "A_s = 10*log10(1 + epsilon**2/(16*q**N))")

    library = design(spec, "elliptic", prototype_order=n)
    worst = 0.0
    for name, ours, theirs in (("p", poles, library.poles), ("z", zeros, library.zeros)):
        for i, root in enumerate(ours, 1):
            nearest = theirs[abs(theirs - root).argmin()]
            worst = max(worst, float(abs(nearest - root) / abs(root)))
            words = (
                f"{'Pole' if name == 'p' else 'Zero'} {i}. The library has `{write(nearest, 7)}`."
            )
            p.state(words, f"{name}[{i}] ≈ {write(root, 7)}")
    # Below this bound the difference is rounding error, which varies from machine to machine.
    bound = max(-10, math.floor(math.log10(worst + 1e-300)) + 1)
    p.state(
        "This bounds the relative difference from the library's roots. The recipe cuts its series "
        "short and takes `1/D` as small; the library does neither.",
        f"delta < 10**{bound}",
    )
    p.values |= {"N": n, "difference": worst}
    return p.done(result.evalf(15))


def _sections(p: Proof, n: int, last: int) -> list[list[Expr]]:
    """Give the formulas for one section, then each section's A₀, B₁ and B₀."""
    formulas = {
        "phi": (
            f"Section `i`, from 1 to {n // 2}, has its own angle.",
            "i*pi/N" if n % 2 else "(i - 1/2)*pi/N",
        ),
        "Omega": (
            "The same series, with sines and cosines, give its zero.",
            _series("sin", "cos", "phi[i]", last),
        ),
        "V": ("Its poles need this factor.", "sqrt((1 - k*Omega[i]**2)*(1 - Omega[i]**2/k))"),
        "A_0": ("Its numerator is `s**2 + A_0[i]`.", "1/(k*Omega[i]**2)"),
        "B_1": (
            "Its denominator is `s**2 + B_1[i]*s + B_0[i]`.",
            "2*sigma_hat_0*V[i]/(sqrt(k)*(1 + sigma_hat_0**2*Omega[i]**2))",
        ),
        "B_0": (
            "This is the constant term.",
            "((sigma_hat_0*V[i])**2 + (Omega[i]*W)**2)/(k*(1 + sigma_hat_0**2*Omega[i]**2)**2)",
        ),
    }
    for name, (words, formula) in formulas.items():
        p.define(words, f"{name}[i] = {formula}")
    roles = {"Omega": "the series", "V": "the factor", "A_0": "the numerator"}
    roles |= {"B_1": "the middle term", "B_0": "the constant term"}
    return [
        [
            p.evaluate(f"For section {i}, evaluate {role}.", f"{name}[{i}]", _DIGITS)
            for name, role in roles.items()
        ][2:]
        for i in range(1, n // 2 + 1)
    ]
