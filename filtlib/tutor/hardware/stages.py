"""The working for an op-amp circuit: each stage's values from its natural frequency and Q."""

import numpy as np

from ...errors import SpecError
from ...export.circuits.chain import Circuit, Stage
from ...export.circuits.choosing import Chooser
from ...export.parts import marking
from ...numerics.sections import Section, monic
from ...typeset.draft import Draft
from ..checking.checker import check
from ..solution.document import Solution, finished

RC_PRODUCT = r"$\omega_n^2 = 1/(R_1 R_2 C_1 C_2)$"
#: What the parts of each kind of stage must satisfy, by the first words of its name.
EQUATIONS = {
    "RC": r"A resistor and a capacitor make one pole, with $\omega_n = 1/(R_1 C_1)$. A buffer "
    "keeps the next stage from loading them.",
    "Sallen-Key lowpass": f"The op-amp is a buffer. The circuit has {RC_PRODUCT} and "
    r"$\omega_n/Q = (1/R_1 + 1/R_2)/C_1$. These have a solution only if $C_1 \ge 4Q^2 C_2$, and "
    "at that limit the two resistors are equal.",
    "Sallen-Key highpass": f"The op-amp is a buffer. The circuit has {RC_PRODUCT} and "
    r"$\omega_n/Q = (1/C_1 + 1/C_2)/R_2$. Take the two capacitors equal.",
    "equal-component": r"With equal resistors and equal capacitors, $\omega_n = 1/(R_1 C_1)$ and "
    r"$Q = 1/(3 - G)$, where $G = 1 + R_4/R_3$ is the gain of the amplifier. So $Q$ fixes the "
    "gain.",
    "multiple-feedback lowpass": r"The circuit has $\omega_n^2 = 1/(R_2 R_3 C_1 C_2)$ and "
    r"$\omega_n/Q = (1/R_1 + 1/R_2 + 1/R_3)/C_1$. Its gain at DC is $-R_2/R_1$, which is set to "
    "$-1$. The three resistors are equal if $C_1 = 9Q^2 C_2$.",
    "multiple-feedback highpass": r"With three equal capacitors the gain is $-1$, and the circuit "
    r"has $\omega_n^2 = 1/(R_1 R_2 C_1^2)$ and $\omega_n/Q = 3/(R_2 C_1)$.",
    "multiple-feedback bandpass": r"With equal capacitors the circuit has $\omega_n/Q = "
    r"2/(R_3 C_1)$ and $\omega_n^2 = (1/R_1 + 1/R_2)/(R_3 C_1^2)$. Its gain at $\omega_n$ is $-G$, "
    "where $G = R_3/(2R_1)$ must be below $2Q^2$.",
    "Fleischer-Tow": f"Two integrators and an inverter make a loop with {RC_PRODUCT} and "
    r"$\omega_n/Q = 1/(R_3 C_2)$. The resistors from the input set the numerator "
    "$b_2 s^2 + b_1 s + b_0$. One is left out if its coefficient is zero.",
}
UNITS = {"R": "ohms", "C": "F"}


def explain_circuit(circuit: Circuit) -> Solution:
    """Return the working for a circuit from `export.circuit`. Its `.filter` is the circuit's.

    Examples
    --------
    >>> import filtlib as fl
    >>> built = fl.export.circuit(fl.butterworth(2, 1000, unit="Hz"), capacitor=10e-9)
    >>> [step.title for step in explain_circuit(built).steps]
    ['The sections', 'Stage 1: Sallen-Key lowpass', 'The circuit']
    """
    if not isinstance(circuit, Circuit) or not all(stage.chosen for stage in circuit.stages):
        raise SpecError(f"circuit={circuit!r:.60} must be the result of export.circuit(filter).")
    w, sections = Draft(), circuit.target.sections
    w.step("The sections")
    w.say(
        r"""Write $H(s)$ as a product of sections of first and second order. Each becomes one stage.
        The stages are joined in order of rising $Q$, so that a sharp peak does not overload the
        stages after it."""
    )
    w.table(
        ["Stage", "Order", r"$\omega_n$ (rad/s)", "$Q$"],
        *(
            [str(n), str(s.order), f"{s.omega0:.5g}", f"{s.q:.5g}" if s.order == 2 else "none"]
            for n, s in enumerate(sections, 1)
        ),
    )
    for n, stage in enumerate(circuit.stages, 1):
        w.step(f"Stage {n}: {stage.kind}")
        assert stage.chosen
        if n <= len(sections):
            _tuning(w, sections[n - 1], stage)
        else:
            _correction(w, circuit)
        _parts(w, stage.chosen, skip=int(n > len(sections)))
    w.step("The circuit", answer=True)
    w.table(
        ["Stage", "Parts"],
        *([f"{n}: {s.kind}", _listed(s)] for n, s in enumerate(circuit.stages, 1)),
    )
    w.result()
    _verdict(w, circuit)
    return finished(
        f"Op-amp circuit for a filter of order {circuit.target.order}", w, circuit.filter
    )


