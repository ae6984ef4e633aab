"""A new kind of worked solution, written as docs/solutions.md shows."""

import re

import filtlib as fl
from filtlib.typeset import Calculation, Worksheet
from filtlib.typeset.draft import Draft
from filtlib.typeset.expression import in_powers
from filtlib.typeset.writer import latex
from tests.cases import ROOT
from tests.tutor.test_explain_reader import Reader


def shown(w):
    assert w.settle()
    return "".join(block.markdown() for step in w.steps() for block in step[1])


def test_the_example_of_the_manual():
    scope = {}
    exec(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/solutions.md").read_text(), re.S)[1], scope
    )
    solution = scope["first_order"](3.0, 10.0)
    assert isinstance(solution, fl.tutor.Solution) and Reader(solution.to_markdown()).checked == 2
    assert r"\frac{0.3}{1 - 0.74082\,z^{-1}}" in str(solution.answer)  # exp(-0.3) is 0.740818
    assert "p &= 0.74082" in str(solution.steps[1].result)


def test_numbers_are_put_into_a_function_with_tidy_signs():
    w = Draft()
    w.step("")
    for name, value in {"r_1": 1, "r_2": -2, "p_1": -3, "p_2": 1 - 2j, "a": 0, "b": -1}.items():
        w.give(name, value)
    w.substitute("H(s) = r_1/(s - p_1) + r_2/(s - p_2)")
    w.substitute("A(z) = " + in_powers([1, "a", "b"], "z", ascending=True))
    assert r"\frac{r_{1}}{s - p_{1}} + \frac{r_{2}}{s - p_{2}}" in shown(w)
    assert r"\frac{1}{s + 3} - \frac{2}{s - (1 - j\,2)}" in shown(w)
    assert r"1 + a\,z^{-1} + b\,z^{-2} = 1 - z^{-2}" in shown(w)


def test_a_condition_adds_digits():
    w = Draft()
    w.step("")
    w.work("r = 1 - 1e-7/3")
    w.require(["r"], lambda printed: printed["r"] < 1)
    assert "= 0.99999997" in shown(w)


def test_every_writer_agrees_on_inverse_functions_and_hats():
    line, w = "x_hat = atan(y) + acosh(y)", Draft()
    w.step("")
    w.give("y", 2)
    w.work(line)
    for text in (shown(w), str(Calculation(y=2).work(line)), latex(line)):
        assert r"\hat{x} = \tan^{-1}(y) + \cosh^{-1}(y)" in text.replace("&", "")
    assert Worksheet is Calculation


def test_a_long_half_of_a_fraction_is_broken_into_rows():
    w = Draft()
    w.step("A long numerator")
    w.hold("a", -0.12345)
    w.substitute(f"H(s) = ({in_powers(['a'] * 9, 's')})/(s + 1)", in_symbols=False)
    w.substitute("G(s) = a/(s + 1)", in_symbols=False)
    text = shown(w)
    assert r"H(s) &= \frac{\begin{gathered}-0.12345\,s^{8}" in text
    assert r"\end{gathered}}{s + 1}" in text and r"G(s) &= -\frac{0.12345}{s + 1}" in text
