"""The book's symbols beside those of each course text."""

from book.backmatter.markup import blocks, capitalised, table
from book.backmatter.texts import data, texts
from filtlib.tutor.notation import SYMBOLS, TEXTS
from filtlib.typeset.writer import symbol

INTRODUCTION = r"""# Notation

The lessons use one set of symbols, and so do the [formula sheet](formula-sheet.md) and the
[tables](tables.md). This page lists them, beside the symbols of each course text. If an example
keeps the symbols of its own text, it has a line that translates them.

- **Small letters** belong to the filter that you design: $s$ and $\omega$ if it is analog, and $z$
  and $\theta = 2\pi f/f_\mathrm{samp}$ if it is digital.
- **Capital letters** belong to its lowpass prototype: $S$ and $\Omega$, or $Z$ and $\Theta$.
- **The subscripts** $p$ and $s$ mean passband and stopband. So $f_s$ is always a stopband edge. The
  sampling rate is $f_\mathrm{samp}$, and the Nyquist frequency is $f_\mathrm{samp}/2$.
- **The order** $N$ is that of the prototype, so a bandpass or a bandstop has $2N$ poles.

The prototype of each classical family has the squared magnitude response

$$
|H_\mathrm{LP}(j\Omega)|^2 = \frac{1}{1 + \varepsilon^2 F_N^2(\Omega)}
$$

where $F_N$ is its characteristic function. For a lowpass, $\Omega = \omega/\omega_p$. The passband
ripple $R_p$ and the stopband attenuation $R_s$ are positive numbers of decibels. They give the
ripple factor $\varepsilon$ and the stopband factor $\varepsilon_s$. The two ratios are the
selectivity $k$ and the discrimination $k_1$:

$$
\begin{aligned}
\varepsilon^2 &= 10^{R_p/10} - 1, & k &= \omega_p/\omega_s, \\
\varepsilon_s^2 &= 10^{R_s/10} - 1, & k_1 &= \varepsilon/\varepsilon_s
\end{aligned}
$$

In the tables, a dash means that the course text has no symbol for the quantity."""

#: The symbols that several lessons share, and that the tables of the texts do not list.
FURTHER = {
    r"$A(\omega)$": "Attenuation in dB. $A_p$ and $A_s$ are its values at the band edges.",
    r"$\Omega_s$": "Stopband edge of the prototype, whose passband edge is 1",
    r"$N_\mathrm{exact}$": "The order before it is rounded up",
    "$p_i$, $z_i$": "Poles and zeros of the filter. Those of its prototype are $P_i$ and $Z_i$.",
    "$G$, $H_0$": "Gain constant of the filter, and of its prototype",
    "$b_i$, $a_i$": "Coefficients of a numerator, and of a denominator",
    r"$\omega_n$, $Q$, $\zeta$": "Natural frequency, quality factor and damping ratio",
    r"$\phi_i$": r"Pole angle $(2i - 1)\pi/(2N)$, measured from the imaginary axis",
    "$d_i$": r"Butterworth coefficient $2\sin\phi_i$",
    "$v$, $a$, $b$": r"Chebyshev parameter, and the semi-axes $\sinh v$ and $\cosh v$",
    "$K(k)$, $q$": "Complete elliptic integral, and nome",
    r"$T_\mathrm{samp}$, $n$": "Sampling period, and sample number",
    "$c$": r"Constant of the bilinear transformation, such as $2f_\mathrm{samp}$",
    r"$\alpha$, $\kappa$": "Allpass coefficient, and bandwidth constant of a band substitution",
    r"$\beta_1$, $\beta_2$": "Coefficients of a second-order allpass substitution",
    r"$\Delta f$": "Half-power bandwidth of a notch or a resonator, in Hz",
    r"$\tau$": "Delay",
    "$i$, $m$, $j$": r"Two running indices, and $j = \sqrt{-1}$",
}

#: The quantities that other books name differently, by the tutor's names for them.
COMPARED = {
    "Analog transfer function": "H",
    "Analog frequency": "omega",
    "Digital frequency": "theta",
    "Sampling period": "T",
    "Passband ripple, dB": "R_p",
    "Stopband attenuation, dB": "R_s",
    "Highest stopband gain": "delta_s",
    "Stopband factor": "eps_s",
    "Cut-off frequency": "omega_c",
}


def other_books() -> str:
    """Return the symbols of the books that the tutor can follow, but the lessons do not."""
    others = [each for key, each in TEXTS.items() if key not in texts()]
    rows = []
    for meaning, name in COMPARED.items():
        ours = symbol(name, SYMBOLS)
        theirs = (
            symbol(name, {**SYMBOLS, **each.symbols, **each.symbols_when.get("analog", {})})
            for each in others
        )
        rows.append([meaning, f"${ours}$", *("" if s == ours else f"${s}$" for s in theirs)])
    return blocks(
        "## Other textbooks",
        "A worked solution can also follow these books. An empty cell means our symbol.",
        table(["", "This book", *(each.name for each in others)], rows),
    )


def page() -> str:
    """Return the notation page."""
    header = ["", "This book"]
    header += [f"[{capitalised(t.short)}](following/{t.key}.md)" for t in texts().values()]
    parts = [INTRODUCTION]
    for group in data()["notation"]:
        rows = [
            [row["meaning"], row["book"], *(row.get(key, "–") for key in texts())]
            for row in group["rows"]
        ]
        parts += [f"## {group['title']}", table(header, rows), group["note"]]
    parts += ["## More symbols of the lessons", table(["Symbol", "Meaning"], FURTHER.items())]
    return blocks(*parts, other_books())
