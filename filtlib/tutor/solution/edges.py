"""From the problem as it is set to the specification of a lowpass prototype."""

import math

from ...families import exact_order
from ...families.shape import rounded_up
from ...transforms.edges import map_edges
from .design import DesignDraft, Edge, SpecDraft


def specification(w: SpecDraft) -> None:
    """Name what is given."""
    spec = w.spec
    w.step("What is asked")
    names = [w.given_name(edge.tag) for edge in w.edges]
    where = {
        "lowpass": ("up to $<{0}>$", "from $<{1}>$ on"),
        "highpass": ("from $<{0}>$ on", "up to $<{1}>$"),
        "bandpass": ("from $<{0}>$ to $<{1}>$", "below $<{2}>$ and above $<{3}>$"),
        "bandstop": ("below $<{0}>$ and above $<{1}>$", "from $<{2}>$ to $<{3}>$"),
    }[w.band]
    passes, stops = (phrase.format(*names) for phrase in where)
    want = f"We want {'a digital' if spec.digital else 'an analog'} {w.band} filter."
    if spec.given_as_gains:
        _gains(w, want, passes, stops)
    else:
        w.say(
            f"""{want} Its attenuation may be at most $<R_p>$ {passes}, and must be at least
            $<R_s>$ {stops}."""
            + " The gain in the passband may rise to $<R_peak>$." * bool(spec.peak_db)
        )
        give_edges(w)
        w.give("R_p", spec.ripple_db, "dB")
        w.give("R_s", spec.attenuation_db, "dB")
        if spec.peak_db:
            w.give("R_peak", spec.peak_db, "dB")
    w.rename(R_p_given="R_p", R_s_given="R_s")
    plan(w)


def _gains(w: SpecDraft, want: str, passes: str, stops: str) -> None:
    """Name limits that are given as gains, and convert them to decibels."""
    spec = w.spec
    limits = -spec.ripple_db, -spec.attenuation_db, spec.peak_db
    floor, ceiling, peak = (float(f"{10 ** (db / 20):.14g}") for db in limits)
    either_way = bool(spec.peak_db) and math.isclose(peak - 1, 1 - floor, rel_tol=1e-9)
    top = "$1 + <delta_p>$" if either_way else "$<H_max>$" if spec.peak_db else "1"
    w.say(
        f"""{want} Its gain must lie between $<floor>$ and {top} {passes}, and may be at most
        $<delta_s>$ {stops}."""
    )
    give_edges(w)
    if either_way:
        w.give("delta_p", float(f"{1 - floor:.10g}"))
    else:
        w.give("floor", floor)
    w.give("delta_s", ceiling)
    if spec.peak_db and not either_way:
        w.give("H_max", peak)
    w.say("First convert these gains to decibels. An attenuation is positive for a gain below 1.")
    w.known |= {"R_p": spec.ripple_db, "R_s": spec.attenuation_db, "R_peak": spec.peak_db}
    w.work(f"R_p = -20*log10({'1 - delta_p' if either_way else 'floor'}) # dB")
    w.work("R_s = -20*log10(delta_s) # dB")
    if spec.peak_db:
        w.work(f"R_peak = 20*log10({'1 + delta_p' if either_way else 'H_max'}) # dB")
    w.result("R_p", "R_s", *["R_peak"] * bool(spec.peak_db))


def give(w: DesignDraft, edge: Edge) -> None:
    """Show a frequency as it is given."""
    given = w.give(w.given_name(edge.tag), edge.given, w.axis.unit)
    given.in_pi = w.axis.unit == "rad/sample" and _round_in_pi(edge.given)


def give_edges(w: DesignDraft) -> None:
    """Show the edges, with the sampling rate and the period if they are given."""
    for edge in w.edges:
        give(w, edge)
    if w.axis.fs:
        w.give("fs", w.axis.fs, "Hz")
    if w.period:
        if w.axis.fs and not math.isclose(w.period * w.axis.fs, 1):
            w.symbols["T"] = "T_{d}"  # it is not the sampling period
        w.give("T", w.period, "s")


def plan(w: DesignDraft) -> None:
    """Say how the solution will go, and whose symbols it uses."""
    text = w.text
    plan = "We first design a normalised lowpass *prototype*. Then we transform it to the required"
    plan += " frequencies, and make it digital." if w.digital else " frequencies."
    if text.name:
        plan += f" The symbols are those of {text.name}, with some of our own."
        missing = [f"the poles of the {w.title} family"] * (w.family in text.omits)
        missing += ["digital filters"] * (w.digital and "digital" in text.omits)
        if missing:
            plan += f" It does not treat {' or '.join(missing)}, so there we use our own."
    w.say(
        plan + " Each line follows on a calculator, set to radians, from the numbers printed above "
        "it, give or take two in the last digit."
    )


