"""The web report: a page for each stock and one for the region. They need no network and no scripts."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

from jinja2 import Environment, PackageLoader, StrictUndefined

from acl.core.years import spans
from acl.pipeline.results import RunResult, StockResult
from acl.report import artifacts, rounding, tables, wording
from acl.report.figures.limits import catch_history, ofl_distribution, projection
from acl.report.figures.psa import regional_psa, stock_psa
from acl.report.figures.style import Picture

_TEMPLATES = Environment(
    loader=PackageLoader("acl.report"), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
_TEMPLATES.globals.update(
    tables=tables, wording=wording, rounding=rounding, spans=spans, stock_folder=artifacts.stock_folder
)


def stock_files(run: RunResult, result: StockResult, stages: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
    pictures = {
        "psa": stock_psa(result),
        "catch": catch_history(result),
        "ofl": ofl_distribution(result),
        "projection": projection(result),
    }
    return _page(
        f"{artifacts.stock_folder(result.id)}/",
        "stock.html",
        run,
        pictures,
        result=result,
        stages={PurePosixPath(path).name: artifacts.sha256(content) for path, content in stages.items()},
        inputs=artifacts.input_hashes(run, result.stock.files),
    )


def regional_files(run: RunResult) -> Iterator[tuple[str, bytes]]:
    warnings = [(result, result.warnings) for result in run.stocks.values() if result.warnings]
    inputs = artifacts.input_hashes(run, run.region.files)
    return _page("", "region.html", run, {"psa": regional_psa(run)}, warnings=warnings, inputs=inputs)


def _page(
    folder: str, template: str, run: RunResult, pictures: Mapping[str, Picture | None], **values: object
) -> Iterator[tuple[str, bytes]]:
    for name, picture in pictures.items():
        if picture:
            yield f"{folder}{name}.svg", picture.svg
    page = _TEMPLATES.get_template(template).render(
        run=run, config=run.region.config, pictures=pictures, versions=artifacts.versions(), **values
    )
    yield f"{folder}index.html", page.encode()
