"""The working for an LC ladder: reflection coefficient, input impedance, continued fraction."""

from collections.abc import Sequence

import numpy as np

from ...errors import SpecError
from ...export.ladders.network import Element, Ladder
from ...export.ladders.synthesis import Rung
from ...typeset.draft import Draft
from ...typeset.expression import add
from ..solution.document import Solution, finished
from ..working.algebra import Fraction, Half, give, powers, quotient
from ..working.writing import show
from .stages import typeset_part

#: Above this order the divisions need more digits than a calculator has, and are left out.
BY_HAND = 7


def explain_ladder(ladder: Ladder) -> Solution:
    """Return the working for a ladder from `export.ladder`. Its `.filter` is the ladder's.

    Examples
    --------
    >>> import filtlib as fl
    >>> built = fl.export.ladder(fl.butterworth(3, 1000, unit="Hz"), source=50)
    >>> [step.title for step in explain_ladder(built).steps][1:4]
    ['The reflection coefficient', 'The input admittance', 'The continued fraction']
    """
    if not isinstance(ladder, Ladder):
        raise SpecError(f"ladder={ladder!r:.60} must be the result of export.ladder(filter, ...).")
    w = Draft({"H_LP": r"H_\mathrm{LP}", "R_S": r"R_\mathrm{S}", "R_L": r"R_\mathrm{L}"})
    rungs = list(enumerate(ladder.synthesis.rungs, 1))
    e, p = _prototype(w, ladder)
    if ladder.source:
        top, bottom = _from_the_source(w, ladder, e, _reflection(w, ladder, e[-1], p[-1]))
    else:
        top, bottom = _from_the_load(w, e)
        rungs.reverse()
    _continued_fraction(w, rungs, top, bottom, ladder.source > 0)
    _scaling(w, ladder)
    w.step("The ladder", answer=True)
    w.say("The arms are listed from the source to the load.")
    columns = 3 if any(ladder.connections) else 2
    w.table(*(row[:columns] for row in [["Arm", "Parts", "Connection"], *_arms(ladder)]))
    w.result()
    w.say(
        f"""The voltage at the load follows $H(s)$, with a flat loss of
        {ladder.flat_loss_db + 0.0:.3f} dB at every frequency."""
    )
    return finished(f"LC ladder for a filter of order {ladder.target.order}", w, ladder.filter)


def _given(w: Draft, letter: str, coefficients: Sequence[float]) -> Half:
    """Name the coefficients of a polynomial, and list them."""
    noise = 1e-25 * max(map(abs, coefficients))
    named = zip(powers(coefficients, "S"), coefficients, strict=True)
    return give(w, {f"{letter}_{k}": float(f"{c:.13g}") * (abs(c) >= noise) for k, c in named})


def _prototype(w: Draft, ladder: Ladder) -> Fraction:
    lowpass = ladder.prototype.lowpass
    w.step("The normalised prototype")
    w.say(
        r"""First build the lowpass prototype, for a resistance of $1\ \Omega$. As in tables, its
        passband ripple ends at 1 rad/s; if it has no ripple, its half-power frequency is there.
        Write its transfer function as $P(S)/E(S)$, with a peak magnitude of 1."""
    )
    if ladder.source:
        w.give("R_S", ladder.source, "ohms")
    w.give("R_L", ladder.load, "ohms")
    e = _given(w, "e", ladder.synthesis.e)
    p = _given(w, "p", lowpass.polynomials()[0].tolist() if len(lowpass.zeros) else [lowpass.gain])
    show(w, "P(S)", [(p, [1])])
    show(w, "E(S)", [(e, [1])])
    w.result()
    return e, p


