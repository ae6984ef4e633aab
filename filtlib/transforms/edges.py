"""Map the edges of any specification to those of a lowpass prototype."""

import math
from typing import NamedTuple

from ..errors import SpecError, one_of
from ..spec import Spec, as_tuple

CENTRES = ("passband", "stopband")


class Mapping(NamedTuple):
    """How the specification's frequencies, in rad/s and prewarped, become the prototype's."""

    band: str
    passband: tuple[float, ...]
    stopband: tuple[float, ...]
    centre: str | None  # which pair of edges a band filter is symmetric about
    centre_squared: float
    width: float  # the passband edge, or the bandwidth B, that becomes 1
    omega_s: float  # the prototype's stopband edge

    def to_prototype(self, omega: float) -> float:
        """Return the prototype's frequency for `omega`."""
        span = abs(omega - self.centre_squared / omega)
        if self.band in ("lowpass", "bandpass"):
            return span / self.width
        return self.width / span if span else math.inf


def map_edges(spec: Spec, centre: str | None, prewarp: bool = True) -> Mapping:
    """Reduce any band to a lowpass whose passband ends at 1. Of two edges, the stricter counts."""
    analog = spec.axis.analog if prewarp else spec.axis.unwarped
    passband = tuple(map(analog, as_tuple(spec.passband)))
    stopband = tuple(map(analog, as_tuple(spec.stopband)))
    inner = "passband" if spec.band == "bandpass" else "stopband"
    centre = inner if centre is None else one_of("centre", centre, CENTRES)
    passes, stops = passband, stopband
    if len(passband) == 1:
        centre, squared = None, 0.0
    else:
        squared = math.prod(passband if centre == "passband" else stopband)
        # Each edge and its mirror image about the centre span a band of this width.
        passes = tuple([abs(omega - squared / omega) for omega in passband])
        stops = tuple([abs(omega - squared / omega) for omega in stopband])
    passed_inside = spec.band in ("lowpass", "bandpass")
    inside, outside = (max(passes), min(stops)) if passed_inside else (max(stops), min(passes))
    if not outside > inside > 0:
        raise SpecError(f"The edges of {spec} are equal but for rounding. Move them apart.")
    width = inside if passed_inside else outside
    return Mapping(spec.band, passband, stopband, centre, squared, width, outside / inside)
