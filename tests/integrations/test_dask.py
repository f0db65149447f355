import io
import json
import logging
import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pytest

from keygraph import Extractor, KeygraphError, __version__, extract_keywords, parallel
from keygraph.cli.main import main
from keygraph.documents.reader import Finder
from keygraph.integrations import dask_cluster
from keygraph.integrations.dask import map_keywords
from keygraph.integrations.dask_cluster import on_cluster
from keygraph.jobs.job import Job
from keygraph.jobs.task import Task
from keygraph.jobs.writers import JsonLines
from troubles import DeadlyWriter

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")

TEXTS = [
    f"Warm water harms the coral reefs of island{n}, so divers grow corals." for n in range(40)
]
PDF = str(Path(__file__).parents[1] / "documents/files/reef.pdf")
# A fork server imports Dask once, and not again for each worker that is killed.
START_METHOD = "forkserver" if os.name == "posix" else "spawn"


@pytest.fixture(scope="module")
def cluster():
    """A scheduler and two worker processes on loopback. A worker that dies is started again."""
    settings = {
        "distributed.scheduler.allowed-failures": 1,
        "distributed.worker.multiprocessing-method": START_METHOD,
        "distributed.deploy.lost-worker-timeout": "1h",  # Or a worker that dies twice is dropped.
    }
    with (
        dask.config.set(settings),
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            silence_logs=logging.CRITICAL,
        ) as cluster,
    ):
        yield cluster


@pytest.fixture
def paths(cluster, tmp_path, monkeypatch):
    """Relative paths, which the workers, in another folder, cannot open."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(parallel, "BATCH_ITEMS", 4)
    monkeypatch.setattr(dask_cluster, "_SECONDS_TO_CONNECT", 600)  # The machine may be busy.
    Path("a.txt").write_text(TEXTS[0])
    Path("b.jsonl").write_text("".join(json.dumps({"text": text}) + "\n" for text in TEXTS))
    return ["a.txt", "b.jsonl", "gone.txt", PDF]


@pytest.fixture
def local(paths):
    assert main(["extract", *paths, "-o", "local.jsonl"]) == 1
    return Path("local.jsonl").read_text("utf-8")


def run_with(writer, cluster, paths):
    runner = partial(on_cluster, address=cluster.scheduler_address, warn=print)
    job = Job(paths, Finder(warn=print), Task(Extractor(), writer), runner, lambda items, _: items)
    job.to_stream(stream := io.StringIO(), "")
    return stream.getvalue()


def test_the_command_gives_what_a_local_run_does(cluster, paths, local):
    argv = ["extract", *paths, "-o", "out.jsonl", "--scheduler", cluster.scheduler_address]
    assert main(argv) == 1
    assert Path("out.jsonl").read_text("utf-8") == local


def test_an_overview_is_the_same_on_a_cluster(cluster, paths):
    assert main(["overview", *paths, "-o", "here.jsonl"]) == 1
    argv = ["overview", *paths, "-o", "there.jsonl", "--scheduler", cluster.scheduler_address]
    assert main(argv) == 1
    assert Path("there.jsonl").read_text("utf-8") == Path("here.jsonl").read_text("utf-8")


def test_a_worker_killed_in_mid_job_costs_nothing(cluster, paths, local, tmp_path):
    assert run_with(DeadlyWriter("#20", tmp_path / "killed"), cluster, paths) == local
    assert (tmp_path / "killed").exists()


def test_a_document_that_kills_every_worker_becomes_an_error_record(cluster, paths, local):
    found, expected = run_with(DeadlyWriter("#20"), cluster, paths).splitlines(), local.splitlines()
    assert "crashed a worker" in json.loads(found.pop(20))["error"]
    assert found == expected[:20] + expected[21:]


def test_a_record_too_deep_to_pickle(cluster, paths):
    deep = '{"text": "coral reef", "meta": ' + "[" * 600 + "]" * 600 + "}"
    Path("a.json").write_text(f'[{{"text": "heat pump"}}, {deep}, {{"text": "solar panel"}}]')
    lines = run_with(JsonLines(), cluster, ["a.json"]).splitlines()
    found = [json.loads(line)["keywords"][0]["text"] for line in lines]
    assert found == ["heat pump", "coral reef", "solar panel"]


@contextmanager
def older_keygraph(cluster, chosen):
    """Make the workers at these places in the list report an older version."""

    def set_version(version):
        __import__("keygraph").__version__ = version

    with distributed.Client(cluster, set_as_default=False) as client:
        client.wait_for_workers(2)
        workers = sorted(client.nthreads())[chosen]
        client.run(set_version, "0.0.1", workers=workers)
        try:
            yield workers
        finally:
            client.run(set_version, __version__, workers=workers)


@pytest.mark.parametrize("chosen", [slice(0, 1), slice(1, 2)], ids=["first", "second"])
def test_another_version_on_any_one_worker_is_refused(cluster, paths, chosen):
    with older_keygraph(cluster, chosen) as [worker], pytest.raises(KeygraphError) as refusal:
        run_with(JsonLines(), cluster, paths)
    assert str(refusal.value).endswith(f"on every worker: {worker} has 0.0.1")


def test_a_worker_that_joins_after_the_check_is_checked_too(cluster, paths, monkeypatch):
    monkeypatch.setattr(dask_cluster._Cluster, "check_versions", lambda _: None)
    with older_keygraph(cluster, slice(2)), pytest.raises(KeygraphError, match=r"job has 0\.0\.1"):
        run_with(JsonLines(), cluster, paths)


def test_a_worker_without_keygraph_can_say_so():
    import cloudpickle

    functions = dask_cluster._version_of_worker, dask_cluster._outcomes_or_version
    script = """
import pickle, sys
sys.modules["keygraph"] = None
version, do_batch = pickle.load(sys.stdin.buffer)
print(version(), do_batch(b"", b""))
"""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, input=cloudpickle.dumps(functions), capture_output=True)
    assert done.stdout.split() == [b"none", b"none"], done.stderr


def test_an_address_where_no_scheduler_listens(monkeypatch, capsys):
    monkeypatch.setattr(dask_cluster, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert main(["extract", PDF, "--scheduler", address]) == 2
    assert f"cannot reach a Dask scheduler at {address}" in capsys.readouterr().err


def test_a_bag():
    import dask.bag

    bag = dask.bag.from_sequence([*TEXTS, None], npartitions=3)
    found = map_keywords(bag, Extractor(top_k=2)).compute(scheduler="threads")
    assert found == [*(extract_keywords(text, top_k=2) for text in TEXTS), []]


def test_a_series_keeps_its_index():
    pandas = pytest.importorskip("pandas")
    pytest.importorskip("pyarrow")
    import dask.dataframe

    texts = pandas.Series([TEXTS[0], None, TEXTS[1]], index=[5, 7, 9])
    found = map_keywords(dask.dataframe.from_pandas(texts, 2)).compute(scheduler="sync")
    assert found.to_dict() == {5: extract_keywords(TEXTS[0]), 7: [], 9: extract_keywords(TEXTS[1])}


def test_a_list_is_refused():
    with pytest.raises(TypeError, match="bag or series, not list"):
        map_keywords(TEXTS)