def _reflection(w: Draft, ladder: Ladder, e_0: int | str, p_0: int | str) -> Half:
    f = ladder.synthesis.f
    w.step("The reflection coefficient")
    w.say(
        r"""An ideal LC network absorbs no power. So the fraction $t\,\lvert P/E\rvert^2$ of the
        available power reaches the load, and the rest is reflected. At DC the ladder is a plain
        wire between the two resistances, which fixes the constant $t$."""
    )
    w.known["t"] = ladder.synthesis.transmitted
    w.work("t = 4*R_S*R_L/(R_S + R_L)**2" + f" * ({e_0}/{p_0})**2" * (e_0 != p_0))
    if ladder.synthesis.transmitted == 1 and abs(ladder.load / ladder.source - 1) > 1e-9:
        w.say(
            """The magnitude at DC is below the peak, and $t$ cannot exceed 1. That is why the load
            must differ from the source. This load is the one that gives $t = 1$."""
        )
    w.say(r"Write the reflection coefficient as $\rho = F(S)/E(S)$. The powers add up to 1 if")
    w.state(r"F(S)\,F(-S)", r"E(S)\,E(-S) - t\,P(S)\,P(-S)")
    if len(f) <= BY_HAND + 1:
        product = np.polymul(f, np.multiply(f, (-1.0) ** np.arange(len(f))[::-1]))
        product[1::2] = 0
        w.say("Multiply out the right side.")
        show(w, "F(S)*F(-S)", [(_given(w, "m", product.tolist()), [1])])
    side = "right" if f[-1] < 0 else "left"
    w.say(
        f"""Its roots come in pairs $S$ and $-S$. Give $F$ one root of each pair: the one in the
        {side} half-plane, unless both are on the imaginary axis."""
    )
    names = _given(w, "f", f)
    show(w, "F(S)", [(names, [1])])
    w.result()
    return names


def _combined(w: Draft, name: str, terms: Sequence[int | str]) -> int | str:
    """Work out one coefficient from the terms that are not zero, and return its name."""
    kept = [term for term in terms if "0" not in str(term).lstrip("-").split("*")]
    if len(kept) < 2 and (not kept or kept[0] == 1 or str(kept[0]).isidentifier()):
        return kept[0] if kept else 0
    w.work(f"{name} = {add([*map(str, kept)])}")
    return name


def _from_the_source(w: Draft, ladder: Ladder, e: Half, f: Half) -> Fraction:
    series = ladder.synthesis.rungs[0].series
    kind, letter, arm = ("impedance", "Z", "series") if series else ("admittance", "Y", "shunt")
    w.step(f"The input {kind}")
    w.say(
        rf"""The reflection coefficient fixes what the source sees. For a ladder that starts with a
        {arm} arm, the input {kind} is $(1 + \rho)/(1 - \rho)$."""
    )
    w.state(f"{letter}(S)", r"\frac{E(S) + F(S)}{E(S) - F(S)}")
    if len(e) > BY_HAND + 1:
        return [], []
    pairs = list(zip(powers(e, "S"), e, f, strict=False))
    top = [_combined(w, f"n_{i}", [a, b]) for i, a, b in pairs]
    bottom = [_combined(w, f"d_{i}", [a, f"-{b}"]) for i, a, b in pairs[1:]]
    show(w, f"{letter}(S)", [(top, bottom)])
    w.result()
    return top, bottom


def _from_the_load(w: Draft, e: Half) -> Fraction:
    kind, letter = ("admittance", "Y") if len(e) % 2 else ("impedance", "Z")
    w.step(f"The {kind} at the load")
    w.say(
        f"""An ideal source reflects all the power, so the method starts from the load. With the
        source shorted, the load sees a lossless network. Its admittance is the even part of $E(S)$
        over the odd part. The ratio with the higher power on top is the {kind}."""
    )
    top, bottom = ([c if i % 2 == k else 0 for i, c in enumerate(e)] for k in (0, 1))
    show(w, f"{letter}(S)", [(top, bottom[1:])])
    w.result()
    return (top, bottom[1:]) if len(e) <= BY_HAND + 1 else ([], [])


