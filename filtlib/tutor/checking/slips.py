"""Name the slip behind a failing filter, by undoing each in turn and seeing which mends it.

A wrong filter can scrape through a loose specification by luck. So a mended filter must also bear
the marks of a calculation: the roots of a family, and a band edge that is met exactly.
If the order is too low as well, nothing mends the filter, and those marks alone name the slip.
"""

from contextlib import suppress

import numpy as np

from ...errors import SpecError
from ...families import CLASSICAL
from ...filter import Filter
from ...numerics.extremes import edge_gains, shortfall, summit, tolerance, worst
from ...numerics.roots import Zpk
from ...pipeline import trace
from ...spec import Spec, as_tuple
from ...style import FAMILIES
from ..reading.answers import Answer
from ..reading.formulas import LOST_POWERS, lost_powers
from .gains import constant_hint, dc_hint, normalised_at_dc
from .recognise import centres, designs, doubling, families, is_lowest, lowest_order
from .rounding import rounding_hints
from .trials import Trial, misread, mistyped, miswritten

Hints = tuple[str, ...]


def hints(answer: Answer, spec: Spec) -> Hints:
    """Return the slips that together account for the failure of `answer`, or none."""
    # A student may have left unused the room above 0 dB.
    readings = (spec, spec.replace(peak_db=0)) if spec.peak_db else (spec,)
    return min((found for s in readings if (found := _hints(answer, s))), key=len, default=())


def _hints(answer: Answer, spec: Spec) -> Hints:
    if lost_powers(answer.text or ""):
        return (LOST_POWERS,)
    for trial in mistyped(answer, spec):
        if trial.filter.stable and shortfall(trial.filter, spec) <= tolerance(spec):
            return (trial.hint,)
    filter, mirror = _mirrored(answer.filter)
    if not filter.stable:  # a pole on the axis has no mirror image
        return rounding_hints(answer, spec)
    # The filter as it is may need only its gain, or its mirror image, put right.
    itself = Trial("", filter, spec, bold=True)
    alone = _mends(itself, tolerance(spec))
    if alone is not None and not mirror and normalised_at_dc(filter, spec):
        return alone
    if found := rounding_hints(answer, spec):
        return found
    if alone is not None:
        return (*mirror, *alone)
    if found := _rounded_down(filter, spec):
        return (*mirror, *found)
    # Undoing a slip must remove nearly all of the failure, and not just tip the balance.
    allowed = min(2.5 * tolerance(spec), shortfall(filter, spec) / 8)
    trials = [*misread(filter, spec), *miswritten(filter, spec)]
    mended = [words for trial in trials if (words := _mends(trial, allowed))]
    if not mended and (fitted := _too_low(itself, allowed)):  # its edges are right as they are
        mended = [fitted]
    mended = mended or [words for trial in trials if (words := _too_low(trial, allowed))]
    if not mended:
        return ()
    return (*mirror, *min(mended, key=lambda found: (len(found), "probably" in found[0])))


def _mends(trial: Trial, allowed: float) -> Hints | None:
    """Return the trial's hint and any on the gain; or None, if they leave more than `allowed`."""
    filter, spec = trial.filter, trial.spec
    passes, stops = edge_gains(filter, spec)
    if not filter.stable or not passes - stops > spec.attenuation_db - spec.ripple_db - 2 * allowed:
        return None
    found, peak = worst(filter, spec), summit(filter).db - spec.peak_db
    for excess in (0.0, peak) if abs(peak) < 6000 else ():
        if min(found.margins(spec, -excess)) < -allowed or abs(peak - excess) > allowed:
            continue
        lowest, at_dc = is_lowest(filter, spec), bool(excess) and normalised_at_dc(filter, spec)
        exact = _exact(trial, excess, allowed, closely=trial.strict and not lowest)
        # A small error in the gain is what any wrong coefficient would cause, so it proves little.
        telling = abs(excess) > 10 and not trial.hint
        telling |= at_dc and abs(excess - spec.ripple_db) <= allowed
        if trial.bold and (telling or not excess):
            convincing = bool(exact) or lowest
        else:
            convincing = bool(exact) and (lowest or bool(families(filter, spec)))
        if convincing:
            hint = trial.hint.replace("[probably] ", "" if exact else "probably ")
            gain = (dc_hint if at_dc else constant_hint)(peak, spec) if excess else ""
            return tuple(words for words in (hint, gain) if words)
    return None


def _exact(trial: Trial, excess: float, allowed: float, closely: bool) -> list[str]:
    """Return the bands whose edge is met exactly, once the gain is lowered by `excess`."""
    spec, (passes, stops) = trial.spec, edge_gains(trial.filter, trial.spec)
    gaps = {"passband": passes + spec.ripple_db, "stopband": stops + spec.attenuation_db}
    near = {"passband": min(spec.ripple_db / 50, 0.004 + spec.ripple_db / 100), "stopband": 0.03}
    if closely:
        near = {"passband": near["passband"] / 4, "stopband": 0.015}
    return [b for b in trial.exact if abs(gaps[b] - excess) <= min(allowed, near[b])]


