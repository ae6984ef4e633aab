"""matplotlib's ways to name a colour, a line and a symbol, in the terms of `filtlib.figures`."""

import re
import unicodedata
from typing import Any

from ...style import FAMILIES, GREY, PALETTE
from ...typeset.numbers import RAISED

LETTERS = {"b": "blue", "g": "green", "r": "red", "c": "cyan", "m": "magenta", "y": "yellow"}
COLOURS = {"blue": "#1f5fe0", "green": "#12902f", "red": "#e02020", "cyan": "#00a5b5"}
COLOURS |= {"magenta": "#c020c0", "yellow": "#b5a000", "orange": "#e68a00", "purple": "#9040b0"}
COLOURS |= {"brown": "#a0522d", "pink": "#e377c2", "olive": "#808000", "silver": "#b0b0b0"}
COLOURS |= dict.fromkeys(("grey", "gray"), GREY)
# Black would be lost on a dark page, where "ink" is nearly white.
COLOURS |= dict.fromkeys(("k", "black", "#000000", "#222222"), "ink")
DASHES = {"--": "dashed", "-.": "dashdot", "-": "solid", ":": "dotted"}
ALIASES = {"c": "color", "ls": "linestyle", "lw": "linewidth", "mfc": "markerfacecolor"}
#: Options that change only the finish of a mark, which the page chooses for itself.
FINISH = re.compile(
    r"ms|mew|mec|s|markersize|markeredge\w+|edgecolors?|zorder|size|font\w+|weight|bbox|clip_on"
    r"|rotation|\w+_(cap|join)style"
)
SIGNS = {"infty": "∞", "times": "×", "pm": "±", "sqrt": "√", "le": "≤", "ge": "≥", "cdot": "·"}


def lacks(what: str) -> ModuleNotFoundError:
    """Return the error for something that only matplotlib itself can draw."""
    return ModuleNotFoundError(f"The page cannot draw {what}.", name="matplotlib")


def colour(name: Any) -> str:
    """Return a colour as ``#rrggbb``, or ``"ink"``."""
    text = str(name).lower().removeprefix("tab:")
    text = COLOURS.get(LETTERS.get(text, text), text)
    if re.fullmatch(r"#[0-9a-f]{6}|ink", text):
        return text
    if re.fullmatch(r"c\d+", text):
        return PALETTE[int(text[1:]) % len(PALETTE)]
    raise ValueError(f"The page does not know the colour {name!r:.40}. Write it like '#0072B2'.")


def words(text: object) -> str:
    r"""Return a label without its TeX. The page lowers the subscripts itself.

    >>> words(r"$\omega_p$ and $\sqrt{\Omega}\,x^2$")
    'ω_p and √(Ω) x²'
    """

    def sign(found: re.Match[str]) -> str:
        case, name = "CAPITAL" if found[1][0].isupper() else "SMALL", found[1].upper()
        name = name.removeprefix("VAR").replace("LAMBDA", "LAMDA")
        try:
            return SIGNS.get(found[1]) or unicodedata.lookup(f"GREEK {case} LETTER {name}")
        except KeyError:
            return "" if found[1].startswith(("math", "text", "left", "right")) else found[1]

    def formula(found: re.Match[str]) -> str:
        tex = re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"(\1)/(\2)", found[1])
        tex = re.sub(r"\\([A-Za-z]+)", sign, re.sub(r"(\\sqrt)\{(.*?)\}", r"\1(\2)", tex))
        tex = re.sub(r"\^(\d)", lambda power: power[1].translate(RAISED), tex)
        return re.sub(r"(?<![_^])\{(.*?)\}", r"\1", re.sub(r"\\[,; ]", " ", tex))

    return re.sub(r"\$([^$]+)\$", formula, str(text))


def from_format(text: str) -> dict[str, Any]:
    """Return the options that a format such as ``"ro--"`` stands for."""
    options = {}
    for part in re.findall(r"--|-\.|C\d+|.", text):
        if part in DASHES:
            options["linestyle"] = part
        elif part in ".,ov^<>sp*h+xDd|_":
            options["marker"] = part
        elif part in LETTERS or part[0] in "kC":
            options["color"] = part
        else:
            return {"color": text}
    return {"linestyle": "none"} | options if "marker" in options else options


def spelled_out(options: dict[str, Any]) -> dict[str, Any]:
    """Return the `options` that are set, by their full names."""
    return {ALIASES.get(name, name): value for name, value in options.items() if value is not None}


def style_of(options: dict[str, Any], turn: int | None = None) -> Any:
    """Return the `Style` for matplotlib's `options`. Without a colour, it is that of its `turn`."""
    found: dict[str, Any] = {}
    if turn is not None:
        look = list(FAMILIES.values())[turn % len(PALETTE)]
        found = {"colour": look.colour, "dash": look.dash}
    for name, value in spelled_out(options).items():
        if name in ("color", "colors", "facecolor"):
            found["colour"] = colour(value)
        elif name in ("linestyle", "linestyles"):
            found["dash"] = DASHES.get(value, value) if isinstance(value, str) else "dashed"
        elif name == "label":
            found["label"] = "" if str(value).startswith("_") else words(value)
        elif name in ("linewidth", "alpha"):
            found["width" if name == "linewidth" else "opacity"] = value
        elif not FINISH.fullmatch(name):
            raise lacks(f"with the option {name}")
    return found
