"""The report of a management strategy evaluation."""
