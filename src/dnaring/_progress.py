"""How a long computation shows its progress, without knowing who watches."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

_Stage = AbstractContextManager[Callable[[int], object]]
_Watcher = Callable[[str, int | None], _Stage]

_watcher = ContextVar[_Watcher | None]("watcher", default=None)


@contextmanager
def shown_by(watcher: _Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def stage(description: str, total: int | None, *, slow: bool) -> _Stage:
    """Gives what to call with each amount done. Quick work does not pay for loading a bar."""
    watcher = _watcher.get()
    return watcher(description, total) if watcher and slow else nullcontext(lambda amount: None)