def _differences(a: Half, factor: str, b: Half) -> list[list[int | str]]:
    """Return the two terms of each coefficient of a - factor * S * b."""
    shifted = [*[0] * (len(a) - len(b) - 1), *b, 0]
    return [[x, f"-{factor}*{y}"] for x, y in zip(a, shifted, strict=False)]


def _less(w: Draft, letter: str, a: Half, factor: str, b: Half) -> Half:
    """Return a - factor * S * b, without the two highest powers, which cancel."""
    differences = list(zip(powers(a, "S"), _differences(a, factor, b), strict=True))
    return [_combined(w, f"{letter}_{i}", terms) for i, terms in differences[2:]]


def _over_notch(w: Draft, letter: str, a: Half, factor: str, b: Half, notch: str) -> Half:
    """Return (a - factor * S * b) / (S² + notch²), by long division."""
    found: list[int | str] = [0, 0]
    for i, terms in zip(powers(a[2:], "S"), _differences(a, factor, b), strict=False):
        found.append(_combined(w, f"{letter}_{i}", [*terms, f"-{found[-2]}*{notch}**2"]))
    return found[2:]


def _continued_fraction(
    w: Draft, rungs: list[tuple[int, Rung]], top: Half, bottom: Half, loaded: bool
) -> None:
    w.step("The continued fraction")
    w.say(
        """Divide the highest powers. The quotient $gS$ is the impedance of a series inductor, or
        the admittance of a shunt capacitor. Subtract it, invert the remainder, and repeat."""
    )
    w.known |= {f"g_{n}": rung.g for n, rung in rungs}
    if not top:
        w.say(
            """At this order each division cancels so many digits that a calculator cannot follow.
            These are the results of the same divisions, done with more digits."""
        )
        for n, rung in rungs:
            w.give(f"g_{n}", rung.g)
            if rung.notch:
                w.give(f"Omega_{n}", rung.notch)
    for (n, rung), (m, following) in zip(
        rungs if top else [], [*rungs[1:], rungs[0]], strict=False
    ):
        if rung.notch:
            continue
        element = "series inductor" if rung.series else "shunt capacitor"
        if following.notch:
            top, bottom = _zero_shifting(w, n, m, following, element, top, bottom)
            continue
        w.say(f"Arm {n} is a {element}.")
        w.work(f"g_{n} = {top[0]}/{bottom[0]}")
        if len(bottom) > 1:
            top, bottom = bottom, _less(w, f"r{n}", top, f"g_{n}", bottom)
            show(w, f"{'Y' if rung.series else 'Z'}_{m}(S)", [(top, bottom)])
        elif loaded:
            w.say(f"What is left is the load's {'resistance' if rung.series else 'conductance'}.")
            w.work(f"g_{n + 1} = {top[1]}/{bottom[0]}")
    w.result(*(f"g_{n}" for n, _ in sorted(rungs)))


def _zero_shifting(
    w: Draft, n: int, m: int, rung: Rung, element: str, top: Half, bottom: Half
) -> Fraction:
    notch, point = f"Omega_{m}", f"(j*Omega_{m})"
    arm = "a parallel resonator in series" if rung.series else "a series resonator in shunt"
    w.say(
        f"""Arm {m} is to make the transmission zero at $<{notch}>$. So take away only a part of the
        {element} as arm {n}: just so much that the remainder is zero at that frequency. This is
        called zero shifting."""
    )
    w.give(notch, rung.notch)
    w.work(f"g_{n} = re({quotient([(top, bottom)], point)}/{point})")
    w.say(f"Subtract $<g_{n}>S$, and divide the new numerator by its factor $S^2 + <{notch}>^2$.")
    rest = _over_notch(w, f"r{n}", top, f"g_{n}", bottom, notch)
    w.say(
        f"""The inverted remainder has a pole at that frequency. Its partial fraction
        $<h_{m}>S/(S^2 + <{notch}>^2)$ is {arm}. Subtract that too."""
    )
    w.work(f"h_{m} = re({quotient([(bottom, rest)], point)}/{point}) \n g_{m} = h_{m}/{notch}**2")
    below = _over_notch(w, f"r{m}", bottom, f"h_{m}", rest, notch)
    show(w, f"{'Y' if rung.series else 'Z'}_rest(S)", [(rest, below)])
    return rest, below


