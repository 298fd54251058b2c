"""The formulas, to be called one by one."""

from acl.limits.buffers import lognormal_limit, p_star_limit
from acl.ofl.dcac import dcac
from acl.psa.scoring import vulnerability

__all__ = ["dcac", "lognormal_limit", "p_star_limit", "vulnerability"]
