"""Problems with round numbers, dealt from a seed.

A seed must give the same problem for ever, since instructors set them by number. So nothing in
the tables below, nor the order of the draws, may change: add a topic, or a new `VERSION`, instead.
"""

import itertools
import math
import re
import unicodedata
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from numbers import Integral
from typing import TYPE_CHECKING

from ...errors import SpecError, one_of
from ...spec import Spec, as_tuple
from ...style import FAMILIES
from ...typeset.numbers import RAISED
from ...units import whole_number
from .dice import Dice
from .marking import Marks, Part, mark
from .orders import order_bound

if TYPE_CHECKING:
    from ..solution import Solution
    from .steps import Question

VERSION = 1
LONGEST_SEED = 40

_OTHER_ROUTES = "7-other-routes/25-impulse-invariance"
#: Each topic's title, the lesson that teaches it, and the module of `topics` that deals it.
_TABLE = {
    "analysis": ("Describing H(s)", "1-requirements/02-one-and-two-poles", "describing"),
    "cutoff": ("Order and cut-off given", "2-families/05-butterworth-poles", "prototypes"),
    "butterworth": ("Butterworth lowpass", "2-families/06-butterworth-design", ""),
    "chebyshev1": ("Chebyshev I lowpass", "2-families/08-chebyshev1", ""),
    "chebyshev2": ("Chebyshev II lowpass", "2-families/09-chebyshev2", ""),
    "elliptic": ("Elliptic lowpass", "2-families/10-elliptic", ""),
    "transform": ("Changing the band of H(s)", "3-bands/12-scaling-and-highpass", "prototypes"),
    "bands": ("Other bands", "3-bands/13-bandpass", ""),
    "bilinear": ("H(s) to H(z): bilinear", "4-digital/15-bilinear", "discretising"),
    "digital": ("Digital filters", "4-digital/16-digital-lowpass", ""),
    "response": ("Describing H(z)", "4-digital/16-digital-lowpass", "describing"),
    "placement": ("Notches and resonators", "4-digital/16-digital-lowpass", "placement"),
    "opamp": ("Op-amp stages", "8-realisation/28-op-amp-stages", "circuits"),
    "impulse": ("H(s) to H(z): impulse invariance", _OTHER_ROUTES, "discretising"),
    "impulse_design": ("Design by impulse invariance", _OTHER_ROUTES, "prototypes"),
    "backward": ("H(s) to H(z): backward difference", _OTHER_ROUTES, "discretising"),
    "matched": ("H(s) to H(z): matched z", _OTHER_ROUTES, "discretising"),
    "ladder": ("LC ladders", "8-realisation/27-ladders", "circuits"),
    "structures": ("Digital structures", "8-realisation/29-structures", "structures"),
    "fixed": ("Fixed-point coefficients", "8-realisation/30-fixed-point", "structures"),
}
TOPICS = {key: row[0] for key, row in _TABLE.items()}
TOPICS |= {"mixed": "A mixture of designs", "exam": "A mixture of everything"}
MIXTURES = ("mixed", "exam")
#: The lesson that teaches each topic, as a path under notebooks/.
LESSONS = {key: row[1] for key, row in _TABLE.items()}
_EXAM = tuple(_TABLE)[:20]  # a later topic must not enter, or the seeds of "exam" would change
_FORMULA = re.compile(r"\$([^$]+)\$")
_FAMILIES = ("butterworth", "chebyshev1", "chebyshev2", "elliptic")
_DECADE = (10, 12, 15, 16, 18, 20, 24, 25, 30, 35, 40, 45, 50, 60, 70, 75, 80, 90)
_EDGES = (*_DECADE, *(10 * edge for edge in _DECADE))
RATES = (1000, 2000, 4000, 8000, 10000, 16000, 20000, 48000)
_RIPPLES = (0.2, 0.25, 0.5, 1, 1.5, 2, 3)
_PASSBAND_GAINS = (0.75, 0.8, 0.85, 0.9, 0.95, 0.98)
# The stopbands of practice problems and of class sheets have no value in common, so that no seed
# on the practice page can deal, and then solve, a problem that has been set.
_ATTENUATIONS = {
    "practice": tuple(range(15, 65, 5)),
    "sheet": tuple(db for db in range(16, 62) if db % 5),
}
_STOPBAND_GAINS = {
    "practice": (0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001),
    "sheet": (0.08, 0.06, 0.04, 0.03, 0.025, 0.015, 0.008, 0.006, 0.004, 0.003),
}


