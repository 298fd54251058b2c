"""Every stock and complex of a config."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from acl.core.faults import Fault, InputError
from acl.core.notices import Caution
from acl.inputs.complexes import Complex
from acl.inputs.region import Region
from acl.inputs.stock import AnyStock, FailedStock, ListedStock, Stock
from acl.pipeline.complexes import run_complex
from acl.pipeline.failures import Failure, blaming
from acl.pipeline.results import Outcome, RunResult, SpecialCase, StockResult
from acl.pipeline.special_cases import run_special_case
from acl.pipeline.stages import run_stock

Progress = Callable[[Sequence[AnyStock]], Iterable[AnyStock]]


def run_region(region: Region, progress: Progress = iter) -> RunResult:
    """Run every stock. One that fails is recorded with its cause, and the rest go on. Raises if all fail."""
    by_id = {stock.id: stock for stock in region.stocks}
    alone: list[Outcome] = []
    grouped: dict[str, list[Outcome]] = {}
    for stock in progress(region.stocks):
        group = region.complex_of(stock.id)
        if group is None:
            alone.append(_alone(stock, region.config.seed))
        elif group.id not in grouped:
            grouped[group.id] = _with_members(group, by_id, region.config.seed)
    run = RunResult(region, (*alone, *(each for group in region.complexes for each in grouped[group.id])))
    if len(run.failures) == len(run.outcomes):
        raise InputError(*(fault for failure in run.failures.values() for fault in failure.faults))
    return run


def _alone(stock: AnyStock, seed: int, *, in_complex: bool = False) -> StockResult | SpecialCase | FailedStock:
    if isinstance(stock, FailedStock):
        return stock
    try:
        with blaming(stock):
            if isinstance(stock, Stock) and not stock.written.exempt:
                return run_stock(stock, seed)
            return run_special_case(stock, seed, in_complex=in_complex)
    except Failure as failure:
        return failure.failed


def _with_members(group: Complex, stocks: Mapping[str, AnyStock], seed: int) -> list[Outcome]:
    """The complex, then its members. If any of them fails, the complex has no limit and the others stand alone."""
    members = [stocks[member] for member in group.written.members]
    sound = [stock for stock in members if isinstance(stock, ListedStock)]
    failed = {}
    if len(sound) == len(members):
        try:
            result = run_complex(group, sound, seed)
        except Failure as failure:
            failed[failure.failed.id] = failure.failed
        else:
            return [result, *result.members]
    outcomes = [failed.get(stock.id) or _alone(stock, seed, in_complex=True) for stock in members]
    caution = Caution(
        "complex_failed",
        f"Its complex, {group.id}, has no limit. These figures are the stock's own, without the complex's record or "
        "rules, and are not a limit to adopt.",
    )
    return [
        failed.get(group.id) or _without_limit(group, [each.id for each in outcomes if isinstance(each, FailedStock)]),
        *(
            each if isinstance(each, FailedStock) else replace(each, limit_warnings=(caution, *each.limit_warnings))
            for each in outcomes
        ),
    ]


def _without_limit(group: Complex, failed: Sequence[str]) -> FailedStock:
    text = f"has {', '.join(failed)}, which failed. A sum without every member would be wrong, so mend that first."
    return FailedStock(
        group.id, group.name, (group.document.locate(Fault(text, (*group.key, "members"))),), group.files
    )
