"""The labs on the analog prototypes and the band substitutions."""

import math
from random import Random
from typing import Any

import numpy as np

from .. import by_order
from ..figures import Axis
from . import pictures
from .lab import ROOTS, Function, Lab

UNSTABLE = (
    "Your poles are in the right half-plane, so the filter is unstable. The real part of each "
    "pole needs a minus sign."
)
FROM_ZERO = "Your index $i$ runs from 0 to $N - 1$. In the formula it runs from 1 to $N$."
ONE_SHORT = "The last pole is missing. `range(1, N)` and `np.arange(1, N)` stop at $N - 1$."
UPPER_HALF = "You return only one pole of each conjugate pair. Return all $N$ poles."
EXCHANGED = (
    "The sine and the cosine are exchanged. The angle is measured from the imaginary axis, so the "
    "real part has the sine."
)
DEGREES = "Your angles are in degrees, but `np.sin` and `np.cos` take radians."
TWENTY = r"You divide the decibels by 20. $\varepsilon^2$ is a ratio of powers, so divide by 10."
SWAPPED = "You return the poles first. Return the zeros first, and then the poles."
ONE_ROOT = r"You keep only one root of each quadratic. Both signs of $u \pm \sqrt{D}$ give a pole."
NOT_HALVED = "The factor 2 is missing from the denominator of $u$."
ARITHMETIC = (
    r"Your centre is the arithmetic mean of the edges. It must be the geometric mean: "
    r"$\omega_0^2 = \omega_{p1}\omega_{p2}$."
)


def factor(decibels: float, divisor: float = 10) -> float:
    """Return the ripple factor, or the stopband factor."""
    return math.sqrt(10 ** (decibels / divisor) - 1)


def butterworth_poles(N: int, omega_c: float) -> Any:
    """Return the poles of a Butterworth lowpass filter."""
    return by_order.butterworth(N, omega_c, unit="rad/s").poles


def chebyshev_poles(N: int, R_p: float) -> Any:
    """Return the poles of a Chebyshev I prototype."""
    return by_order.chebyshev1(N, 1, ripple_db=R_p, unit="rad/s").poles


def _ellipse(semi_axes: tuple[float, ...], phi: Any) -> Any:
    a, b = semi_axes
    return -a * np.sin(phi) + 1j * b * np.cos(phi)


def _angles(N: int, first: int = 1) -> Any:
    return (2 * np.arange(first, N + first) - 1) * np.pi / (2 * N)


