"""Ladders against the closed forms, published tables and ngspice."""

import numpy as np
import pytest

import filtlib as fl
from filtlib import export
from filtlib.export.ladders.picture import sketches
from tests.cases import BANDS
from tests.export.test_circuits import by_order, error_db, needs_ngspice, simulate

UNIT = {"unit": "rad/s"}


def values(built):
    return [element.value for element in built.elements]


def chebyshev_values(n, ripple):
    beta = np.log(1 / np.tanh(ripple * np.log(10) / 40))
    gamma, k = np.sinh(beta / (2 * n)), np.arange(1, n + 1)
    a, b = np.sin((2 * k - 1) * np.pi / (2 * n)), gamma**2 + np.sin(k * np.pi / n) ** 2
    g = [2 * a[0] / gamma]
    for i in range(1, n):
        g.append(4 * a[i - 1] * a[i] / (b[i - 1] * g[-1]))
    return g, 1 if n % 2 else 1 / np.tanh(beta / 4) ** 2


@pytest.mark.parametrize("n", [1, 2, 3, 8, 15, 20, 40])
def test_prototype_values_are_the_closed_forms(n):
    butterworth, k = fl.butterworth(n, 1, **UNIT), np.arange(1, n + 1)
    a = np.sin((2 * k - 1) * np.pi / (2 * n))
    np.testing.assert_allclose(values(export.ladder(butterworth, source=1)), 2 * a, rtol=1e-9)
    g = [a[0]]
    for i in range(1, n):
        g.append(a[i - 1] * a[i] / (np.cos(i * np.pi / (2 * n)) ** 2 * g[-1]))
    single = export.ladder(butterworth, source=0, load=1)
    np.testing.assert_allclose(values(single), g[::-1], rtol=1e-7)
    assert single.elements[0].arm == "series"
    for ripple in (0.01, 3) if n < 40 else (0.5,):
        g, ratio = chebyshev_values(n, ripple)
        for first, load in (("shunt", 1 / ratio), ("series", ratio)):
            built = export.ladder(
                fl.chebyshev1(n, 1, ripple_db=ripple, **UNIT), source=1, first=first
            )
            np.testing.assert_allclose([*values(built), built.load], [*g, load], rtol=1e-8)
            assert n == 1 or built.g == pytest.approx(g)


def test_scaling_and_the_band_transformations_by_hand():
    built = export.ladder(fl.butterworth(3, (900, 1100), band="bandpass", **UNIT), source=50)
    c, inductance = 1 / (50 * 200), 2 * 50 / 200
    shunt = [("L", 1 / (c * 990000), "shunt", "parallel"), ("C", c, "shunt", "parallel")]
    series = [
        ("L", inductance, "series", "series"),
        ("C", 1 / (inductance * 990000), "series", "series"),
    ]
    for element, wanted in zip(built.elements, shunt + series + shunt, strict=True):
        assert (element.kind, element.value, element.arm, element.connection) == pytest.approx(
            wanted
        )
    assert built.flat_loss_db == pytest.approx(20 * np.log10(2))
    typed = fl.Filter.from_text("s^3/(s^3 + 2s^2 + 2s + 1)", **UNIT)
    assert values(export.ladder(typed, source=1)) == pytest.approx([1, 0.5, 1])


ENDS = [
    {"source": 50},
    {"source": 600, "first": "series"},
    {"source": 0, "load": 1000},
    {"source": 200, "load": 50},
    {"source": 50, "load": 200, "first": "series"},
]
CASES = [
    (by_order(family, order, band), ENDS[(i + j + order) % 5])
    for i, band in enumerate(BANDS)
    for j, (family, orders) in enumerate(
        [
            ("butterworth", (1, 2, 20)),
            ("chebyshev1", (4, 5, 20)),
            ("bessel", (3, 20)),
            ("legendre", (6, 19)),
            ("elliptic", (3, 5, 7)),
            ("chebyshev2", (3, 5)),
        ]
    )
    for order in orders
] + [
    (by_order("butterworth", 5, "lowpass"), {"source": 50, "load": 200}),
    (by_order("chebyshev1", 7, "bandpass", (995e3, 1005e3)), {"source": 50}),
    (by_order("elliptic", 5, "bandpass", (20, 20e3)), {"source": 50}),
    (fl.elliptic(13, 1000, ripple_db=0.1, attenuation_db=100, unit="Hz"), {"source": 50}),
    (fl.Filter.from_text("3/(s^2 + 1.2s + 1)", **UNIT), {"source": 1}),
]


