"""Accuracy and speed, each measured beside its peer in the same run: `python -m tests.bench`."""