def _pole_mistakes(semi_axes: Function) -> dict[str, Function]:
    """Return the mistakes in placing poles on a circle or an ellipse with these `semi_axes`."""

    def at(angles: Function) -> Function:
        return lambda N, other: _ellipse(semi_axes(N, other), angles(N))

    return {
        UNSTABLE: at(lambda N: -_angles(N)),
        FROM_ZERO: at(lambda N: _angles(N, 0)),
        ONE_SHORT: at(lambda N: _angles(N)[:-1]),
        UPPER_HALF: at(lambda N: _angles(N)[: N // 2]),
        f"{UPPER_HALF} A real pole comes once.": at(lambda N: _angles(N)[: (N + 1) // 2]),
        EXCHANGED: at(lambda N: np.pi / 2 - _angles(N)),
        DEGREES: at(lambda N: np.degrees(_angles(N))),
        "The angle must be divided by all of $2N$. Write `/ (2 * N)`, with the brackets.": at(
            lambda N: _angles(N) * N**2
        ),
    }


def _semi_axes(N: int, epsilon: float) -> tuple[float, float]:
    v = math.asinh(1 / epsilon) / N
    return math.sinh(v), math.cosh(v)


def _misread(epsilon: Function) -> Function:
    return lambda N, R_p: _ellipse(_semi_axes(N, epsilon(R_p)), _angles(N))


def _exact(omega_p: float, omega_s: float, R_p: float, R_s: float, divisor: float = 10) -> float:
    return math.log(factor(R_s, divisor) / factor(R_p, divisor)) / math.log(omega_s / omega_p)


def _order(change: Function) -> Function:
    return lambda *spec: change(_exact(*spec))


def _lowpass_spec(chance: Random) -> tuple[float, ...]:
    edge = 10 * chance.randint(1, 99)
    stop = round(edge * chance.uniform(1.3, 4))
    return edge, stop, chance.choice([0.1, 0.5, 1, 2, 3]), chance.randint(12, 70)


def _recursion(N: int, x: float, twice: float = 2, sign: float = -1) -> float:
    values = [1, x]
    while len(values) <= N:
        values.append(twice * x * values[-1] + sign * values[-2])
    return values[N]


def _prototype(chance: Random) -> Any:
    return chebyshev_poles(chance.randint(1, 5), chance.choice([0.1, 0.5, 1, 2])).round(4)


def _band(chance: Random) -> tuple[Any, int, int]:
    low = 10 * chance.randint(1, 50)
    return _prototype(chance), low, round(low * chance.uniform(1.2, 9))


def _band_lab(band: str, zeros: Function, more: dict[str, Function]) -> Lab:
    """Return the lab of a substitution that makes two poles, u ± √D, of each pole."""

    forms: list[Function] = [lambda P, B: P * B / 2, lambda P, B: B / (2 * P)]
    u, other = forms if band == "bandpass" else forms[::-1]

    def variant(
        zeros: Function = zeros, u: Function = u, mean: Function = math.prod, kept: int = 2
    ) -> Function:
        def roots(P: Any, low: float, high: float) -> tuple[Any, Any]:
            middle, square = u(P, high - low), mean([low, high])
            root = np.sqrt(middle**2 - square)
            return zeros(len(P), math.sqrt(square)), np.ravel([middle + root, middle - root][:kept])

        return roots

    mistakes = {
        ONE_ROOT: variant(kept=1),
        NOT_HALVED: variant(u=lambda P, B: 2 * u(P, B)),
        ARITHMETIC: variant(mean=lambda edges: np.mean(edges) ** 2),
        r"$D$ has $\omega_0$ where it needs $\omega_0^2$.": variant(
            mean=lambda edges: math.sqrt(math.prod(edges))
        ),
        "A bandpass filter has $u = PB/2$, and a bandstop filter has $u = B/(2P)$. You have used "
        "the other one.": variant(u=other),
        SWAPPED: lambda *case: variant()(*case)[::-1],
        **{advice: variant(zeros=wrong) for advice, wrong in more.items()},
    }
    example = {"P": PAIR, "omega_p1": 100, "omega_p2": 200}
    title, picture = f"The {band} substitution", pictures.roots("s")
    return Lab(title, ROOTS, variant(), example, _band, picture, mistakes)


#: Poles off the unit circle. On it, 1/P is the conjugate of P, which would hide a mistake.
PAIR = np.array([-0.5 + 1j, -0.5 - 1j])

LABS = {
    "butterworth_poles": Lab(
        "Butterworth poles",
        ("poles",),
        butterworth_poles,
        {"N": 3, "omega_c": 10},
        lambda chance: (chance.randint(1, 9), chance.randint(2, 500)),
        pictures.roots("s"),
        {
            r"Your poles lie on the unit circle. Multiply them by $\omega_c$.": lambda *case: (
                butterworth_poles(case[0], 1)
            ),
            r"$\omega_c$ is already in rad/s. Do not multiply it by $2\pi$.": lambda *case: (
                2 * np.pi * butterworth_poles(*case)
            ),
            "You return all $2N$ poles of $H(s)H(-s)$. Keep those in the left half-plane.": (
                lambda *case: np.outer([1, -1], butterworth_poles(*case))
            ),
            **_pole_mistakes(lambda N, omega_c: (omega_c, omega_c)),
        },
    ),
    "butterworth_order": Lab(
        "The order formula",
        ("N",),
        _order(math.ceil),
        {"omega_p": 50, "omega_s": 100, "R_p": 1, "R_s": 15},
        _lowpass_spec,
        pictures.sweep(
            "R_s", lambda _: np.arange(10, 70.1, 0.25), Axis("R_s", "dB"), Axis("Order N")
        ),
        {
            r"You return $N_\mathrm{exact}$. Round it up to a whole number.": _exact,
            "You round to the nearest whole number. An order below "
            r"$N_\mathrm{exact}$ fails the specification, so always round up.": _order(round),
            "You round down, as `int` does. Round up, with `np.ceil`.": _order(math.floor),
            "The factor 2 is missing from the denominator.": _order(lambda N: math.ceil(2 * N)),
            r"Your order is half of the correct one. With the factor 2 in the denominator, the "
            r"numerator needs the squares $\varepsilon_s^2/\varepsilon^2$.": _order(
                lambda N: math.ceil(N / 2)
            ),
            "One ratio is upside down. In both ratios, the stopband value is on top.": _order(
                lambda N: math.ceil(-N)
            ),
            "You mix `np.log` and `np.log10`. Use the same logarithm above and below.": _order(
                lambda N: math.ceil(N * math.log(10))
            ),
            TWENTY: lambda low, high, R_p, R_s: math.ceil(_exact(low, high, R_p, R_s, 20)),
            r"The $-1$ is missing from $\varepsilon^2 = 10^{R_p/10} - 1$.": (
                lambda low, high, R_p, R_s: math.ceil((R_s - R_p) / 20 / math.log10(high / low))
            ),
        },
    ),
    "chebyshev_polynomial": Lab(
        "The Chebyshev recursion",
        ("T",),
        _recursion,
        {"N": 4, "x": 0.3},
        lambda chance: (max(chance.randint(-1, 7), 0), round(chance.uniform(-1.2, 2), 2)),
        pictures.sweep("x", lambda _: np.linspace(-1.1, 1.1, 221), Axis("x"), Axis("T_N(x)")),
        {
            "You return $T_{N+1}$. The loop runs once too often.": lambda N, x: _recursion(
                N + 1, x
            ),
            "You return $T_{N-1}$. The loop stops one step early.": lambda N, x: _recursion(
                abs(N - 1), x
            ),
            "Your loop runs once too often: it starts from $T_1$, so $N - 1$ steps reach $T_N$.": (
                lambda N, x: _recursion(N + (N > 1), x)
            ),
            "Your loop stops one step early: from $T_1$, it needs $N - 1$ steps to reach $T_N$.": (
                lambda N, x: _recursion(N - (N > 1), x)
            ),
            "The order 0 needs its own case: $T_0 = 1$.": lambda N, x: _recursion(max(N, 1), x),
            "The factor 2 is missing from $2x\\,T_N$.": lambda N, x: _recursion(N, x, twice=1),
            "You add $T_{N-1}$. The recursion subtracts it.": lambda N, x: _recursion(N, x, sign=1),
            "You overwrite $T_{N-1}$ before you use it. Update both values in one statement.": (
                lambda N, x: x * (2 * x - 1) ** (N - 1) if N else 1
            ),
            r"$\cos(N\cos^{-1}x)$ holds only from $-1$ to 1. The recursion holds for every $x$.": (
                lambda N, x: np.cos(N * np.arccos(x))
            ),
        },
    ),
    "chebyshev_poles": Lab(
        "Chebyshev poles",
        ("poles",),
        chebyshev_poles,
        {"N": 3, "R_p": 1},
        lambda chance: (chance.randint(1, 9), round(chance.uniform(0.1, 3), 1)),
        pictures.roots("s"),
        {
            **_pole_mistakes(lambda N, R_p: _semi_axes(N, factor(R_p))),
            r"$\sinh v$ and $\cosh v$ are exchanged. The real part has $\sinh v$.": lambda N, R_p: (
                _ellipse(_semi_axes(N, factor(R_p))[::-1], _angles(N))
            ),
            TWENTY: _misread(lambda R_p: factor(R_p, 20)),
            r"You use $\varepsilon^2$ for $\varepsilon$. Take the square root.": _misread(
                lambda R_p: factor(R_p) ** 2
            ),
            r"$v$ needs $1/\varepsilon$, and you use $\varepsilon$.": _misread(
                lambda R_p: 1 / factor(R_p)
            ),
            "You have not divided $v$ by $N$.": lambda N, R_p: _ellipse(
                _semi_axes(1, factor(R_p)), _angles(N)
            ),
        },
    ),
    "to_highpass": Lab(
        "The highpass substitution",
        ROOTS,
        lambda P, edge: (0 * P, edge / P),
        {"P": PAIR, "omega_p": 100},
        lambda chance: (_prototype(chance), 10 * chance.randint(1, 99)),
        pictures.roots("s"),
        {
            r"You multiply the poles by $\omega_p$, which gives a lowpass filter. Solve "
            r"$P = \omega_p/p$ for $p$.": lambda P, edge: (0 * P, edge * P),
            r"Your fraction is upside down: $p = \omega_p/P$.": lambda P, edge: (0 * P, P / edge),
            "The zeros are missing. Each pole brings one zero at $s = 0$.": lambda P, edge: (
                [],
                edge / P,
            ),
            "The zero at $s = 0$ must be listed $N$ times.": lambda P, edge: ([0], edge / P),
            SWAPPED: lambda P, edge: (edge / P, 0 * P),
        },
    ),
    "to_bandpass": _band_lab(
        "bandpass",
        lambda N, _: np.zeros(N),
        {
            "The zeros are missing. The numerator $s^N$ has $N$ zeros at $s = 0$.": lambda *_: [],
            "Only $N$ zeros are at $s = 0$. The other $N$ are at infinity, and are not listed.": (
                lambda N, _: np.zeros(2 * N)
            ),
        },
    ),
    "to_bandstop": _band_lab(
        "bandstop",
        lambda N, centre: [1j * centre, -1j * centre] * N,
        {
            r"The pair of zeros $\pm j\omega_0$ must be listed $N$ times.": lambda N, centre: (
                [1j * centre, -1j * centre]
            ),
            r"Your zeros are real. $s^2 + \omega_0^2$ is zero at $\pm j\omega_0$.": (
                lambda N, centre: [centre, -centre] * N
            ),
            r"The zeros of a bandstop filter are at $\pm j\omega_0$, and not at $s = 0$.": (
                lambda N, _: np.zeros(N)
            ),
        },
    ),
}
