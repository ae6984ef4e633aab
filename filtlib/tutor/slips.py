"""Name the slip behind a failing filter, by undoing each in turn and seeing which mends it.

A slip in the working (a unit, a logarithm) is undone by asking whether the filter is a right
answer to the specification as that slip would misread it. A slip in writing the answer down is
undone on the filter. A wrong filter can scrape through a loose specification by luck, so most
slips also need the mark of a calculation: a band edge that is met exactly.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..errors import SpecError
from ..families.shape import log_epsilon
from ..filter import Filter
from ..pipeline import map_edges, trace
from ..roots import Zpk
from ..spec import Spec, as_tuple
from ..style import FAMILIES
from ..substitution import to_band
from .answers import Answer, read
from .measure import tolerance, worst
from .recognise import centres, designs, doubling, families, lowest_order
from .rounding import rounding_hint

HALF_POWER_DB = 10 * math.log10(2)


class Trial(NamedTuple):
    """A slip undone: if `filter` meets `spec`, the hint is right."""

    hint: str
    filter: Filter
    spec: Spec
    exact: tuple[str, ...] = ("passband", "stopband")  # one of these must have an exact edge
    bold: bool = False  # so large a change that passing at the lowest order is proof enough


def hints(answer: Answer, spec: Spec) -> tuple[str, ...]:
    """Return the slips that together account for the failure of `answer`, or none."""
    if hint := rounding_hint(answer, spec):
        as_it_is = _gain_hints(Trial("", answer.filter, spec), spec, 0, math.inf)
        return as_it_is if as_it_is and _at_dc(answer.filter, spec) else (hint,)
    filter, first = _mirrored(answer.filter)
    if not filter.stable:  # a pole on the axis has no mirror image
        trials = _bracketed(answer, spec)
        return tuple(t.hint for t in trials if _gain_hints(t, spec, 0, math.inf) == ())
    failure = -min(worst(filter, spec).margins(spec))
    as_it_is = Trial("", filter, spec, bold=True)
    if (found := _gain_hints(as_it_is, spec, tolerance(spec), math.inf)) is not None:
        return (*first, *found)
    if hint := _rounded_down(filter, spec):
        return (*first, hint)
    with np.errstate(all="ignore"):
        trials = [*_misread(filter, spec), *_miswritten(answer._replace(filter=filter), spec)]
    results = []
    for trial in trials:
        found = _gain_hints(trial, spec, 2.5 * tolerance(spec), failure)
        if found is not None:
            results.append((not _exact(trial, 0.0, tolerance(spec)), (trial.hint, *found)))
    return (*first, *min(results, key=lambda r: (len(r[1]), r[0]))[1]) if results else ()


def _edge_gains(filter: Filter, spec: Spec) -> tuple[float, float]:
    passes, stops = (filter.gain_db(as_tuple(edges)) for edges in (spec.passband, spec.stopband))
    return float(passes.min()), float(stops.max())


def _exact(trial: Trial, gain_db: float, within: float) -> bool:
    passes, stops = _edge_gains(trial.filter, trial.spec)
    gaps = {
        "passband": passes + trial.spec.ripple_db,
        "stopband": stops + trial.spec.attenuation_db,
    }
    return any(abs(gaps[band] + gain_db) <= within for band in trial.exact)


def _gain_hints(
    trial: Trial, asked: Spec, allowed: float, failure: float
) -> tuple[str, ...] | None:
    """Return None if the trial fails; otherwise what is still wrong with the gain, if anything."""
    filter, spec = trial.filter, trial.spec
    # Undoing the slip must remove nearly all of the failure, and not just tip the balance.
    allowed = min(allowed or tolerance(spec), failure / 8)
    passes, stops = _edge_gains(filter, spec)
    if not filter.stable or not passes - stops > spec.attenuation_db - spec.ripple_db - 2 * allowed:
        return None
    found = worst(filter, spec)
    peak = found.peak.db
    if not abs(peak) < 6000:
        return None
    for gain_db in (0.0, -peak):
        if min(found.margins(spec, gain_db)) < -allowed or peak + gain_db < -allowed:
            continue
        at_dc = bool(gain_db) and _at_dc(filter, spec)
        enough = trial.bold and (not gain_db or at_dc) and _is_lowest(filter, spec)
        if trial.hint and not (enough or _exact(trial, gain_db, allowed)):
            continue
        if not gain_db:
            return ()
        factor = f"{10 ** (gain_db / 20):.5g}"
        if at_dc:
            return (
                "The even-order gain is normalised at DC, so the ripple rises above 0 dB. That is "
                "the convention of Continuous-time filters (chapter 7), and no blunder. For a "
                f"passband that peaks at 0 dB, multiply by {factor}.",
            )
        return (
            f"The shape is right but the gain constant is not: the passband peaks at {peak:+.2f} "
            f"dB. Multiply by {factor}.",
        )
    return None


def _at_dc(filter: Filter, spec: Spec) -> bool:
    """Whether an even order has 0 dB at the bottom of its ripple, where the prototype has DC."""
    if filter.order % (2 * doubling(spec)) or not filter.stable:
        return False
    if spec.band == "bandpass":  # the centre is a dip, as low as any other
        turns = filter.turning_points()
        inside = turns[(turns > spec.passbands[0][0]) & (turns < spec.passbands[0][1])]
        level = filter.gain_db(inside).min(initial=math.inf)
    else:
        level = filter.gain_db(spec.nyquist if spec.band == "highpass" else 0.0)
    allowed = tolerance(spec)
    return bool(abs(level) <= allowed < worst(filter, spec).peak.db <= spec.ripple_db + allowed)


def _is_lowest(filter: Filter, spec: Spec) -> bool:
    kinds = families(filter, spec)
    return any(filter.order == lowest_order(spec, f, c) for f in kinds for c in centres(spec))


def _with(filter: Filter, zpk: Zpk) -> Filter:
    return Filter(zpk, filter._axis)


def _mirrored(filter: Filter) -> tuple[Filter, tuple[str, ...]]:
    """Return the stable filter with the same gain at every frequency, and the hint if it is new."""
    zeros, poles, gain = filter._zpk
    wrong = [p for p in poles if (abs(p) > 1 if filter.digital else p.real > 0)]
    if not wrong:
        return filter, ()
    if not filter.digital:
        poles = [-p.conjugate() if p in wrong else p for p in poles]
        return _with(filter, Zpk(zeros, poles, gain)), (
            "Right-half-plane poles were chosen. The squared magnitude has each pole and its "
            "mirror image; a stable H(s) takes those with negative real parts, so that every "
            "coefficient of its denominator is positive.",
        )
    hint = "Poles outside the unit circle were chosen, the images of right-half-plane poles."
    if len(wrong) == np.count_nonzero(poles):  # the two slips give the very same filter
        hint = (
            "Every pole is outside the unit circle. Either the coefficients are in reverse order "
            "(they start with that of z⁰, then z⁻¹), or right-half-plane poles were chosen."
        )
    poles = [1 / p.conjugate() if p in wrong else p for p in poles]
    zpk = Zpk(zeros, poles, gain.times([], map(abs, wrong)))
    return _with(filter, zpk), (f"{hint} Each such pole p should be 1/p.",)


def _rounded_down(filter: Filter, spec: Spec) -> str | None:
    n, allowed = filter.order // doubling(spec), 2.5 * tolerance(spec)
    edges = [*as_tuple(spec.passband), *as_tuple(spec.stopband)]
    peak = worst(filter, spec).peak.db
    if abs(peak) > allowed and not _at_dc(filter, spec):
        return None
    gains = filter.gain_db(edges) - peak
    kinds = families(filter, spec)
    for family in kinds:
        if not any(
            np.abs(f.gain_db(edges) - gains).max() <= allowed * 2
            for f in designs(spec, family, filter.order)
        ):
            continue
        for centre in centres(spec):
            with suppress(SpecError):
                right = trace(spec, family, centre=centre)
                if right.order == n + 1:
                    name = "" if len(kinds) > 1 else f"{FAMILIES[family].title} "
                    which = "prototype order" if doubling(spec) == 2 else "order"
                    value = f"gives {right.exact_order:.4g}" if name else f"gives more than {n}"
                    return (
                        f"The order was rounded down. The {name}order formula {value}, and {which} "
                        f"{n} cannot meet both bands: always round up, here to {n + 1}."
                    )
    return None


def _misread(filter: Filter, spec: Spec) -> Iterator[Trial]:
    """Yield the filter with each specification that a slip in the working would solve."""

    def moved(hint: str, move: Callable[[float], float], bold: bool = False) -> Iterator[Trial]:
        with suppress(SpecError):
            passes, stops = ([*map(move, as_tuple(e))] for e in (spec.passband, spec.stopband))
            yield Trial(hint, filter, spec.replace(passband=passes, stopband=stops), bold=bold)

    def loosened(hint: str, ripple: float, attenuation: float) -> Iterator[Trial]:
        changed = {
            "passband": ripple - spec.ripple_db,
            "stopband": attenuation - spec.attenuation_db,
        }
        with suppress(SpecError):
            other = spec.replace(ripple_db=ripple, attenuation_db=attenuation)
            if families(filter, other):
                yield Trial(
                    hint, filter, other, tuple(b for b in changed if abs(changed[b]) > 0.02)
                )

    turn, in_hz = 2 * math.pi, spec.unit == "Hz"
    low, high = (f"Every frequency of your filter is 2π times too {w}." for w in ("low", "high"))
    mixed = "Hz and rad/s were mixed up:"
    if spec.unit != "rad/sample":
        why = (
            "the edges are in Hz, and were taken for rad/s"
            if in_hz
            else "the edges are already in rad/s, and were divided by 2π to give Hz"
        )
        remedy = "Use ω = 2πf." if in_hz else "Use them as they are."
        yield from moved(f"{mixed} {why}. {low} {remedy}", lambda f: f / turn, bold=True)
        why = (
            "the edges were multiplied by 2π twice"
            if in_hz
            else "the edges are already in rad/s, and were taken for Hz"
        )
        remedy = "Use ω = 2πf, once." if in_hz else "Use them as they are."
        yield from moved(f"{mixed} {why}. {high} {remedy}", lambda f: f * turn, bold=True)
    if spec.digital:
        radians = math.pi / spec.nyquist
        yield from moved(
            "Prewarping was forgotten, so the bilinear transformation has pulled every edge "
            "down. Design the analog filter for ω = (2/T) tan(θ/2) at each edge θ.",
            lambda f: 2 * math.atan(f * radians / 2) / radians,
        )
        yield from moved(
            "Every edge is at half its frequency. scipy and MATLAB take edges as fractions of "
            "half the sampling rate, and not of the sampling rate.",
            lambda f: f / 2,
        )
    ripple, attenuation = spec.ripple_db, spec.attenuation_db
    if "butterworth" in families(filter, spec):
        yield from _half_power(filter, spec)
    for scale, size in ((2, "twice"), (0.5, "half")):
        hint = (
            f"10·log and 20·log were mixed up: the filter is designed for {size} the decibels "
            "asked. A gain is 10^(−R/20), and a squared gain is 10^(−R/10), so ε² = 10^(R/10) − 1."
        )
        for factors in ((scale, scale), (scale, 1), (1, scale)):
            yield from loosened(hint, ripple * factors[0], attenuation * factors[1])


def _half_power(filter: Filter, spec: Spec) -> Iterator[Trial]:
    if spec.ripple_db < HALF_POWER_DB < spec.attenuation_db:
        hint = (
            "The passband edge was used as the half-power frequency, so the loss there is 3.01 dB "
            f"and not {spec.ripple_db:g} dB. Work out the cut-off from ε and the order."
        )
        yield Trial(hint, filter, spec.replace(ripple_db=HALF_POWER_DB), ("passband",))


def _bracketed(answer: Answer, spec: Spec) -> Iterator[Trial]:
    above, slash, below = (answer.text or "").rpartition("=")[2].rstrip(" .;").partition("/")
    if slash and "/" not in below:
        with suppress(SpecError):
            yield Trial(
                "Brackets are missing. Put a pair round the whole numerator, and a pair round the "
                "whole denominator.",
                read(f"({above})/({below})", spec).filter,
                spec,
                bold=True,
            )


def _miswritten(answer: Answer, spec: Spec) -> Iterator[Trial]:
    """Yield each filter that the answer would be without a slip in writing it down."""
    filter = answer.filter
    yield from _bracketed(answer, spec)
    if spec.digital or not filter.order:
        return
    zeros, poles, gain = filter._zpk
    zeros = [z for z in zeros if z]
    spare = len(poles) - len(zeros)
    at_origin = [0j] * {"highpass": spare, "bandpass": spare // 2}.get(spec.band, 0)
    turned = Zpk(
        [1 / z for z in zeros] + at_origin,
        [1 / p for p in poles],
        gain.times([-z for z in zeros], [-p for p in poles]),
    )
    hint = "The coefficients are in reverse order. They start with the highest power of s."
    yield Trial(hint, _with(filter, turned), spec, bold=True)
    for centre in centres(spec):
        mapping = map_edges(spec, centre)
        half_power = math.exp(-log_epsilon(spec.ripple_db) / filter.order)
        for stretch in (1, mapping.omega_s, half_power):  # what the prototype has at 1 rad/s
            prototype = to_band(filter._zpk, "lowpass", stretch)
            zpk = to_band(prototype, spec.band, mapping.width, mapping.centre_squared)
            step = (
                "scale it to the band edge"
                if spec.band == "lowpass"
                else f"make the lowpass-to-{spec.band} substitution"
            )
            hint = f"This is the lowpass prototype, left unscaled with its edge at 1 rad/s. It remains to {step}."
            yield Trial(hint, _with(filter, zpk), spec)
