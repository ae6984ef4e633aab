"""The one-line notes that tell a lesson's reader which part of which text is at hand."""

from collections.abc import Iterable

from book.backmatter.errata import has_errata
from book.backmatter.texts import Section, items, sections, texts

ROOT = "../.."  # the book's root, seen from a notebook


def _listed(words: list[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"


def _name(section: Section) -> str:
    return f"§{section.number}" if section.number else f"“{section.title}”"


def covers_note(keys: Iterable[str]) -> str:
    """Return a line of MyST that names these sections and links to their texts' pages.

    Examples
    --------
    >>> covers_note(["ch8-8.3", "ch8-8.4"])
    'Covers [ECEg 3142](../../following/ch8.md) §8.3 and §8.4.'
    """
    wanted = set(keys)
    if unknown := sorted(wanted - sections().keys()):
        raise ValueError(f"covers={unknown} names no section. Use keys of book/data/texts.yaml.")
    parts = []
    for text in texts().values():
        names = dict.fromkeys(_name(each) for each in text.sections if each.key in wanted)
        if names:
            parts.append(f"[{text.short}]({ROOT}/following/{text.key}.md) {_listed(list(names))}")
    return f"Covers {'; '.join(parts)}." if parts else ""


def example_note(id: str) -> str:
    """Return a line of MyST that names an item and its text, and links to any errata.

    Examples
    --------
    >>> example_note("ch8-ex1")
    'Example 1, from [ECEg 3142](../../following/ch8.md).'
    """
    if id not in items():
        raise ValueError(f"id={id!r} names no example. Use an id of book/data/texts.yaml.")
    item = items()[id]
    note = f"{item.label}, from [{texts()[item.text].short}]({ROOT}/following/{item.text}.md)."
    if has_errata(id):
        note += f" Our copy has [misprints here]({ROOT}/errata.md#errata-{item.target})."
    return note
