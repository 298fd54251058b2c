"""The record of catch against past limits, written in place or in a table."""

from dataclasses import dataclass, field
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from acl.core.blocks import Block, Text, required
from acl.core.faults import InputError, invalid, suggestion
from acl.core.scalars import CATCH, Range
from acl.core.units import Unit, Units
from acl.core.years import parse_by_year
from acl.inputs.files import NamedFiles
from acl.inputs.tables.cells import words_of
from acl.inputs.tables.yearly import YearlyBlock, YearlyTable, open_yearly
from acl.limits.accountability import PastYear

_Limit = Annotated[float, PlainValidator(Range("a limit"))]


class RecordYear(Block):
    acl: _Limit = required("that year's ACL")
    catch: Annotated[float, PlainValidator(CATCH)] = required("that year's total catch, dead discards included")
    ofl: _Limit | None = None


class RecordTable(YearlyBlock):
    acl_column: Text | None = None
    catch_column: Text | None = None
    ofl_column: Text | None = None


@dataclass(frozen=True)
class Record:
    by_year: dict[int, PastYear] = field(default_factory=dict)  # in `unit`
    unit: Unit | None = None  # None for the file's own
    unit_hints: tuple[str, ...] = ()

    def converted(self, units: Units) -> dict[int, PastYear]:
        factor = units.factor(self.unit)
        return {
            year: PastYear(past.acl * factor, past.catch * factor, None if past.ofl is None else past.ofl * factor)
            for year, past in self.by_year.items()
        }


def read_record(raw: object, info: ValidationInfo) -> Record:
    if not RecordTable.is_meant(raw):
        return Record(parse_by_year(raw, lambda each: PastYear(**dict(RecordYear.parse(each)))))
    assert isinstance(info.context, NamedFiles)
    block = RecordTable.parse(raw)
    table = open_yearly(block, raw, info.context)
    positions = [_column(table, name, getattr(block, f"{name}_column")) for name in ("acl", "catch", "ofl")]
    columns = {position: table.headings[position] for position in positions if position is not None}
    if len(columns) < len(positions) - positions.count(None):
        raise invalid("reads one column twice. Name a different column for each of acl, catch and ofl.")
    by_year: dict[int, PastYear] = {}
    values = table.table.numbers([row for _, row in table.dated], columns, CATCH, block.mark)
    for (year, row), each in zip(table.dated, values, strict=True):
        if year in by_year:
            raise InputError(
                table.table.fault(row, f"{year} is repeated. Give one row a year, or choose rows with where.")
            )
        by_year[year] = PastYear(*each)
    return Record(dict(sorted(by_year.items())), block.unit, table.unit_hints(columns))


def _column(table: YearlyTable, name: str, stated: str | None) -> int | None:
    """The column that was named, or else the one headed `name`, or else the only one whose heading has that word."""
    headings = table.headings
    if set(table.header.find(stated or name)) & headings.keys():
        return table.column(stated or name)
    if stated:
        raise invalid(
            f"is {stated}, which is no column of the table. {suggestion(stated, headings.values())}", f"{name}_column"
        )
    found = [position for position, cell in headings.items() if name in words_of(cell)]
    if len(found) == 1 or (not found and name == "ofl"):
        return next(iter(found), None)
    text = f"The header has {len(found) or 'no'} columns for {name}. Name one, like {{file: ..., {name}_column: ...}}."
    raise InputError(table.table.fault(table.header, text))