def _round_in_pi(theta: float) -> bool:
    return bool(theta) and math.isclose(round(theta / math.pi, 4), theta / math.pi, rel_tol=1e-12)


def from_hertz(w: DesignDraft, edges: list[Edge]) -> None:
    """Convert frequencies in hertz to rad/s, or for a digital filter to rad/sample."""
    for tag, *_ in edges:
        if w.digital:
            w.work(f"theta_{tag} = 2*pi*f_{tag}/fs")
            angle = w.quantities[f"theta_{tag}"]
            angle.in_pi = w.by_allpass or _round_in_pi(angle.value)
        else:
            w.work(f"omega_{tag} = 2*pi*f_{tag} # rad/s")


def in_radians(w: DesignDraft) -> None:
    """Convert the edges to the frequencies of the analog filter, in rad/s."""
    if not w.digital and w.axis.unit == "Hz":
        w.step("From hertz to radians per second")
        w.say(
            r"""The $s$ of a transfer function is in rad/s, so each edge is multiplied by
            $2\pi$. Without this, every frequency of the filter would be 6.28 times too low."""
        )
        from_hertz(w, w.edges)
    elif not w.digital or (w.by_allpass and not w.axis.fs):
        return
    else:
        title = "The analog edges" if w.sampled else "Prewarping"
        w.step("The edges as angles" if w.by_allpass else title)
        if w.axis.fs:
            w.say(
                r"""In a digital filter a frequency is an angle per sample. The Nyquist frequency,
                which is half the sampling rate, is $\pi$."""
            )
            from_hertz(w, w.edges)
        if not w.by_allpass:
            (_unwarped if w.sampled else _prewarp)(w)
    w.result(*(f"{'theta' if w.by_allpass else 'omega'}_{edge.tag}" for edge in w.edges))


def _prewarp(w: DesignDraft) -> None:
    if w.period:
        constant, why = (
            "2/T",
            """The constant is $2/<T>$. **The period cancels:** every analog
            frequency, and so every pole, is proportional to $<c>$, and the transformation divides
            by $<c>$ again. Any other period gives the same digital filter.""",
        )
    elif w.axis.fs:
        constant, why = "2*fs", "The usual constant is twice the sampling rate."
    else:
        constant, why = (
            "2",
            """Any positive constant gives the same filter; we take one sample as
            the unit of time, and the constant as 2.""",
        )
    w.say(
        rf"""The bilinear transformation $s = <c>\,(z - 1)/(z + 1)$ maps the analog frequency
        $<c>\tan(<theta>/2)$ to the digital frequency $<theta>$. So we design the analog filter for
        *prewarped* edges, and each then maps to the edge that was asked for. {why}"""
    )
    w.work(f"c = {constant}")
    unit = "# rad/s" if w.axis.fs or w.period else ""
    w.work("\n".join(f"omega_{tag} = c*tan(theta_{tag}/2) {unit}" for tag, *_ in w.edges))


def _unwarped(w: DesignDraft) -> None:
    w.say(
        """Impulse invariance samples the analog impulse response with the period $<T>$. The analog
        frequency $<omega>$ maps to $<theta> = <omega> <T>$, which is linear, so there is no
        prewarping. We design the analog filter as if there were no aliasing, and check at the end.
        **The period cancels:** every pole is proportional to $1/<T>$, and only its product with
        $<T>$ enters the digital filter."""
        + " So we take it as 1." * (not w.period and not w.axis.fs)
    )
    if not w.period:
        w.work("T = 1/fs # s" if w.axis.fs else "T = 1 # s")
    w.work("\n".join(f"omega_{tag} = theta_{tag}/T # rad/s" for tag, *_ in w.edges))


def prototype_edges(w: SpecDraft) -> None:
    """Find the prototype's stopband edge."""
    w.step("The prototype's specification")
    if w.band == "lowpass":
        w.say(
            """Only the ratio of the edges matters to the shape. Divide every frequency by
            $<omega_p>$: the passband then ends at 1, and the stopband starts at"""
        )
        w.work("Omega_s = omega_s/omega_p")
    elif w.band == "highpass":
        w.say(
            """Take $<omega_p>/<omega>$ as the prototype's frequency. This exchanges high and low
            frequencies, so the highpass becomes a lowpass.
            Its passband ends at 1, and its stopband starts at"""
        )
        w.work("Omega_s = omega_p/omega_s")
    else:
        _fold(w)
    conclude(w)


