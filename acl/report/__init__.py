"""Draws and writes a finished result. Nothing here computes a limit."""
