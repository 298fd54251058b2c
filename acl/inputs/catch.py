"""A stock's recorded catch, written in its file or in a table beside it."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from acl.core.faults import InputError, invalid, shown, suggestion
from acl.core.scalars import CATCH, parse_text
from acl.core.units import Unit
from acl.core.years import missing_years, parse_by_year, spans
from acl.inputs.files import InputFile
from acl.inputs.tables import find_column
from acl.inputs.yearly import TableBlock, YearlyTable, open_yearly

_GAP_MEND = "Give every year from the first to the last; write 0 only where nothing was caught."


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


class CatchTable(TableBlock):
    columns: Annotated[tuple[str, ...], PlainValidator(_parse_columns)] = ()


def read_catch(raw: object, folder: Path) -> CatchSeries:
    if not CatchTable.is_meant(raw):
        by_year = parse_by_year(raw, CATCH)
        if gaps := missing_years(by_year):
            after = min(year for year in by_year if year > gaps[0])
            raise invalid(f"comes after a gap: there is no catch for {spans(gaps)}. {_GAP_MEND}", str(after))
        return CatchSeries(by_year)
    block = CatchTable.parse(raw)
    table = open_yearly(block, raw, folder)
    columns = _catch_columns(block, table)
    by_year = {year: math.fsum(values) for year, values in table.weights(columns).items()}
    if gaps := missing_years(by_year):
        row = min((row for row in table.rows if int(table.year(row)) > gaps[0]), key=table.year)
        raise InputError(table.table.fault(row, f"There is no catch for {spans(gaps)}. {_GAP_MEND}"))
    return CatchSeries(by_year, block.unit, table.table.file, tuple(columns.values()))


def _catch_columns(block: CatchTable, table: YearlyTable) -> dict[int, str]:
    others = table.headings
    if not block.columns:
        if len(others) != 1:
            raise invalid(
                f"is {block.file}, whose columns are {shown(', '.join(others.values()))}. Say which to add up, like "
                f"{{file: {block.file}, columns: [{next(iter(others.values()), 'catch')}]}}, leaving out any total."
            )
        return others
    chosen = {}
    for name in block.columns:
        if not set(find_column(table.header, name)) & others.keys():
            raise invalid(
                f"has {name}, which is no catch column of {block.file}. {suggestion(name, others.values())}", "columns"
            )
        position = table.column(name)
        chosen[position] = others[position]
    return chosen
