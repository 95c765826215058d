"""Whether an address is a Dask scheduler's. At any other, Dask's client may wait for ever."""

import asyncio
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Any

from dask import config
from distributed import Security, rpc
from distributed.comm.addressing import parse_address, parse_host_port
from distributed.utils import import_term

PATIENCE = 10
"""Seconds for a scheduler that is busy, or still starting."""
_FIRST_WAIT = 2

_MEND = "give the address that the scheduler prints as it starts, such as tcp://HOST:8786"


def checked(address: str) -> Security:
    """Refuse an address unless a scheduler answers there. Return the credentials that it took."""
    scheme, place = parse_address(address)
    if scheme in ("http", "https"):
        raise ValueError(f"--scheduler {address} is a web page; {_MEND}")
    if scheme in ("tcp", "tls", "ws", "wss") and not _has_port(place):
        raise ValueError(f"--scheduler {address} needs a port from 1 to 65535; {_MEND}")
    security = _security(address)
    credentials = security.get_connection_args("client")
    if scheme == "tls" and not credentials["ssl_context"]:
        raise ValueError(
            f"--scheduler {address} needs certificates; "
            "set distributed.comm.tls in Dask's configuration"
        )
    peer = _identity(address, credentials, _FIRST_WAIT)
    if peer is None and scheme == "tcp" and _serves_pages(place):
        raise OSError(f"{address} serves web pages, as Dask's dashboard does; {_MEND}")
    if (peer := peer or _identity(address, credentials, PATIENCE)) is None:
        raise OSError(f"no Dask scheduler answers at {address}; {_MEND}")
    if "workers" not in peer:
        mend = f"give its scheduler, {peer['scheduler']}" if "scheduler" in peer else _MEND
        raise OSError(f"{address} is a Dask {peer['type'].lower()}, not a scheduler; {mend}")
    return security


def _has_port(place: str) -> bool:
    try:
        return 0 < parse_host_port(place)[1] < 1 << 16
    except ValueError:
        return False


def _security(address: str) -> Security:
    """As the client would find it: from a site's own loader, or else from the configuration."""
    loader = config.get("distributed.client.security-loader", None)
    return (loader and import_term(loader)({"address": address})) or Security()


def _identity(address: str, credentials: dict[str, Any], seconds: float) -> dict[str, Any] | None:
    """What the peer says that it is, or None if it says nothing in time."""

    async def ask() -> dict[str, Any]:
        # The connection's own timeout does not cover the handshake.
        peer = rpc(address, connection_args=credentials, timeout=2 * seconds)
        async with asyncio.timeout(seconds), peer:
            identity: dict[str, Any] = await peer.identity()
            return identity

    try:
        return asyncio.run(ask())
    except TimeoutError:
        return None
    except Exception as error:  # What a stranger's bytes raise in Dask's parser is anyone's guess.
        cause = " ".join(str(error.__cause__ or error).split())
        raise OSError(
            f"no Dask scheduler answers at {address}; "
            f"check the protocol, the port and any certificates ({cause})"
        ) from None


def _serves_pages(place: str) -> bool:
    try:
        with closing(HTTPConnection(*parse_host_port(place), timeout=_FIRST_WAIT)) as connection:
            connection.request("HEAD", "/health")
            connection.getresponse()
    except (OSError, HTTPException):
        return False
    return True
