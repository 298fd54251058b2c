"""PASCL: set a year's limits, fish the replicates at them, and go on (Rosenberg et al. 2007, Appendix E)."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from acl.core.arrays import Array
from acl.core.faults import invalid
from acl.core.notices import NOTABLE_SHARE, Caution
from acl.core.summary import Histogram, Summary
from acl.core.years import spans
from acl.limits.risk import Risk
from acl.limits.steps import YearLimits, set_limits
from acl.ofl.method import OflEstimate
from acl.population.replicates import Replicates

# A quantile means little with fewer replicates than this below it.
_FEWEST_IN_TAIL = 10
_LONG_GAP_YEARS = 10
_IMPLAUSIBLE_RATIO = 100

CatchBasis = Literal["recorded", "assumed", "acl", "act"]


@dataclass(frozen=True)
class ProjectedYear:
    year: int
    is_specified: bool  # false for the years between the data and the first limit
    catch: float  # before implementation error
    catch_basis: CatchBasis
    limits: YearLimits | None  # None where a catch is given for the year
    ofl: Summary
    ofl_histogram: Histogram
    probability_of_overfishing: float
    replicates: int
    dropped: int  # replicates that could not have supplied the recorded catch
    share_capped: float  # replicates that could not supply the catch, but were kept
    share_exceeded: float  # replicates whose fixed fleets alone took more than the catch
    fishing_mortality: Summary | None
    biomass: Summary | None
    relative_biomass: Summary | None


@dataclass(frozen=True)
class Projection:
    years: tuple[ProjectedYear, ...]
    probability_of_overfishing_in_any_year: float  # over the specification years
    warnings: tuple[Caution, ...]

    @property
    def specified(self) -> tuple[ProjectedYear, ...]:
        return tuple(year for year in self.years if year.is_specified)

    @property
    def limits(self) -> dict[int, YearLimits]:
        """The limits of each specification year."""
        return {year.year: year.limits for year in self.specified if year.limits}


def project(
    estimate: OflEstimate, risk: Risk, years: range, recorded: Mapping[int, float], assumed: Mapping[int, float]
) -> Projection:
    """Set the limits for `years`. An earlier year takes its recorded catch, else its assumed one, else its limit."""
    stock, point = estimate.replicates, estimate.point
    given: dict[int, tuple[float, CatchBasis]] = {year: (catch, "assumed") for year, catch in assumed.items()}
    given |= {year: (catch, "recorded") for year, catch in recorded.items()}
    projected, overfishing = [], []
    for year in range(stock.year, years.stop):
        if not np.isfinite(stock.ofl).all():
            raise ArithmeticError(f"the OFL for {year} is not a finite number")
        exact, limits, dropped = estimate.lognormal.get(year), None, 0
        if year in given and year not in years:
            catch, basis = given[year]
            catches = np.full(stock.sampler.size, catch)
        else:
            if not exact:
                _require_enough(stock.sampler.size, risk.p_star)
            error = _implementation_error(stock, risk)
            limits = set_limits(stock.ofl, error, exact, risk)
            catch, basis = limits.target, "acl" if limits.act is None else "act"
            catches = catch * error

        fished = stock.fish(catches)
        if basis == "recorded" and (dropped := int(fished.fell_short.sum())):
            _require_survivors(stock.sampler.size - dropped, risk.p_star, year)
            stock, catches, exact = stock.keep(~fished.fell_short), catches[~fished.fell_short], None
            fished = stock.fish(catches)
        point_fished = point.fish(np.array([catch]))

        overfished = catches > stock.ofl
        if year in years:
            overfishing.append(overfished)
        projected.append(
            ProjectedYear(
                year=year,
                is_specified=year in years,
                catch=catch,
                catch_basis=basis,
                limits=limits,
                ofl=Summary.of_lognormal(exact, point.ofl[0]) if exact else Summary.of(stock.ofl, point.ofl[0]),
                ofl_histogram=Histogram.of(stock.ofl),
                probability_of_overfishing=float(overfished.mean()),
                replicates=stock.sampler.size,
                dropped=dropped,
                share_capped=float(fished.fell_short.mean()),
                share_exceeded=float((fished.catch > catches).mean()),
                fishing_mortality=_summary(fished.fishing_mortality, point_fished.fishing_mortality),
                biomass=_summary(fished.biomass, point_fished.biomass),
                relative_biomass=_summary(fished.relative_biomass, point_fished.relative_biomass),
            )
        )
        stock, point = fished.survivors, point_fished.survivors

    in_any_year = float(np.any(overfishing, axis=0).mean())
    warnings = (
        *_catch_warnings(projected, assumed),
        *_record_warnings(projected, recorded),
        *_outcome_warnings(projected),
    )
    return Projection(tuple(projected), in_any_year, warnings)


def _implementation_error(stock: Replicates, risk: Risk) -> Array:
    normal = stock.sampler.normal(f"implementation {stock.year}")
    return risk.implementation_bias * np.exp(risk.implementation_log_sd * normal)


def _summary(values: Array | None, point: Array | None) -> Summary | None:
    return None if values is None or point is None else Summary.of(values, point[0])


def _fewest_replicates(p_star: float) -> int:
    return math.ceil(_FEWEST_IN_TAIL / p_star)


def _require_enough(count: int, p_star: float) -> None:
    if count < _fewest_replicates(p_star):
        raise invalid(
            f"has {count:,} replicates, too few for a P* of {p_star:g}. Raise replicates, so that it has at least "
            f"{_fewest_replicates(p_star):,}.",
            "ofl",
        )


def _require_survivors(count: int, p_star: float, year: int) -> None:
    if count < _fewest_replicates(p_star):
        raise invalid(
            f"is more than the stock could have supplied: only {count} replicates are left, too few to take a "
            "quantile. "
            "Check the catch and its unit against the ofl block.",
            "catch",
            str(year),
        )


def _catch_warnings(projected: list[ProjectedYear], assumed: Mapping[int, float]) -> Iterator[Caution]:
    if unused := assumed.keys() - {year.year for year in projected if year.catch_basis == "assumed"}:
        yield Caution(
            "assumed_catch_unused",
            f"The assumed catch for {spans(unused)} was not used. It applies only to a stock with dynamics, in years "
            "after its data and before the first limit that have no recorded catch.",
        )
    if high := [year.year for year in projected if not year.limits and year.catch > year.ofl.median]:
        yield Caution(
            "catch_above_ofl",
            f"The recorded or assumed catch is above the projected OFL in {spans(high)}. Either the stock was being "
            "overfished, or the ofl block understates what it can bear.",
        )
    filled = [year.year for year in projected if year.limits and not year.is_specified]
    if len(filled) >= _LONG_GAP_YEARS:
        yield Caution(
            "long_gap",
            f"There is no catch for {spans(filled)}, so those {len(filled)} years are projected at their own limits. "
            "If more was caught, the limits are too high; give catch or assumed_catch.",
        )


def _record_warnings(projected: list[ProjectedYear], recorded: Mapping[int, float]) -> Iterator[Caution]:
    specified = [year for year in projected if year.is_specified]
    if unused := [year.year for year in specified if year.year in recorded]:
        yield Caution(
            "recorded_catch_unused",
            f"The recorded catch for {spans(unused)} was not used, because a year with a limit is projected at that "
            f"limit. To use it, set limits from {unused[-1] + 1}.",
        )
    if (peak := max(recorded.values(), default=0)) and (ratio := specified[0].ofl.median / peak) > _IMPLAUSIBLE_RATIO:
        yield Caution(
            "ofl_out_of_scale",
            f"The OFL is {ratio:,.0f} times the highest recorded catch. Check the units of the ofl block.",
        )


def _outcome_warnings(projected: list[ProjectedYear]) -> Iterator[Caution]:
    dropped = sum(year.dropped for year in projected)
    if (share := dropped / (dropped + projected[-1].replicates)) > NOTABLE_SHARE:
        yield Caution(
            "dropped_replicates",
            f"{share:.0%} of the replicates could not have supplied the recorded catches, and were dropped. Those left "
            "are the more optimistic; check the ofl block against the catches.",
        )
    if capped := [year.year for year in projected if year.share_capped > NOTABLE_SHARE]:
        yield Caution(
            "catch_not_taken",
            f"In {spans(capped)}, more than {NOTABLE_SHARE:.0%} of the replicates could not supply the catch, and were "
            "fished at the highest F instead.",
        )
    if exceeded := [year.year for year in projected if year.share_exceeded > NOTABLE_SHARE]:
        yield Caution(
            "fixed_fleets_exceed_catch",
            f"In {spans(exceeded)}, the fleets with a fixed F alone take more than the catch or limit in over "
            f"{NOTABLE_SHARE:.0%} of the replicates. The projection takes the larger amount.",
        )
    if level := [year.year for year in projected if year.is_specified and year.limits and year.limits.buffer == 0]:
        yield Caution(
            "no_buffer",
            f"The ABC equals the OFL in {spans(level)}. With an ACL at that level, the limit may be presumed not to "
            "prevent overfishing (50 CFR 600.310(f)(4)(i)).",
        )
