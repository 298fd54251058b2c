"""The report's tables, each defined once for every format."""
