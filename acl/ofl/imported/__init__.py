"""Assessments read from their own output files."""

from acl.ofl.imported.methods import Asap, Bam, Ss3

__all__ = ["Asap", "Bam", "Ss3"]
