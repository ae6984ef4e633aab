"""The generated back matter, and the notes that tie the lessons to the course texts.

It needs nothing of ``_config.yml`` beyond Jupyter Book's defaults (``dollarmath`` and
``colon_fence``). The notes link to the labels ``following-<text key>`` and ``errata-<id>``, which
are on the pages that `write` makes.
"""

from book.backmatter.notes import covers_note, example_note

__all__ = ["covers_note", "example_note"]
