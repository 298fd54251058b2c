"""A run's own files: specifications.csv, allocations.csv and manifest.json."""

import csv
import hashlib
import io
import platform
from collections.abc import Collection, Iterable, Mapping
from dataclasses import fields
from importlib import metadata

from acl.core.faults import display_path
from acl.inputs.files import InputFile
from acl.inputs.policies import BUILT_IN_FOLDER
from acl.pipeline.reconciliation import Reconciled, reconcile
from acl.pipeline.results import RunResult
from acl.pipeline.rows import ALLOCATION_COLUMNS, SPECIFICATION_COLUMNS, Row, allocation_rows, specification_rows
from acl.report.plain import to_json
from acl.version import FORMAT, __version__

MANIFEST = "manifest.json"
GENERATOR = "annual-catch-limits"

_LIBRARIES = ("numpy", "scipy", "matplotlib")
_FORMULA_STARTS = ("=", "+", "-", "@")


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def folder_of(run: RunResult, identifier: str) -> str:
    """The folder of a stock or complex, within the run's."""
    is_complex = any(group.id == identifier for group in run.region.complexes)
    return f"{'complexes' if is_complex else 'stocks'}/{identifier}"


def input_hashes(run: RunResult, files: Iterable[InputFile]) -> dict[str, str]:
    """Hashes by path from the config's folder, so that they are the same wherever the project lies."""

    def name(file: InputFile) -> str:
        if file.path.parent == BUILT_IN_FOLDER:
            return f"built-in:{file.path.stem}"
        return display_path(file.path, run.region.path.parent)

    return {name(file): file.sha256 for file in files}


def specifications(run: RunResult) -> bytes:
    return _csv(specification_rows(run), SPECIFICATION_COLUMNS)


def allocations(run: RunResult) -> bytes:
    return _csv(allocation_rows(run), ALLOCATION_COLUMNS)


def reconciliation(run: RunResult) -> bytes:
    return _csv(map(vars, reconcile(run)), [field.name for field in fields(Reconciled)])


def _csv(rows: Iterable[Row], columns: Collection[str]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow({column: _as_text(value) if isinstance(value, str) else value for column, value in row.items()})
    return text.getvalue().encode()


def _as_text(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def versions() -> dict[str, str]:
    return {"acl": __version__, "python": platform.python_version()} | {
        name: metadata.version(name) for name in _LIBRARIES
    }


def manifest(run: RunResult, hashes: Mapping[str, str]) -> bytes:
    region = run.region
    files = [*region.files, *(file for stock in region.stocks for file in stock.files)]
    files += [file for group in region.complexes for file in group.files]
    return to_json(
        {
            "format": FORMAT,
            "generator": GENERATOR,
            "versions": versions(),
            "config": region.path.name,
            "title": region.title,
            "notice": region.config.notice,
            "years": region.config.years,
            "unit": region.config.unit,
            "policy": region.policy.name,
            "seed": region.config.seed,
            "replicates": region.config.replicates,
            "stocks": [each.id for each in run.answers if each.id not in run.complexes],
            "complexes": list(run.complexes),
            "failed": {failure.id: run.causes(failure) for failure in run.failures.values()},
            "inputs": dict(sorted(input_hashes(run, files).items())),
            "files": dict(sorted(hashes.items())),
        }
    )
