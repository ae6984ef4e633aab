"""The book's demos, one module for each topic. ``live.show("topic.function")`` finds them."""

from ...style import FAMILIES

#: The words for the menus that many demos have.
TITLES = {name: look.title for name, look in FAMILIES.items() if name != "bessel"}
SLACKS = {
    "attenuation": "more attenuation",
    "ripple": "less ripple",
    "stopband": "a wider stopband",
    "passband": "a wider passband",
}
