"""The elliptic filter by hand: its order from two nomes, and its roots from fast series."""

import math

from ...families.shape import Shape
from ...numerics import jacobi
from .design import DesignDraft, SpecDraft, count

SYMBOLS = {
    "psi_k": r"\psi[k]",
    "psi_k_prime": r"\psi[k']",
    "psi_k_1": r"\psi[k_{1}]",
    "psi_k_1_prime": r"\psi[k_{1}']",
    "sigma": r"\hat{\sigma}_{0}",
    "X_i": r"\Omega_{#}",
}
MEAN = r"""Here $\operatorname{agm}$ is the arithmetic-geometric mean: replace the two numbers by
    their average and the root of their product, and repeat until they agree."""


def _nome(w: DesignDraft, k: str, q: str) -> None:
    """Define the nome `q` of the modulus `k`, unless it is there already."""
    if q in w:
        return
    if k not in w:
        w.work(f"k_1 = {w.text.formula('discrimination')}")
    if f"{k}_prime" not in w:
        w.work(f"{k}_prime = sqrt(1 - {k}**2)")
    if f"psi_{k}" in w:
        w.work(f"{q} = exp(-pi*(psi_{k}_prime/psi_{k}))")
    else:
        w.work(f"{q} = exp(-pi*(agm(1, {k}_prime)/agm(1, {k})))")


def learn(w: DesignDraft, shape: Shape, hat: str = "") -> None:
    """Take the moduli and the nomes from the library."""
    w.symbols |= SYMBOLS
    for k, q, x in (("k", "q", shape.log_omega_s), ("k_1", "q_1", shape.log_ratio)):
        w.known[q + hat] = math.exp(-jacobi.log_nome(x))
        w.known[f"{k}_prime{hat}"] = jacobi.moduli(x)[1]
        w.known.setdefault(k + hat, math.exp(-x))


def order(w: SpecDraft) -> None:
    """Define N_exact."""
    learn(w, w.design.asked)
    learn(w, w.shape, "_hat")
    opening = """Two ratios set the order: the selectivity $k$, of the edges, and the
        discrimination $k_{1}$, of the tolerances. """
    if w.text.elliptic_order == "series":
        _order_by_series(w)
    elif w.text.elliptic_order == "integrals":
        w.say(opening + r"Each needs the elliptic integral $\psi$ of itself and of its complement.")
        w.work(f"k = 1/Omega_s \n k_1 = {w.text.formula('discrimination')}")
        w.work("k_prime = sqrt(1 - k**2) \n k_1_prime = sqrt(1 - k_1**2)")
        w.say("A calculator can find the four integrals. " + MEAN)
        for k in ("k", "k_1"):
            w.work(f"psi_{k} = pi/(2*agm(1, {k}_prime)) \n psi_{k}_prime = pi/(2*agm(1, {k}))")
        w.work("N_exact = (psi_k*psi_k_1_prime)/(psi_k_1*psi_k_prime)", halves=True)
        w.say("From here on we also need the *nome* of $k$ or of $k_{1}$, from its two integrals.")
    else:
        w.say(
            opening + "Each has a *nome*, and at order $<N>$ one nome is the $<N>$th power of the "
            "other. " + MEAN
        )
        w.work("k = 1/Omega_s")
        _nome(w, "k", "q")
        _nome(w, "k_1", "q_1")
        w.work("N_exact = ln(q_1)/ln(q)", halves=True)
    w.work(w.text.formula("after elliptic order"))


def _order_by_series(w: DesignDraft) -> None:
    """Follow the recipe of the IIR notes, and go beyond it where its approximations show."""
    w.say(
        """The order is set by the selectivity $k$, through its *nome* $q$, and by the ratio $D$ of
        the tolerances. A short series gives the nome."""
    )
    w.work("k = 1/Omega_s \n k_prime = sqrt(1 - k**2)")
    w.work("q_0 = (1 - sqrt(k_prime))/(2*(1 + sqrt(k_prime)))")
    series, q_0 = "q_0 + 2*q_0**5 + 15*q_0**9 + 150*q_0**13", w["q_0"]
    if 2000 * q_0**16 < w.negligible:
        w.work(f"q = {series}")
    else:
        w.work(f"q_series = {series}")
        w.say("So sharp a filter needs the nome more exactly than four terms give it. " + MEAN)
        _nome(w, "k", "q")
    w.work(f"D = {w.text.formula('stopband square')}/({w.text.formula('passband square')})")
    estimate = "log10(16*D)/log10(1/q)"
    if 0.5 / w["D"] / math.log(16 * w["D"]) < w.negligible:
        w.work(f"N_exact = {estimate}", halves=True)
        return
    w.work(f"N_estimate = {estimate}", halves=True)
    w.say(
        "That formula takes $1/(16D)$ for a second nome $q_{1}$, which is right only when $D$ is "
        "very large. The exact order follows. " + ("" if "q_series" in w else MEAN)
    )
    _nome(w, "k_1", "q_1")
    w.work("N_exact = ln(q_1)/ln(q)")


