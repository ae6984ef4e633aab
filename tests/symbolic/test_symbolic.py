"""The derivations' results against scipy, mpmath and closed forms, and the checks on each line."""

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy import signal, special

import filtlib as fl
from filtlib import symbolic
from filtlib.symbolic.proof import Proof
from filtlib.typeset.writer import latex

BANDS = ["lowpass", "highpass", "bandpass", "bandstop"]
ORDERS = [1, 2, 3, 4, 5, 6, 7, 12, 20]
s, x = sp.symbols("s x")


def at(expr, **values):
    return complex(expr.xreplace({sp.Symbol(k): sp.sympify(v) for k, v in values.items()}).n())


def assert_roots(found, wanted, tolerance=1e-10):
    found, wanted = np.array([complex(root) for root in found]), np.ravel(wanted)
    assert len(found) == len(wanted)
    assert all(abs(found - root).min() < tolerance * abs(root) for root in wanted)


@pytest.mark.parametrize("n", [*ORDERS, symbolic.MAX_ORDER])
def test_butterworth_results_are_exact_and_scipys(n):
    wanted, poles = signal.buttap(n)[1], symbolic.butterworth_poles(n)
    assert_roots(poles, wanted)
    expanded = symbolic.butterworth_polynomial(n, s)
    factored = symbolic.butterworth_polynomial(n, s, factored=True)
    assert not any(each.has(sp.Float) for each in [*poles, expanded, factored])
    coefficients = [float(expanded.coeff(s, k)) for k in range(n + 1)]
    np.testing.assert_allclose(coefficients, np.poly(wanted).real, rtol=1e-8)
    assert at(factored, s=0.7j) == pytest.approx(np.prod(0.7j - wanted))


@pytest.mark.parametrize("n", ORDERS)
def test_butterworth_derivations(n):
    assert at(symbolic.derive_flatness(n).result, omega=1.1) == pytest.approx(1 / (1 + 1.21**n))
    assert_roots(symbolic.derive_butterworth_poles(n).result, signal.buttap(n)[1])
    polynomial = symbolic.derive_butterworth_polynomial(n).result
    assert abs(at(polynomial, s=1j)) == pytest.approx(2**0.5)


@pytest.mark.parametrize("n", [0, *ORDERS, symbolic.MAX_ORDER])
def test_chebyshev_polynomials_are_sympys(n):
    assert symbolic.chebyshev_polynomial(n, x) == sp.chebyshevt_poly(n, x)
    assert symbolic.derive_chebyshev_polynomial(n).result == sp.chebyshevt_poly(n, x)


@pytest.mark.parametrize("n", [1, 2, 5, 20])
def test_chebyshev_roots_poles_and_zeros_are_scipys(n):
    roots = sorted(map(float, symbolic.derive_chebyshev_roots(n).result))
    np.testing.assert_allclose(roots, special.roots_chebyt(n)[0], atol=1e-14)
    assert_roots(symbolic.derive_chebyshev_poles(n, ripple_db=1).result, signal.cheb1ap(n, 1)[1])
    zeros, poles = symbolic.derive_chebyshev2(n, attenuation_db=40).result
    assert_roots(zeros, signal.cheb2ap(n, 40)[0])
    assert_roots(poles, signal.cheb2ap(n, 40)[1])


def test_the_formulas_for_a_general_order():
    def each(formula, **values):
        return [at(formula.rhs, N=4, k=k, **values) for k in (1, 2, 3, 4)]

    assert_roots(each(symbolic.derive_butterworth_poles().result), signal.buttap(4)[1])
    poles = symbolic.derive_chebyshev_poles(4).result
    assert_roots([at(p, epsilon=1) for p in poles], signal.cheb1ap(4, 10 * np.log10(2))[1])
    poles = symbolic.derive_chebyshev2(4).result[1]
    assert_roots([at(p, epsilon_s=99**0.5) for p in poles], signal.cheb2ap(4, 20)[1])
    inside, outside = symbolic.derive_chebyshev_forms().result
    assert at(inside, N=5, x=0.3) == pytest.approx(special.eval_chebyt(5, 0.3))
    assert at(outside, N=5, x=1.7) == pytest.approx(special.eval_chebyt(5, 1.7))
    equation = symbolic.derive_chebyshev_equation().result.lhs
    assert equation.subs({"y": sp.chebyshevt_poly(7, x), "N": 7}).doit().expand() == 0


@pytest.mark.parametrize(("edge", "ripple", "loss"), [(2, 1, 40), (1.2, 0.1, 60), (5, 3, 25)])
def test_the_order_formulas_are_scipys(edge, ripple, loss):
    k_1 = ((10 ** (ripple / 10) - 1) / (10 ** (loss / 10) - 1)) ** 0.5
    for derivation, peer in (
        (symbolic.derive_butterworth_order(), signal.buttord),
        (symbolic.derive_chebyshev_order(), signal.cheb1ord),
    ):
        bound = at(derivation.result.rhs, k=1 / edge, k_1=k_1).real
        assert np.ceil(bound) == peer(1, edge, ripple, loss, analog=True)[0]


