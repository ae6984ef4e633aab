"""The bilinear transformation of a filter of low order, by substituting into each section."""

from ..notation import letters
from ..working import substituting
from ..working.algebra import Half, named_in, quotient
from . import cascade
from .cascade import Stage
from .design import DesignDraft

MOST_SUBSTITUTED = 4  # past this order, the roots are mapped instead
#: The numerator that a section without a notch has after the bilinear transformation.
NUMERATORS: dict[tuple[int, Half], tuple[int | str, ...]] = {
    (1, (1,)): (1, 1),
    (1, (1, 0)): (1, -1),
    (2, (1,)): (1, 2, 1),
    (2, (1, 0)): (1, 0, -1),
    (2, (1, 0, 0)): (1, -2, 1),
}


def substitute(w: DesignDraft) -> list[Stage]:
    """Apply the bilinear transformation to each analog section."""
    w.step("The bilinear transformation")
    w.say("First write the analog filter in sections, so that each substitution is short.")
    analog, parts = cascade.analog_sections(w), []
    for i, (top, bottom) in enumerate(cascade.coefficients(analog), 1):
        lead: int | str = f"g_{i}" if f"g_{i}" in w else 1
        if f"b0_{i}" in top and w.band == "bandpass":
            w.symbols[f"notch_{i}"], top[2] = rf"\tilde{{e}}_{{{i}}}", f"notch_{i}"
            w.work(f"notch_{i} = g_{i}*b0_{i}")
        elif f"b0_{i}" in top and w.band != "highpass":
            top[2] = f"a0_{i}"  # the section's gain is 1 at zero frequency
        top[0] = lead
        w.rename(**{f"old{c}": c for c in top + bottom if isinstance(c, str)})
        top, bottom = ([f"old{c}" if isinstance(c, str) else c for c in p] for p in (top, bottom))
        parts.append((top, bottom))
    cascade.forget_analog(w)
    w.symbols |= letters(B=r"\beta", A=r"\alpha")  # the prototype has used B and A
    w.say("To make the filter digital, substitute")
    w.substitute("s = c*((1 - z**-1)/(1 + z**-1))")
    dropped = []
    for i, part in enumerate(parts, 1):
        w.say(f"Section {i} is" if parts[1:] else "The analog section is")
        w.substitute(f"H_{i}(s) = {quotient([part], 's')}")
        halves = substituting.substituted(w, part, substituting.BILINEAR, i)
        for letter, half in zip("ba", halves, strict=True):  # name any term that dropped out
            dropped += [f"{letter}{k}_{i}" for k, c in enumerate(half) if not c]
    return _factor_out(w, analog, dropped)


def _factor_out(w: DesignDraft, analog: list[Stage], dropped: list[str]) -> list[Stage]:
    w.step("The sections")
    w.say(
        """Take the first coefficient out of each numerator, as the factor $<g_i>$. What is left
        shows the zeros, which all lie on the unit circle."""
    )
    for name in dropped:
        w.give(name, 0)
    w.symbols["b1_i"], stages = "b_{1,#}'", []
    for i, (section, top, _) in enumerate(analog, 1):
        w.work(f"g_{i} = b0_{i}" + f"\n b1_{i} = b1_{i}/b0_{i}" * ("b0_i" in top))
        below = (1, "a1_i", "a2_i")[: section.order + 1]
        stages.append(Stage(section, NUMERATORS.get((section.order, top), (1, "b1_i", 1)), below))
    gains = [f"g_{i}" for i in range(1, len(stages) + 1)]
    w.result(*gains, *named_in(cascade.coefficients(stages)))
    return stages
