"""What a question and a realisation hand over, and how their answers and working are set out."""

import functools
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import filtlib as fl
from filtlib.errors import AliasingWarning, PrecisionWarning, SpecError
from filtlib.export.menu import SPICE, formats
from filtlib.live import Panel, Scene, literal
from filtlib.live.wording import reworded

if TYPE_CHECKING:
    from filtlib.export import Schematic
    from filtlib.tutor import Solution

Solve = Callable[[], "Solution"]


@dataclass
class Asked:
    """A question's filter, and a way to its solution. A slider's frame does not wait for that."""

    filter: fl.Filter | None
    solve: Solve | None = None
    #: The same question in Python.
    code: str = ""
    #: What is plotted, if that is more than the filter, and between which frequencies.
    drawn: Sequence[fl.Filter] | None = None
    span: tuple[float, float] | None = None
    spec: fl.Spec | None = None
    #: The frequencies at which the gain has a dot.
    dots: Sequence[float] = ()
    #: Adds the question's other marks to the gain, and to the passband if that is in view.
    mark: Callable[[Panel, Panel | None], None] = lambda gain, passband: None
    #: What could not be done, under its heading.
    refusals: dict[str, SpecError] = field(default_factory=dict)


@dataclass
class Built:
    """A realisation: its working, its diagram, and the files that describe it."""

    #: The filter that these very parts give, and its name in the legend, if it may differ.
    curve: tuple[str, fl.Filter] | None = None
    solve: Solve | None = None
    diagram: "Schematic | None" = None
    files: dict[str, tuple[str, Callable[[], str]]] = field(default_factory=dict)


def call(function: str, *given: object, **options: object) -> str:
    """Return the program that calls one of the library's functions, and keeps its filter."""
    listed = [*map(repr, given), *(f"{k}={v!r}" for k, v in options.items() if v not in (None, []))]
    return f"solution = fl.{function}({', '.join(listed)})\nf = solution.filter"


@contextmanager
def warnings_shown(scene: Scene) -> Iterator[None]:
    """Put the library's warnings into the scene."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield
    for warning in caught or []:
        if issubclass(warning.category, AliasingWarning | PrecisionWarning):
            scene.text(f"**Warning.** {literal(reworded(str(warning.message), {}))}")


def verdict(scene: Scene, name: str, built: fl.Filter, spec: fl.Spec | None) -> None:
    """Say in the readout whether a realisation still meets the specification."""
    if spec:
        from filtlib.numerics.extremes import shortfall

        miss = shortfall(built, spec) if built.stable else float("inf")
        words = "meets the mask" if miss < 0.001 else f"misses the mask by {miss:.2g} dB"
        scene.readout(name, words, ok=miss < 0.001)


def offer(
    scene: Scene,
    asked: Asked,
    built: Built | None,
    reason: Callable[[SpecError], str],
    *,
    to_build: bool,
) -> None:
    """Add the answer, the files to save, and the working. A realisation's come first."""
    if not asked.filter:
        return
    question = functools.cache(asked.solve) if asked.solve else None
    realisation = functools.cache(built.solve) if built and built.solve else None
    main = realisation if built else question

    def written(solve: Solve, *parts: Callable[["Solution"], str]) -> Callable[[], str]:
        def markdown() -> str:
            try:
                return "\n\n".join(part(solve()) for part in parts)
            except SpecError as error:
                return f"**The working cannot be shown.** {reason(error)}"

        return markdown

    if built and built.diagram:
        scene.schematic(built.diagram)
    if main:
        scene.slow_text(written(main, _answer))
    for label, (name, write) in built.files.items() if built else ():
        scene.download(label, name, write)
    if built and built.diagram:
        scene.download("Diagram", "diagram.svg", built.diagram.to_svg)
    if main:
        scene.download("Solution in LaTeX", "solution.tex", lambda: main().to_latex())
        scene.download("Solution in Markdown", "solution.md", lambda: main().to_markdown())
    taken = [name for name, _ in built.files.values()] if built else []
    if to_build:  # a refused circuit must not be replaced by the netlist of another
        taken.append(SPICE.filename)
    for kind in formats(asked.filter):
        if kind.filename not in taken:
            scene.download(kind.label, kind.filename, functools.partial(kind.write, asked.filter))
    if main:
        scene.slow_text(written(main, _steps), fold="The worked solution")
    if built and question:
        scene.text(written(question, _answer, _steps), fold="How the filter was found")
    if asked.code:
        scene.code(f"import filtlib as fl\n\n{asked.code}", fold="The same in a notebook")


def _answer(solution: "Solution") -> str:
    return f"# Answer: {solution.title}\n\n{solution.answer}"


def _steps(solution: "Solution") -> str:
    return "\n\n".join(
        f"# Step {step.number}. {step.title}\n\n{step.to_markdown(title=False)}"
        for step in solution.steps
    )
