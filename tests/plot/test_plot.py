"""The still figures: their curves against scipy, their masks, insets, labels and refusals."""

import io

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from scipy import signal

import filtlib as fl
from filtlib import plot
from filtlib.style import FAMILIES

DESIGNED = ["butterworth", "chebyshev1", "chebyshev2", "elliptic"]
LOWPASS = fl.Spec(50, 100, 1, 40, unit="rad/s")
DIGITAL = fl.Spec(1000, 1500, 0.5, 30, unit="Hz", fs=8000)
SPECS = {
    "lowpass": LOWPASS,
    "highpass": fl.Spec(2000, 1000, 0.5, 50, unit="Hz"),
    "bandpass": fl.Spec((1000, 2000), (450, 4000), 2, 20, unit="rad/s"),
    "bandstop": fl.Spec((60, 260), (100, 150), 2.2, 20, unit="rad/s"),
    "digital": DIGITAL,
    "notch": fl.Spec((45, 55), (49, 51), 1, 40, unit="Hz", fs=500),
    "radio": fl.Spec((995e3, 1005e3), (985e3, 1015e3), 0.5, 60, unit="Hz"),
    "per sample": fl.Spec(2.0, 1.5, 1, 30, unit="rad/sample"),
}
FIGURES = [plot.magnitude, plot.passband, plot.phase, plot.delay, plot.poles_zeros]
FIGURES += [plot.impulse, plot.step]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def families(spec):
    return [fl.design(spec, family) for family in DESIGNED]


def response(f, x):
    if f.digital:
        return signal.freqz_zpk(*f.zpk, x, fs=f.fs or 2 * np.pi)[1]
    return signal.freqs_zpk(*f.zpk, x * (2 * np.pi if f.unit == "Hz" else 1))[1]


def shaded(ax, x, y):
    return any(shape.get_path().contains_point((x, y)) for shape in ax.patches)


@pytest.mark.parametrize("spec", SPECS.values(), ids=SPECS)
def test_magnitude_draws_every_family_with_an_inset_that_hides_no_curve(spec):
    filters = families(spec)
    ax = plot.magnitude(filters)
    assert (ax.get_xlabel(), ax.get_ylabel()) == (f"Frequency ({spec.unit})", "Gain (dB)")
    low, high = ax.get_xlim()
    assert all(low < edge < high for edge in np.ravel([spec.passband, spec.stopband]))
    ax.figure.draw_without_rendering()
    (inset,) = ax.child_axes
    assert -2 * spec.ripple_db < inset.get_ylim()[0] < -spec.ripple_db
    box = inset.get_tightbbox()
    for f, line in zip(filters, ax.lines, strict=True):
        x, y = line.get_data()
        np.testing.assert_allclose(10 ** (y / 20), abs(response(f, x)), atol=1e-7)
        assert line.get_color() == FAMILIES[f.family].colour
        assert not box.count_contains(line.get_transform().transform(line.get_xydata()))
    assert len({line.get_linestyle() for line in ax.lines}) == 4
    assert not ax.get_legend().get_window_extent().overlaps(ax.xaxis.label.get_window_extent())


@pytest.mark.parametrize(
    ("scale", "label", "show"),
    [
        ("db", "Gain (dB)", lambda g: 20 * np.log10(g)),
        ("linear", "Gain (ratio)", lambda g: g),
        ("squared", "Squared gain (ratio)", lambda g: g**2),
        ("loss", "Attenuation (dB)", lambda g: -20 * np.log10(g)),
    ],
)
def test_each_scale_shades_just_what_is_forbidden(scale, label, show):
    ax = plot.magnitude(fl.butterworth(2, 60, unit="rad/s"), LOWPASS, scale=scale, inset=False)
    x, y = ax.lines[0].get_data()
    assert ax.get_ylabel() == label
    np.testing.assert_allclose(y, show((1 + (x / 60) ** 4) ** -0.5), atol=1e-9)
    for x, gain in [(49, 0.89), (10, 1.01), (101, 0.0101), (150, 0.9)]:
        assert shaded(ax, x, show(gain))
    for x, gain in [(49, 0.892), (51, 0.5), (99, 0.5), (101, 0.0099)]:
        assert not shaded(ax, x, show(gain))


def test_a_mask_in_hertz_is_converted_to_the_filters_unit():
    ax = plot.magnitude(fl.butterworth(4, 70, unit="rad/s"), fl.Spec(10, 20, 1, 20, unit="Hz"))
    assert shaded(ax, 62, -2) and not shaded(ax, 64, -2)


