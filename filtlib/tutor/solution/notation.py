"""How each text writes a design: its symbols, its choices, and its own form of each formula."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...spec import Spec


@dataclass(frozen=True)
class Notation:
    """A text's habits. Formulas are scripts for `Sheet.work`, or pieces of one."""

    key: str | None
    name: str
    symbols: Mapping[str, str]
    slacks: Mapping[str, str]  # by family, where it is not "attenuation"
    centre: str | None
    families: tuple[str, ...]  # those whose poles it derives
    digital: bool  # whether it treats digital filters
    tolerances: str
    ratio: str  # the stopband's epsilon over the passband's
    order: Mapping[str, str]  # for "butterworth" and "chebyshev"; the last line gives N_exact
    more_attenuation: str  # with the characteristic function's value F at the stopband edge
    less_ripple: str
    square: str  # the passband's epsilon, squared
    radius: str
    chebyshev1: str  # each gives the semi-axes a and b of the ellipse
    chebyshev2: str
    epsilon: str = ""  # defines eps, if the tolerances have not

    def symbols_for(self, spec: Spec, family: str) -> dict[str, str]:
        """Return the symbols, a few of which depend on the filter."""
        symbols = dict(self.symbols)
        if self.key == "ch7" and spec.band != "lowpass":
            symbols |= {"omega": r"\xi", "Omega": r"\omega"}
        if self.key == "ch8" and family == "butterworth":
            symbols |= {"eps": "c", "eps2": "c^{2}", "eps_hat": r"\hat{c}", "eps_other": "c'"}
            symbols["eps2_hat"] = r"\hat{c}^{2}"
        if self.key == "iir" and spec.digital:
            symbols |= {"S": "s", "H_S": "H_{a}", "theta": r"\omega"}
        for head in ("omega", "theta", "Omega"):
            letter = symbols.setdefault(head, f"\\{head}")
            for tail in ("p", "s", "c", "0", "p1", "p2", "s1", "s2"):
                symbols.setdefault(f"{head}_{tail}", f"{letter}_{{{tail}}}")
                symbols.setdefault(f"{head}_{tail}_hat", rf"\hat{{{letter}}}_{{{tail}}}")
            symbols[f"{head}_0_squared"] = f"{letter}_{{0}}^{{2}}"
            symbols[f"{head}_c_other"] = f"{letter}_{{c}}'"
        return symbols


AXES = "\n a = sinh(v) \n b = cosh(v)"

BOOK = Notation(
    key=None,
    name="",
    symbols={
        "N_exact": r"N_{\mathrm{exact}}",
        "eps_hat": r"\hat{\varepsilon}",
        "eps_s_hat": r"\hat{\varepsilon}_{s}",
        "eps2": r"\varepsilon^{2}",
        "eps2_hat": r"\hat{\varepsilon}^{2}",
        "R_p_hat": r"\hat{R}_{p}",
        "R_s_hat": r"\hat{R}_{s}",
        "F": "K_{s}",
        "H_S": r"H_{\mathrm{LP}}",
        "dc": r"H_{\mathrm{mid}}",
        "phi_i": r"\phi_{#}",
        "U_i": "U_{#}",
        "P_i": "P_{#}",
        "Z_i": "Z_{#}",
        "pole": "p",
        "zero": "z",
        "between_pole": r"\tilde{p}",
        "between_zero": r"\tilde{z}",
        "B1_i": "B_{1,#}",
        "B0_i": "B_{0,#}",
        "A0_i": "A_{0,#}",
        "gain": "G",
    },
    slacks={},
    centre=None,
    families=("butterworth", "chebyshev1", "chebyshev2", "elliptic"),
    digital=True,
    tolerances="eps = sqrt(10**(R_p/10) - 1) \n eps_s = sqrt(10**(R_s/10) - 1)",
    ratio="eps_s/eps",
    order={
        "butterworth": "N_exact = ln(eps_s/eps) / ln(Omega_s)",
        "chebyshev": "N_exact = acosh(eps_s/eps) / acosh(Omega_s)",
    },
    more_attenuation="eps_s_hat = eps*F \n R_s_hat = 10*log10(1 + eps_s_hat**2) # dB",
    less_ripple="eps_hat = eps_s/F \n R_p_hat = 10*log10(1 + eps_hat**2) # dB",
    square="eps**2",
    radius="Omega_c = eps**(-1/N)",
    chebyshev1="v = asinh(1/eps)/N" + AXES,
    chebyshev2="v = asinh(eps_s)/N" + AXES,
)

