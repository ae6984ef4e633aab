"""The gain and the phase at the frequencies that a question names, and the output for a tone."""

from .response import Response

Rows = list[tuple[str, str]]  # of a table that sums up


def gain_and_phase(response: Response, i: int, f: float) -> Rows:
    """Add the step for the ith frequency, and return what it finds."""
    w, h = response.w, response.h
    w.step(f"The gain and phase at {f:.5g} {h.unit}")
    w.say(
        f"""Put ${response.point}$ into the numerator $N$ and the denominator $D$. The gain is the
        magnitude of $N/D$, and the phase is its angle."""
    )
    ordinary = response.at(str(i), f)
    where = f"$<={response.named(str(i))}>$ {h.unit}"
    if not ordinary:
        w.result()
        if f"M_{i}" in w and h.stable:
            w.say("A sinusoid of this frequency is removed: its steady-state output is zero.")
        return [(f"Gain at {where}", "$0$" if f"M_{i}" in w else "infinite")]
    w.result(f"M_{i}", f"G_{i}", f"phi_deg_{i}")
    if h.stable and f:
        angle = rf"<={response.letter}_{i}>\,{'n' if h.digital else 't'} + \varphi"
        phase = w[f"phi_{i}"]
        shift = f" {'+' * (phase > 0)} <=phi_{i}>" * bool(round(phase, 4))
        w.say(
            rf"""A sinusoid keeps its frequency. The gain multiplies its amplitude, and the phase is
            added to its angle. So the input $A\cos({angle})$ gives the steady-state output
            $<=M_{i}>\,A\cos({angle}{shift})$."""
        )
    return [
        (f"Gain at {where}", f"$<=M_{i}>$, or $<=G_{i}>$ dB"),
        (f"Phase at {where}", f"$<=phi_{i}>$ rad, or $<=phi_deg_{i}>$ degrees"),
    ]
