"""Cumulative catch against the risk of ending below Bmsy (Rosenberg et al. 2007, section 4)."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from acl.limits.rebuilding import at_catch, future
from acl.population.replicates import Dynamics

YEARS = 10  # the report's own span

_MULTIPLES_OF_OFL = (0, 0.25, 0.5, 0.75, 1, 1.25)
_MOST_REPLICATES = 1000  # gives each risk to within 1.6 points, and keeps the table quick


@dataclass(frozen=True)
class Choice:
    annual_catch: float
    is_limit: bool  # the first year's ACL, or ACT
    cumulative_catch: float  # the mean of what the replicates could supply
    probability_below_bmsy: float


@dataclass(frozen=True)
class TradeOff:
    first_year: int
    end_year: int  # the year of the biomass; catches are counted up to the year before
    replicates: int
    choices: tuple[Choice, ...]


def trade_off(stock: Dynamics, ofl: float, limit: float) -> TradeOff | None:
    """The outcome of each of several constant catches. None for a stock without a Bmsy."""
    sample = stock.keep(np.arange(stock.sampler.size) < _MOST_REPLICATES)
    assert isinstance(sample, Dynamics)
    choices = []
    for catch in sorted({limit, *(multiple * ofl for multiple in _MULTIPLES_OF_OFL)}):
        *taken, last = (
            (year.catch, year.over_bmsy) for _, year in islice(future(sample, at_catch(catch), {}), YEARS + 1)
        )
        if last[1] is None:
            return None
        total = sum(float(catches.mean()) for catches, _ in taken)
        choices.append(Choice(catch, catch == limit, total, float((last[1] < 1).mean())))
    return TradeOff(stock.year, stock.year + YEARS, sample.sampler.size, tuple(choices))