def _tuning(w: Draft, section: Section, stage: Stage) -> None:
    if section.order == 2:
        w.say(
            r"""Compare the denominator $s^2 + a_1 s + a_0$ with
            $s^2 + (\omega_n/Q)\,s + \omega_n^2$."""
        )
        w.give("a_1", section.a[1])
        w.give("a_0", section.a[2])
        w.work("omega_n = sqrt(a_0) # rad/s \n Q = omega_n/a_1")
    else:
        w.say(r"The denominator is $s + \omega_n$.")
        w.give("omega_n", section.omega0, "rad/s")
    w.say(next(text for start, text in EQUATIONS.items() if stage.kind.startswith(start)))
    if stage.kind.startswith("Sallen-Key") and len(stage.parts) > 4:
        kind = "R" if "R3" in stage.parts else "C"
        w.say(
            f"""This stage also has to lower the signal, by the factor $G$. So ${kind}_1$ and
            ${kind}_3$ divide the input, and the two in parallel take the place of ${kind}_1$."""
        )


def _correction(w: Draft, circuit: Circuit) -> None:
    """Find the gain of the last stage, where the response is largest or, if it can, at DC."""
    target, stages = circuit.target, [stage.chosen for stage in circuit.stages[:-1]]
    grid = target.frequency_grid()
    gains = target.gain_db(grid)
    at = 0.0 if target.gain_db(0) > gains.max() - 6 else float(grid[gains.argmax()])
    s, where = 1j * at * target.axis.radians, f"{at:.5g} {target.unit}"
    if target.band == "highpass" and len(target.zeros) == target.order:
        s, where = 1e9j * np.abs(target.poles).max(), "high frequencies"
    w.say(
        f"""The stages so far do not give the gain that $H(s)$ has. At {where}, $H(s)$ has the
        magnitude $G_H$, and stage $i$ is designed for the magnitude $G_i$. This stage supplies the
        factor that is left. Its gain $G$ is negative if the sign must be corrected too."""
    )
    w.give("G_H", float(f"{abs(target.response(s.imag / target.axis.radians)):.9g}"))
    for i, (chosen, section) in enumerate(zip(stages, target.sections, strict=True), 1):
        assert chosen
        factor = next(b for b in chosen.target[:3] if b)
        size = abs(factor * np.polyval(monic(section.zeros), s) / np.polyval(section.a, s))
        w.give(f"G_{i}", float(f"{size:.9g}"))
    sign = "-" * (circuit.stages[-1].polynomials()[0][0] < 0)
    w.work(f"G = {sign}G_H/({'*'.join(f'G_{i + 1}' for i in range(len(stages)))})")


def _parts(w: Draft, chosen: Chooser, skip: int) -> None:
    for name, formula, value, rounded in chosen.lines[skip:]:
        unit = UNITS.get(name[0], "")
        if not formula:
            w.say(f"Choose $<{name}>$." if unit else f"The stage needs this value of $<{name}>$.")
            w.give(name, value, unit)
        elif rounded:
            w.work(f"{name}_prime = {formula} # {unit}")
            w.say("Take a standard value, and use it from here on.")
            w.give(name, value, unit)
        else:
            w.work(f"{name} = {formula} # {unit}")
    w.result(*(f"{name[0]}_{name[1:]}" for name in chosen.parts))


def typeset_part(name: str, value: float) -> str:
    """Return a part and its value, with a prefix, in a form that Markdown and LaTeX both take."""
    digits, unit = marking(name, value).split()
    unit = rf"\mathrm{{{unit}}}".replace("Ω", r"\Omega").replace("µ", r"\mu ")
    return rf"${name[0]}_{{{name[1:]}}} = {digits}\ {unit}$"


def _listed(stage: Stage) -> str:
    return ", ".join(typeset_part(name, value) for name, value in stage.parts.items())


def _verdict(w: Draft, circuit: Circuit) -> None:
    built, target = circuit.filter, circuit.target
    f = target.frequency_grid()
    wanted = np.abs(target.response(f))
    error = np.abs(np.abs(built.response(f)) - wanted).max() / wanted.max()
    if not built.stable:
        w.say("With these parts the circuit is unstable. Choose a finer series or another stage.")
    elif error < 1e-6:
        w.say("With ideal op-amps, these parts give the transfer function exactly.")
    else:
        w.say(
            rf"""The parts are not exact, so the magnitude differs from the design by up to
            ${100 * error:.2g}\%$ of its peak."""
        )
        if target.spec and (report := check(built, target.spec)):
            w.say("The circuit still meets the specification.")
        elif target.spec:
            w.say(
                f"""The circuit misses the specification by {-report.margin_db:.2g} dB. Use a finer
                series, or design for a tighter specification than the one that must be met."""
            )
