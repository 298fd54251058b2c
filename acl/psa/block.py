"""The `psa` block of a stock file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Block, Text, unknown_key
from acl.core.faults import Fault
from acl.core.scalars import Choice, Range
from acl.psa.schemes import AXES, SCHEMES

Weight = Annotated[float, PlainValidator(Range("a weight", high=100))]


class Attribute(Block):
    score: Annotated[float, PlainValidator(Range("a PSA score", low=1, high=3))] | None = None
    weight: Weight | None = None
    quality: Annotated[float, PlainValidator(Range("a data quality score", low=1, high=5))] | None = None
    note: Text | None = None

    @classmethod
    def expand(cls, raw: object) -> object:
        if not isinstance(raw, dict):
            return {} if raw is None else {"score": raw}
        # NOAA's program stores zeros for the score and quality of an attribute that it drops.
        placeholders = (None, "0", "0.0") if raw.get("weight") in ("0", "0.0") else (None,)
        return {
            key: value for key, value in raw.items() if key not in ("score", "quality") or value not in placeholders
        }


class PsaBlock(Block):
    scheme: Annotated[str, PlainValidator(Choice(SCHEMES))] | None = None
    vulnerability: Annotated[float, PlainValidator(Range("a vulnerability score", high=2.83))] | None = None
    default_weight: Weight = 1.0
    productivity: dict[str, Attribute] = {}  # noqa: RUF012 (pydantic copies it)
    susceptibility: dict[str, Attribute] = {}  # noqa: RUF012

    def attribute(self, axis: str, name: str) -> Attribute:
        scored: dict[str, Attribute] = getattr(self, axis)
        return scored.get(name, Attribute())

    def weight(self, axis: str, name: str) -> float:
        weight = self.attribute(axis, name).weight
        return self.default_weight if weight is None else weight

    def faults(self) -> Iterator[Fault]:
        if self.vulnerability is not None:
            for key in self.given(*AXES, "default_weight"):
                yield Fault("is given beside a published vulnerability. Keep the scores or the vulnerability.", (key,))
        elif self.scheme is None:
            yield Fault(
                "is missing. The productivity scales run opposite ways, so add it: lenfest (3 is low productivity) or "
                "noaa (3 is high). Or give a published vulnerability instead.",
                ("scheme",),
            )
        else:
            for axis in AXES:
                names = SCHEMES[self.scheme].attributes(axis)
                yield from (unknown_key(name, names).under(axis) for name in getattr(self, axis) if name not in names)
                if not any(self.weight(axis, name) for name in names):
                    yield Fault("has weight 0 on every attribute. Give at least one a weight above 0.", (axis,))
