"""From sections to stages: share out the gain, choose each topology, and find its parts."""

import math
from collections.abc import Sequence

import numpy as np

from ...errors import SpecError
from ...filter import Filter
from ...numerics.roots import Floats
from ...numerics.sections import Section, monic
from ..parts import Parts, index_above, nearest, nth
from . import topologies as kinds
from .choosing import Chooser, Target
from .topologies import Topology

# Above these, the spread of the values (4Q²) and the demands on the op-amp call for a biquad.
SALLEN_KEY_Q, MULTIPLE_FEEDBACK_Q = 5, 10


def frequency_grid(sections: Sequence[Section]) -> Floats:
    """Return frequencies in rad/s that span the sections and catch each one's peak."""
    corners = [s.omega0 for s in sections]
    peaks = [s.omega0 * np.exp(np.linspace(-2, 2, 9) / (1 + 2 * s.q)) for s in sections]
    return np.concatenate([np.geomspace(min(corners) / 1e3, max(corners) * 1e3, 200), *peaks])


def log_shape(section: Section, omega: Floats) -> Floats:
    """Return the logarithm of a section's gain, leaving out its constant factor."""
    s = 1j * omega
    ratio = np.polyval(monic(section.zeros), s) / np.polyval(section.a, s)
    return np.asarray(np.log(np.abs(ratio) + 1e-300))


def choose(section: Section, wanted: float, last: bool) -> tuple[Topology, Target]:
    """Return the simplest stage for a section, with a constant factor near to the `wanted` one."""
    omega0, q = section.omega0, section.q
    b2, b1, b0 = (0.0, 0.0, *monic(section.zeros))[-3:]
    lowpass, at_origin = not section.zeros, not any(section.zeros)

    def target(factor: float) -> Target:
        return Target(factor * b2, factor * b1, factor * b0, omega0, q)

    if at_origin and section.order == 1:
        return (kinds.RCLowpass(), target(omega0)) if lowpass else (kinds.RCHighpass(), target(1))
    if at_origin and not b1:
        unity = omega0**2 if lowpass else 1
        gain = wanted / unity
        if q <= SALLEN_KEY_Q and (0.05 if lowpass else 0.5) < gain < 2:
            # A buffer cannot amplify, and two decibels of headroom are not worth a divider.
            gain = 1 if gain > (1 if last else 0.79) else gain
            kind = kinds.SallenKeyLowpass() if lowpass else kinds.SallenKeyHighpass()
            return kind, target(gain * unity)
    elif at_origin:
        if q <= MULTIPLE_FEEDBACK_Q and wanted * q / omega0 < 1.5 * q**2:
            return kinds.MultipleFeedbackBandpass(), target(-wanted)
        return kinds.Biquad(), target(wanted)
    if section.order == 2 and b0 >= 0 and b1 <= b2 * omega0 / q:
        return kinds.Biquad(), target(-1 if b2 and not last and 0.79 < wanted < 1.26 else -wanted)
    if section.order == 2 and b0 < 0 and not b2:
        return kinds.Biquad(), target(wanted)
    raise SpecError(
        f"No stage here can pair the zeros {np.round(section.zeros, 6)} with the poles "
        f"{np.round(section.poles, 6)}. The stages take zeros at the origin, on the imaginary axis "
        "or at infinity, as all the families have, and second-order allpass sections."
    )


def choose_by_hand(
    section: Section, wanted: float, topology: str | None
) -> tuple[Topology, Target]:
    """Return the stage of the kind that was asked for, with the gain that a textbook gives it."""
    omega0, q = section.omega0, section.q
    power = len(section.zeros) if not any(section.zeros) else None  # of s in the numerator
    if section.order < 2 or (topology is None and (power in (None, 1) or q > SALLEN_KEY_Q)):
        return choose(section, wanted, last=True)

    def target(gain: float) -> Target:
        return Target(gain * (power == 2), 0, gain * omega0**2 * (power == 0), omega0, q)

    if topology == "biquad":
        if power == 1:
            return kinds.Biquad(), Target(0, wanted, 0, omega0, q)
        return choose(section, wanted, last=True) if power is None else (kinds.Biquad(), target(-1))
    if topology == "multiple-feedback" and power == 1:
        gain = min(wanted * q / omega0, 1.5 * q**2)
        return kinds.MultipleFeedbackBandpass(), Target(0, -gain * omega0 / q, 0, omega0, q)
    if power in (None, 1):
        what, other = ("bandpass", "'multiple-feedback' or ") if power else ("notch or allpass", "")
        raise SpecError(
            f"topology={topology!r} has no {what} stage, and this filter needs one. "
            f"Choose {other}'biquad'."
        )
    if topology == "multiple-feedback":
        kind = kinds.MultipleFeedbackHighpass() if power else kinds.MultipleFeedbackLowpass()
        return kind, target(-1)
    if topology == "equal-component" and q < 0.5 - 1e-9:
        raise SpecError(
            f"topology={topology!r} needs a gain of 3 - 1/Q, which is below 1 for this filter's "
            f"Q of {q:.3g}. Choose 'sallen-key'."
        )
    if topology == "equal-component" and q > 0.5 + 1e-9:
        return kinds.EqualHighpass() if power else kinds.EqualLowpass(), target(3 - 1 / q)
    return kinds.SallenKeyHighpass() if power else kinds.SallenKeyLowpass(), target(1)


