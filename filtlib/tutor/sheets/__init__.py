"""``filtlib sheets``: a different problem sheet for each student, and the answer key."""

from .command import main

__all__ = ["main"]
