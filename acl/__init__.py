"""Set US fishery annual catch limits.

The public API is what `__all__` names here and in `acl.formulas`. Every other module is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from acl.version import __version__

if TYPE_CHECKING:
    from acl import formulas
    from acl.api import check, evaluate, run
    from acl.core.faults import InputError
    from acl.pipeline.results import RunResult

__all__ = ["InputError", "RunResult", "__version__", "check", "evaluate", "formulas", "run"]

_HOMES = {
    "check": "acl.api",
    "evaluate": "acl.api",
    "run": "acl.api",
    "InputError": "acl.core.faults",
    "RunResult": "acl.pipeline.results",
}


def __getattr__(name: str) -> object:
    # Importing on first use keeps `acl --help` quick.
    if name == "formulas":
        return import_module("acl.formulas")
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'acl' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
