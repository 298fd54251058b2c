"""The stages in order: vulnerability, OFL, limits."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

from acl.core.faults import Fault, InputError, under
from acl.core.sampling import Sampler
from acl.inputs.region import FailedStock, Region
from acl.inputs.stock import Stock
from acl.limits.pascl import project
from acl.ofl.method import CatchTotal
from acl.pipeline.results import OflResult, RunResult, StockResult
from acl.psa.scoring import score_stock

Progress = Callable[[Sequence[Stock | FailedStock]], Iterable[Stock | FailedStock]]


def run_stock(stock: Stock, seed: int) -> StockResult:
    setting, method = stock.setting, stock.written.ofl
    psa = score_stock(stock.written.psa, needed=stock.choices.needs_vulnerability)
    risk = stock.choices.risk(psa.vulnerability)
    with under("ofl"):
        estimate = method.estimate(setting, Sampler(seed, stock.id, setting.replicates))
    projection = project(estimate, risk, setting.years, setting.catch, stock.assumed_catch)
    ofl = OflResult(
        start_year=estimate.replicates.year,
        ofl=projection.years[0].ofl,
        catch=estimate.catch or _whole_series(setting.catch),
        results=dict(estimate.results),
        findings=estimate.findings,
        biomass_measure=estimate.biomass_measure,
        biomass_is_weight=estimate.biomass_is_weight,
        defaults=tuple(method.defaults()),
        warnings=(*stock.warnings, *estimate.warnings, *method.distribution_warnings()),
    )
    limit_warnings = (*stock.choices.warnings(), *projection.warnings)
    return StockResult(stock, psa, ofl, risk, projection, tuple(stock.choices.defaults(risk)), limit_warnings)


def run_region(region: Region, progress: Progress = iter) -> RunResult:
    """Run every stock. One that fails is recorded with its cause, and the rest go on. Raises if all fail."""
    run = RunResult(region, tuple(_outcome(stock, region.config.seed) for stock in progress(region.stocks)))
    if not run.stocks:
        raise InputError(*(fault for failure in run.failures.values() for fault in failure.faults))
    return run


def _outcome(stock: Stock | FailedStock, seed: int) -> StockResult | FailedStock:
    if isinstance(stock, FailedStock):
        return stock
    try:
        with stock.document.locating():
            return run_stock(stock, seed)
    except InputError as error:
        faults = error.faults
    except Exception as error:  # whatever went wrong here, the other stocks still need their limits
        text = (
            f"The calculation failed ({type(error).__name__}: {error}). Check for extreme values, or report this "
            "with the file."
        )
        faults = (Fault(text, path=stock.document.file.path),)
    return FailedStock(stock.id, stock.name, faults, stock.files)


def _whole_series(catch: Mapping[int, float]) -> CatchTotal | None:
    return CatchTotal(min(catch), max(catch), math.fsum(catch.values())) if catch else None
