"""The files that programs read: each stock's chain of JSON files, specifications.csv and manifest.json."""

import csv
import hashlib
import io
import platform
from collections.abc import Iterable, Iterator, Mapping
from importlib import metadata

from acl.core.faults import display_path
from acl.inputs.files import InputFile
from acl.inputs.policies import BUILT_IN_FOLDER
from acl.limits.pascl import ProjectedYear
from acl.pipeline.results import COLUMNS, RunResult, StockResult
from acl.report.plain import to_json
from acl.version import FORMAT, __version__

MANIFEST = "manifest.json"
GENERATOR = "annual-catch-limits"

_LIBRARIES = ("numpy", "scipy", "matplotlib")
_FORMULA_STARTS = ("=", "+", "-", "@")


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def stock_folder(stock_id: str) -> str:
    return f"stocks/{stock_id}"


def input_hashes(run: RunResult, files: Iterable[InputFile]) -> dict[str, str]:
    """Hashes by path from the config's folder, so that they are the same wherever the project lies."""

    def name(file: InputFile) -> str:
        if file.path.parent == BUILT_IN_FOLDER:
            return f"built-in:{file.path.stem}"
        return display_path(file.path, run.region.path.parent)

    return {name(file): file.sha256 for file in files}


def stage_files(run: RunResult, result: StockResult) -> Iterator[tuple[str, bytes]]:
    """psa.json, ofl.json and limits.json, each with the hash of the one before."""
    previous = None
    for stage, content in (("psa", _psa(run, result)), ("ofl", _ofl(run, result)), ("limits", _limits(run, result))):
        path = f"{stock_folder(result.id)}/{stage}.json"
        data = to_json({"format": FORMAT, "stage": stage, "stock": result.id, "previous": previous, **content})
        previous = {"path": path, "sha256": sha256(data)}
        yield path, data


def _psa(run: RunResult, result: StockResult) -> dict[str, object]:
    stock = result.stock
    inputs = {"files": input_hashes(run, [stock.document.file]), "name": stock.name, "psa": stock.written.psa}
    return {"inputs": inputs, **vars(result.psa), "citations": _citations(result, "psa")}


def _ofl(run: RunResult, result: StockResult) -> dict[str, object]:
    stock, ofl = result.stock, result.ofl
    return {
        "inputs": {
            "files": input_hashes(run, stock.files),
            "seed": run.region.config.seed,
            "replicates": stock.setting.replicates,
            "unit": stock.written.unit,
            "assessment_year": stock.written.assessment_year,
            "catch": {
                "unit": stock.written.catch_unit,
                "columns": stock.written.catch.columns,
                "by_year": stock.written.catch.by_year,
            },
            "ofl": stock.written.ofl,
        },
        "method": stock.written.ofl.method,
        "unit": stock.setting.unit,
        "catch": ofl.catch,
        "start_year": ofl.start_year,
        "ofl": ofl.ofl,
        **ofl.results,
        "defaults": ofl.defaults,
        "warnings": ofl.warnings,
        "citations": _citations(result, "ofl", "catch", "assessment_year"),
    }


def _limits(run: RunResult, result: StockResult) -> dict[str, object]:
    stock, projection = result.stock, result.projection
    return {
        "inputs": {
            "years": stock.setting.years,
            "policy": run.region.policy,
            "vulnerability": result.psa.vulnerability,
            "unit": stock.written.unit,
            "assumed_catch": stock.written.assumed_catch or {},
            "p_star": stock.written.p_star,
            "category": stock.written.category,
            "implementation": stock.written.implementation,
        },
        "unit": stock.setting.unit,
        **vars(result.risk),
        "biomass_measure": result.ofl.biomass_measure,
        "years": [_year(year) for year in projection.specified],
        "earlier_years": [_year(year) for year in projection.years if not year.is_specified],
        "probability_of_overfishing_in_any_year": projection.probability_of_overfishing_in_any_year,
        "defaults": result.policy_defaults,
        "warnings": result.limit_warnings,
        "citations": _citations(result, "assumed_catch", "implementation"),
    }


def _year(year: ProjectedYear) -> dict[str, object]:
    limits = year.limits
    return {
        "year": year.year,
        "ofl": year.ofl.median if limits is None else limits.ofl,
        **{name: limits and getattr(limits, name) for name in ("abc", "acl", "act", "buffer", "bound_by")},
        "abc_standard_error": limits and limits.standard_error,
        "steps": limits.steps if limits else (),
        "catch": year.catch,
        "catch_basis": year.catch_basis,
        "probability_of_overfishing": year.probability_of_overfishing,
        "replicates": year.replicates,
        "dropped": year.dropped,
        "share_capped": year.share_capped,
        "ofl_distribution": year.ofl,
        "fishing_mortality": year.fishing_mortality,
        "biomass": year.biomass,
        "relative_biomass": year.relative_biomass,
    }


def _citations(result: StockResult, *blocks: str) -> list[object]:
    return [each for each in result.stock.citations if each.key.split(".")[0] in ("", *blocks)]


def specifications(run: RunResult) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for row in run.rows():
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
            "stocks": list(run.stocks),
            "failed": {failure.id: run.causes(failure) for failure in run.failures.values()},
            "inputs": dict(sorted(input_hashes(run, files).items())),
            "files": dict(sorted(hashes.items())),
        }
    )
