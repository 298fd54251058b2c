"""OFLs with no model behind them: a rate times a biomass, and a multiple of average catch."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from statistics import fmean, stdev
from typing import Annotated, ClassVar

from pydantic import PlainValidator

from acl.core.blocks import LogSd, Years, required
from acl.core.distributions import Fixed
from acl.core.faults import Fault
from acl.core.sampling import Sampler
from acl.core.scalars import Range
from acl.core.years import parse_by_year, spans
from acl.ofl.method import BiomassBasis, CatchTotal, Finding, OflEstimate, OflMethod, Setting
from acl.ofl.supplied import Supplied


def _as_supplied(ofls: Mapping[int, float], log_sd: float | None, setting: Setting, sampler: Sampler) -> OflEstimate:
    """`ofls` are in the file's unit."""
    values = {year: Fixed(ofl) for year, ofl in ofls.items()}
    return Supplied.model_construct(method="supplied", values=values, log_sd=log_sd).estimate(setting, sampler)


class FTimesBiomass(OflMethod):
    title: ClassVar[str] = "F × biomass"
    explanation: ClassVar[str] = "Each year’s OFL is the rate times that year’s biomass, with no catch equation."
    biomass_basis: ClassVar[BiomassBasis] = "none"
    is_linear_in_f: ClassVar[bool] = True

    f: Annotated[float, PlainValidator(Range("a rate per year", high=1, low_open=True))] = required(
        "the limit rate, often M, like 0.1"
    )
    biomass: Annotated[dict[int, float], PlainValidator(lambda raw: parse_by_year(raw, Range("a biomass")))] = required(
        "the biomass for each year, like {2027: 38000}"
    )
    log_sd: LogSd | None = None

    def check(self, setting: Setting) -> Iterator[Fault]:
        if missing := [year for year in setting.years if year not in self.biomass]:
            yield Fault(f"has nothing for {spans(missing)}. Give one for every year of the config.", ("biomass",))

    def estimate(self, setting: Setting, sampler: Sampler) -> OflEstimate:
        ofls = {year: self.f * biomass for year, biomass in self.biomass.items()}
        return replace(_as_supplied(ofls, self.log_sd, setting, sampler), linear_f=self.f)


class AverageCatch(OflMethod):
    title: ClassVar[str] = "Average catch"
    explanation: ClassVar[str] = "The OFL is a multiple of the mean catch of the reference years."
    biomass_basis: ClassVar[BiomassBasis] = "none"
    is_average_catch: ClassVar[bool] = True

    years: Years = required("the reference years, like 1978-1995")
    multiple: Annotated[
        float, PlainValidator(Range("a multiple of the mean catch", high=5, low_open=True, fraction=True))
    ] = 1.0
    log_sd: LogSd | None = None

    @property
    def catch_window(self) -> range:
        return self.years

    def check(self, setting: Setting) -> Iterator[Fault]:
        if missing := [year for year in self.years if year not in setting.catch]:
            yield Fault(f"is {spans(self.years)}, but there is no catch for {spans(missing)}. Add it.", ("years",))
        elif len(self.years) < 2:
            yield Fault(f"is {spans(self.years)}. Give at least two years.", ("years",))

    def estimate(self, setting: Setting, sampler: Sampler) -> OflEstimate:
        catches = [setting.catch[year] for year in self.years]
        mean, sd = fmean(catches), stdev(catches)
        ofls = dict.fromkeys(setting.years, self.multiple * mean / setting.to_output)
        return replace(
            _as_supplied(ofls, self.log_sd, setting, sampler),
            catch=CatchTotal(self.years[0], self.years[-1], mean * len(catches)),
            average_catch=(self.multiple * mean, sd),
            findings=(
                Finding(f"Mean catch, {spans(self.years)}", mean, is_weight=True),
                Finding("Its sample standard deviation", sd, is_weight=True),
            ),
        )
