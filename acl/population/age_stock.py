"""Replicates of an age-structured stock."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from acl.core.arrays import Array, Mask
from acl.core.sampling import Sampler
from acl.population.age_model import AgeModel
from acl.population.recruitment import Recruitment
from acl.population.replicates import FishedYear


@dataclass(frozen=True, eq=False)
class AgeStock:
    """Recruits join at the model's first age, on 1 January, from the spawning of that many years before."""

    year: int
    sampler: Sampler
    model: AgeModel
    recruitment: Recruitment
    unfished_spawning: float
    bmsy: float  # 0 where fishing at the limit F would leave nothing
    numbers: Array
    f_limit: Array
    unrecruited_spawning: tuple[Array, ...] = ()  # earlier years whose young have yet to recruit, oldest first
    deviation: Array | None = None
    models_by_year: Mapping[int, AgeModel] = field(default_factory=dict)  # where a catch has its own mix of fleets

    @cached_property
    def ofl(self) -> Array:
        return self.model.catch(self.numbers, self.f_limit)

    @property
    def maximum_f(self) -> float:
        return self.model.maximum_f

    def fish(self, catch: Array) -> FishedYear:
        share_of_ofl = np.divide(catch, self.ofl, out=np.zeros_like(catch), where=self.ofl > 0)
        model = self.models_by_year.get(self.year, self.model)
        f, fell_short = model.solve_f(self.numbers, catch, guess=self.f_limit * share_of_ofl)
        taken, off = catch.copy(), fell_short | (f == 0)  # at an F of 0, any fixed fleets still fish
        if off.any():
            taken[off] = model.catch(self.numbers[off], f[off])
        return self._step(model, f, taken, fell_short)

    def fish_at(self, f: Array) -> FishedYear:
        return self._step(self.model, f, self.model.catch(self.numbers, f), np.zeros(len(self.numbers), dtype=bool))

    def _step(self, model: AgeModel, f: Array, taken: Array, fell_short: Mask) -> FishedYear:
        spawning = model.spawning(self.numbers, f)
        numbers = one_year_older(self.numbers * model.survival(f))

        waiting = (*self.unrecruited_spawning, spawning)
        # Age-0 recruits come from the spawning on their own 1 January, before any fishing.
        parents = self.model.spawning(numbers, np.zeros(1)) if self.model.first_age == 0 else waiting[0]
        deviation = self.recruitment.next_deviation(self.deviation, self.sampler, self.year + 1)
        recruits = self.recruitment.recruits(parents, deviation, self.sampler) * self.recruitment.multiplier(
            self.year + 1
        )
        numbers[..., 0] = np.outer(recruits, self.model.recruit_shares)

        survivors = replace(
            self, year=self.year + 1, numbers=numbers, unrecruited_spawning=waiting[1:], deviation=deviation
        )
        over_bmsy = spawning / self.bmsy if self.bmsy else None
        return FishedYear(survivors, taken, fell_short, f, spawning, spawning / self.unfished_spawning, over_bmsy)

    def keep(self, mask: Mask) -> "AgeStock":
        return replace(
            self,
            sampler=self.sampler.keep(mask),
            numbers=self.numbers[mask],
            f_limit=self.f_limit[mask],
            unrecruited_spawning=tuple(spawning[mask] for spawning in self.unrecruited_spawning),
            deviation=None if self.deviation is None else self.deviation[mask],
        )


def one_year_older(numbers: Array) -> Array:
    older = np.zeros_like(numbers)
    older[..., 1:] = numbers[..., :-1]
    older[..., -1] += numbers[..., -1]
    return older
