"""Notations: how a course writes a design. Each is plain data, and `TEXTS` lists ours."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import SpecError, one_of
from ..families import family_name
from ..pipeline import CENTRES, SLACKS
from ..spec import BANDS
from ..typeset.writer import symbol


def letters(**new: str) -> dict[str, str]:
    """Return symbols that give other letters to names such as ``A``, ``A_1`` and ``A2_1``."""
    return new | {f"{old}{k}_i": f"{new[old]}_{{{k},#}}" for old in new for k in range(9)}


#: The book's symbols, for the names that do not read as they are shown.
SYMBOLS = {"H_S": r"H_{\mathrm{LP}}", "pole": "p", "zero": "z", "gain": "G", "loss": "A"}
SYMBOLS |= {"fs": r"f_{\mathrm{samp}}", "T": r"T_{\mathrm{samp}}"}  # f_s is the stopband edge
SYMBOLS |= {"floor": r"1 - \delta_{p}", "H_a": "H_{a}", "k_band": r"\kappa"}
# More of them, for each kind of question. A tilde marks the coefficients of the function that is
# given, and a hat the digital form of an analog root or residue.
RESIDUES = letters(A="C", C=r"\hat{C}", q=r"\hat{p}")
DISCRETISING = SYMBOLS | letters(beta=r"\tilde{b}", alpha=r"\tilde{a}", q=r"\hat{p}", w=r"\hat{z}")
DISCRETISING |= {"K": "G", "G_a": "M_{a}", "G_d": "M_{d}"}
DISCRETISING |= {f"{x}_m": symbol(f"{x}_match") for x in ("omega", "theta")}
PASSBAND = {"H_LP": SYMBOLS["H_S"]} | {
    f"{x}_{tag}": symbol(f"{x}_p{tag.strip('c')}") for x in ("omega", "theta", "f") for tag in "c12"
}
TRANSFORMING = PASSBAND | letters(beta=r"\tilde{b}", alpha=r"\tilde{a}", q="p", w="z", m="u")
TRANSFORMING |= {"p_i": "P_{#}", "z_i": "Z_{#}"}
SPECTRAL = PASSBAND | letters(c=r"\tilde{b}", d=r"\tilde{a}", k=r"\kappa", e=r"\beta")
SPECTRAL |= {"theta_p": r"\Theta_{p}", "f_p": "F_{p}"}
PLACING = {"omega_0": r"\omega_{n}", "G_i": r"M_{#,\mathrm{dB}}", "H_0": r"H_{\mathrm{pass}}"}
ANALYSING = PLACING | letters(beta="b", alpha="a") | {"H_dc": r"H_{\mathrm{DC}}"}
ANALYSING |= {"omega_0_i": r"\omega_{n,#}", "theta_0_i": r"\theta_{n,#}", "theta_0": r"\theta_{n}"}

AXES = "\n a = sinh(v) \n b = cosh(v)"
GAMMA_AXES = "\n a = (gamma - 1/gamma)/2 \n b = (gamma + 1/gamma)/2"

#: The book's own formulas, as scripts for `typeset.Calculation` or pieces of one.
FORMULAS = {
    "tolerances": r"""# The attenuation has the form $10\log_{10}(1 + x^{2})$ dB, where $x$ is
        # small in the passband and large in the stopband. Solve for $x$ at each limit. It may
        # reach $<eps>$ in the passband, and must be at least $<eps_s>$ in the stopband.
        eps = sqrt(10**(R_p/10) - 1)
        eps_s = sqrt(10**(R_s/10) - 1)""",
    "epsilon": "",  # defines eps, if the tolerances have not
    "passband square": "eps**2",
    "stopband square": "eps_s**2",
    "ratio": "eps_s/eps",
    "discrimination": "eps/eps_s",
    "butterworth order": "N_exact = ln(eps_s/eps) / ln(Omega_s)",
    "chebyshev order": "N_exact = acosh(eps_s/eps) / acosh(Omega_s)",
    # F is the characteristic function at the stopband edge.
    "more attenuation": "eps_s_hat = eps*F \n R_s_hat = 10*log10(1 + eps_s_hat**2) # dB",
    "less ripple": "eps_hat = eps_s/F \n R_p_hat = 10*log10(1 + eps_hat**2) # dB",
    "butterworth poles": "Omega_c = eps**(-1/N)",
    "chebyshev1 poles": "v = asinh(1/eps)/N" + AXES,
    "chebyshev2 poles": "v = asinh(eps_s)/N" + AXES,
    # Remarks, which follow the lines that they are named after.
    "after butterworth attenuation": "",
    "after elliptic order": "",
    "after elliptic correction": "",
}
#: The frequencies that can be at 1 in a family's prototype, besides the passband edge.
NORMALISATIONS = {"butterworth": "half power", "chebyshev2": "stopband"}


@dataclass(frozen=True)
class Notation:
    r"""The symbols and conventions of a course. Pass one as ``text=`` to `explain` or `check`.

    Whatever is left out is as in this book.

    Attributes
    ----------
    name : str
        What a solution calls the course or its text.
    symbols : mapping
        LaTeX for our names, such as ``R_p``, ``R_s``, ``N``, ``eps``, ``H``, ``S`` (the
        prototype's variable), ``fs``, and the letters for frequency: ``omega`` (analog), ``theta``
        (digital) and ``Omega`` (the prototype's). In ``P_i``, a pole, ``#`` stands for the index.
    symbols_when : mapping
        More symbols for one family, for one band, or for ``"analog"`` or ``"digital"`` filters.
    slacks : mapping
        For each family, the default `slack` of `design`, where it is not ``"attenuation"``.
    centre : str, optional
        The default `centre` of `design`.
    unit_dc_gain : bool
        Whether the prototype has a gain of 1 at DC, even if its ripples then peak above 0 dB.
    normalised : mapping
        What is at 1 rad/s in the prototype, if not the passband edge:
        ``{"butterworth": "half power"}``, ``{"chebyshev2": "stopband"}``, or both.
    elliptic_order : str
        How the elliptic order is found: from ``"nomes"``, ``"integrals"`` or a ``"series"``.
    allpass : bool
        Whether a digital filter changes its band after the bilinear transformation.
    omits : tuple of str
        The families that the text does not derive, and ``"digital"`` if it is all analog.
    formulas : mapping
        The text's own form of any of `FORMULAS`.

    Examples
    --------
    >>> ours = Notation("our lecture notes", {"R_p": r"A_{\max}"}, unit_dc_gain=True)
    >>> notation_of(ours).unit_dc_gain, notation_of("ch7").slack("butter")
    (True, 'ripple')
    """

    name: str = ""
    symbols: Mapping[str, str] = field(default_factory=dict)
    symbols_when: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    slacks: Mapping[str, str] = field(default_factory=dict)
    centre: str | None = None
    unit_dc_gain: bool = False
    normalised: Mapping[str, str] = field(default_factory=dict)
    elliptic_order: str = "nomes"
    allpass: bool = False
    omits: tuple[str, ...] = ()
    formulas: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        def tidy(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        def case(key: str) -> str:
            return key if key in ("analog", "digital", *BANDS) else family_name(key)

        tables = {n: getattr(self, n) for n in ("symbols", "slacks", "normalised", "formulas")}
        if not isinstance(self.symbols_when, Mapping):
            raise SpecError("symbols_when must be a dict, such as {'digital': {'S': 's'}}.")
        tables |= {f"symbols_when[{key!r}]": table for key, table in self.symbols_when.items()}
        for name, table in tables.items():
            if not isinstance(table, Mapping) or not all(type(v) is str for v in table.values()):
                raise SpecError(f"{name}={table!r:.80} must be a dict whose values are strings.")
        tidy("symbols_when", {case(key): table for key, table in self.symbols_when.items()})
        tidy("omits", tuple(map(case, self.omits)))
        tidy("slacks", {family_name(f): one_of("slack", s, SLACKS) for f, s in self.slacks.items()})
        tidy("centre", self.centre and one_of("centre", self.centre, CENTRES))
        routes = ("nomes", "integrals", "series")
        tidy("elliptic_order", one_of("elliptic_order", self.elliptic_order, routes))
        if not self.normalised.items() <= NORMALISATIONS.items():
            raise SpecError(f"normalised={self.normalised} must be a part of {NORMALISATIONS}.")
        if unknown := sorted(self.formulas.keys() - FORMULAS.keys()):
            raise SpecError(f"There is no formula {unknown[0]!r}. Use {', '.join(FORMULAS)}.")

    def slack(self, family: str) -> str:
        """Return the default `slack` for a family."""
        return self.slacks.get(family_name(family), "attenuation")

    def formula(self, name: str) -> str:
        """Return the text's form of one of `FORMULAS`."""
        return self.formulas.get(name, FORMULAS[name])


BOOK = Notation()
#: Texts on digital filters keep the small omega for the digital frequency. They have no letter for
#: the prototype's frequency, so that one is ours.
SAMPLED = {"omega": r"\Omega", "theta": r"\omega", "Omega": r"\nu", "eps": r"\epsilon"}

TEXTS = {
    "ch7": Notation(
        "*Continuous-time filters* (chapter 7)",
        {"floor": r"1 - \delta_{p}", "H_S": "H", "H_0": "K", "gain": "K'", "F": "F"}
        | {"eps_II": r"\varepsilon"},
        {band: {"omega": r"\xi", "Omega": r"\omega"} for band in BANDS if band != "lowpass"},
        slacks={"butterworth": "ripple", "chebyshev2": "ripple", "elliptic": "stopband"},
        centre="passband",
        unit_dc_gain=True,
        normalised=NORMALISATIONS,
        elliptic_order="integrals",
        omits=("elliptic", "digital"),
        formulas={
            "tolerances": """# Write the limits as gains: at least $<floor>$ in the passband, and
                # at most $<delta_s>$ in the stopband. The squared magnitude has the form
                # $1/(1 + G)$, so $G$ may reach $<G_p>$ in the passband, and must be at least
                # $<G_s>$ in the stopband.
                floor = 10**(-R_p/20) \n delta_s = 10**(-R_s/20)
                G_p = 1/floor**2 - 1 \n G_s = 1/delta_s**2 - 1""",
            "epsilon": "eps = sqrt(G_p)",
            "passband square": "G_p",
            "stopband square": "G_s",
            "ratio": "sqrt(G_s/G_p)",
            "discrimination": "sqrt(G_p/G_s)",
            "butterworth order": "N_exact = ln(G_p/G_s) / (2*ln(1/Omega_s))",
            "chebyshev order": "N_exact = acosh(sqrt(G_s/G_p)) / acosh(Omega_s)",
            "more attenuation": "G_s_hat = G_p*F**2 \n R_s_hat = 10*log10(1 + G_s_hat) # dB",
            "less ripple": "G_p_hat = G_s/F**2 \n R_p_hat = 10*log10(1 + G_p_hat) # dB",
            "chebyshev1 poles": "eps = sqrt(G_p) \n v = asinh(1/eps)/N" + AXES,
            "chebyshev2 poles": "eps_II = 1/sqrt(G_s) \n v = asinh(1/eps_II)/N" + AXES,
            "after elliptic order": """# Equation (7.65) of *Continuous-time filters* squares $k$
                # and $k_{1}$ in two places. That misprint gives a different number.""",
        },
    ),
    "ch8": Notation(
        "ECEg 3142, chapter 8",
        {"N": "n", "R_p": r"\alpha_{p}", "R_s": r"\alpha_{s}", "v": r"\nu", "B": r"\mathit{BW}"}
        | {"S": "s_{n}", "H": "T", "H_S": "T_{1}", "P_i": "s_{#}", "c": "C"},
        {"butterworth": {"eps": "c"}},
        centre="passband",
        omits=("chebyshev2", "elliptic", "digital"),
        formulas={
            "tolerances": r"""# The attenuation has the form $10\log_{10}(1 + x^{2})$ dB. Solve for
                # $x$ at each limit. It may reach $<eps>$ in the passband, and must be at least
                # $<eps_s>$ in the stopband. Their ratio is $<k_1>$.
                eps2 = 10**(0.1*R_p) - 1
                eps = sqrt(eps2)
                eps_s = sqrt(10**(0.1*R_s) - 1)
                k_1 = eps/eps_s""",
            "passband square": "eps2",
            "ratio": "1/k_1",
            "butterworth order": "k = 1/Omega_s \n N_exact = log10(k_1) / log10(k)",
            "chebyshev order": "k = 1/Omega_s \n N_exact = acosh(1/k_1) / acosh(1/k)",
            "less ripple": """eps2_hat = (eps_s/F)**2 \n eps_hat = sqrt(eps2_hat)
                R_p_hat = 10*log10(1 + eps2_hat) # dB""",
            "after butterworth attenuation": """# To meet the stopband edge exactly, we would take
                eps_prime = eps_s/F""",
        },
    ),
    "iir": Notation(
        "*Linear Digital Filtering I*, part IV",
        {"R_p": "A_{p}", "R_s": "A_{s}", "A2": "A^{2}", "fs": "F_{s}", "loss": "L", "T": "T"}
        | {"k_band": r"k_{\mathrm{band}}"}
        | {"P_i": "p_{#}", "Z_i": "z_{#}"},
        {
            "analog": {"pole": r"\tilde{p}", "zero": r"\tilde{z}"},
            "digital": {"S": "s", "H_S": "H_{a}", "theta": r"\omega", "gain": "k_{0}"}
            | {"pole": r"\beta", "zero": r"\alpha"},
        },
        centre="passband",
        elliptic_order="series",
        allpass=True,
        formulas={
            "tolerances": """# The squared magnitude must stay above $1/(1 + <eps2>)$ in the
                # passband, and below $1/<A2>$ in the stopband. It is a ratio of powers, so the
                # decibels are divided by 10.
                eps2 = 10**(R_p/10) - 1 \n A2 = 10**(R_s/10)""",
            "epsilon": "eps = sqrt(eps2)",
            "passband square": "eps2",
            "stopband square": "(A2 - 1)",
            "ratio": "sqrt((A2 - 1)/eps2)",
            "discrimination": "sqrt(eps2/(A2 - 1))",
            "butterworth order": "N_exact = log10((A2 - 1)/eps2) / (2*log10(Omega_s))",
            "chebyshev order": "N_exact = acosh(sqrt((A2 - 1)/eps2)) / acosh(Omega_s)",
            "more attenuation": "A2_hat = 1 + eps2*F**2 \n R_s_hat = 10*log10(A2_hat) # dB",
            "less ripple": "eps2_hat = (A2 - 1)/F**2 \n R_p_hat = 10*log10(1 + eps2_hat) # dB",
            "butterworth poles": "eps = sqrt(eps2) \n Omega_c = 1/eps**(1/N)",
            "chebyshev1 poles": "eps = sqrt(eps2) \n gamma = ((1 + sqrt(1 + eps2))/eps)**(1/N)"
            + GAMMA_AXES,
            "chebyshev2 poles": "A = sqrt(A2) \n gamma = (A + sqrt(A2 - 1))**(1/N)" + GAMMA_AXES,
            "after elliptic correction": """# *Linear Digital Filtering I* omits this step, so its
                # poles differ a little.""",
        },
    ),
    "oppenheim": Notation(
        "Oppenheim and Schafer, *Discrete-Time Signal Processing*",
        SAMPLED | {"T": "T_{d}", "H_a": "H_{c}"},
        {"analog": {"H": "H_{c}"}},
        normalised={"butterworth": "half power"},
    ),
    "proakis": Notation(
        "Proakis and Manolakis, *Digital Signal Processing*",
        SAMPLED | {"T": "T", "eps_s": r"\delta", "delta_s": r"\delta_{2}"},
        normalised={"butterworth": "half power"},
    ),
    "sedra": Notation(
        "Sedra and Smith, *Microelectronic Circuits*",
        {"R_p": r"A_{\mathrm{max}}", "R_s": r"A_{\mathrm{min}}", "eps": r"\epsilon"}
        | {"H": "T", "H_S": r"T_{\mathrm{LP}}", "H_a": "T_{a}", "omega_c": r"\omega_{0}"},
        normalised={"butterworth": "half power"},
        omits=("chebyshev2", "elliptic", "digital"),
    ),
}


def notation_of(text: str | Notation | None) -> Notation:
    """Return the notation that ``text=`` stands for: the book's, one of `TEXTS`, or itself."""
    if text is None or isinstance(text, Notation):
        return text or BOOK
    return TEXTS[one_of("text", text, list(TEXTS))]
