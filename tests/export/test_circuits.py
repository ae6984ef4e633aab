"""Netlists are simulated with ngspice, and schematics are traced wire by wire."""

import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest

import filtlib as fl
from filtlib import export
from filtlib.export import parts
from filtlib.export.circuits import placement
from tests.cases import BANDS, FAMILIES, options_of, reference_designs, spec_of

EDGES = {"lowpass": 1000, "highpass": 1000, "bandpass": (800, 1300), "bandstop": (800, 1300)}
LOSSES = {
    "chebyshev1": {"ripple_db": 1},
    "chebyshev2": {"attenuation_db": 50},
    "elliptic": {"ripple_db": 0.5, "attenuation_db": 50},
}
needs_ngspice = pytest.mark.skipif(not shutil.which("ngspice"), reason="ngspice is not installed")


def by_order(family, order, band, edges=None):
    make = getattr(fl, family)
    return make(order, edges or EDGES[band], band=band, unit="Hz", **LOSSES.get(family, {}))


def given(b, a):
    return fl.Filter.from_polynomials(b, a, unit="rad/s")


EVERY_KIND = [
    by_order(family, order, band)
    for family in [*FAMILIES, "bessel"]
    for band in BANDS
    for order in (1, 2, 5, 8)
]
AWKWARD = [
    by_order("elliptic", 3, "bandpass", (20, 20e3)),  # so wide that two poles are real
    by_order("butterworth", 3, "bandpass", (20, 20e3)),
    by_order("chebyshev2", 3, "bandstop", (20, 20e3)),
    by_order("chebyshev1", 4, "bandpass", (995e3, 1005e3)),
    by_order("elliptic", 4, "bandstop", (59, 61)),
    by_order("butterworth", 4, "highpass", 0.05),
    by_order("chebyshev1", 30, "lowpass"),
    given([1, -100, 1e6], [1, 100, 1e6]),  # allpass
    given([5e3], [1, 1e3]),
    given([200], [1, 1e3]),
    given([-1e3], [1, 1e3]),
]
BY_HAND = [
    export.circuit(by_order(family, 5, band), topology=topology, **fixed)
    for topology, family, bands in [
        ("sallen-key", "chebyshev1", ["lowpass", "highpass"]),
        ("equal-component", "butterworth", ["lowpass", "highpass"]),
        ("multiple-feedback", "chebyshev1", ["lowpass", "highpass", "bandpass"]),
        ("biquad", "butterworth", BANDS),
        (None, "elliptic", BANDS),
    ]
    for band in bands
    for fixed in ({"capacitor": 10e-9}, {"resistor": 4700})
]


def simulate(netlists, folder):
    """Return the frequencies in Hz and the complex gain of each netlist, from one ngspice."""
    script = ["every netlist", ".control", "set numdgt=15"]
    for i, netlist in enumerate(netlists):
        (folder / f"{i}.cir").write_text(netlist, encoding="utf-8")
        script += [f"source {i}.cir", "run", f"wrdata {i}.txt v(out)", "destroy all", "remcirc"]
    (folder / "every.cir").write_text("\n".join([*script, "quit", ".endc", ".end", ""]))
    subprocess.run(
        ["ngspice", "-n", "-b", "every.cir"], cwd=folder, check=True, capture_output=True
    )
    tables = (np.loadtxt(folder / f"{i}.txt").T for i in range(len(netlists)))
    return [(hertz, real + 1j * imaginary) for hertz, real, imaginary in tables]


def error_db(f, hertz, simulated):
    """The largest error, in gain or the like in phase, wherever the gain is above -160 dB."""
    wanted = f.response(hertz if f.unit == "Hz" else 2 * np.pi * hertz)
    seen = np.abs(wanted) > 1e-8
    assert np.abs(wanted).max() > 0.19 and seen.sum() > 20  # the sweep takes in the passband
    return 20 * np.log10(1 + np.abs(simulated[seen] / wanted[seen] - 1).max())


@needs_ngspice
def test_exact_netlists_give_the_response_of_every_family_and_band(tmp_path):
    entries = reference_designs().values()
    texts = {fl.design(spec_of(e), e["family"], **options_of(e)) for e in entries}
    filters = EVERY_KIND + AWKWARD + [f for f in texts if not f.digital]
    results = simulate([export.to_spice(f) for f in filters], tmp_path)
    for f, result in zip(filters, results, strict=True):
        assert error_db(f, *result) < 0.001, f


