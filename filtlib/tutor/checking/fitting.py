"""How near some roots are to those of a family, asking the family only for its prototype."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...errors import SpecError
from ...families import CLASSICAL, make_prototype, max_order, use_margin
from ...families.shape import Shape
from ...numerics.roots import Floats


def misfit(
    family: str,
    order: int,
    zeros: Sequence[complex],
    poles: Sequence[complex],
    least_log_eps: float = -9,
) -> float:
    """Return the largest relative error in a root, at the scale and the tolerances that fit best.

    Each root may come twice, as those of a band filter do. The tolerances are found by the
    Gauss-Newton method. The error is infinite if the family has no filter with so many roots.
    As eps vanishes, most families turn into another, so `least_log_eps` keeps them apart.
    """
    wanted, least = _outline(zeros, poles), math.inf

    def errors(point: Floats) -> Floats:
        shape = Shape(point[0])
        if family in CLASSICAL:  # any other depends on eps alone
            shape = use_margin(family, order, Shape(point[0], point.sum()), "stopband")
        found = np.repeat(_outline(*make_prototype(family, order, shape)[:2]), len(poles) // order)
        if len(found) != len(wanted):
            raise SpecError("The number of zeros differs.")
        return found - wanted

    point = np.array([-1.0, 5.0])  # ln(eps) and ln(eps_s/eps)
    with suppress(SpecError):
        for _ in range(30 if order <= max_order(family) else 0):
            here = errors(point)
            before, least = least, min(least, float(np.abs(here).max()))
            if least > 0.99 * before:
                break
            slopes = [(errors(point + 1e-4 * way) - here) / 1e-4 for way in np.eye(2)]
            step = np.linalg.lstsq(np.transpose(slopes), -here, 1e-6)[0]
            point = np.clip(
                point + step / max(np.abs(step).max() / 2, 1), (least_log_eps, 0.1), (3, 60)
            )
    return least


def _outline(zeros: Sequence[complex], poles: Sequence[complex]) -> Floats:
    """Return what the roots keep at any scale, in any order: their sizes and the poles' decay."""
    parts = (np.abs(zeros), np.abs(poles), np.abs(np.real(poles)))
    logs = [np.log(np.sort(part)) for part in parts]
    return np.asarray(np.concatenate(logs) - logs[1].mean())