TRANSFORMED = {
    "lowpass": "Divide each inductance and each capacitance by the edge frequency.",
    "highpass": "The highpass transformation turns each inductor into a capacitor, and each "
    "capacitor into an inductor.",
    "bandpass": "The bandpass transformation scales each element to the bandwidth $B$, and tunes "
    r"it to $\omega_0$: an inductor by a capacitor in series, and a capacitor by an inductor in "
    "parallel.",
    "bandstop": "The bandstop transformation turns each inductor into a capacitor with an inductor "
    "in parallel, and each capacitor into an inductor with a capacitor in series. Each pair is "
    r"tuned to $\omega_0$.",
}
EDGES = "edge frequency", "bandwidth"


def _scaling(w: Draft, ladder: Ladder) -> None:
    _, band, width, centre = ladder.prototype
    edge, r = "B" if centre else "omega_e", "R_S" if ladder.source else "R_L"
    w.step("Impedance and frequency scaling")
    w.say(
        f"""Multiply every impedance by $<{r}>$: that multiplies each inductance, and divides each
        capacitance. {TRANSFORMED[band]}"""
    )
    w.say(f"The frequency 1 rad/s of the prototype becomes the {EDGES[bool(centre)]} $<{edge}>$.")
    w.give(edge, float(f"{width:.11g}"), "rad/s")
    if centre:
        w.give("omega_0", float(f"{centre:.11g}"), "rad/s")
    formulas = {"L": f"#*{r}/{edge}", "C": f"#/({r}*{edge})"}
    if band in ("highpass", "bandstop"):
        formulas = {"C": f"1/(#*{r}*{edge})", "L": f"{r}/(#*{edge})"}
    kinds = list(formulas)  # what a prototype's inductor becomes, and then its capacitor
    for n, (rung, arm) in enumerate(zip(ladder.synthesis.rungs, ladder.arms, strict=True), 1):
        sources = [(f"g_{n}", kinds[not rung.series])]
        if rung.notch:
            w.say(f"In the prototype, a second element tunes arm {n} to $<Omega_{n}>$.")
            w.work(f"g_{n}_prime = 1/(g_{n}*Omega_{n}**2)")
            sources.append((f"g_{n}_prime", kinds[rung.series]))
        for g, kind in sources:
            name = _named(arm, kind, centre > 0)
            w.work(f"{name} = {formulas[kind].replace('#', g)} # {'H' if kind == 'L' else 'F'}")
            if centre:
                partner = {"L": "C", "C": "L"}[kind] + name[1:]
                w.work(f"{partner} = 1/(omega_0**2*{name}) # {'F' if kind == 'L' else 'H'}")
    w.result(*(f"{e.kind}_{e.name[1:]}" for e in ladder.elements))


def _named(arm: Sequence[Element], kind: str, tuned: bool) -> str:
    """Return the name of the element that an inductor or capacitor is scaled to."""
    way = "series" if kind == "L" else "parallel"
    element = next(e for e in arm if e.kind == kind and (not tuned or e.connection == way))
    return f"{kind}_{element.name[1:]}"


def _arms(ladder: Ladder) -> list[list[str]]:
    rows = [
        [
            f"{arm[0].position}: {arm[0].arm}",
            ", ".join(typeset_part(e.name, e.value) for e in arm),
            joined,
        ]
        for arm, joined in zip(ladder.arms, ladder.connections, strict=True)
    ]
    return [*rows, ["Load", typeset_part("RL", ladder.load), ""]]
