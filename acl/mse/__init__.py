"""Management strategy evaluation: the same stages in a closed loop, over many simulations at once."""
