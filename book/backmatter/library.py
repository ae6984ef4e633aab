"""The library reference, made from the docstrings of every name in an ``__all__``."""

import functools
import importlib
import inspect
import pkgutil
import re
import textwrap
from collections.abc import Iterator
from types import ModuleType
from typing import Any

import filtlib
from book.backmatter.markup import blocks, fold

PACKAGES = [
    "transforms",
    "digital",
    "typeset",
    "plot",
    "symbolic",
    "signals",
    "export",
    "tutor",
    "live",
]
LISTS = {"Parameters", "Attributes", "Returns", "Yields", "Raises", "Warns", "See Also"}
_SECTION = re.compile(r"^([A-Z][A-Za-z ]+)\n-{3,}\n", re.M)


def modules() -> list[ModuleType]:
    """Return ``filtlib`` and its public modules."""
    present = {module.name for module in pkgutil.iter_modules(filtlib.__path__)}
    names = [f"filtlib.{name}" for name in PACKAGES if name in present]
    return [filtlib, *map(importlib.import_module, names)]


def public(module: ModuleType) -> dict[str, Any]:
    """Return what a module exports, other than modules."""
    found = {name: getattr(module, name) for name in getattr(module, "__all__", [])}
    return {name: value for name, value in found.items() if not inspect.ismodule(value)}


def _inline(text: str) -> str:
    """Turn a paragraph's reStructuredText into Markdown, leaving nothing to be taken for HTML."""

    def convert(match: re.Match[str]) -> str:
        inside = " ".join((match["literal"] or match["name"] or "").split())
        if not inside:
            return "\\" + match[0]
        return f"${inside}$" if match["role"] == "math" else f"`{inside.lstrip('~')}`"

    return re.sub(
        r"``(?P<literal>.+?)``|(?::(?P<role>\w+):)?`(?P<name>[^`]+)`|[<$]",
        convert,
        text,
        flags=re.S,
    )


def _paragraphs(text: str) -> Iterator[str]:
    """Yield paragraphs, each with the indented lines that follow it."""
    for part in re.split(r"\n\s*\n(?=\S)", textwrap.dedent(text).strip("\n")):
        if part.strip():
            yield part


def markdown(text: str) -> str:
    r"""Turn the free text of a docstring into MyST.

    Examples
    --------
    >>> print(markdown("Of order :math:`N`, see ``design``.\n\n.. math:: s = j\\omega"))
    Of order $N$, see `design`.
    <BLANKLINE>
    $$
    s = j\omega
    $$
    """
    parts = []
    for part in _paragraphs(text):
        if part.startswith(">>>"):
            parts.append(f"````pycon\n{part.replace('<BLANKLINE>', '')}\n````")
        elif part.startswith(".. math::"):
            for formula in re.split(r"\n\s*\n", part.removeprefix(".. math::").strip()):
                formula = " ".join(formula.split())
                if r"\begin" not in formula and re.search(r"&|\\\\", formula):
                    formula = rf"\begin{{aligned}} {formula} \end{{aligned}}"
                parts.append(f"$$\n{formula}\n$$")
        else:
            lead, *indented = re.split(r"\n\s*\n", part, maxsplit=1)
            parts.append(_inline(re.sub("::$", ":", lead)))
            for rest in indented:
                code = f"````text\n{textwrap.dedent(rest)}\n````"
                parts.append(code if lead.endswith("::") else markdown(rest))
    return blocks(*parts)


def _list(title: str, text: str) -> str:
    lines = []
    for entry in re.split(r"\n+(?=\S)", text.strip()):
        head, _, body = entry.partition("\n")
        names, _, kind = head.partition(" : ")
        line = ", ".join(f"`{name}`" for name in names.split(", "))
        if title in ("Returns", "Yields") and not kind:
            line = _inline(head)
        line += f" ({_inline(kind.strip())})" if kind else ""
        line += f": {markdown(body)}" if body.strip() else ""
        lines.append("- " + textwrap.indent(line, "  ").lstrip())
    return "\n".join(lines)


