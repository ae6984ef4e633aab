"""The course texts and their recomputed numbers, as read from ``book/data``."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

DATA = Path(__file__).parents[1] / "data"

Entry = dict[str, Any]


@dataclass(frozen=True)
class Item:
    """A worked example, table, listing or problem."""

    id: str
    label: str
    lesson: str
    text: str

    @property
    def target(self) -> str:
        """The label of its first cell in the book."""
        return self.id.replace(".", "-")

    @property
    def is_problem(self) -> bool:
        """Whether the text leaves it to the reader."""
        return self.lesson.startswith("problems-")


@dataclass(frozen=True)
class Section:
    """A section of a text, or one part of a long section."""

    key: str
    number: str | None
    title: str
    lesson: str
    teach: str
    text: str
    items: tuple[Item, ...]

    @property
    def target(self) -> str:
        """The label of the cell that covers it."""
        return "sec-" + self.key.replace(".", "-")


@dataclass(frozen=True)
class Text:
    """One of the course texts."""

    key: str
    title: str
    short: str
    about: str
    sections: tuple[Section, ...]


def _read(path: Path) -> Any:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load(path.read_text(encoding="utf-8"), Loader=loader)


@cache
def data() -> Entry:
    """Return ``texts.yaml`` as it is written."""
    return dict(_read(DATA / "texts.yaml"))


@cache
def texts() -> dict[str, Text]:
    """Return the texts by key."""

    def section(entry: Entry, text: str) -> Section:
        found = tuple(Item(**item, text=text) for item in entry.get("items", []))
        key, title, lesson, teach = (entry[name] for name in ("key", "title", "lesson", "teach"))
        return Section(key, entry.get("number"), title, lesson, teach, text, found)

    return {
        text["key"]: Text(
            text["key"],
            text["title"],
            text["short"],
            text["about"],
            tuple(section(entry, text["key"]) for entry in text["sections"]),
        )
        for text in data()["texts"]
    }


@cache
def sections() -> dict[str, Section]:
    """Return the sections of all the texts by key, each text in its own order."""
    return {section.key: section for text in texts().values() for section in text.sections}


@cache
def items() -> dict[str, Item]:
    """Return the examples, tables, listings and problems by id."""
    return {item.id: item for section in sections().values() for item in section.items}


@cache
def reference() -> dict[str, Entry]:
    """Return the recomputed numbers of each item by id."""
    files = sorted((DATA / "reference").glob("*.yaml"))
    return {entry["id"]: entry for file in files for entry in _read(file)["items"]}


@cache
def pages() -> dict[str, Path]:
    """Return the path of each notebook, below ``notebooks/``, by name."""
    parts = data()["pages"]
    return {name: Path(part, f"{name}.ipynb") for part, names in parts.items() for name in names}
