"""A transfer function is given: describe the filter."""

import math
from collections.abc import Sequence

import numpy as np

from ...filter import Filter
from ...typeset.draft import Draft
from ...units import Edges
from ..notation import ANALYSING
from ..solution.document import Solution, finished
from ..working import frequencies
from ..working.algebra import Fraction, line
from ..working.writing import can_multiply_out, difference_equation
from . import given as question
from . import tones
from .outline import HALF_POWER
from .response import Response, at_end
from .tones import Rows

REASONS = {
    "lowpass": "The gain is greater at low frequencies than at high ones",
    "highpass": "The gain is greater at high frequencies than at low ones",
    "bandpass": "The gain rises to a peak between the two ends of the frequency axis",
    "bandstop": "The gain falls to a minimum between the two ends of the frequency axis",
    "multiband": "Passbands and stopbands alternate along the frequency axis, as in a comb filter",
    "allpass": """Each zero is the mirror image of a pole, and the gain is the same at every
        frequency. Only the phase changes""",
}


def analyse(h: Filter | str, *, at: Edges = (), gains: Edges = ()) -> Solution:
    """Return the worked description of a filter: its roots, stability, kind and response.

    Parameters
    ----------
    h : Filter or str
        Of order 12 at most. Text in s is analog. Text in z, or a difference equation, is digital.
    at : float or sequence of float
        Frequencies at which to find the gain and the phase: in the unit of a `Filter`, and for
        text in rad/s or rad/sample.
    gains : float or sequence of float
        Magnitudes, not in decibels. For each, the frequencies that have this gain are found.

    Examples
    --------
    >>> analyse("2s/(s^2 + 2s + 100)").title
    'Analysis of an analog bandpass filter of order 2'
    """
    given = question.read(h, "A Filter also gives its .poles, .half_power and .gain_db directly.")
    original = given.filter
    points, levels = frequencies.asked(at, original.axis), frequencies.values("gains", gains)
    x = "z" if original.digital else "s"
    with question.within_range():
        w = Draft(ANALYSING | {"H_high": r"H_{\pi}" if x == "z" else r"H_{\infty}"})
        w.step("What is given")
        w.say(f"Describe this {'digital' if x == 'z' else 'analog'} filter.")
        given = question.cancel(w, given, x)
        fir = x == "z" and not given.filter.poles.any()
        low = given.causal.order <= 2 * question.WHOLE and can_multiply_out(given.causal)
        fractions = question.state(w, given, f"H({x})", low or fir)
        if original.fs:
            w.give("f_samp", original.fs, "Hz")
        zeros, poles = question.roots(w, given, fractions)
        rows = [("Zeros", _listed(w, zeros)), ("Poles", _listed(w, poles))]
        response = Response(w, given.filter, fractions, given.advance)
        rows += _stability(w, given, poles)
        rows += _resonances(w, given.filter, fractions, poles)
        rows += _ends(response)
        kind = response.outline.kind
        if kind != "allpass":
            response.square()
            rows += _peak(response)
        rows[:0] = _kind(response, fir)
        if kind != "allpass":
            rows += _half_power(response)
        asked: Rows = []
        for i, f in enumerate(points, 1):
            asked += tones.gain_and_phase(response, i, f)
        for i, level in enumerate(levels, 1):
            asked += _with_gain(response, i, level)
        if x == "z":
            difference_equation(w, fractions, advance=given.advance)
        w.step("The answer", answer=True)
        w.table(("Property", "Value"), *_narrow(asked + rows))
        w.result()
        domain = "a digital" if x == "z" else "an analog"
        order = max(given.causal.order, len(given.filter.zeros))
        return finished(f"Analysis of {domain} {kind} filter of order {order}", w, original)


def _narrow(rows: Rows) -> Rows:
    """Give each value in a list a row of its own."""
    return [(title * (not i), v) for title, cell in rows for i, v in enumerate(cell.split("; "))]