def plan(
    filter: Filter, by_hand: bool = False, asked: str | None = None
) -> list[tuple[Topology, Target]]:
    """Return the stages by rising Q, scaled so that each output peaks about as high as the last.

    Then no op-amp clips before the last does, and no signal sinks needlessly towards the noise.
    Stages that are chosen `by_hand` keep their own gains, and one more stage corrects the total.
    """
    sections = filter.sections
    left = filter.factors.gain
    omega = frequency_grid(sections)
    shapes = np.cumsum([log_shape(section, omega) for section in sections], axis=0)
    peaks = shapes.max(axis=1)
    stages = []
    for section, peak in zip(sections, peaks, strict=True):
        wanted = math.exp(left.log + peaks[-1] - peak)
        if by_hand:
            topology, target = choose_by_hand(section, wanted, asked)
        else:
            topology, target = choose(section, wanted, last=section is sections[-1])
        stages.append((topology, target))
        left = left.times([], [target.b2 or target.b1 or target.b0])
    gain = float(left)
    if abs(gain - 1) > 1e-8:
        kind = kinds.Inverter() if gain < 0 else kinds.Amplifier() if gain > 1 else kinds.Divider()
        stages.append((kind, Target(0, 0, gain, sections[-1].omega0, 0)))
    return stages


def capacitors(omega0: float, impedance: float | None) -> list[float]:
    """Return E12 capacitors whose reactance at ωₙ is near the impedance level, nearest first."""
    if impedance is None:
        # 10 kΩ, unless the capacitor would be bulky, or small enough for strays to matter.
        impedance = min(max(1e4, 1 / (omega0 * 1e-6)), 1 / (omega0 * 1e-9))
        impedance = min(max(impedance, 1e3), 1e6)
    index = index_above(nearest(1 / (omega0 * impedance), "E12"), "E12")
    return [nth(index + offset, "E12") for offset in (0, -1, 1, -2, 2, -3, 3, -4, 4)]


def choose_parts(
    topology: Topology,
    target: Target,
    series: str | None,
    choices: Sequence[float],
    resistor: float | None,
    by_hand: bool,
) -> Chooser:
    """Return exact parts, or of the standard sets for several capacitors the most faithful one."""

    def chosen(c: float, series: str | None) -> Chooser:
        topology.values(chooser := Chooser(target, series, c, resistor, by_hand))
        return chooser

    exact = chosen(choices[0], None)
    if series is None:
        return exact
    step = 1 / (1 + 2 * target.q)
    points = [1j * target.omega0 * math.exp(x) for x in (-3, -step, 0, step, 3)]

    def response(parts: Parts) -> list[complex]:
        b, a = topology.transfer(parts)
        return [horner(b, s) / horner(a, s) for s in points]

    ideal = response(exact.parts)
    floor = 0.05 * max(map(abs, ideal))  # an error in a deep stopband matters less

    def error(parts: Parts) -> float:
        pairs = zip(response(parts), ideal, strict=True)
        return round(max(abs(got - h) / (abs(h) + floor) for got, h in pairs), 9)

    return min((chosen(c, series) for c in choices), key=lambda chooser: error(chooser.parts))


def horner(coefficients: Sequence[float], s: complex) -> complex:
    """Evaluate a polynomial; for three terms this is far quicker than numpy."""
    value = 0j
    for coefficient in coefficients:
        value = value * s + coefficient
    return value
