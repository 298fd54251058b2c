"""What a council has decided for one stock or complex. Weights are in the output unit."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acl.limits.accountability import Performance


@dataclass(frozen=True)
class Decision:
    """A share or a weight, with the council's reason for it."""

    value: float
    reason: str | None


@dataclass(frozen=True)
class PhaseIn:
    previous_abc: float
    start_year: int
    years: int
    reason: str

    def share_left(self, year: int) -> float:
        """How much of the change is still to come. The last year has the new ABC in full."""
        return max(1 - (year - self.start_year + 1) / self.years, 0.0) if year >= self.start_year else 0.0


@dataclass(frozen=True)
class Override:
    """A committee's own figures, by year, in place of the rule's."""

    abc: Mapping[int, float]
    acl: Mapping[int, float]
    reason: str


@dataclass(frozen=True)
class Sector:
    share: float | None  # of what the fixed amounts leave
    performance: Performance
    amount: Mapping[int, float] = field(default_factory=dict)
    scaled_payback: bool = False


@dataclass(frozen=True)
class Measures:
    performance: Performance = field(default_factory=Performance)
    phase_in: PhaseIn | None = None
    override: Override | None = None
    optimum_yield: Decision | None = None  # the share taken off
    constant_catch: Decision | None = None  # the cap
    carry_over: Decision | None = None  # the most, as a share of the last ACL
    annual_catch_target: Decision | None = None  # the share held back
    set_asides: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    sectors: Mapping[str, Sector] = field(default_factory=dict)
