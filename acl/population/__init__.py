"""Population dynamics: replicates of a stock, stepped forward under a catch."""
