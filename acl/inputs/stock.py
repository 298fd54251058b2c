"""A stock file, checked against its config and policy."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from acl.core.faults import Fault, FaultList, dotted, invalid
from acl.core.notices import Caution, Citation
from acl.inputs.config import Config
from acl.inputs.documents import Document
from acl.inputs.draws import DrawsFiles
from acl.inputs.files import WINDOWS_ENCODING, InputFile
from acl.inputs.stock_blocks import EXEMPTIONS
from acl.inputs.stock_file import ID_MEND, StockFile, is_id
from acl.limits.measures import Measures, PhaseIn
from acl.limits.policy import Policy
from acl.limits.risk import RiskChoices
from acl.ofl.method import OflMethod, Setting


@dataclass(frozen=True)
class FailedStock:
    """A stock or complex that has no limits, and why."""

    id: str
    name: str
    faults: tuple[Fault, ...]
    files: tuple[InputFile, ...] = ()


@dataclass(frozen=True)
class ListedStock:
    """A stock whose file is sound. Its catches are in the output unit."""

    id: str
    name: str
    written: StockFile
    setting: Setting
    policy: Policy
    citations: tuple[Citation, ...]
    files: tuple[InputFile, ...]
    warnings: tuple[Caution, ...]
    document: Document


@dataclass(frozen=True)
class Stock(ListedStock):
    """A stock that has an OFL to work out."""

    method: OflMethod
    assumed_catch: dict[int, float]
    choices: RiskChoices
    measures: Measures


AnyStock = ListedStock | FailedStock


def stock_id(document: Document) -> str:
    """The id of a stock, even one whose file has faults."""
    stated = document.data.get("id")
    return stated.strip() if isinstance(stated, str) and is_id(stated.strip()) else document.file.path.stem


def parse_stock(document: Document) -> tuple[StockFile, tuple[InputFile, ...]]:
    """Check a stock file on its own. Also gives the files that were read for it."""
    draws = DrawsFiles(document.folder)
    with document.locating():
        written = StockFile.parse(document.data, draws)
        if not is_id(stock_id(document)):
            raise invalid(f"is missing, and the file's name cannot stand in for it. {ID_MEND}", "id")
    files = [document.file, written.catch.file, *draws.files]
    return written, tuple(dict.fromkeys(file for file in files if file))


def read_stock(document: Document, config: Config, policy: Policy) -> ListedStock:
    written, files = parse_stock(document)
    catch = _converted(written.catch.by_year, written.catch_unit.to(config.unit))
    listed = ListedStock(
        id=stock_id(document),
        name=written.name or stock_id(document),
        written=written,
        setting=Setting(config.years, config.replicates, catch, written.unit, config.unit, sigma_floor=0.0),
        policy=policy,
        citations=tuple(Citation(dotted(key), kind, text) for (key, kind), text in document.citations.items()),
        files=files,
        warnings=tuple(_encoding_warnings(document.file)),
        document=document,
    )
    with document.locating():
        if written.exempt:
            FaultList(
                fault.under("exempt") for fault in written.exempt.check(config.years, written.psa, policy)
            ).raise_any()
        if not isinstance(written.ofl, OflMethod) or (written.exempt and not EXEMPTIONS[written.exempt.kind]):
            return listed
        return _with_method(listed, written.ofl)


def _with_method(listed: ListedStock, method: OflMethod) -> Stock:
    written, policy, setting = listed.written, listed.policy, listed.setting
    choices = RiskChoices(policy, method.method, written.p_star, written.category, written.implementation)
    faults = FaultList(() if written.p_star is None else policy.p_star_faults(written.p_star))
    if written.category or method.method in policy.default_category:
        setting = replace(setting, sigma_floor=choices.sigma_floor)
    else:
        mend = f"The policy has none for {method.method}, so add it: 1 (data-rich), 2 (data-moderate) or 3 (data-poor)."
        faults.append(Fault(f"is missing. {mend}", ("category",)))
    faults += [fault.under("ofl") for fault in method.check(setting)]
    faults += written.measure_faults(setting.years, written.unit)
    if written.rebuilding:
        faults += [fault.under("rebuilding") for fault in written.rebuilding.check(setting.years, method)]
    if written.phase_in:
        faults += [fault.under("phase_in") for fault in written.phase_in.check(setting.years)]
    faults.raise_any()

    measures = written.measures(setting.years, written.unit, setting.unit)
    if block := written.phase_in:
        start = block.start_year or setting.years[0]
        phase_in = PhaseIn(block.previous_abc * setting.to_output, start, block.years, block.reason)
        measures = replace(measures, phase_in=phase_in)
    return Stock(
        **vars(replace(listed, setting=setting)),
        method=method,
        assumed_catch=_converted(written.assumed_catch or {}, setting.to_output),
        choices=choices,
        measures=measures,
    )


def _converted(by_year: dict[int, float], factor: float) -> dict[int, float]:
    return {year: weight * factor for year, weight in by_year.items()}


def _encoding_warnings(file: InputFile) -> Iterator[Caution]:
    if file.encoding == WINDOWS_ENCODING:
        yield Caution(
            "windows_encoding",
            f"{file.path.name} is not UTF-8, and was read as Western European Windows text. The numbers are not "
            "affected; if a name looks wrong, save the file as UTF-8.",
        )
