"""The student with a calculator also tries each function of s or z at a point."""

import cmath
import re

import numpy as np
import pytest

import filtlib as fl
from tests.tutor.test_explain_reader import Reader, agrees, value_of

BAR = re.compile(r"\\overline\{((?:[^{}]|\{[^{}]*\})*)\}")
SAMPLE = re.compile(r"(x|y|v_\{\d+\})\[n([-+]\d+)?\]")
PLACES = re.compile(r"M_\{\d+,\\mathrm\{dB|\\phi")  # printed to decimal places


class FunctionReader(Reader):
    """Also reads conjugates, identities, functions and difference equations.

    Attributes
    ----------
    formulas : dict
        For each function, such as ``H(z)``, every form in which it is printed, as a callable.
    recursions : list
        The difference equations, each as a callable that gives its transfer function.
    """

    def __init__(self, markdown):
        self.formulas, self.recursions = {}, []
        super().__init__(BAR.sub(r"(2\\,\\operatorname{Re}(\1) - (\1))", markdown))

    def function(self, latex):
        values = dict(self.values)
        return lambda x: value_of(latex, values | dict.fromkeys("sSzZx", x))

    def equation(self, text):
        flat = re.sub(r"\\(begin|end)\{gathered\}|\\\\\s&?|&", " ", text).partition(r"\ \text{")[0]
        left, *sides = (side.strip() for side in re.split(r"(?:^|\s)= ", flat))
        if left == "y[n]" and re.fullmatch(r"(v_\{\d+\}\[n\]|[ +{}]|\\quad)+", sides[0]):
            assert sides[0].count("v") == len(terms := self.recursions)  # a parallel form
            self.recursions = [lambda z: sum(term(z) for term in terms)]
        elif SAMPLE.fullmatch(left):
            self.recursions.append(self.recursion(SAMPLE.match(left)[1], sides[0]))
        elif re.fullmatch(r"[A-Z](_\{\w+\}|_\{\\mathrm\{LP\}\})?\([sSzZx]\)", left):
            forms = [self.function(side) for side in sides]
            assert forms[0](0.3 + 0.7j) == pytest.approx(forms[-1](0.3 + 0.7j), rel=1e-9), left
            self.formulas.setdefault(left, []).extend(forms)
        elif left == "Z^{-1}":  # a substitution, in symbols and in numbers
            assert self.function(sides[0])(1.7) == pytest.approx(self.function(sides[-1])(1.7))
        elif left.startswith("("):  # brackets, multiplied out
            assert self.function(left)(1.7) == pytest.approx(self.function(sides[0])(1.7))
        else:
            super().equation(text)

    def recursion(self, output, right):
        def response(z):
            def side(x, y):
                size = lambda m: f"({y if m[1] == output else x}\\,z^{{{int(m[2] or 0)}}})"  # noqa: E731
                return value_of(SAMPLE.sub(size, right), {"z": z})

            return side(1, 0) / (1 - side(0, 1))

        return response

    def line(self, left, sides):
        if not PLACES.match(left):
            return super().line(left, sides)
        for side in sides[:-1]:
            assert agrees(value_of(side, self.values), sides[-1], True), (left, side)
        self.learn(left, sides[-1])

    def table(self, block):
        if not block.startswith("| Property"):
            return super().table(block)
        printed = {value for _, value in self.history}
        for cell in re.findall(r"\$(-?[\dj][^$]*)\$", block):  # it only repeats what is above
            assert value_of(cell) in printed | {0}, cell


def at(h, x):
    zeros, poles, gain = h.zpk
    return gain * np.prod(x - zeros) / np.prod(x - poles)


def follow(solution, given=None):
    """Check every line, and that each printed function is the filter that it claims to be."""
    text = solution.to_markdown()
    assert "so extreme" not in text
    reader, h = FunctionReader(text), solution.filter
    f = h.frequency_grid(points=12)
    f = f[(f > 0) & (f < h.nyquist)]
    w = f[np.argmax(h.gain_db(f))] * h.axis.radians
    # Near the peak, but off the axis in case a pole is on it.
    x = (1j + (0 if h.stable else 0.2)) * w
    x = cmath.exp(x) if h.digital else x
    name = "z" if h.digital else "s"
    wanted = pytest.approx(at(h, x), rel=2e-3)
    for form in reader.formulas[f"H({name})"]:
        assert form(x) == wanted
    for above, below in ("BA", "ND"):
        tags = [key[1:] for key in reader.formulas if key[0] == below]
        ratios = [reader.formulas[above + t][0](x) / reader.formulas[below + t][0](x) for t in tags]
        assert not tags or np.prod(ratios) == wanted
    sections = [v for key, v in reader.formulas.items() if re.match(r"H_\{\d", key)]
    for k in (0, -1) if sections else ():
        assert np.prod([forms[k](x) for forms in sections]) == wanted
    if h.digital:
        assert np.prod([equation(x) for equation in reader.recursions]) == wanted
    for form in reader.formulas.get("P(x)", []):
        point = cmath.exp(1j * w) if h.digital else 1j * w
        square = form(np.cos(w) if h.digital else w * w)
        assert square == pytest.approx(abs(at(h, point)) ** 2, rel=2e-2)
    if given is not None:
        s = (0.1 + 0.5j) * (np.abs(given.poles).max(initial=0) or 1)
        for form in reader.formulas.get(r"H_{\mathrm{LP}}(S)") or reader.formulas["H(s)"]:
            assert form(s) == pytest.approx(at(given, s), rel=2e-3)
        typed = fl.Filter.from_text(str(solution.answer), unit=h.unit, fs=h.fs)
        assert at(typed, x) == wanted
    assert all(str(step.result) for step in solution.steps[1:]), solution.steps
    return reader


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (r"1 - 2\,z^{-1} + z^{-2}", r"1 - 3\,z^{-1} + z^{-2}"),
        (r"B(z) &= \tilde{b}_{0}\,(1 + z", r"B(z) &= \tilde{b}_{0}\,(1 - z"),
        (r"+ 0.76648\,y[n-1]", r"- 0.76648\,y[n-1]"),
        (r"1 - 0.76648\,z", r"1 - 0.77648\,z"),
        ("= 31.312", "= 31.412"),
    ],
)
def test_the_reader_notices_a_slip_in_a_function(right, wrong):
    solution = fl.tutor.discretise("4/(s^2 + 2.828s + 4)", "bilinear", fs=2)
    text = solution.to_markdown()
    assert right in text

    class Slipped:
        filter, steps = solution.filter, solution.steps

        def to_markdown(self):
            return text.replace(right, wrong)

    follow(solution)
    with pytest.raises(AssertionError):
        follow(Slipped())
