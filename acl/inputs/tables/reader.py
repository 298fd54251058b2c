"""The one way in to a table, and the keys that name one."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Block, Text, required
from acl.core.faults import Fault, InputError, invalid, shown, suggestion, under
from acl.core.scalars import Choice, parse_text
from acl.inputs.files import NamedFiles, find_file
from acl.inputs.tables.cells import SUMMARY_WORDS, is_number, words_of
from acl.inputs.tables.delimited import read_delimited
from acl.inputs.tables.excel import read_excel
from acl.inputs.tables.grid import Row, Table, is_comment

DECIMAL_MARKS = {"point": ".", "comma": ","}

_EXCEL = (".xlsx", ".xlsm", ".xltx")
_OTHER_WORKBOOKS = (".xls", ".xlsb", ".ods", ".numbers")
_MOST_LISTED = 10


def read_table(path: Path, sheet: str | None = None) -> Table:
    if path.suffix.lower() in _EXCEL:
        table = read_excel(path, sheet)
    elif path.suffix.lower() in _OTHER_WORKBOOKS:
        raise InputError(Fault(f"A {path.suffix} workbook cannot be read. Save it as .xlsx or CSV.", path=path))
    elif sheet is not None:
        raise InputError(Fault("The file is not an Excel workbook, so it has no sheets. Take sheet out.", path=path))
    else:
        table = read_delimited(path)
    comments = tuple(filter(is_comment, table.rows))
    table = replace(table, rows=[row for row in table.rows if not is_comment(row)], comments=comments)
    if not table.rows:
        raise InputError(Fault("The file is empty. Check that it is the right one, and was saved.", path=path, line=1))
    return table


def parse_texts(raw: object) -> tuple[str, ...]:
    return tuple(map(parse_text, raw if isinstance(raw, list) and raw else [raw]))


class TableBlock(Block):
    file: Text = required("the name of a CSV or Excel file")
    sheet: Text | None = None
    where: dict[str, Annotated[tuple[str, ...], PlainValidator(parse_texts)]] = {}  # noqa: RUF012 (pydantic copies it)
    decimal_mark: Annotated[str, PlainValidator(Choice(DECIMAL_MARKS))] | None = None

    @classmethod
    def expand(cls, raw: object) -> object:
        return {"file": raw} if isinstance(raw, str) else raw

    @property
    def mark(self) -> str | None:
        return DECIMAL_MARKS[self.decimal_mark] if self.decimal_mark else None

    def open(self, raw: object, named: NamedFiles) -> Table:
        """`raw` is the block as it was written."""
        with under(*["file"] * isinstance(raw, dict)):
            table = read_table(find_file(self.file, named.folder), self.sheet)
        named.files.append(table.file)
        return table

    def chosen(self, table: Table, header: Row, rows: list[Row]) -> list[Row]:
        """The rows that `where` keeps."""
        every_row = rows
        for name, wanted in self.where.items():
            if not header.find(name):
                raise invalid(f"is no column of {self.file}. {suggestion(name, header.cells)}", "where", name)
            column = only_column(table, header, name)
            _refuse_label_written_once(table, every_row, column, name)
            found = {row.cell(column).casefold(): row.cell(column) for row in rows}
            for value in wanted:
                if value.casefold() not in found:
                    mend = suggestion(value, found.values(), most=_MOST_LISTED)
                    raise invalid(f"is {shown(value)}, which no row of {self.file} has. {mend}", "where", name)
            kept = {value.casefold() for value in wanted}
            rows = [row for row in rows if row.cell(column).casefold() in kept]
        return rows


def _refuse_label_written_once(table: Table, rows: list[Row], column: int, name: str) -> None:
    """A merged cell, or a label that stands for the rows under it, leaves those rows blank."""
    pairs = [(above.cell(column), row) for above, row in pairwise(rows) if above.cell(column)]
    if any(label == row.cell(column) for label, row in pairs):
        return
    for label, row in pairs:
        if (
            not row.cell(column)
            and any(map(is_number, row.cells))
            and not words_of(" ".join(row.cells)) & SUMMARY_WORDS
        ):
            text = f"{name} is blank, and may mean {shown(label)} as above. Unmerge the cells, and fill in every row."
            raise InputError(table.fault(row, text))


def only_column(table: Table, header: Row, name: str) -> int:
    first, *others = header.find(name)
    if others:
        raise InputError(table.fault(header, f"The header has {name} more than once. Give each column its own name."))
    return first
