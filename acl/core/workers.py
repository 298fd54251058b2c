"""Independent tasks, spread over processes or a Dask cluster. Results come in order, however the work was spread."""

import contextlib
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import Any, Self, TypeVar

from acl.core.faults import Fault, InputError
from acl.core.scalars import WholeNumber

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[Iterable[Any], int, str], Iterable[Any]]  # the items, their count, and what is being done

parse_jobs = WholeNumber(1, 60)  # Windows can wait on no more

_MOST_BY_DEFAULT = 8
_TRIAL_SECONDS = 0.5
_WORTH_SPREADING_SECONDS = 4.0  # a new process takes a second or two to import its libraries
_CONNECT_SECONDS = 10


class Workers:
    """With `jobs` of None, work starts in this process, and spreads only once it proves long enough to gain by it."""

    def __init__(self, jobs: int | None = 1, progress: Progress | None = None, scheduler: str | None = None) -> None:
        self._is_automatic, self._progress, self._scheduler = jobs is None, progress, scheduler
        self._jobs = jobs or min(_usable_cores(), _MOST_BY_DEFAULT)
        self._pool: _Pool | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def map(
        self, work: Callable[[Task], Result], tasks: Sequence[Task], doing: str, if_dead: Callable[[Task], Result]
    ) -> Iterator[Result]:
        """`if_dead` gives the result of a task that kills its worker."""
        if self._scheduler:
            results = _on_cluster(self._scheduler, work, tasks, if_dead)
        else:
            results = self._here_or_spread(work, deque(tasks), if_dead)
        return iter(self._progress(results, len(tasks), doing)) if self._progress else results

    def _here_or_spread(
        self, work: Callable[[Task], Result], waiting: deque[Task], if_dead: Callable[[Task], Result]
    ) -> Iterator[Result]:
        done, seconds = 0, 0.0
        while waiting and (self._jobs == 1 or (self._is_automatic and not (self._pool and self._pool.is_ready))):
            began = time.perf_counter()
            result = work(waiting.popleft())
            done, seconds = done + 1, seconds + time.perf_counter() - began
            is_long = seconds > _TRIAL_SECONDS and done > 1 and seconds / done * len(waiting) > _WORTH_SPREADING_SECONDS
            if self._jobs > 1 and is_long and not self._pool:
                self._pool = _Pool(self._jobs, work)
            yield result
        running: deque[tuple[Task, Future[Result]]] = deque()
        while waiting or running:
            self._pool = self._pool or _Pool(self._jobs, work)
            while waiting and len(running) < 4 * self._jobs:  # finished results wait here, so their number is bounded
                running.append((waiting[0], self._pool.submit(work, waiting.popleft())))
            try:
                result = running[0][1].result()
            except BrokenExecutor:
                self._stop()
                # Any of them may be to blame, so each is tried again by itself.
                yield from (self._alone(work, task, if_dead) for task, _ in running)
                running.clear()
            else:
                running.popleft()
                yield result

    def _alone(self, work: Callable[[Task], Result], task: Task, if_dead: Callable[[Task], Result]) -> Result:
        self._pool = self._pool or _Pool(self._jobs, work)
        try:
            return self._pool.submit(work, task).result()
        except BrokenExecutor:
            self._stop()
            return if_dead(task)

    def _stop(self) -> None:
        if self._pool:
            self._pool.stop()
        self._pool = None


class _Pool:
    """Processes started as Windows starts them. They end when this one does, even if it is killed."""

    def __init__(self, jobs: int, work: Callable[..., object]) -> None:
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        context = multiprocessing.get_context("spawn")
        self._far_end, self._lifeline = context.Pipe(duplex=False)
        self._executor = ProcessPoolExecutor(jobs, context, initializer=_serve_while_open, initargs=(self._far_end,))
        self._warming = [self.submit(callable, work) for _ in range(jobs)]  # unpickling `work` imports its module

    @property
    def is_ready(self) -> bool:
        return any(each.done() for each in self._warming)

    def submit(self, work: Callable[[Task], Result], task: Task) -> Future[Result]:
        try:
            with interrupts_held():  # which a new process inherits, so that Ctrl+C cannot break its start
                return self._executor.submit(work, task)
        except BrokenExecutor as error:
            failed = Future[Result]()
            failed.set_exception(error)
            return failed

    def stop(self) -> None:
        self._lifeline.close()
        self._executor.shutdown(cancel_futures=True)
        self._far_end.close()


def _serve_while_open(lifeline: Any) -> None:
    def wait() -> None:
        with contextlib.suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


@contextlib.contextmanager
def interrupts_held() -> Iterator[None]:
    """Keep this thread from taking Ctrl+C until the block ends, where the system allows that."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_cluster(
    address: str, work: Callable[[Task], Result], tasks: Sequence[Task], if_dead: Callable[[Task], Result]
) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        text = 'needs Dask. Install the extra, as in pip install ".[cluster]" in a checkout.'
        raise InputError(Fault(text, ("--scheduler",))) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        versions = set(client.run(_version).values())
    except Exception as error:  # Dask passes on whatever its network layer or its workers raise
        text = f"is {address}, which cannot be used ({error}). Check the address, and that its workers have acl."
        raise InputError(Fault(text, ("--scheduler",))) from None
    with client:
        if versions != {_version()}:
            text = f"has workers with {'; '.join(sorted(versions))}, but this is {_version()}. Install the same ones."
            raise InputError(Fault(text, ("--scheduler",)))
        for task, future in [(task, client.submit(work, task, pure=False)) for task in tasks]:
            try:
                yield future.result()
            except KilledWorker:
                yield if_dead(task)


def _version() -> str:
    import numpy
    import scipy

    from acl.version import __version__

    return f"acl {__version__}, NumPy {numpy.__version__} and SciPy {scipy.__version__}"
