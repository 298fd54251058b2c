"""A running amount on its way from the OFL down, with a record of every step."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Step:
    """One number on the way from OFL to ACL. `terms` has the values of the names in `formula`."""

    name: str
    value: float
    formula: str
    terms: dict[str, float] = field(default_factory=dict)
    standard_error: float = 0.0  # from the Monte Carlo; 0 where the value is exact
    binds: bool = False
    reason: str | None = None


class Ladder:
    def __init__(self, steps: Iterable[Step], start: Step) -> None:
        """Begin at `start`, which is one of `steps`."""
        self.steps = list(steps)
        self.value, self.standard_error = start.value, start.standard_error
        self.bound_by = self._source = start.name
        self._binding: int | None = self.steps.index(start)

    def cap(self, step: Step) -> None:
        """Take a step's value if it is lower."""
        self.steps.append(step)
        if step.value < self.value:
            self._take(step, binds=True)

    def move(
        self, name: str, value: float, formula: str, *, reason: str | None = None, binds: bool = True, **terms: float
    ) -> None:
        """Go to a value that `formula` works out from the one `before`."""
        error = self.standard_error * value / self.value if self.value else 0.0
        step = Step(name, value, formula, {"before": self.value, **terms}, error, reason=reason)
        self.steps.append(step)
        if value != self.value:
            self._take(step, binds=binds)

    def mark(self, name: str) -> float:
        """Name the present value, as the ABC, ACL or ACT."""
        if self._binding is not None:
            self.steps[self._binding] = replace(self.steps[self._binding], binds=True)
        self.steps.append(Step(name, self.value, self._source, standard_error=self.standard_error))
        self._source, self._binding = name, None
        return self.value

    def _take(self, step: Step, *, binds: bool) -> None:
        self.value, self.standard_error, self._source = step.value, step.standard_error, step.name
        if binds:
            self.bound_by, self._binding = step.name, len(self.steps) - 1