def conclude(w: SpecDraft) -> None:
    """State the prototype's specification."""
    w.say(
        """So we need a lowpass filter with an attenuation of at most $<=R_p>$ dB up to 1, and of
        at least $<=R_s>$ dB from $<=Omega_s>$ on."""
    )
    w.result("Omega_s")
    if w.two_sided:
        _compare_centres(w)


def _fold(w: SpecDraft) -> None:
    """Fold the two sides of a band filter onto one lowpass."""
    centre, bandpass = w.design.mapping.centre, w.band == "bandpass"
    pair = "p" if centre == "passband" else "s"
    w.say(
        f"""The lowpass-to-{w.band} transformation is symmetric about a centre frequency
        $<omega_0>$: two frequencies whose product is $<omega_0_squared>$ have the same gain. Only
        one pair of edges can be made symmetric, and we choose those of the {centre}."""
    )
    unit = "" if w.axis.unit == "rad/sample" and "T" not in w else "# rad/s"
    w.work(
        f"""omega_0_squared = omega_{pair}1*omega_{pair}2
        omega_0 = sqrt(omega_0_squared) {unit}"""
    )
    if centre == "passband":
        w.say("The bandwidth is the distance between them, so both map to 1.")
        w.work(f"B = omega_p2 - omega_p1 {unit}")
    else:
        w.say(
            f"""The passband edges are not symmetric, so each gives its own bandwidth. We need the
            {"wider" if bandpass else "narrower"} one to keep both edges in the passband."""
        )
        tags = [edge.tag for edge in w.edges[:2] if not w.on_centre(edge)]
        for tag in tags:
            w.symbols[f"B_{tag}"] = w.symbol("B") + f"_{{{tag[1]}}}"
            w.work(f"B_{tag} = abs(omega_{tag}**2 - omega_0_squared)/omega_{tag}")
        w.work(f"B = {extreme('max' if bandpass else 'min', [f'B_{t}' for t in tags])} {unit}")
    w.say("Now map each stopband edge to the prototype's frequency.")
    stops = off_centre(w)
    for edge in stops:
        span, width = f"abs(omega_{edge.tag}**2 - omega_0_squared)", f"(B*omega_{edge.tag})"
        w.known[f"Omega_{edge.tag}"] = w.design.mapping.to_prototype(edge.omega)
        w.work(f"Omega_{edge.tag} = " + (f"{span}/{width}" if bandpass else f"{width}/{span}"))
    say_which_is_stricter(w)
    w.work("Omega_s = " + extreme("min", [f"Omega_{edge.tag}" for edge in stops]))


def extreme(which: str, terms: list[str]) -> str:
    """Return the formula for the least or the greatest of one or two terms."""
    return terms[0] if len(terms) == 1 else f"{which}({', '.join(terms)})"


def off_centre(w: SpecDraft) -> list[Edge]:
    """Return the stopband edges that map to a finite frequency, and account for any other."""
    for edge in filter(w.on_centre, w.edges[2:]):
        side = "lower" if edge.tag == "s1" else "upper"
        w.say(f"The {side} one is the centre itself, which maps to infinity and sets no limit.")
    return [edge for edge in w.edges[2:] if not w.on_centre(edge)]


def say_which_is_stricter(w: SpecDraft) -> None:
    """Say which stopband edge sets the order."""
    low, high = (w.design.mapping.to_prototype(edge.omega) for edge in w.edges[2:])
    if math.isclose(low, high, rel_tol=1e-9):
        w.say("Both edges map to the same frequency, so they are equally strict.")
    else:
        tight, loose = ("lower", "upper") if low < high else ("upper", "lower")
        w.say(
            f"""One prototype must serve both sides, so use the smaller value, which is the stricter
            requirement. It comes from **the {tight} edge**. The {loose} one will have a margin."""
        )


def _compare_centres(w: SpecDraft) -> None:
    """Point out the other centre, if it would save order."""
    design = w.design
    other = "stopband" if design.mapping.centre == "passband" else "passband"
    asked = design.asked._replace(
        log_omega_s=math.log(map_edges(w.spec, other, not w.sampled).omega_s)
    )
    if (there := rounded_up(exact_order(w.family, asked))) < w.least < math.inf:
        w.say(
            f"""With the centre set by the {other} edges, the prototype would need only order
            {there} and not {w.least}."""
        )
