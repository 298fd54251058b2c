"""One stock through the stages, then the region."""
