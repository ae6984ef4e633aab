"""Keep a design inside its mask, or refuse it, when its roots are rounded to floats."""

import math
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..errors import SpecError
from .extremes import shortfall
from .roots import DB

if TYPE_CHECKING:
    from ..filter import Filter
    from ..pipeline import Design

#: A design is refused if storing its roots as floats could move its gain by more than this.
MOST_ROUNDING_DB = 0.01
#: If it does take the gain further than this outside the mask, the design is moved inside.
FELT_DB = 5e-7


def guarded(design: "Design", steps: Callable[..., "Design"]) -> "Design":
    """Return `design`, or repeat its `steps` with a small guard if rounding takes it off its mask.

    A guard lowers the whole curve, and lifts the passband's dips by twice as much.
    """
    if rounding_db(design.filter) <= FELT_DB or design.order < design.exact_order:
        return design
    spec, family, slack, mapping = design[:4]
    for _ in range(6):
        miss = shortfall(design.filter, spec)
        guard = design.guard_db + 1.5 * miss
        if not miss > FELT_DB or guard > spec.ripple_db / 4:
            break
        inside = steps(spec, family, slack, mapping.centre, design.order, design.method, guard)
        if inside.exact_order > design.order:  # the order leaves no room for a guard
            break
        rounding_db(inside.filter)
        design = design._replace(guard_db=guard, stages=inside.stages, filter=inside.filter)
    return design


def rounding_db(filter: "Filter") -> float:
    """Estimate how far rounding the pole nearest the axis moves the gain, and refuse too much."""
    poles = filter.factors.poles
    if filter.axis.digital:
        depth = 1 - max(map(abs, poles), default=1)
    else:
        depth = min([-p.real / abs(p) for p in poles if p.imag >= 0], default=0)
    rounding = DB * sys.float_info.epsilon / depth if depth > 0 else math.inf
    if not rounding < MOST_ROUNDING_DB:
        raise too_sharp(filter.prototype_order)
    return rounding


def too_sharp(order: int) -> SpecError:
    """Return the refusal of a filter that double precision cannot hold."""
    return SpecError(
        f"At prototype order {order} this filter's poles come so near the frequency axis that "
        "double precision cannot tell its roots apart. Lower the order or widen the narrowest "
        "band; for an elliptic filter, more attenuation_db helps; for a digital one, a lower fs."
    )
