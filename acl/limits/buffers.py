"""The catch whose probability of overfishing is P* (Rosenberg et al. 2007, Appendix E)."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from acl.core.arrays import Array


def lognormal_limit(
    ofl: float, *, p_star: float, sigma: float, implementation_log_sd: float = 0.0, implementation_bias: float = 1.0
) -> float:
    """The limit, in the unit of `ofl`, when the OFL and the implementation error are independent lognormals.

    `ofl` is the median OFL and `sigma` its log-SD. The catch is the limit times an error whose median is
    `implementation_bias`.
    """
    if p_star == 0:
        return 0.0
    return ofl * math.exp(ndtri(p_star) * math.hypot(sigma, implementation_log_sd)) / implementation_bias


def p_star_limit(ofl: ArrayLike, *, p_star: float, implementation_error: ArrayLike = 1.0) -> float:
    """The limit, in the unit of `ofl`, from each replicate's OFL and its ratio of catch to limit.

    Appendix E searches for this limit, solving every replicate's F at each trial. But catch rises with F, so a
    replicate overfishes exactly when limit * error > OFL, and the answer is the P* quantile of OFL / error.
    """
    return float(np.quantile(np.divide(ofl, implementation_error), p_star))


def quantile_standard_error(values: Array, probability: float) -> float:
    """The Monte Carlo standard error of a quantile of independent draws. Stratified draws do at least as well."""
    rank_error = math.sqrt(probability * (1 - probability) / len(values))
    low, high = np.quantile(values, np.clip([probability - 2 * rank_error, probability + 2 * rank_error], 0, 1))
    return float(high - low) / 4
