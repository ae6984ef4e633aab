"""Impulse invariance by hand: partial fractions, each term sampled, and the terms added again."""

import math
from collections import Counter
from collections.abc import Sequence

from ...typeset.draft import Draft
from ...typeset.expression import power
from .algebra import Fraction, Half, coefficient, expanded, line, real_factor
from .writing import show

#: For each pole, the name of the coefficient of 1/(s - pole)^k for k = 1, 2, ..., or 0.
Residues = dict[str, list[int | str]]


def sampled(
    w: Draft, gain: str, zeros: Sequence[str], poles: Sequence[str], scaled: bool = True
) -> list[Fraction]:
    """Add the steps from the roots of H(s) to real terms whose sum is H(z), and return the terms.

    `zeros` and `poles` name the real roots and one of each conjugate pair, as often as each is
    repeated. `gain` is the formula of the factor in front of them. The draft must have T.
    """
    residues = _partial_fractions(w, gain, zeros, poles)
    weights = _sample(w, residues, scaled)
    if sum(1 + bool(w[p].imag) for p in poles) == len(_with_conjugates(w, zeros)) + 1:
        w.say(
            """The impulse response jumps at $t = 0$. As is usual, its first sample is taken just
            after the jump."""
        )
    return _real_terms(w, weights)


def _with_conjugates(w: Draft, roots: Sequence[str]) -> list[str]:
    return [r for root in roots for r in [root, f"conjugate({root})"][: 1 + bool(w[root].imag)]]


def _partial_fractions(w: Draft, gain: str, zeros: Sequence[str], poles: Sequence[str]) -> Residues:
    w.step("Partial fractions")
    w.say(
        """Split $<H>(s)$ into simple terms, because the impulse response of each is known. To find
        the residue at a pole $p$, cover up the factor $s - p$ in the factored $<H>(s)$, and put
        $s = p$ in what is left."""
        + """ The conjugate of a pole, written with a bar, has the conjugate residue."""
        * any(w[p].imag for p in poles)
    )
    above, terms = Counter(_with_conjugates(w, zeros)), []
    residues: Residues = {}
    for i, (p, count) in enumerate(Counter(poles).items(), 1):
        below = Counter(r for r in _with_conjugates(w, poles) if r != p)
        top, bottom = ([power(f"({p} - {r})", n) for r, n in c.items()] for c in (above, below))
        rest = "*".join([f"({gain})", *top]) + f"/({'*'.join(bottom)})" * bool(bottom)
        if count == 1:
            line(w, f"A_{i} = {rest}")
        residues[p] = _repeated(w, i, p, count, rest, above, below) if count > 1 else [f"A_{i}"]
        for k, residue in enumerate(residues[p], 1):
            if residue:
                terms.append(f"{residue}/{power(f'(s - {p})', k)}")
                mirrored = f"conjugate({residue})/{power(f'(s - conjugate({p}))', k)}"
                terms += [mirrored] * bool(w[p].imag)
    w.say("So the expansion is")
    w.substitute(f"H(s) = {' + '.join(terms)}")
    w.result()
    return residues


def _repeated(
    w: Draft, i: int, p: str, count: int, rest: str, above: Counter[str], below: Counter[str]
) -> list[int | str]:
    """Return the coefficients at a repeated pole, from the Taylor series of what is left."""
    w.say(
        f"""The pole $<{p}>$ occurs {count} times, so it has a term for each power of $s - <{p}>$
        up to {count}. Cover up the whole power, and call what is left $U(s)$. The term of the
        highest power has the coefficient $U(<{p}>)$."""
    )
    line(w, f"A{count}_{i} = {rest}")
    found: list[int | str] = [f"A{count}_{i}"]
    if not above and not below:
        w.say("Here $U(s)$ is a constant, so the lower powers have no terms.")
        return [*[0] * (count - 1), *found]
    w.say(
        rf"""The coefficient $m$ powers lower is the $m$th derivative of $U$ at $<{p}>$, divided by
        $m!$. The derivatives of a product are easiest to find from its logarithm. Let $S_{{m}}$ be
        the sum of $1/(r - <{p}>)^{{m}}$ over the poles $r$ of $U$, minus the same sum over its
        zeros. Then $U'(<{p}>) = S_{{1}}\,U(<{p}>)$"""
        + (", and the product rule gives the higher derivatives." if count > 2 else ".")
    )
    sums: list[int | str] = []
    for k in range(1, count):
        terms = [
            f"{sign * n}/{power(f'({r} - {p})', k)}"
            for sign, roots in ((1, below), (-1, above))
            for r, n in roots.items()
        ]
        sums.append(coefficient(w, f"S{k}_{i}", terms))
        terms = [f"{s}*{a}" for s, a in zip(sums, reversed(found), strict=True) if s and a]
        found.append(coefficient(w, f"A{count - k}_{i}", terms, f"({{}})/{k}" if k > 1 else "{}"))
    return found[::-1]


