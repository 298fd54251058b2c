"""PSA scores from a table: a row for each attribute, or a row for each stock with the attributes as columns."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationInfo

from acl.core.faults import FaultList, InputError, invalid, shown, suggestion
from acl.inputs.files import NamedFiles
from acl.inputs.tables.cells import is_number, missing_kind
from acl.inputs.tables.grid import Row, Table
from acl.inputs.tables.reader import TableBlock
from acl.psa.block import Attribute, PsaBlock
from acl.psa.schemes import AXES

_ALIASES = {
    "r": "population_growth",
    "max_age": "maximum_age",
    "max_size": "maximum_size",
    "vb_k": "growth_coefficient",
    "m": "natural_mortality",
    "f_m": "f_over_m",
    "data_quality": "quality",
    "notes": "note",
    "comment": "note",
    "comments": "note",
}


def read_psa(raw: object, info: ValidationInfo) -> PsaBlock:
    if not (isinstance(raw, dict) and "file" in raw):
        return PsaBlock.parse(raw, info.context)
    assert isinstance(info.context, NamedFiles)
    rest = {key: value for key, value in raw.items() if key not in TableBlock.model_fields}
    if clashing := rest.keys() & {*AXES, "vulnerability"}:
        raise invalid("is given beside a file of scores. Keep one.", min(clashing))
    scheme = PsaBlock.parse(rest, info.context).scheme
    assert scheme
    axes = {name: axis for axis in AXES for name in scheme.attributes(axis)}
    block = TableBlock.parse({key: value for key, value in raw.items() if key not in rest})
    table = block.open(raw, info.context)

    scores: dict[str, dict[str, Any]] = {axis: {} for axis in AXES}
    seen, faults = dict[str, Row](), FaultList()
    for row, name, cells in _entries(block, table, axes):
        if name not in axes:
            faults.append(table.fault(row, f"{shown(name)} is no attribute of this scheme. {suggestion(name, axes)}"))
        elif name in seen:
            text = (
                f"{name} is also on line {seen[name].line}. Choose one stock's rows, like where: {{stock: its name}}."
            )
            raise InputError(table.fault(row, text))
        else:
            seen[name], scores[axes[name]][name] = row, cells
            try:
                Attribute.parse(cells)
            except InputError as error:
                faults += [table.fault(row, f"{name} {fault}") for fault in error.faults]
    faults.raise_any()
    return PsaBlock.parse(rest | scores, info.context)


def _key(text: str) -> str:
    key = re.sub(r"[^a-z0-9]+", "_", text.lower()).strip("_")
    return _ALIASES.get(key, key)


def _value(cell: str) -> str:
    return cell.replace(",", ".") if is_number(cell) else cell  # no score or weight reaches a thousand


def _entries(block: TableBlock, table: Table, axes: dict[str, str]) -> Iterator[tuple[Row, str, dict[str, str]]]:
    for index, header in enumerate(table.rows):
        keys = [_key(cell) for cell in header.cells]
        is_long = "attribute" in keys and bool({"score", "value"} & set(keys))
        if not is_long and len(axes.keys() & keys) < 2:
            continue
        rows = block.chosen(table, header, [row for row in table.rows[index + 1 :] if len(row.cells) > 1])
        if not rows:
            break
        for row in rows:
            if len(row.cells) > len(keys):
                raise InputError(
                    table.fault(row, "The row has more cells than the header. Put text with commas in quotes.")
                )
            cells = {
                key: row.cell(position) for position, key in enumerate(keys) if not missing_kind(row.cell(position))
            }
            if is_long:
                given = {key: _value(cells[key]) for key in Attribute.model_fields if key in cells}
                yield row, _key(row.cell(keys.index("attribute"))), given
            else:
                yield from (
                    (row, key, {"score": _value(cells[key])} if key in cells else {}) for key in keys if key in axes
                )
        return
    text = "No header has the columns attribute and score, or the scheme's attributes, over rows of scores. Add one."
    raise InputError(table.fault(table.rows[0], text))