def _listed(w: Draft, roots: Sequence[str]) -> str:
    cells = [
        f"$<={root}>$"
        + " and its conjugate" * bool(w[root].imag)
        + f" ({roots.count(root)} times)" * (roots.count(root) > 1)
        for root in dict.fromkeys(roots)
    ]
    return "; ".join(cells) or "none that are finite"


def _stability(w: Draft, given: question.Given, poles: Sequence[str]) -> Rows:
    w.step("Stability")
    h, distinct = given.filter, list(dict.fromkeys(poles))
    if h.digital:
        good, edge, bad = (f"{side} the unit circle" for side in ("inside", "on", "outside"))
        w.say(f"A causal digital filter is stable if every pole is {good}: its radius is below 1.")
        for p in distinct:
            w.work(f"r_{p[2:]} = abs({p})")
        depths = {p: 1 - abs(w[p]) for p in distinct}
        clear = [f"r_{p[2:]}" for p in distinct if abs(depths[p]) > 1e-11]
        w.require(clear, lambda typed: 1 not in typed.values())
    else:
        good, edge, bad = (f"{side} the imaginary axis" for side in ("left of", "on", "right of"))
        w.say(f"An analog filter is stable if every pole is {good}: its real part is negative.")
        depths = {p: -w[p].real / (abs(w[p]) or 1) for p in distinct}
    outside = [p for p in distinct if depths[p] < -1e-11]
    on = [p for p in distinct if abs(depths[p]) <= 1e-11]
    repeated = [p for p in on if poles.count(p) > 1]
    verdict, why = "stable", f"Every pole is {good}" if poles else "There are no poles"
    if outside:
        verdict, why = "unstable", f"The pole $<{outside[0]}>$ is {bad}"
    elif repeated:
        verdict, why = "unstable", f"The pole $<{repeated[0]}>$ is {edge} and is repeated"
    elif on:
        verdict, why = "marginally stable", f"The pole $<{on[0]}>$ is {edge}"
    elif len(h.zeros) > h.order and not h.digital:
        verdict, why = "unstable", "There are more zeros than poles, which puts a pole at infinity"
    w.say(f"{why}, so the filter is **{verdict}**.")
    w.result()
    if verdict != "stable":
        w.say(
            """A bounded input can give an output that grows without limit. The gains below are
            values of the formula, and may not be what you would measure."""
        )
    if given.advance:
        w.say(
            "There are more zeros than poles, so the filter needs future inputs. It is not causal."
        )
    return [("Stability", verdict + ", not causal" * bool(given.advance))]


