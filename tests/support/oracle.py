"""Appendix E of Rosenberg et al. 2007, step by step as printed. It shares no code and no random draws with acl."""

import numpy as np
from scipy import optimize, stats


class Fishery:
    """Replicates of a one-sex, one-fleet stock with lognormal abundance, limit F, recruitment and catch."""

    def __init__(self, ofl, *, implementation_log_sd, bias=1.0, replicates, seed):
        self.random = np.random.default_rng(seed)
        self.m = ofl["natural_mortality"]
        self.selectivity, self.weight = np.array(ofl["selectivity"]), np.array(ofl["catch_weight"])
        self.recruitment = ofl["recruitment"]
        self.f_limit = stats.lognorm(ofl["f_limit"]["log_sd"], scale=ofl["f_limit"]["median"])
        self.implementation = (np.log(bias), implementation_log_sd, replicates)
        # Step 1
        self.numbers = np.outer(self.random.lognormal(0, ofl["abundance_log_sd"], replicates), ofl["numbers"])

    def errors(self):
        return self.random.lognormal(*self.implementation)

    def f_for(self, catches):
        """Step 3, by bisection."""
        low, high = np.zeros(len(catches)), np.full(len(catches), 5.0)
        for _ in range(24):
            middle = (low + high) / 2
            too_much = baranov(self.numbers, middle[:, None] * self.selectivity, self.m, self.weight) > catches
            low, high = np.where(too_much, low, middle), np.where(too_much, middle, high)
        return (low + high) / 2

    def equation_2(self, f):
        """Step 4: the integral of (1 - CDF of F) times the density of the limit F."""
        grid = np.linspace(*self.f_limit.ppf([1e-7, 1 - 1e-7]), 4000)
        cumulative = np.searchsorted(np.sort(f), grid, side="right") / len(f)
        return np.trapezoid((1 - cumulative) * self.f_limit.pdf(grid), grid)

    def advance(self, f):
        """Step 6."""
        alive = self.numbers * np.exp(-self.m - f[:, None] * self.selectivity)
        sigma = self.recruitment["log_sd"]
        recruits = self.recruitment["mean"] * self.random.lognormal(-(sigma**2) / 2, sigma, len(f))
        self.numbers = np.column_stack([recruits, alive[:, :-2], alive[:, -2] + alive[:, -1]])

    def limit(self, p_star):
        errors = self.errors()  # step 2
        everything = float(np.median(self.numbers @ self.weight))
        x = optimize.brentq(lambda x: self.equation_2(self.f_for(x * errors)) - p_star, 0, everything, rtol=1e-4)
        self.advance(self.f_for(x * errors))
        return x

    def limits(self, p_star, years):
        """Step 7."""
        return [self.limit(p_star) for _ in range(years)]

    def shares_overfishing(self, limits):
        """Fish at limits that were set elsewhere, and count the replicates whose F passes their own limit F."""
        f_limit = self.f_limit.rvs(len(self.numbers), random_state=self.random)
        shares = []
        for limit in limits:
            f = self.f_for(limit * self.errors())
            shares.append(np.mean(f > f_limit))
            self.advance(f)
        return shares


def baranov(numbers, f_at_age, m, weight):
    z = m + np.asarray(f_at_age)
    return np.sum(np.asarray(numbers) * weight * f_at_age / z * (1 - np.exp(-z)), axis=-1)


def per_recruit(ofl, f):
    """Spawning biomass and catch from one recruit, following it for 2,000 years."""
    alive, spawning, catch = 1.0, 0.0, 0.0
    for year in range(2000):
        age = min(year, len(ofl["numbers"]) - 1)
        fishing = f * ofl["selectivity"][age]
        z = ofl["natural_mortality"] + fishing
        spawning += (
            alive * np.exp(-z * ofl.get("spawning_time", 0)) * ofl["maturity"][age] * ofl["spawning_weight"][age]
        )
        catch += alive * fishing / z * (1 - np.exp(-z)) * ofl["catch_weight"][age]
        alive *= np.exp(-z)
    return spawning, catch
