"""--scheduler, on a local cluster."""

import socket

import pytest
from distributed import Client, LocalCluster

import dnaring
from dnaring._cli import scheduler

from support import process


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(**options, dashboard_address="127.0.0.1:0") as cluster:
        yield cluster


def test_a_real_dask_cluster_gives_the_same_rows(cluster, files, folder):
    with Client(cluster) as client:
        (folder / "list").write_text("\n".join(files))
        remote = process("scan", "--files-from", "list", "--scheduler", cluster.scheduler_address)
        rows = list(dnaring.scan(files[:2], executor=client.get_executor(pure=False)))
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) == 8
    alone = process("scan", *files)
    assert (remote.returncode, remote.stdout) == (1, alone.stdout)
    assert rows == list(dnaring.scan(files[:2]))


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("127.0.0.1:{dashboard}", 1, "as Dask's dashboard does"),
        ("http://127.0.0.1:{dashboard}/status", 2, "is a web page"),
        (
            "{worker}",
            1,
            "a Dask worker, not a scheduler; give its scheduler, tcp://127.0.0.1:{port}",
        ),
        ("tls://127.0.0.1:{port}", 2, "needs certificates"),
        ("127.0.0.1:", 2, "needs a port"),
        ("tcp://127.0.0.1:65536", 2, "needs a port"),
        ("pigeon://127.0.0.1:{port}", 1, "check the protocol"),
    ],
)
def test_a_wrong_address(cli, cluster, files, monkeypatch, address, status, words):
    monkeypatch.setattr(scheduler, "_FIRST_WAIT", 0.5)
    own = cluster.scheduler
    facts = {"dashboard": own.http_server.port, "worker": min(own.workers), "port": own.port}
    result = cli("scan 0.fa --scheduler", address.format(**facts))
    assert (result.status, result.out, result.err.count("dnaring: ")) == (status, "", 1)
    assert words.format(**facts) in result.err


def test_a_silent_port(cli, files, monkeypatch):
    monkeypatch.setattr(scheduler, "_FIRST_WAIT", 0.1)
    monkeypatch.setattr(scheduler, "PATIENCE", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        result = cli("scan 0.fa --scheduler", f"127.0.0.1:{silent.getsockname()[1]}")
    assert (result.status, "no Dask scheduler answers" in result.err) == (1, True)
