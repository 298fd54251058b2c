"""Readers of the files that assessment programs write. They read by section and name, never by position."""
