"""Results and inputs in words."""

from collections.abc import Sequence

import numpy as np

from acl.core.distributions import Beta, Draws, Fixed, Lognormal, Normal, Uniform
from acl.core.years import spans
from acl.limits.steps import Step
from acl.pipeline.results import RunResult, StockResult
from acl.report import rounding
from acl.report.rounding import exact

BOUND_BY = {"p_star": "P*", "sigma_floor": "Sigma floor", "implementation": "Implementation error"}
CATCH_BASIS = {"recorded": "Recorded", "assumed": "Assumed", "acl": "That year’s ACL", "act": "That year’s ACT"}
STEPS = {
    "ofl": "Overfishing limit (OFL)",
    "p_star": "Catch that meets P*",
    "sigma_floor": "Catch that meets P* at the sigma floor",
    "implementation": "Catch that also allows for implementation error",
    "abc": "Acceptable biological catch (ABC)",
    "acl": "Annual catch limit (ACL)",
    "act": "Annual catch target (ACT)",
}
_MOST_YEARS_IN_A_SENTENCE = 3
_MOST_VALUES_SHOWN = 12


def listed(items: Sequence[str]) -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def key_in_words(key: str) -> str:
    return {"f_over_m": "F over M"}.get(key) or key.replace("_", " ").capitalize()


def stock_headline(result: StockResult) -> str:
    unit, years = result.stock.setting.unit, list(result.limits)
    shown = years if len(years) <= _MOST_YEARS_IN_A_SENTENCE else [years[0], years[-1]]
    decimals = limit_places(result)
    acls = [f"{rounding.fixed(result.limits[year].acl, decimals)} {unit} in {year}" for year in shown]
    ofls = [f"{rounding.fixed(result.limits[year].ofl, decimals)} {unit}" for year in shown]
    limits = f"is {listed(acls)}" if shown == years else f"goes from {acls[0]} to {acls[1]}"
    return (
        f"Under the {result.stock.choices.policy.name} policy, the annual catch limit for {result.name} {limits}, "
        f"against {'overfishing limits' if len(shown) > 1 else 'an overfishing limit'} of {listed(ofls)}."
    )


def limit_places(result: StockResult) -> int:
    """The decimal places of a stock's limits, the same wherever they are shown."""
    return rounding.places(step.value for limits in result.limits.values() for step in limits.steps)


def region_headline(run: RunResult) -> str:
    sentence = (
        f"Under the {run.region.policy.name} policy, this report sets annual catch limits for "
        f"{counted(len(run.stocks), 'stock')} for {spans(run.region.config.years)}"
    )
    return sentence + (f"; {counted(len(run.failures), 'stock')} failed and got none." if run.failures else ".")


def risk_in_words(result: StockResult) -> str:
    risk = result.risk
    basis = {
        "stock": "as the stock’s file states",
        "policy": "as the policy states",
        "vulnerability": f"from a vulnerability of {rounding.score(result.psa.vulnerability)}",
    }[risk.p_star_basis]
    return (
        f"The accepted probability of overfishing, P*, is {rounding.p_star(risk.p_star)}, {basis}. The stock is "
        "in data "
        f"category {risk.category}, so the log-SD (sigma) of its OFL is taken to be at least {exact(risk.sigma_floor)}."
    )


def step_in_words(step: Step) -> str:
    """How a step is worked out, with the numbers needed to redo it."""
    terms = step.terms
    if "ofl" in terms:
        spread = exact(terms["sigma"])
        if terms["implementation_log_sd"]:
            spread = f"√({spread}² + {exact(terms['implementation_log_sd'])}²)"
        bias = f" ÷ {exact(terms['implementation_bias'])}" if terms["implementation_bias"] != 1 else ""
        multiplier = f" = OFL × {step.value / terms['ofl']:.4f}" if terms["ofl"] else ""
        return f"OFL × exp(z({terms['p_star']:.4g}) × {spread}){bias}{multiplier}"
    if "p_star" in terms:
        error = " ÷ implementation error" if terms["implementation_log_sd"] or terms["implementation_bias"] != 1 else ""
        return f"The {terms['p_star']:.4g} quantile of OFL{error} over the replicates"
    return {
        "ofl": "The median of the OFL’s distribution",
        "abc": "The smaller of the two catches above",
        "acl": "The ABC" if step.formula == "abc" else "The smaller of the ABC and the catch above",
        "act": "The smaller of the ACL and the catch above",
    }[step.name]


def input_in_words(value: object) -> str:
    match value:
        case Fixed():
            return exact(value.point)
        case Lognormal():
            centre = "median" if value.point == value.median else "mean"
            return f"Lognormal, {centre} {exact(value.point)}, log-SD {exact(value.log_sd)}"
        case Normal():
            return f"Normal, mean {exact(value.point)}, SD {exact(value.sd)}, truncated to what is possible"
        case Beta():
            return (
                f"Beta from {exact(value.low)} to {exact(value.high)}, mean {exact(value.point)}, SD {exact(value.sd)}"
            )
        case Uniform():
            return f"Uniform from {exact(value.low)} to {exact(value.high)}"
        case Draws():
            return f"{len(value.values):,} draws in {value.file}"
        case np.ndarray() if len(value) > _MOST_VALUES_SHOWN:
            return f"{len(value)} values, listed in ofl.json"
        case np.ndarray():
            return "; ".join(map(exact, value))
        case range():
            return spans(value)
        case tuple():
            return ", ".join(value)
        case bool():
            return "Yes" if value else "No"
        case float():
            return exact(value)
    return str(value)
