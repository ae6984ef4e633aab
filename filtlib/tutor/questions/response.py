"""The frequency response by hand: the gain at a frequency, and the frequencies that have a gain."""

import math
from collections.abc import Sequence

import numpy as np

from ...filter import Filter
from ...typeset.draft import Draft
from ...typeset.expression import Values, add
from ..working.algebra import (
    Fraction,
    Half,
    coefficient,
    collected,
    formula,
    in_numbers,
    line,
    named_in,
    negated,
    quotient,
    value,
)
from ..working.frequencies import LETTERS, give, give_in_radians, magnitude, radians
from ..working.writing import show
from .given import solve
from .outline import Outline


def summed(half: Half, z: int = 1) -> str:
    """Return the formula of a polynomial in 1/z at z = 1 or z = -1."""
    return add([str(negated(c) if z**k < 0 else c) for k, c in enumerate(half) if c])


def on_axis(half: Half, frequency: str) -> str:
    """Return the formula of a polynomial at the frequency named omega_… or theta_…."""
    if frequency.startswith("omega"):
        return formula(half, f"(j*{frequency})")
    turns = [f"exp(-j*{f'{k}*' * (k > 1)}{frequency})" for k in range(len(half))]
    terms = zip(half, turns, strict=True)
    return add(
        [f"{c}*{e}".removeprefix("1*") if k else str(c) for k, (c, e) in enumerate(terms) if c]
    )


def at_end(fractions: Sequence[Fraction], x: str, *, high: bool) -> str:
    """Return the formula of a product of fractions in `x`, at DC or at the `high` end."""
    if x == "z":
        return quotient(fractions, lambda half: summed(half, -1 if high else 1))
    return quotient(fractions, lambda half: str(half[0 if high else -1]))


