"""Units of weight."""

import re
from dataclasses import dataclass

from acl.core.faults import invalid, shown, suggestion
from acl.core.scalars import CATCH

_POUND_KG = 0.45359237  # exact, by the 1959 definition


@dataclass(frozen=True)
class Unit:
    symbol: str
    kilograms: float

    def to(self, other: "Unit") -> float:
        """The factor that turns a weight in this unit into one in `other`."""
        return self.kilograms / other.kilograms

    def __str__(self) -> str:
        return self.symbol


TONNE = Unit("t", 1000.0)

_SPELLINGS = {
    TONNE: ("mt", "tonne", "tonnes", "metric ton", "metric tons"),
    Unit("kg", 1.0): ("kgs", "kilogram", "kilograms"),
    Unit("lb", _POUND_KG): ("lbs", "pound", "pounds"),
    Unit("thousand t", 1e6): ("kt", "1000 t", "1000 mt", "thousand tonnes", "thousand metric tons"),
    Unit("thousand lb", 1e3 * _POUND_KG): ("klb", "1000 lb", "1000 lbs", "thousand pounds"),
    Unit("million lb", 1e6 * _POUND_KG): ("million lbs", "million pounds"),
}
_UNITS = {spelling: unit for unit, others in _SPELLINGS.items() for spelling in (unit.symbol, *others)}
_COUNTS = {"number", "numbers", "individuals"}
_SCALES = dict.fromkeys(["thousand", "thousands", "000", "1000"], "thousand")
_SCALES |= dict.fromkeys(["million", "millions"], "million")


def find_unit(text: str) -> Unit | None:
    return _UNITS.get(" ".join(text.lower().split()))


def parse_weight(raw: object) -> float:
    """A weight that is written with its unit, like `5 t`, in tonnes. Zero needs none."""
    number, _, unit = str(raw).strip().partition(" ")
    weight = CATCH(number)
    if weight and not unit:
        raise invalid(f"is {shown(raw)}, with no unit. Write it like {number} t.")
    return weight * parse_unit(unit or "t").to(TONNE)


def unit_in_heading(heading: str) -> str | None:
    """The unit that a heading such as `lbs_landed` or `Catch ('000 t)` names, in its usual spelling."""
    words = re.findall(r"[a-z]+|\d+", heading.lower().replace(",", ""))
    if _COUNTS.intersection(words):
        return "numbers of fish"
    base = next((unit for word in words if (unit := find_unit(word))), TONNE if "metric" in words else None)
    if base is None:
        return None
    scale = next((_SCALES[word] for word in words if word in _SCALES), None)
    return f"{scale} {base}" if scale else str(base)


def parse_unit(raw: object) -> Unit:
    word = str(raw).strip().lower()
    if unit := find_unit(word):
        return unit
    if word in ("ton", "tons"):
        raise invalid(f"is {raw}, which could be metric or short tons. Write t for metric tons, or convert to lb.")
    raise invalid(f"is {shown(raw)}, which is not a unit of weight. {suggestion(word, map(str, _SPELLINGS))}")