def _resonances(w: Draft, h: Filter, fractions: Sequence[Fraction], poles: Sequence[str]) -> Rows:
    pairs = [p for p in dict.fromkeys(poles) if w[p].imag]
    bottom = fractions[0][1]
    real_pair = h.order == 2 and not h.digital and (h.poles[0] * h.poles[1]).real > 0
    if h.order == 1 and not h.digital and h.stable:
        w.step("The corner frequency")
        w.say("A first-order filter has no $Q$. Its pole sets the corner and the time constant.")
        w.work("omega_0 = -p_1 # rad/s \n tau = 1/omega_0 # s")
        w.result("omega_0", "tau")
        return [("Corner frequency", "$<=omega_0>$ rad/s"), ("Time constant", "$<=tau>$ s")]
    if not pairs and not real_pair:
        return []
    w.step("Natural frequency and quality factor")
    form = r"$s^{2} + (<omega_0>/Q)\,s + <omega_0>^{2}$"
    letter, unit = frequencies.radians(h.axis)
    tags = {p: "_" + p[2:] if pairs[1:] else "" for p in pairs or poles[:1]}
    if real_pair and len(fractions) == 1:
        a, b, c = bottom
        w.say(f"Compare the denominator{', divided by $<alpha_2>$,' * (a != 1)} with {form}.")
        w.work(f"omega_0 = sqrt({c}{f'/{a}' * (a != 1)}) # rad/s")
        if b:
            w.work(f"Q = {f'{a}*' * (a != 1)}omega_0/{b}")
    elif h.digital:
        w.say(
            rf"""A pair of poles resonates near its angle $\psi$, and more sharply as its radius
            $r$ nears 1. By $z = e^{{s}}$ it corresponds to the analog poles $\sigma \pm j\psi$,
            with $\sigma = \ln r$. Those are the roots of {form.replace("omega", "theta")}."""
        )
        for p, tag in tags.items():
            r = f"r_{p[2:]}"
            w.work(f"psi{tag} = arg({p}) # {unit}")
            if abs(w[r] - 1) > 1e-11:
                w.work(f"sigma{tag} = ln({r})")
                w.work(f"theta_0{tag} = sqrt(sigma{tag}**2 + psi{tag}**2) # {unit}")
                w.work(f"Q{tag} = -theta_0{tag}/(2*sigma{tag})")
            else:
                line(w, f"theta_0{tag} = psi{tag} # {unit}")
    else:
        w.say(f"A complex pole and its conjugate are the roots of {form}.")
        for p, tag in tags.items():
            w.work(f"omega_0{tag} = abs({p}) # {unit}")
            if w[p].real:
                w.work(f"Q{tag} = -omega_0{tag}/(2*re({p}))")
    rows, named = [], []
    for tag in tags.values():
        frequency, q = f"{letter}_0{tag}", f"Q{tag}"
        if q not in w:
            w.say(f"The poles at $<{frequency}>$ have no damping, so their $Q$ is infinite.")
        named += [frequency, q][: 1 + (q in w)]
        rows.append((f"Natural frequency $<{frequency}>$", f"$<={frequency}>$ {unit}"))
        rows.append((f"Quality factor $<{q}>$", f"$<={q}>$" if q in w else "infinite"))
    w.result(*named)
    return rows


def _ends(response: Response) -> Rows:
    w, fractions, digital = response.w, response.fractions, response.h.digital
    w.step("The gain at each end of the frequency axis")
    if digital:
        texts = ["At zero frequency (DC), $z = 1$.", "At the Nyquist frequency, $z = -1$."]
    else:
        texts = [
            "At zero frequency (DC), $s = 0$, and only the constant terms are left.",
            r"As $s \to \infty$, only the highest power of $s$ counts, above and below.",
        ]
    titles = ["DC gain", "Gain at the Nyquist frequency" if digital else "Gain at high frequencies"]
    rows = []
    for k, name in enumerate(("H_dc", "H_high")):
        gain, by_degree = response.outline.gains[-k], k and not digital
        if gain == 0:
            why = "The denominator has the higher degree" if by_degree else "A zero is there"
            w.say(f"{texts[k]} {why}, so the gain is zero.")
            w.give(name, 0.0)
        elif gain == math.inf:
            why = "The numerator has the higher degree" if by_degree else "A pole is there"
            w.say(f"{texts[k]} {why}, so the gain is infinite.")
        else:
            w.say(texts[k])
            line(w, f"{name} = abs({at_end(fractions, 'z' if digital else 's', high=bool(k))})")
        rows.append((titles[k], f"$<={name}>$" if name in w else "infinite"))
    w.result(*(name for name in ("H_dc", "H_high") if name in w))
    return rows


def _peak(response: Response) -> Rows:
    w, (f, gains), index = response.w, response.outline, response.outline.peak
    w.step("The peak gain")
    if gains[index] == math.inf:
        w.say("The gain has no upper limit, so there is no peak, and no half-power frequency.")
        w.result()
        return [("Peak gain", "infinite")]
    if 0 < index < len(f) - 1:
        response.peak()
        name = response.named("max")
        w.result(name, "H_max")
        return [("Peak gain", f"$<=H_max>$ at $<={name}>$ {response.h.unit}")]
    where = "at the high end of the frequency axis" if index else "at DC"
    w.say(f"The gain is nowhere greater than it is {where}.")
    line(w, f"H_max = {'H_high' if index else 'H_dc'}")
    w.result("H_max")
    return [("Peak gain", f"$<=H_max>$, {where}")]


