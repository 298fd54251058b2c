"""The delayed production model of DB-SRA (Dick and MacCall), in biomass relative to unfished."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from acl.core.arrays import Array, Mask
from acl.core.sampling import Sampler
from acl.population.production import MAXIMUM_HARVEST, production_over_msy, shape_from_peak
from acl.population.replicates import FishedYear

REMNANT = 1e-9  # the least relative biomass, which keeps its logarithm finite


@dataclass(frozen=True, eq=False)
class DelayModel:
    """One value for each draw."""

    bmsy_over_b0: Array
    harvest_at_msy: Array
    shape: Array
    turnover: Array  # the weight of the mortality correction; 0 without it

    @classmethod
    def of(cls, mortality: Array, fmsy_over_m: Array, bmsy_over_b0: Array, *, correction: bool) -> "DelayModel":
        fmsy = fmsy_over_m * mortality
        harvest = fmsy / (fmsy + mortality) * -np.expm1(-fmsy - mortality)
        return cls(bmsy_over_b0, harvest, shape_from_peak(bmsy_over_b0), -np.expm1(-mortality) * correction)

    def keep(self, mask: Mask) -> "DelayModel":
        return DelayModel(*(getattr(self, field.name)[mask] for field in fields(self)))

    @cached_property
    def _join(self) -> tuple[Array, Array, Array]:
        """Below the join, production per unit of biomass is a straight line: where, its height there, and its slope."""
        peak = self.bmsy_over_b0
        join = np.where(peak < 0.3, 0.5 * peak, np.where(peak <= 0.5, 0.75 * peak - 0.075, 0.0))
        at = np.maximum(join, 0.01)  # unused where there is no join
        return join, production_over_msy(at, self.shape) / at, -self.shape / peak * at ** (self.shape - 2)

    def grown(self, biomass: Array, parents: Array) -> Array:
        """Next year's biomass before the catch. `parents` is the biomass when this year's recruits were spawned."""
        join, height, slope = self._join
        over_msy = np.where(
            parents < join, parents * (height + slope * (parents - join)), production_over_msy(parents, self.shape)
        )
        return biomass + self.bmsy_over_b0 * self.harvest_at_msy * over_msy + self.turnover * (parents - biomass)

    def history(self, unfished: Array, catches: Array, age_at_maturity: int) -> tuple[list[Array], Mask]:
        """The last `age_at_maturity` biomasses after these catches, oldest first, and which draws never hit zero."""
        recent, alive = [np.ones_like(unfished)] * age_at_maturity, np.ones(len(unfished), dtype=bool)
        for catch in catches:
            biomass = self.grown(recent[-1], recent[0]) - catch / unfished
            alive &= biomass > 0
            recent = [*recent[1:], np.clip(biomass, REMNANT, 10)]
        return recent, alive


@dataclass(frozen=True, eq=False)
class DelayStock:
    """F is the year's catch over the biomass on 1 January."""

    year: int
    sampler: Sampler
    model: DelayModel
    unfished: Array
    recent: tuple[Array, ...]  # relative biomass, oldest first; the last is this year's

    @property
    def biomass(self) -> Array:
        return self.recent[-1] * self.unfished

    @property
    def ofl(self) -> Array:
        return self.f_limit * self.biomass

    @property
    def f_limit(self) -> Array:
        return self.model.harvest_at_msy

    @property
    def maximum_f(self) -> float:
        return MAXIMUM_HARVEST

    def fish_at(self, f: Array) -> FishedYear:
        return self.fish(f * self.biomass)

    def fish(self, catch: Array) -> FishedYear:
        relative = self.recent[-1]
        available = np.maximum(self.model.grown(relative, self.recent[0]), 0) * self.unfished
        taken = np.minimum(catch, MAXIMUM_HARVEST * available)
        left = np.maximum((available - taken) / self.unfished, REMNANT)
        survivors = replace(self, year=self.year + 1, recent=(*self.recent[1:], left))
        over_bmsy = relative / self.model.bmsy_over_b0
        return FishedYear(survivors, taken, taken < catch, taken / self.biomass, self.biomass, relative, over_bmsy)

    def keep(self, mask: Mask) -> "DelayStock":
        recent = tuple(each[mask] for each in self.recent)
        return DelayStock(self.year, self.sampler.keep(mask), self.model.keep(mask), self.unfished[mask], recent)
