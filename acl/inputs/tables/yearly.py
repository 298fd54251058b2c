"""A table of years, with the years down a column or along a row."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Text
from acl.core.faults import FaultList, InputError, shown
from acl.core.scalars import Choice, is_year
from acl.core.units import Unit, parse_unit, unit_in_heading
from acl.inputs.files import NamedFiles
from acl.inputs.tables.cells import is_number, words_of, year_span
from acl.inputs.tables.grid import MOST_FAULTS, Row, Table
from acl.inputs.tables.reader import TableBlock, only_column

SUMMARY_WORDS = {"total", "totals", "sum", "subtotal", "mean", "average", "avg", "median"}

_YEAR_WORDS = ({"year", "years", "yr"}, {"season", "fy"})
_UNIT_HEADINGS = ("unit", "units")


class YearlyBlock(TableBlock):
    year_column: Text | None = None
    fishing_year: Annotated[str, PlainValidator(Choice(["start", "end"]))] = "start"
    unit: Annotated[Unit, PlainValidator(parse_unit)] | None = None

    @classmethod
    def is_meant(cls, raw: object) -> bool:
        """Whether a value names a table, rather than giving its years in place."""
        if isinstance(raw, dict) and raw:
            return bool(raw.keys() & cls.model_fields.keys()) or not any(map(is_year, raw))
        return isinstance(raw, str)


@dataclass(frozen=True)
class YearlyTable:
    table: Table
    header: Row
    year_column: int
    dated: list[tuple[int, Row]]
    titles: list[str]  # the text above the header
    notes: list[str]  # what a reader should know about how it was read

    @property
    def headings(self) -> dict[int, str]:
        """By position, without the year's."""
        cells = enumerate(self.header.cells)
        return {position: cell for position, cell in cells if cell and position != self.year_column}

    def column(self, name: str) -> int:
        return only_column(self.table, self.header, name)

    def unit_hints(self, columns: dict[int, str]) -> tuple[str, ...]:
        """Whatever names the unit of these columns: their headings, else a column of units, else the title."""
        listed = [position for name in _UNIT_HEADINGS for position in self.header.find(name)]
        in_cells = dict.fromkeys(row.cell(position) for position in listed for _, row in self.dated)
        in_titles = [part.partition(")")[0] for title in self.titles for part in title.split("(")[1:]]
        for texts in ([*columns.values(), *in_cells], in_titles):
            if hints := tuple(text for text in texts if unit_in_heading(text) or words_of(text) & {"ton", "tons"}):
                return hints
        return ()


def open_yearly(block: YearlyBlock, raw: object, named: NamedFiles) -> YearlyTable:
    table = block.open(raw, named)
    header, year_column, rows, above = _lay_out(block, table)
    dated, notes = _date_rows(block, table, header, year_column, rows)
    if not dated:
        raise InputError(table.fault(header, "There are no years under the header. Add a row for each year."))
    return YearlyTable(table, header, year_column, dated, [" ".join(row.cells) for row in above], notes)


def _lay_out(block: YearlyBlock, table: Table) -> tuple[Row, int, list[Row], list[Row]]:
    """The header, the position of the year in it, the rows below, and the rows above."""
    for index, row in enumerate(table.rows):
        below, above = table.rows[index + 1 :], table.rows[:index]
        if _is_run_of_years(row) and not (below and year_span(below[0].cells[0])):
            header, turned = _turn(table, row, block.chosen(table, row, below))
            return header, 0, turned, above
        if len(row.cells) > 1 and (column := _year_column(block, table, row, below)) is not None:
            return row, column, block.chosen(table, row, below), above
        if (
            len(row.cells) == 2
            and not block.given("year_column", "where")
            and year_span(row.cells[0])
            and is_number(row.cells[1])
        ):
            if above and len(above[-1].cells) > 1:
                break
            return Row(row.line, ("year", "catch")), 0, table.rows[index:], above
    text = (
        f"No row has a heading such as {block.year_column or 'year'} over the years, and none is a run of years. Add "
        "such a header, or name the column with year_column, beside the file's name."
    )
    raise InputError(table.fault(table.rows[0], text))


def _year_column(block: YearlyBlock, table: Table, row: Row, below: list[Row]) -> int | None:
    name = block.year_column or "year"
    if row.find(name):
        return only_column(table, row, name)
    for words in _YEAR_WORDS if block.year_column is None else ():
        found = [
            position
            for position, cell in enumerate(row.cells)
            # A title may well have the word year in it, but has no years straight beneath it.
            if words_of(cell) & words and below and year_span(below[0].cell(position))
        ]
        if len(found) > 1:
            names = " and ".join(row.cells[position] for position in found)
            raise InputError(table.fault(row, f"Both {names} hold years. Choose one with year_column."))
        if found:
            return found[0]
    return None


def _is_run_of_years(row: Row) -> bool:
    years = [span[0] for cell in row.cells if (span := year_span(cell))]
    in_order = all(0 < later - earlier <= 10 for earlier, later in pairwise(sorted(years)))
    return len(years) > 1 and in_order and not any(is_number(cell) and not year_span(cell) for cell in row.cells)


def _turn(table: Table, top: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """A wide table with its years down a column. Each row becomes a column, named by its labels."""
    dated = [position for position, cell in enumerate(top.cells) if year_span(cell)]
    rows = [row for row in rows if any(row.cell(position) for position in dated)]  # the rest are footnotes
    for row in rows:
        if len(row.cells) > len(top.cells):
            raise InputError(table.fault(row, "The row has more cells than there are years. Check it for commas."))
    for position in set(range(dated[0], len(top.cells))) - set(dated):
        if any(char.isdigit() for char in top.cells[position]) and not words_of(top.cells[position]) & SUMMARY_WORDS:
            raise InputError(table.fault(top, f"{shown(top.cells[position])} is not a year. Write it like 2019."))
    names = [" ".join(filter(None, row.cells[: dated[0]])) or f"line {row.line}" for row in rows]
    lines = (top.line, *(row.line for row in rows))
    turned = [Row(top.line, (top.cells[each], *(row.cell(each) for row in rows)), lines) for each in dated]
    return Row(top.line, ("year", *names)), turned


def _date_rows(
    block: YearlyBlock, table: Table, header: Row, column: int, rows: list[Row]
) -> tuple[list[tuple[int, Row]], list[str]]:
    dated, notes, faults = [], dict[str, None](), FaultList()
    for row in rows:
        label = row.cell(column)
        if span := year_span(label):
            dated.append((year := span[block.fishing_year == "end"], row))
            if span[0] != span[1] and not any(note.startswith("Fishing") for note in notes):
                notes[f"Fishing years are named by their {block.fishing_year}: {label} is {year}."] = None
            if len(row.cells) > len(header.cells):
                text = (
                    f"The row for {label} has more cells than the header. Write numbers without commas, or add a "
                    "heading."
                )
                faults.append(table.fault(row, text))
        elif words_of(" ".join(row.cells[: column + 1])) & SUMMARY_WORDS:
            notes[f"Line {row.line} ({shown(label or row.cells[0])}) is a summary, and was left out."] = None
        elif any(is_number(cell) for cell in row.cells[1:]) or (len(row.cells) > 1 and label[:2].isdigit()):
            text = f"{header.cell(column)} is {shown(label)}, which is not a year. Give one, or start the row with #."
            faults.append(table.fault(row, text))
        if len(faults) >= MOST_FAULTS:
            break
    faults.raise_any()
    return dated, list(notes)
