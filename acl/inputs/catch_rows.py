"""Several rows a year, added up only where they are plainly parts of that year's catch."""

import math
from collections import defaultdict
from collections.abc import Sequence

from acl.core.faults import InputError, shown
from acl.inputs.tables.cells import is_number, words_of
from acl.inputs.tables.grid import Row, Value
from acl.inputs.tables.yearly import YearlyTable

_STOCK_WORDS = {"species", "stock", "spp", "taxon", "common", "scientific"}
_TOTAL_LABELS = {"total", "all", "sum", "combined"}
_ROUNDING = 0.005

_Entry = tuple[Row, list[Value]]


def by_year(
    table: YearlyTable, columns: dict[int, str], values: Sequence[list[Value]], *, always_add: bool, filtered: set[str]
) -> tuple[dict[int, list[list[Value]]], list[str]]:
    """Each year's rows of values, and notes. `filtered` has the headings whose values the user chose."""
    grouped: dict[int, list[_Entry]] = defaultdict(list)
    for (year, row), each in zip(table.dated, values, strict=True):
        grouped[year].append((row, each))
    labels = [position for position in table.headings if position not in columns]
    _refuse_several_stocks(table, labels, filtered)
    if all(len(entries) == 1 for entries in grouped.values()):
        return {year: [entries[0][1]] for year, entries in sorted(grouped.items())}, []
    if not always_add:
        _refuse_repeats(table, grouped, labels)
    parts = {year: _without_total(table, entries, labels) for year, entries in sorted(grouped.items())}
    kept = sum(map(len, parts.values()))
    notes = [f"{kept:,} rows were added up by year."]
    if kept < len(values):
        notes.append(f"{len(values) - kept:,} rows are totals of the others, and were left out.")
    return {year: [each for _, each in entries] for year, entries in parts.items()}, notes


def _refuse_several_stocks(table: YearlyTable, labels: list[int], filtered: set[str]) -> None:
    for position in labels:
        name = table.headings[position]
        found = list({row.cell(position).casefold(): row.cell(position) for _, row in table.dated}.values())
        if words_of(name) & _STOCK_WORDS and len(found) > 1 and not filtered and not all(map(is_number, found[:50])):
            text = (
                f"{name} has {len(found)} values, such as {shown(found[0])} and {shown(found[1])}. Choose the "
                "rows, like "
                f"where: {{{name}: {shown(found[0])}}}, or list several to add them."
            )
            raise InputError(table.table.fault(table.header, text))


def _refuse_repeats(table: YearlyTable, grouped: dict[int, list[_Entry]], labels: list[int]) -> None:
    """A year's rows must differ in some other column, and having several must be the table's habit."""
    is_habit = 2 * sum(len(entries) > 1 for entries in grouped.values()) > len(grouped)
    for year, entries in grouped.items():
        seen: dict[tuple[str, ...], Row] = {}
        for row, _ in entries:
            key = tuple(row.cell(position) for position in labels) if is_habit else ()
            if key in seen:
                text = (
                    f"{year} is repeated; it is also on line {seen[key].line}. Give one row a year, or add_rows: true "
                    "beside the file's name if they are parts of its catch."
                )
                raise InputError(table.table.fault(row, text))
            seen[key] = row


def _without_total(table: YearlyTable, entries: list[_Entry], labels: list[int]) -> list[_Entry]:
    def is_total(row: Row, position: int) -> bool:
        return bool(words_of(row.cell(position)) & _TOTAL_LABELS)

    # A label such as "All areas" on every row of a year marks no total.
    telling = [each for each in labels if not all(is_total(row, each) for row, _ in entries)]
    totals = [entry for entry in entries if any(is_total(entry[0], each) for each in telling)]
    parts = [entry for entry in entries if entry not in totals]
    if totals and not (len(totals) == 1 and math.isclose(_sum(totals), _sum(parts), rel_tol=_ROUNDING)):
        text = "This row looks like a total, but the year's other rows do not add up to it. Choose the rows with where."
        raise InputError(table.table.fault(totals[0][0], text))
    return parts


def _sum(entries: list[_Entry]) -> float:
    return math.fsum(value for _, values in entries for value in values if not isinstance(value, str))