@needs_ngspice
def test_ngspice_gives_the_filter(tmp_path):
    ladders = [export.ladder(f, **ends) for f, ends in CASES]
    ladders += [built.perturbed(0.05, 0.05, seed=1) for built in ladders[::7]]
    simulated = simulate([export.to_spice(built) for built in ladders], tmp_path)
    for i, (built, (hertz, gain)) in enumerate(zip(ladders, simulated, strict=True)):
        lifted = gain * 10 ** (built.flat_loss_db / 20)
        assert min(values(built)) > 0
        assert error_db(built.normalised, hertz, lifted) < 0.001, built
        if i < len(CASES):
            assert error_db(built.target, hertz, lifted) < 0.001, built
            assert built.load == CASES[i][1].get("load", built.load)


@pytest.mark.parametrize("band", BANDS)
@pytest.mark.parametrize("first", ["shunt", "series"])
def test_the_schematic_is_wired_as_the_netlist_is(band, first):
    built = export.ladder(
        by_order("elliptic", 5, band), source=0 if band == "highpass" else 50, load=50, first=first
    )
    rows = sketches(built.arms, built.source, built.load)
    pins = {
        name: [(i, p) for p in points]
        for i, r in enumerate(rows)
        for name, points in r.pins.items()
    }
    wires = [{(i, a), (i, b)} for i, row in enumerate(rows) for a, b in row.wires]
    wires += [{(i, rows[i].pins["out"][0]), (i + 1, (0, 0))} for i in range(len(rows) - 1)]
    wires += [{(i, p) for i, row in enumerate(rows) for p in row.pins["0"]}]
    nets = [{point} for points in pins.values() for point in points]
    for wire in wires:
        nets = [n for n in nets if not n & wire] + [wire.union(*(n for n in nets if n & wire))]
    listed = [line.split() for line in built.to_spice().splitlines() if line[:1] in ("R", "L", "C")]
    pairs = {
        (node, next(i for i, net in enumerate(nets) if point in net))
        for name, *nodes, _ in listed
        for node, point in zip(nodes, pins[name], strict=True)
    }
    assert len(pairs) == len(dict(pairs)) == len(set(dict(pairs).values()))


@pytest.mark.parametrize(
    ("f", "ends", "message"),
    [
        (by_order("chebyshev1", 4, "lowpass"), {"source": 50, "load": 50}, "at most 0.37598 times"),
        (by_order("butterworth", 4, "lowpass"), {"source": 50, "load": 75}, "first='series'"),
        (by_order("elliptic", 4, "bandpass"), {"source": 50}, "even order 4.*order 5"),
        (fl.chebyshev2(7, 1, attenuation_db=30, **UNIT), {"source": 1}, "negative.*attenuation"),
        (fl.Filter.from_text("(s - 1)/(s^2 + s + 1)", **UNIT), {"source": 1}, "no ladder"),
        (fl.Filter.from_text("(s + 1)/(s + 2)", **UNIT), {"source": 1}, "no ladder"),
        (
            fl.Filter.from_zpk([1, 1j, -1j], [-1, -2], 1, **UNIT),
            {"source": 1},
            "no ladder",
        ),
        (fl.butterworth(41, 1, **UNIT), {"source": 1}, "at most 40"),
        (fl.butterworth(2, 1, unit="rad/sample"), {"source": 1}, "digital"),
        (fl.butterworth(2, 1, **UNIT), {"source": 0}, "Give load"),
        (fl.butterworth(2, 1, **UNIT), {"source": -50}, "resistance"),
    ],
)
def test_refusals_name_the_cause(f, ends, message):
    with pytest.raises(fl.SpecError, match=message):
        export.ladder(f, **ends)
