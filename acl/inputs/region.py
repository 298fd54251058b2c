"""A config with everything that it names, read and checked."""

import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from acl.core.faults import Fault, FaultList, InputError, Key, display_path
from acl.inputs.complexes import Complex, read_complexes
from acl.inputs.config import Config, list_stock_files, parse_replicates, parse_seed
from acl.inputs.documents import Document, read_document
from acl.inputs.files import InputFile, NamedFiles, find_file, missing_file_mend, resolve
from acl.inputs.policies import DEFAULT_POLICY, read_policy
from acl.inputs.published import Published, read_published
from acl.inputs.stock import AnyStock, FailedStock, parse_stock, read_stock, stock_id
from acl.inputs.stock_table import read_stock_table
from acl.limits.policy import Policy


@dataclass(frozen=True)
class Region:
    path: Path
    config: Config
    source: str | None
    policy: Policy
    files: tuple[InputFile, ...]  # the config, its policies and any published limits
    stocks: tuple[AnyStock, ...]
    complexes: tuple[Complex, ...]
    published: tuple[Published, ...]

    @property
    def title(self) -> str:
        return self.config.title or self.path.stem

    @property
    def faults(self) -> list[Fault]:
        return _stock_faults(self.stocks)

    def complex_of(self, stock_id: str) -> Complex | None:
        return next((group for group in self.complexes if stock_id in group.written.members), None)


def read_region(path: Path, *, seed: int | None = None, replicates: int | None = None) -> Region:
    """Read a config. A fault in a stock fails that stock; any other raises, with all the faults that could be found."""
    path = resolve(str(path), Path.cwd())
    if os.path.isdir(path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        raise InputError(Fault("This is a folder. Name the config file, such as configs/example.yaml.", path=path))
    if not os.path.isfile(path):  # noqa: PTH113 (unlike Path.is_file, it never raises)
        mend = missing_file_mend(path, otherwise="Name a config file; `acl init demo` writes an example.")
        raise InputError(Fault(f"There is no such file. {mend}", path=path))
    document = read_document(path)
    faults = FaultList()
    with faults.at(), document.locating():
        config = Config.parse(document.data)
    with faults.at():
        policy, policy_files = read_policy(document.data.get("policy") or DEFAULT_POLICY, document)
    overrides = {}
    for name, value, parse in (("seed", seed, parse_seed), ("replicates", replicates, parse_replicates)):
        if value is not None:
            with faults.at(name):
                overrides[name] = parse(value)
    sources: list[Document | FailedStock] = []
    for file, key in list_stock_files(document, faults).items():
        if isinstance(file, Path):
            sources.append(_open(file, document, key))
            continue
        with faults.at(), document.locating(*key):
            sources += read_stock_table(find_file(file.file, document.folder), file.sheet, file.decimal_mark)

    if faults:
        for source in sources:
            with faults.at():
                if isinstance(source, FailedStock):
                    raise InputError(*source.faults)
                parse_stock(source)
        faults.raise_any()
    config = config.model_copy(update=overrides)
    stocks = _one_for_each_id(
        [source if isinstance(source, FailedStock) else _read(source, config, policy) for source in sources], document
    )
    with faults.at():
        complexes = read_complexes(document, config, stocks)
    named = NamedFiles(document.folder)
    with faults.at(), document.locating("published"):
        published = () if config.published is None else read_published(config.published, named, config.years)
    if faults:
        raise InputError(*faults, *_stock_faults(stocks))
    files = (document.file, *policy_files, *named.files)
    return Region(path, config, document.citations.get(((), "source")), policy, files, stocks, complexes, published)


def _stock_faults(stocks: tuple[AnyStock, ...]) -> list[Fault]:
    return [fault for stock in stocks if isinstance(stock, FailedStock) for fault in stock.faults]


def _open(path: Path, config: Document, key: Key) -> Document | FailedStock:
    try:
        with config.locating(*key):
            return read_document(find_file(display_path(path, config.folder), config.folder))
    except InputError as error:
        return FailedStock(path.stem, path.stem, error.faults)


def _read(document: Document, config: Config, policy: Policy) -> AnyStock:
    try:
        return read_stock(document, config, policy)
    except InputError as error:
        name = document.data.get("name")
        identifier = stock_id(document)
        return FailedStock(identifier, name if isinstance(name, str) else identifier, error.faults, (document.file,))


def _one_for_each_id(stocks: list[AnyStock], config: Document) -> tuple[AnyStock, ...]:
    """Stocks that share an id fail together. Case is ignored, as it is in the names of Windows folders."""
    by_id = defaultdict(list)
    for stock in stocks:
        by_id[stock.id.casefold()].append(stock)
    unique: list[AnyStock] = []
    for first, *others in by_id.values():
        if not others:
            unique.append(first)
            continue
        files = [file for stock in (first, *others) for file in stock.files[:1]]
        names = ", ".join(display_path(file.path, config.folder) for file in files)
        shared = Fault(
            f"has {len(others) + 1} stocks with the id {first.id} ({names}). Give each an id of its own.", ("stocks",)
        )
        own = [fault for stock in (first, *others) if isinstance(stock, FailedStock) for fault in stock.faults]
        unique.append(FailedStock(first.id, first.name, (config.locate(shared), *own), tuple(files)))
    return tuple(unique)