@dataclass(frozen=True, repr=False)
class Problem:
    """A question to work by hand. It shows its statement in a notebook.

    Attributes
    ----------
    spec : Spec or None
        What is asked, ready for `check` and `explain`. None if the question has no specification.
    family : str or None
        The family to design it in.
    """

    spec: Spec | None
    family: str | None
    _gains: tuple[float, float] | None = None  # the tolerances, if stated as gains

    @property
    def _design(self) -> tuple[Spec, str]:
        assert self.spec and self.family  # the problems that have none are an `Exercise`
        return self.spec, self.family

    @property
    def topic(self) -> str:
        """Its own topic, also if it was dealt from a mixture."""
        spec, family = self._design
        if spec.digital:
            return "digital"
        return family if spec.band == "lowpass" else "bands"

    @property
    def likeness(self) -> Hashable:
        """A value that two problems share if they may have the same answers."""
        spec, family = self._design
        return family, spec.band, spec.passband, spec.ripple_db, spec.fs

    def solution(self) -> "Solution":
        """Return the worked solution."""
        from ..solution import explain

        return explain(*self._design)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The marked steps, each with `.name`, `.prompt`, `.marks`, `.answer` and `.hints`."""
        from .design_parts import design_parts  # not needed for a problem that is only dealt

        return tuple(design_parts(*self._design))

    def mark(self, answers: Mapping[str, str]) -> Marks:
        """Return the marks for a student's answers, which are text, by the names of the parts.

        Every usual convention earns full marks, and so does a part that follows correctly from an
        earlier mistake. Rounding costs no marks.

        Examples
        --------
        >>> problem(1, "butterworth").mark({"epsilon": "0.642", "order": "3", "cutoff": "1739"})
        <Marks: 2 of 9; epsilon right, order wrong, cutoff carried, poles blank, H blank>
        """
        return mark(self.parts, answers)

    def __str__(self) -> str:
        spec, family = self._design
        kind = f"{FAMILIES[family].in_sentence} {spec.band} filter"
        if spec.digital:
            opening = (
                f"Design a digital {kind} by the bilinear transformation, for a sampling rate of "
                f"{_written([spec.fs or 1], 'Hz')[0]}."
            )
        else:
            opening = f"Design an analog {kind}."
        edges = _written([*as_tuple(spec.passband), *as_tuple(spec.stopband)], spec.unit)
        passes, stops = {
            "lowpass": ("up to {0}", "from {1} upwards"),
            "highpass": ("from {0} upwards", "up to {1}"),
            "bandpass": ("from {0} to {1}", "below {2} and above {3}"),
            "bandstop": ("below {0} and above {1}", "from {2} to {3}"),
        }[spec.band]
        if self._gains:
            asked = f"Its gain must stay between {self._gains[0]:g} and 1 {passes}, and be at most "
            asked += f"{self._gains[1]:g} {stops}."
        else:
            asked = f"Its attenuation must be at most {spec.ripple_db:g}\u00a0dB {passes}, and at "
            asked += f"least {spec.attenuation_db:g}\u00a0dB {stops}."
        order = "order of the lowpass prototype" if len(edges) == 4 else "order"
        task = f"Find the lowest {order}, and then H({'z' if spec.digital else 's'})."
        return f"{opening} {asked.format(*edges)} {task}"

    def to_markdown(self) -> str:
        """Return the statement as Markdown, with any formula between dollar signs."""
        return str(self)

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __repr__(self) -> str:
        return f"<Problem: {self.family}, {self.spec}>"


@dataclass(frozen=True, repr=False)
class Exercise(Problem):
    """A problem that is made from the steps of a `Question`."""

    _topic: str = field(kw_only=True)
    _statement: str = field(kw_only=True)
    _question: "Question" = field(kw_only=True, compare=False)

    @property
    def topic(self) -> str:
        """Its own topic, also if it was dealt from a mixture."""
        return self._topic

    @property
    def likeness(self) -> Hashable:
        """A value that two problems share if they may have the same answers."""
        return self._topic, self._statement

    def solution(self) -> "Solution":
        """Return the worked solution."""
        return self._question.solve()

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The marked steps, each with `.name`, `.prompt`, `.marks`, `.answer` and `.hints`."""
        from .steps import parts_of

        return tuple(parts_of(self._question))

    def __str__(self) -> str:
        return _FORMULA.sub(lambda found: _plain(found[1]), self._statement)

    def to_markdown(self) -> str:
        """Return the statement as Markdown, with any formula between dollar signs."""
        from ...typeset.writer import latex

        def typeset(found: re.Match[str]) -> str:
            if "[" in found[1]:  # a difference equation reads the same in LaTeX
                return found[0]
            return rf"$\displaystyle {latex(found[1])}$"

        return _FORMULA.sub(typeset, self._statement)

    def __repr__(self) -> str:
        return f"<Problem: {self}>"


def _plain(formula: str) -> str:
    formula = re.sub(r"\*\*(-?\d)", lambda power: power[1].translate(RAISED), formula)
    return formula.replace("*", "").replace("-", "−")


def _written(frequencies: Sequence[float], unit: str) -> list[str]:
    scale, prefix = (1000, "k") if min(frequencies) >= (1000 if unit == "Hz" else 1e4) else (1, "")
    return [f"{f / scale:g}\u00a0{prefix}{unit}" for f in frequencies]


