"""The npm packages whose files the book serves."""

import re
import shutil
import subprocess
from pathlib import Path

from book.project import ROOT, BuildError


def program(name: str) -> str:
    """Return the path of ``node`` or ``npm``."""
    path = shutil.which(name)
    if path is None:
        raise BuildError(f"Building the book needs {name}. Install Node.js, which brings it.")
    return path


def file(name: str) -> Path:
    """Return a file of a package, first installing what ``package.json`` lists if it is missing."""
    path = ROOT / "node_modules" / name
    command = ["install", "--no-audit", "--no-fund"]
    if not path.exists() and subprocess.run([program("npm"), *command], cwd=ROOT).returncode:
        raise BuildError("npm could not install the packages in package.json.")
    return path


def copy_fonts(static: Path) -> None:
    """Put ``fonts.css`` into the folder `static`, with its typefaces and their licences."""
    sheet = ROOT / "book/static/fonts.css"
    (static / "fonts").mkdir(parents=True, exist_ok=True)
    shutil.copy(sheet, static)
    named = re.findall(r"fonts/((.+)-\w+-wght-\w+\.woff2)", sheet.read_text(encoding="utf-8"))
    for name, family in named:
        package = f"@fontsource-variable/{family}"
        shutil.copy(file(f"{package}/files/{name}"), static / "fonts")
        shutil.copy(file(f"{package}/LICENSE"), static / f"fonts/{family}-LICENSE.txt")
