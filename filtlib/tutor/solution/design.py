"""What every step of a design starts from: the filter itself, and the text's notation."""

import math
from typing import Any, NamedTuple

from ...families import CLASSICAL, MODULES
from ...families.shape import NEARLY, Shape, loss_db, rounded_up
from ...families.trial import attenuations
from ...filter import Filter
from ...numerics.extremes import TOLERANCE_DB, tolerance, worst
from ...pipeline import Design
from ...spec import as_tuple
from ...typeset.draft import Draft
from ..checking.checker import check
from ..notation import SYMBOLS, Notation
from ..working.frequencies import LETTERS

TOLERANCES = ("eps", "eps_s", "eps2", "G_p", "G_s", "A2")


class Edge(NamedTuple):
    """A frequency. Its `tag`, such as ``p`` or ``s2``, ends the name of each of its forms."""

    tag: str
    given: float  # in the question's unit
    omega: float  # in rad/s, and prewarped for the bilinear transformation

    @property
    def passes(self) -> bool:
        """Whether it is an edge of a passband."""
        return self.tag[0] == "p"


class DesignDraft(Draft):
    """The way from a prototype to a filter, in progress.

    Attributes
    ----------
    prototype, analog, filter : Filter
        The library's own stages, whose numbers are the ones printed.
    negligible : float
        A textbook's short cut is taken only where its relative error is below this.
    at_one : str or None
        What the prototype, as it is written down, has at 1, if not the passband edge.
    scale : str or None
        The name of the factor by which that prototype is to be stretched.
    poles, zeros : list of str
        The names of the roots so far: the real ones, and one of each conjugate pair.
    classical : bool
        Whether the family has formulas of its own here. If not, `trial` works it.
    starts_low : bool
        Whether the middle of the passband is at the bottom of a ripple.
    lift_db : float
        How far the text's form, with a gain of 1 there, lies above `filter`.
    by_allpass, sampled : bool
        Whether the band is changed after the bilinear transformation, and whether impulse
        invariance takes the place of that transformation.
    asked : list of Edge
        The frequencies, besides the edges, at which the gain is asked.
    period : float or None
        The period that the question names.
    """

    peak_db, by_allpass, sampled = 0.0, False, False
    period: float | None = None
    at_one: str | None = None
    scale: str | None = None

    def __init__(
        self,
        stages: tuple[Filter, Filter, Filter],
        shape: Shape,
        edges: list[Edge],
        text: Notation,
        negligible: float,
    ) -> None:
        super().__init__({**SYMBOLS, **text.symbols})
        self.prototype, self.analog, self.filter = stages
        self.shape, self.edges, self.text, self.negligible = shape, edges, text, negligible
        self.family, self.band = str(self.analog.family), str(self.analog.band)
        self.order, self.ripple_db = self.prototype.order, loss_db(shape.log_eps)
        self.axis, self.digital = self.filter.axis, self.filter.digital
        for case in ("digital" if self.digital else "analog", self.band, self.family):
            self.symbols |= text.symbols_when.get(case, {})
        if self.digital and not self.by_allpass and self.symbol("theta") == self.symbol("omega"):
            # The text has no analog edges of its own, and they need a letter here.
            self.symbols |= {"omega": r"\Omega", "Omega": r"\nu", "S": "S", "H_S": SYMBOLS["H_S"]}
        self.symbols.setdefault("eps2", self.symbol("eps_squared"))
        self.symbols.setdefault("F", self.filled("F_{<N>}(<Omega_s>)")())
        self.title: str = MODULES[self.family].LOOK.in_sentence
        self.classical = self.family in CLASSICAL
        self.starts_low = self.family in ("chebyshev1", "elliptic") and self.order % 2 == 0
        # With a peak, the specification itself says where the ripples lie.
        lifted = self.starts_low and text.unit_dc_gain and not (self.peak_db or self.sampled)
        self.lift_db = self.ripple_db * lifted
        self.two_sided = self.band in ("bandpass", "bandstop")
        self.poles: list[str] = []
        self.zeros: list[str] = []
        self.asked: list[Edge] = []
        self.known |= {f"omega_{edge.tag}": edge.omega for edge in edges}

    @property
    def heading(self) -> str:
        """The title of the solution."""
        kind = f"{'Digital' if self.digital else 'Analog'} {self.title} {self.band}"
        return (
            f"{kind} filter of order {self.filter.order}" + ", by impulse invariance" * self.sampled
        )

    def given_name(self, tag: str) -> str:
        """Return the name of a frequency in the question's own unit."""
        return f"{LETTERS[self.axis.unit]}_{tag}"

    def agrees(self, printed: Filter) -> bool:
        """Say whether a rounded filter can stand for the exact one."""
        edges = [edge.given for edge in self.edges]
        gap = abs(printed.gain_db(edges) - self.filter.gain_db(edges)).max()
        return printed.stable and bool(gap <= TOLERANCE_DB / 2)

    def found(self) -> dict[str, Any]:
        """Return `Solution.quantities`, whose names are the same in every notation."""
        found: dict[str, Any] = {"N": self.order, "H_LP": self.prototype, "H_a": self.analog}
        found |= {f"omega_{edge.tag}": edge.omega for edge in self.edges}
        found |= {n: self[n] for n in ("eps", "eps_s", "Omega_s", "B", "omega_0") if n in self}
        if self.family == "butterworth":
            found["Omega_c"] = float(abs(self.prototype.poles[0]))
            if not self.two_sided:
                found["omega_c"] = float(abs(self.analog.poles[0]))
        found |= {"P": self.prototype.poles, "Z": self.prototype.zeros, "H": self.filter}
        return found | {"p": self.filter.poles, "z": self.filter.zeros}