class Response:
    """Writes lines about the response of `h`, which is the product of `fractions` and z^advance."""

    def __init__(
        self, w: Draft, h: Filter, fractions: Sequence[Fraction], advance: int = 0
    ) -> None:
        self.w, self.h, self.fractions, self.advance = w, h, fractions, advance
        self.outline = Outline.of(h)
        self.letter, self.unit = radians(h.axis)
        self.point = r"z = e^{j\theta}" if h.digital else r"s = j\omega"
        self.squared: Fraction | None = None

    def in_hertz(self, tag: str) -> None:
        """Convert a frequency that was found in radians, if the filter's unit is Hz."""
        if self.h.unit == "Hz":
            self.w.work(f"f_{tag} = {self.letter}_{tag}{'*f_samp' * self.h.digital}/(2*pi) # Hz")

    def named(self, tag: str) -> str:
        """Return the name of a frequency in the filter's unit."""
        return f"{LETTERS[self.h.unit]}_{tag}"

    def gain(self, tag: str, result: str) -> None:
        """Work out the numerator N, the denominator D and the magnitude, at a named frequency."""
        w, frequency = self.w, f"{self.letter}_{tag}"
        for side, letter in enumerate("ND"):
            factors = [f"({on_axis(f[side], frequency)})" for f in self.fractions]
            factors += [f"exp(j*{self.advance}*{frequency})"] * bool(self.advance and not side)
            if len(self.fractions) > 1:
                for i, factor in enumerate(factors[: len(self.fractions)]):
                    line(w, f"{letter}_{i + 1} = {factor}")
                    factors[i] = f"{letter}_{i + 1}"
            line(w, f"{letter} = {'*'.join(factors)}")
        w.work(f"{result} = abs(N)/abs(D)")

    def square(self) -> None:
        """Work out the squared magnitude as a ratio of polynomials in x, if that is of use."""
        w, h = self.w, self.h
        degree = max(map(len, self.fractions[0])) - 1
        if len(self.fractions) > 1 or degree > (2 if h.digital else 4) or self._is_sharp():
            return
        w.step("The squared magnitude")
        w.say(
            f"Put ${self.point}$, and multiply the numerator and the denominator each by its "
            + (
                r"""conjugate. With $e^{jm\theta} + e^{-jm\theta} = 2\cos m\theta$ and
                $\cos 2\theta = 2\cos^{2}\theta - 1$, both become polynomials in
                $x = \cos\theta$."""
                if h.digital
                else r"""conjugate, which is the same as adding the squares of its real and
                imaginary parts. Both become polynomials in $x = \omega^{2}$."""
            )
            + " The coefficients of $x^{m}$ are $u_{m}$ above and $v_{m}$ below."
        )
        top, bottom = (
            [
                coefficient(w, f"{letter}_{k}", terms)
                for k, terms in reversed(list(enumerate(self._squared(half))))
            ]
            for letter, half in zip("uv", self.fractions[0], strict=True)
        )
        self.squared = top, bottom
        w.require(named_in([self.squared]), self._has_the_peak)
        w.say(r"So $\lvert H\rvert^{2}$ is")
        show(w, "P(x)", [self.squared])
        w.result()

    def _has_the_peak(self, typed: Values) -> bool:
        """Whether the squared magnitude, as printed, is right where it is highest."""
        f = self.outline.f[self.outline.peak] * self.h.axis.radians
        if not self.squared or math.isinf(f) or math.isinf(self.outline.gains.max()):
            return True
        x = math.cos(f) if self.h.digital else f * f
        top, bottom = (np.polyval(in_numbers(half, typed), x) for half in self.squared)
        return math.isclose(top, bottom * self.outline.gains.max() ** 2, rel_tol=1e-3)

    def _is_sharp(self) -> bool:
        """Whether the squared denominator would lose too many digits by cancellation."""
        a = np.array([value(self.w, c).real for c in self.fractions[0][1]])
        f = self.outline.f[np.isfinite(self.outline.f)] * self.h.axis.radians
        x = np.exp(1j * f) if self.h.digital else 1j * f
        return bool((np.polyval(abs(a), abs(x)) > 500 * abs(np.polyval(a, x))).any())

    def _squared(self, half: Half) -> list[list[str]]:
        """Return the terms of each coefficient of the squared magnitude, from the constant up."""
        rising = list(half if self.h.digital else half[::-1])
        products: list[list[Half]] = []
        for m, first in enumerate(rising):
            for n, second in enumerate(rising):
                if self.h.digital:  # cos(k theta) in powers of cos(theta)
                    products.append([[first], [second], ([1], [0, 1], [-1, 0, 2])[abs(m - n)]])
                elif (m + n) % 2 == 0:
                    sign = (-1) ** (abs(m - n) // 2)
                    products.append([[first], [second], [0] * ((m + n) // 2) + [sign]])
        return collected(products)

    def _roots(self, products: list[list[Half]], wanted: dict[str, float]) -> bool:
        """Solve a sum of products in x for the `wanted` frequencies, if it is at most quadratic."""
        w, sums = self.w, collected(products)
        while len(sums) > 1 and not self._size(sums[-1]):
            sums.pop()
        kept = [k for k, terms in enumerate(sums) if self._size(terms)]
        if len(kept) < 2 or (len(kept) > 2 and kept[-1] - kept[0] > 2):
            return False
        w.say("Collect the powers of $x$, and call the coefficient of $x^{m}$ in this $e_{m}$.")
        half = [coefficient(w, f"e_{k}", sums[k]) for k in range(kept[-1], kept[0] - 1, -1)]
        digital = self.h.digital
        angles = {tag: f * self.h.axis.radians for tag, f in wanted.items()}
        xs = {tag: math.cos(f) if digital else f * f for tag, f in angles.items()}
        if digital and any(abs(x) < 1e-9 for x in xs.values()):
            w.say("The constant term is zero, so one root is $x = 0$.")
        w.say(
            ("Use the quadratic formula. " if len(half) == 3 and half[1] else "Solve for $x$. ")
            + "Only a real root "
            + ("between $-1$ and $1$" if digital else "that is positive")
            + " gives a frequency."
        )
        for tag, x in xs.items():
            if digital and abs(x) < 1e-9:
                w.give("x", 0.0)
            elif len(half) > 3:
                line(w, f"x = (-{half[-1]}/{half[0]})**(1/{len(half) - 1})", x)
            else:
                solve(w, half, [("x", complex(x))])
            right = "acos(x)" if digital else "sqrt(x)"
            line(w, f"{self.letter}_{tag} = {right} # {self.unit}", angles[tag])
            self.in_hertz(tag)
        return True

    def _size(self, terms: Sequence[str]) -> bool:
        values = [value(self.w, term) for term in terms]
        return abs(sum(values)) > 1e-11 * sum(map(abs, values))

    def found(self, tag: str, f: float) -> None:
        """Give a frequency that no line computes, first in radians."""
        give(self.w, self.unit, f"{self.letter}_{tag}", f * self.h.axis.radians)
        self.in_hertz(tag)

    def peak(self) -> None:
        """Work out where the gain is highest, which is not at an end, and H_max."""
        w, f = self.w, float(self.outline.f[self.outline.peak])
        solved = False
        if self.squared:
            u, v = (list(half[::-1]) for half in self.squared)
            w.say("At a peak the derivative of $P = u/v$ is zero, so $u'v - uv' = 0$.")
            products: list[list[Half]] = [
                [[first], [second], [0] * (m + n - 1) + [m - n]]
                for m, first in enumerate(u)
                for n, second in enumerate(v)
                if m + n
            ]
            solved = self._roots(products, {"max": f})
        if not solved:
            w.say("Search for the highest gain numerically. It is at")
            self.found("max", f)
        w.say(f"Put ${self.point}$ there into the numerator $N$ and the denominator $D$.")
        self.gain("max", "H_max")

    def where(self, level: str, tag: str) -> list[str]:
        """Work out each frequency at which the gain is the quantity `level`. Return their tags."""
        w, h, (turns, gains) = self.w, self.h, self.outline
        touches = turns[np.isclose(gains, w[level], rtol=1e-9, atol=0) & np.isfinite(turns)]
        crossings = h.frequencies_at(-20 * math.log10(w[level])).tolist() if w[level] else []
        every = sorted([*crossings, *touches.tolist()])
        tags = {f: f"{tag}{i}" if every[1:] else tag.rstrip("_") for i, f in enumerate(every, 1)}
        wanted, solved = {tags[f]: f for f in crossings}, False
        if not every:
            side = "above" if gains.max() > w[level] * (1 + 1e-9) else "below"
            w.say(f"The gain is {side} this value at every finite frequency, so there is none.")
        if wanted and self.squared:
            u, v = (list(half[::-1]) for half in self.squared)
            w.say(rf"Set $P = u/v$ equal to $<{level}>^{{2}}$, so $u - <{level}>^{{2}}\,v = 0$.")
            solved = self._roots([[u], [[-1], [level], [level], v]], wanted)
        if wanted and not solved:
            w.say(f"Solve numerically for the frequencies at which the gain is $<{level}>$.")
            for label, f in wanted.items():
                self.found(label, f)
            w.say(
                f"""As a check, put ${self.point}$ at {"the first" if crossings[1:] else "this"}
                frequency into the numerator $N$ and the denominator $D$."""
            )
            self.gain(next(iter(wanted)), "H_check")
        if len(touches):
            w.say("The gain reaches this value without crossing it, at")
            for f in touches.tolist():
                self.found(tags[f], f)
        return list(tags.values())

    def bandwidth(self, low: str, high: str) -> None:
        """Work out B, from the tags of the two half-power frequencies."""
        width = f"Delta_{LETTERS[self.h.unit]}"  # which a design may have asked for
        self.w.symbols["B"] = self.w.symbol(width + "_true" * (width in self.w))
        self.w.say("The bandwidth is their difference.")
        self.w.work(f"B = {self.named(high)} - {self.named(low)} # {self.h.unit}")
        self.w.result("B")

    def at(self, tag: str, f: float) -> bool:
        """Work out the gain and the phase at `f`. Say whether there is no root in the way."""
        w = self.w
        give_in_radians(w, self.h.axis, tag, f)
        if (size := magnitude(self.h, f)) == math.inf:
            w.say("A pole is at this frequency, so the denominator is zero and the gain infinite.")
        elif size == 0:
            w.say("A zero is at this frequency, so the gain is zero and the phase is undefined.")
            w.give(f"M_{tag}", 0.0)
        else:
            self.gain(tag, f"M_{tag}")
            w.places |= {f"G_{tag}": 3, f"phi_{tag}": 4, f"phi_deg_{tag}": 2}
            w.symbols[f"phi_deg_{tag}"] = w.symbol(f"phi_{tag}") + r"^{\circ}"
            w.work(f"G_{tag} = 20*log10(M_{tag}) # dB")
            ratio = value(w, "N/D")
            real = abs(ratio.imag) < 1e-9 * abs(ratio)
            if real and ratio.real < 0:  # rounding could tip it to either end of the range
                w.say("Here $N/D$ is real and negative, so the phase is")
                w.give(f"phi_{tag}", math.pi, "rad").in_pi = True
            else:
                line(w, f"phi_{tag} = arg(N/D) # rad", 0 if real else None)
            w.work(f"phi_deg_{tag} = 180*phi_{tag}/pi # degrees")
        return 0 < size < math.inf
