"""Split a filter into first- and second-order sections, and put them in a safe order."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import TypeVar

import numpy as np

from .roots import Floats, Zpk

T = TypeVar("T")
Roots = tuple[complex, ...]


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
        b = monic(self.zeros, self.gain)
        return (0.0,) * (len(self.poles) + 1 - len(b)) + b if self.digital else b

    @property
    def a(self) -> tuple[float, ...]:
        """The denominator: descending in s, or ascending in 1/z."""
        return monic(self.poles)

    def __repr__(self) -> str:
        return f"<Section: order {self.order}, omega0={self.omega0:.6g}, q={self.q:.6g}>"


def monic(roots: Sequence[complex], gain: float = 1.0) -> tuple[float, ...]:
    """Return the coefficients of the polynomial with these roots, two at most, times `gain`."""
    if len(roots) == 2:
        first, second = roots
        return gain, 0.0 - gain * (first + second).real, gain * (first * second).real + 0.0
    return (gain, 0.0 - gain * roots[0].real) if roots else (gain,)


def sos_row(section: Section) -> tuple[float, ...]:
    """Return ``b0 b1 b2 a0 a1 a2``, with zeros for the powers of s or 1/z that it lacks."""
    if section.digital:
        return (*section.b, 0.0, 0.0)[:3] + (*section.a, 0.0, 0.0)[:3]
    b, a = monic(section.zeros, section.gain), monic(section.poles)
    return (0.0,) * (3 - len(b)) + b + (0.0,) * (3 - len(a)) + a


def clearance(section: Section) -> float:
    """Estimate a digital denominator's least size on the circle. Rounding adds 1e-16 to it."""
    if len(section.poles) < 2:
        return 1.0
    first, second = section.poles  # if they are real, the second is the larger
    return (1 - abs(second)) * (1 - abs(second) + abs(first - second))


def _in_s(root: complex) -> complex:
    """Return the analog root that becomes this digital one: (z - 1)/(z + 1)."""
    return (root - 1) / (root + 1) if root != -1 else complex(-1e16)


def _resonance(poles: Sequence[complex], digital: bool) -> tuple[float, float]:
    """Return omega0 and Q."""
    first, second = (_in_s(poles[0]), _in_s(poles[-1])) if digital else (poles[0], poles[-1])
    omega0, damping = math.sqrt(abs(first * second)), -(first + second).real
    q = 0.5 if len(poles) == 1 else omega0 / damping if damping else math.inf
    return 2 * math.atan(omega0) if digital else omega0, q


def _middle(poles: Sequence[complex], digital: bool) -> float:
    """Return the geometric mean of the poles' natural frequencies: a band filter's centre."""
    logs = [math.log(abs(p)) for p in (map(_in_s, poles) if digital else poles) if p]
    mean = math.exp(sum(logs) / len(logs)) if logs else 1.0
    return 2 * math.atan(mean) if digital else mean


def _size(zeros: Sequence[complex], poles: Sequence[complex], x: complex | None) -> float:
    """Return |prod(x - zero) / prod(x - pole)|, at infinity if `x` is None."""
    if x is None:
        return 1.0 if len(zeros) == len(poles) else 0.0
    above = below = 1.0
    for zero in zeros:
        above *= abs(x - zero)
    for pole in poles:
        below *= abs(x - pole)
    return above / below if below else 0.0


def _nearest(zeros: Sequence[complex], pole: complex, digital: bool) -> int:
    """Return which zero is nearest the pole, with half its frequency as far off as double.

    In a wide bandpass the zero nearest in the plane can lie across the band, and the section would
    need a gain of a million. The digital measure is the analog one, after the bilinear map.
    """
    gaps = [abs(z - pole) / math.sqrt(abs(z * z - 1 if digital else z)) for z in zeros]
    return gaps.index(min(gaps))


def _group(zpk: Zpk, digital: bool) -> list[tuple[Roots, Roots, tuple[float, float]]]:
    """Return each section's zeros, poles and resonance, by rising Q. Poles get nearby zeros."""
    groups: list[Roots] = [(p, p.conjugate()) for p in zpk.poles if p.imag > 0]
    if 2 * len(groups) < len(zpk.poles):
        real = sorted([p for p in zpk.poles if not p.imag], key=abs)
        groups += [tuple(real[i : i + 2]) for i in range(0, len(real), 2)]
    sections: list[tuple[Roots, Roots, tuple[float, float]]]
    sections = [((), poles, _resonance(poles, digital)) for poles in groups]
    # Q is rounded, so that the two sections of a band filter that share a Q keep one order.
    sections.sort(key=lambda s: (len(s[1]), round(abs(s[2][1]), 6), s[2][0]))
    if sections and not zpk.zeros:
        return sections

    pairs = [z for z in zpk.zeros if z.imag > 0]
    for i in reversed(range(len(sections))):  # the sharpest peak has first choice
        _, poles, resonance = sections[i]
        if pairs and len(poles) == 2:
            zero = pairs.pop(_nearest(pairs, poles[0], digital))
            sections[i] = (zero, zero.conjugate()), poles, resonance
    # Real zeros are dealt round, so that a bandpass filter gets bandpass sections.
    singles = sorted([z for z in zpk.zeros if not z.imag], key=lambda z: z.real)
    for turn in (0, 1) if singles else ():
        for i, (zeros, poles, resonance) in enumerate(sections):
            if singles and len(zeros) == turn < len(poles):
                sections[i] = (*zeros, singles.pop()), poles, resonance

    if pairs or singles or not sections:
        left_over: list[Roots] = [(z, z.conjugate()) for z in pairs]
        left_over += [(z,) for z in singles]
        sections += [(zeros, (), (math.inf, 0.0)) for zeros in left_over or [()]]
    return sections


