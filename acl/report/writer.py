"""A whole run, written in the formats asked for."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from acl.core.faults import under
from acl.core.scalars import parse_choice
from acl.pipeline.results import Answer, ComplexResult, RunResult
from acl.report import artifacts, stages
from acl.report.folder import replace_run

FORMATS = ("html",)

Progress = Callable[[Sequence[Answer]], Iterable[Answer]]


def parse_formats(text: str) -> frozenset[str]:
    with under("report"):
        words = {parse_choice(word, [*FORMATS, "all", "none"]) for word in text.split(",")}
    return frozenset(FORMATS if "all" in words else words - {"none"})


def write_run(run: RunResult, out: Path, formats: frozenset[str], progress: Progress = iter) -> list[Path]:
    """Gives the copies that were kept of any files edited since the last run."""

    def with_manifest() -> Iterator[tuple[str, bytes]]:
        hashes: dict[str, str] = {}
        for name, content in _files(run, formats, progress, hashes):
            hashes[name] = artifacts.sha256(content)
            yield name, content
        yield artifacts.MANIFEST, artifacts.manifest(run, hashes)

    return replace_run(out, with_manifest())


def _files(
    run: RunResult, formats: frozenset[str], progress: Progress, hashes: Mapping[str, str]
) -> Iterator[tuple[str, bytes]]:
    """`hashes` grows as the files are taken. Complexes come last, since they hold their members' hashes."""
    if "html" in formats:
        from acl.report import pages  # matplotlib is slow to import
    for answer in progress(sorted(run.answers, key=lambda each: isinstance(each, ComplexResult))):
        if isinstance(answer, ComplexResult):
            chain = dict([stages.complex_stage(run, answer, hashes)])
        else:
            chain = dict(stages.stock_stages(run, answer))
        yield from chain.items()
        if "html" in formats:
            yield from pages.answer_files(run, answer, chain)
    yield "specifications.csv", artifacts.specifications(run)
    yield "allocations.csv", artifacts.allocations(run)
    if run.region.published:
        yield "reconciliation.csv", artifacts.reconciliation(run)
    if "html" in formats:
        yield from pages.regional_files(run)
