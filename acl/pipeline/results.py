"""A finished run. Every output is written from these, and they keep no replicates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from acl.core.notices import Caution, Default
from acl.core.summary import Summary
from acl.inputs.region import FailedStock, Region
from acl.inputs.stock import Stock
from acl.limits.pascl import Projection
from acl.limits.risk import Risk
from acl.limits.steps import YearLimits
from acl.ofl.method import CatchTotal, Finding
from acl.psa.scoring import PsaResult

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, str | int | float | None]

# The columns of specifications.csv, with their pandas types.
COLUMNS = {
    "stock": "string",
    "name": "string",
    "year": "int64",
    "unit": "string",
    "ofl": "float64",
    "abc": "float64",
    "acl": "float64",
    "act": "float64",
    "p_star": "float64",
    "vulnerability": "float64",
    "category": "Int64",
    "method": "string",
    "bound_by": "string",
    "probability_of_overfishing": "float64",
    "abc_standard_error": "float64",
    "complex": "string",
    "status": "string",
    "message": "string",
}


@dataclass(frozen=True)
class OflResult:
    start_year: int
    ofl: Summary  # in the start year, before any limit acts on the stock
    catch: CatchTotal | None
    results: dict[str, object]
    findings: tuple[Finding, ...]
    biomass_measure: str | None
    biomass_is_weight: bool
    defaults: tuple[Default, ...]
    warnings: tuple[Caution, ...]


@dataclass(frozen=True)
class StockResult:
    stock: Stock
    psa: PsaResult
    ofl: OflResult
    risk: Risk
    projection: Projection
    policy_defaults: tuple[Default, ...]
    limit_warnings: tuple[Caution, ...]

    @property
    def id(self) -> str:
        return self.stock.id

    @property
    def name(self) -> str:
        return self.stock.name

    @property
    def limits(self) -> dict[int, YearLimits]:
        return self.projection.limits

    @property
    def warnings(self) -> tuple[Caution, ...]:
        return (*self.psa.warnings, *self.ofl.warnings, *self.limit_warnings)


@dataclass(frozen=True, repr=False)
class RunResult:
    region: Region
    outcomes: tuple[StockResult | FailedStock, ...]  # in the config's order

    @property
    def stocks(self) -> dict[str, StockResult]:
        """The stocks that have limits, by id."""
        return {each.id: each for each in self.outcomes if isinstance(each, StockResult)}

    @property
    def failures(self) -> dict[str, FailedStock]:
        """The stocks that have none, by id."""
        return {each.id: each for each in self.outcomes if isinstance(each, FailedStock)}

    @property
    def table(self) -> "pd.DataFrame":
        """A row for each stock and year, with the columns of specifications.csv."""
        import pandas as pd  # slow to import, and the command line never needs it

        return pd.DataFrame(list(self.rows()), columns=list(COLUMNS)).astype(COLUMNS)

    def causes(self, failure: FailedStock) -> list[str]:
        """Why a stock failed, with paths from the config's folder so that they are the same on every machine."""
        return [fault.message(self.region.path.parent) for fault in failure.faults]

    def rows(self) -> Iterator[Row]:
        config = self.region.config
        for outcome in self.outcomes:
            for year in config.years:
                row: Row = dict.fromkeys(COLUMNS)
                row |= {"stock": outcome.id, "name": outcome.name, "year": year, "unit": str(config.unit)}
                if isinstance(outcome, FailedStock):
                    yield row | {"status": "failed", "message": " ".join(self.causes(outcome))}
                else:
                    yield row | _limit_cells(outcome, year)

    def __repr__(self) -> str:
        return f"<RunResult {self.region.title!r}: {len(self.stocks)} stock(s), {len(self.failures)} failed>"


def _limit_cells(result: StockResult, year: int) -> Row:
    limits = result.limits[year]
    projected = next(each for each in result.projection.specified if each.year == year)
    return {
        "ofl": limits.ofl,
        "abc": limits.abc,
        "acl": limits.acl,
        "act": limits.act,
        "p_star": result.risk.p_star,
        "vulnerability": result.psa.vulnerability,
        "category": result.risk.category,
        "method": result.stock.written.ofl.method,
        "bound_by": limits.bound_by,
        "probability_of_overfishing": projected.probability_of_overfishing,
        "abc_standard_error": limits.standard_error,
        "status": "ok",
    }
