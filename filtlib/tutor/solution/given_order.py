"""The first and the last steps for a filter whose order and edges are given."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...by_order import shape_of
from ...families import make_prototype
from ...filter import Filter
from ...pipeline import RADIANS
from ...spec import width_and_centre
from ...transforms.substitution import to_band
from ...units import Edges
from ..notation import Notation
from ..working import frequencies
from . import edges, elliptic, verification
from .cascade import Stage
from .design import DesignDraft, Edge

MOST_ASKED = 20


class OrderDraft(DesignDraft):
    """The working for `result`, a filter made by `of_order`, in progress.

    Attributes
    ----------
    limits : dict
        The attenuations that are given, in decibels.
    """

    def __init__(
        self,
        result: Filter,
        cut_offs: Edges,
        ripple_db: float | None,
        attenuation_db: float | None,
        at: float | Sequence[float],
        text: Notation,
        negligible: float,
    ) -> None:
        family, band, axis = str(result.family), str(result.band), result.axis
        given = axis.edges("edges", cut_offs)
        shape = shape_of(family, result.prototype_order, ripple_db, attenuation_db)
        lowpass = make_prototype(family, result.prototype_order, shape)
        analog = to_band(lowpass, band, *width_and_centre(axis, given))
        limits = {"R_p": ripple_db, "R_s": attenuation_db}
        self.limits = {name: float(db) for name, db in limits.items() if db is not None}
        kind = "p" if "R_p" in self.limits else "s" if self.limits else "c"
        self.at_one = {"s": "stopband", "c": "half power"}.get(kind)
        tags = [f"{kind}1", f"{kind}2"] if len(given) == 2 else [kind]
        super().__init__(
            (
                Filter(lowpass, RADIANS, family, "lowpass"),
                Filter(analog, RADIANS, family, band),
                result,
            ),
            shape,
            [Edge(tag, f, axis.analog(f)) for tag, f in zip(tags, given, strict=True)],
            replace(text, formulas={}),  # a text's formulas start from a whole specification
            negligible,
        )
        asked = frequencies.asked(at, axis, MOST_ASKED)
        self.asked = [Edge(str(n), f, math.nan) for n, f in enumerate(asked, 1)]

    def found(self) -> dict[str, Any]:
        """Add the gains that were asked."""
        gains = [float(self.filter.gain_db(f.given)) for f in self.asked]
        return super().found() | {"gain_db": tuple(gains)}


def question(w: OrderDraft) -> None:
    """Name what is given."""
    w.step("What is asked")
    where = " and ".join(f"$<{w.given_name(edge.tag)}>$" for edge in w.edges)
    meaning = {
        "c": f"It has half power, an attenuation of 3.01 dB, at {where}.",
        "p": f"Its passband, with an attenuation of at most $<R_p>$, ends at {where}.",
        "s": f"Its stopband, with an attenuation of at least $<R_s>$, starts at {where}.",
    }[w.edges[0].tag[0]]
    w.say(
        f"""We want {"a digital" if w.digital else "an analog"} {w.title} {w.band} filter from a
        prototype of order $<N>$. {meaning}"""
        + " Its stopband attenuation is at least $<R_s>$." * (len(w.limits) == 2)
    )
    w.give("N", w.order)
    edges.give_edges(w)
    for name, db in w.limits.items():
        w.give(name, db, "dB")
    edges.plan(w)


def tolerances(w: OrderDraft) -> None:
    """Turn decibels into the numbers that the formulas take."""
    if not w.limits or not w.classical:
        return
    w.step("The tolerances")
    w.say(r"The attenuation has the form $10\log_{10}(1 + x^{2})$ dB. Solve for $x$ at the limit.")
    w.known |= {"eps": math.exp(w.shape.log_eps), "eps_s": math.exp(w.shape.log_eps_s)}
    names = {"eps" if limit == "R_p" else "eps_s": limit for limit in w.limits}
    for name, limit in names.items():
        w.work(f"{name} = sqrt(10**({limit}/10) - 1)")
    w.result(*names)
    if w.family == "elliptic":
        w.step("The prototype's stopband edge")
        w.say(
            """The order and the discrimination $k_{1}$ fix the selectivity $k$, which is the ratio
            of the edges."""
        )
        elliptic.learn(w, w.shape)
        elliptic.selectivity(w, "Omega_s")
        w.result("Omega_s")


def band(w: OrderDraft) -> None:
    """Find the centre and the bandwidth, if there are two edges."""
    if w.two_sided:
        low, high = (f"omega_{edge.tag}" for edge in w.edges)
        unit = "" if w.axis.unit == "rad/sample" else "# rad/s"
        w.step("The centre and the bandwidth")
        w.work(
            f"""# The centre is the geometric mean of the edges, and the bandwidth is the distance
            # between them. Both edges then map to the prototype's frequency 1.
            omega_0_squared = {low}*{high}
            omega_0 = sqrt(omega_0_squared) {unit}
            B = {high} - {low} {unit}"""
        )
        w.result("omega_0", "B")


def gains(w: OrderDraft, stages: list[Stage]) -> None:
    """Check the attenuation at the edges, and find the gain wherever it is asked."""
    w.step("The gain at each frequency" if w.asked else "The check", answer=bool(w.asked))
    if w.asked:
        w.say("The gain is asked at these frequencies. We find it at the edges too, as a check.")
    for f in w.asked:
        edges.give(w, f)
    if w.axis.unit == "Hz":
        edges.from_hertz(w, w.asked)
    finite = [f for f in w.asked if not frequencies.lies_at(w.filter.zeros, w.axis, f.given)]
    verification.attenuations(w, stages, w.edges + finite, 3)
    w.say("So the attenuation at the edges is as it was asked.")
    if not w.asked:
        w.result(*(f"L{edge.tag}" for edge in w.edges))
        return
    w.say(
        "The gain in decibels is "
        + ("that of the peak minus the attenuation." if w.lift_db else "minus the attenuation.")
        + " As a ratio, it is" * bool(finite)
    )
    rows = []
    for f in w.asked:
        name = w.given_name(f.tag)
        w.symbols[f"ratio_{f.tag}"] = rf"\lvert {w.symbol('H')}\rvert_{{{f.tag}}}"
        cells = "0", r"$-\infty$"
        if f in finite:
            w.work(f"ratio_{f.tag} = {'H_peak*' * bool(w.lift_db)}10**(-L{f.tag}/20)")
            db = float(w.filter.gain_db(f.given)) + w.lift_db
            cells = f"$<=ratio_{f.tag}>$", f"${round(db, 3) + 0.0:.3f}$"
        rows.append((f"$<={name}>$", *cells))
    if len(finite) < len(w.asked):
        w.say("Where the filter has a zero, the gain is exactly 0.")
    w.table((f"Frequency ({w.axis.unit})", "Gain", "Gain (dB)"), *rows)
    w.result()
