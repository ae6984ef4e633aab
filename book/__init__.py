"""The code that turns the notebooks into the book. Run ``python -m book --help``."""

import gc
import sys

# jsonschema imports this optional checker of web addresses when it can. That takes seconds in
# every process, and nothing here uses it.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def collect_seldom() -> None:
    """Look for garbage less often. At Python's own rate that is a quarter of Sphinx's time."""
    gc.set_threshold(100_000)