def test_the_degree_equation_gives_the_ratio_of_the_nomes_logarithms():
    (step,) = [step for step in symbolic.derive_degree_equation() if step.text.startswith("N = ")]
    moduli = {"k": 0.6, "k_prime": 0.8, "k_1": 0.01, "k_1_prime": 0.9999**0.5}
    order = step.equation.rhs.replace(sp.Function("K"), lambda k: sp.elliptic_k(k**2))
    wanted = mpmath.log(mpmath.qfrom(k=0.01)) / mpmath.log(mpmath.qfrom(k=0.6))
    assert at(order, **moduli) == pytest.approx(float(wanted))


@pytest.mark.parametrize("n", [2, 4])
def test_the_elliptic_rational_function_is_jacobis_and_inverts(n):
    k, u = 0.8, 0.37
    k_1 = float(mpmath.kfrom(q=mpmath.qfrom(k=k) ** n))
    omega, wanted = (
        float(mpmath.ellipfun("cd", angle * mpmath.ellipk(m**2), k=m).real)
        for angle, m in ((u, k), (n * u, k_1))
    )
    function = symbolic.derive_elliptic_function(n).result
    assert at(function, omega=omega, k=k, k_prime=0.6) == pytest.approx(wanted)
    assert at(function, omega=1 / k / omega, k=k, k_prime=0.6) == pytest.approx(1 / k_1 / wanted)
    assert symbolic.derive_elliptic_inversion(n)[-1].how == "exact"


@pytest.mark.parametrize(("edge", "ripple", "loss"), [(2, 0.5, 25), (1.8944272, 0.2, 50)])
def test_the_nome_recipe_gives_scipys_elliptic_filter(edge, ripple, loss):
    d = symbolic.derive_nome_recipe(edge, ripple, loss)
    n = signal.ellipord(1, edge, ripple, loss, analog=True)[0]
    assert d.values["N"] == n and d.values["q"] == pytest.approx(float(mpmath.qfrom(k=1 / edge)))
    w = [0, 0.5, 1, 1.3, 3]
    wanted = signal.freqs_zpk(*signal.ellipap(n, ripple, d.values["A_s"]), w)[1]
    np.testing.assert_allclose([at(d.result, s=1j * each) for each in w], wanted, rtol=1e-3)


@pytest.mark.parametrize(
    "given",
    [
        "1/(1 + omega**6)",
        "1/(1 + w^10)",
        "16*(1 - omega**2)**2/((4 + omega**2)*(9 + omega**2))",
        "omega**4/(1 + omega**4)",
        "1/(1 + 0.25*(4*omega**3 - 3*omega)**2)",
        "(2 + omega**2)/(1 + omega**2)**3",
    ],
)
def test_a_squared_magnitude_gives_its_stable_minimum_phase_filter(given):
    h, wanted = symbolic.derive_transfer_function(given).result, sp.sympify(given)
    for w in (0.3, 1.1, 4):
        assert abs(at(h, s=1j * w)) ** 2 == pytest.approx(at(wanted, omega=w, w=w))
    zeros, poles = (np.roots(sp.Poly(part.n(), s).all_coeffs()) for part in h.as_numer_denom())
    assert (poles.real < 0).all() and (zeros.real < 1e-6).all()


@pytest.mark.parametrize("band", BANDS)
def test_the_band_substitutions_are_scipys(band):
    edges = 3 if band in ("lowpass", "highpass") else [2, 8]
    moved = at(symbolic.derive_band_substitution(band).result, s=5j, omega_p=3, omega_0=4, B=6)
    wanted = signal.freqs(*signal.butter(1, edges, band, analog=True), [5])[1][0]
    assert 1 / (moved + 1) == pytest.approx(wanted)


@pytest.mark.parametrize("band", BANDS)
def test_the_allpass_substitutions_give_the_direct_design(band):
    edges = 1.3 if band in ("lowpass", "highpass") else [0.9, 2.0]
    angles = {"Theta_p": 0.6, "theta_p": 1.3, "theta_1": 0.9, "theta_2": 2.0}
    delay = at(symbolic.derive_allpass(band).result, z=np.exp(0.8j), **angles)
    b, a = signal.cheby1(3, 1, 0.6, fs=2 * np.pi)
    wanted = signal.freqz(*signal.cheby1(3, 1, edges, band, fs=2 * np.pi), [0.8])[1][0]
    assert np.polyval(b[::-1], delay) / np.polyval(a[::-1], delay) == pytest.approx(wanted)


def test_the_bilinear_map_and_its_warping():
    pole = signal.bilinear_zpk([], [-3.0], 1, 10)[1][0]
    substitution = symbolic.derive_bilinear().result
    assert at(substitution, z=pole, T=0.1) == pytest.approx(-3)
    omega = at(symbolic.derive_warping().result, theta=1.2, T=0.1)
    assert 1j * omega == pytest.approx(at(substitution, z=np.exp(1.2j), T=0.1))


