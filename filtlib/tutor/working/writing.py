"""Write a transfer function and its difference equation, with the digits that they need."""

from collections.abc import Sequence

import numpy as np

from ...filter import Filter
from ...numerics.polynomials import multiply_out
from ...numerics.roots import Complexes, Floats
from ...typeset.draft import Draft
from ...typeset.expression import Values, add, power
from .algebra import Fraction, formula, in_numbers, named_in, quotient

ERROR = 3e-4  # allowed in the printed filter's response: 0.003 dB


def show(
    w: Draft,
    left: str,
    fractions: Sequence[Fraction],
    *,
    gain: Sequence[str] = (),
    advance: int = 0,
    parallel: bool = False,
) -> None:
    """Add ``left``, such as H(z), in numbers.

    It is the product of the fractions, of the names in `gain` and of z^advance. If `parallel`, it
    is the sum of the fractions.
    """
    x, (top, bottom) = left[-2], fractions[0]
    if len(gain) == 1 and formula(top, x) == "1":  # the constant takes the place of that 1
        fractions, gain = [(gain, bottom), *fractions[1:]], ()
    factors = [*gain, *[power("z", advance)] * bool(advance)]
    right = quotient(fractions, x, " + " if parallel else "*")
    w.substitute(f"{left} = {'*'.join([*factors, right])}", in_symbols=False)


def answer(w: Draft, fractions: Sequence[Fraction], h: Filter, *, parallel: bool = False) -> None:
    """Add the transfer function `h` as the result of this step, with the digits that it needs."""
    w.say("The transfer function is")
    show(w, "H(z)" if h.digital else "H(s)", fractions, parallel=parallel)
    w.result()
    faithful(w, fractions, h, parallel=parallel)


class _Probe:
    """Points of the frequency axis, at which rounded coefficients are compared with a filter."""

    def __init__(self, h: Filter, of_peak: float | None = None) -> None:
        f = h.frequency_grid(points=40)
        x = np.exp(1j * f * h.axis.radians) if h.digital else 1j * f * h.axis.radians
        clear = np.ones(len(f), bool)
        for pole in h.poles if not h.stable else ():  # the gain may be infinite there
            clear &= np.abs(x - pole) > 1e-2 * (abs(pole) or np.median(np.abs(x)))
        self.digital, self.x, self.wanted = h.digital, x[clear], h.response(f[clear])
        size = np.abs(self.wanted)
        self.allowed = of_peak * size.max() if of_peak else ERROR * (size + 0.1 * size.max())

    def at(self, c: Sequence[float] | Floats) -> Complexes:
        rising, x = (c, 1 / self.x) if self.digital else (c[::-1], self.x)
        return np.asarray(np.polyval(rising[::-1], x), complex)

    def agrees(self, response: Complexes) -> bool:
        return bool((np.abs(response - self.wanted) <= self.allowed).all())


def can_multiply_out(h: Filter) -> bool:
    """Whether the coefficients of a causal `h` as one fraction, to nine digits, still give `h`."""
    probe = _Probe(h)
    b, a = ([float(f"{c:.9g}") for c in half] for half in multiply_out(h.factors, h.digital))
    with np.errstate(all="ignore"):
        return h.order <= 2 or probe.agrees(probe.at(b) / probe.at(a))


def faithful(
    w: Draft,
    fractions: Sequence[Fraction],
    h: Filter,
    *,
    parallel: bool = False,
    of_peak: float | None = None,
) -> None:
    """Give the coefficients so many digits that, as printed, they have the response of `h`.

    The error may be `ERROR` of the gain at each frequency, or else `of_peak` times the peak gain.
    """
    probe = _Probe(h, of_peak)

    def holds(typed: Values) -> bool:
        with np.errstate(all="ignore"):
            halves = [[probe.at(in_numbers(p, typed)) for p in f] for f in fractions]
            parts = np.array([top / bottom for top, bottom in halves])
            return probe.agrees(parts.sum(axis=0) if parallel else parts.prod(axis=0))

    w.require(named_in(fractions), holds)


def difference_equation(
    w: Draft,
    fractions: Sequence[Fraction],
    *,
    gain: Sequence[str] = (),
    advance: int = 0,
    parallel: bool = False,
) -> None:
    """Add the step that turns H(z) into its difference equation, or one for each section.

    H(z) is as for `show`, and each denominator begins with 1.
    """
    parallel = parallel and len(fractions) > 1
    w.step("The difference equation" + "s" * (len(fractions) > 1))
    w.say(
        """The transfer function is the ratio of output to input, $Y(z)/X(z)$. Cross-multiply, and
        take the inverse $z$-transform, in which $z^{-m}$ is a delay of $m$ samples."""
        + """ Then move the past outputs to the right side, which changes their signs."""
        * any(any(bottom[1:]) for _, bottom in fractions)
    )
    if parallel:
        w.say("Each term has the input $x[n]$, and their outputs $v_{i}[n]$ are added.")
    elif len(fractions) > 1:
        w.say("The output $v_{i}[n]$ of each section is the input of the next.")
    signals = ["x", *(f"v{i}" for i in range(1, len(fractions) + parallel)), "y"]
    for i, (top, bottom) in enumerate(fractions):
        source, output, early = "x" if parallel else signals[i], signals[i + 1], advance * (not i)
        inputs = add([f"{c}*{signal_name(w, source, k - early)}" for k, c in enumerate(top) if c])
        if gain and not i:
            inputs = "*".join([*gain, f"({inputs})"])
        past = [f"-{c}*{signal_name(w, output, k)}" for k, c in enumerate(bottom) if c and k]
        w.substitute(f"{signal_name(w, output)} = {add([inputs, *past])}", in_symbols=False)
    if parallel:
        w.substitute(f"{signal_name(w, 'y')} = {add([signal_name(w, v) for v in signals[1:-1]])}")
    w.result(last=len(fractions) + parallel)


def signal_name(w: Draft, signal: str, delay: int = 0) -> str:
    """Return a name for a signal, such as ``x`` or ``v2``, so many samples ago."""
    name, below = f"{signal}__{delay}".replace("-", "ahead"), f"_{{{signal[1:]}}}"
    w.symbols[name] = delayed(signal[0] + below * bool(signal[1:]), delay)
    return name


def delayed(signal: str, delay: int) -> str:
    """Write a signal with its index, as in ``x[n-1]``."""
    return f"{signal}[n{-delay:+d}]" if delay else f"{signal}[n]"
