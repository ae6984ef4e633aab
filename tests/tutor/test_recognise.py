"""A typed filter is known for its family. The roots come from scipy and from closed forms."""

import math

import numpy as np
import pytest
from scipy import signal

import filtlib as fl
from filtlib.tutor.checking.fitting import misfit
from filtlib.tutor.checking.recognise import families
from tests.tutor.test_check_hints import rounded

#: Papoulis's polynomials, in falling powers of the squared frequency.
OPTIMUM_L = {3: [3, -3, 1, 0], 4: [6, -8, 3, 0, 0], 5: [20, -40, 28, -8, 1, 0]}
LOWPASS = fl.Spec(1, 4, 1, 40, unit="rad/s")
MOVES = [
    (LOWPASS, lambda zpk: signal.lp2lp_zpk(*zpk, 700)),
    (fl.Spec(4, 1, 1, 40, unit="Hz"), lambda zpk: signal.lp2hp_zpk(*zpk, 3)),
    (fl.Spec((2, 3), (1, 9), 1, 40, unit="Hz"), lambda zpk: signal.lp2bp_zpk(*zpk, 10, 30)),
    (fl.Spec((1, 9), (2, 3), 1, 40, unit="Hz"), lambda zpk: signal.lp2bs_zpk(*zpk, 10, 4)),
    (fl.Spec(1, 2, 1, 40, unit="rad/sample"), lambda zpk: signal.bilinear_zpk(*zpk, 1)),
]


def legendre(order, ripple_db):
    x = np.roots(np.polyadd((10 ** (ripple_db / 10) - 1) * np.array(OPTIMUM_L[order]), 1))
    poles = -np.sqrt(-x.astype(complex))
    return [], poles, np.prod(-poles).real


def sections(zpk, digital=False, digits=5):
    return rounded(signal.zpk2sos(*zpk, analog=not digital), digits)


def named(zpk, spec):
    return families(fl.check(sections(zpk, spec.digital), spec).filter, spec)


@pytest.mark.parametrize(("spec", "move"), MOVES)
def test_each_family_is_known_in_every_band_and_at_any_scale(spec, move):
    for order in (2, 3, 6, 12):
        assert named(move(signal.besselap(order)), spec) == ("bessel",)
    for order in OPTIMUM_L:
        assert named(move(signal.buttap(order)), spec) == ("butterworth",)
        for ripple_db in (0.25, 1, 3):
            assert named(move(legendre(order, ripple_db)), spec) == ("legendre",)
        for ripple_db in (1e-4, 0.01, 1):
            assert named(move(signal.cheb1ap(order, ripple_db)), spec) == ("chebyshev1",)


def test_other_roots_are_of_no_family():
    _, poles, gain = signal.besselap(4)
    assert named(([], 1.2 * poles.real + 1j * poles.imag, gain), LOWPASS) == ()
    assert named(([2j, -2j], poles, gain), LOWPASS) == ()


def test_the_fit_serves_a_family_with_zeros_and_two_tolerances():
    zeros, poles, _ = signal.ellipap(5, 0.1, 70)
    assert misfit("elliptic", 5, zeros, poles) < 1e-9 < 0.01 < misfit("chebyshev2", 5, zeros, poles)
    assert misfit("butterworth", 5, zeros, poles) == math.inf


def test_a_legendre_filter_is_not_taken_for_a_chebyshev():
    typed = sections(legendre(5, 0.5))
    assert fl.check(typed, LOWPASS, family="legendre")
    assert not fl.check(typed, LOWPASS, family="chebyshev1")
    assert "4 in place of 5, in the Legendre family" in fl.check(typed, LOWPASS).notes[0]
    assert not fl.check(signal.butter(5, 1.3, analog=True), LOWPASS, family="legendre")


def test_at_order_two_a_legendre_filter_is_a_butterworth():
    typed, spec = signal.butter(2, 2, analog=True), LOWPASS.replace(stopband=30)
    assert fl.check(typed, spec, family="legendre") and fl.check(typed, spec, family="butterworth")


def test_a_bessel_filter_is_held_to_its_own_lowest_order():
    spec = fl.Spec(1, 4, 3.1, 30, unit="rad/s")  # order 3 gives 27.8 dB, and order 4 gives 34.4 dB
    low, right, high = (signal.bessel(n, 1, analog=True, norm="mag") for n in (3, 4, 5))
    assert not fl.check(low, spec) and fl.check(right, spec, lowest_order=True)
    assert fl.check(high, spec).lower_order == 4


def test_slips_are_named_in_these_families_too():
    spec = fl.Spec(1, 4, 10 * math.log10(2), 30, unit="rad/s")
    right = signal.besselap(4, "mag")
    for zpk, asked, words in [
        (signal.besselap(3, "mag"), spec, "rounded down"),
        (right, spec.replace(ripple_db=1), "half-power"),
        (signal.lp2lp_zpk(*right[:2], 1.5 * right[2]), spec, "gain constant"),
        (legendre(5, 2), LOWPASS, "20·log"),
    ]:
        (hint,) = fl.check(sections(zpk), asked).hints
        assert words in hint
    polynomials = [rounded(c, 3) for c in signal.zpk2tf(*legendre(5, 1))]
    assert "rounding the coefficients" in fl.check(polynomials, LOWPASS).hints[0]
