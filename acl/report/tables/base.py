"""A table as text, for any format to lay out."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    heading: str
    numeric: bool = False


@dataclass(frozen=True)
class Cell:
    text: str
    strong: bool = False
    link: str | None = None  # the id of the stock or complex whose page the cell leads to
    indented: bool = False


@dataclass(frozen=True)
class Table:
    caption: str
    columns: list[Column]
    rows: list[list[Cell]]
    note: str = ""


Rows = list[list[str | Cell]]


def make_table(caption: str, headings: list[str], rows: Rows, note: str = "") -> Table:
    """A heading that starts with `>` is over numbers."""
    columns = [Column(heading.removeprefix(">"), heading.startswith(">")) for heading in headings]
    return Table(
        caption, columns, [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in rows], note
    )
