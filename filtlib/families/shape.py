"""What the families have in common.

Each has the squared magnitude 1/(1 + eps**2 K(Omega)**2), where the characteristic function K stays
within 1 up to the passband edge at 1, and exceeds eps_s/eps from the stopband edge Omega_s on.
"""

import math
from typing import Literal, NamedTuple

NEPERS = math.log(10) / 20  # in one decibel
NEARLY = 1 - 1e-10  # a need that is met this nearly is met: 4.0000000000001 is 4


class Look(NamedTuple):
    """How a family is named and drawn. Its colour has 3:1 contrast on white and on near black."""

    title: str
    colour: str
    dash: Literal["solid", "dashed", "dashdot", "dotted"]

    @property
    def in_sentence(self) -> str:
        """The title inside a sentence, where only a person's name keeps its capital."""
        return self.title.replace("Elliptic", "elliptic")


class Shape(NamedTuple):
    """A lowpass prototype's eps, eps_s and Omega_s, as natural logarithms.

    At a high order eps_s/eps overflows a float, and near a sharp edge Omega_s rounds to 1. Their
    logarithms do neither.
    """

    log_eps: float = 0.0
    log_eps_s: float = 0.0
    log_omega_s: float = 0.0

    @property
    def log_ratio(self) -> float:
        """ln(eps_s/eps), which is kept above zero even if the two are equal but for rounding."""
        return max(self.log_eps_s - self.log_eps, 1e-16)


def log_epsilon(loss_db: float) -> float:
    """Return ln(eps), where the attenuation is 10 log10(1 + eps**2)."""
    x = loss_db * NEPERS
    return x + math.log(-math.expm1(-2 * x)) / 2


def loss_db(log_eps: float) -> float:
    """Return 10 log10(1 + eps**2): the inverse of `log_epsilon`."""
    return (max(log_eps, 0) + math.log1p(math.exp(-2 * abs(log_eps))) / 2) / NEPERS


def rounded_up(order: float) -> float:
    """Return the whole order that is needed, or infinity."""
    return math.ceil(order * NEARLY) if order < math.inf else order


def dc_gain(order: int, log_eps: float) -> float:
    """Return H(0) for a rippling passband: an even order starts at the bottom of the ripple."""
    return 1.0 if order % 2 else 10 ** (-loss_db(log_eps) / 20)


def on_ellipse(order: int, width: float, height: float) -> list[complex]:
    """Return the left-half-plane points at equal angles on the ellipse with these semi-axes."""
    points: list[complex] = []
    for i in range(order // 2):
        angle = (2 * i + 1) * math.pi / (2 * order)
        point = complex(-width * math.sin(angle), height * math.cos(angle))
        points += point, point.conjugate()
    return points + [complex(-width)] * (order % 2)
