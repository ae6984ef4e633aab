"""Solutions and practice problems show the symbols of the lessons, as docs/lessons.md has them."""

import re

import pytest

import filtlib as fl
from filtlib import tutor
from filtlib.tutor.practice.problems import LESSONS
from filtlib.tutor.sheets.typed import _key

PAIR, TRIPLE = "(s + 3)/(s^2 + 2s + 5)", "(s + 4)/((s + 1)^3(s + 2))"
DIGITAL = "0.245(1 + z^-1)/(1 - 0.509z^-1)"
SPEC = fl.Spec(500, 1500, 1, 20, unit="Hz", fs=8000)
#: T for the period, K for a gain, k as an index or a constant, and q or w for a root.
FOREIGN = re.compile(r"(?<![\\a-zA-Z])(?<!mathrm\{)(?:n?T(?![_a-z])|[Kkq](?![a-z])|w_\{\d\}(?!\[))")
#: For each question, what it must show, and what it must not.
QUESTIONS = {
    "bilinear": (
        lambda: tutor.discretise(PAIR, "bilinear", fs=10),
        r"T_{\mathrm{samp}} \tilde{a}_{1} \hat{p}_{1} \hat{z}_{1}",
        r"\alpha \beta",
    ),
    "backward": (lambda: tutor.discretise(PAIR, "backward", fs=10), r"rT_{\mathrm{samp}}", ""),
    "impulse": (lambda: tutor.discretise(TRIPLE, "impulse", fs=10), "C_{3,1} C/(s", "A_ G("),
    "matched": (lambda: tutor.discretise(PAIR, "matched", fs=10), r"G\,U(z)", "G_ G("),
    "design": (lambda: fl.explain(SPEC, "butterworth", method="impulse"), r"\hat{C}_{1}", "A/(s"),
    "highpass": (
        lambda: tutor.transform(PAIR, "highpass", 50, unit="Hz"),
        r"H_{\mathrm{LP}}(S) \omega_{p} P_{1} Z_{1} p_{1} z_{1}",
        r"_{c} \alpha",
    ),
    "bandpass": (
        lambda: tutor.transform(PAIR, "bandpass", (1, 4), unit="rad/s"),
        r"\omega_{p1} \omega_{0} p_{2,1}",
        r"\omega_{1}",
    ),
    "allpass": (
        lambda: tutor.transform(DIGITAL, "bandpass", (1, 2), unit="rad/sample"),
        r"H_{\mathrm{LP}}(Z) \Theta_{p} \theta_{p1} \kappa \beta_{1} \beta_{2}",
        r"e_{ \theta_{p}",
    ),
    "analyse": (
        lambda: tutor.analyse("2s/(s^2 + 2s + 100)", at=3),
        r"\omega_{n} a_{1} \Delta",
        r"\omega_{0} \alpha G_",
    ),
    "analyse H(z)": (lambda: tutor.analyse("1/(1 + 0.5z^-2)"), r"\theta_{n}", r"\theta_{0}"),
    "notch": (
        lambda: tutor.place("notch", 50, 5, unit="Hz", fs=500, gain=2, at=40),
        r"\theta_{0} f_{\mathrm{true}}",
        "G_ H_{0}",
    ),
    "resonator": (lambda: tutor.place("resonator", 9, 2, unit="Hz"), r"\omega_{n}", r"\omega_{0}"),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_solution_has_the_lessons_symbols(name):
    solve, shown, absent = QUESTIONS[name]
    text = solve().to_markdown()
    assert not [symbol for symbol in shown.split() if symbol not in text]
    assert not [symbol for symbol in absent.split() if symbol in text]
    assert not FOREIGN.findall(text)


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("topic", LESSONS)
def test_a_problem_and_its_hints_have_the_lessons_symbols(topic, level):
    for problem in (tutor.problem(seed, topic, level) for seed in range(4)):
        if problem.family != "elliptic":  # whose k, K and q are those of its lesson
            words = [w for part in problem.parts for w in (part.label, part.prompt, *part.hints)]
            text = " ".join([problem.to_markdown(), *words]).replace("kΩ", "").replace("kHz", "")
            assert not FOREIGN.findall(text)
            assert topic != "analysis" or not re.search(r"ω₀|omega_\{0", text)


def test_a_course_text_keeps_its_letters():
    text = fl.explain(SPEC, "butterworth", method="impulse", text="proakis").to_markdown()
    assert r"$C = T\,A$" in text


@pytest.mark.parametrize("letter", ["K", "G"])
def test_either_letter_is_read_in_an_answer_and_in_the_title_of_a_column(letter):
    problem = tutor.problem(0, "matched", 1)
    (part,) = (part for part in problem.parts if part.name == "constant")
    assert problem.mark({"constant": f"{letter} = {part.answer}"})["constant"].status == "right"
    assert _key(f"1 Gain constant {letter}") == _key(f"1 {part.label}")


@pytest.mark.parametrize("period", ["T", "T_samp"])
def test_either_name_of_the_period_is_read(period):
    h = fl.Filter.from_text(f"{period}/(1 - 0.5z^-1), where {period} = 0.1", unit="rad/sample")
    assert h.gain == pytest.approx(0.1)
