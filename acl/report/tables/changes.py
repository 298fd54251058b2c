"""The tables of what changed between two sets of specifications."""

from collections.abc import Container, Sequence

from acl.report import rounding, wording
from acl.report.changes import Changes, LimitChange
from acl.report.rounding import fixed, whole
from acl.report.tables.base import Cell, Rows, Table, make_table
from acl.report.tables.listing import UNIT_HEADING

_MOST_NAMED = 4


def limits(caption: str, changes: Sequence[LimitChange], linked: Container[str] = (), sheet: str = "") -> Table:
    units = {each.unit for each in changes}
    suffix = f" ({only})" if len(units) == 1 and (only := units.pop()) else ""
    rows: Rows = []
    for each in changes:
        places = rounding.places_apart(each.old, each.new)
        old = fixed(each.old, places)
        rows.append(
            [
                Cell(each.name, link=each.stock if each.stock in linked else None),
                wording.limit_name(each.quantity),
                whole(each.old_year),
                f"{old} {each.old_unit}" if each.old_unit else old,
                whole(each.year),
                fixed(each.new, places),
                rounding.signed(each.difference, places),
                *[str(each.unit or "")] * (not suffix),
                rounding.change(each.share),
            ]
        )
    headings = [
        UNIT_HEADING,
        "Limit",
        ">Old year",
        f">Old{suffix}",
        ">New year",
        f">New{suffix}",
        f">Difference{suffix}",
    ]
    return make_table(caption, [*headings, *["Unit"] * (not suffix), ">Change"], rows, sheet=sheet)


def inputs(changes: Changes) -> Table:
    rows: Rows = [
        [wording.some(each.stocks, _MOST_NAMED) if each.stocks else "All", each.key, each.old, each.new]
        for each in changes.inputs or ()
    ]
    return make_table("Inputs that changed", ["Stocks", "Input", "Old", "New"], rows, sheet="Changed inputs")
