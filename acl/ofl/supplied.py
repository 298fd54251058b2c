"""OFLs by year, taken from an assessment as they are."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np
from pydantic import PlainValidator, ValidationInfo

from acl.core.arrays import Array, Rows
from acl.core.blocks import LogSd, required
from acl.core.distributions import Distribution, Fixed, Lognormal, as_lognormal
from acl.core.faults import Fault, invalid
from acl.core.notices import Default
from acl.core.quantities import Uncertain, read_draws
from acl.core.sampling import POINT, Sampler
from acl.core.scalars import Range, is_year
from acl.core.years import parse_by_year, spans
from acl.ofl.method import BiomassBasis, OflEstimate, OflMethod, Setting
from acl.population.replicates import FishedYear

_OFL = Range("an overfishing limit")


@dataclass(frozen=True, eq=False)
class SuppliedStock:
    """Replicates with no dynamics. An assessment's error persists, so a replicate has the same rank in every year."""

    year: int
    sampler: Sampler
    by_year: Mapping[int, Distribution]
    to_output: float

    @cached_property
    def ofl(self) -> Array:
        return self.sampler.draw("ofl", self.by_year[self.year]) * self.to_output

    def fish(self, catch: Array) -> FishedYear:
        return FishedYear(replace(self, year=self.year + 1), catch, fell_short=np.zeros(len(catch), dtype=bool))

    def keep(self, rows: Rows) -> "SuppliedStock":
        return replace(self, sampler=self.sampler.keep(rows))


def _read_values(raw: object, info: ValidationInfo) -> Mapping[int, Distribution]:
    if not (isinstance(raw, dict) and "draws" in raw):
        return parse_by_year(raw, lambda value: Uncertain(_OFL)(value, info))
    columns = read_draws(raw, _OFL, info, by_year=True)
    if not all(map(is_year, columns)):
        raise invalid(f"is {raw['draws']}, whose first row is not years. Head each column with its year.", "draws")
    return {int(year): draws for year, draws in columns.items()}


class Supplied(OflMethod):
    title: ClassVar[str] = "Supplied"
    explanation: ClassVar[str] = "Each year’s OFL is taken as given, and does not respond to the catches before it."
    biomass_basis: ClassVar[BiomassBasis] = "none"

    values: Annotated[Mapping[int, Distribution], PlainValidator(_read_values)] = required(
        "the OFL for each year, like {2027: 5000, 2028: 4900}"
    )
    log_sd: LogSd | None = None

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        uncertain = [year for year, value in self.values.items() if not isinstance(value, Fixed)]
        if uncertain and self.log_sd is not None:
            yield Fault(
                f"is given, but the values for {spans(uncertain)} have their own spread. Keep one.", ("log_sd",)
            )

    def defaults(self) -> list[Default]:
        if self.log_sd is None and any(isinstance(value, Fixed) for value in self.values.values()):
            return [Default("ofl.log_sd", "the sigma floor", "the policy, since the OFLs have no spread of their own")]
        return []

    def check(self, setting: Setting) -> Iterator[Fault]:
        if missing := [year for year in setting.years if year not in self.values]:
            yield Fault(f"has no OFL for {spans(missing)}. Give one for every year of the config.", ("values",))

    def estimate(self, setting: Setting, sampler: Sampler) -> OflEstimate:
        log_sd = setting.sigma_floor if self.log_sd is None else self.log_sd
        by_year = {
            year: Lognormal.around(value.point, log_sd) if isinstance(value, Fixed) else value
            for year, value in self.values.items()
        }
        factor = setting.units.factor(self.model_unit)
        stock, point = (SuppliedStock(setting.years[0], each, by_year, factor) for each in (sampler, POINT))
        lognormal = {
            year: Lognormal.around(exact.median * factor, exact.log_sd)
            for year, value in by_year.items()
            if (exact := as_lognormal(value))
        }
        is_own = self.log_sd is not None or not any(isinstance(value, Fixed) for value in self.values.values())
        return OflEstimate(stock, point, lognormal, spread_is_own=is_own)
