"""The command line: arguments, progress and exit status."""

from acl.cli.commands import main

__all__ = ["main"]
