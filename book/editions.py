"""The student edition of a notebook. The wheel's build uses this too, so it imports little."""

import copy
from typing import Any


def in_edition(notebook: Any, edition: str) -> Any:
    """Return `notebook` as it stands in the ``full`` or the ``student`` edition."""
    if edition == "full":
        return notebook
    student = copy.deepcopy(notebook)
    student["cells"] = [
        cell for cell in student["cells"] if "solution" not in cell["metadata"].get("tags", [])
    ]
    student["metadata"].get("filtlib", {}).pop("not_shown", None)  # its reasons quote answers
    return student
