"""A table of published limits, to set beside the computed ones. It never changes a result."""

from dataclasses import dataclass
from decimal import Decimal

from acl.core.faults import InputError, shown
from acl.core.scalars import CATCH
from acl.inputs.files import NamedFiles
from acl.inputs.tables.cells import bare_number, with_point, year_span
from acl.inputs.tables.reader import TableBlock, only_column

QUANTITIES = ("ofl", "abc", "acl", "act", "harvest_guideline")


@dataclass(frozen=True)
class Published:
    stock: str
    year: int
    quantity: str
    value: float  # in the unit that the stock is reported in
    precision: float  # one unit of its last digit


def read_published(raw: object, named: NamedFiles, years: range) -> tuple[Published, ...]:
    block = TableBlock.parse(raw)
    table = block.open(raw, named)
    header = next((row for row in table.rows if row.find("stock") and row.find("year")), None)
    columns = (
        {only_column(table, header, name): name for name in QUANTITIES if header and header.find(name)}
        if header
        else {}
    )
    if header is None or not columns:
        text = f"No row has the headings stock, year and at least one of {', '.join(QUANTITIES)}. Add such a header."
        raise InputError(table.fault(table.rows[0], text))
    stock_at, year_at = only_column(table, header, "stock"), only_column(table, header, "year")
    rows = block.chosen(table, header, [row for row in table.rows if row.line > header.line and len(row.cells) > 1])
    mark = block.mark or table.decimal_mark((row, row.cell(position)) for row in rows for position in columns)
    published, seen = [], set()
    for row, values in zip(rows, table.values(rows, columns, CATCH, mark), strict=True):
        stock, span = row.cell(stock_at), year_span(row.cell(year_at))
        if span is None or not stock or (stock, span) in seen:
            text = (
                f"{shown(stock)} in {shown(row.cell(year_at))} is repeated, or is no stock and year. Give one row "
                "for each."
            )
            raise InputError(table.fault(row, text))
        seen.add((stock, span))
        for (position, quantity), value in zip(columns.items(), values, strict=True):
            if span[0] in years and not isinstance(value, str):
                digits = Decimal(with_point(bare_number(row.cell(position)), mark).replace(",", "").replace("−", "-"))
                published.append(
                    Published(stock, span[0], quantity, value, 10.0 ** min(int(digits.as_tuple().exponent), 0))
                )
    return tuple(published)
