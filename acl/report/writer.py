"""A whole run, written in the formats asked for."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from acl.core.faults import under
from acl.core.scalars import parse_choice
from acl.pipeline.results import RunResult, StockResult
from acl.report import artifacts
from acl.report.folder import replace_run

FORMATS = ("html",)

Progress = Callable[[Sequence[StockResult]], Iterable[StockResult]]


def parse_formats(text: str) -> frozenset[str]:
    with under("report"):
        words = {parse_choice(word, [*FORMATS, "all", "none"]) for word in text.split(",")}
    return frozenset(FORMATS if "all" in words else words - {"none"})


def write_run(run: RunResult, out: Path, formats: frozenset[str], progress: Progress = iter) -> list[Path]:
    """Gives the copies that were kept of any files edited since the last run."""

    def with_manifest() -> Iterator[tuple[str, bytes]]:
        hashes = {}
        for name, content in _files(run, formats, progress):
            hashes[name] = artifacts.sha256(content)
            yield name, content
        yield artifacts.MANIFEST, artifacts.manifest(run, hashes)

    return replace_run(out, with_manifest())


def _files(run: RunResult, formats: frozenset[str], progress: Progress) -> Iterator[tuple[str, bytes]]:
    if "html" in formats:
        from acl.report import pages  # matplotlib is slow to import
    for result in progress(list(run.stocks.values())):
        stages = dict(artifacts.stage_files(run, result))
        yield from stages.items()
        if "html" in formats:
            yield from pages.stock_files(run, result, stages)
    yield "specifications.csv", artifacts.specifications(run)
    if "html" in formats:
        yield from pages.regional_files(run)
