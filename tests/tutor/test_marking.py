"""Problems are marked in parts, as a fair examiner would mark them."""

import math

import pytest
from scipy import signal

import filtlib as fl
from filtlib.tutor.reading.values import read_values
from tests.tutor import simulated

# 1 dB to 10 rad/s and 30 dB from 40: N = 3, and the cut-off may be from 12.526 to 12.651.
PROBLEM = fl.tutor.Problem(fl.Spec(10, 40, 1, 30, unit="rad/s"), "butterworth")
RIGHT = {
    "epsilon": "0.5088",
    "order": "3",
    "cutoff": "12.6",
    "poles": "-12.6, -6.3 ± j10.91",
    "H": "2000/((s + 12.6)(s^2 + 12.6s + 158.8))",
}


def statuses(**changes):
    return [verdict.status for verdict in PROBLEM.mark(RIGHT | changes)]


@pytest.mark.parametrize("seed", range(24))
def test_the_given_answers_earn_every_mark_and_each_part_has_three_hints(seed):
    problem = fl.tutor.problem(seed, "mixed", 1 + seed % 3)
    marks = problem.mark({part.name: part.answer for part in problem.parts})
    assert marks.score == marks.out_of == sum(part.marks for part in problem.parts)
    assert all(len(set(part.hints)) == 3 for part in problem.parts)
    assert problem.mark({}).score == 0


def test_simulated_students_get_fair_marks():
    results = [(way, fair, answers) for way, fair, _, answers, _ in simulated.trials(9)]
    assert len(results) > 120
    assert [result for result in results if not result[1]] == []


def test_a_mistake_is_carried_forward_and_said_to_be():
    assert statuses() == ["right"] * 5
    own = {"cutoff": "10", "poles": "10∠±120°, -10", "H": "1000/(s^3 + 20s^2 + 200s + 1000)"}
    marks = PROBLEM.mark(RIGHT | own)
    assert statuses(**own) == ["right", "right", "wrong", "carried", "carried"]
    assert "passband edge" in marks["cutoff"].reason and "your own" in marks["H"].reason
    assert (marks.score, marks.out_of) == (8, 9)
    assert statuses(H=own["H"])[-1] == "wrong"  # nothing earlier accounts for it


def test_one_wrong_number_is_named():
    verdict = PROBLEM.mark(RIGHT | {"H": RIGHT["H"].replace("158.8", "185.8")})["H"]
    assert verdict.score == 0 and "185.8 in the denominator" in verdict.reason
    verdict = PROBLEM.mark({"H": "1965/(s^3 + 25.05s^2 + 331.8s + 1965)"})["H"]
    assert "331.8 in the denominator" in verdict.reason


def test_too_high_an_order_costs_the_marks_for_the_order():
    b, a = signal.butter(6, 15, analog=True)
    marks = PROBLEM.mark(RIGHT | {"H": f"{b.tolist()}, {a.tolist()}"})
    assert [verdict.name for verdict in marks if not verdict.score] == ["order"]


def test_what_cannot_be_read_is_not_called_wrong():
    assert statuses(epsilon="about half", order="", cutoff="12,600", H="1/(s +")[:3] == [
        "unreadable",
        "blank",
        "unreadable",
    ]
    assert "<b>" not in PROBLEM.mark({"epsilon": "<b>"}).to_markdown()
    with pytest.raises(fl.SpecError, match="Did you mean 'order'"):
        PROBLEM.mark({"ordre": "3"})


@pytest.mark.parametrize(
    "text",
    [
        "-1, -0.5 ± j0.866",
        "p1 = -1; p2,3 = -0,5 +/- 0,866i",
        "[-1 -0.5+0.866j -0.5-0.866j]",
        "1∠180°, 1∠120°, 1∠-120°",
        "e^(jπ)\nexp(±j2π/3)",
        "−1 and 1 ∠ ±2.0944",
    ],
)
def test_poles_as_students_write_them(text):
    found = [value.number for value in read_values(text, [3])]
    assert found == pytest.approx([-1, -0.5 + 0.866j, -0.5 - 0.866j], abs=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_check_can_ask_for_the_family_and_the_lowest_order(seed):
    problem = fl.tutor.problem(seed, "mixed", 3)
    spec, asked = problem.spec, {"family": problem.family, "lowest_order": True}
    for slack in ("attenuation", "ripple", "stopband"):
        right = fl.design(spec, problem.family, slack=slack)
        assert fl.check(right.zpk, spec, **asked)
    high = fl.design(spec, problem.family, prototype_order=right.prototype_order + 1).zpk
    assert fl.check(high, spec, family=problem.family)
    assert f"and {right.order} will do" in str(fl.check(high, spec, **asked))
    for other in {"butterworth", "chebyshev1", "chebyshev2", "elliptic"} - {problem.family}:
        report = fl.check(fl.design(spec, other).zpk, spec, family=problem.family)
        assert not report and "not in the" in str(report) and math.isfinite(report.margin_db)


def test_the_comment_on_an_order_counts_from_the_passbands_peak():
    spec = fl.Spec(10, 14, 0.1, 40, unit="rad/s", peak_db=1)
    problem, (n, _) = fl.tutor.Problem(spec, "butterworth"), signal.buttord(10, 14, 1.1, 41, True)
    low, right, high = (problem.mark({"order": n + step})["order"] for step in (-1, 0, 1))
    assert right.score and "round down" in low.reason and high.slip == "order too high"


def test_an_order_is_judged_also_if_a_slip_would_leave_no_order_that_does():
    # Without prewarping, no Bessel filter would meet this.
    problem = fl.tutor.Problem(fl.Spec(10, 40, 1, 25, unit="Hz", fs=100), "bessel")
    assert problem.mark({"order": "1"})["order"].slip == "order too low"