def _passband(zpk: Zpk, digital: bool, band: str) -> complex | None:
    """Return the middle of the passband, as a point of the s- or z-plane; None is infinity."""
    if band == "bandpass":
        middle = _middle(zpk.poles, digital)
        return complex(math.cos(middle), math.sin(middle)) if digital else 1j * middle
    if band == "highpass":
        return -1 if digital else None
    return 1 if digital else 0


def split(zpk: Zpk, digital: bool, band: str | None) -> tuple[Section, ...]:
    """Return the sections by rising Q, with the gain shared out among them."""
    groups = _group(zpk, digital)

    def sizes(band: str) -> list[float]:
        x = _passband(zpk, digital, band)
        return [_size(zeros, poles, x) for zeros, poles, _ in groups]

    if band is None:  # take the first passband that is not well down on the others
        levels = {
            name: sum(math.log(size or 1e-300) for size in sizes(name))
            for name in ("lowpass", "highpass", "bandpass")
        }
        band = next(name for name in levels if levels[name] > max(levels.values()) - 1)
    gains = [1 / (size or 1) for size in sizes(band)]
    gains[0] = float(zpk.gain.times([], gains[1:]))
    shares = zip(groups, gains, strict=True)
    return tuple([Section(z, p, gain, digital, omega0, q) for (z, p, (omega0, q)), gain in shares])


def running_order(sections: Sequence[Section], designed: bool) -> list[Section]:
    """Return the sections in an order that does not amplify rounding errors.

    That of a `designed` filter follows from its Qs. Any other digital filter is measured.
    """
    cascade = _by_q(sections)
    return (
        cascade if designed or len(cascade) <= 3 or not cascade[0].digital else _flattest(cascade)
    )


def _flattest(cascade: list[Section]) -> list[Section]:
    """Keep the order if it is good enough. If not, take each time the section that is best next.

    An error made part way is as large as the peak gain so far, and the rest of the cascade
    multiplies it by its own peak gain. The product of the two is to be small.
    """
    places = [abs(cmath.phase(p)) for section in cascade for p in section.poles]
    x = np.exp(
        1j * np.concatenate([np.linspace(0, np.pi, 4 * len(cascade) + 64), np.unique(places)])
    )

    def log_size(roots: Roots) -> Floats:
        return np.asarray(np.log(np.abs(x[:, None] - roots) + 1e-12).sum(axis=1))

    logs = np.array([log_size(section.zeros) - log_size(section.poles) for section in cascade])
    whole = logs.sum(axis=0)

    def growth(parts: Floats) -> Floats:
        return np.asarray(parts.max(axis=1) + (whole - parts).max(axis=1) - whole.max())

    usual = growth(logs.cumsum(axis=0)).max()
    if usual < math.log(1e3):
        return cascade
    left, order, so_far = list(range(len(cascade))), [], 0 * whole
    while left:
        order.append(left.pop(growth(so_far + logs[left]).argmin()))
        so_far = so_far + logs[order[-1]]
    better = growth(logs[order].cumsum(axis=0)).max() < usual
    return [cascade[i] for i in order] if better else cascade


def _by_q(sections: Sequence[Section]) -> list[Section]:
    """Return the sections with high and low Q interleaved.

    Run by rising Q, the early sections bury the band edge and the late ones dig it up again, with
    all the rounding error that fell on it. Interleaved, every part of the cascade is nearly flat.

    A band filter has twin sections of equal Q, one on each side of the band. They stay together,
    for in a wide band each tilts the gain steeply, and its twin tilts it back.
    """
    if len(sections) <= 2:
        return list(sections)
    distinct = {(s.zeros, s.poles): s for s in sections}
    if len(distinct) < len(sections):  # copies of a filter run best one after another
        again = [s for s in sections if distinct[s.zeros, s.poles] is not s]
        return _by_q(list(distinct.values())) + _by_q(again)
    middle = _middle([p for s in sections for p in s.poles], sections[0].digital) * (1 - 1e-9)
    below = [s for s in sections if s.omega0 < middle]
    above = [s for s in sections if s.omega0 >= middle]
    if below and above and math.isclose(below[-1].q, above[-1].q, rel_tol=1e-3):
        twins = list(zip_longest(reversed(below), reversed(above)))[::-1]
        return [s for pair in _interleaved(twins) for s in pair if s]
    return _interleaved(below[::-1] + above)


def _interleaved(items: list[T]) -> list[T]:
    return _interleaved(items[::2]) + _interleaved(items[1::2]) if len(items) > 2 else items
