"""Each kind of question and of realisation in the designer, against scipy and closed forms."""

import math
import re
import subprocess
import sys

import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib.live.demos.designer.form import NOTATIONS, QUESTIONS, STRUCTURES
from tests.live.test_designer import Designer
from tests.live.test_forms import PYTHON


def asked(question, **values):
    return Designer(question=question, **{f"{question}.{k}": v for k, v in values.items()})


def saved(page):
    return fl.export.from_json(page.fetch("JSON"))


def assert_is(page, b, a):
    ours, theirs = saved(page).polynomials(), (np.ravel(b) / a[0], np.divide(a, a[0]))
    for one, other in zip(ours, theirs, strict=True):
        one, other = (np.trim_zeros(np.round(c, 12), "b") for c in (one, other))
        assert one == pytest.approx(other, rel=1e-8, abs=1e-11)


def number(page, label):
    return float(page.readout[label].split()[0].replace("−", "-"))


@pytest.mark.parametrize("question", QUESTIONS)
def test_each_question_opens_on_an_example_that_is_worked_saved_and_linked(question):
    page = asked(question)
    assert page.scene["panels"][0]["title"].startswith("Gain") and "Answer: " in page.answer
    working, markdown = page.fetch("The worked solution"), page.fetch("Solution in Markdown")
    steps = re.findall(r'"fl-heading">Step (\d+)\.', working)
    assert steps == re.findall(r"\*\*Step (\d+)\.", markdown) and steps[:2] == ["1", "2"]
    assert page.fetch("Solution in LaTeX").startswith(r"\documentclass")
    assert Designer().ask(link=page.frame["link"]).frame == page.frame
    if question != "realise":
        assert "<blockquote><p><strong>Result" in working
        names = {}
        exec(page.fetch("The same in a notebook"), names)
        assert names["solution"].to_markdown() == markdown


def test_each_question_keeps_its_entries_while_another_is_asked():
    page = asked("place", frequency=60).set(question="specification", stopband=3000)
    other = Designer().ask(link=page.frame["link"]).set(question="place")
    assert (other.frame["values"]["place.frequency"], other.frame["values"]["stopband"]) == (
        60,
        3000,
    )


