"""The code that turns the notebooks into the book. Run ``python -m book --help``."""

import sys

# jsonschema imports this optional checker of web addresses when it can. That takes seconds in
# every process, and nothing here uses it.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
