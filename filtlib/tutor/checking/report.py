"""The checker's verdict, and how it shows itself."""

import math
from dataclasses import dataclass, field, replace

from ...filter import Filter
from ...numerics.extremes import Worst, summit, worst
from ...spec import Spec
from ...typeset import table


@dataclass(frozen=True, repr=False)
class Report:
    """What `check` found. It is true if the filter passed, and shows itself in a notebook.

    Attributes
    ----------
    filter : Filter
        The filter as it was read.
    spec : Spec
        What it was judged against.
    tolerance_db : float
        How far a limit may be missed, to allow for rounded coefficients.
    hints : tuple of str
        The likely slips. There are none if it passed, or if no known slip accounts for it.
    lower_order : int or None
        A lower order that would do: in the filter's own family, or in any if it is of none.
    notes : tuple of str
        What else is worth knowing.
    """

    filter: Filter
    spec: Spec
    tolerance_db: float
    _worst: Worst = field(compare=False)
    hints: tuple[str, ...] = ()
    lower_order: int | None = None
    notes: tuple[str, ...] = ()
    _lift: float = 0.0  # how far a text's normalisation raises the whole response, in dB
    _unmet: tuple[str, ...] = ()  # what else was asked of it, and is not so

    @property
    def passed(self) -> bool:
        """Whether the filter is stable and causal, and within the tolerance of every limit."""
        return not self._faults()

    @property
    def stable(self) -> bool:
        """Whether every pole is left of the imaginary axis, or inside the unit circle."""
        return self.filter.stable

    @property
    def ripple_db(self) -> float:
        """The passband's largest deviation from 0 dB, up or down."""
        return max(abs(self._worst.dip.db), abs(self._worst.peak.db))

    @property
    def peak_db(self) -> float:
        """The highest gain in the passband."""
        return self._worst.peak.db + self._lift

    @property
    def attenuation_db(self) -> float:
        """The smallest attenuation in the stopband."""
        return -self._worst.leak.db

    @property
    def margin_db(self) -> float:
        """The least distance inside any limit, which is negative if one is missed."""
        return min(self._worst.margins(self.spec))

    def _faults(self) -> list[str]:
        dip, peak, leak = self._worst.margins(self.spec)
        misses = {
            "the passband attenuation is {} dB too high": dip,
            f"the passband rises {{}} dB above {self.spec.peak_db + self._lift:.4g} dB": peak,
            "the stopband attenuation is {} dB too low": leak,
        }
        faults = [
            words.format(f"{-margin:.2g}" if margin > -0.001 else _db(-margin))
            for words, margin in misses.items()
            if not margin >= -self.tolerance_db - 1e-9
        ]
        if self.spec.digital and len(self.filter.zeros) > self.filter.order:
            faults.insert(0, "it is not causal, having more zeros than poles")
        return ["it is unstable"] * (not self.stable) + faults + list(self._unmet)

    def _verdict(self) -> tuple[str, str]:
        if faults := self._faults():
            return "Fails the specification", f": {'; '.join(faults)}."
        if self.margin_db < -0.0005:
            return "Meets the specification", (
                f", within the {self.tolerance_db:g} dB allowed for rounding."
            )
        return "Meets the specification", "."

    def _rows(self) -> list[tuple[str, ...]]:
        spec, (dip, peak, leak) = self.spec, self._worst
        limits = [
            ("Passband attenuation", "≤", spec.ripple_db, -dip.db, dip.at),
            ("Passband peak", "≤", spec.peak_db, peak.db, peak.at),
            ("Stopband attenuation", "≥", spec.attenuation_db, -leak.db, leak.at),
        ]
        rows: list[tuple[str, ...]] = [
            (name, f"{sign}\u00a0{asked:.5g}", _db(got), _db(margin, "+"), _frequency(at))
            for (name, sign, asked, got, at), margin in zip(
                limits, self._worst.margins(spec), strict=True
            )
        ]
        if abs(peak.db) < 0.0005:  # as it should be, and a flat top has no one place
            del rows[1]
        return rows

    def to_markdown(self) -> str:
        """Return the verdict, a table of the worst case in each band, and the hints."""
        verdict, detail = self._verdict()
        header = ["dB", "Asked", "Achieved", "Margin", f"At ({self.spec.unit})"]
        parts = [f"**{verdict}**{detail}", str(table(header, self._rows()))]
        return "\n\n".join([*parts, *(f"**Hint.** {hint}" for hint in self.hints), *self.notes])

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __str__(self) -> str:
        rows = [
            f"{name}: {got} dB at {at} {self.spec.unit} (asked {asked}, margin {margin})"
            for name, asked, got, margin, at in self._rows()
        ]
        hints = [f"Hint: {hint}" for hint in self.hints]
        return "\n".join(["".join(self._verdict()), *rows, *hints, *self.notes])

    def __repr__(self) -> str:
        verdict = "passed" if self.passed else "failed" if self.stable else "failed, unstable"
        hints = f", {len(self.hints)} hint{'s' * (len(self.hints) > 1)}" if self.hints else ""
        figures = f"ripple {_db(self.ripple_db)} dB, attenuation {_db(self.attenuation_db)} dB"
        return f"<Report: {verdict}, {figures}{hints}>".replace("−", "-")

    def __bool__(self) -> bool:
        return self.passed


def from_the_peak(report: Report) -> Report:
    """Return the report on a filter with a gain of 1 at DC, as the texts that use it judge it."""
    spec, peak = report.spec, summit(report.filter).db
    lift = min(peak - spec.peak_db, spec.ripple_db + spec.peak_db)
    if lift <= 0:
        return report
    lowered = Filter(report.filter.factors.raised(-lift), spec.axis)
    note = (
        f"As in your text, the prototype has a gain of 1 at DC, so the passband peaks at "
        f"{spec.peak_db + lift:+.3g} dB. The table shows the response lowered by {lift:.3g} dB."
    )
    return replace(report, _worst=worst(lowered, spec), _lift=lift, notes=(note,))


def _db(value: float, sign: str = "") -> str:
    """Return three decimal places, which are the same on every machine."""
    rounded = round(round(value, 7), 3)
    if rounded == 0:
        return "0"
    text = f"{rounded:{sign}.3f}".rstrip("0").rstrip(".")
    return text.replace("inf", "∞").replace("-", "−")


def _frequency(value: float) -> str:
    return "∞" if math.isinf(value) else f"{float(f'{value:.5g}'):.10g}"