def test_phase_and_delay_are_those_of_a_single_pole():
    f = fl.butterworth(1, 10, unit="rad/s")
    x, y = plot.phase(f).lines[0].get_data()
    np.testing.assert_allclose(y, -np.degrees(np.arctan(x / 10)), atol=1e-9)
    x, y = plot.phase(f, degrees=False, log=True).lines[0].get_data()
    np.testing.assert_allclose(y, -np.arctan(x / 10), atol=1e-9)
    ax = plot.delay(f)
    x, y = ax.lines[0].get_data()
    np.testing.assert_allclose(y, 10 / (100 + x**2))
    assert ax.get_ylabel() == "Group delay (s)"


def test_digital_delay_is_in_samples_unless_beside_an_analog_filter():
    f = fl.butterworth(3, 1000, unit="Hz", fs=8000)
    x, y = plot.delay(f, span=(0, 3000)).lines[0].get_data()
    np.testing.assert_allclose(y, signal.group_delay(signal.butter(3, 0.25), x, fs=8000)[1])
    ax = plot.delay([f, fl.butterworth(3, 1000, unit="Hz")], span=(0, 3000))
    np.testing.assert_allclose(ax.lines[0].get_ydata(), y / 8000)


def test_responses_in_time_are_scipys_and_run_until_they_settle():
    f = fl.chebyshev1(3, 1, ripple_db=1, unit="rad/s")
    for figure, peer in ((plot.impulse, signal.impulse), (plot.step, signal.step)):
        t, y = figure(f).lines[0].get_data()
        np.testing.assert_allclose(y, peer(signal.cheby1(3, 1, 1, analog=True), T=t)[1], atol=1e-8)
    assert y[-1] == pytest.approx(1, abs=0.015)
    ax = plot.impulse(fl.butterworth(4, 1000, unit="Hz", fs=8000))
    n, y = ax.lines[0].get_data()
    np.testing.assert_allclose(y, signal.lfilter(*signal.butter(4, 0.25), n == 0), atol=1e-12)
    assert ax.get_xlabel() == "Time (samples)"


@pytest.mark.parametrize("spec", [LOWPASS, DIGITAL])
def test_poles_are_crosses_and_zeros_rings_on_equal_axes(spec):
    f = fl.design(spec, "elliptic")
    ax = plot.poles_zeros(f)
    marks = {line.get_marker(): line.get_xydata() @ [1, 1j] for line in ax.lines}
    np.testing.assert_array_equal(marks["x"], f.poles)
    np.testing.assert_array_equal(marks["o"], f.zeros)
    assert ax.get_aspect() == 1
    assert all(ax.viewLim.contains(root.real, root.imag) for root in [*f.poles, *f.zeros])
    radii = [np.hypot(*line.get_data()) for line in ax.lines]
    assert any(len(radius) > 100 and np.allclose(radius, 1) for radius in radii) == f.digital


def test_crowded_poles_are_magnified():
    for name in ("radio", "notch"):
        (inset,) = plot.poles_zeros(fl.design(SPECS[name], "chebyshev1")).child_axes
        assert inset.get_title() == "Magnified"


@pytest.mark.parametrize("figure", FIGURES)
def test_a_figure_adds_to_the_axes_given_and_changes_no_setting(figure):
    before, (_, ax) = dict(mpl.rcParams), plt.subplots()
    first, second, *_ = families(LOWPASS)
    assert figure(first, ax=ax) is ax and figure(second, ax=ax) is ax
    names = [text.get_text() for text in ax.get_legend().get_texts()]
    assert names == ["Butterworth, N = 8", "Chebyshev I, N = 5"]
    assert "(" in ax.get_xlabel() and ax.get_ylabel()
    assert len(plt.get_fignums()) == 1 and dict(mpl.rcParams) == before


@pytest.mark.parametrize("figure", FIGURES)
def test_awkward_filters_are_drawn(figure):
    awkward = [
        fl.Filter.from_polynomials([1], [1, -1, 1], unit="rad/s"),
        fl.Filter.from_polynomials([1], [1, 0], unit="rad/s"),
        fl.Filter.from_polynomials([0.5, 0.5], [1], unit="rad/sample"),
        fl.Filter.from_zpk([], [], 2, unit="Hz"),
        fl.butterworth(60, 1e9, unit="Hz"),
        fl.elliptic(2, 1, ripple_db=4, attenuation_db=20, band="highpass", unit="rad/sample"),
    ]
    ax = plot.axes()
    for f in awkward:
        ax.clear()
        figure(f, ax=ax)
        assert ax.lines and np.isfinite(ax.axis()).all()


def test_orders_of_one_family_differ_by_width_and_tag():
    ax = plot.magnitude([fl.butterworth(n, 1, unit="rad/s") for n in (1, 2, 8)], scale="linear")
    widths = [line.get_linewidth() for line in ax.lines]
    assert widths == sorted(set(widths))
    assert [text.get_text() for text in ax.texts] == ["N = 1", "N = 2", "N = 8"]
    assert ax.get_xlim()[1] < 4


