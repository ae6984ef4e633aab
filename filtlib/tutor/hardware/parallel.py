"""The partial fractions of H(z), as the real terms of a parallel structure."""

from collections import Counter

import numpy as np

from ...filter import Filter
from ...numerics.roots import expand, mirrored
from ...typeset.draft import Draft
from ...typeset.expression import add, in_powers
from ..working.algebra import Fraction, Half, tidied, value


def parallel_terms(w: Draft, f: Filter, b: Half, a: Half) -> list[Fraction]:
    """Work out the terms whose sum is b/a, and return each one's numerator and denominator."""
    # The polynomial part comes last, so that each other term has the number of its pole.
    whole: list[Fraction] = [(_quotient(w, b, a), [1])] if len(b) >= len(a) else []
    poles = Counter(p for p in f.poles.tolist() if abs(p) > 1e-13 and p.imag >= 0)
    if not poles:
        return whole
    w.step("The partial fractions")
    w.say("Factorise the denominator. Of a complex pair of poles, one is listed.")
    for i, pole in enumerate(poles, 1):
        w.give(f"p_{i}", complex(tidied(pole.real), tidied(pole.imag)))
    if max(poles.values()) > 1:
        return _repeated(w, f, poles, len(b) - len(a) + 1) + whole
    w.say(
        """Each pole $p_i$ gives a term $A_i/(1 - p_i z^{-1})$. To find its residue $A_i$, leave
        that factor out of the denominator of $H(z)$, and put $z = p_i$."""
    )
    terms: list[Fraction] = []
    for i, pole in enumerate(poles, 1):
        others = [f"p_{k}" for k in range(1, len(poles) + 1) if k != i]
        others += [f"conjugate(p_{k})" for k, p in enumerate(poles, 1) if p.imag]
        top, bottom = in_powers(b, f"p_{i}", ascending=True), [f"(1 - {p}/p_{i})" for p in others]
        w.work(f"A_{i} = ({top})/({'*'.join(bottom)})" if bottom else f"A_{i} = {top}")
        if not pole.imag:
            w.work(f"a1_{i} = -p_{i}")
            terms.append(([f"A_{i}"], [1, f"a1_{i}"]))
            continue
        w.say("The conjugate pole has the conjugate residue. Add the two terms into a real one.")
        w.work(
            f"""b0_{i} = 2*re(A_{i})
            b1_{i} = -2*re(A_{i}*conjugate(p_{i}))
            a1_{i} = -2*re(p_{i})
            a2_{i} = abs(p_{i})**2"""
        )
        terms.append(([f"b0_{i}", f"b1_{i}"], [1, f"a1_{i}", f"a2_{i}"]))
    terms = [(_plain(w, top), _plain(w, bottom)) for top, bottom in terms]
    return [term for term in terms if any(term[0])] + whole


def _plain(w: Draft, half: Half) -> Half:
    """Put 0, 1 or -1 in place of a name that has that value, so that it needs no multiplier."""
    values = [value(w, c).real for c in half]
    size = max(map(abs, values))
    return [
        0 if abs(v) <= 1e-12 * size else round(v) if abs(abs(v) - 1) < 1e-12 else c
        for c, v in zip(half, values, strict=True)
    ]


def _quotient(w: Draft, b: Half, a: Half) -> Half:
    """Return the polynomial part, by long division from the highest power of 1/z."""
    order, extra = len(a) - 1, len(b) - len(a)
    if not order:
        return b
    w.step("The polynomial part")
    w.say(
        """The numerator's degree in $z^{-1}$ is not below the denominator's. So divide first,
        starting with the highest powers of $z^{-1}$. The quotient has the coefficients $c_i$."""
    )
    for k in reversed(range(extra + 1)):
        later = range(k + 1, min(extra, k + order) + 1)
        taken = [f"-c_{m}*{a[k + order - m]}" for m in later if a[k + order - m]]
        w.work(f"c_{k} = ({add([str(b[k + order]), *taken])})/{a[-1]}")
    w.result(*(names := [f"c_{k}" for k in range(extra + 1)]))
    return _plain(w, names)


def _repeated(w: Draft, f: Filter, poles: Counter[complex], extra: int) -> list[Fraction]:
    """Return a term for each distinct pole, from the equations that match the coefficients."""
    w.say(
        """A pole is repeated, so all its factors stay together in one term. Give each term a
        numerator of one degree less than its denominator. Add the terms over the common
        denominator, and match each power of $z^{-1}$ with the numerator of $H(z)$. The solution of
        those linear equations is:"""
    )
    groups = [mirrored([pole] * count) for pole, count in poles.items()]
    b, a = (np.trim_zeros(side, "b") for side in f.polynomials())
    rest = np.polydiv(b[::-1], a[::-1])[1][::-1] if extra > 0 else b
    size, columns = len(a) - 1, []
    for group in groups:
        others = expand([p for other in groups if other is not group for p in other])
        columns += [np.pad(others, (k, size - len(others) - k)) for k in range(len(group))]
    solved = iter(np.linalg.solve(np.transpose(columns), np.pad(rest, (0, size))[:size]).tolist())
    terms: list[Fraction] = []
    for i, group in enumerate(groups, 1):
        values = {f"b{k}_{i}": next(solved) for k in range(len(group))}
        values |= {f"a{k}_{i}": c for k, c in enumerate(expand(group).tolist()) if k}
        for name, c in values.items():
            w.give(name, round(float(f"{c:.13g}"), 14))
        names = list(values)
        terms.append((_plain(w, names[: len(group)]), _plain(w, [1, *names[len(group) :]])))
    return terms
