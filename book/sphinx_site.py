"""Run Jupyter Book on a folder of staged pages."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml

from book.project import ROOT, BuildError, Settings, load, write


def npm_file(name: str) -> Path:
    """Return a file of an npm package, installing the packages first if it is missing."""
    path = ROOT / "node_modules" / name
    if not path.exists():
        install_npm_packages()
    return path


def install_npm_packages() -> None:
    """Install what ``package.json`` lists."""
    npm = shutil.which("npm")
    if npm is None:
        raise BuildError("Building the book needs npm, which comes with Node.js. Install it first.")
    if subprocess.run([npm, "install", "--no-audit", "--no-fund"], cwd=ROOT).returncode:
        raise BuildError("npm could not install the packages in package.json.")


def render(source: Path, contents: dict[str, Any], settings: Settings, output: Path) -> None:
    """Build the pages in `source` into ``output/_build/html``, with warnings as errors."""
    config = load("_config.yml")
    del config["filtlib"]
    if settings.edition == "student":
        config["title"] += " (student edition)"
    elif settings.repository:  # the repository holds the solutions
        config["repository"] = {"url": settings.repository, "branch": "main"}
        config["html"] |= {"use_repository_button": True, "use_issues_button": True}
    write(source / "_config.yml", yaml.safe_dump(config))
    write(source / "_toc.yml", yaml.safe_dump(contents))
    shutil.copytree(ROOT / "book/static", source / "_static", dirs_exist_ok=True)
    start = "import book; from jupyter_book.cli.main import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", start, "build", str(source), "--path-output", str(output)]
        + ["--warningiserror", "--keep-going", "-q"],
        cwd=ROOT,
        env={**os.environ, "PYTHONUTF8": "1", "NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    if done.returncode:
        report = done.stderr.split("Traceback (most")[0].strip() or done.stderr or done.stdout
        raise BuildError(f"Jupyter Book failed on {source}:\n{report}")
    copy_static(output / "_build/html")


def copy_static(site: Path) -> None:
    """Put what pages and decks share into `site`: MathJax and the icon."""
    mathjax = site / "_static/mathjax"
    mathjax.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "book/static/icon.svg", site / "_static")
    shutil.copy(npm_file("mathjax/es5/tex-svg-full.js"), mathjax)
    shutil.copy(npm_file("mathjax/LICENSE"), mathjax)
