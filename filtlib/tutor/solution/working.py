"""What every step of a solution starts from: the design, the text's habits, and the sheet."""

import math
from typing import NamedTuple

from ...pipeline import Design
from ...spec import as_tuple
from .notation import Notation
from .sheet import Sheet

TOLERANCES = ("eps", "eps_s", "eps2", "G_p", "G_s", "A2")


class Edge(NamedTuple):
    """A band edge. Its `tag`, such as ``p`` or ``s2``, ends the name of each of its forms."""

    tag: str
    given: float  # in the specification's unit
    omega: float  # in rad/s, and prewarped if digital

    @property
    def passes(self) -> bool:
        """Whether it is an edge of a passband."""
        return self.tag[0] == "p"


class Working(Sheet):
    """A solution in progress.

    Attributes
    ----------
    negligible : float
        A textbook's short cut is taken only where its relative error is below this.
    scale : str or None
        The name of the factor by which the prototype, as it is written down, is to be stretched.
    poles, zeros : list of str
        The names of the roots so far: the real ones, and one of each conjugate pair.
    """

    def __init__(self, design: Design, text: Notation, forced: bool, negligible: float) -> None:
        spec, mapping = design.spec, design.mapping
        super().__init__(text.symbols_for(spec, design.family))
        self.design, self.text, self.forced, self.negligible = design, text, forced, negligible
        self.spec, self.band, self.family = spec, spec.band, design.family
        self.two_sided = mapping.centre is not None
        self.edges = [
            Edge(kind + (str(n) if self.two_sided else ""), given, omega)
            for kind, edges, omegas in (
                ("p", spec.passband, mapping.passband),
                ("s", spec.stopband, mapping.stopband),
            )
            for n, (given, omega) in enumerate(zip(as_tuple(edges), omegas, strict=True), 1)
        ]
        self.scale: str | None = None
        self.poles: list[str] = []
        self.zeros: list[str] = []
        self._learn()

    def _learn(self) -> None:
        """Take from the design every quantity that it has."""
        design, known = self.design, self.known
        for shape, hat in ((design.asked, ""), (design.shape, "_hat")):
            eps, eps_s = math.exp(shape.log_eps), math.exp(shape.log_eps_s)
            values = (eps, eps_s, eps * eps, eps * eps, eps_s * eps_s, 1 + eps_s * eps_s)
            known |= {name + hat: value for name, value in zip(TOLERANCES, values, strict=True)}
            known["k" + hat] = math.exp(-shape.log_omega_s)
            known["k_1" + hat] = math.exp(shape.log_eps - shape.log_eps_s)
        known |= {f"omega_{edge.tag}": edge.omega for edge in self.edges}
        known.update(
            Omega_s=design.mapping.omega_s,
            omega_0_squared=design.mapping.centre_squared,
            B=design.mapping.width,
            N_exact=design.exact_order,
            N=design.order,
            F=1 / known["k_1_hat"],
            R_p_hat=design.ripple_db,
            R_s_hat=design.attenuation_db,
            Omega_s_hat=1 / known["k_hat"],
            rho=1 / known["k_hat"],
            Omega_p_hat=design.stretch,
        )

    def adopt(self, *names: str) -> None:
        """From here on, let each name stand for its value with a hat, if it has been given one."""
        for name in names:
            if f"{name}_hat" in self:
                self.quantities[name] = self.quantities[f"{name}_hat"]
            if f"{name}_hat" in self.known:
                self.known[name] = self.known[f"{name}_hat"]

    @property
    def by_allpass(self) -> bool:
        """Whether the band is changed after the bilinear transformation, and not before it."""
        return self.text.key == "iir" and self.spec.digital

    @property
    def starts_low(self) -> bool:
        """Whether the middle of the passband is at the bottom of a ripple."""
        return self.family in ("chebyshev1", "elliptic") and self.design.order % 2 == 0

    def on_centre(self, edge: Edge) -> bool:
        """Say whether an edge of a band filter is its very centre."""
        return math.isclose(edge.omega**2, self.design.mapping.centre_squared, rel_tol=1e-11)


def count(n: int, noun: str) -> str:
    """Return "one pole", "two poles" or "14 poles"."""
    words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
    return f"{words[n] if n < len(words) else n} {noun}{'s' * (n != 1)}"
