"""Split a filter into first- and second-order sections, and put them in a safe order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from .roots import Zpk, norm

T = TypeVar("T")


@dataclass(frozen=True)
class Section:
    """One stage of a cascade: ``gain * prod(x - zero) / prod(x - pole)``.

    Attributes
    ----------
    zeros, poles : tuple of complex
        At most two of each.
    gain : float
        Each section has a gain of 1 in the middle of the passband, but for the first, which takes
        what is left.
    digital : bool
        Whether x is z.
    omega0 : float
        The natural frequency in rad/s, or in rad/sample if digital.
    q : float
        The quality factor; 0.5 for a lone real pole. A digital section has that of the analog one
        which the bilinear transformation turns into it.
    """

    zeros: tuple[complex, ...]
    poles: tuple[complex, ...]
    gain: float
    digital: bool
    omega0: float
    q: float

    @property
    def order(self) -> int:
        """The number of poles."""
        return len(self.poles)

    @property
    def b(self) -> tuple[float, ...]:
        """The numerator: descending in s, or ascending in 1/z."""
        delay = (0.0,) * (len(self.poles) - len(self.zeros)) * self.digital
        return delay + tuple([self.gain * c + 0.0 for c in monic(self.zeros)])

    @property
    def a(self) -> tuple[float, ...]:
        """The denominator: descending in s, or ascending in 1/z."""
        return monic(self.poles)

    def __repr__(self) -> str:
        return f"<Section: order {self.order}, omega0={self.omega0:.6g}, q={self.q:.6g}>"


def monic(roots: Sequence[complex]) -> tuple[float, ...]:
    """Return the coefficients of the polynomial with these roots, two at most."""
    if len(roots) == 2:
        return 1.0, 0.0 - (roots[0] + roots[1]).real, (roots[0] * roots[1]).real + 0.0
    return (1.0, 0.0 - roots[0].real) if roots else (1.0,)


def _in_s(root: complex, digital: bool) -> complex:
    """Return an analog root as it is, and a digital one as (z - 1)/(z + 1)."""
    if not digital:
        return root
    return (root - 1) / (root + 1) if root != -1 else complex(-1e16)


def _resonance(poles: Sequence[complex], digital: bool) -> tuple[float, float]:
    """Return omega0 and Q."""
    if not poles:
        return math.inf, 0.0
    first, second = _in_s(poles[0], digital), _in_s(poles[-1], digital)
    omega0, damping = math.sqrt(abs(first * second)), -(first + second).real
    q = 0.5 if len(poles) == 1 else omega0 / damping if damping else math.inf
    return 2 * math.atan(omega0) if digital else omega0, q


def _middle(poles: Sequence[complex], digital: bool) -> float:
    """Return the geometric mean of the poles' natural frequencies: a band filter's centre."""
    logs = [math.log(size) for p in poles if (size := abs(_in_s(p, digital)))]
    mean = math.exp(sum(logs) / len(logs)) if logs else 1.0
    return 2 * math.atan(mean) if digital else mean


def _size(zeros: Sequence[complex], poles: Sequence[complex], x: complex | None) -> float:
    """Return |prod(x - zero) / prod(x - pole)|, at infinity if `x` is None."""
    if x is None:
        return 1.0 if len(zeros) == len(poles) else 0.0
    below = math.prod([abs(x - p) for p in poles])
    return math.prod([abs(x - z) for z in zeros]) / below if below else 0.0


def _group(zpk: Zpk, digital: bool) -> list[Section]:
    """Return sections of gain 1 by rising Q, each pole with its nearest zeros."""
    real = sorted((p for p in zpk.poles if not p.imag), key=abs)
    groups: list[tuple[complex, ...]] = [(p, p.conjugate()) for p in zpk.poles if p.imag > 0]
    groups += [tuple(real[i : i + 2]) for i in range(0, len(real), 2)]
    resonances = [(*_resonance(poles, digital), poles) for poles in groups]
    # Rounded, so that the two sections of a band filter that share a Q keep one order.
    resonances.sort(key=lambda r: (len(r[2]), round(abs(r[1]), 6), r[0]))

    pairs = [z for z in zpk.zeros if z.imag > 0]
    shares: list[list[complex]] = [[] for _ in resonances]
    for share, (_, _, poles) in zip(shares[::-1], resonances[::-1], strict=True):
        if pairs and len(poles) == 2:  # the sharpest peak has first choice
            gaps = [norm(z - poles[0]) for z in pairs]
            nearest = pairs.pop(gaps.index(min(gaps)))
            share += [nearest, nearest.conjugate()]
    # Real zeros are dealt round, so that a bandpass filter gets bandpass sections.
    singles = sorted((z for z in zpk.zeros if not z.imag), key=lambda z: z.real)
    for turn in (0, 1):
        for share, (_, _, poles) in zip(shares, resonances, strict=True):
            if singles and len(share) == turn < len(poles):
                share.append(singles.pop())

    sections = [
        Section(tuple(share), poles, 1.0, digital, omega0, q)
        for share, (omega0, q, poles) in zip(shares, resonances, strict=True)
    ]
    left_over: list[tuple[complex, ...]] = [(z, z.conjugate()) for z in pairs]
    left_over += [(z,) for z in singles]
    if not sections and not left_over:
        left_over = [()]
    return sections + [Section(z, (), 1.0, digital, math.inf, 0.0) for z in left_over]


def split(zpk: Zpk, digital: bool, band: str | None) -> tuple[Section, ...]:
    """Return the sections by rising Q, with the gain shared out among them."""
    sections = _group(zpk, digital)
    middle = _middle(zpk.poles, digital)
    places: dict[str | None, complex | None] = {
        "lowpass": 1 if digital else 0,
        "highpass": -1 if digital else None,
        "bandpass": complex(math.cos(middle), math.sin(middle)) if digital else 1j * middle,
    }
    places["bandstop"] = places["lowpass"]
    if band is None:  # take the first of those places that is not well down on the others
        levels = {
            name: sum(math.log(_size(s.zeros, s.poles, x) or 1e-300) for s in sections)
            for name, x in places.items()
        }
        band = next(name for name in levels if levels[name] > max(levels.values()) - 1)
    gains = [1 / (_size(s.zeros, s.poles, places[band]) or 1) for s in sections]
    gains[0] = float(zpk.gain.times([], gains[1:]))
    return tuple([replace(s, gain=gain) for s, gain in zip(sections, gains, strict=True)])


def running_order(sections: Sequence[Section]) -> list[Section]:
    """Return the sections with high and low Q, and both sides of a band, interleaved.

    Run by rising Q, the early sections bury the band edge and the late ones dig it up again, with
    all the rounding error that fell on it. Interleaved, every part of the cascade is nearly flat.
    """
    middle = _middle([p for s in sections for p in s.poles], sections[0].digital) * (1 - 1e-9)
    below = [s for s in sections if s.omega0 < middle]
    above = [s for s in sections if s.omega0 >= middle]
    return _interleaved(below[::-1] + above) if len(sections) > 2 else list(sections)


def _interleaved(items: list[T]) -> list[T]:
    return _interleaved(items[::2]) + _interleaved(items[1::2]) if len(items) > 2 else items
