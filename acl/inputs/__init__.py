"""Files to validated, typed values. Nothing outside this folder opens an input."""
