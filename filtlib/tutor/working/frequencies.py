"""The frequencies that a question names: checked, given in its own unit, and put in radians."""

import math

import numpy as np

from ...errors import SpecError
from ...filter import Filter
from ...numerics.roots import Complexes
from ...typeset.draft import Draft
from ...units import FrequencyAxis, real_number

LETTERS = {"rad/s": "omega", "Hz": "f", "rad/sample": "theta"}
MOST_VALUES = 12  # in `at`, and in `gains`


def values(name: str, given: object, most: int = MOST_VALUES) -> list[float]:
    """Return the frequencies or the gains in the argument `name`."""
    given = given.ravel().tolist() if isinstance(given, np.ndarray) else given
    listed = given if isinstance(given, list | tuple | range) else [given]
    if len(listed) > most:
        raise SpecError(
            f"{name} has {len(listed)} values, past the limit of {most}. Give at most {most}."
            + " For more, use the gain_db of the solution's filter." * (name == "at")
        )
    found = [real_number(name, x) for x in listed]
    if any(x < 0 for x in found):
        remedy = "Give magnitudes: for G dB, that is 10**(G/20)."
        raise SpecError(
            f"{name}={min(found):g} is negative. "
            + (remedy if name == "gains" else "Give frequencies from 0 up.")
        )
    return found


def asked(at: object, axis: FrequencyAxis, most: int = MOST_VALUES) -> list[float]:
    """Return the frequencies in `at`, which must lie on the axis."""
    found = values("at", at, most)
    if any(f > axis.nyquist * (1 + 1e-12) for f in found):
        raise SpecError(
            f"at={max(found):g} is above the Nyquist frequency ({axis.nyquist:g} "
            f"{axis.unit}). Give the frequencies in {axis.unit}."
        )
    return [min(f, axis.nyquist) for f in found]


def radians(axis: FrequencyAxis) -> tuple[str, str]:
    """Return the letter and the unit of a frequency in radians."""
    return ("theta", "rad/sample") if axis.digital else ("omega", "rad/s")


def give(w: Draft, unit: str, name: str, f: float) -> None:
    """Give a frequency in `unit`. An angle is a multiple of pi if it is a simple one."""
    turns = f / math.pi * 1200 if unit == "rad/sample" else 0
    simple = bool(round(turns)) and math.isclose(turns, round(turns), rel_tol=1e-9)
    if simple and abs(turns - round(turns)) > 1e-12:  # a form or a link has rounded it
        f = math.pi * round(turns) / 1200
    w.give(name, f, unit).in_pi = simple


def from_hertz(w: Draft, axis: FrequencyAxis, pattern: str) -> None:
    """Convert a frequency to radians. Its name is `pattern`, with ``{}`` for the letter."""
    letter, unit = radians(axis)
    right = f"2*pi*{pattern.format('f')}{'/f_samp' * axis.digital}"
    w.work(f"{pattern.format(letter)} = {right} # {unit}")


def give_in_radians(w: Draft, axis: FrequencyAxis, tag: str, f: float) -> None:
    """Give a frequency in the unit of `axis`, and convert it if that is Hz."""
    give(w, axis.unit, f"{LETTERS[axis.unit]}_{tag}", f)
    if axis.unit == "Hz":
        from_hertz(w, axis, "{}_" + tag)


def lies_at(roots: Complexes, axis: FrequencyAxis, f: float) -> bool:
    """Say whether one of the `roots` is at the frequency `f`, but for rounding."""
    if not math.isfinite(angle := f * axis.radians):
        return False
    x = np.exp(1j * angle) if axis.digital else 1j * angle
    return bool((np.abs(roots - x) <= 1e-11 * abs(x)).any())


def magnitude(h: Filter, f: float) -> float:
    """Return the gain at `f`: exactly infinity at a pole, and 0 at a zero or if it underflows."""
    if lies_at(h.poles, h.axis, f):
        return math.inf
    return 0.0 if lies_at(h.zeros, h.axis, f) else float(10 ** (h.gain_db(f) / 20))
