"""A stock file, checked against its config and policy."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from acl.core.blocks import Block, Text, Year, one_of, required
from acl.core.faults import Fault, FaultList, dotted, invalid, shown
from acl.core.notices import Caution, Citation
from acl.core.scalars import CATCH, parse_text
from acl.core.units import Unit, parse_unit, unit_in_heading
from acl.core.years import parse_by_year
from acl.inputs.catch import CatchSeries, read_catch
from acl.inputs.config import Config
from acl.inputs.documents import Document, Format
from acl.inputs.draws import DrawsFiles
from acl.inputs.files import WINDOWS_ENCODING, InputFile
from acl.limits.policy import Policy, parse_category, parse_p_star
from acl.limits.risk import Implementation, RiskChoices
from acl.ofl import METHODS
from acl.ofl.method import OflMethod, Setting
from acl.psa.block import PsaBlock

# An id names a folder, so it must be a safe name on every system.
_ID = re.compile(r"\w([\w .,'()&+-]{0,98}[\w)])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_ID_MEND = "Give an id of up to 100 letters, digits and hyphens, like widow-rockfish."


def is_id(text: str) -> bool:
    return bool(_ID.fullmatch(text)) and not _WINDOWS_DEVICE.fullmatch(text)


def _parse_id(raw: object) -> str:
    if not is_id(text := parse_text(raw)):
        raise invalid(f"is {shown(raw)}, which cannot name a folder. {_ID_MEND}")
    return text


def _parse_catch(raw: object, info: ValidationInfo) -> CatchSeries:
    assert isinstance(info.context, DrawsFiles)
    return read_catch(raw, info.context.folder)


class StockFile(Block):
    format: Format = 1
    id: Annotated[str, PlainValidator(_parse_id)] | None = None
    name: Text | None = None
    notes: Text | None = None
    unit: Annotated[Unit, PlainValidator(parse_unit)] = required("the unit of this file's weights, like t or lb")
    catch: Annotated[CatchSeries, PlainValidator(_parse_catch)] = CatchSeries({})
    assumed_catch: Annotated[dict[int, float], PlainValidator(lambda raw: parse_by_year(raw, CATCH))] | None = None
    category: Annotated[int, PlainValidator(parse_category)] | None = None
    assessment_year: Year | None = None
    p_star: Annotated[float, PlainValidator(parse_p_star)] | None = None
    implementation: Implementation = Implementation.model_construct()
    psa: PsaBlock | None = None
    ofl: Annotated[OflMethod, one_of("method", METHODS)] = required(
        f"a block whose method is one of {', '.join(METHODS)}"
    )

    @property
    def catch_unit(self) -> Unit:
        return self.catch.unit or self.unit

    def faults(self) -> Iterator[Fault]:
        for heading in self.catch.columns if self.catch.unit is None else ():
            if (unit := unit_in_heading(heading)) and unit != str(self.unit):
                yield Fault(
                    f"has the column {heading}, which looks like {unit}, but the stock's unit is {self.unit}. Say "
                    "which weight it is in, like {file: ..., unit: thousand lb}.",
                    ("catch",),
                )


@dataclass(frozen=True)
class Stock:
    """A stock that is ready to run. Its catches are in the output unit."""

    id: str
    name: str
    written: StockFile
    setting: Setting
    assumed_catch: dict[int, float]
    choices: RiskChoices
    citations: tuple[Citation, ...]
    files: tuple[InputFile, ...]
    warnings: tuple[Caution, ...]
    document: Document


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
            raise invalid(f"is missing, and the file's name cannot stand in for it. {_ID_MEND}", "id")
    files = [document.file, written.catch.file, *draws.files]
    return written, tuple(dict.fromkeys(file for file in files if file))


def read_stock(document: Document, config: Config, policy: Policy) -> Stock:
    written, files = parse_stock(document)
    method = written.ofl.method
    choices = RiskChoices(policy, method, written.p_star, written.category, written.implementation)
    faults = FaultList(() if written.p_star is None else policy.p_star_faults(written.p_star))
    has_category = written.category or method in policy.default_category
    if not has_category:
        mend = (
            f"The policy has none for the {method} method, so add it: 1 (data-rich), 2 (data-moderate) or 3 "
            "(data-poor)."
        )
        faults.append(Fault(f"is missing. {mend}", ("category",)))
    setting = Setting(
        years=config.years,
        replicates=config.replicates,
        catch=_converted(written.catch.by_year, written.catch_unit.to(config.unit)),
        input_unit=written.unit,
        unit=config.unit,
        sigma_floor=choices.sigma_floor if has_category else 0.0,
    )
    faults += [fault.under("ofl") for fault in written.ofl.check(setting)]
    with document.locating():
        faults.raise_any()
    return Stock(
        id=stock_id(document),
        name=written.name or stock_id(document),
        written=written,
        setting=setting,
        assumed_catch=_converted(written.assumed_catch or {}, setting.to_output),
        choices=choices,
        citations=tuple(Citation(dotted(key), kind, text) for (key, kind), text in document.citations.items()),
        files=files,
        warnings=tuple(_encoding_warnings(document.file)),
        document=document,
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
