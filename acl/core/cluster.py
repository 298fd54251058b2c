"""Tasks on a Dask cluster."""

import logging
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from typing import Any

import numpy
import scipy

from acl.core.faults import Fault, InputError
from acl.core.processes import Result, Task
from acl.version import __version__

_PATIENCE_SECONDS = 10  # for a scheduler or a worker to appear
_POLL_SECONDS = 2


def on_cluster(
    address: str, work: Callable[[Task], Result], tasks: Sequence[Task], if_dead: Callable[[Task], Result]
) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise _refusal('needs Dask. Install the extra, as in pip install ".[cluster]" in a checkout.') from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it logs a lost connection as a traceback
    try:
        get_address_host_port(address)  # a client that fails on a malformed one takes long to close
        client = Client(address, timeout=_PATIENCE_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        client.wait_for_workers(1, timeout=_PATIENCE_SECONDS)
        versions = set(client.run(_versions).values())
    except Exception as error:  # Dask passes on whatever its network layer or its workers raise
        mend = "Check the address, and that its workers have acl."
        raise _refusal(f"is {address}, which cannot be used ({error}). {mend}") from None
    with client:
        if versions != {_versions()}:
            found = "; ".join(sorted(versions))
            raise _refusal(f"has workers with {found}, but this is {_versions()}. Install the same ones.")
        for task, future in [(task, client.submit(work, task, pure=False)) for task in tasks]:
            try:
                result = _result(client, future)
            except KilledWorker:
                result = if_dead(task)
            except (CancelledError, OSError):
                mend = "Restart it, and run again."
                raise _refusal(
                    f"is {address}, which went away or lost its workers. Nothing was written. {mend}"
                ) from None
            yield result


def _result(client: Any, future: Any) -> Any:
    """Dask itself would wait for ever for new workers."""
    while True:
        try:
            return future.result(timeout=_POLL_SECONDS)
        except TimeoutError:
            if future.done():
                return future.result()
        try:
            client.wait_for_workers(1, timeout=_PATIENCE_SECONDS)
        except Exception as error:  # a client that is reconnecting fails in several ways
            raise ConnectionError from error


def _refusal(text: str) -> InputError:
    return InputError(Fault(text, ("--scheduler",)))


def _versions() -> str:
    return f"acl {__version__}, NumPy {numpy.__version__} and SciPy {scipy.__version__}"
