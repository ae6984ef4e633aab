"""Slips in the gain constant, which can come on top of any other slip."""

import math

from ...filter import Filter
from ...numerics.extremes import summit, tolerance
from ...spec import Spec
from .recognise import doubling, families

DC_CONVENTION = "The even-order gain is normalised at DC"


def dc_level(filter: Filter, spec: Spec) -> float:
    """Return the gain in decibels at the frequency to which the prototype's DC maps."""
    if spec.band == "bandpass":  # the centre is a dip, as low as any other, or else the peak
        turns = filter.gain_db(filter.turning_points())
        return float(turns[turns > -spec.attenuation_db / 4].min(initial=math.inf))
    return float(filter.gain_db(spec.nyquist if spec.band == "highpass" else 0.0))


def normalised_at_dc(filter: Filter, spec: Spec) -> bool:
    """Whether an even order has 0 dB at the bottom of its ripple, where its prototype has DC."""
    if filter.order % (2 * doubling(spec)) or not families(filter, spec):
        return False
    level = dc_level(filter, spec)
    allowed, excess = tolerance(spec), summit(filter).db - spec.peak_db
    at_one = min(abs(level), abs(level - spec.peak_db)) <= allowed
    return at_one and allowed < excess <= spec.ripple_db + spec.peak_db + allowed


def dc_hint(excess_db: float, spec: Spec) -> str:
    """Return the words for a gain that is normalised at DC, and so peaks too high."""
    return (
        f"{DC_CONVENTION}, so the ripple rises too high. That is the "
        "convention of Continuous-time filters (chapter 7), and not a mistake. For a passband that "
        f"peaks at {spec.peak_db:.4g} dB, multiply by {_factor(excess_db, spec)}."
    )


def constant_hint(excess_db: float, spec: Spec) -> str:
    """Return the words for a filter that is right but for a factor."""
    return (
        "The shape is right but the gain constant is not: the peak is at "
        f"{spec.peak_db + excess_db:+.4g} dB, and should be at {spec.peak_db:.4g} dB. "
        f"Multiply by {_factor(excess_db, spec)}."
    )


def _factor(excess_db: float, spec: Spec) -> str:
    """Return the factor that removes the excess, to as many digits as the tolerance requires."""
    digits = 3 - math.floor(math.log10(tolerance(spec)))
    return f"{10 ** (-excess_db / 20):.{digits}g}"
