"""Which family a filter is in, judged from its roots alone.

Four families are known by an ellipse or by their zeros, which forgives a wrong or a roughly rounded
number. Any other is known by fitting its prototype to the roots, so it needs no code here.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from ...errors import SpecError
from ...families import NAMES
from ...filter import Filter
from ...numerics.roots import Complexes
from ...pipeline import CENTRES, SLACKS, design
from ...spec import Spec
from .fitting import misfit

PATTERNED = ("butterworth", "chebyshev1", "chebyshev2", "elliptic")
NEAR = 0.01  # the relative error in a root up to which a prototype fits
ROUNDING = 1e-3  # and that which is too small to choose between two families


def doubling(spec: Spec) -> int:
    """Return how many poles the filter has for each pole of its prototype."""
    return 2 if spec.band in ("bandpass", "bandstop") else 1


def centres(spec: Spec) -> tuple[str | None, ...]:
    """Return the choices of centre that give different filters."""
    return CENTRES if doubling(spec) == 2 else (None,)


def lowest_order(spec: Spec, family: str, centre: str | None = None) -> int | None:
    """Return the fewest poles with which `family` meets `spec`, if the library can design it."""
    try:
        return design(spec, family, centre=centre).order
    except SpecError:
        return None


def is_lowest(filter: Filter, spec: Spec) -> bool:
    """Return whether the filter is of a family, and has the order that its formula gives."""
    kinds = families(filter, spec)
    return any(filter.order == lowest_order(spec, f, c) for f in kinds for c in centres(spec))


def designs(spec: Spec, family: str, order: int) -> Iterator[Filter]:
    """Yield the filter with `order` poles for each slack and centre."""
    n, odd = divmod(order, doubling(spec))
    for centre in () if odd else centres(spec):
        for slack in SLACKS:
            with suppress(SpecError):
                yield design(spec, family, slack=slack, centre=centre, prototype_order=n)


def is_of(filter: Filter, spec: Spec, family: str) -> bool:
    """Return whether the filter is in `family`, and not just in one that borders on it."""
    if filter.order == doubling(spec):  # every family has the same prototype of order 1
        return True
    if filter.family:
        return filter.family == family
    kinds = families(filter, spec)
    if {"chebyshev2", "elliptic"} <= set(kinds):  # only ripple in the passband tells them apart
        gains = filter.gain_db(filter.turning_points())
        rippling = np.ptp(gains[gains > gains.max() - spec.attenuation_db / 2]) > 0.02
        kinds = tuple(kind for kind in kinds if kind != ("chebyshev2" if rippling else "elliptic"))
    kinds += _candidates(filter, spec.band, doubling(spec))[1]  # also where two are too alike
    # A design that uses its margin for less ripple may have almost none.
    return family in kinds or any(
        len(other.zeros) == len(filter.zeros)
        and np.abs(filter.poles[:, None] / other.poles - 1).min(axis=0).max() < 2e-4
        for other in designs(spec, family, filter.order)
    )


def families(filter: Filter, spec: Spec) -> tuple[str, ...]:
    """Return the families whose pattern the roots follow. At a low order there may be several."""
    if filter.family:
        return (filter.family,)
    patterned, fitted = _candidates(filter, spec.band, doubling(spec))
    return patterned or fitted


@lru_cache(maxsize=32)  # each trial of a slip asks again
def _candidates(filter: Filter, band: str, copies: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the families that the filter may be in: of `PATTERNED`, and of the others."""
    n, odd = divmod(filter.order, copies)
    if odd or not n:
        return (), ()
    if n == 1:
        return PATTERNED, ()
    with np.errstate(all="ignore"):
        zeros, poles = _prototype_roots(filter, band, copies)
        if not np.isfinite(poles).all() or not poles.all():
            return (), ()
        reach = np.abs(poles).max()
        zeros = zeros[np.abs(zeros) < 300 * reach]
        if not (np.abs(zeros.real) < 0.01 * np.abs(zeros)).all():
            zeros = zeros[:0]
        notched = bool((np.abs(zeros) < 15 * reach).any())  # farther zeros may be rounding's doing
        patterned = _by_pattern(poles, n, len(zeros) == n // 2 * 2 * copies, notched)
        roots = (zeros.tolist() if notched else []), poles.tolist()
        errors = {f: e for f in NAMES if f not in PATTERNED and (e := misfit(f, n, *roots)) < NEAR}
        if not errors:
            return patterned, ()
        # A Legendre filter is close to a Chebyshev I with very little ripple, so compare the fits.
        rival = min(misfit(family, n, *roots, least_log_eps=-40) for family in PATTERNED)
    limit = 3 * min(rival, *errors.values()) + ROUNDING
    return (patterned if rival <= limit else ()), tuple(f for f in errors if errors[f] <= limit)


def _by_pattern(poles: Complexes, n: int, all_zeros: bool, notched: bool) -> tuple[str, ...]:
    """Return those of `PATTERNED` that suit the poles, given whether each pair has its zeros."""
    found: tuple[str, ...] = ()
    if all_zeros:  # as its ripple vanishes, an elliptic filter turns into a Chebyshev II
        found = ("chebyshev2", "elliptic") if _ellipse(1 / poles, n) else ("elliptic",)
    flatness = _ellipse(poles, n)
    if (found and notched) or flatness is None or flatness > 1.005:
        return found
    return ("butterworth" if flatness > 0.995 else "chebyshev1", *found)


def _prototype_roots(filter: Filter, band: str, copies: int) -> tuple[Complexes, Complexes]:
    """Undo the bilinear and band transformations, but for a scale. A band's roots come twice."""
    zeros, poles = filter.zeros, filter.poles
    if filter.digital:
        zeros, poles = (zeros - 1) / (zeros + 1), (poles - 1) / (poles + 1)
    if copies == 2:
        squared = np.exp(2 * np.log(np.abs(poles)).mean())
        zeros, poles = zeros + squared / zeros, poles + squared / poles
    return (1 / zeros, 1 / poles) if band in ("highpass", "bandstop") else (zeros, poles)


def _ellipse(points: Complexes, n: int) -> float | None:
    """Return width over height, if the points lie at equal angles on an ellipse."""
    angles = np.repeat((2 * np.arange(n) + 1) * np.pi / (2 * n), len(points) // n)
    points = points[np.argsort(-points.imag)]
    width = np.abs(points.real).sum() / np.sin(angles).sum()
    height = np.abs(points.imag).sum() / np.abs(np.cos(angles)).sum()
    x, y = np.abs(points.real) / width, points.imag / height
    fits = np.hypot(x - np.sin(angles), y - np.cos(angles)).max() < 0.015
    return float(width / height) if fits else None
