"""Exact results and their derivations, each line computed or verified by sympy.

`butterworth_poles`, `butterworth_polynomial` and `chebyshev_polynomial` return sympy expressions.
Each ``derive_`` function returns a `Derivation`, which shows itself in a notebook:

- ``derive_flatness(n)``: the Butterworth response, from its vanishing derivatives at zero.
- ``derive_butterworth_poles(n=None)``: the poles, from 1 + (−s²)ᴺ = 0.
- ``derive_butterworth_polynomial(n)``: the denominator, factored and multiplied out.
- ``derive_butterworth_order()``: the order formula.
- ``derive_chebyshev_equation(n=3)``: the differential equation, from equal ripple.
- ``derive_chebyshev_forms()``: its solutions, the cosine and the hyperbolic cosine.
- ``derive_chebyshev_recursion()``: each polynomial from the two before it.
- ``derive_chebyshev_polynomial(n)``: the polynomials up to degree n.
- ``derive_chebyshev_roots(n)``: a polynomial's roots and turning points.
- ``derive_chebyshev_order()``: the order formula of both types.
- ``derive_chebyshev_poles(n=None, *, ripple_db=None)``: the type I poles and their ellipse.
- ``derive_chebyshev2(n=None, *, attenuation_db=None)``: type II by inversion, with its zeros.
- ``derive_degree_equation()``: the elliptic order, in elliptic integrals and in nomes.
- ``derive_elliptic_function(n)``: the rational function of order 2 or 4, in square roots.
- ``derive_elliptic_inversion(n)``: how its stopband mirrors its passband.
- ``derive_nome_recipe(stopband, ripple_db, attenuation_db)``: an elliptic design by series.
- ``derive_transfer_function("1/(1 + omega**4)")``: the stable H(s) of a squared magnitude.
- ``derive_band_substitution(band)``: analog lowpass to lowpass, highpass, bandpass or bandstop.
- ``derive_bilinear()``: the bilinear map, from the trapezium rule, and why it keeps stability.
- ``derive_warping()``: the warping of frequency, and prewarping.
- ``derive_allpass(band)``: digital lowpass to any of the four bands.

``d[2:5]`` shows part of a derivation, ``d.result`` is what it arrives at, and
``d.renamed(N="n")`` changes its symbols. ``n=None`` leaves the order as a general N. Orders run up
to `MAX_ORDER`, 40. A line that fails its verification raises `ArithmeticError`.

Examples
--------
>>> from filtlib import symbolic
>>> d = symbolic.derive_butterworth_order()
>>> d[:3]
<Derivation: Butterworth order, 3 steps>
>>> d.renamed(N="n")[-1].text
'n >= log(k_1)/log(k)'
"""

from .butterworth import (
    butterworth_poles,
    butterworth_polynomial,
    derive_butterworth_order,
    derive_butterworth_poles,
    derive_butterworth_polynomial,
    derive_flatness,
)
from .chebyshev import (
    chebyshev_polynomial,
    derive_chebyshev_equation,
    derive_chebyshev_forms,
    derive_chebyshev_polynomial,
    derive_chebyshev_recursion,
    derive_chebyshev_roots,
)
from .chebyshev_filters import derive_chebyshev2, derive_chebyshev_order, derive_chebyshev_poles
from .derivation import Derivation, Step
from .elliptic import derive_degree_equation, derive_elliptic_function, derive_elliptic_inversion
from .nome import derive_nome_recipe
from .proof import MAX_ORDER
from .spectral import derive_transfer_function
from .substitutions import derive_allpass, derive_band_substitution, derive_bilinear, derive_warping

__all__ = [
    "Derivation",
    "MAX_ORDER",
    "Step",
    "butterworth_poles",
    "butterworth_polynomial",
    "chebyshev_polynomial",
    "derive_allpass",
    "derive_band_substitution",
    "derive_bilinear",
    "derive_butterworth_order",
    "derive_butterworth_poles",
    "derive_butterworth_polynomial",
    "derive_chebyshev2",
    "derive_chebyshev_equation",
    "derive_chebyshev_forms",
    "derive_chebyshev_order",
    "derive_chebyshev_poles",
    "derive_chebyshev_polynomial",
    "derive_chebyshev_recursion",
    "derive_chebyshev_roots",
    "derive_degree_equation",
    "derive_elliptic_function",
    "derive_elliptic_inversion",
    "derive_flatness",
    "derive_nome_recipe",
    "derive_transfer_function",
    "derive_warping",
]
