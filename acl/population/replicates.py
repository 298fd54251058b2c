"""The one interface between an OFL method and everything that projects a stock."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from acl.core.arrays import Array, Mask, Rows
from acl.core.sampling import Sampler


class Replicates(Protocol):
    """Equally likely versions of a stock on 1 January of `year`. They are never changed in place."""

    @property
    def year(self) -> int: ...

    @property
    def sampler(self) -> Sampler:
        """The source of these replicates' future random draws."""

    @property
    def ofl(self) -> Array:
        """Each replicate's catch at its own limit F."""

    def fish(self, catch: Array) -> "FishedYear":
        """Take `catch` from each replicate, as far as it can be taken, and step to the next year."""

    def keep(self, rows: Rows) -> "Replicates": ...


@runtime_checkable
class Dynamics(Replicates, Protocol):
    """Replicates that have a biomass, and so can be fished at a rate."""

    @property
    def f_limit(self) -> Array: ...

    @property
    def maximum_f(self) -> float: ...

    def fish_at(self, f: Array) -> "FishedYear":
        """Like `fish`, but at one F for each replicate, or a single F for them all."""


@dataclass(frozen=True, eq=False)
class FishedYear:
    """What happened to each replicate in one year. A stock without dynamics has no F and no biomass."""

    survivors: Replicates
    catch: Array  # as taken
    fell_short: Mask  # the catch could not all be taken, so F was capped
    fishing_mortality: Array | None = None
    biomass: Array | None = None
    relative_biomass: Array | None = None
    over_bmsy: Array | None = None
