"""Files of bootstrap or MCMC draws: one draw a row, with or without a header."""

from dataclasses import replace

import numpy as np

from acl.core.arrays import Array
from acl.core.distributions import Draws
from acl.core.faults import InputError, invalid, suggestion
from acl.core.scalars import Range, is_year
from acl.inputs.assessments.posteriors import clean_posteriors, is_posteriors, ofl_columns
from acl.inputs.files import NamedFiles, find_file
from acl.inputs.tables.cells import is_number, missing_kind
from acl.inputs.tables.grid import Row, Table
from acl.inputs.tables.reader import DECIMAL_MARKS, read_table

_MISSING = ("na", "nan", "n/a", "inf", "null")


class DrawsFiles(NamedFiles):
    """Reads the draws that one stock file names."""

    def __call__(self, source: dict[str, str], allowed: Range, *, by_year: bool = False) -> dict[str, Draws]:
        file, column = source["draws"], source.get("column")
        table = read_table(find_file(file, self.folder), source.get("sheet"))
        self.files.append(table.file)
        table = clean_posteriors(table) if (from_mcmc := is_posteriors(table)) else _without_text(table)
        first = table.rows[0]
        headed = by_year or column is not None or _is_header(first)
        rows = table.rows[1:] if headed else table.rows
        if len(rows) < 2:
            raise InputError(table.fault(first, f"The file has {len(rows)} draw(s). Give one a row, and at least two."))
        for row in rows:
            if len(row.cells) != len(first.cells):
                text = (
                    f"The row has {len(row.cells)} values, but line {first.line} has {len(first.cells)}. Make "
                    "them equal."
                )
                raise InputError(table.fault(row, text))

        # R and pandas write row names in a first column with no heading.
        names = {position: cell if headed else f"column {position + 1}" for position, cell in enumerate(first.cells)}
        names = {position: name for position, name in names.items() if name or position}
        if from_mcmc and column is None:
            names = ofl_columns(table)
        if not from_mcmc and len({name.casefold() for name in names.values()}) < len(names):
            raise InputError(table.fault(first, "The header repeats a name. Give each column its own."))
        if column is not None:
            found = first.find(column)
            if not found:
                raise invalid(f"is {file}, which has no column {column}. {suggestion(column, names.values())}")
            names = {found[0]: column}
        values = np.array(table.numbers(rows, names, allowed, DECIMAL_MARKS.get(source.get("decimal_mark", ""))))
        if not headed and _may_be_heading(first, values):
            text = (
                f"{first.cells[0]} could be a heading or a draw. For a heading, write {{draws: {file}, column: "
                f"{first.cells[0]}}}; for a draw, put a word above it."
            )
            raise InputError(table.fault(first, text))
        return {
            name: Draws(values[:, position], file, name if headed else None)
            for position, name in enumerate(names.values())
        }


def _without_text(table: Table) -> Table:
    """Without the titles above the header, or the footnotes under the last draw."""

    def has_values(row: Row) -> bool:
        return any(is_number(cell) or (cell and missing_kind(cell)) or cell.startswith("#") for cell in row.cells)

    is_data = [has_values(row) for row in table.rows]
    if not any(is_data):
        return table
    start, end = is_data.index(True), len(is_data) - is_data[::-1].index(True)
    rows = table.rows
    has_header = start and not _is_header(rows[start]) and len(rows[start - 1].cells) >= len(rows[start].cells) - 1
    footnotes = [row for row in rows[end:] if " " in " ".join(row.cells)]  # one odd word is more likely a bad draw
    return replace(table, rows=[row for row in rows[start - bool(has_header) :] if row not in footnotes])


def _may_be_heading(row: Row, values: Array) -> bool:
    """Whether a lone column opens with a year, or with pandas' 0, that lies outside the range of the other draws."""
    if len(row.cells) > 1 or not (is_year(row.cells[0]) or row.cells[0] == "0"):
        return False
    return not values[1:].min() <= values[0, 0] <= values[1:].max()


def _is_header(row: Row) -> bool:
    """Whether a first row is words, or counts up by one as ages and years do."""
    cells = [cell.removesuffix("+").removesuffix(".0") for cell in row.cells if cell]
    if len(cells) > 1 and all(cell.isdecimal() for cell in cells):
        return [int(cell) for cell in cells] == list(range(int(cells[0]), int(cells[0]) + len(cells)))
    return any(cell[:1].isalpha() and cell.lower() not in _MISSING for cell in cells)
