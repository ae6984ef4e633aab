"""Structures are run as they are shown, and the working for circuits follows on a calculator."""

import re
from collections import defaultdict

import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib import export
from filtlib.tutor.hardware.fixed import explain_fixed_point
from filtlib.tutor.hardware.ladder import explain_ladder
from filtlib.tutor.hardware.stages import explain_circuit
from filtlib.tutor.hardware.structures import FORMS, realise
from tests.export.test_circuits import by_order
from tests.tutor.test_explain_reader import Reader, value_of

X = np.random.default_rng(0).normal(size=60)
SYSTEMS = [
    ([1, 2, 1], [1, -0.75, 0.125]),
    ([0.2, 0.2], [1, -0.6]),
    ([0, 0, 3], [1, 0, 0.81]),
    ([1, 0.5, 0, -2, 0.25], [1, -1]),
    ([0.25, 0.5, 0.25], [1]),
    ([2, 1], np.poly([0.5, 0.5, -0.3])),
    ([1, 0, 1, 0, 0, 4], np.poly([0.5 + 0.5j, 0.5 - 0.5j] * 2)),
    signal.ellip(5, 1, 40, 0.2),
    signal.butter(3, [0.2, 0.3], "bandpass"),
]


def shown_equations(solution):
    """Read each equation's side in numbers from the Markdown, as {signal: [(c, signal, delay)]}."""
    text = re.sub(r"\\\\\s&(\\quad \{\})?|&", " ", solution.steps[-2].to_markdown())
    equations = {}
    for row in re.search(r"aligned\}\n(.*)\n\\end", text, re.S)[1].split(" \\\\[4pt]\n"):
        sides = row.split("=")
        terms = re.findall(r"(.*?)([vwxy](?:_\{\d+\})?)\[n(?:-(\d+))?\]", sides[-1])
        factors = [c.strip(" +").removesuffix(r"\,") for c, *_ in terms]
        equations[sides[0].strip().removesuffix("[n]")] = [
            (value_of(c + "1" * (c in ("", "-"))).real, name, int(delay or 0))
            for c, (_, name, delay) in zip(factors, terms, strict=True)
        ]
    return equations


def run(equations):
    history = defaultdict(lambda: [0.0] * 20)
    for n, x in enumerate(X, 20):
        history["x"].append(x)
        for name, terms in equations.items():
            history[name].append(sum(c * history[other][n - k] for c, other, k in terms))
    return history["y"][20:]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("system", SYSTEMS)
def test_the_equations_as_shown_are_the_filter(system, form):
    b, a = system
    built = realise(fl.Filter.from_polynomials(b, a, unit="rad/sample"), form)
    equations, wanted = shown_equations(built), signal.lfilter(b, a, X)
    np.testing.assert_allclose(run(equations), wanted, atol=3e-4 * abs(wanted).max())
    plain = [re.findall(r"(?:([\d.e-]+) )?[vwxy]\d*\[", e.split("=")[1]) for e in built.equations]
    sizes = [[abs(c) for c, *_ in terms] for terms in equations.values()]
    assert [[abs(float(c.strip("-") or 1)) for c in row] for row in plain] == sizes
    # The diagram has the same multipliers and delays.
    labels = [label.text.replace("−", "-") for label in built.diagram.labels]
    factors = sorted(c for terms in equations.values() for c, *_ in terms if c != 1)
    assert sorted(float(text) for text in labels if text[-1].isdigit() and text != "z⁻¹") == factors
    assert built.multipliers == sum(c != -1 for c in factors)
    assert built.delays == labels.count("z⁻¹")


@pytest.mark.parametrize("form", FORMS)
def test_no_two_labels_touch_at_the_size_of_a_phone(form):
    f = fl.elliptic(3, 0.3, ripple_db=1, attenuation_db=40, unit="rad/sample")
    figure = realise(f, form).diagram.figure()
    for text in figure.axes[0].texts:
        text.set_fontsize(1.4 * text.get_fontsize())  # as the book enlarges them
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_a_textbook_example_in_every_form():
    h = "(1 + 2z^-1 + z^-2)/(1 - 0.75z^-1 + 0.125z^-2)"
    built = {form: realise(h, form) for form in FORMS}
    assert [(s.multipliers, s.delays) for s in built.values()] == [(3, 4), *[(3, 2)] * 3, (5, 2)]
    r, p, k = signal.residuez([1, 2, 1], [1, -0.75, 0.125])
    terms = shown_equations(built["parallel"])
    assert terms["y_{3}"] == [(k[0], "x", 0)]
    found = {(terms[f"w_{{{i}}}"][1][0], terms[f"y_{{{i}}}"][0][0]) for i in (1, 2)}
    assert found == set(zip(p.round(9), r.round(9), strict=True))


