"""The order that a design needs, and what is amiss with another."""

import math
from collections.abc import Iterator

from ...families.shape import rounded_up
from ...pipeline import CENTRES, asked_shape, exact_order, map_edges
from ...spec import Spec
from ..checking.recognise import doubling


def order_bound(spec: Spec, family: str, centre: str | None = None) -> float:
    """Return the prototype's order before it is rounded up, or infinity if no order will do."""
    return exact_order(family, asked_shape(spec, map_edges(spec, centre).omega_s))


def order_comment(given: float, spec: Spec, family: str) -> tuple[str, str]:
    """Return what is amiss with a wrong order, and a short name for the slip."""
    right = rounded_up(order_bound(spec, family))
    if given % 1:
        near = any(abs(given - order_bound(spec, family, centre)) < 0.06 for centre in CENTRES)
        start = "That is what the formula gives, but" if near else "Check the formula again. Also,"
        return f"{start} an order counts poles, so it is a whole number.", "order not rounded"
    if given == right * doubling(spec):
        comment = "That is the order of the whole filter. Its prototype has half as many poles."
        return comment, "order of the whole filter"
    low = given < right
    comment = (
        "Too low to meet both bands." if low else "That would work, but a lower order will do."
    )
    # One small number is thin evidence, so a slip that would give it is only asked about.
    questions = [question for question, order in _slips(spec, family) if order == given]
    return " ".join([comment, *questions[:2]]), f"order too {'low' if low else 'high'}"


def _slips(spec: Spec, family: str) -> Iterator[tuple[str, float]]:
    yield "Did you round down?", math.floor(order_bound(spec, family))
    if spec.digital:
        unwarped = spec.replace(fs=None)
        yield "Did you prewarp the edges?", rounded_up(order_bound(unwarped, family))
    right = rounded_up(order_bound(spec, family))
    others = [("Did you use the Butterworth formula?", order_bound(spec, "butterworth"))]
    for scale in (2, 0.5):
        other = spec.replace(
            ripple_db=scale * spec.ripple_db, attenuation_db=scale * spec.attenuation_db
        )
        others.append(("Did you mix up 10·log and 20·log?", order_bound(other, family)))
    for question, bound in others:
        if abs(rounded_up(bound) - right) > 1:  # anything at all can put an order out by one
            yield question, rounded_up(bound)