def _kind(response: Response, fir: bool) -> Rows:
    w, h, outline = response.w, response.h, response.outline
    w.step("The kind of filter")
    kind, less, more = outline.kind, *sorted(outline.gains[[0, -1]])
    reason = REASONS[kind]
    if kind == "allpass" and (fir or outline.gains.min() < outline.gains.max() * (1 - 1e-9)):
        reason = "The gain is the same at every frequency, to within 0.02 dB"
    title = "notch (bandstop)" if kind == "bandstop" and len(h.zeros) == 2 else kind
    w.say(f"{reason}, so this is {'an' if kind == 'allpass' else 'a'} **{title}** filter.")
    w.result()
    notes = []
    if kind in ("lowpass", "highpass") and less > 0.1 * more:
        notes.append("Its gain levels off instead of falling to zero, as in a shelving filter.")
    if kind in ("lowpass", "highpass") and outline.gains.max() > 1.01 * more:
        notes.append("Its gain rises to a peak before the stopband.")
    if kind in ("lowpass", "highpass") and outline.gains.max() > 2 * more:
        title += " with a resonant peak"
        notes.append(
            """That peak is more than twice the passband gain, so the filter mainly selects the
            frequencies near it. For that reason it may also be called a resonator, or a bandpass
            filter."""
        )
    if h.digital:
        notes.append(
            "It has no feedback, so its impulse response is finite (FIR)."
            if fir
            else "It has feedback, so its impulse response is infinite (IIR)."
        )
    if notes:
        w.say(" ".join(notes))
    rows = [("Kind", title + (", FIR" if fir else ", IIR") * h.digital)]
    if kind == "bandstop":
        dip = int(outline.gains.argmin())
        w.say(
            "Its gain is zero at the frequency of a zero:"
            if not outline.gains[dip]
            else "It is lowest at"
        )
        response.found("min", float(outline.f[dip]))
        rows.append(("Lowest gain at", f"$<={response.named('min')}>$ {h.unit}"))
    return rows


def _frequencies(response: Response, tags: Sequence[str]) -> str:
    names = list(map(response.named, tags))
    response.w.result(*names)
    return "; ".join(f"$<={n}>$ {response.h.unit}" for n in names) or "no frequency"


def _half_power(response: Response) -> Rows:
    w, kind = response.w, response.outline.kind
    if "H_max" not in w:
        return []
    w.step("The half-power frequencies")
    w.say(
        r"""Power goes with the square of the gain. So it is half of its peak, or 3.01 dB below it,
        where the gain is"""
    )
    w.work("H_c = H_max/sqrt(2)")
    tags = response.where("H_c", "c")
    rows = [
        (
            "Half-power frequencies" if tags[1:] else "Half-power frequency",
            _frequencies(response, tags),
        )
    ]
    if len(tags) == 2 and kind in ("bandpass", "bandstop"):
        response.bandwidth(*tags)
        rows.append(("Bandwidth", f"$<=B>$ {response.h.unit}"))
    end = {"lowpass": "H_dc", "highpass": "H_high"}.get(kind)
    if end and w["H_max"] > 1.001 * w[end] and response.outline.gains.min() < HALF_POWER * w[end]:
        w.say(f"Some courses measure the 3 dB from the passband gain $<{end}>$, not from the peak.")
        w.work(f"H_b = {end}/sqrt(2)")
        rows.append(
            (f"3 dB below $<{end}>$ at", _frequencies(response, response.where("H_b", "b")))
        )
    return rows


def _with_gain(response: Response, i: int, level: float) -> Rows:
    w = response.w
    w.step(f"Where the gain is {level:.5g}")
    w.say("Find each frequency at which the gain is")
    w.give(f"g_{i}", level)
    title, gains = f"Gain of $<=g_{i}>$ at", response.outline.gains
    if np.allclose(gains, level, rtol=1e-9, atol=0):
        w.say("An allpass filter has this gain at every frequency.")
        w.result()
        return [(title, "every frequency")]
    return [(title, _frequencies(response, response.where(f"g_{i}", f"g{i}_")))]
