"""Spectra and forward-backward filtering agree with scipy's."""

import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib import signals

X = np.random.default_rng(0).normal(size=3001) + 2


@pytest.mark.parametrize("segment", [2, 255, 256, 3001, 5000])
def test_spectrum_is_welchs(segment):
    found = signals.spectrum(X, 360, segment=segment)
    expected = signal.welch(X, 360, nperseg=min(segment, len(X)))
    np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize(
    ("order", "edges", "band"),
    [(4, 40, "lowpass"), (5, 40, "lowpass"), (3, 0.5, "highpass"), (2, (58, 62), "bandstop")],
)
def test_zero_phase_is_sosfiltfilt(order, edges, band):
    f = fl.butterworth(order, edges, band=band, unit="Hz", fs=360)
    sos = signal.butter(order, edges, band, fs=360, output="sos")
    np.testing.assert_allclose(signals.zero_phase(f, X), signal.sosfiltfilt(sos, X), atol=1e-9)
    for pad in (0, 500):
        expected = signal.sosfiltfilt(sos, X, padlen=pad)
        np.testing.assert_allclose(signals.zero_phase(f, X, pad=pad), expected, atol=1e-9)


def test_bad_requests_name_the_argument():
    digital = fl.butterworth(2, 40, unit="Hz", fs=360)
    for call, message in [
        (lambda: signals.zero_phase(fl.butterworth(2, 40, unit="Hz"), X), "analog"),
        (lambda: signals.zero_phase(X, digital), "must be a Filter"),
        (lambda: signals.zero_phase(digital, [0, np.nan]), r"samples\[1\]"),
        (lambda: signals.zero_phase(digital, X, pad=-1), "pad=-1"),
        (lambda: signals.spectrum(np.zeros((9, 2)), 360), "one channel"),
        (lambda: signals.spectrum(X, 0), "fs=0"),
        (lambda: signals.spectrum(X, 360, segment=1), "segment=1"),
    ]:
        with pytest.raises(fl.SpecError, match=message):
            call()


LOWPASS = fl.butterworth(4, 40, unit="Hz", fs=360)
SOS = signal.butter(4, 40, fs=360, output="sos")


class Frame:
    """What matters of a DataFrame: named columns, and one sample to a row."""

    def __init__(self, values):
        self.values, self.columns = values, list(range(values.shape[1]))

    def __array__(self, dtype=None, copy=None):
        return self.values


def test_zero_phase_runs_along_the_axis_of_time():
    block = X[:3000].reshape(20, 30, 5).repeat(4, axis=2)
    for axis in (0, 1, 2, -2):
        expected = signal.sosfiltfilt(SOS, block, axis=axis)
        np.testing.assert_allclose(signals.zero_phase(LOWPASS, block, axis=axis), expected, 0, 1e-9)
    table = X[:3000].reshape(-1, 3)
    for given, axis in [(X[:, None], 0), (Frame(table), 0), (table.T, 1)]:
        expected = signal.sosfiltfilt(SOS, np.asarray(given), axis=axis)
        np.testing.assert_allclose(signals.zero_phase(LOWPASS, given), expected, atol=1e-9)


def test_a_long_signal_is_filtered_across_its_blocks_and_left_unchanged():
    x = np.tile(X, 100)
    found = signals.zero_phase(LOWPASS, x)
    np.testing.assert_allclose(found, signal.sosfiltfilt(SOS, np.tile(X, 100)), atol=1e-9)
    np.testing.assert_allclose(signals.spectrum(x, 1), signal.welch(x, nperseg=4096), rtol=1e-8)
    assert x[: len(X)].tolist() == X.tolist()


def test_a_column_is_one_channel():
    for given in (X[:, None], Frame(X[:, None]), np.ma.masked_equal(X, -9999)):
        assert signals.Recording(given, 360).samples.tolist() == X.tolist()
        np.testing.assert_allclose(signals.spectrum(given, 1), signal.welch(X, nperseg=512), 1e-9)


@pytest.mark.parametrize(
    "call",
    [
        lambda x: signals.zero_phase(LOWPASS, x),
        lambda x: signals.spectrum(x, 360),
        lambda x: signals.Recording(x, 360),
        lambda x: signals.Recording([0], 360).with_samples(x),
    ],
)
def test_a_missing_sample_is_named(call):
    with pytest.raises(signals.RecordingError, match=r"samples\[2\] is masked"):
        call(np.ma.masked_equal([1, 2, -9999, 4], -9999))
    with pytest.raises(signals.RecordingError, match=r"samples\[1\] is NaN"):
        call([1, np.nan, 3])


@pytest.mark.parametrize(
    "fs", [0, "8000", True, np.True_, np.inf, pytest.param(10**400, id="huge")]
)
def test_what_is_no_sampling_rate_is_refused(fs):
    with pytest.raises(fl.signals.RecordingError, match="must be a number above 0"):
        fl.signals.Recording([1, 2], fs)