CH7 = replace(
    BOOK,
    key="ch7",
    name="*Continuous-time filters* (chapter 7)",
    symbols={
        **BOOK.symbols,
        "floor": r"1 - \delta_{p}",
        "G_p_hat": r"\hat{G}_{p}",
        "G_s_hat": r"\hat{G}_{s}",
        "H_S": "H",
        "H_0": "K",
        "gain": "K'",
        "F": "F",
        "eps_II": r"\varepsilon",
    },
    slacks={"butterworth": "ripple", "chebyshev2": "ripple", "elliptic": "stopband"},
    centre="passband",
    families=("butterworth", "chebyshev1", "chebyshev2"),
    digital=False,
    tolerances="""floor = 10**(-R_p/20)
        delta_s = 10**(-R_s/20)
        G_p = 1/floor**2 - 1
        G_s = 1/delta_s**2 - 1""",
    ratio="sqrt(G_s/G_p)",
    order={
        "butterworth": "N_exact = ln(G_p/G_s) / (2*ln(1/Omega_s))",
        "chebyshev": "N_exact = acosh(sqrt(G_s/G_p)) / acosh(Omega_s)",
    },
    more_attenuation="G_s_hat = G_p*F**2 \n R_s_hat = 10*log10(1 + G_s_hat) # dB",
    less_ripple="G_p_hat = G_s/F**2 \n R_p_hat = 10*log10(1 + G_p_hat) # dB",
    square="G_p",
    radius="",  # found with the slack
    chebyshev1="eps = sqrt(G_p) \n v = asinh(1/eps)/N" + AXES,
    chebyshev2="eps_II = 1/sqrt(G_s) \n v = asinh(1/eps_II)/N" + AXES,
    epsilon="eps = sqrt(G_p)",
)

CH8 = replace(
    BOOK,
    key="ch8",
    name="ECEg 3142, chapter 8",
    symbols={
        **BOOK.symbols,
        "N": "n",
        "N_exact": r"n_{\mathrm{exact}}",
        "R_p": r"\alpha_{p}",
        "R_s": r"\alpha_{s}",
        "R_p_hat": r"\hat{\alpha}_{p}",
        "R_s_hat": r"\hat{\alpha}_{s}",
        "v": r"\nu",
        "B": r"\mathit{BW}",
        "S": "s_{n}",
        "H": "T",
        "H_S": "T_{1}",
        "H_0": "T_{0}",
        "dc": r"T_{\mathrm{mid}}",
        "P_i": "s_{#}",
        "c": "C",
    },
    centre="passband",
    families=("butterworth", "chebyshev1"),
    digital=False,
    tolerances="eps2 = 10**(0.1*R_p) - 1 \n eps = sqrt(eps2) \n eps_s = sqrt(10**(0.1*R_s) - 1)",
    ratio="1/k_1",
    less_ripple="""eps2_hat = (eps_s/F)**2
        eps_hat = sqrt(eps2_hat)
        R_p_hat = 10*log10(1 + eps2_hat) # dB""",
    square="eps2",
    order={
        "butterworth": "k = 1/Omega_s \n k_1 = eps/eps_s \n N_exact = log10(k_1) / log10(k)",
        "chebyshev": "k = 1/Omega_s \n k_1 = eps/eps_s \n N_exact = acosh(1/k_1) / acosh(1/k)",
    },
)

GAMMA_AXES = "\n a = (gamma - 1/gamma)/2 \n b = (gamma + 1/gamma)/2"

IIR = replace(
    BOOK,
    key="iir",
    name="*Linear Digital Filtering I*, part IV",
    symbols={
        **BOOK.symbols,
        "R_p": "A_{p}",
        "R_s": "A_{s}",
        "R_p_hat": r"\hat{A}_{p}",
        "R_s_hat": r"\hat{A}_{s}",
        "A2": "A^{2}",
        "A2_hat": r"\hat{A}^{2}",
        "fs": "F_{s}",
        "P_i": "p_{#}",
        "Z_i": "z_{#}",
        "pole": r"\beta",
        "zero": r"\alpha",
        "between_pole": r"\tilde{\beta}",
        "between_zero": r"\tilde{\alpha}",
        "gain": "k_{0}",
    },
    centre="passband",
    tolerances="eps2 = 10**(R_p/10) - 1 \n A2 = 10**(R_s/10)",
    ratio="sqrt((A2 - 1)/eps2)",
    order={
        "butterworth": "N_exact = log10((A2 - 1)/eps2) / (2*log10(Omega_s))",
        "chebyshev": "N_exact = acosh(sqrt((A2 - 1)/eps2)) / acosh(Omega_s)",
    },
    more_attenuation="A2_hat = 1 + eps2*F**2 \n R_s_hat = 10*log10(A2_hat) # dB",
    less_ripple="eps2_hat = (A2 - 1)/F**2 \n R_p_hat = 10*log10(1 + eps2_hat) # dB",
    square="eps2",
    radius="eps = sqrt(eps2) \n Omega_c = 1/eps**(1/N)",
    chebyshev1="eps = sqrt(eps2) \n gamma = ((1 + sqrt(1 + eps2))/eps)**(1/N)" + GAMMA_AXES,
    chebyshev2="A = sqrt(A2) \n gamma = (A + sqrt(A2 - 1))**(1/N)" + GAMMA_AXES,
    epsilon="eps = sqrt(eps2)",
)

TEXTS = {"ch7": CH7, "ch8": CH8, "iir": IIR}
