"""Every design that a student could rightly reach, from the problem or from their own numbers."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...errors import SpecError
from ...families import CLASSICAL, MODULES, exact_order, make_prototype, use_margin
from ...families.shape import Shape, dc_gain
from ...numerics.roots import DB, Floats, Zpk
from ...pipeline import SLACKS, asked_shape, map_edges
from ...spec import Spec
from ...transforms.edges import Mapping
from ...transforms.substitution import bilinear, to_band
from ..checking.recognise import centres


class Candidate(NamedTuple):
    """One design: its prototype, with the passband edge at 1, and where that is to go."""

    spec: Spec
    mapping: Mapping
    prototype: Zpk
    shape: Shape

    def analog(self) -> Zpk:
        """Return the prototype moved to the band."""
        return to_band(
            self.prototype, self.spec.band, self.mapping.width, self.mapping.centre_squared
        )

    def final(self) -> Zpk:
        """Return the filter itself."""
        zpk = (
            bilinear(self.analog(), 2 * (self.spec.fs or 1)) if self.spec.digital else self.analog()
        )
        return zpk.raised(self.spec.peak_db)

    def with_unit_dc_gain(self) -> "Candidate":
        """Return the same design with the prototype's gain 1 at DC, as some texts have it."""
        lift = -DB * math.log(dc_gain(len(self.prototype.poles), self.shape.log_eps))
        return self._replace(prototype=self.prototype.raised(lift))


Misses = Callable[[Candidate], Floats]


@dataclass(frozen=True)
class Route:
    """The numbers that a design starts from. Those that are None follow from the others."""

    spec: Spec
    family: str
    edges: tuple[tuple[float, ...], tuple[float, ...]] | None = None  # analog: passband, stopband
    eps: float | None = None
    omega_s: float | None = None
    order: int | None = None
    cutoff: float | None = None  # of the prototype

    @cached_property
    def mappings(self) -> list[Mapping]:
        """The edges and the prototype's stopband edge, for each choice of centre."""
        spec = Spec(*self.edges, 1, 2, unit="rad/s") if self.edges else self.spec
        found = [map_edges(spec, centre) for centre in centres(self.spec)]
        return [m._replace(omega_s=self.omega_s or m.omega_s) for m in found]

    def asked(self, mapping: Mapping) -> Shape:
        """Return the prototype's specification."""
        asked = asked_shape(self.spec, mapping.omega_s)
        return asked._replace(log_eps=math.log(self.eps)) if self.eps else asked

    def order_for(self, mapping: Mapping) -> int:
        """Return the prototype's order."""
        return self.order or math.ceil(
            min(exact_order(self.family, self.asked(mapping)), 999) - 1e-9
        )

    def _build(self, mapping: Mapping, point: Floats) -> Candidate:
        """Return the design with this ln(eps), ln(eps_s) and ln(passband edge)."""
        order, shape = self.order_for(mapping), Shape(point[0], point[1])
        if self.family in CLASSICAL:
            shape = shape._replace(
                log_omega_s=MODULES[self.family].log_omega_s(order, shape.log_ratio)
            )
        prototype = to_band(
            make_prototype(self.family, order, shape), "lowpass", math.exp(point[2])
        )
        return Candidate(self.spec, mapping, prototype, shape)

    def _corners(self, mapping: Mapping) -> list[Floats]:
        """Return the different designs that use all the margin in one way."""
        order, asked = self.order_for(mapping), self.asked(mapping)
        if self.cutoff:
            return [np.array([-order * math.log(self.cutoff), 1e3, 0])]
        found: dict[tuple[complex, ...], Floats] = {}
        for slack in SLACKS:
            with suppress(SpecError, ArithmeticError, ValueError):
                shape = use_margin(self.family, order, asked, slack)
                stretch = (asked.log_omega_s - shape.log_omega_s) * (slack == "passband")
                point = np.array([shape.log_eps, shape.log_eps_s, stretch])
                poles = self._build(mapping, point).prototype.poles
                found.setdefault(tuple(np.round(poles, 7).tolist()), point)
        return list(found.values())

    @cached_property
    def _choices(self) -> list[tuple[Mapping, list[Floats]]]:
        return [(mapping, self._corners(mapping)) for mapping in self.mappings]

    @cached_property
    def usual(self) -> list[Candidate]:
        """The designs that texts and programs give: one for each use of the margin and centre."""
        return [self._build(m, point) for m, corners in self._choices for point in corners]

    def matching(self, misses: Misses) -> Candidate | None:
        """Return a design that leaves no miss above 1, also one that shares out its margin."""
        found = (c for c in self._tried(misses) if np.abs(misses(c)).max() <= 1)
        return next(found, None)

    def _tried(self, misses: Misses) -> Iterator[Candidate]:
        yield from self.usual
        for mapping, corners in self._choices:
            with suppress(SpecError, ArithmeticError, ValueError, np.linalg.LinAlgError):
                if len(corners) > 1 and (fitted := self._fitted(mapping, corners, misses)):
                    yield fitted

    def _fitted(self, mapping: Mapping, corners: list[Floats], misses: Misses) -> Candidate | None:
        """Return the mixture of the corners that misses least, by the Gauss-Newton method."""
        ways = np.array(corners[1:]) - corners[0]

        def at(shares: Floats) -> Floats:
            return misses(self._build(mapping, corners[0] + shares @ ways))

        shares = np.full(len(ways), 1 / len(corners))
        for _ in range(6):
            if not np.abs(here := at(shares)).max() < 1e4:
                return None
            slopes = [(at(shares + 1e-4 * step) - here) / 1e-4 for step in np.eye(len(ways))]
            shares = np.maximum(shares - np.linalg.lstsq(np.transpose(slopes), here, None)[0], 0)
            shares /= max(shares.sum(), 1)
        return self._build(mapping, corners[0] + shares @ ways)
