"""One year's limits, as results keep them."""

from dataclasses import dataclass

from acl.limits.ladder import Step


@dataclass(frozen=True)
class Part:
    """A part of the ACL. A year's parts sum to it."""

    kind: str  # target_buffer, set_aside, sector, withheld, or fishery where there are no sectors
    name: str | None
    amount: float
    share: float | None = None  # of the harvest guideline
    fishery: str | None = None
    factor: float | None = None  # on a sector's share, from its record


@dataclass(frozen=True)
class YearLimits:
    ofl: float
    abc: float
    acl: float
    act: float | None
    bound_by: str  # the step that set the ACL
    standard_error: float  # of the ABC
    steps: tuple[Step, ...]
    fishery: str = "open"  # or bycatch_only, or closed
    p_star: float | None = None
    sigma: float | None = None
    harvest_guideline: float | None = None
    parts: tuple[Part, ...] = ()

    @property
    def target(self) -> float:
        """The catch that managers aim at."""
        return self.acl if self.act is None else self.act

    @property
    def buffer(self) -> float | None:
        """The share of the OFL that the ABC holds back."""
        return 1 - self.abc / self.ofl if self.ofl else None

    def step(self, name: str) -> Step | None:
        return next((step for step in self.steps if step.name == name), None)