def docstring(text: str) -> str:
    """Turn a numpy-style docstring into MyST."""
    summary, *rest = _SECTION.split(text)
    parts = [markdown(summary)]
    for title, body in zip(rest[::2], rest[1::2], strict=True):
        heading = f"**{title}**" if title != "Examples" else ""
        parts += [heading, _list(title, body) if title in LISTS else markdown(body)]
    return blocks(*parts)


def _call(name: str, function: Any) -> str:
    """Return how `function` is called. The docstring gives the types, so they are left out."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return name
    if any(p.name.startswith("_") and p.default is p.empty for p in parameters):
        return f"class {name}"  # It is made by the library, never called by a user.
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    bare = [p for p in bare if not p.name.startswith("_")]
    return name + re.sub(r"<[^<>]*>", "...", str(inspect.Signature(bare)))


def _members(cls: type) -> Iterator[str]:
    """Yield the entry of each documented method and property that filtlib gives a class."""
    own = [base for base in reversed(cls.__mro__) if base.__module__.startswith("filtlib")]
    for name, member in {k: v for base in own for k, v in vars(base).items()}.items():
        is_property = isinstance(member, property | functools.cached_property)
        is_method = inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
        if name.startswith("_") or not (is_property or is_method):
            continue
        bound = getattr(cls, name)
        title = f"{cls.__name__}.{name}"
        yield f"**`{title if is_property else _call(title, bound)}`**"
        yield docstring(inspect.getdoc(bound) or "")


def label(module: ModuleType, name: str) -> str:
    """Return the link target of an entry. Classes are marked, as targets ignore capitals."""
    kind = "-class" if inspect.isclass(getattr(module, name)) else ""
    return re.sub(r"[^a-z0-9]+", "-", f"{module.__name__}.{name}{kind}".lower()).strip("-")


def _entry(module: ModuleType, name: str, value: Any) -> str:
    heading = f"({label(module, name)})=\n### `{name}`"
    if not (inspect.isclass(value) or inspect.isroutine(inspect.unwrap(value))):
        return blocks(heading, _constant(value))
    call = _call(f"{module.__name__}.{name}", value)
    if inspect.isclass(value) and issubclass(value, BaseException):
        call = f"class {name}({value.__mro__[1].__name__})"
    call = textwrap.fill(call, 80, subsequent_indent="    ", break_on_hyphens=False)
    members = list(_members(value)) if inspect.isclass(value) else []
    return blocks(
        heading,
        f"```python\n{call}\n```",
        docstring(inspect.getdoc(value) or ""),
        fold(f"Methods and properties of {name}", *members) if members else "",
    )


def _constant(value: Any) -> str:
    if isinstance(value, dict):
        return "A dictionary with the keys " + ", ".join(f"`{key!r}`" for key in value) + "."
    return f"`{textwrap.shorten(repr(value), 200)}`"


def page() -> str:
    """Return the library reference."""
    parts = [
        "# Library reference",
        "Everything public in `filtlib`, from its docstrings. Every example runs as a test. The "
        "lessons begin with `import filtlib as fl`; if you know MATLAB or scipy, start from the "
        "[dictionary](dictionary.md). An example uses the names of its own module bare: for "
        "`prewarp`, write `fl.transforms.prewarp`.",
    ]
    homes: dict[int, str] = {}
    for module in modules():
        entries, contents = [], []
        for name, value in public(module).items():
            if not callable(value) or id(value) not in homes:
                homes[id(value)] = label(module, name)
                entries.append(_entry(module, name, value))
            contents.append(f"[`{name}`](#{homes[id(value)]})")
        parts += [f"## `{module.__name__}`", docstring(inspect.getdoc(module) or "")]
        parts += [" · ".join(contents), *entries]
    return blocks(*parts)