class SpecDraft(DesignDraft):
    """A design from a specification, in progress.

    Attributes
    ----------
    tried : list of float
        For a family without formulas, the attenuation at the stopband edge of each order.
    least : float
        The lowest whole order that is enough, or infinity.
    short : bool
        Whether the order, which was then forced, gives too little attenuation.
    """

    def __init__(
        self, design: Design, text: Notation, negligible: float, period: float | None
    ) -> None:
        spec, mapping = design.spec, design.mapping
        self.design, self.spec, self.peak_db, self.period = design, spec, spec.peak_db, period
        self.sampled = design.method == "impulse"
        self.by_allpass = text.allpass and spec.digital and not self.sampled
        edges = [
            Edge(kind + (str(n) if mapping.centre else ""), given, omega)
            for kind, edges, omegas in (
                ("p", spec.passband, mapping.passband),
                ("s", spec.stopband, mapping.stopband),
            )
            for n, (given, omega) in enumerate(zip(as_tuple(edges), omegas, strict=True), 1)
        ]
        stages = design.prototype, design.analog, design.filter
        super().__init__(stages, design.shape, edges, text, negligible)
        most = 0 if self.classical else design.order
        self.tried = list(attenuations(MODULES[self.family], most, design.asked))
        self.least = rounded_up(design.exact_order)
        self.short = design.order < self.least
        if self.tried:  # a higher order need not attenuate more
            self.short = self.tried[-1] < loss_db(design.asked.log_eps_s) * NEARLY
        self._margin_db = self.margin_db(design.filter)
        self._learn()
        self._asked = dict(self.known)  # the steps change `known` as they go

    def found(self) -> dict[str, Any]:
        """Add what was asked of the prototype, whether or not the text writes it down."""
        names = ["eps", "eps_s", "Omega_s", "N_exact", "R_p_hat", "R_s_hat"]
        found = super().found() | {name: self._asked[name] for name in names}
        if self.two_sided:
            found |= {"B": self._asked["B"], "omega_0": math.sqrt(self._asked["omega_0_squared"])}
        return found

    def _learn(self) -> None:
        """Take from the design every quantity that it has."""
        design, known = self.design, self.known
        for shape, hat in ((design.asked, ""), (design.shape, "_hat")):
            eps, eps_s = math.exp(shape.log_eps), math.exp(shape.log_eps_s)
            values = (eps, eps_s, eps * eps, eps * eps, eps_s * eps_s, 1 + eps_s * eps_s)
            known |= {name + hat: value for name, value in zip(TOLERANCES, values, strict=True)}
            known["k" + hat] = math.exp(-shape.log_omega_s)
            known["k_1" + hat] = math.exp(shape.log_eps - shape.log_eps_s)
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
    def needed(self) -> str:
        """The sentence that says which order is needed."""
        if self.least == math.inf:
            return "No order of this family is enough."
        return f"The prototype needs order {self.least}."

    def margin_db(self, filter: Filter) -> float:
        """Return the least margin in any band, as `check` finds it."""
        return min(worst(filter, self.spec).margins(self.spec)) if filter.stable else -math.inf

    def passes(self, margin_db: float) -> bool:
        """Say whether `check` accepts this margin."""
        return margin_db >= -tolerance(self.spec) - 1e-9

    def agrees(self, printed: Filter) -> bool:
        """Say whether `check` finds in a rounded filter what it finds in the design."""
        exact, margin = min(self._margin_db, 0), min(self.margin_db(printed), 0)
        near = abs(margin - exact) <= tolerance(self.spec) / 2
        if near and self.lift_db and self.passes(exact):  # `check` must also recognise the form
            lifted = Filter(printed.factors.raised(self.lift_db), self.spec.axis)
            near = check(lifted, self.spec, text=self.text).passed
        return near and self.passes(margin) == self.passes(exact)

    def on_centre(self, edge: Edge) -> bool:
        """Say whether an edge of a band filter is its very centre."""
        return math.isclose(edge.omega**2, self.design.mapping.centre_squared, rel_tol=1e-11)


def count(n: int, noun: str) -> str:
    """Return "one pole", "two poles" or "14 poles"."""
    words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
    return f"{words[n] if n < len(words) else n} {noun}{'s' * (n != 1)}"
