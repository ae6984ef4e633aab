"""The slips that students make, each as a way to undo it.

A slip in the working (a unit, a logarithm) is undone by asking whether the filter is a right
answer to the specification as that slip would misread it. A slip in writing the answer down is
undone on the filter.
"""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from ...errors import SpecError
from ...families import MODULES
from ...families.shape import log_epsilon
from ...filter import Filter
from ...numerics.roots import HALF_POWER_DB, Zpk
from ...pipeline import map_edges
from ...spec import Spec, as_tuple
from ...transforms.substitution import to_band
from ..reading.answers import Answer, read
from ..reading.formulas import LOST_POWERS
from ..reading.tokens import plain
from .recognise import centres, families


class Trial(NamedTuple):
    """A slip undone: if `filter` meets `spec`, the hint is right."""

    hint: str  # "[probably] " stays in only if no edge is met exactly
    filter: Filter
    spec: Spec
    exact: tuple[str, ...] = ("passband", "stopband")  # one of these must have an exact edge
    bold: bool = False  # so large a change that the lowest order will do in place of that
    strict: bool = False  # other faults come near it, so at another order it must fit closely


# For each unit of the specification: how the frequencies come out too low, and too high.
_UNIT_SLIPS = {
    "Hz": ("are in Hz, and were taken for rad/s", "were multiplied by 2π twice", "Use ω = 2πf."),
    "rad/s": (
        "are in rad/s, and were divided by 2π to give Hz",
        "are in rad/s, and were taken for Hz",
        "Use the edges as they are.",
    ),
}


def misread(filter: Filter, spec: Spec) -> Iterator[Trial]:
    """Yield the filter with each specification that a slip in the working would solve."""

    def moved(hint: str, move: Callable[[float], float], **options: Any) -> Iterator[Trial]:
        with suppress(SpecError):  # past the Nyquist frequency
            passes, stops = ([*map(move, as_tuple(e))] for e in (spec.passband, spec.stopband))
            yield Trial(hint, filter, spec.replace(passband=passes, stopband=stops), **options)

    if spec.unit in _UNIT_SLIPS:
        low, high, remedy = _UNIT_SLIPS[spec.unit]
        hint = (
            "Hz and rad/s were [probably] mixed up: the edges {}. Every frequency of your filter "
            f"is 2π times too {{}}. {remedy}"
        )
        yield from moved(hint.format(low, "low"), lambda f: f / math.tau, bold=True)
        yield from moved(hint.format(high, "high"), lambda f: f * math.tau, bold=True)
    if spec.digital:
        radians = math.pi / spec.nyquist
        yield from moved(
            "Prewarping was forgotten, so the bilinear transformation has mapped every edge to "
            "a lower frequency. Design the analog filter for ω = c tan(θ/2) at each edge θ, "
            "where c is the constant of the transformation, usually twice the sampling rate.",
            lambda f: 2 * math.atan(f * radians / 2) / radians,
        )
        yield from moved(
            "Every edge is at half its frequency. scipy and MATLAB take edges as fractions of the "
            "Nyquist frequency (half the sampling rate), and not of the sampling rate.",
            lambda f: f / 2,
        )
    ripple = spec.ripple_db + spec.peak_db
    # A family that needs no tolerance is tabulated by its half-power frequency.
    smooth = any(not getattr(MODULES[f], "TOLERANCES", ()) for f in families(filter, spec))
    if smooth and ripple < 3 < spec.attenuation_db - 1:
        hint = (
            "The passband edge was used as the half-power frequency, so the attenuation there is "
            f"3.01 dB and not {spec.ripple_db:.4g} dB. Find the cut-off frequency from ε and N."
        )
        if abs(2 * spec.ripple_db - HALF_POWER_DB) < 0.1:
            hint += " (Mixing up 10·log and 20·log would double the ripple, to the same effect.)"
        other = spec.replace(ripple_db=HALF_POWER_DB - spec.peak_db)
        yield Trial(hint, filter, other, ("passband",))
    for scale, size in ((2, "twice"), (0.5, "half")):
        hint = (
            f"10·log and 20·log were mixed up: the filter is designed for {size} the decibels "
            "asked. A gain is 10^(−R/20), and a squared gain is 10^(−R/10), so ε² = 10^(R/10) − 1."
        )
        for bands in (("passband", "stopband"), ("passband",), ("stopband",)):
            with suppress(SpecError):
                other = spec.replace(
                    ripple_db=spec.ripple_db * scale ** ("passband" in bands),
                    attenuation_db=spec.attenuation_db * scale ** ("stopband" in bands),
                )
                yield Trial(hint, filter, other, bands, strict=True)


def mistyped(answer: Answer, spec: Spec) -> Iterator[Trial]:
    """Yield what typed text would be with its powers of z raised, or with its brackets put in."""
    text = plain(answer.text or "")
    above, slash, below = text.rpartition("=")[2].rstrip(" .;").partition("/")
    retyped = {LOST_POWERS: re.sub(r"z ?-(?=\d+(?![\d.]))", "z^-", text)}
    if slash and "/" not in below:
        hint = "Brackets are missing. Put a pair round the whole numerator, and a pair round the "
        retyped[hint + "whole denominator."] = f"({above})/({below})"
    for hint, other in retyped.items():
        with suppress(SpecError):
            if other != text and (meant := read(other, spec).filter) != answer.filter:
                yield Trial(hint, meant, spec)


def miswritten(filter: Filter, spec: Spec) -> Iterator[Trial]:
    """Yield each filter that a stable analog answer would be without a slip in finishing it."""
    if spec.digital or not filter.order:
        return
    zeros, poles, gain = filter.factors
    zeros = [z for z in zeros if z]
    spare = len(poles) - len(zeros)
    at_origin = [0j] * {"highpass": spare, "bandpass": spare // 2}.get(spec.band, 0)
    turned = Zpk(
        [1 / z for z in zeros] + at_origin,
        [1 / p for p in poles],
        gain.times([-z for z in zeros], [-p for p in poles]),
    )
    hint = "The coefficients are [probably] in reverse order. Start with the highest power of s."
    yield Trial(hint, Filter(turned, filter.axis), spec, bold=True)

    step = f"make the lowpass-to-{spec.band} substitution"
    hint = (
        "This is the lowpass prototype, left unscaled with its edge at 1 rad/s. It remains to "
        f"{'scale it to the band edge' if spec.band == 'lowpass' else step}."
    )
    for centre in centres(spec):
        mapping = map_edges(spec, centre)
        # A text's prototype has at 1 rad/s its passband edge, its stopband edge, or half power.
        stretches = [
            1.0,
            mapping.omega_s,
            math.exp(-log_epsilon(spec.ripple_db) / filter.order),
            mapping.omega_s * math.exp(-log_epsilon(spec.attenuation_db) / filter.order),
        ]
        for stretch in stretches:
            prototype = to_band(filter.factors, "lowpass", stretch)
            zpk = to_band(prototype, spec.band, mapping.width, mapping.centre_squared)
            yield Trial(hint, Filter(zpk, filter.axis), spec)