def _too_low(trial: Trial, allowed: float) -> Hints | None:
    """Return the hints, if this is a design for the trial's specification at too low an order."""
    filter, spec = trial.filter, trial.spec
    if filter.order < 2 * doubling(spec):  # a first-order filter has no pattern to recognise
        return None
    for excess in (0.0, spec.ripple_db):
        if not (exact := _exact(trial, excess, allowed, closely=True)):
            continue
        if _rises_beyond_edge(filter, spec, allowed):  # the edge lies in a dip of a wider passband
            return None
        dip, _, leak = worst(filter, spec).margins(spec, -excess)
        met = {"passband": dip > -allowed, "stopband": leak > -allowed}
        scaled = abs(summit(filter).db - spec.peak_db - excess) <= allowed
        short = [filter.order < (lowest_order(spec, f) or 0) for f in families(filter, spec)]
        if any(met[band] for band in exact) and scaled and any(short):
            hint = trial.hint.replace("[probably] ", "") + " Then check the order again."
            if not trial.hint:
                hint = "The order is too low to meet both bands. Check the order formula."
            if not excess:
                return (hint,)
            if normalised_at_dc(filter, spec):
                return hint, dc_hint(excess, spec)
    return None


def _mirrored(filter: Filter) -> tuple[Filter, Hints]:
    """Return the stable filter with the same gain at every frequency, and the hint if it is new."""
    zeros, poles, gain = filter.factors
    wrong = [p for p in poles if (abs(p) > 1 if filter.digital else p.real > 0)]
    if not wrong:
        return filter, ()
    if not filter.digital:
        poles = [-p.conjugate() if p in wrong else p for p in poles]
        return Filter(Zpk(zeros, poles, gain), filter.axis), (
            "Right-half-plane poles were chosen. The squared magnitude has each pole and its "
            "mirror image; a stable H(s) takes those with negative real parts, so that every "
            "coefficient of its denominator is positive.",
        )
    hint = "Poles outside the unit circle were chosen, to which right-half-plane poles map."
    if len(wrong) == np.count_nonzero(poles):  # the two slips give the very same filter
        hint = (
            "Every pole is outside the unit circle. Either the coefficients are in reverse order "
            "(they start with that of z⁰, then z⁻¹), or right-half-plane poles were chosen."
        )
    poles = [1 / p.conjugate() if p in wrong else p for p in poles]
    zpk = Zpk(zeros, poles, gain.times([], map(abs, wrong)))
    return Filter(zpk, filter.axis), (f"{hint} Each such pole p should be 1/p.",)


def _rounded_down(filter: Filter, spec: Spec) -> Hints:
    """Return the hints, if this is what a design gives at one order less than it needs."""
    n, allowed = filter.order // doubling(spec), 2.5 * tolerance(spec)
    peak, at_dc = summit(filter).db - spec.peak_db, normalised_at_dc(filter, spec)
    if not abs(peak) <= allowed and not at_dc:
        return ()
    edges = [*as_tuple(spec.passband), *as_tuple(spec.stopband)]
    gains = filter.gain_db(edges) - peak

    def matches(other: Filter) -> bool:
        return bool(np.isclose(other.gain_db(edges), gains, rtol=0.002, atol=allowed / 3).all())

    for family in families(filter, spec):
        for centre in centres(spec):
            with suppress(SpecError):
                right = trace(spec, family, centre=centre)
                if right.order != n + 1 or not any(
                    map(matches, designs(spec, family, filter.order))
                ):
                    continue
                which = "prototype order" if doubling(spec) == 2 else "order"
                hint = f"The order was rounded down, and {which} {n} cannot meet both bands."
                if n == 1 or family not in CLASSICAL:  # there is no one formula to quote
                    return (f"{hint} Always round up.",)
                bound = max(round(right.exact_order, 3), n + 0.001)
                hint += (
                    f" The {FAMILIES[family].title} formula gives {bound:g}: round up, to {n + 1}."
                )
                return (hint, dc_hint(peak, spec)) if at_dc else (hint,)
    return ()


def _rises_beyond_edge(filter: Filter, spec: Spec, allowed: float) -> bool:
    """Whether the gain rises again, by more than `allowed`, beyond the worse passband edge."""
    edges = np.atleast_1d(spec.passband)
    gains = filter.gain_db(edges)
    outside = [f for f in filter.turning_points() if all(f < a or f > b for a, b in spec.passbands)]
    beyond = [f for f in outside if np.abs(edges - f).argmin() == gains.argmin()]
    return bool(np.any(filter.gain_db(beyond) > gains.min() + allowed))
