"""Worked solutions for a given order: the lines follow, and the filter is scipy's."""

import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib.tutor import by_order
from tests.cases import BANDS
from tests.tutor.test_explain_reader import Reader, value_of

SCIPY = {
    "butterworth": ("butter", {}),
    "chebyshev1": ("cheby1", {"ripple_db": 0.5}),
    "chebyshev2": ("cheby2", {"attenuation_db": 30}),
    "elliptic": ("ellip", {"ripple_db": 1, "attenuation_db": 40}),
    "bessel": ("bessel_mag", {}),
    "legendre": (None, {"ripple_db": 1}),
}


@pytest.mark.parametrize("fs", [None, 8000])
@pytest.mark.parametrize("band", BANDS)
@pytest.mark.parametrize("family", SCIPY)
def test_every_family_and_band(family, band, fs):
    name, limits = SCIPY[family]
    edges, at = (900, 1600) if band.startswith("band") else 1000, np.array([450.0, 2500])
    for order, text in ((1, "iir"), (2, "ch7"), (2, None), (5, None)):
        options = {"band": band, "unit": "Hz", "fs": fs, "at": at, "text": text}
        solution = by_order(family, order, edges, **options, **limits)
        reader, gains = Reader(solution.to_markdown()), solution.filter.gain_db(at)
        if name:
            rp, rs = limits.get("ripple_db"), limits.get("attenuation_db")
            zpk = signal.iirfilter(order, edges, rp, rs, band, not fs, name, "zpk", fs)
            response = signal.freqz_zpk(*zpk, at, fs=fs) if fs else signal.freqs_zpk(*zpk, at)
            assert gains == pytest.approx(20 * np.log10(abs(response[1])), abs=1e-6)
        assert solution.quantities["gain_db"] == pytest.approx(gains)
        gains += limits.get("ripple_db", 0) * (r"H_{\mathrm{peak}}" in reader.values)
        assert [float(row[2]) for row in reader.verdicts] == pytest.approx(gains, abs=6e-4)
        variable, x = ("z", np.exp(2j * np.pi * at / fs)) if fs else ("s", 2j * np.pi * at)
        answer = [right for left, right in reader.functions if left == f"H({variable})"][-1]
        printed = [abs(value_of(answer, {variable: complex(point)})) for point in x]
        assert 20 * np.log10(printed) == pytest.approx(gains, abs=0.03)


def test_a_butterworth_filter_with_another_attenuation_at_its_edge():
    solution = by_order("butter", 3, 10, ripple_db=1, unit="rad/s")
    assert Reader(solution.to_markdown()).values[r"A(\omega_{p})"] == 1
    assert solution.quantities["omega_c"] == pytest.approx(10 / (10**0.1 - 1) ** (1 / 6))


def test_the_gain_at_zero_frequency_and_on_a_zero():
    solution = by_order("butter", 2, np.pi / 2, unit="rad/sample", at=[0, np.pi])
    rows = Reader(solution.to_markdown()).verdicts
    assert [row[1:] for row in rows] == [["1", "0.000"], ["0", r"-\infty"]]
    assert "Gain (dB)" in str(solution.answer) and "H(z)" in str(solution.answer)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"at": 5000}, "Nyquist"),
        ({"at": [-1]}, "negative"),
        ({"at": range(21)}, "at most 20"),
        ({"at": "high"}, "at="),
        ({"attenuation_db": 40}, "no effect"),
    ],
)
def test_bad_requests_are_refused(options, message):
    with pytest.raises(fl.SpecError, match=message):
        by_order("butterworth", 2, 1000, unit="Hz", fs=8000, **options)


def test_a_gain_too_small_for_a_float_is_not_taken_for_a_zero():
    """Order 40 falls by 800 dB a decade, and this frequency is nine decades past the cut-off."""
    text = fl.tutor.by_order("butterworth", 40, 1, unit="rad/s", at=[1e9]).to_markdown()
    assert "$-7200.000$" in text and "has a zero" not in text
