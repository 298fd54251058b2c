"""Delimited text read into rows of cells, and cells read as numbers."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from acl.core.faults import Fault, FaultList, InputError, shown
from acl.core.scalars import Range, to_number
from acl.inputs.files import InputFile, read_text

_MOST_MEGABYTES = 50
_MOST_FAULTS = 20
_SNIFFED_LINES = 200
_DELIMITERS = "\t;,|"
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234: thousands in one country, a fraction in another
_SWALLOWED_ROW = re.compile(r"\n(.*[\t;,|])?\s*[\d.]+\s*([\t;,|]|$)", re.MULTILINE)  # in a quoted cell
_SPREADSHEET_ERROR = re.compile(r"#N/?[ADV]|#[\w/]+[!?]")
_SWAP_MARKS = str.maketrans(",.", ".,")


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]  # trimmed, without the empty ones at the end

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    file: InputFile
    delimiter: str
    rows: list[Row]  # without empty rows and # comments

    def fault(self, row: Row, text: str) -> Fault:
        return Fault(text, path=self.file.path, line=row.line)

    def numbers(
        self, rows: list[Row], columns: dict[int, str], allowed: Range, decimal_mark: str | None = None
    ) -> list[list[float]]:
        """The values in `columns`, which maps each position to its name in messages. A cell is never left out."""
        mark = decimal_mark or self._decimal_mark((row, row.cell(column)) for row in rows for column in columns)
        values: list[list[float]] = []
        faults = FaultList()
        for row in rows:
            values.append([])
            for column, name in columns.items():
                try:
                    values[-1].append(_number(row.cell(column), mark, allowed))
                except InputError as error:
                    faults.append(self.fault(row, f"{name} {error.faults[0].text}"))
            if len(faults) >= _MOST_FAULTS:
                faults.append(self.fault(row, "Reading stopped here. The rows below may have more faults."))
                break
        faults.raise_any()
        return values

    def _decimal_mark(self, cells: Iterable[tuple[Row, str]]) -> str:
        """The mark that the numbers themselves prove, or else the only one that the delimiter makes likely."""
        proven: dict[str, tuple[Row, str]] = {}
        doubtful = None
        for row, cell in cells:
            if _GROUPED.fullmatch(cell):
                usual = self.delimiter == "," or (self.delimiter != ";" and "." in cell)
                doubtful = doubtful or (None if usual else (row, cell))
            elif "," in cell or "." in cell:
                readable = [mark for mark in ".," if to_number(_with_point(cell, mark)) is not None]
                if len(readable) == 1:
                    proven.setdefault(readable[0], (row, cell))
        if len(proven) == 2:
            (row, comma), (other, point) = proven[","], proven["."]
            text = f"{comma} goes with a decimal comma, but {point} on line {other.line} with a decimal point. Use one."
            raise InputError(self.fault(row, text))
        if not proven and doubtful:
            row, cell = doubtful
            text = (
                f"{cell} could be thousands or a fraction. Save the file with commas between cells and decimal points, "
                "or for a table of years give decimal_mark: point or comma beside its file."
            )
            raise InputError(self.fault(row, text))
        return next(iter(proven), ".")


def _with_point(cell: str, mark: str) -> str:
    return cell.translate(_SWAP_MARKS) if mark == "," else cell


def _number(cell: str, mark: str, allowed: Range) -> float:
    text = _with_point(cell, mark)
    if to_number(text) is None:
        raise InputError(
            Fault(f"is {shown(cell)}, which is not a number. Give the value; write 0 only if it was zero.")
        )
    return allowed(text)


def read_table(path: Path) -> Table:
    text, file = read_text(path, megabytes=_MOST_MEGABYTES)
    if declared := re.match(r"sep=(.)\n", text):  # Excel's own hint
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    if delimiter == " ":
        text = "\n".join(" ".join(line.split()) for line in text.split("\n"))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=False)
    rows = []
    try:
        for record in reader:
            if any(_SWALLOWED_ROW.search(cell) for cell in record):
                line = reader.line_num - sum(cell.rstrip("\n").count("\n") for cell in record)
                text = "A quote opens here and runs on over the rows below. Close it, or take it out."
                raise InputError(Fault(text, path=path, line=line))
            cells = [cell.strip() for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells and (not cells[0].startswith("#") or _SPREADSHEET_ERROR.fullmatch(cells[0])):
                rows.append(Row(reader.line_num, tuple(cells)))
    except csv.Error as error:
        raise InputError(
            Fault(f"The table cannot be read ({error}). Check its quotes.", path=path, line=reader.line_num)
        ) from None
    if not rows:
        raise InputError(Fault("The file is empty. Check that it is the right one, and was saved.", path=path, line=1))
    return Table(file, delimiter, rows)


def _delimiter(text: str) -> str:
    """The first delimiter that is on most lines. Semicolons come before commas, which may be decimal marks."""
    lines = [line for line in text.split("\n", _SNIFFED_LINES)[:_SNIFFED_LINES] if line.strip()[:1] not in ("", "#")]
    for delimiter in _DELIMITERS:
        if 2 * sum(delimiter in line.strip(" ") for line in lines) > len(lines):
            return delimiter
    return " " if 2 * sum(len(line.split()) > 1 for line in lines) > len(lines) else ","


def find_column(header: Row, name: str) -> list[int]:
    """The positions of the headings that are `name`, whatever their case."""
    return [position for position, cell in enumerate(header.cells) if cell.casefold() == name.casefold()]
