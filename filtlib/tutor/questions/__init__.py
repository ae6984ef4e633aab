"""Questions other than a full design, each worked as in an exam."""
