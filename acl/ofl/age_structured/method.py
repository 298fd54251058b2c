"""An age-structured assessment turned into replicates."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from acl.core.arrays import Array
from acl.core.distributions import Distribution, Draws, Lognormal, as_lognormal
from acl.core.faults import Fault, invalid
from acl.core.notices import Caution, Default
from acl.core.sampling import POINT, Sampler
from acl.core.units import TONNE
from acl.ofl.age_structured.assessment import Assessment
from acl.ofl.age_structured.blocks import CurveBlock, SprLimit
from acl.ofl.method import Finding, OflEstimate, Setting, start_faults
from acl.population.age_model import AgeModel
from acl.population.age_stock import AgeStock
from acl.population.recruitment import BevertonHolt, Recruitment, Ricker
from acl.population.reference_points import (
    equilibrium_spawning,
    f_at_msy,
    f_at_spr,
    generation_time,
    spawning_potential_ratio,
    unfished_spawning_per_recruit,
)

_MOST_CELLS = 50_000_000  # 400 MB an array
_IMPLAUSIBLE_RATIO = 100


class AgeStructured(Assessment):
    title: ClassVar[str] = "Age-structured"
    explanation: ClassVar[str] = (
        "Each replicate’s OFL is the weight that its limit F would kill, summed over ages, sexes, areas and fleets. "
        "Numbers are in thousands, and weights at age in kg."
    )
    has_ages: ClassVar[bool] = True

    def check(self, setting: Setting) -> Iterator[Fault]:
        yield from start_faults(self.year, setting, "year", f"is {self.year}")
        cells = self.model(1.0).natural_mortality.size
        if cells * setting.replicates > _MOST_CELLS:
            yield Fault(
                f"has {cells:,} values over its sexes and areas, too many for {setting.replicates:,} replicates. "
                "Use at "
                f"most {_MOST_CELLS // cells:,} replicates.",
                ("numbers",),
            )

    def defaults(self) -> list[Default]:
        used = super().defaults()
        if len(self.layout.groups) > 1 and self.recruitment.shares is None:
            used.append(Default("ofl.recruitment.shares", "as the first age of ofl.numbers", "this project's choice"))
        if self.bmsy_over_b0 is None:
            used.append(Default("ofl.bmsy_over_b0", "the equilibrium at the limit F", "this project's choice"))
        return used

    def estimate(self, setting: Setting, sampler: Sampler) -> OflEstimate:
        tonnes_to_output = TONNE.to(setting.unit)
        model = self.model(tonnes_to_output)
        per_recruit = unfished_spawning_per_recruit(model)
        recruitment = self.recruitment.build(per_recruit)
        unfished = per_recruit * recruitment.curve.unfished_recruits
        f_limit = self._limit_f(model, recruitment)
        if self.bmsy_over_b0 is None:
            bmsy = equilibrium_spawning(model, recruitment.curve, POINT.draw("f_limit", f_limit))
        else:
            bmsy = self.bmsy_over_b0 * unfished
        previous_spawning = self._previous_spawning(tonnes_to_output)

        def replicates(sampler: Sampler) -> AgeStock:
            abundance = np.exp((self.abundance_log_sd or 0.0) * sampler.normal("abundance"))
            return AgeStock(
                year=self.year,
                sampler=sampler,
                model=model,
                recruitment=recruitment,
                unfished_spawning=unfished,
                bmsy=bmsy,
                numbers=self._numbers(sampler) * abundance[:, None, None],
                f_limit=np.minimum(sampler.draw("f_limit", f_limit), model.maximum_f),
                unrecruited_spawning=tuple(spawning * abundance for spawning in previous_spawning),
            )

        point = replicates(POINT)
        if point.ofl[0] == 0:
            raise invalid("has no fish at the ages that are caught. Check it against the selectivity.", "numbers")
        spr = float(spawning_potential_ratio(model, point.f_limit)[0])
        by_weight = self.fecundity is None
        measure = "Spawning biomass" if by_weight else "Spawning output"
        return OflEstimate(
            replicates=replicates(sampler),
            point=point,
            lognormal=self._lognormal_years(f_limit, point.ofl[0]),
            results={
                "f_limit": point.f_limit[0],
                "spr_at_f_limit": spr,
                "unfished_spawning": unfished,
                "bmsy": bmsy or None,
            },
            findings=(
                Finding("Limit F", point.f_limit[0]),
                Finding("Spawning potential ratio at the limit F", spr),
                Finding(f"Unfished {measure.lower()}", unfished, is_weight=by_weight),
                Finding("Bmsy or its proxy", bmsy, is_weight=by_weight),
            ),
            biomass_measure=measure,
            biomass_is_weight=by_weight,
            generation_time=generation_time(model),
            spr_at=lambda f: float(spawning_potential_ratio(model, np.array([f]))[0]),
            warnings=(*self._warnings(setting), *_recruit_warnings(recruitment, point)),
        )

    @property
    def _has_draws(self) -> bool:
        return any(isinstance(part, Draws) for part in self.starting_numbers())

    def _numbers(self, sampler: Sampler) -> Array:
        groups = [
            sampler.draw("numbers", part) if isinstance(part, Draws) else np.tile(part, (sampler.size, 1))
            for part in self.starting_numbers()
        ]
        numbers = np.stack(groups, axis=1)
        ages = numbers.shape[-1]
        if (spread := self.age_spread(ages)) is None:
            return numbers
        # These errors keep the mean. With the median kept, their sum over ages would raise the OFL as they widen.
        errors = np.column_stack([sampler.normal(f"age {self.first_age + age}") for age in range(ages)])
        return numbers * sampler.mean_one(errors[:, None, :], spread)

    def _limit_f(self, model: AgeModel, recruitment: Recruitment) -> Distribution:
        if isinstance(self.f_limit, SprLimit):
            f = f_at_spr(model, self.f_limit.spr)
            if f is None:
                raise invalid(
                    f"is {self.f_limit.spr:g}, which no F gives in this model. Give the limit F itself.",
                    "f_limit",
                    "spr",
                )
        elif isinstance(self.f_limit, str):
            assert isinstance(recruitment.curve, BevertonHolt | Ricker)
            f = f_at_msy(model, recruitment.curve)
            if f is None:
                raise invalid(
                    "is msy, but the equilibrium catch has no peak. Use a proxy such as {spr: 0.4}.", "f_limit"
                )
        elif self.f_limit.point > model.maximum_f:
            raise invalid(
                f"is {float(self.f_limit.point):g}, more than this selectivity and catch equation allow. Give at most "
                f"{model.maximum_f:.3g}.",
                "f_limit",
            )
        else:
            return self.f_limit
        return Lognormal.around(f, self.f_limit_log_sd or 0.0)

    def _previous_spawning(self, tonnes_to_output: float) -> Array:
        if not isinstance(self.recruitment, CurveBlock) or self.recruitment.previous_spawning is None:
            return np.zeros(0)
        return self.recruitment.previous_spawning * (tonnes_to_output if self.fecundity is None else 1.0)

    def _lognormal_years(self, f_limit: Distribution, point_ofl: float) -> dict[int, Lognormal]:
        """The first OFL is proportional to abundance, so it is lognormal when nothing else is uncertain."""
        exact_f = as_lognormal(f_limit)
        if exact_f is None or exact_f.log_sd or self.age_log_sd is not None or self._has_draws:
            return {}
        return {self.year: Lognormal.around(float(point_ofl), self.abundance_log_sd or 0.0)}

    def _warnings(self, setting: Setting) -> Iterator[Caution]:
        if not self._has_draws and not self.given("abundance_log_sd", "age_log_sd"):
            yield Caution(
                "abundance_known_exactly",
                "The numbers at age are taken as known exactly, so the replicates understate the risk of overfishing. "
                "Give ofl.abundance_log_sd, or draws.",
            )
        if setting.input_unit != TONNE:
            yield Caution(
                "weights_in_kg",
                f"The file's unit, {setting.input_unit}, applies to its catches only. Weights at age are read as kg, "
                "and numbers as thousands.",
            )


def _recruit_warnings(recruitment: Recruitment, point: AgeStock) -> Iterator[Caution]:
    recruits, commonest = recruitment.curve.unfished_recruits, float(point.numbers[0].sum(axis=0).max())
    if not 1 / _IMPLAUSIBLE_RATIO < recruits / commonest < _IMPLAUSIBLE_RATIO:
        yield Caution(
            "recruits_out_of_scale",
            f"Mean recruitment is {recruits:,.6g}, but the commonest age has {commonest:,.6g}. Check that both are in "
            "thousands.",
        )
