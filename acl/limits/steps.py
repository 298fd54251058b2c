"""One year's steps from the OFL to the ACL."""

from dataclasses import dataclass, field, replace

import numpy as np

from acl.core.arrays import Array
from acl.core.distributions import Lognormal
from acl.limits.buffers import lognormal_limit, p_star_limit, quantile_standard_error
from acl.limits.risk import Risk

_CLOSED_FORM = "ofl * exp(z(p_star) * sqrt(sigma^2 + implementation_log_sd^2)) / implementation_bias"
_QUANTILE = "the p_star quantile of each replicate's OFL over its implementation error"


@dataclass(frozen=True)
class Step:
    """One number on the way from OFL to ACL. `terms` has the values of the names in `formula`."""

    name: str
    value: float
    formula: str
    terms: dict[str, float] = field(default_factory=dict)
    standard_error: float = 0.0  # from the Monte Carlo; 0 where the value is exact
    binds: bool = False


@dataclass(frozen=True)
class YearLimits:
    ofl: float
    abc: float
    acl: float
    act: float | None
    bound_by: str  # the step that set the ACL
    standard_error: float  # of the ABC
    steps: tuple[Step, ...]

    @property
    def target(self) -> float:
        """The catch that managers aim at."""
        return self.acl if self.act is None else self.act

    @property
    def buffer(self) -> float | None:
        """The share of the OFL that the ABC holds back."""
        return 1 - self.abc / self.ofl if self.ofl else None


def set_limits(ofl: Array, error: Array, exact: Lognormal | None, risk: Risk) -> YearLimits:
    """The limits for replicates with these OFLs and implementation errors. `exact` is the OFL, if lognormal."""
    if exact is None and ofl.min() == ofl.max():
        exact = Lognormal.around(float(ofl[0]), 0.0)
    if exact:
        median = Step("ofl", exact.median, "the median of the lognormal OFL", {"sigma": exact.log_sd})
    else:
        median = Step(
            "ofl",
            float(np.median(ofl)),
            "the median of the replicates' catches at the limit F",
            {"replicates": len(ofl)},
            quantile_standard_error(ofl, 0.5),
        )

    with_error = _candidates(median, ofl / error, exact, risk)
    if risk.implementation_in == "abc":
        candidates = with_error
    else:
        candidates = _candidates(median, ofl, exact, replace(risk, implementation_log_sd=0.0, implementation_bias=1.0))
    least = _least(candidates)
    abc = _follow("abc", least, "the smaller of p_star and sigma_floor")
    steps = [median, *(replace(step, binds=step is least) for step in candidates), abc]

    bound_by = least.name
    if risk.implementation_in == "abc":
        acl = _follow("acl", abc, "abc")
        act = None
        steps.append(acl)
    else:
        allowance = _least(with_error)
        allowance = replace(allowance, name="implementation", binds=allowance.value < abc.value)
        target = allowance if allowance.binds else abc
        if risk.implementation_in == "acl":
            acl, act = _follow("acl", target, "the smaller of abc and implementation"), None
            bound_by = allowance.name if allowance.binds else bound_by
            steps += [allowance, acl]
        else:
            acl, act = _follow("acl", abc, "abc"), _follow("act", target, "the smaller of acl and implementation")
            steps += [acl, allowance, act]
    return YearLimits(
        median.value, abc.value, acl.value, act.value if act else None, bound_by, abc.standard_error, tuple(steps)
    )


def _candidates(median: Step, bearable: Array, exact: Lognormal | None, risk: Risk) -> tuple[Step, Step]:
    """The P* limit and the floor's limit. `bearable` is the highest limit at which each replicate is not overfished."""
    terms = {
        "p_star": risk.p_star,
        "implementation_log_sd": risk.implementation_log_sd,
        "implementation_bias": risk.implementation_bias,
    }

    def closed_form(name: str, sigma: float) -> Step:
        value = lognormal_limit(median.value, sigma=sigma, **terms)
        error = lognormal_limit(median.standard_error, sigma=sigma, **terms)
        return Step(name, value, _CLOSED_FORM, {"ofl": median.value, "sigma": sigma, **terms}, error)

    if exact:
        p_star = closed_form("p_star", exact.log_sd)
    else:
        value = p_star_limit(bearable, p_star=risk.p_star)
        error = quantile_standard_error(bearable, risk.p_star)
        p_star = Step("p_star", value, _QUANTILE, {"replicates": len(bearable), **terms}, error)
    return p_star, closed_form("sigma_floor", risk.sigma_floor)


def _least(candidates: tuple[Step, Step]) -> Step:
    p_star, floor = candidates
    # They tie when the floor stands in for the stock's own spread. A floor of 0 is no floor, so it wins no tie.
    ties = floor.value == p_star.value and floor.terms["sigma"] > 0
    return floor if floor.value < p_star.value or ties else p_star


def _follow(name: str, source: Step, formula: str) -> Step:
    return Step(name, source.value, formula, standard_error=source.standard_error)
