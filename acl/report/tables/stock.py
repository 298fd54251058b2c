"""The report's tables, defined once as text for any format to lay out."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import cast

from acl.core.blocks import leaves
from acl.core.faults import dotted
from acl.core.summary import Summary
from acl.inputs.region import FailedStock
from acl.limits.policy import CATEGORIES, Policy, PStarRule
from acl.ofl import METHODS
from acl.ofl.dcac import DcacYear
from acl.pipeline.results import RunResult, StockResult
from acl.report import rounding, wording
from acl.report.rounding import NONE, exact, fixed


@dataclass(frozen=True)
class Column:
    heading: str
    numeric: bool = False


@dataclass(frozen=True)
class Cell:
    text: str
    strong: bool = False
    stock_id: str | None = None  # the stock whose page the cell leads to


@dataclass(frozen=True)
class Table:
    caption: str
    columns: list[Column]
    rows: list[list[Cell]]
    note: str = ""


def _table(caption: str, headings: list[str], rows: list[list[str | Cell]], note: str = "") -> Table:
    """A heading that starts with `>` is over numbers."""
    columns = [Column(heading.removeprefix(">"), heading.startswith(">")) for heading in headings]
    return Table(
        caption, columns, [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in rows], note
    )


def _limit_headings(unit: object, has_target: bool) -> list[str]:
    return [f">{name} ({unit})" for name in ("OFL", "ABC", "ACL", "ACT")[: 3 + has_target]]


def _limit_cells(result: StockResult, year: int) -> list[str | Cell]:
    limits, decimals = result.limits[year], wording.limit_places(result)
    target: list[str | Cell] = [] if limits.act is None else [fixed(limits.act, decimals)]
    acl = Cell(fixed(limits.acl, decimals), strong=True)
    return [fixed(limits.ofl, decimals), fixed(limits.abc, decimals), acl, *target]


def regional_limits(run: RunResult, year: int) -> Table:
    limits = _limit_headings(run.region.config.unit, run.region.policy.implementation_in == "act")
    headings = ["Stock", "Method", ">Category", ">Vulnerability", ">P*", *limits, ">Buffer", "ACL set by"]
    rows: list[list[str | Cell]] = []
    for outcome in run.outcomes:
        if isinstance(outcome, FailedStock):
            rows.append([outcome.name, Cell("Failed", strong=True), *[NONE] * (len(headings) - 2)])
            continue
        rows.append(
            [
                Cell(outcome.name, stock_id=outcome.id),
                outcome.stock.written.ofl.title,
                str(outcome.risk.category),
                rounding.score(outcome.psa.vulnerability),
                rounding.p_star(outcome.risk.p_star),
                *_limit_cells(outcome, year),
                rounding.percent(outcome.limits[year].buffer),
                wording.BOUND_BY[outcome.limits[year].bound_by],
            ]
        )
    return _table(f"Limits for {year}", headings, rows)


def closing_limits(run: RunResult) -> Table:
    """Every stock and year, narrow enough for a terminal."""
    limits = _limit_headings(run.region.config.unit, run.region.policy.implementation_in == "act")
    rows: list[list[str | Cell]] = []
    for outcome in run.outcomes:
        if isinstance(outcome, FailedStock):
            rows.append([outcome.id, *[""] * (len(limits) + 2), Cell("FAILED", strong=True)])
            continue
        for year, each in outcome.limits.items():
            p_star = rounding.p_star(outcome.risk.p_star)
            rows.append([outcome.id, str(year), *_limit_cells(outcome, year), p_star, wording.BOUND_BY[each.bound_by]])
    return _table(run.region.title, ["Stock", ">Year", *limits, ">P*", "Set by"], rows)


def policy_settings(policy: Policy) -> Table:
    if isinstance(policy.p_star, PStarRule):
        points = [
            f"{exact(p_star)} at {exact(vulnerability)}" for vulnerability, p_star in policy.p_star.points.items()
        ]
        rule = f"By vulnerability: {wording.listed(points)}; straight lines between, and level beyond"
    else:
        rule = exact(policy.p_star)
    settings = [("P*", rule, "p_star")]
    if policy.maximum_p_star is not None:
        settings.append(("Highest P*", exact(policy.maximum_p_star), "maximum_p_star"))
    settings += [
        ("Sigma floor", f"{exact(policy.sigma_floor[each])} in category {each}", f"sigma_floor.{each}")
        for each in CATEGORIES
    ]
    settings += [
        ("Data category", f"{METHODS[method].title} {category}", f"default_category.{method}")
        for method, category in policy.default_category.items()
    ]
    settings.append(("Implementation error", f"Log-SD {exact(policy.implementation_log_sd)}", "implementation_log_sd"))
    settings.append(
        ("Implementation error", f"Allowed for in the {policy.implementation_in.upper()}", "implementation_in")
    )
    merged: dict[tuple[str, str], list[str]] = {}
    for label, value, key in settings:
        merged.setdefault((label, policy.origins[key]), []).append(value)
    rows: list[list[str | Cell]] = [[label, "; ".join(values), origin] for (label, origin), values in merged.items()]
    return _table(f"The {policy.name} policy", ["Setting", "Value", "Source"], rows)


def stock_limits(result: StockResult) -> Table:
    limits = _limit_headings(result.stock.setting.unit, result.risk.implementation_in == "act")
    rows: list[list[str | Cell]] = [
        [
            str(each.year),
            *_limit_cells(result, each.year),
            rounding.percent(result.limits[each.year].buffer),
            wording.BOUND_BY[result.limits[each.year].bound_by],
            rounding.percent(each.probability_of_overfishing),
        ]
        for each in result.projection.specified
    ]
    note = (
        "The buffer is the share of the OFL that the ABC holds back. The chance of overfishing is the share of "
        "replicates that overfish at the limit"
    )
    if len(rows) > 1:
        note += (
            f"; {rounding.percent(result.projection.probability_of_overfishing_in_any_year)} do so in at least one year"
        )
    note += "."
    if any(each.bound_by == "sigma_floor" for each in result.limits.values()):
        note += (
            " Where the sigma floor sets the limit, the policy takes the true uncertainty to be the floor, whatever "
            "the replicates show, and so the true chance to be P*."
        )
    return _table("Limits", ["Year", *limits, ">Buffer", "ACL set by", ">Chance of overfishing"], rows, note)


def steps(result: StockResult) -> Iterator[Table]:
    unit, decimals = result.stock.setting.unit, wording.limit_places(result)
    for year, limits in result.limits.items():
        rows: list[list[str | Cell]] = [
            [
                Cell(wording.STEPS[step.name] + (" (binds)" if step.binds else ""), strong=step.binds),
                wording.step_in_words(step),
                Cell(fixed(step.value, decimals), strong=step.binds),
                f"{step.standard_error / step.value:.2%}" if step.standard_error and step.value else "exact",
            ]
            for step in limits.steps
        ]
        yield _table(f"Steps for {year}", ["Step", "Working", f">Catch ({unit})", ">Monte Carlo error"], rows)


def psa_scores(result: StockResult) -> Iterator[Table]:
    psa = result.psa
    for axis, mean in (("productivity", psa.productivity), ("susceptibility", psa.susceptibility)):
        attributes = [each for each in psa.attributes if each.axis == axis]
        if not attributes:
            continue
        rows: list[list[str | Cell]] = [
            [
                wording.key_in_words(each.name),
                NONE if each.score is None else exact(each.score),
                exact(each.weight),
                NONE if each.quality is None else exact(each.quality),
                " ".join(
                    filter(
                        None, ["Unscored: most vulnerable." * each.unscored, "Left out." * (not each.weight), each.note]
                    )
                ),
            ]
            for each in attributes
        ]
        quality = rounding.score(psa.data_quality[axis])
        rows.append([Cell("Weighted mean", strong=True), Cell(rounding.score(mean), strong=True), "", quality, ""])
        yield _table(f"{axis.capitalize()} scores", ["Attribute", ">Score", ">Weight", ">Data quality", "Note"], rows)


def ofl_inputs(result: StockResult) -> Table:
    rows: list[list[str | Cell]] = [
        [dotted(key), text]
        for key, value in leaves(result.stock.written.ofl)
        if (text := wording.input_in_words(value))
    ]
    return _table("Inputs, in the units of the stock’s file", ["Key", "Value"], rows)


def ofl_findings(result: StockResult) -> Table:
    unit = result.stock.setting.unit
    rows: list[list[str | Cell]] = [
        [each.label + (f" ({unit})" if each.is_weight else ""), rounding.amount(each.value)]
        for each in result.ofl.findings
    ]
    return _table("What the inputs give", ["Quantity", ">Value"], rows)


def ofl_percentiles(result: StockResult) -> Table:
    summaries = {key: value for key, value in result.ofl.results.items() if isinstance(value, Summary)}
    named = {wording.key_in_words(key): value for key, value in summaries.items()}
    named |= {f"OFL in {each.year}": each.ofl for each in result.projection.specified}
    decimals = wording.limit_places(result)
    rows: list[list[str | Cell]] = [
        [name, *(fixed(value, decimals) for value in (each.point, each.mean, *each.percentiles.values()))]
        for name, each in named.items()
    ]
    headings = ["Quantity", ">Point", ">Mean", *(f">{level}%" for level in result.ofl.ofl.percentiles)]
    note = "The point value has every input at its stated value, and no variation in recruitment or catch."
    return _table(f"Distributions ({result.stock.setting.unit})", headings, rows, note)


def dcac_by_year(result: StockResult) -> Table:
    years = cast(list[DcacYear], result.ofl.results.get("year_by_year", []))
    unit, decimals = result.stock.setting.unit, wording.limit_places(result)
    rows: list[list[str | Cell]] = [
        [
            str(each.year),
            fixed(each.catch, decimals),
            fixed(each.cumulative_catch, decimals),
            fixed(each.yield_years, 1),
            fixed(each.sustainable_yield, decimals),
        ]
        for each in years
    ]
    headings = ["Year", f">Catch ({unit})", f">Cumulative catch ({unit})", ">Years plus windfall", f">DCAC ({unit})"]
    return _table("The point estimate as if the series ended in each year, with the same decline", headings, rows)


def projection(result: StockResult) -> Table:
    unit, years, decimals = result.stock.setting.unit, result.projection.years, wording.limit_places(result)
    headings = ["Year", "Catch taken as", f">Catch ({unit})", f">OFL ({unit})"]
    rows: list[list[str | Cell]] = [
        [
            Cell(str(each.year), strong=each.is_specified),
            wording.CATCH_BASIS[each.catch_basis],
            fixed(each.catch, decimals),
            fixed(each.ofl.median, decimals),
        ]
        for each in years
    ]

    def add(heading: str, summaries: list[Summary | None], show: Callable[..., list[str]] = rounding.together) -> None:
        if all(summaries):
            headings.append(f">{heading}")
            for row, text in zip(rows, show(*(each.median for each in summaries if each)), strict=True):
                row.append(text)

    add("F", [each.fishing_mortality for each in years])
    add(f"{result.ofl.biomass_measure}{f' ({unit})' * result.ofl.biomass_is_weight}", [each.biomass for each in years])
    add(
        "Relative to unfished",
        [each.relative_biomass for each in years],
        lambda *shares: list(map(rounding.percent, shares)),
    )
    headings.append(">Replicates")
    for row, each in zip(rows, years, strict=True):
        row.append(f"{each.replicates:,}")
    return _table("The projection, as medians over the replicates", headings, rows)


def citations(result: StockResult, kind: str) -> Table:
    rows: list[list[str | Cell]] = [
        [each.key or "Whole file", each.text] for each in result.stock.citations if each.kind == kind
    ]
    return _table(f"{kind.capitalize()}s", ["Key", kind.capitalize()], rows)


def defaults(result: StockResult) -> Table:
    rows: list[list[str | Cell]] = [
        [each.key, wording.input_in_words(each.value), each.origin[:1].upper() + each.origin[1:]]
        for each in (*result.ofl.defaults, *result.policy_defaults)
    ]
    return _table("Defaults and policy values used", ["Key", "Value", "Origin"], rows)
