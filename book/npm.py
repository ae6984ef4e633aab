"""The npm packages whose files the book serves."""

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
