"""The alternatives side by side."""

from acl.inputs.alternatives import BASELINE, AlternativeBlock
from acl.pipeline.results import Answer, RunResult, StockResult
from acl.report import rounding, wording
from acl.report.rounding import NONE, fixed
from acl.report.tables.base import Cell, Rows, Table, make_table
from acl.report.tables.listing import UNIT_HEADING, UnitColumn, name_cell

_MOST_NAMED = 6


def definitions(run: RunResult) -> Table:
    blocks, rows = run.region.config.alternatives or {}, Rows()
    for name, each in run.alternatives.items():
        change = _in_words(blocks[name], each) if name in blocks else "The config and the stocks’ files as they stand."
        failed = f" No limits for {wording.listed(list(each.failures))}." if each.failures else ""
        rows.append([Cell(each.region.alternative_name, each is run), "Yes" * (each is run), change + failed])
    return make_table("The alternatives", ["Alternative", "Preferred", "What differs"], rows, sheet="Alternatives")


def _in_words(block: AlternativeBlock, run: RunResult) -> str:
    parts = [f"P* {block.p_star:g}"] if block.p_star else []
    if block.policy:
        parts += [f"the {block.policy} policy"] if isinstance(block.policy, str) else _settings(block.policy, "policy.")
    parts += _settings(block.changes or {}, "")
    names = {each.id: each.name for each in run.outcomes}
    chosen = [names[each] for each in block.stocks or ()]
    whom = wording.some(chosen, _MOST_NAMED) if chosen else "every stock"
    return f"For {whom}: {'; '.join(parts)}.{f' {wording.sentence(block.notes)}' if block.notes else ''}"


def _settings(changes: dict[str, object], prefix: str) -> list[str]:
    return [
        text
        for key, value in changes.items()
        for text in (
            _settings(value, f"{prefix}{key}.")
            if isinstance(value, dict)
            else [f"{prefix}{key} {', '.join(map(str, value)) if isinstance(value, list) else value or 'taken out'}"]
        )
    ]


def side_by_side(run: RunResult, year: int) -> Table:
    """The stocks whose figures differ, with a row for each alternative."""
    found = {name: {each.id: each for each in other.answers} for name, other in run.alternatives.items()}
    column, rows = UnitColumn(run.answers), Rows()
    for outcome in run.outcomes:
        answers = {name: by_id.get(outcome.id) for name, by_id in found.items()}
        if len({each and _figures(each, year) for each in answers.values()}) == 1:
            continue
        places = max(wording.limit_places(each) for each in answers.values() if each)
        before = _figures(baseline, year)[2] if (baseline := answers[BASELINE]) else None
        for name, answer in answers.items():
            other = run.alternatives[name]
            row: list[str | Cell] = [name_cell(run, outcome), Cell(other.region.alternative_name, other is run)]
            if answer is None:
                rows.append([*row, *column.cells(None, [NONE, NONE, Cell("Failed", strong=True), NONE]), *[NONE] * 3])
                continue
            ofl, abc, acl, p_star, chance = _figures(answer, year)
            difference = None if acl is None or before is None or name == BASELINE else acl - before
            amounts: list[str | Cell] = [fixed(ofl, places), fixed(abc, places), Cell(fixed(acl, places), other is run)]
            row += column.cells(answer, [*amounts, rounding.signed(difference, places)])
            share = difference / before if difference is not None and before else None
            rows.append([*row, rounding.change(share), rounding.p_star(p_star), rounding.percent(chance)])
    headings = [UNIT_HEADING, "Alternative", *column.headings("OFL", "ABC", "ACL", "ACL less baseline")]
    note = (
        "The preferred alternative is in bold. All meet the same random draws, and a stock that is the same under all "
        "is left out. The chance of overfishing is the share of the stock’s own replicates that overfish. "
        "Differences are taken before rounding."
    )
    headings += [">Change", ">P*", ">Chance of overfishing"]
    return make_table(f"The alternatives in {year}", headings, rows, note, sheet=f"Alternatives {year}")


def _figures(answer: Answer, year: int) -> tuple[float | None, ...]:
    limits = answer.limits[year]
    chance = answer.projection.chance_of_overfishing(year) if isinstance(answer, StockResult) else None
    return limits.ofl, limits.abc, limits.acl, getattr(limits, "p_star", None), chance
