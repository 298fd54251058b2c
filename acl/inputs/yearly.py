"""A table with a header and a row for each year."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Block, Text, required
from acl.core.faults import FaultList, InputError, shown, under
from acl.core.scalars import CATCH, is_year, parse_choice
from acl.core.units import Unit, parse_unit
from acl.inputs.files import find_file
from acl.inputs.tables import Row, Table, find_column, read_table

_DECIMAL_MARKS = {"point": ".", "comma": ","}


class TableBlock(Block):
    """The keys that name a table, and say how to read it."""

    file: Text = required("the name of a CSV file")
    year_column: Text = "year"
    unit: Annotated[Unit, PlainValidator(parse_unit)] | None = None
    decimal_mark: (
        Annotated[str, PlainValidator(lambda raw: _DECIMAL_MARKS[parse_choice(raw, _DECIMAL_MARKS)])] | None
    ) = None

    @classmethod
    def expand(cls, raw: object) -> object:
        return {"file": raw} if isinstance(raw, str) else raw

    @classmethod
    def is_meant(cls, raw: object) -> bool:
        """Whether a value names a table, rather than giving its years in place."""
        if isinstance(raw, dict) and raw:
            return bool(raw.keys() & cls.model_fields.keys()) or not any(map(is_year, raw))
        return isinstance(raw, str)


@dataclass(frozen=True)
class YearlyTable:
    block: TableBlock
    table: Table
    header: Row
    year_column: int

    @property
    def rows(self) -> list[Row]:
        return [row for row in self.table.rows if row.line > self.header.line]

    @property
    def headings(self) -> dict[int, str]:
        """By position, without the year's."""
        cells = enumerate(self.header.cells)
        return {position: cell for position, cell in cells if cell and position != self.year_column}

    def column(self, name: str) -> int:
        return _only_column(self.table, self.header, name)

    def year(self, row: Row) -> str:
        return row.cell(self.year_column).removesuffix(".0")  # as pandas writes a column that once had a blank

    def weights(self, columns: dict[int, str]) -> dict[int, list[float]]:
        if not self.rows:
            text = "There are no rows under the header. Add a row for each year."
            raise InputError(self.table.fault(self.header, text))
        faults = FaultList()
        with faults.at():
            years = self._years()
        with faults.at():
            dated = [row for row in self.rows if is_year(self.year(row))]
            values = self.table.numbers(dated, columns, CATCH, self.block.decimal_mark)
        faults.raise_any()
        return dict(sorted(zip(years, values, strict=True)))

    def _years(self) -> list[int]:
        found: dict[int, Row] = {}
        faults = FaultList()
        for row in self.rows:
            cell = self.year(row)
            if not is_year(cell):
                text = (
                    f"{self.header.cell(self.year_column)} is {shown(cell)}, which is not a year. Take out totals and "
                    "notes, or start them with #."
                )
            elif int(cell) in found:
                text = f"{cell} is repeated; it is also on line {found[int(cell)].line}. Give one row a year."
            elif len(row.cells) > len(self.header.cells):
                text = (
                    f"The row for {cell} has more cells than the header. Write numbers without commas, or add the "
                    "heading."
                )
            else:
                found[int(cell)] = row
                continue
            faults.append(self.table.fault(row, text))
        faults.raise_any()
        return list(found)


def open_yearly(block: TableBlock, raw: object, folder: Path) -> YearlyTable:
    """`raw` is the block as it was written."""
    with under(*["file"] * isinstance(raw, dict)):
        table = read_table(find_file(block.file, folder))
    header = next((row for row in table.rows if find_column(row, block.year_column) and len(row.cells) > 1), None)
    if header is None:
        text = (
            f"No row has the heading {block.year_column} beside another heading. Add such a header, or name the column "
            "like {file: ..., year_column: season}."
        )
        raise InputError(table.fault(table.rows[0], text))
    return YearlyTable(block, table, header, _only_column(table, header, block.year_column))


def _only_column(table: Table, header: Row, name: str) -> int:
    first, *others = find_column(header, name)
    if others:
        raise InputError(table.fault(header, f"The header has {name} more than once. Give each column its own name."))
    return first