def test_variants_of_one_order_differ_by_dash():
    variants = {s: fl.design(LOWPASS, "butterworth", slack=s) for s in ("ripple", "attenuation")}
    ax = plot.magnitude(variants)
    assert [line.get_linestyle() for line in ax.lines] == ["-", "--"]
    assert [text.get_text() for text in ax.get_legend().get_texts()] == list(variants)


def test_a_filter_made_by_order_shows_its_first_notch():
    ax = plot.magnitude(fl.chebyshev2(3, 1, attenuation_db=60, unit="rad/s"))
    assert ax.get_xlim()[1] > 1 / np.cos(np.pi / 6)


def test_panels_side_by_side_share_their_limits():
    panels = plot.side_by_side(families(LOWPASS)[:3], plot.step)
    assert len(panels) == 3 and len({ax.axis() for ax in panels}) == 1
    assert panels[2].get_title() == "Chebyshev II, N = 5"


def test_a_picture_is_small_and_opaque_so_that_it_reads_in_the_dark_theme():
    saved = io.BytesIO()
    plot.overview(families(LOWPASS))[0].figure.savefig(saved, dpi=100)
    assert saved.tell() < 150_000
    saved.seek(0)
    assert (plt.imread(saved)[..., 3] == 1).all()


@pytest.mark.parametrize("family", FAMILIES)
def test_colours_have_contrast_on_white_and_on_near_black(family):
    def brightness(colour):  # as the Web Content Accessibility Guidelines define it
        c = np.array(to_rgb(colour))
        linear = np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722] + 0.05

    assert 3 * brightness("#121212") <= brightness(FAMILIES[family].colour) <= 1.05 / 3


ANALOG, SAMPLED = fl.butterworth(2, 1, unit="rad/s"), fl.butterworth(2, 1, unit="rad/sample")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: plot.magnitude([]), "must be a filter"),
        (lambda: plot.magnitude(LOWPASS), "must be a filter"),
        (lambda: plot.magnitude(ANALOG, ANALOG), "put them in a list"),
        (lambda: plot.magnitude(ANALOG, scale="log"), "not a scale"),
        (lambda: plot.magnitude(ANALOG, span=(2, 1)), "rising order"),
        (lambda: plot.magnitude(ANALOG, span=(0, 1), log=True), "above 0"),
        (lambda: plot.magnitude(ANALOG, floor_db=60), "like -60"),
        (lambda: plot.magnitude([ANALOG, SAMPLED]), "cannot share an axis"),
        (lambda: plot.step([ANALOG, SAMPLED]), "cannot share an axis"),
        (lambda: plot.step(ANALOG, span=5), "Give a pair"),
        (lambda: plot.poles_zeros([ANALOG, SAMPLED]), "different planes"),
        (lambda: plot.phase(ANALOG, ax=(1, 2)), "one pair of axes"),
        (lambda: plot.mask(LOWPASS, ax=(1, 2)), "one pair of axes"),
        (lambda: plot.side_by_side([ANALOG] * 13), "at most 12"),
        (lambda: plot.axes(0), "whole number"),
        (lambda: plot.look("cauer"), "not a family"),
    ],
)
def test_a_bad_request_is_refused_and_leaves_no_empty_figure(call, words):
    with pytest.raises(fl.SpecError, match=words):
        call()
    assert not plt.get_fignums()


def test_a_line_of_the_users_own_widens_an_axis_that_was_fitted_to_the_curves():
    ax = plot.step(ANALOG)
    ax.plot([0, 1], [0, 5])
    assert ax.get_ylim()[1] > 5
    assert plot.phase(ANALOG, ax=plot.axes(ylim=(-360, 0))).get_ylim() == (-360, 0)


def test_drawing_again_keeps_the_span_and_leaves_nothing_twice():
    first, second, *_ = families(LOWPASS)
    ax = plot.magnitude(second, ax=plot.magnitude(first, span=(0, 300)))
    assert ax.get_xlim() == (0, 300)
    assert (len(ax.lines), len(ax.patches), len(ax.child_axes)) == (2, 3, 1)


def test_a_mask_leaves_the_limits_and_titles_of_a_users_figure():
    ax = plot.axes(xlabel="f")
    ax.plot([0, 500], [0, -90])
    before = ax.axis()
    assert plot.mask(LOWPASS, ax=ax).axis() == before and ax.get_xlabel() == "f"
    assert shaded(ax, 490, -39) and shaded(ax, 10, -89) and not shaded(ax, 490, -41)


def test_both_axes_of_a_plane_have_one_prefix():
    ax = plot.poles_zeros(fl.butterworth(2, 12_000, unit="rad/s"))
    ax.set_ylim(-9000, 9000)
    ax.figure.draw_without_rendering()
    numbers = [text.get_text() for text in ax.get_xticklabels() + ax.get_yticklabels()]
    assert all(number == "0" or number.endswith("k") for number in numbers)
