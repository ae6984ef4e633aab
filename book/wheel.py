"""Put the notebooks into the wheel, in the edition that ``_config.yml`` publishes.

The book's build, which may be of the other edition, names its own in ``FILTLIB_EDITION``.
"""

import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class NotebooksHook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the folder ``filtlib/notebooks``, which ``filtlib notebooks`` copies."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # the checkout's own notebooks serve
            return
        sys.path.insert(0, self.root)
        from book.editions import in_edition
        from book.project import ROOT, Settings, notebook_paths, write

        edition = Settings.read(os.environ.get("FILTLIB_EDITION")).edition
        self.folder = tempfile.TemporaryDirectory()
        for page, path in notebook_paths().items():
            if page.startswith("notebooks/"):
                notebook = in_edition(json.loads(path.read_text(encoding="utf-8")), edition)
                name = path.relative_to(ROOT)
                copy = Path(self.folder.name) / name
                write(copy, json.dumps(notebook, indent=1, ensure_ascii=False) + "\n")
                build_data["force_include"][str(copy)] = f"filtlib/{name.as_posix()}"
