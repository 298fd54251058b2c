"""What a result says besides its numbers: warnings, the defaults that it used, and its sources."""

from dataclasses import dataclass

# Losing more than this share of the replicates, or of a distribution, changes the answer enough to warn.
NOTABLE_SHARE = 0.05


@dataclass(frozen=True)
class Caution:
    """A warning. Programs should match on `code`, which is stable; `message` is for people."""

    code: str
    message: str


@dataclass(frozen=True)
class Default:
    """A value that the user did not give, and where it comes from."""

    key: str
    value: float | str | bool
    origin: str


@dataclass(frozen=True)
class Citation:
    """The user's own word on where a block's figures come from. An empty key means the whole file."""

    key: str
    kind: str  # source or assumption
    text: str