def _modulus(w: DesignDraft, k: str, q: str) -> None:
    """Define the modulus `k` from its nome."""
    if 4 * w[q] < w.negligible:
        w.say("So small a nome gives its modulus at once.")
        w.work(f"{k} = 4*sqrt({q})")
    else:
        w.say(f"Two series turn a nome back into its modulus. {_terms(w[q])}")
        w.work(f"u = sum({q}**(m*(m + 1)), m, 0, oo) \n v = 1 + 2*sum({q}**(m**2), m, 1, oo)")
        w.work(f"{k} = 4*sqrt({q})*(u/v)**2")


def _terms(q: float) -> str:
    needed = max(2, math.ceil(math.sqrt(math.log(1e-10) / math.log(q))))
    return f"The terms decrease so fast that {count(needed, 'term')} of each are enough."


def discrimination(w: DesignDraft) -> None:
    """Define F, by which the characteristic function grows between the edges at the whole order."""
    w.say("At the whole order, the nome of the discrimination is the $<N>$th power of $q$.")
    _nome(w, "k", "q")
    w.work("q_1_hat = q**N")
    _modulus(w, "k_1_hat", "q_1_hat")
    w.work("F = 1/k_1_hat")


def selectivity(w: DesignDraft, name: str, hat: str = "") -> None:
    """Define the ratio of the edges that the whole order achieves."""
    w.say(
        "At the whole order, the nome of the selectivity is the $<N>$th root of the nome $q_{1}$ "
        "of the discrimination. " + (MEAN if "q_1" not in w and "psi_k" not in w else "")
    )
    _nome(w, "k_1", "q_1")
    w.work(f"q{hat} = q_1**(1/N)")
    _modulus(w, "k" + hat, "q" + hat)
    w.work(f"{name} = 1/k{hat}")


def _offset(w: DesignDraft) -> None:
    """Define Delta, which sets how far the poles stand from the axis."""
    w.work(w.text.formula("epsilon"))
    opening = (
        r"As in a Chebyshev filter, the ripple sets how far the poles are from the imaginary axis"
    )
    k, y = w["k_1"], 1 / w["eps"]
    if k * k * (1 + y * y) / 4 < w.negligible:
        w.say(opening + ".")
        w.work("Delta = asinh(1/eps)/N")
        return
    w.say(
        opening
        + r""", but $1/<eps>$ must first be corrected for the finite stopband attenuation.
        Each round of Landen's transformation makes $<k_1>$ smaller, until it no longer matters."""
    )
    w.work(w.text.formula("after elliptic correction"))
    w.work("y_0 = 1/eps")
    n, last = 0, "k_1"
    while w[last] ** 2 * (1 + w[f"y_{n}"] ** 2) / 4 >= w.negligible and n < 12:
        n += 1
        w.work(
            f"""kappa_{n} = ({last}/(1 + sqrt(1 - {last}**2)))**2
            r_{n} = 1 + sqrt(1 + ({last}*y_{n - 1})**2)
            y_{n} = 2*y_{n - 1}/((1 + kappa_{n})*r_{n})"""
        )
        last = f"kappa_{n}"
    w.work(f"Delta = asinh(y_{n})/N")


def roots(w: DesignDraft) -> None:
    """Define the prototype's poles P_i and zeros Z_i."""
    order = w.order
    _offset(w)
    w.say(
        "The elliptic functions that place the roots are ratios of two series in the nome. "
        + _terms(w["q"])
    )
    w.work(
        """u_0 = sum((-1)**m*q**(m*(m + 1))*sinh((2*m + 1)*Delta), m, 0, oo)
        v_0 = 1 + 2*sum((-1)**m*q**(m**2)*cosh(2*m*Delta), m, 1, oo)
        sigma = 2*q**(1/4)*(u_0/v_0)"""
    )
    if order > 1:
        w.work("W = sqrt(1 + k*sigma**2)*sqrt(1 + sigma**2/k)")
        w.say("The same series, with sines and cosines, give one number for each pair of poles.")
        pairs = range(1, order // 2 + 1)
        first = {
            "phi_i": "i*pi/N" if order % 2 else "(2*i - 1)*pi/(2*N)",
            "u_i": "sum((-1)**m*q**(m*(m + 1))*sin((2*m + 1)*phi_i), m, 0, oo)",
            "v_i": "1 + 2*sum((-1)**m*q**(m**2)*cos(2*m*phi_i), m, 1, oo)",
            "X_i": "2*q**(1/4)*(u_i/v_i)",
        }
        w.each(dict.fromkeys(pairs, first))
        w.say("Each gives a pole, and a zero on the axis that makes a notch in the stopband.")
        second = {
            "V_i": "sqrt(1 - k*X_i**2)*sqrt(1 - X_i**2/k)",
            "E_i": "sqrt(k)*(1 + (sigma*X_i)**2)",
            "P_i": "-(sigma*V_i/E_i) + j*(X_i*W/E_i)",
            "Z_i": "j/(sqrt(k)*X_i)",
        }
        w.each(dict.fromkeys(pairs, second))
    if order % 2:
        w.say("An odd order has one real pole too." if order > 1 else "The one pole is real.")
        w.work(f"P_{order // 2 + 1} = -(sigma/sqrt(k))")