@needs_ngspice
def test_rounded_and_perturbed_circuits_do_what_their_filter_says(tmp_path):
    chosen = EVERY_KIND[2::4] + AWKWARD
    built = [export.circuit(f, "E24") for f in chosen]
    built += [export.circuit(f, "E96").perturbed(0.01, 0.05, seed=3) for f in chosen]
    results = simulate([export.to_spice(each) for each in built], tmp_path)
    for each, (hertz, simulated) in zip(built, results, strict=True):
        wanted = each.filter.response(hertz if each.filter.unit == "Hz" else 2 * np.pi * hertz)
        assert np.allclose(simulated, wanted, rtol=1e-4, atol=1e-10), each


@needs_ngspice
def test_a_netlist_runs_as_it_is_whatever_its_title(tmp_path):
    f = by_order("elliptic", 3, "lowpass")
    netlist = export.to_spice(f, title="Zoë's\n.end\nR1 out 0 1 \\\\")
    (tmp_path / "my_filter.cir").write_text(netlist, encoding="utf-8")
    done = subprocess.run(["ngspice", "-b", "my_filter.cir"], cwd=tmp_path, capture_output=True)
    rows = [line.split() for line in done.stdout.splitlines() if line[:1].isdigit()]
    _, hertz, gain_db, _ = np.array(rows, float).T
    assert done.returncode == 0 and b"rror" not in done.stderr
    assert gain_db == pytest.approx(f.gain_db(hertz), abs=0.05)


@needs_ngspice
def test_every_kind_of_stage_from_a_fixed_part(tmp_path):
    moved = [built.perturbed(0.01, 0.01) for built in BY_HAND[::2]]
    results = simulate([export.to_spice(built) for built in BY_HAND + moved], tmp_path)
    for built, result in zip(BY_HAND + moved, results, strict=True):
        assert error_db(built.filter if built in moved else built.target, *result) < 0.001, built
    for built in BY_HAND:
        for stage in built.stages[: len(built.target.sections)]:
            assert {10e-9, 4700} & set(stage.parts.values())


def test_the_textbook_values_of_a_sallen_key_stage():
    f, omega, q = by_order("butterworth", 2, "lowpass"), 2000 * np.pi, 0.5**0.5
    (stage,) = export.circuit(f, capacitor=10e-9).stages
    r = 1 / (2 * q * omega * 10e-9)
    assert stage.wiring["C2"] == ["p", "0"]
    assert dict(stage.parts) == pytest.approx({"C1": 20e-9, "C2": 10e-9, "R1": r, "R2": r})
    stage, divider = export.circuit(f, resistor=1e4, topology="equal-component").stages
    c = 1 / (omega * 1e4)
    wanted = {"C1": c, "C2": c, "R1": 1e4, "R2": 1e4, "R3": 1e4, "R4": (2 - 1 / q) * 1e4}
    assert dict(stage.parts) == pytest.approx(wanted)
    assert divider.polynomials()[0] == pytest.approx([1 / (3 - 1 / q)])
    rounded = export.circuit(f, "E96", capacitor=10e-9)
    assert rounded.stages[0].parts["C2"] == 10e-9 and rounded.stages[0].parts["C1"] == 22e-9
    assert rounded.filter.half_power == pytest.approx([1000], rel=0.02)


def test_standard_values_are_the_published_ones():
    e96 = parts.SERIES["E96"]
    assert e96[:6] + e96[-4:] == (100, 102, 105, 107, 110, 113, 909, 931, 953, 976)
    assert {249, 332, 475, 499, 681, 825} < set(e96)
    assert parts.SERIES["E12"] == (100, 120, 150, 180, 220, 270, 330, 390, 470, 560, 680, 820)


@pytest.mark.parametrize("series", ["E12", "E24", "E96"])
def test_every_part_can_be_bought(series):
    for f in EVERY_KIND + AWKWARD:
        for stage in export.circuit(f, series).stages:
            for name, value in stage.parts.items():
                digits = float(f"{value:.9e}".split("e")[0] + "e2")
                assert digits in parts.SERIES[series if name[0] == "R" else "E12"], (f, stage)


def test_each_stage_peaks_near_the_level_of_the_output():
    s = 2j * np.pi * np.geomspace(0.1, 1e7, 16001)
    for f in EVERY_KIND + AWKWARD[:3]:
        gain = 1
        for b, a in (stage.polynomials() for stage in export.circuit(f).stages):
            gain = gain * np.polyval(b, s) / np.polyval(a, s)
            assert 0.45 < np.abs(gain).max() < 1.3, f