@pytest.mark.parametrize(
    ("h", "form", "message"),
    [
        (fl.butterworth(2, 1, unit="rad/s"), "direct1", "digital filter"),
        ("z^2/(z - 0.5)", "direct1", "not causal"),
        ("1/(z - 0.5)", "lattice", "'direct1', 'direct2'"),
        (fl.butterworth(21, 1, unit="rad/sample"), "cascade", "orders 1 to 20"),
        (fl.butterworth(12, 0.01, unit="rad/sample"), "direct2", "Choose the cascade"),
    ],
)
def test_refusals_name_the_cause(h, form, message):
    with pytest.raises(fl.SpecError, match=message):
        realise(h, form)


class CircuitReader(Reader):
    """Also reads polynomials in S, and leaves out the tables of parts."""

    def table(self, block):
        pass

    def equation(self, text):
        if not re.match(r"&?[A-Z](_\{[^ ]*\})?\(S\)", text):
            super().equation(text)


@pytest.mark.parametrize(
    ("f", "ends"),
    [
        (by_order("butterworth", 3, "lowpass"), {"source": 50}),
        (by_order("butterworth", 3, "highpass"), {"source": 50, "load": 100}),
        (by_order("chebyshev1", 4, "bandpass"), {"source": 600, "first": "series"}),
        (by_order("bessel", 4, "bandstop"), {"source": 0, "load": 8}),
        (by_order("elliptic", 5, "lowpass"), {"source": 50}),
        (by_order("elliptic", 3, "bandpass"), {"source": 50, "first": "series"}),
        (by_order("chebyshev2", 3, "bandstop"), {"source": 0, "load": 50}),
        (by_order("legendre", 9, "lowpass"), {"source": 50}),
    ],
)
def test_a_ladder_follows_on_a_calculator(f, ends):
    built = export.ladder(f, **ends)
    text = explain_ladder(built).to_markdown()
    reader = CircuitReader(text)
    assert "so extreme" not in text and reader.checked >= len(built.elements)
    for e in built.elements:
        assert reader.values[f"{e.kind}_{{{e.name[1:]}}}"] == pytest.approx(e.value, rel=1e-4)


@pytest.mark.parametrize(
    ("f", "options"),
    [
        (by_order("chebyshev1", 5, "lowpass"), {"series": "E24"}),
        (by_order("chebyshev1", 4, "highpass"), {}),
        (by_order("butterworth", 4, "lowpass"), {"capacitor": 1e-8, "topology": "equal-component"}),
        (by_order("butterworth", 3, "lowpass"), {"resistor": 1e4, "series": "E96"}),
        (by_order("bessel", 2, "lowpass"), {"topology": "multiple-feedback", "series": "E12"}),
        (by_order("butterworth", 2, "bandpass"), {"capacitor": 1e-8}),
        (by_order("elliptic", 3, "bandstop"), {"topology": "biquad", "series": "E96"}),
    ],
)
def test_a_circuit_follows_on_a_calculator(f, options):
    built = export.circuit(f, **options)
    for stage, step in zip(built.stages, explain_circuit(built).steps[1:], strict=False):
        reader = CircuitReader(step.to_markdown()) if stage.omega0 else None
        for name, value in stage.parts.items() if reader else ():
            assert reader.values[f"{name[0]}_{{{name[1:]}}}"] == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("band", "order", "topology"),
    [
        ("lowpass", 4, "equal-component"),
        ("highpass", 4, "equal-component"),
        ("bandpass", 3, "multiple-feedback"),
        ("bandstop", 3, "biquad"),
    ],
)
def test_the_gain_correction_is_worked_out(band, order, topology):
    f = by_order("chebyshev1", order, band)
    built = export.circuit(f, capacitor=1e-8, topology=topology)
    shown = CircuitReader(explain_circuit(built).steps[-2].to_markdown()).values
    assert shown["G"] == pytest.approx(built.stages[-1].polynomials()[0][0], rel=1e-4)


@pytest.mark.parametrize("scaling", ["peak", "safe"])
def test_the_fixed_point_equations_give_the_same_bits(scaling):
    f = fl.elliptic(5, 1000, ripple_db=1, attenuation_db=40, unit="Hz", fs=8000)
    cascade = export.fixed_point(f, scaling=scaling)
    built, x = explain_fixed_point(cascade), (2000 * X).astype(int).tolist()
    y = x
    for equation in built.equations:
        name, divisor = equation.partition("[")[0], int(equation.rpartition("/")[2])
        terms = re.findall(
            r"(-?\d+)\*(\w+)\[n-?(\d*)", re.sub(r"(\d) ", r"\1*", equation).replace("- ", "-")
        )
        given, y = [0, 0, *y], [0, 0]
        for n in range(2, len(given)):
            total = sum(int(c) * (y if s == name else given)[n - int(k or 0)] for c, s, k in terms)
            y.append(total // divisor)
        y = y[2:]
    assert y == cascade.run(x).tolist()
    shares = [built.quantities[f"c_{i}"] for i in (1, 2, 3)]
    assert shares == pytest.approx([row[0] for row in cascade.unrounded])
    assert (built.multipliers, built.delays) == (13, 10)