def _sample(w: Draft, residues: Residues, scaled: bool) -> Residues:
    w.step("Sampling each term")
    w.say(
        r"The term $<A_>/(s - p)$ has the impulse response $<A_>\,e^{pt}$. "
        + (
            r"""We take $h[n] = <T>\,h(n<T>)$, where the factor $<T>$ keeps the gain close to that
            of the analog filter. The samples are $<C_>\,<q_>^{n}$, with $<C_> = <T>\,<A_>$"""
            if scaled
            else r"""We take $h[n] = h(n<T>)$, with no factor $<T>$, so the gain is about $1/<T>$
            times that of the analog filter. The samples are $<C_>\,<q_>^{n}$, with $<C_> = <A_>$"""
        )
        + r" and $<q_> = e^{p<T>}$. Their $z$-transform is $<C_>/(1 - <q_>\,z^{-1})$."
        + r" For a complex pole, use $e^{a + jb} = e^{a}(\cos b + j\sin b)$."
        * any(w[p].imag for p in residues)
    )
    for k in range(2, 1 + max(map(len, residues.values()))):
        raised = "" if k == 2 else f"^{{{k - 1}}}"
        over = f"/{math.factorial(k - 1)}" * (k > 2)
        top = " + ".join(
            rf"{e}\,".removeprefix(r"1\,") + "<q_>" + f"^{{{m}}}" * (m > 1) + f"z^{{-{m}}}"
            for m, e in enumerate(_eulerian(k), 1)
        )
        w.say(
            rf"""The term $<A_>/(s - p)^{{{k}}}$ has the impulse response
            $<A_>\,t{raised}e^{{pt}}{over}$. Its samples are $<C_>\,n{raised}<q_>^{{n}}$, and their
            $z$-transform is $<C_>\,({top})/(1 - <q_>\,z^{{-1}})^{{{k}}}$."""
        )
    weights: Residues = {}
    for i, (p, named) in enumerate(residues.items(), 1):
        line(w, f"q_{i} = exp({p}*T)")
        weights[f"q_{i}"] = [a and f"C{str(a)[1:]}" for a in named]
        for k, residue in enumerate(named):
            factor = f"{power('T', k + scaled)}*" * bool(k + scaled)
            over = f"/{math.factorial(k)}" * (k > 1)
            if residue:
                line(w, f"C{str(residue)[1:]} = {factor}{residue}{over}")
    w.result(*weights)
    return weights


def _eulerian(k: int) -> list[int]:
    """Return the numerator of the sum of n^(k-1) x^n over (1 - x)^k, from the term in x on."""
    return [
        sum((-1) ** j * math.comb(k, j) * (m - j) ** (k - 1) for j in range(m)) for m in range(1, k)
    ]


def _real_terms(w: Draft, weights: Residues) -> list[Fraction]:
    w.step("Terms with real coefficients")
    if any(w[q].imag for q in weights):
        w.say(
            r"""Add each complex term to its conjugate, over the common denominator
            $(1 - <q_>\,z^{-1})(1 - \overline{<q_>}\,z^{-1})$. The imaginary parts cancel, because a
            number plus its conjugate is twice its real part."""
        )
    if any(len(named) > 1 for named in weights.values()):
        w.say("Put the terms of a repeated pole over the highest power of their denominator.")
    w.say("In term $i$, the coefficients of $z^{-m}$ are $<b_m_i>$ above and $<a_m_i>$ below.")
    terms: list[Fraction] = []
    for i, (q, named) in enumerate(weights.items(), 1):
        count = len(named)
        single: Half = [1, f"-{q}"]
        delay: Half = [0, q]
        conjugate: Half = [1, f"-conjugate({q})"]
        mirror = [conjugate] * count * bool(w[q].imag)
        products: list[list[Half]] = []
        for k, weight in enumerate(named, 1):
            for m, e in enumerate([0, *_eulerian(k)] if k > 1 else [1]):
                products.append([[e], [weight], *[delay] * m, *[single] * (count - k), *mirror])
        top = expanded(w, "b", products, section=i, form="2*re({})" if mirror else "{}")
        factor = real_factor(w, q, "a" if count == 1 else "d", i)
        bottom = factor if mirror and count == 1 else expanded(w, "a", [[factor] * count], "z", i)
        terms.append((top, bottom))
    w.say("In parallel form, the digital filter is" if terms[1:] else "The digital filter is")
    show(w, "H(z)", terms, parallel=True)
    w.result()
    return terms


def added(w: Draft, terms: Sequence[Fraction]) -> Fraction:
    """Add fractions in 1/z, two at a time. Return their sum, with coefficients b and a."""
    (top, bottom), *others = terms
    if not others:
        for letter, half in zip("ba", terms[0], strict=True):
            w.rename(**{f"{letter}_{k}": c for k, c in enumerate(half) if isinstance(c, str)})
        return terms[0]
    w.say(
        r"""Put the terms over a common denominator, with
        $N_{1}/D_{1} + N_{2}/D_{2} = (N_{1}D_{2} + N_{2}D_{1})/(D_{1}D_{2})$. Multiply out, and
        collect the terms in each power of $z^{-1}$."""
    )
    for count, (above, below) in enumerate(others, 2):
        last = count == len(terms)
        if len(terms) > 2:
            w.say("Add the first two terms." if count == 2 else f"Add term {count} to that sum.")
        section = None if last else count
        top = expanded(w, "b" if last else "u", [[top, below], [above, bottom]], "z", section)
        bottom = expanded(w, "a" if last else "v", [[bottom, below]], "z", section)
    return top, bottom
