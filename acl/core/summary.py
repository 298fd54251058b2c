"""Replicates reduced to what a result keeps."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from acl.core.arrays import Array
from acl.core.distributions import Lognormal

PERCENTILES = (1, 5, 10, 20, 50, 80, 90, 95, 99)
_PROBABILITIES = np.array(PERCENTILES) / 100
_BINS = 60


def quantiles(values: Array, probabilities: ArrayLike) -> Array:
    """As `np.quantile`, but several times quicker on a projection's arrays."""
    ordered = values if (values[1:] >= values[:-1]).all() else np.sort(values)
    places = np.multiply(probabilities, len(values) - 1)
    below = places.astype(np.intp)
    low, high = ordered[below], ordered[np.minimum(below + 1, len(values) - 1)]
    return np.asarray(low + (high - low) * (places - below))


@dataclass(frozen=True)
class Summary:
    """A distribution. `point` is the value when every input is at its point value."""

    point: float
    mean: float
    percentiles: dict[int, float]

    @property
    def median(self) -> float:
        return self.percentiles[50]

    @classmethod
    def of(cls, values: Array, point: float) -> "Summary":
        return cls(float(point), float(values.mean()), _by_percentile(quantiles(values, _PROBABILITIES)))

    @classmethod
    def of_lognormal(cls, distribution: Lognormal, point: float) -> "Summary":
        return cls(float(point), distribution.mean, _by_percentile(distribution.quantile(_PROBABILITIES)))


def _by_percentile(values: Array) -> dict[int, float]:
    return dict(zip(PERCENTILES, values.tolist(), strict=True))


@dataclass(frozen=True)
class Histogram:
    """The share of the replicates in each bin, from zero to a little past the 99th percentile."""

    edges: tuple[float, ...]
    shares: tuple[float, ...]

    @classmethod
    def of(cls, values: Array) -> "Histogram":
        top = 1.1 * float(quantiles(values, 0.99))
        counts, edges = np.histogram(values, bins=_BINS, range=(0.0, top or 1.0))
        return cls(tuple(edges.tolist()), tuple((counts / len(values)).tolist()))