def test_a_slider_s_frame_loads_no_other_question_and_writes_no_solution():
    program = """
import sys
from filtlib.live.registry import find
find("designer.designer")(stopband=1900).to_json()
late = ("tutor.solution", "tutor.questions", "tutor.hardware", "tutor.checking", "designer.place")
assert not [name for name in sys.modules if name.endswith(late)]
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    ("given", "low", "high", "stop"),
    [
        ({"tolerances": "gains", "passband_gain": 0.8, "stopband_gain": 0.2}, 0.8, 1, 0.2),
        ({"tolerances": "deviations", "delta_p": 0.05, "delta_s": 0.01}, 0.95, 1.05, 0.01),
    ],
)
def test_tolerances_as_gains_and_as_deviations(given, low, high, stop):
    page = Designer(family="chebyshev1", **given)
    f = saved(page)
    losses = 20 * math.log10(high / low), 20 * math.log10(high / stop)
    assert f.order == signal.cheb1ord(1000, 2000, *losses, analog=True)[0]
    gains = abs(f.response(np.linspace(0, 1000, 2001)))
    assert (gains.min(), gains.max()) == pytest.approx((low, high), rel=1e-5)
    names = {}
    exec(page.fetch("The same in a notebook"), names)
    assert names["solution"].to_markdown() == page.fetch("Solution in Markdown")


def test_a_specification_by_impulse_invariance():
    page = Designer(unit="rad/sample", passband="0.2π", stopband="0.3π", attenuation_db=15)
    page.set(method="impulse")
    cutoff = 0.2 * math.pi / (10**0.1 - 1) ** (1 / 12)
    b, a, _ = signal.cont2discrete(signal.butter(6, cutoff, analog=True), 1, "impulse")
    w, theirs = signal.freqz(b.ravel(), a, 16)
    assert saved(page).response(w) == pytest.approx(theirs, abs=1e-8)
    assert "impulse invariance" in page.fetch("The worked solution").lower()
    error = page.set(band="highpass").frame["error"]
    assert "alias" in error and not PYTHON.search(error)


def test_aliasing_that_breaks_the_mask_is_said():
    page = Designer(unit="digital", stopband=3500, attenuation_db=15, method="impulse")
    assert "after aliasing the digital filter misses" in page.words


def test_the_period_changes_the_working_and_not_the_filter():
    page = Designer(unit="rad/sample", attenuation_db=15)
    f, working = saved(page), page.fetch("The worked solution")
    page.set(period="2 ms")
    assert saved(page) == f and page.fetch("The worked solution") != working
    assert "0.002" in page.fetch("The worked solution")


def test_every_notation_gives_its_own_working():
    assert {"oppenheim", "proakis", "sedra"} <= set(NOTATIONS)
    page = Designer(attenuation_db=15)
    workings = {page.set(text=text).fetch("The worked solution") for text in NOTATIONS}
    assert len(workings) == len(NOTATIONS) and "cannot be shown" not in "".join(workings)


def test_order_and_cutoff():
    page = asked("order", family="chebyshev1", order=2, unit="digital", at="500; 2 kHz")
    b, a = signal.cheby1(2, 1, 1000, fs=8000)
    assert_is(page, b, a)
    gain = 20 * np.log10(abs(signal.freqz(b, a, [2000], fs=8000)[1][0]))
    assert number(page, "Gain at 2000 Hz") == pytest.approx(gain, abs=1e-3)
    page = asked("order", band="bandstop", unit="rad/s", order=2)
    assert_is(page, *signal.butter(2, [1000, 2000], "bandstop", analog=True))
    assert saved(asked("order", edge_db="1 dB")).gain_db(1000) == pytest.approx(-1)


@pytest.mark.parametrize(
    ("method", "theirs"),
    [("bilinear", "bilinear"), ("impulse", "impulse"), ("backward", "backward_diff")],
)
def test_from_s_to_z(method, theirs):
    b, a, _ = signal.cont2discrete(([2], [1, 3, 2]), 0.1, theirs)
    assert_is(asked("discretise", method=method, period="100 ms"), b, a)
    assert_is(asked("discretise", method=method, given="rate", fs=10), b, a)


def test_a_prototype_is_made_digital_and_a_digital_filter_changes_its_band():
    page = asked("transform", h="1/(s + 2)", old="2", unit="digital", edge=1000)
    b, a = signal.butter(1, 1000, "highpass", fs=8000)
    assert_is(page, b / 2, a)
    page = asked("transform").set(**{"transform.h": "1 + z^-1"})
    assert page.frame["values"]["transform.unit"] == "rad/sample"
    b, a = signal.butter(1, 0.3, "highpass")
    assert_is(page.set(**{"transform.edge": "0.3π"}), 2 * b, a)


def test_an_analog_bandpass_from_its_q_and_a_notch_from_its_radius():
    page = asked("place", kind="resonator", unit="rad/s", given="q", q=5, gain="2")
    assert_is(page, [20, 0], [1, 10, 2500])
    page = asked("place", given="radius", at="50")
    assert abs(saved(page).poles) == pytest.approx([0.9, 0.9]) and "Gain at" in page.answer


def test_from_s_to_z_with_matched_roots_a_matched_frequency_and_unscaled_samples():
    poles = saved(asked("discretise", method="matched")).poles
    assert sorted(poles.real) == pytest.approx(np.exp([-1, -0.5]))
    f = saved(asked("discretise", h="3/(s + 3)", analog="3", digital="π/4"))
    assert abs(f.response(f.nyquist / 4)) == pytest.approx(math.sqrt(0.5))
    page = asked("discretise", h="1/(s + 1)", method="impulse", scaled=False)
    assert_is(page, [1], [1, -math.exp(-0.5)])


def test_change_of_band():
    page = asked("transform", h="1/(s + 1)", band="bandpass", edge=100, edge_2=400)
    assert_is(page, *signal.lp2bp([1], [1, 1], 200, 300))


def test_describing_an_analog_and_a_digital_filter():
    page = asked("analyse", at="200")
    assert "bandpass" in page.answer and f"{4000 / math.hypot(30000, 4000):.4f}"[:5] in page.answer
    page = asked("analyse", h="y[n] = x[n] + x[n-1]", unit="Hz", fs="8 kHz")
    assert "lowpass" in page.answer and "2000" in page.answer  # half power at a quarter of fs
    names = {}
    exec(page.fetch("The same in a notebook"), names)
    assert names["f"].fs == 8000
    page = asked("analyse", h="1/(1 - 0.5z^-1)", at="0.33π")
    assert r"Gain at $0.33\pi$" in page.fetch("Solution in Markdown")
    unstable = asked("analyse", h="1/(s - 1)").set(plots="all")
    assert "step response is not drawn" in unstable.words


def test_placing_a_notch():
    page, r, cosine = (
        asked("place", frequency=60, width=5),
        1 - math.pi / 100,
        math.cos(0.24 * math.pi),
    )
    b, a = np.array([1, -2 * cosine, 1]), np.array([1, -2 * r * cosine, r * r])
    assert_is(page, b * a.sum() / b.sum(), a)
    assert_is(page.set(**{"place.unit": "rad/sample"}), b * a.sum() / b.sum(), a)


def test_a_refused_ladder_offers_no_netlist_of_another_circuit():
    def files(**values):
        blocks = Designer(family="elliptic", **values).frame["scene"]["blocks"]
        return {block["label"] for block in blocks if block["kind"] == "download"}

    assert files() - files(build="ladder") == {"SPICE netlist"}


def test_a_ladder_has_the_closed_form_s_elements():
    page = asked("order").set(build="ladder", **{"ladder.source": "1 kΩ", "ladder.first": "series"})
    parts = dict(re.findall(r"(?m)^([LC]\d) \S+ \S+ (\S+)", page.fetch("SPICE netlist")))
    omega = 2000 * math.pi
    expected = {"L1": 1000 / omega, "C2": 2 / 1000 / omega, "L3": 1000 / omega}
    assert {name: float(value) for name, value in parts.items()} == pytest.approx(expected)
    assert re.search(r"L1\s+159.2\smH", page.words) and "LC ladder" in page.answer
    assert "Butterworth" in page.fetch("How the filter was found")


def test_the_op_amp_netlist_has_the_very_parts_that_are_plotted():
    page = asked("order", order=2).set(build="opamps")
    page.set(**{"opamps.series": "E12", "opamps.given": "capacitor", "opamps.capacitor": "22 nF"})
    parts = re.findall(r"(?m)^([RC])\S+ \S+ \S+ (\S+)", page.fetch("SPICE netlist"))
    values = [float(value) for _, value in parts]
    e12 = {1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2}
    assert 22e-9 in values and {float(f"{v:.5e}"[:7]) for v in values} <= e12
    r1, r2 = (float(value) for kind, value in parts if kind == "R")
    c2, c1 = sorted(float(value) for kind, value in parts if kind == "C")
    curve = next(m for m in page.scene["panels"][0]["marks"] if m.get("label") == "With E12 parts")
    s = 2j * math.pi * np.array(curve["x"])
    gain = -20 * np.log10(abs(r1 * r2 * c1 * c2 * s**2 + (r1 + r2) * c2 * s + 1))
    assert curve["y"] == pytest.approx(gain, abs=0.02)


def test_rounded_parts_are_set_against_the_mask():
    page = Designer(family="chebyshev1", build="opamps", **{"opamps.series": "E12"})
    assert page.readout["With E12 parts"].startswith("misses the mask by")
    assert page.set(**{"opamps.series": "exact"}).readout["With exact parts"] == "meets the mask"


@pytest.mark.parametrize("form", STRUCTURES)
def test_a_typed_filter_in_each_structure(form):
    page = asked("realise").set(build=form)
    assert number(page, "Delays") == (4 if form == "direct1" else 2)
    assert "fl-schematic" in page.words and "y[n]" in page.answer


def test_the_menu_of_realisations_follows_the_filter():
    def offered(page):
        return [value for value, _ in page.scene["adjusted"]["build"]["options"]]

    assert offered(Designer()) == ["none", "ladder", "opamps"]
    assert offered(Designer(unit="digital")) == ["none", *STRUCTURES, "fixed"]
    assert asked("realise", h="1/(s + 1)").readout["Op-amps"] == "1"
    page = Designer(build="ladder", unit="digital")
    assert "This filter is digital" in page.words and "Answer: Digital" in page.answer


def test_fixed_point_gives_the_coefficients_the_c_file_and_its_doubts():
    page = asked("order", order=2, unit="digital").set(build="fixed")
    b, a = signal.butter(2, 1000, fs=8000)
    for value in np.round(2**15 * np.abs([*b, *a[1:]])):
        assert f"{value:.0f}<" in page.answer and f"{value:.0f}" in page.fetch("C for CMSIS-DSP")
    assert "too short for a good copy" in page.set(**{"order.edge": 40}).words
    assert "Q15 cannot hold this filter" in page.set(**{"order.edge": 5}).words
    assert "cannot hold" not in page.set(**{"fixed.format": "Q31"}).words


@pytest.mark.parametrize(
    ("question", "values", "words"),
    [
        ("specification", {"tolerances": "gains", "stopband_gain": 0.9}, "Highest stopband gain"),
        ("specification", {"tolerances": "deviations", "delta_p": 2}, "Passband deviation"),
        ("specification", {"unit": "digital", "period": "-1"}, "Period for"),
        ("specification", {"family": "elliptic", "build": "ladder"}, "even order"),
        ("specification", {"build": "ladder", "ladder.source": 0}, "load must be given"),
        ("specification", {"build": "ladder", "ladder.load": "500"}, "series"),
        ("specification", {"build": "ladder", "ladder.load": "-5"}, "Load resistance"),
        ("order", {"order.band": "bandpass", "order.edge": 3000}, "upper edge (2000 Hz)"),
        ("order", {"order.unit": "digital", "order.at": "5k"}, "Nyquist"),
        ("order", {"order.at": "lots"}, "Find the gain at"),
        ("order", {"order.order": 0}, "Prototype order"),
        ("discretise", {"discretise.h": "1/(z - 0.5)"}, "already digital"),
        ("discretise", {"discretise.h": ""}, "Type a transfer function"),
        ("discretise", {"discretise.analog": "3"}, "both boxes"),
        ("discretise", {"discretise.period": 0}, "Sampling period"),
        ("discretise", {"discretise.h": "s/(s + 1)", "discretise.method": "impulse"}, "impulse"),
        ("discretise", {"discretise.h": "1/(s + 1)^13"}, "limit of 12"),
        ("transform", {"transform.h": "1 - z^-2"}, "edge is not known"),
        ("analyse", {"analyse.h": "1/(z - 0.5)", "analyse.unit": "Hz"}, "sampling rate"),
        ("analyse", {"analyse.gains": "-3"}, "magnitude"),
        ("analyse", {"analyse.h": "1/(s - 1)", "build": "opamps"}, "unstable"),
        ("place", {"place.frequency": 300}, "Centre frequency"),
        ("place", {"place.width": 240}, "bandwidth"),
        ("realise", {"realise.h": "1/(1 - 2z^-1)", "build": "fixed"}, "unstable"),
    ],
)
def test_a_refusal_is_in_the_words_of_the_form(question, values, words):
    page = Designer(question=question, **values)
    said = page.frame.get("error") or re.sub("<.*?>", "", page.words)
    assert words in said and not PYTHON.search(said), said
    assert not re.search(r"\b[a-z]{3,}\.[a-z]{3}|\bFilter\b|[.*] filter is", said), said
