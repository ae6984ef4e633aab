"""The poles and zeros after a substitution, found by mapping each root of the given function."""

from collections.abc import Sequence
from typing import NamedTuple

from ...typeset.draft import Draft
from ..working.algebra import Fraction, line, value
from . import given as question


class Map(NamedTuple):
    """What a substitution does to a root, which is ``{0}`` in the formulas."""

    why: str
    #: The new root, or for a band the mean of the two, and the denominator of that formula.
    formula: str
    below: str
    #: Where a root at infinity goes, and one that makes the denominator zero.
    from_infinity: str
    lost: str = "maps to infinity"
    doubles: bool = False


def images(w: Draft, given: question.Given, parts: Sequence[Fraction], rule: Map, x: str) -> None:
    """Add the steps that find the roots of the given function of `x`, and then their images."""
    zeros, poles = question.roots(w, given, parts, x, "The given poles and zeros")
    w.step("The new poles and zeros")
    w.say(
        f"""There is no need to factorise the result. {rule.why} Call the new poles $<q_>$, and the
        new zeros $<w_>$."""
    )
    found = []
    for root in dict.fromkeys(poles + zeros):
        letter, index = {"p": "q", "z": "w"}[root[0]], root[2:]
        if abs(value(w, rule.below.format(root))) <= 1e-11 * abs(w[root]) * (rule.below != "1"):
            w.say(f"The {'pole' if root in poles else 'zero'} $<{root}>$ {rule.lost}.")
        elif rule.doubles:
            line(w, f"m = {rule.formula.format(root)}")
            line(w, "d_squared = m**2 - omega_0_squared")
            line(w, "d = sqrt(d_squared)")
            for k, sign in enumerate("+-", 1):
                line(w, f"{letter}{k}_{index} = m {sign} d")
                found.append(f"{letter}{k}_{index}")
        else:
            line(w, f"{letter}_{index} = {rule.formula.format(root)}")
            found.append(f"{letter}_{index}")
    if any(w[root].imag for root in poles + zeros):
        w.say("The conjugate of each complex root is a root too.")
    if spare := given.filter.order - len(given.filter.zeros):
        kind, one = "zero" if spare > 0 else "pole", abs(spare) == 1
        w.say(
            f"""The given function also has {f"a {kind}" if one else f"{abs(spare)} {kind}s"} at
            infinity. {"It" if one else "Each"} {rule.from_infinity}."""
        )
    w.result(*found)
