"""Pella-Tomlinson surplus production, in annual steps."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from scipy.special import exprel, lambertw

from acl.core.arrays import Array, Rows
from acl.core.sampling import Sampler
from acl.population.replicates import FishedYear

# A fishery takes at most this share of the year's biomass and production.
MAXIMUM_HARVEST = 0.95
_REMNANT = 1e-9  # the least relative biomass, which keeps its logarithm finite


def peak_from_shape(shape: Array) -> Array:
    """Bmsy / B0 for the Pella-Tomlinson shape n: n^(1 / (1 - n)), and 1/e at n = 1 (the Fox model)."""
    peak: Array = np.exp(-1 / exprel(np.log(shape)))
    return peak


def shape_from_peak(bmsy_over_b0: Array) -> Array:
    """The inverse of `peak_from_shape`."""
    log_peak = np.log(bmsy_over_b0)
    # One real branch of Lambert's W gives the trivial root n = 1; the two meet at the Fox model.
    roots = lambertw(bmsy_over_b0 * log_peak, np.where(log_peak > -1, -1, 0), tol=1e-14).real / log_peak
    shape: Array = np.where(np.abs(log_peak + 1) < 1e-4, 1 + 2 * (log_peak + 1), roots)
    return shape


def production_over_msy(relative_biomass: Array, shape: Array, peak: Array) -> Array:
    """g (x - x^n), with g = n^(n / (n - 1)) / (n - 1), in a form that stays exact through n = 1."""
    bend = np.where(shape == 1, 1e-100, shape - 1)
    production: Array = -shape / (peak * bend) * relative_biomass * np.expm1(bend * np.log(relative_biomass))
    return production


@dataclass(frozen=True, eq=False)
class ProductionStock:
    """Replicates of a surplus-production stock. F is the year's catch over the biomass on 1 January.

    `ofl_rule` is `fmsy` for Fmsy * B; `capped` for the same, but no more than MSY; `msy` for MSY whatever the biomass.
    """

    year: int
    sampler: Sampler
    biomass: Array
    bmsy: Array
    msy: Array
    shape: Array
    ofl_rule: Literal["fmsy", "capped", "msy"]
    process_log_sd: float = 0.0

    @cached_property
    def unfished_biomass(self) -> Array:
        return self.bmsy / peak_from_shape(self.shape)

    @property
    def ofl(self) -> Array:
        if self.ofl_rule == "msy":
            return self.msy
        ratio = self.biomass / self.bmsy
        return self.msy * (np.minimum(ratio, 1) if self.ofl_rule == "capped" else ratio)

    @property
    def f_limit(self) -> Array:
        return self.msy / self.bmsy

    @property
    def maximum_f(self) -> float:
        return MAXIMUM_HARVEST

    def fish_at(self, f: Array) -> FishedYear:
        return self.fish(f * self.biomass)

    def fish(self, catch: Array) -> FishedYear:
        unfished = self.unfished_biomass
        relative = self.biomass / unfished
        grown = self.biomass + self.msy * production_over_msy(relative, self.shape, self.bmsy / unfished)
        # A stock above its unfished level falls towards it. An annual step could carry it far past, even below zero.
        available = np.maximum(grown, np.minimum(self.biomass, unfished))
        taken = np.minimum(catch, MAXIMUM_HARVEST * available)
        left = available - taken
        if self.process_log_sd:
            left *= self.sampler.mean_one(self.sampler.normal(f"production {self.year}"), self.process_log_sd)
        survivors = replace(self, year=self.year + 1, biomass=np.maximum(left, _REMNANT * unfished))
        return FishedYear(
            survivors, taken, taken < catch, taken / self.biomass, self.biomass, relative, self.biomass / self.bmsy
        )

    def keep(self, rows: Rows) -> "ProductionStock":
        return replace(
            self,
            sampler=self.sampler.keep(rows),
            biomass=self.biomass[rows],
            bmsy=self.bmsy[rows],
            msy=self.msy[rows],
            shape=self.shape[rows],
        )