def test_errors_stay_within_tolerance_and_a_seed_is_pinned():
    nominal = export.circuit(by_order("butterworth", 1, "lowpass"), "E24")
    builds = [nominal.perturbed(0.01, 0.05, seed=seed).stages[0].parts for seed in range(200)]
    errors = np.array([[p["R1"] / 16e3 - 1, p["C1"] / 10e-9 - 1] for p in builds]) / [0.01, 0.05]
    assert np.all((np.abs(errors).max(axis=0) > 0.95) & (np.abs(errors).max(axis=0) <= 1))
    # The first two numbers of Python's generator for seed 0, which that language keeps fixed.
    assert errors[0] == pytest.approx(2 * np.array([0.7579544029403025, 0.8444218515250481]) - 1)


def test_impractical_parts_are_named():
    f = fl.butterworth(1, 1, unit="rad/s")
    assert not export.circuit(f).notes
    assert "impractically" in export.to_spice(export.circuit(f, impedance=1e3))
    assert not export.circuit(AWKWARD[0]).notes
    assert export.circuit(f, impedance=1e3).notes == ("Stage 1: C1 = 1 mF is impractically large.",)


def test_schematics_are_wired_as_the_netlists_are():
    stages = [stage for f in EVERY_KIND + AWKWARD for stage in export.circuit(f).stages]
    stages += [stage for built in BY_HAND for stage in built.stages]
    variants = {(stage.kind, *stage.parts): stage for stage in stages}.values()
    assert {type(stage._topology) for stage in variants} == set(placement.LAYOUTS)
    for stage in variants:
        sketch = placement.sketch(stage._topology, stage.parts)
        nets = [{point} for points in sketch.pins.values() for point in points]
        for joined in [*map(set, sketch.wires), set(sketch.pins["0"])]:
            touched = [net for net in nets if net & joined]
            nets = [net for net in nets if not net & joined] + [joined.union(*touched)]
        wiring = stage.wiring | {"in": ["in"], "out": ["out"], "0": ["0"] * len(sketch.pins["0"])}
        assert set(wiring) == set(sketch.pins)
        drawn, listed = {}, {}
        for name, points in sketch.pins.items():
            for pin, (point, node) in enumerate(zip(points, wiring[name], strict=True)):
                label = name, pin if name[0] == "U" else None  # a resistor has no direction
                net = next(i for i, net in enumerate(nets) if point in net)
                drawn.setdefault(net, set()).add(label)
                listed.setdefault(node, set()).add(label)
        assert set(map(frozenset, drawn.values())) == set(map(frozenset, listed.values())), stage


def test_the_schematic_and_the_table_show_the_values():
    built = export.circuit(by_order("butterworth", 1, "lowpass"), "E24")
    words = " ".join(ElementTree.fromstring(built.schematic().to_svg()).itertext())
    for text in (words, str(built.table())):
        assert all(part in " ".join(text.split()) for part in ("16 kΩ", "10 nF", "994.7 Hz"))
    assert built.schematic(1)._repr_png_()[0].startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (lambda: export.to_spice(fl.butterworth(2, 1, unit="rad/sample")), "digital.*to_c"),
        (lambda: export.to_spice("H(s)"), "Filter or a Circuit"),
        (lambda: export.circuit(given([1], [1, -1])), "unstable"),
        (lambda: export.circuit(given([1, 0, 0], [1, 1])), "more zeros than poles"),
        (lambda: export.circuit(given([1, 2], [1, 1])), "No stage here"),
        (lambda: export.circuit(AWKWARD[0], topology="sallen-key"), "no bandpass.*'biquad'"),
        (lambda: export.circuit(AWKWARD[0], capacitor=10), "10 nF is 10e-9"),
        (lambda: export.circuit(AWKWARD[0], capacitor=1e-9, resistor=1e3), "only one"),
        (lambda: export.circuit(AWKWARD[0], "E25"), "E24"),
        (lambda: export.circuit(AWKWARD[0], impedance=0), "ohms"),
        (lambda: export.circuit(AWKWARD[0]).perturbed(1, 5), "For 1%, give 0.01"),
        (lambda: export.circuit(AWKWARD[0]).schematic(0), "stage=0"),
    ],
)
def test_refusals_name_the_cause(request_, message):
    with pytest.raises(fl.SpecError, match=message):
        request_()
