"""The tables of a whole region."""

from acl.inputs.stock import FailedStock
from acl.limits.policy import CATEGORIES, Policy, PStarRule
from acl.limits.status import QUESTIONS
from acl.limits.year_limits import YearLimits
from acl.ofl import METHODS
from acl.pipeline.results import Answer, ComplexResult, Outcome, RunResult, SpecialCase, StockResult
from acl.report import rounding, wording
from acl.report.rounding import NONE, exact
from acl.report.tables.base import Cell, Rows, Table, make_table
from acl.report.tables.limits import limit_cells, limit_headings


def _name(run: RunResult, outcome: Outcome) -> Cell:
    link = None if isinstance(outcome, FailedStock) else outcome.id
    return Cell(outcome.name, link=link, indented=run.region.complex_of(outcome.id) is not None)


def _amount_headings(run: RunResult) -> list[str]:
    is_mixed = len({str(answer.unit) for answer in run.answers}) > 1
    return [*limit_headings(run.answers), *["Unit"] * is_mixed]


def _amount_cells(answer: Answer, year: int, headings: list[str]) -> list[str | Cell]:
    unit = [str(answer.unit)] * ("Unit" in headings)
    return [*limit_cells(answer, year, len(headings) - len(unit)), *unit]


def limits(run: RunResult, year: int) -> Table:
    amounts = _amount_headings(run)
    headings = ["Stock", "Method", ">Category", ">Vulnerability", ">P*", *amounts, ">Buffer", "ACL set by"]
    rows: Rows = []
    for outcome in run.outcomes:
        if isinstance(outcome, FailedStock):
            rows.append([_name(run, outcome), Cell("Failed", strong=True), *[NONE] * (len(headings) - 2)])
            continue
        each = outcome.limits[year]
        rows.append(
            [
                _name(run, outcome),
                *_basis_cells(outcome),
                *_amount_cells(outcome, year, amounts),
                rounding.percent(each.buffer if isinstance(each, YearLimits) else None),
                wording.set_by(outcome, year),
            ]
        )
    return make_table(f"Limits for {year}", headings, rows)


def _basis_cells(answer: Answer) -> list[str]:
    if isinstance(answer, ComplexResult):
        return ["Complex", NONE, NONE, NONE]
    vulnerability = rounding.score(answer.psa.vulnerability)
    if isinstance(answer, SpecialCase):
        return [answer.assessed.stock.method.title if answer.assessed else NONE, NONE, vulnerability, NONE]
    return [answer.stock.method.title, str(answer.risk.category), vulnerability, rounding.p_star(answer.risk.p_star)]


def closing_limits(run: RunResult) -> Table:
    """Every stock and year, narrow enough for a terminal."""
    amounts = _amount_headings(run)
    rows: Rows = []
    for outcome in run.outcomes:
        name = "  " * (run.region.complex_of(outcome.id) is not None) + outcome.id
        if isinstance(outcome, FailedStock):
            rows.append([name, *[""] * (len(amounts) + 2), Cell("FAILED", strong=True)])
            continue
        p_star = rounding.p_star(outcome.risk.p_star) if isinstance(outcome, StockResult) else NONE
        for year in outcome.limits:
            rows.append(
                [name, str(year), *_amount_cells(outcome, year, amounts), p_star, wording.set_by(outcome, year)]
            )
    return make_table(run.region.title, ["Stock", ">Year", *amounts, ">P*", "Set by"], rows)


def statuses(run: RunResult) -> Table:
    rows: Rows = []
    for answer in run.answers:
        found = [getattr(answer.status, question) for question in QUESTIONS]
        if any(each.answer != "unknown" for each in found):
            cells = [Cell(wording.determination_in_brief(each), strong=each.answer == "yes") for each in found]
            rows.append([Cell(answer.name, link=answer.id), *cells])
    return make_table("Status, where any of it is known", ["Stock", *wording.QUESTIONS.values()], rows)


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
    settings += [
        (label, wording.input_in_words(getattr(policy, key)), key) for key, label in wording.POLICY_SETTINGS.items()
    ]
    merged: dict[tuple[str, str], list[str]] = {}
    for label, value, key in settings:
        merged.setdefault((label, policy.origins[key]), []).append(value)
    rows: Rows = [[label, "; ".join(values), origin] for (label, origin), values in merged.items()]
    return make_table(f"The {policy.name} policy", ["Setting", "Value", "Source"], rows)
