"""Exact results and their derivations, each line computed or verified by sympy.

`butterworth_poles`, `butterworth_polynomial` and `chebyshev_polynomial` return sympy expressions.
Each ``derive_`` function returns a `Derivation`, which shows itself in a notebook. Orders run up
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
