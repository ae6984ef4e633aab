"""A question as a list of steps, from which its parts, hints and marking all follow.

Each step has a rule that gives its value from the numbers before it. The marker keeps every
history that a student may be in: each convention, their own rounded numbers, and their mistakes.
An answer earns its marks if the rule gives it in one of those histories.
"""

import math
import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...errors import SpecError
from ...spec import Spec
from ...typeset import number
from ...typeset.expression import evaluate, parse
from ...typeset.writer import latex, symbol
from ..reading.values import require_short
from .design_parts import hints
from .forms import Form, Numbers, Roots
from .marking import CARRIED, RIGHT, Finding, Part, Work
from .rational import Rational

if TYPE_CHECKING:
    from ..solution import Solution

MOST_HISTORIES = 48
#: What a rule may raise when it is given a student's own impossible numbers.
IMPOSSIBLE = (ArithmeticError, ValueError, TypeError, LookupError, SpecError, np.linalg.LinAlgError)

Values = dict[str, Any]
Rule = Callable[[Values], Any]


class Either(tuple[Any, ...]):
    """Several values that are all right. The first is that of the worked solution."""


class Between(Either):
    """Any number from the first to the second is right."""


@dataclass(frozen=True)
class Step:
    """One part of a question.

    Attributes
    ----------
    name, label, prompt, marks
        As in `Part`.
    gives : str
        The names that later steps know its value by. Several share out a list of numbers.
    how : str
        The first hint.
    formulas : str
        Lines of ``name = formula``, with semicolons between: the second hint, and with numbers the
        third. They are also the rule, unless `rule` is given. A line with a $ is a sentence, and
        a bare name is shown with its value in the third hint.
    scales : callable
        Gives the other factors, such as another period T, by which the answer may be multiplied.
    slips : mapping
        For the name of each known mistake, its rule or formulas, and what to tell the student.
    """

    name: str
    label: str
    prompt: str
    gives: str
    how: str
    formulas: str
    form: Form = field(default_factory=Numbers)
    rule: Rule | None = None
    marks: int = 1
    scales: Rule = lambda _: ()
    slips: Mapping[str, tuple[Rule | str, str]] = field(default_factory=dict)
    answer: Callable[[Values], str] | None = None

    def options(self, values: Values, rule: Rule | str | None = None) -> Either:
        """Return each value that the step may have after these values."""
        rule = rule or self.rule or self.formulas
        if isinstance(rule, str):
            worked = calculated(rule, values)
            return Either([[worked[name] for name in self.gives.split()]])
        found = rule(values)
        found = found if isinstance(found, Either) else Either([found])
        return type(found)([x] if isinstance(x, int | float) else x for x in found)

    def after(self, values: Values, value: Any) -> Values:
        """Return the values with this step's added."""
        if isinstance(self.form, Numbers) and not self.form.paired:
            return values | dict(zip(self.gives.split(), value, strict=True))
        return values | {self.gives: value}


class Question(NamedTuple):
    """A statement, with formulas in Python's notation between dollar signs, and how to work it.

    A value in `given` that is `Either` is a convention which the student may choose. `symbols`
    says how the hints show a name, as in a `Draft`.
    """

    statement: str
    given: Values
    steps: Sequence[Step]
    solve: Callable[[], "Solution"]
    spec: Spec | None = None
    family: str | None = None
    symbols: Mapping[str, str] = {}


class History(NamedTuple):
    """The numbers that a student may be working with, and whether a mistake is among them."""

    values: Values
    mistaken: bool = False


def calculated(formulas: str, values: Values) -> Values:
    """Return the values, and those that the formulas give."""
    values = dict(values)
    for line in formulas.split("; "):
        name, _, formula = line.partition(" = ")
        if formula and "$" not in line:
            values[name] = evaluate(parse(formula), values)
    return values


def parts_of(question: Question) -> Iterator[Part]:
    """Yield the parts that the steps make."""
    values = _start(question)[0].values
    for index, step in enumerate(question.steps):
        value = step.options(values)[0]
        answer = step.answer(values) if step.answer else step.form.write(value)
        shown = step.form.example(value), answer, _hints(step, values, question.symbols)
        judge = partial(_judge, question, index, value)
        yield Part(step.name, step.label, step.prompt, step.marks, *shown, judge)
        values = step.after(values, value)


def _hints(step: Step, values: Values, symbols: Mapping[str, str]) -> tuple[str, ...]:
    lines = step.formulas.split("; ")
    numbers: Values = {
        name: x for name, x in values.items() if isinstance(x, int | float | complex)
    }
    for name, x in values.items():
        if isinstance(x, list):
            numbers |= {f"{name}_{i}": item for i, item in enumerate(x, 1)}

    for line in lines:  # the values on the way, but not the result
        if line.partition(" = ")[0] not in step.gives.split():
            with suppress(*IMPOSSIBLE):
                numbers = calculated(line, numbers)

    def shown(name: str) -> str:
        x = values[name]
        if isinstance(x, Rational):
            left = name if "(" in name else f"{name}({'z' if x.digital else 's'})"
            own = {**symbols, "s": "S"} if name == "H_LP" else symbols
            return f"$$\n{latex(f'{left} = {x.formula(5)}', symbols=own)}\n$$"
        listed = r",\ ".join(map(number, x if isinstance(x, list) else [x]))
        return f"$$\n{symbol(name, symbols)} = {listed}\n$$"

    words = [line for line in lines if "$" in line]
    formulas = [line for line in lines if " = " in line and line not in words]
    known = [shown(line) for line in lines if line not in words + formulas]
    general, filled = hints("", formulas, numbers, symbols)[1:] or ("", "")
    second, third = [*words, general], [*words, *["Here"] * bool(known), *known, filled]
    return step.how, "\n\n".join(second).strip(), "\n\n".join(third).strip()


