"""The right answers, to 50 digits. Nothing in `ideal` or `exact` comes from filtlib."""
