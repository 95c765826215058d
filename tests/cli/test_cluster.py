"""--scheduler, on a local cluster."""

from distributed import Client, LocalCluster

import dnaring

from support import process


def test_a_real_dask_cluster_gives_the_same_rows(files, folder):
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with (
        LocalCluster(**options, dashboard_address="127.0.0.1:0") as cluster,
        Client(cluster) as client,
    ):
        (folder / "list").write_text("\n".join(files))
        remote = process("scan", "--files-from", "list", "--scheduler", cluster.scheduler_address)
        rows = list(dnaring.scan(files[:2], executor=client.get_executor(pure=False)))
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) == 8
    alone = process("scan", *files)
    assert (remote.returncode, remote.stdout) == (1, alone.stdout)
    assert rows == list(dnaring.scan(files[:2]))
