"""Read one number as homework gives it: ``0.2π``, ``5 kHz``, ``2π·50`` or ``0,5``."""

import math
import re

from ...errors import SpecError
from .parser import constant_of
from .tokens import plain

_PREFIXES = dict(zip("pnuμmkKMG", (-12, -9, -6, -6, -3, 3, 3, 6, 9), strict=True))
# Each unit, with the unit that it converts to and its value in that one.
_UNITS = {
    **dict.fromkeys(("hz", "hertz", "samples/s"), ("rad/s", math.tau)),
    **dict.fromkeys(("rad/s", "rad/sec"), ("rad/s", 1.0)),
    **dict.fromkeys(("rad", "radians", "rad/sample"), ("rad", 1.0)),
    **dict.fromkeys(("°", "deg", "degrees"), ("rad", math.pi / 180)),
    **dict.fromkeys(("s", "sec", "second", "seconds"), ("s", 1.0)),
    **dict.fromkeys(("ω", "ohm", "ohms"), ("ω", 1.0)),
    **{unit: (unit, 1.0) for unit in ("db", "%", "f", "h", "v")},
}
_SUFFIX = re.compile(
    rf"(?:(?<![a-zA-Z])|(?<=pi))([{''.join(_PREFIXES)}]?) ?((?i:{'|'.join(_UNITS)})?)$"
)


def read_number(text: str, *, unit: str = "") -> float:
    """Return the number that `text` gives, in `unit`. Another unit is converted, or refused.

    The unit ``"π"`` is for a box that holds an angle in multiples of π.

    Examples
    --------
    >>> read_number("5 kHz", unit="Hz"), read_number("0,5"), read_number("pi/5", unit="π")
    (5000.0, 0.5, 0.2)
    """
    typed = " ".join(plain(text).split()).rstrip(".")
    formula, prefix, given = split_unit(typed)
    if unit and typed.endswith(unit) and unit != "π" and not given:  # a unit of the box's own
        formula, prefix = typed.removesuffix(unit), ""
    formula = re.sub(r"\d+(?:[.,]\d+| \d{3}\b)+", _without_commas, formula)
    if formula and prefix and not given:  # it belongs to the last number, so 1/8k is 1/8000
        formula += f"(1e{_PREFIXES[prefix]})"
    value = constant_of(formula)
    if value is None or value.imag:
        raise SpecError(f"“{typed:.40}” is not a number. Type one such as 1500, 1.5k or 0.2π.")
    number = value.real
    if given:
        number *= _conversion(prefix, given, unit)
    elif unit == "π" and re.search("π|pi", formula, re.IGNORECASE):
        number /= math.pi
    if not math.isfinite(number):
        raise SpecError(f"“{typed:.40}” is too large. Check its exponent.")
    return float(f"{number:.15g}") if prefix or given or unit == "π" else number


def split_unit(text: str) -> tuple[str, str, str]:
    """Return what comes before the unit that ends `text`, its prefix, and the unit."""
    found = _SUFFIX.search(text)
    return (text[: found.start()], found[1], found[2]) if found else (text, "", "")


def _conversion(prefix: str, given: str, unit: str) -> float:
    """Return the value in `unit` of one `given` unit with its prefix."""
    if prefix + given == "mhz":
        raise SpecError("Is “mhz” megahertz or millihertz? Type MHz or mHz.")
    _, own_prefix, own = split_unit(plain(unit).partition(" ")[0])
    base, size = _UNITS[given.lower()]
    own_base, own_size = ("rad", math.pi) if unit == "π" else _UNITS.get(own.lower(), ("", 1.0))
    if base != own_base:
        wanted = f"in {unit}" if unit else "with no unit"
        raise SpecError(f"A value in {prefix}{given} cannot be used here. Give it {wanted}.")
    return 10.0 ** (_PREFIXES.get(prefix, 0) - _PREFIXES.get(own_prefix, 0)) * size / own_size


def _without_commas(match: re.Match[str]) -> str:
    """Return the digits with no mark between thousands, and with a point for the decimals."""
    digits = match[0]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        whole, decimal = digits.replace(",", ""), float(digits.replace(",", "."))
        raise SpecError(f"Does {digits} mean {whole} or {decimal:g}? Type it without the comma.")
    grouped = re.fullmatch(r"[1-9]\d{0,2}([ ,.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", digits)
    if grouped and not re.fullmatch(r"\d+\.\d+", digits):
        digits = digits.replace(grouped[1], "")
    return digits.replace(",", ".")
