"""The risk that one stock may run: what the policy and the stock's own file say together."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator

from acl.core.blocks import Block, LogSd
from acl.core.notices import Caution, Default
from acl.core.scalars import Range
from acl.limits.policy import Policy, PStarRule

_BIAS = Range("the usual catch as a multiple of the limit, such as 1.1", high=5, low_open=True, fraction=True)


class Implementation(Block):
    """How the catch strays from the limit: by a lognormal factor whose median is `bias`."""

    log_sd: LogSd | None = None
    bias: Annotated[float, PlainValidator(_BIAS)] = 1.0


@dataclass(frozen=True)
class Risk:
    p_star: float
    p_star_basis: str  # stock, policy, vulnerability or complex
    category: int
    sigma_floor: float
    implementation_log_sd: float
    implementation_bias: float  # never under 1
    implementation_in: str
    mixed_catch_log_sd: float = 0.0  # for a member of a complex whose catches cannot be told apart


@dataclass(frozen=True)
class RiskChoices:
    """What a stock's file says about risk. The policy fills in the rest."""

    policy: Policy
    method: str
    p_star: float | None
    stated_category: int | None
    implementation: Implementation

    @property
    def needs_vulnerability(self) -> bool:
        return self.p_star is None and isinstance(self.policy.p_star, PStarRule)

    @property
    def category(self) -> int:
        return self.stated_category or self.policy.default_category[self.method]

    @property
    def sigma_floor(self) -> float:
        return self.policy.sigma_floor[self.category]

    def risk(self, vulnerability: float | None) -> Risk:
        if self.p_star is not None:
            p_star, basis = self.p_star, "stock"
        elif isinstance(self.policy.p_star, PStarRule):
            assert vulnerability is not None
            p_star, basis = self.policy.p_star.at(vulnerability), "vulnerability"
        else:
            p_star, basis = self.policy.p_star, "policy"
        log_sd = self.implementation.log_sd
        return Risk(
            p_star=p_star,
            p_star_basis=basis,
            category=self.category,
            sigma_floor=self.sigma_floor,
            implementation_log_sd=self.policy.implementation_log_sd if log_sd is None else log_sd,
            implementation_bias=max(self.implementation.bias, 1.0),
            implementation_in=self.policy.implementation_in,
        )

    def defaults(self, risk: Risk) -> Iterator[Default]:
        """The values that came from the policy."""
        origins = self.policy.origins
        if risk.p_star_basis in ("policy", "vulnerability"):
            yield Default("p_star", risk.p_star, origins["p_star"])
        if self.stated_category is None:
            yield Default("category", risk.category, origins[f"default_category.{self.method}"])
        yield Default("sigma_floor", risk.sigma_floor, origins[f"sigma_floor.{risk.category}"])
        if self.implementation.log_sd is None:
            yield Default("implementation.log_sd", risk.implementation_log_sd, origins["implementation_log_sd"])
        yield Default("implementation_in", risk.implementation_in, origins["implementation_in"])

    def warnings(self) -> Iterator[Caution]:
        if self.implementation.bias < 1:
            yield Caution(
                "bias_not_credited",
                f"The implementation bias of {self.implementation.bias:g} is taken as 1: catching less than the limit "
                "never earns a higher one.",
            )
        usual = self.policy.default_category.get(self.method)
        if usual and self.category < usual:
            yield Caution(
                "better_category",
                f"The stock is put in category {self.category}, though the policy puts its method in category {usual}. "
                "That can narrow its buffer.",
            )
