"""Where batches are computed: on this machine's cores, or on a Dask cluster. Both go through joblib."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from joblib import Parallel, cpu_count, delayed, parallel_config

from safetyws.errors import InputError, RefusedError

CONNECT_TIMEOUT_S = 10

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    count: int

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        """Results in the order of their tasks, each as soon as it is there."""
        if not tasks:
            return
        parallel = Parallel(self.count, return_as="generator", batch_size=1, max_nbytes=None)
        results = parallel(delayed(function)(task) for task in tasks)
        try:
            for result in results:  # noqa: UP028 (`yield from` would close `results` before the filter is set)
                yield result
        except BrokenExecutor as error:
            raise RefusedError("A worker died: out of memory, or a crash in a detector's compiled code.") from error
        finally:
            with warnings.catch_warnings(action="ignore"):  # of the tasks that are cancelled
                results.close()


@contextmanager
def open_workers(count: int | None = None, scheduler: str | None = None) -> Iterator[Workers]:
    """`count` processes, by default one for each core; or the workers of the Dask scheduler at that address."""
    if scheduler is None:
        yield Workers(count or cpu_count())
        return
    with _connect(scheduler) as client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_TIMEOUT_S)
        except TimeoutError as error:
            raise InputError(f"The Dask scheduler at {scheduler} has no workers.") from error
        _require_same_version(client)
        with parallel_config(backend="dask", client=client):
            yield Workers(max(count or sum(client.nthreads().values()), 2))  # with 1, joblib would stay on this machine


def _connect(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError("--scheduler needs Dask: pip install distributed.") from error
    try:
        return Client(scheduler, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {scheduler}: {error}") from error


def _require_same_version(client: Any) -> None:
    """Refuse workers with another version of safetyws or NumPy, which may draw other numbers from the same seed."""

    def versions() -> str:
        import numpy

        try:
            from safetyws import __version__
        except ImportError:
            return "no safetyws"
        return f"safetyws {__version__} with NumPy {numpy.__version__}"

    for address, theirs in client.run(versions).items():
        if theirs != versions():
            raise InputError(f"The worker {address} has {theirs}, and this machine has {versions()}. Install the same.")
