"""The one place where numbers are rounded for display. The CSV and JSON files are never rounded."""

import math
from collections.abc import Iterable

NONE = "–"
_FIGURES = 3


def places(values: Iterable[float | None]) -> int:
    """The decimal places that show the smallest of `values` to three figures, and so never as 0.

    Numbers that are compared share their places, so that rounding cannot reverse their order.
    """
    smallest = min((abs(value) for value in values if value), default=10.0**_FIGURES)
    return max(0, _FIGURES - 1 - math.floor(math.log10(smallest)))


def fixed(value: float | None, decimals: int) -> str:
    return NONE if value is None else f"{value:,.{decimals}f}"


def together(*values: float | None) -> list[str]:
    decimals = places(values)
    return [fixed(value, decimals) for value in values]


def amount(value: float | None) -> str:
    return together(value)[0]


def exact(value: float) -> str:
    """An input, as nearly as it was written."""
    return f"{value:,.0f}" if abs(value) >= 1e6 else f"{value:,.6g}"


def score(value: float | None) -> str:
    return fixed(value, 2)


def p_star(value: float | None) -> str:
    return fixed(value, 3)


def percent(share: float | None) -> str:
    if share is None:
        return NONE
    if 0 < share < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= share < 1 else f"{share:.0%}"
