"""The release, and the format of the files that it reads and writes."""

__version__ = "0.1.0"

FORMAT = 1
GENERATOR = "annual-catch-limits"  # marks a manifest as this program's
