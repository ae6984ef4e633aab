"""Run every benchmark in this folder, or those named: `python -m tests.bench accuracy speed`.

A benchmark is a module here with a function `main`, which prints its figures.
"""

import argparse
import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path


def main():
    modules = sorted(Path(__file__).parent.glob("[a-z]*.py"))
    known = [path.stem for path in modules if "\ndef main(" in path.read_text(encoding="utf-8")]
    parser = argparse.ArgumentParser(prog="python -m tests.bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(known))
    names = parser.parse_args().names or known
    if unknown := set(names) - set(known):
        parser.error(f"no benchmark {', '.join(unknown)}: choose from {', '.join(known)}")
    del sys.argv[1:]  # they are not the benchmarks' own
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would count as CPU time
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "mpmath"))
    print(f"Python {platform.python_version()}, {libraries}")
    print(f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores")
    for name in names:
        print(f"\n## {name}\n", flush=True)
        import_module(f"tests.bench.{name}").main()


if __name__ == "__main__":
    main()
