"""The working for a cascade in fixed point: scaling, post-shift and whole-number coefficients."""

from collections.abc import Iterable
from itertools import accumulate
from operator import truediv

from ...errors import SpecError
from ...export.fixed import FixedPoint
from ...typeset.draft import Draft
from ...typeset.expression import add
from ...typeset.numbers import number
from ..solution.document import finished
from ..working.writing import delayed
from .diagram import SUBSCRIPTS, Block, draw
from .structures import Structure, taps

HEADER = ["Section", "$b_0$", "$b_1$", "$b_2$", "$a_1$", "$a_2$"]
LEVELS = {
    "peak": "the peak of the magnitude response",
    "safe": "the sum of the magnitudes of the impulse response, plus 2% for rounding,",
}


def explain_fixed_point(cascade: FixedPoint) -> Structure:
    """Return the working for a cascade from `export.fixed_point`, as `realise` does for a form.

    Examples
    --------
    >>> import filtlib as fl
    >>> cascade = fl.export.fixed_point(fl.butterworth(1, 1000, unit="Hz", fs=8000))
    >>> explain_fixed_point(cascade).equations
    ('y[n] = (9598 x[n] + 9598 x[n-1] + 13573 y[n-1]) / 32768',)
    """
    if not isinstance(cascade, FixedPoint):
        raise SpecError(f"cascade={cascade!r:.60} must be the result of export.fixed_point.")
    w, word = Draft(), f"Q{cascade.bits}"
    places = cascade.bits - cascade.post_shift
    _sections(w, cascade, digits=max(5, places * 3 // 10 + 3))

    w.step("The post-shift")
    largest = max(abs(c) for row in cascade.unrounded for c in row)
    w.say(
        f"""A {word} number lies from $-1$ to just below 1. The largest magnitude of a coefficient
        is ${number(largest, 5)}$. The post-shift is the number of times that it must be halved to
        fit: here {cascade.post_shift}. That leaves {places} bits after the binary point."""
    )

    w.step(f"The coefficients in {word}", answer=True)
    w.say(f"Multiply each coefficient by $2^{{{places}}} = {2**places}$, and round the product.")
    w.table(
        HEADER,
        *(
            [str(c).replace("-", "−") for c in (i, *r)]
            for i, r in enumerate(cascade.coefficients, 1)
        ),
    )
    w.result()

    w.step("The arithmetic", answer=True)
    shortened = "rounds down" if cascade.rounding == "truncate" else "rounds to the nearest integer"
    w.say(
        f"""Each section adds its products exactly, divides the sum by $2^{{{places}}}$, and
        {shortened}. A result that does not fit {cascade.overflow}s."""
    )
    w.table(
        ["Format", "Post-shift", "Predicted RMS error (of full scale)"],
        [word, str(cascade.post_shift), f"${number(cascade.noise, 2)}$"],
    )
    w.result()

    equations, blocks, source = [], [], "x"
    for i, (b0, b1, b2, a1, a2) in enumerate(cascade.coefficients, 1):
        output = "y" if i == len(cascade.coefficients) else f"y{i}"
        sides = taps((b0, b1, b2), (1, a1, a2))
        terms = [
            f"{c} {delayed(signal, k)}"
            for signal, side in zip((source, output), sides, strict=True)
            for k, c in side.items()
        ]
        equations.append(f"{output}[n] = ({add(terms)}) / {2**places}")
        forward, feedback = ({k: f"{c}/{2**places}" for k, c in side.items()} for side in sides)
        blocks.append(Block("direct1", forward, feedback, "", f"{output.translate(SUBSCRIPTS)}[n]"))
        source = output
    title = f"Digital filter of order {cascade.target.order} in {word}"
    return Structure.of(
        finished(title, w, cascade.filter),
        equations=tuple(equations),
        diagram=draw(blocks, "1", False, f"Block diagram in {word}: {'; '.join(equations)}"),
        multipliers=sum(len(block.forward) + len(block.feedback) for block in blocks),
        delays=sum(max(block.forward) + max(block.feedback, default=0) for block in blocks),
    )


def _sections(w: Draft, cascade: FixedPoint, digits: int) -> None:
    """Show the sections with numerators that start with 1, and then with their share of gain."""

    def tabulate(rows: Iterable[Iterable[float]]) -> None:
        cells = (
            [str(i), *(f"${number(c, digits)}$" for c in row)] for i, row in enumerate(rows, 1)
        )
        w.table(HEADER, *cells)

    rows = cascade.unrounded
    shares = [next(c for c in row if c) for row in rows]
    w.step("The sections")
    w.say(
        """Write $H(z)$ as a product of sections
        $(b_0 + b_1 z^{-1} + b_2 z^{-2})/(1 + a_1 z^{-1} + a_2 z^{-2})$."""
    )
    if len(rows) > 1:
        w.say("Take the gain constant $G$ out in front.")
        w.give("G", cascade.target.gain)
        tabulate([*(c / s for c in row[:3]), *row[3:]] for row, s in zip(rows, shares, strict=True))
        w.step("The scaling")
        if cascade.scaling == "none":
            w.say("There is no scaling. Multiply the numerator of the last section by $G$.")
        else:
            w.say(
                f"""Let $M_i$ be {LEVELS[cascade.scaling]} of the first $i$ sections together.
                Multiply the numerator of section $i$ by $c_i$, so that its output just fits. The
                last section takes the gain that is left."""
            )
            for i, level in enumerate(list(accumulate(shares[:-1], truediv, initial=1.0))[1:], 1):
                w.give(f"M_{i}", level)
                w.work(f"c_{i} = {f'M_{i - 1}' if i > 1 else 1}/M_{i}")
            w.work(f"c_{len(rows)} = G*M_{len(rows) - 1}")
    tabulate(rows)
    w.result()