def _start(question: Question) -> list[History]:
    found = [question.given]
    for name, value in question.given.items():
        if isinstance(value, Either):
            found = [values | {name: option} for values in found for option in value]
    return [History(values) for values in found]


def _options(step: Step, values: Values, rule: Rule | str | None = None) -> Either:
    """Return the step's values, or none if the numbers so far lead nowhere."""
    with suppress(*IMPOSSIBLE):
        found = step.options(values, rule)
        if all(_usable(step, option) for option in found):
            return found
    return Either()


def _usable(step: Step, value: Any) -> bool:
    if isinstance(value, Rational):
        return bool(np.isfinite(value.padded()).all() and value.b.any() and len(value.a) < 13)
    if isinstance(step.form, Numbers) and not step.form.paired and np.iscomplexobj(value):
        return False
    return isinstance(value, str) or bool(np.isfinite(np.array(value, complex)).all())


def _scaled(value: Any, factor: float) -> Any:
    return value if factor == 1 else [x * factor for x in value]


def _factors(step: Step, values: Values) -> list[float]:
    return [1, *filter(None, step.scales(values))]


def _agreeing(step: Step, typed: Any, values: Values, rule: Rule | str | None = None) -> list[Any]:
    """Return each exact value that agrees with what was typed, and then the student's own."""
    options = _options(step, values, rule)
    for factor in _factors(step, values) if options else ():
        tried = list(options)
        if isinstance(options, Between):  # also the values that may have been rounded to this one
            near = typed[0].number.real / factor * np.array([1, 0.998, 1.002, 0.996, 1.004])
            tried += np.clip(near, min(options)[0], max(options)[0])[:, None].tolist()
        agreed = (step.form.agrees(typed, _scaled(option, factor)) for option in tried)
        if exact := [x for x in agreed if x is not None]:
            return [_scaled(x, 1 / factor) for x in (*exact, step.form.own(typed, exact[0]))]
    return []


def _mistakes(step: Step, typed: Any, values: Values, right: Any) -> list[Any]:
    """Return a wrong answer's value in the scale that it is nearest to, and any almost as near."""
    own = step.form.own(typed, right)
    if len(factors := _factors(step, values)) == 1:
        return [own]
    size = sum(own) / sum(right)
    gaps = {k: abs(np.log(complex(size / k or math.inf))) for k in factors}
    return [_scaled(own, 1 / k) for k in gaps if gaps[k] <= min(gaps.values()) + 0.3]


def _passed_over(step: Step, history: History) -> list[History]:
    values, mistaken = history
    options = list(found := _options(step, values))
    if isinstance(found, Between):
        options.append(np.mean(options, axis=0).tolist())
    if isinstance(step.form, Roots):  # a later list may follow either order
        options += [roots[::-1] for roots in options]
    return [History(step.after(values, x), mistaken) for x in options]


def _fewest(histories: list[History]) -> list[History]:
    """Return the different histories, with those that have no mistake first."""
    different = {pickle.dumps(history.values): history for history in reversed(histories)}
    kinds = [[h for h in reversed(different.values()) if h.mistaken == m] for m in (False, True)]
    return [history for kind in kinds for history in kind[:MOST_HISTORIES]]


def _judge(question: Question, index: int, right: Any, text: str, work: Work) -> Finding:
    step = question.steps[index]
    require_short(text)
    typed = step.form.read(text, right)
    histories: list[History] = work.get("histories") or _start(question)
    for blank in question.steps[work.get("done", 0) : index]:
        histories = _fewest([h for history in histories for h in _passed_over(blank, history)])

    agreed = [_agreeing(step, typed, history.values) for history in histories]
    fitting = [history for history, found in zip(histories, agreed, strict=True) if found]
    is_right = any(not history.mistaken for history in fitting)
    following: list[History] = []
    for history, found in zip(histories, agreed, strict=True):
        values, mistaken = history
        following += [History(step.after(values, x), mistaken) for x in found]
        if not found and (mistaken or not is_right):
            following += _passed_over(step, history) * (not is_right)
            with suppress(*IMPOSSIBLE):
                for own in _mistakes(step, typed, values, right):
                    if _usable(step, own) and (not isinstance(own, list) or any(own)):
                        following.append(History(step.after(values, own), True))
    work.update(histories=_fewest(following), done=index + 1)
    if fitting:
        return RIGHT if is_right else CARRIED
    return _fault(step, typed, histories[:6] + histories[-2:])


def _fault(step: Step, typed: Any, histories: list[History]) -> Finding:
    for slip, (rule, reason) in step.slips.items():
        if any(_agreeing(step, typed, values, rule) for values, _ in histories):
            return Finding("wrong", reason, slip)
    for values, _ in histories:
        for option in _options(step, values):
            if finding := step.form.fault(typed, option):
                return finding
    return Finding("wrong", f"This is not right. {step.how}")
