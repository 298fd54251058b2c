"""The web report: a page for each stock and complex, and one for the region. They need no network and no scripts."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import PurePosixPath
from types import SimpleNamespace

from jinja2 import Environment, PackageLoader, StrictUndefined

from acl.core.years import spans
from acl.pipeline.results import Answer, ComplexResult, RunResult, SpecialCase
from acl.report import artifacts, rounding, wording
from acl.report.figures import management as management_figures
from acl.report.figures.draws import prior_and_accepted
from acl.report.figures.limits import catch_history, ofl_distribution, projection
from acl.report.figures.psa import ranked_psa, stock_psa
from acl.report.figures.style import Picture
from acl.report.tables import limits, management, rebuilding, region, stock

_TEMPLATES = Environment(
    loader=PackageLoader("acl.report"), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
_TABLES = SimpleNamespace(limits=limits, management=management, rebuilding=rebuilding, region=region, stock=stock)
_TEMPLATES.globals.update(tables=_TABLES, wording=wording, rounding=rounding, spans=spans)


def answer_files(run: RunResult, answer: Answer, stages: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
    pictures: dict[str, Picture | None]
    if isinstance(answer, ComplexResult):
        template, files = "complex.html", answer.group.files
        pictures = {"psa": ranked_psa(answer.members), "record": management_figures.record(run, answer)}
    elif isinstance(answer, SpecialCase):
        template, files, pictures = "special.html", answer.stock.files, {"psa": stock_psa(answer)}
    else:
        template, files = "stock.html", answer.stock.files
        pictures = {
            "psa": stock_psa(answer),
            "catch": catch_history(answer),
            "ofl": ofl_distribution(answer) if answer.projection.is_uncertain else None,
            "projection": projection(answer) if answer.projection.is_uncertain or answer.ofl.biomass_measure else None,
            "draws": prior_and_accepted(answer),
            "record": management_figures.record(run, answer),
            "rebuilding": management_figures.rebuilding(answer),
        }
    return _page(
        f"{artifacts.folder_of(run, answer.id)}/",
        template,
        run,
        pictures,
        result=answer,
        stages={PurePosixPath(path).name: artifacts.sha256(content) for path, content in stages.items()},
        inputs=artifacts.input_hashes(run, files),
    )


def regional_files(run: RunResult) -> Iterator[tuple[str, bytes]]:
    stocks = [answer for answer in run.answers if not isinstance(answer, ComplexResult)]
    inputs = artifacts.input_hashes(run, run.region.files)
    return _page("", "region.html", run, {"psa": ranked_psa(stocks)}, inputs=inputs)


def _page(
    folder: str, template: str, run: RunResult, pictures: Mapping[str, Picture | None], **values: object
) -> Iterator[tuple[str, bytes]]:
    for name, picture in pictures.items():
        if picture:
            yield f"{folder}{name}.svg", picture.svg
    page = _TEMPLATES.get_template(template).render(
        run=run,
        root="../" * folder.count("/"),
        folder_of=partial(artifacts.folder_of, run),
        config=run.region.config,
        pictures=pictures,
        versions=artifacts.versions(),
        **values,
    )
    yield f"{folder}index.html", page.encode()
