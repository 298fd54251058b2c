"""A council's risk policy, as values. No council is named in code: each is a YAML file."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated

import numpy as np
from pydantic import PlainValidator

from acl.core.blocks import Block, LogSd, Switch, required
from acl.core.faults import Fault, FaultList, invalid, shown, under
from acl.core.notices import Default
from acl.core.scalars import LOG_SD, Choice, Range, WholeNumber, parse_choice
from acl.core.units import parse_weight
from acl.ofl import METHODS

CATEGORIES = (1, 2, 3)
ACCOUNTABILITY_SETTINGS = (
    "accountability",
    "accountability_years",
    "average_overages",
    "overfished_penalty",
    "declining_monitoring_log_sd",
    "bycatch_only_below",
    "closed_below",
)

parse_category = WholeNumber(CATEGORIES[0], CATEGORIES[-1])
parse_p_star = Range(
    "a probability of overfishing, which by law cannot pass one half", high=0.5, low_open=True, fraction=True
)

Msst = Annotated[float, PlainValidator(Range("MSST as a fraction of Bmsy", high=1, low_open=True, fraction=True))]
_ShareLeft = Annotated[float, PlainValidator(Range("the share of a limit that is left", high=1, fraction=True))]
_VULNERABILITY = Range("a vulnerability score", high=2.83)
_Vulnerability = Annotated[float, PlainValidator(_VULNERABILITY)]


def _parse_points(raw: object) -> dict[float, float]:
    if not isinstance(raw, dict) or len(raw) < 2:
        raise invalid(f"is {shown(raw)}. Give P* at two or more vulnerabilities, like {{1.0: 0.45, 2.5: 0.25}}.")
    points: dict[float, float] = {}
    faults = FaultList()
    for key, value in raw.items():
        with faults.at(key):
            vulnerability = _VULNERABILITY(key)
            if vulnerability in points:
                raise invalid("is given twice. Keep one.")
            points[vulnerability] = parse_p_star(value)
    faults.raise_any()
    points = dict(sorted(points.items()))
    if any(later > earlier for earlier, later in pairwise(points.values())):
        raise invalid("has P* rising with vulnerability. Give a more vulnerable stock the same P* or less.")
    return points


class PStarRule(Block):
    """P* runs in straight lines between the points, and is level beyond them."""

    by: Annotated[str, PlainValidator(Choice(["vulnerability"]))] = required("by: vulnerability")
    points: Annotated[dict[float, float], PlainValidator(_parse_points)] = required(
        "P* at each vulnerability, like {1.0: 0.45, 2.5: 0.25}"
    )

    def at(self, vulnerability: float) -> float:
        return float(np.interp(vulnerability, list(self.points), list(self.points.values())))


def _parse_rule(raw: object) -> float | PStarRule:
    return PStarRule.parse(raw) if isinstance(raw, dict) else parse_p_star(raw)


def _parse_floors(raw: object) -> dict[int, float]:
    if not isinstance(raw, dict):
        return dict.fromkeys(CATEGORIES, LOG_SD(raw))
    floors = {}
    for key, value in raw.items():
        with under(key):
            floors[int(parse_choice(key, map(str, CATEGORIES)))] = LOG_SD(value)
    return floors


def _parse_categories(raw: object) -> dict[str, int]:
    if not isinstance(raw, dict):
        raise invalid(f"is {shown(raw)}. Give a category for each method, like {{dcac: 3}}.")
    categories = {}
    for method, category in raw.items():
        with under(method):
            categories[parse_choice(method, METHODS)] = parse_category(category)
    return categories


class PolicySettings(Block):
    """The settings that one policy file gives. The rest come from the policy that it extends."""

    p_star: Annotated[float | PStarRule, PlainValidator(_parse_rule)] | None = None
    maximum_p_star: Annotated[float, PlainValidator(parse_p_star)] | None = None
    sigma_floor: Annotated[dict[int, float], PlainValidator(_parse_floors)] | None = None
    default_category: Annotated[dict[str, int], PlainValidator(_parse_categories)] | None = None
    implementation_log_sd: LogSd | None = None
    implementation_in: Annotated[str, PlainValidator(Choice(["abc", "acl", "act"]))] | None = None
    accountability: Annotated[str, PlainValidator(Choice(["buffer", "payback"]))] | None = None
    accountability_years: Annotated[int, PlainValidator(WholeNumber(1, 10))] | None = None
    average_overages: Switch | None = None
    overfished_penalty: Annotated[float, PlainValidator(Range("a multiplier on overages", low=1, high=10))] | None = (
        None
    )
    declining_monitoring_log_sd: LogSd | None = None
    bycatch_only_below: _ShareLeft | None = None
    closed_below: _ShareLeft | None = None
    msst_over_bmsy: Msst | None = None
    de_minimis_vulnerability: _Vulnerability | None = None
    minimal_allowance: Annotated[float, PlainValidator(parse_weight)] | None = None
    complex_vulnerability_range: _Vulnerability | None = None
    complex_share_drift: (
        Annotated[float, PlainValidator(Range("a share of the catch", high=1, fraction=True))] | None
    ) = None
    weakest_member_cap: Switch | None = None
    mixed_catch_log_sd: LogSd | None = None


@dataclass(frozen=True)
class Policy:
    name: str
    p_star: float | PStarRule
    sigma_floor: dict[int, float]
    implementation_log_sd: float
    implementation_in: str
    accountability: str
    accountability_years: int
    average_overages: bool
    overfished_penalty: float
    declining_monitoring_log_sd: float
    bycatch_only_below: float
    closed_below: float
    msst_over_bmsy: float
    de_minimis_vulnerability: float
    minimal_allowance: float  # in tonnes
    complex_vulnerability_range: float
    complex_share_drift: float
    weakest_member_cap: bool
    mixed_catch_log_sd: float
    origins: dict[str, str]  # the source of each setting; of each entry, where a setting is a table
    maximum_p_star: float | None = None
    default_category: dict[str, int] = field(default_factory=dict)

    def p_star_at(self, vulnerability: float) -> float:
        return self.p_star.at(vulnerability) if isinstance(self.p_star, PStarRule) else self.p_star

    def used(self, *settings: str) -> list[Default]:
        return [Default(setting, getattr(self, setting), self.origins[setting]) for setting in settings]

    def p_star_faults(self, p_star: float, inherited: str = "") -> Iterator[Fault]:
        if self.maximum_p_star is None and p_star >= 0.5:
            yield Fault(
                f"is {p_star:g}, which leaves no buffer. Give less than 0.5, or set the policy's maximum_p_star "
                "to 0.5.",
                ("p_star",),
            )
        elif self.maximum_p_star is not None and p_star > self.maximum_p_star:
            yield Fault(
                f"reaches {p_star:g}, above the policy's maximum_p_star. Give at most "
                f"{self.maximum_p_star:g}{inherited}.",
                ("p_star",),
            )

    def faults(self) -> Iterator[Fault]:
        yield from self.p_star_faults(
            max(self.p_star.points.values()) if isinstance(self.p_star, PStarRule) else self.p_star,
            inherited=", in place of any P* from the policy that this one extends",
        )
        if self.closed_below > self.bycatch_only_below:
            yield Fault(
                f"is {self.closed_below:g}, above bycatch_only_below. Give at most {self.bycatch_only_below:g}.",
                ("closed_below",),
            )
        floors = [self.sigma_floor[category] for category in CATEGORIES if category in self.sigma_floor]
        if len(floors) < len(CATEGORIES):
            yield Fault("leaves out a category. Give one number, or one for each of 1, 2 and 3.", ("sigma_floor",))
        elif floors != sorted(floors):
            yield Fault(
                f"is {', '.join(f'{floor:g}' for floor in floors)} for categories 1, 2 and 3, so knowing less "
                "would earn "
                "a smaller buffer. Give each category at least the floor of the one before.",
                ("sigma_floor",),
            )