@pytest.mark.parametrize(
    "line", ["(x + 1)**2 = x**2 + 1", "cos(x) = sin(x)", "pi ≈ 3.1", "f(x) = x", "x = x = x + 1e-9"]
)
def test_a_false_line_is_never_shown(line):
    with pytest.raises(ArithmeticError, match="could not verify"):
        Proof("false").check("", line)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("y = 1 - x**2", "y = 1 - x^{2}"),
        ("a - (b - c)", "a - (b - c)"),
        ("(-s**2)**N", "(-s^{2})^{N}"),
        ("a*(-b)", r"a\,(-b)"),
        ("a + (-b)", "a + (-b)"),
        ("2*sin(u)*s", r"2\,\sin(u)\,s"),
        ("2*3**x", r"2 \cdot 3^{x}"),
        ("T[N](x)**2", "T_{N}^{2}(x)"),
        ("-(a + b)/2", r"-\frac{(a + b)}{2}"),
        ("k_1_prime >= epsilon_s", r"k_{1}' \ge \varepsilon_{s}"),
    ],
)
def test_a_line_is_typeset_as_written(text, wanted):
    assert latex(text) == wanted


def test_one_symbol_is_not_left_alone_for_the_sake_of_a_digit():
    pole = latex("s[k] = 1/(-sinh(v)*sin(u[k]) + j*cosh(v)*cos(u[k]))")
    assert r"s_{k} = \frac{1}" in pole
    assert r"\\" not in pole


def test_a_derivation_is_sliced_and_renamed():
    d = symbolic.derive_chebyshev_recursion()
    assert d[-1].text == "T[N + 1](x) = 2*x*T[N](x) - T[N - 1](x)"
    assert d[:2].to_markdown() + "\n\n" + d[2:].to_markdown() == d._repr_markdown_()
    assert d.renamed(N="n", x="w")[-1].text == "T[n + 1](w) = 2*w*T[n](w) - T[n - 1](w)"
    with pytest.raises(fl.SpecError, match="already in use"):
        d.renamed(N="x")


def test_the_lines_use_the_lessons_symbols_and_the_result_plain_ones():
    d = symbolic.derive_butterworth_poles()
    assert d[-1].text == "P[i] = -sin((2*i - 1)*pi/(2*N)) + j*cos((2*i - 1)*pi/(2*N))"
    assert str(d.result.lhs) == "s_(k)"
    for names in ({"s": "p", "k": "m"}, {"P": "p", "i": "m"}):
        assert d.renamed(**names)[-1].text.startswith("p[m] = -sin((2*m - 1)")
    assert symbolic.derive_warping()[-1].text == "omega = 2*f_samp*tan(pi*f/f_samp)"
    assert "kappa = " in symbolic.derive_allpass("bandpass")[5].text


@pytest.mark.parametrize(
    "name",
    ["butterworth_poles", "butterworth_polynomial", "chebyshev_polynomial", "derive_flatness"]
    + ["derive_butterworth_poles", "derive_butterworth_polynomial", "derive_chebyshev2"]
    + [f"derive_chebyshev_{each}" for each in ("equation", "polynomial", "roots", "poles")],
)
def test_an_order_past_the_limit_or_no_order_at_all_is_refused(name):
    for n in (symbolic.MAX_ORDER + 1, 10**9, -1, 2.5, "3", True):
        with pytest.raises(fl.SpecError, match="40"):
            getattr(symbolic, name)(n)


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("derive_transfer_function", ["1/(1 + omega**3)"], "must be even"),
        ("derive_transfer_function", ["1/(1 - omega**2)**2"], "infinite at 1 rad/s"),
        ("derive_transfer_function", ["(omega**2 - 4)/(1 + omega**2)"], "changes sign at 2"),
        ("derive_transfer_function", ["1/(1 + omega**2)**900"], "degree above 80"),
        ("derive_transfer_function", ["exp(-omega**2)"], "ratio of real polynomials"),
        ("derive_transfer_function", ["1/(a + omega**2)"], "one symbol"),
        ("derive_transfer_function", ["1/(1 +"], "not a formula"),
        ("derive_elliptic_function", [3], "2 or 4"),
        ("derive_allpass", ["notch"], "bandstop"),
        ("derive_nome_recipe", [0.5, 1, 40], "stopband"),
        ("derive_nome_recipe", [1.002, 0.01, 200], "only up to 20"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(name, arguments, words):
    with pytest.raises(fl.SpecError, match=words):
        getattr(symbolic, name)(*arguments)


def test_a_series_has_a_whole_number_of_terms():
    with pytest.raises(fl.SpecError, match="whole number"):
        symbolic.derive_nome_recipe(2, 1, 30, terms=2.7)


def test_the_elliptic_order_may_be_a_whole_float():
    assert symbolic.derive_elliptic_inversion(2.0) == symbolic.derive_elliptic_inversion(2)
