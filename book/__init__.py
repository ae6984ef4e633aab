"""The code that turns the notebooks into the book. Run ``python -m book --help``."""
