"""The executor behind --scheduler."""

import logging
from collections.abc import Iterator
from concurrent import futures
from contextlib import contextmanager

from dnaring._cli.terminal import say


@contextmanager
def cluster(address: str) -> Iterator[futures.Executor]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        mend = "install the dask extra: pip install '.[dask]' in a clone"
        raise ValueError(f"--scheduler needs Dask; {mend}") from None
    from dnaring._cli.scheduler import PATIENCE, checked

    security = checked(address)
    with Client(address, timeout=PATIENCE, set_as_default=False, security=security) as client:
        if not client.nthreads():
            say(f"waiting for a worker to join {address}")
        try:
            yield client.get_executor(pure=False)
        except (KilledWorker, futures.CancelledError) as error:
            raise OSError(f"the cluster lost a task; see its logs ({error!r})") from None
        except (KeyboardInterrupt, SystemExit):
            logging.disable()  # Dask would log a traceback for each task that it has to abandon.
            raise
        except ImportError as error:
            raise OSError(
                f"a worker cannot run the scan; install dnaring there ({error})"
            ) from None
