"""Life history and fleets at age, and the catch equation.

A group is one sex in one area. Schedules have the shape (groups, ages), numbers have the shape (replicates, groups,
ages), and the last age is a plus group. Fish do not move between areas.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from acl.core.arrays import Array, Mask

# Where a catch cannot be taken, F stops when the most selected age suffers this much.
MAXIMUM_BARANOV_F = 5.0
MAXIMUM_POPE_HARVEST = 0.95

_CATCH_TOLERANCE = 1e-11
_MOST_NEWTON_STEPS = 100
_BLOCK_CELLS = 32_768  # small enough for a block's temporaries to stay in cache


@dataclass(frozen=True, eq=False)
class Fleet:
    """A fleet fishes at `relative_f * F + fixed_f`. Its selectivity and weights are of all the fish that it kills."""

    selectivity: Array
    catch_weight: Array
    relative_f: float = 1.0
    fixed_f: float = 0.0


@dataclass(frozen=True, eq=False)
class AgeModel:
    first_age: int
    natural_mortality: Array
    fecundity: Array  # spawning output per fish, maturity included
    fleets: tuple[Fleet, ...]
    recruit_shares: Array  # by group
    spawning_time: float = 0.0
    pope: bool = False  # the catch is taken at mid-year, and F is a harvest rate

    # The fleets keep their proportions, so they add up once: each total is a part that scales with F and a fixed part.

    @cached_property
    def _selectivity(self) -> Array:
        return self._total(fleet.relative_f * fleet.selectivity for fleet in self.fleets)

    @cached_property
    def _selected_weight(self) -> Array:
        return self._total(fleet.relative_f * fleet.selectivity * fleet.catch_weight for fleet in self.fleets)

    @cached_property
    def _fixed_mortality(self) -> Array:
        return self._total(fleet.fixed_f * fleet.selectivity for fleet in self.fleets)

    @cached_property
    def _fixed_weight(self) -> Array:
        return self._total(fleet.fixed_f * fleet.selectivity * fleet.catch_weight for fleet in self.fleets)

    def _total(self, schedules: Iterable[Array]) -> Array:
        return sum(schedules, np.zeros_like(self.natural_mortality))

    @property
    def is_fishable(self) -> bool:
        """Whether there is a catch for a limit to act on, beside what the fixed fleets take."""
        return bool(self._selected_weight.any() and (self._fixed_mortality < self._ceiling).all())

    @property
    def _ceiling(self) -> float:
        return MAXIMUM_POPE_HARVEST if self.pope else MAXIMUM_BARANOV_F

    @cached_property
    def maximum_f(self) -> float:
        fished = self._selectivity > 0
        return float(((self._ceiling - self._fixed_mortality[fished]) / self._selectivity[fished]).min())

    def scaled(self, factor: float) -> "AgeModel":
        """The same model with its catch in another unit."""
        return replace(
            self, fleets=tuple(replace(each, catch_weight=each.catch_weight * factor) for each in self.fleets)
        )

    def survival(self, f: Array, part_of_year: float = 1.0) -> Array:
        """The share of each age still alive after `part_of_year`."""
        fishing = self._fishing(f)
        if not self.pope:
            return np.exp(-(self.natural_mortality + fishing) * part_of_year)
        return np.exp(-self.natural_mortality * part_of_year) * (1 - fishing * (part_of_year > 0.5))

    def spawning(self, numbers: Array, f: Array) -> Array:
        alive = numbers * self.survival(f, self.spawning_time) if self.spawning_time else numbers
        return _sum_cells(alive * self.fecundity)

    def catch(self, numbers: Array, f: Array) -> Array:
        """The weight killed at `f`, by Baranov's equation or Pope's approximation."""
        if len(f) == 1:  # the catch from one fish of each age is then the same in every replicate
            return np.asarray(np.einsum("rga,ga->r", numbers, self._per_fish(f)[0][0]))
        return np.concatenate([self._catch_and_slope(numbers[rows], f[rows])[0] for rows in _blocks(numbers)])

    def solve_f(self, numbers: Array, catch: Array, guess: Array) -> tuple[Array, Mask]:
        """The F that takes each replicate's catch, and which replicates could not supply theirs."""
        solved = [self._newton(numbers[rows], catch[rows], guess[rows]) for rows in _blocks(numbers)]
        return np.concatenate([f for f, _ in solved]), np.concatenate([short for _, short in solved])

    def _newton(self, numbers: Array, catch: Array, guess: Array) -> tuple[Array, Mask]:
        # Catch is concave in F, so after the first step the iterates climb to the root without passing it.
        f = np.clip(guess, 0, self.maximum_f)
        for _ in range(_MOST_NEWTON_STEPS):
            taken, slope = self._catch_and_slope(numbers, f)
            miss = catch - taken
            met = np.abs(miss) <= _CATCH_TOLERANCE * catch
            short = ~met & (miss > 0) & (f == self.maximum_f)
            settled = met | short | ((miss < 0) & (f == 0))  # the last: fixed fleets alone take more than the catch
            if settled.all():
                return f, short
            step = np.divide(miss, slope, out=np.sign(miss) * self.maximum_f, where=slope > 0)
            f = np.where(settled, f, np.clip(f + step, 0, self.maximum_f))
        raise ArithmeticError("the catch equation did not converge")

    def _fishing(self, f: Array) -> Array:
        return f[:, None, None] * self._selectivity + self._fixed_mortality

    def _catch_and_slope(self, numbers: Array, f: Array) -> tuple[Array, Array]:
        catch, slope = self._per_fish(f)
        return _sum_cells(numbers * catch), _sum_cells(numbers * slope)

    def _per_fish(self, f: Array) -> tuple[Array, Array]:
        """The weight killed from one fish of each age, and its slope in F."""
        weight = f[:, None, None] * self._selected_weight + self._fixed_weight
        if self.pope:
            at_mid_year = np.exp(-self.natural_mortality / 2)
            return at_mid_year * weight, at_mid_year * self._selected_weight
        z = self.natural_mortality + self._fishing(f)
        dying = -np.expm1(-z)
        mean_alive = dying / z
        mean_alive_slope = (1 - dying - mean_alive) / z * self._selectivity
        return weight * mean_alive, self._selected_weight * mean_alive + weight * mean_alive_slope


def _sum_cells(values: Array) -> Array:
    return np.asarray(values.sum(axis=(1, 2)))


def _blocks(numbers: Array) -> Iterator[slice]:
    rows = max(1, _BLOCK_CELLS // numbers[0].size)
    return (slice(start, start + rows) for start in range(0, len(numbers), rows))
