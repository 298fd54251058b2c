"""A stock's recorded catch, written in its file or in a table beside it."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Block, Text, required
from acl.core.faults import FaultList, InputError, invalid, shown, suggestion, under
from acl.core.scalars import CATCH, is_year, parse_choice, parse_text
from acl.core.units import Unit, parse_unit
from acl.core.years import missing_years, parse_by_year, spans
from acl.inputs.files import InputFile, find_file
from acl.inputs.tables import Row, Table, find_column, read_table

_GAP_MEND = "Give every year from the first to the last; write 0 only where nothing was caught."
_DECIMAL_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class CatchSeries:
    by_year: dict[int, float]  # in `unit`, with no gaps
    unit: Unit | None = None  # None for the stock's own
    file: InputFile | None = None
    columns: tuple[str, ...] = ()


def _parse_columns(raw: object) -> tuple[str, ...]:
    names = tuple(map(parse_text, raw if isinstance(raw, list) and raw else [raw]))
    if len({name.casefold() for name in names}) < len(names):
        raise invalid("names a column twice, which would count its catch twice. Name each once.")
    if len(names) > 1 and 0 < len(totals := [name for name in names if "total" in name.casefold()]) < len(names):
        raise invalid(
            f"adds {totals[0]} to other columns. Name the total or its parts, or rename it if it is no total."
        )
    return names


class CatchTable(Block):
    file: Text = required("the name of a CSV file")
    year_column: Text = "year"
    columns: Annotated[tuple[str, ...], PlainValidator(_parse_columns)] = ()
    unit: Annotated[Unit, PlainValidator(parse_unit)] | None = None
    decimal_mark: (
        Annotated[str, PlainValidator(lambda raw: _DECIMAL_MARKS[parse_choice(raw, _DECIMAL_MARKS)])] | None
    ) = None


def read_catch(raw: object, folder: Path) -> CatchSeries:
    if isinstance(raw, str):
        return _read_table(CatchTable.parse({"file": raw}), find_file(raw, folder))
    if isinstance(raw, dict) and raw and (raw.keys() & CatchTable.model_fields.keys() or not any(map(is_year, raw))):
        block = CatchTable.parse(raw)
        with under("file"):
            path = find_file(block.file, folder)
        return _read_table(block, path)
    by_year = parse_by_year(raw, CATCH)
    if gaps := missing_years(by_year):
        after = min(year for year in by_year if year > gaps[0])
        raise invalid(f"comes after a gap: there is no catch for {spans(gaps)}. {_GAP_MEND}", str(after))
    return CatchSeries(by_year)


def _read_table(block: CatchTable, path: Path) -> CatchSeries:
    table = read_table(path)
    header = next((row for row in table.rows if find_column(row, block.year_column) and len(row.cells) > 1), None)
    if header is None:
        text = (
            f"No row has the heading {block.year_column} beside a catch heading. Add such a header, or set "
            "catch.year_column."
        )
        raise InputError(table.fault(table.rows[0], text))
    year_column = _only_column(table, header, block.year_column)
    columns = _catch_columns(block, table, header, year_column)
    rows = [row for row in table.rows if row.line > header.line]
    if not rows:
        raise InputError(table.fault(header, "There are no rows under the header. Add a row for each year."))

    faults = FaultList()
    with faults.at():
        years = _years(table, header, rows, year_column)
    with faults.at():
        dated = [row for row in rows if is_year(_year(row, year_column))]
        values = table.numbers(dated, columns, CATCH, block.decimal_mark)
    faults.raise_any()
    by_year = dict(sorted(zip(years, map(math.fsum, values), strict=True)))
    return CatchSeries(by_year, block.unit, table.file, tuple(columns.values()))


def _only_column(table: Table, header: Row, name: str) -> int:
    first, *others = find_column(header, name)
    if others:
        raise InputError(table.fault(header, f"The header has {name} more than once. Give each column its own name."))
    return first


def _catch_columns(block: CatchTable, table: Table, header: Row, year_column: int) -> dict[int, str]:
    others = {position: cell for position, cell in enumerate(header.cells) if cell and position != year_column}
    if not block.columns:
        if len(others) != 1:
            raise invalid(
                f"is {block.file}, whose columns are {shown(', '.join(others.values()))}. Say which to add up, like "
                f"{{file: {block.file}, columns: [{next(iter(others.values()), 'catch')}]}}, leaving out any total."
            )
        return others
    chosen = {}
    for name in block.columns:
        if not set(find_column(header, name)) & others.keys():
            raise invalid(
                f"has {name}, which is no catch column of {block.file}. {suggestion(name, others.values())}", "columns"
            )
        position = _only_column(table, header, name)
        chosen[position] = others[position]
    return chosen


def _year(row: Row, column: int) -> str:
    return row.cell(column).removesuffix(".0")  # as pandas writes a column that once had a blank


def _years(table: Table, header: Row, rows: list[Row], column: int) -> list[int]:
    found: dict[int, Row] = {}
    faults = FaultList()
    for row in rows:
        cell = _year(row, column)
        if not is_year(cell):
            text = (
                f"{header.cell(column)} is {shown(cell)}, which is not a year. Take out totals and notes, or "
                "start them with #."
            )
        elif int(cell) in found:
            text = f"{cell} is repeated; it is also on line {found[int(cell)].line}. Give one row a year."
        elif len(row.cells) > len(header.cells):
            text = (
                f"The row for {cell} has more cells than the header. Write numbers without commas, or add the heading."
            )
        else:
            found[int(cell)] = row
            continue
        faults.append(table.fault(row, text))
    faults.raise_any()
    if gaps := missing_years(found):
        after = found[min(year for year in found if year > gaps[0])]
        raise InputError(table.fault(after, f"There is no catch for {spans(gaps)}. {_GAP_MEND}"))
    return list(found)