def problem(seed: int | str, topic: str = "mixed", level: int = 1) -> Problem:
    """Return the practice problem for `seed`, which is the same in every release.

    Parameters
    ----------
    seed : int or str
        A whole number, or a few words.
    topic : str
        A family's name for an analog lowpass; ``"bands"``, ``"digital"``, or ``"mixed"`` for any
        such design. docs/marking.md lists the other kinds of question; ``"exam"`` is any of all.
    level : int
        1 keeps a design to low orders, and to rad/s if analog. 2 brings in Hz and higher orders. 3
        has the highest, and may state its tolerances as gains.

    Examples
    --------
    >>> problem(1, "butterworth").spec
    Spec(passband=1500, stopband=7000, ripple_db=1.5, attenuation_db=15, unit='rad/s')
    """
    return next(deal("practice", [seed_text(seed)], topic, level))


def seed_text(seed: object) -> str:
    """Return the seed in one spelling, so that 7 and " 7" are the same, as are "Lab" and "lab"."""
    if isinstance(seed, bool) or not isinstance(seed, Integral | str):
        raise SpecError(f"seed={seed!r:.40} must be a whole number, or a few words.")
    too_long = isinstance(seed, int) and abs(seed) >= 10**LONGEST_SEED
    text = "" if too_long else " ".join(unicodedata.normalize("NFC", str(seed)).lower().split())
    if not 0 < len(text) <= LONGEST_SEED:
        raise SpecError(f"The seed must have 1 to {LONGEST_SEED} characters. Try a number, like 1.")
    return text


def deal(purpose: str, key: Sequence[str], topic: str, level: int) -> Iterator[Problem]:
    """Yield problems without end, for the `purpose` "practice" or "sheet"."""
    topic, level = one_of("topic", topic, list(TOPICS)), whole_number("level", level, 1, 3)
    dice = Dice(VERSION, purpose, topic, level, *key)
    while True:
        own = dice.pick(_EXAM) if topic == "exam" else topic
        if own != "mixed" and _TABLE[own][2]:
            yield _exercise(dice, purpose, own, level)
            continue
        family, band, digital = _kind(dice, own, level)
        unit = "Hz" if digital or (level > 1 and dice.pick((0, 1, 1))) else "rad/s"
        linear = level == 3 and dice.pick((False, True))
        if band in ("bandpass", "bandstop"):
            least, most = ((2, 2), (2, 3), (3, 4))[level - 1]
        elif family == "elliptic" or digital:
            least, most = ((2, 3), (3, 4), (4, 5))[level - 1]
        else:
            least, most = ((2, 3), (3, 5), (5, 7))[level - 1]
        while True:
            made = _numbers(dice, purpose, family, band, unit, digital, linear)
            # Either centre must give one order, and no calculator's rounding may tip it.
            orders = [order_bound(*made._design, c) for c in ("passband", "stopband")]
            n = math.ceil(orders[0])
            if least <= n <= most and all(n - 0.91 < order < n - 0.09 for order in orders):
                yield made
                break


def _exercise(dice: Dice, purpose: str, topic: str, level: int) -> Exercise:
    make = getattr(import_module(f".topics.{_TABLE[topic][2]}", __package__), topic)
    while True:
        q = make(dice, level)
        # The numerals of a statement settle whether it is for practice or for sheets, never both.
        if Dice(*re.findall("[0-9]+", q.statement)).pick(("practice", "sheet")) == purpose:
            return Exercise(q.spec, q.family, _topic=topic, _statement=q.statement, _question=q)


def _kind(dice: Dice, topic: str, level: int) -> tuple[str, str, bool]:
    """Return the family, the band, and whether it is digital."""
    families = _FAMILIES[: level + 1]
    if topic == "mixed":
        topic = dice.pick((*families, "bands", "digital"))
    if topic == "bands":
        return dice.pick(families), dice.pick(("highpass", "bandpass", "bandstop")), False
    if topic == "digital":
        bands = ("lowpass", "highpass", "bandpass", "bandstop")[: (1, 2, 4)[level - 1]]
        return dice.pick(families), dice.pick(bands), True
    return topic, "lowpass", False


def _numbers(
    dice: Dice, purpose: str, family: str, band: str, unit: str, digital: bool, linear: bool
) -> Problem:
    count = 4 if band in ("bandpass", "bandstop") else 2
    fs = dice.pick(RATES) if digital else None
    scale = fs // 40 if fs else dice.pick((1, 10, 100))
    while True:
        table = range(2, 19) if digital else _EDGES
        e = sorted(dice.pick(table) * scale for _ in range(count))
        roomy = all(10 * high >= 11 * low for low, high in itertools.pairwise(e))
        if roomy and e[-1] <= 6 * (count - 1) * e[0] and (count == 2 or 3 * e[2] >= 4 * e[1]):
            break
    inner, outer = (e[1:3], e[::3]) if count == 4 else (e[:1], e[1:])
    edges = (inner, outer) if band in ("lowpass", "bandpass") else (outer, inner)
    if linear:
        gains = dice.pick(_PASSBAND_GAINS), dice.pick(_STOPBAND_GAINS[purpose])
        return Problem(Spec.from_gains(*edges, *gains, unit=unit, fs=fs), family, gains)
    losses = dice.pick(_RIPPLES), dice.pick(_ATTENUATIONS[purpose])
    return Problem(Spec(*edges, *losses, unit=unit, fs=fs), family)
