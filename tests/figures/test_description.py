"""One description of a figure: what a live figure sends to the page is what matplotlib draws."""

import json
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.path import Path

import filtlib as fl
from filtlib.live import Scene, still
from tests.cases import ROOT

SPECS = {
    "lowpass": fl.Spec(50, 100, 1, 40, unit="rad/s"),
    "edges far apart": fl.Spec(5000, 100, 0.5, 50, unit="Hz"),
    "radio": fl.Spec((995e3, 1005e3), (985e3, 1015e3), 0.5, 60, unit="Hz"),
    "notch": fl.Spec((45, 55), (49, 51), 1, 40, unit="Hz", fs=500),
}
VIEWS = {
    "gain": fl.plot.magnitude,
    "passband": fl.plot.passband,
    "phase": fl.plot.phase,
    "delay": fl.plot.delay,
    "step": fl.plot.step,
    "impulse": fl.plot.impulse,
    "roots": fl.plot.poles_zeros,
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def sent(scene):
    return json.loads(json.dumps(scene.to_json(), allow_nan=False))


def shaded(panel, points):
    areas = [Path(np.c_[m["x"], m["y"]]) for m in panel["marks"] if m["kind"] == "area"]
    return [any(area.contains_point(point) for area in areas) for point in points]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("spec", SPECS.values(), ids=SPECS)
def test_still_and_live_figures_have_the_same_axes_mask_and_labels(spec, view):
    filters, scene = [fl.design(spec, "butterworth"), fl.design(spec, "elliptic")], Scene()
    masked = [spec] if view in ("gain", "passband") else []
    getattr(scene, view)(filters, *masked)
    (panel,), ax = sent(scene)["panels"], VIEWS[view](filters, *masked)
    for axis, drawn in ((panel["x"], ax.xaxis), (panel["y"], ax.yaxis)):
        title = axis["label"] + f" ({axis['unit']})" * bool(axis["unit"])
        assert (title, axis["log"]) == (drawn.get_label_text(), drawn.get_scale() == "log")
        # A live curve has fewer points, so an axis that is fitted to it may differ a little.
        fitted = drawn is ax.yaxis and view in ("phase", "delay", "step", "impulse")
        error = (0.03 if fitted else 1e-5) * (axis["high"] - axis["low"])
        assert drawn.get_view_interval() == pytest.approx([axis["low"], axis["high"]], abs=error)
    legend = ax.get_legend()
    keys = zip(legend.get_texts(), legend.legend_handles, strict=True)
    named = [(m["label"], m["colour"]) for m in panel["marks"] if m["label"]]
    assert [(text.get_text(), line.get_color()) for text, line in keys] == named
    points = (ax.transAxes - ax.transData).transform(np.random.default_rng(1).random((200, 2)))
    grey = [any(shape.get_path().contains_point(point) for shape in ax.patches) for point in points]
    assert view == "impulse" or grey == shaded(panel, points) and any(grey) == bool(masked)


def test_the_mask_allows_the_passband_to_rise_to_its_peak():
    spec, scene = fl.Spec(10, 30, 0.5, 20, unit="rad/s", peak_db=2), Scene()
    scene.passband(fl.chebyshev1(3, 10, ripple_db=2, unit="rad/s"), spec)
    scene.mask(spec)
    close, whole = sent(scene)["panels"]
    assert close["y"]["low"] < -0.5 and close["y"]["high"] > 2
    points = [(5, 2.1), (5, 1.9), (5, -0.4), (5, -0.6), (40, -19.9), (40, -20.1)]
    assert shaded(whole, points) == [True, False, False, True, True, False]


@pytest.mark.parametrize("scale", ["db", "linear", "squared", "loss"])
def test_a_mask_alone_has_the_axes_of_a_filter_that_meets_it(scale):
    spec, scene = fl.Spec(10, 30, 1, 10, unit="rad/s"), Scene()
    scene.mask(spec, scale=scale), scene.gain(fl.design(spec, "butterworth"), spec, scale=scale)
    alone, met = sent(scene)["panels"]
    assert (alone["x"], alone["y"]) == (met["x"], met["y"])


def test_the_name_of_a_scale_may_have_capitals():
    f = fl.design(SPECS["lowpass"], "chebyshev1")
    axis = Scene().passband(f, f.spec, scale="Loss").y
    assert (axis.low, axis.high) == (-0.25, 1.45)


def test_a_legend_that_panels_share_is_drawn_once():
    filters = [fl.design(SPECS["lowpass"], name) for name in ("butterworth", "elliptic")]
    scene = Scene()
    scene.gain(filters), scene.phase(filters), scene.roots(filters)
    scene.delay(filters).curve([0, 1], [0, 0], label="Yours")
    legends = [ax.get_legend() for ax in still.figure(sent(scene)).axes]
    assert [len(legend.texts) if legend else 0 for legend in legends] == [2, 0, 0, 3]


def test_a_scene_stored_at_version_1_is_still_drawn():
    look = {"label": "T", "colour": "#0072B2", "dash": "solid", "width": 2.0, "opacity": 1.0}
    curve = {"kind": "curve", "x": [0, 1, 2], "y": [0, 1, None], "tag": "ω_p", "tag_index": 1}
    axis = {"label": "x", "unit": "°", "low": 0.0, "high": 2.0, "log": False}
    panel = {"title": "", "link": "", "wide": True, "equal": False, "x": axis, "y": axis}
    scene = {"columns": 2, "readout": [], "panels": [panel | {"marks": [curve | look]}]}
    (ax,) = still.figure(scene).axes
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), [0, 1, np.nan])
    assert ax.get_xlabel() == "x (°)" and ax.texts[0].get_text().startswith("ω$_")
    assert still.picture(scene).startswith(b"\x89PNG")


def test_describing_needs_no_matplotlib():
    code = """
import sys, filtlib as fl
from filtlib.figures import Panels
f = fl.bessel(3, 1, unit="Hz")
Panels().gain(f, scale="loss").to_json(), Panels().crowded_poles(f)
assert not {"matplotlib", "scipy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


@pytest.mark.parametrize("view", VIEWS)
def test_filters_may_come_from_a_generator(view):
    filters = (fl.butterworth(n, 60, unit="rad/s") for n in (2, 3))
    panel = getattr(Scene(), view)(filters, *[SPECS["lowpass"]] * (view == "passband"))
    labels = [mark["label"] for mark in panel.marks if mark["label"]]
    assert labels == ["Butterworth, N = 2", "Butterworth, N = 3"]
