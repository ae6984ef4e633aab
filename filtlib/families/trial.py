"""For a family with no order formula: find its order, and use its margin, by trial.

Such a family's prototype depends on the order and on eps alone, and its magnitude must fall
steadily beyond the passband edge.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from ..errors import SpecError
from ..numerics.roots import Zpk
from .shape import NEARLY, NEPERS, Shape, log_epsilon, loss_db


def attenuations(family: Any, most: int, asked: Shape) -> Iterator[float]:
    """Yield the attenuation in dB at the stopband edge, for each order from 1 to `most`."""
    for order in range(1, most + 1):
        yield _attenuation(prototype(family, order, Shape(asked.log_eps)), asked.log_omega_s)


def lowest_order(family: Any, most: int, asked: Shape) -> float:
    """Return the first order that is enough, or infinity.

    Every order is tried, for a higher one need not attenuate more: a Bessel filter's does not.
    """
    needed = loss_db(asked.log_eps_s) * NEARLY
    tried = enumerate(attenuations(family, most, asked), 1)
    return next((float(order) for order, db in tried if db >= needed), math.inf)


def use_margin(family: Any, order: int, asked: Shape, slack: str) -> Shape:
    """Return the shape that `order` achieves, found by measuring the prototype."""
    needed, edge = loss_db(asked.log_eps_s), asked.log_omega_s
    if slack == "ripple":

        def enough(log_eps: float) -> bool:
            return _attenuation(prototype(family, order, Shape(log_eps)), edge) >= needed

        return asked._replace(log_eps=_first(enough, asked.log_eps))
    lowpass = prototype(family, order, asked)
    if slack == "attenuation":
        return asked._replace(log_eps_s=log_epsilon(max(_attenuation(lowpass, edge), 1e-100)))
    return asked._replace(log_omega_s=_first(lambda x: _attenuation(lowpass, x) >= needed, edge))


@lru_cache(maxsize=256)
def prototype(family: Any, order: int, shape: Shape) -> Zpk:
    """Return the family's prototype, if its roots still give the passband that was asked for."""
    with np.errstate(all="ignore"):
        lowpass: Zpk = family.prototype(order, shape)
    stable = sum(pole.real < 0 for pole in lowpass.poles) == order
    if not (stable and abs(_attenuation(lowpass, 0.0) - loss_db(shape.log_eps)) < 1e-7):
        raise SpecError(
            f"With {loss_db(shape.log_eps):.3g} dB at the passband edge, double precision cannot "
            f"give the poles of the {family.LOOK.title} filter of order {order}. Choose a less "
            "extreme ripple_db, or a lower order."
        )
    return lowpass


def _attenuation(lowpass: Zpk, log_omega: float) -> float:
    s = 1j * math.exp(min(log_omega, 700))
    below = sum(math.log(abs(s - pole) or 1e-300) for pole in lowpass.poles)
    above = sum(math.log(abs(s - zero) or 1e-300) for zero in lowpass.zeros)
    return (below - above - lowpass.gain.log) / NEPERS


def _first(enough: Callable[[float], bool], start: float) -> float:
    """Return the number, near `start`, from which `enough` is true."""
    low = high = start
    for step in 2.0 ** np.arange(-3, 11):
        if enough(low):
            low, high = low - step, low
        elif not enough(high):
            low, high = high, high + step
    while low < (middle := (low + high) / 2) < high and high - low > 1e-14:
        low, high = (low, middle) if enough(middle) else (middle, high)
    return float(high)
