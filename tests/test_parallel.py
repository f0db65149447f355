import itertools
import multiprocessing
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import spawn
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from keygraph import parallel
from keygraph.errors import KeygraphError
from keygraph.parallel import BATCH_SIZE, batches, count_jobs, ordered_map
from keygraph.workers import pool
from troubles import OddError, obey


def in_workers(items, jobs=2, size=BATCH_SIZE // 5, **options):
    return ordered_map(obey, items, jobs, size=lambda _: size, risky=lambda _: True, **options)


def living_workers():
    """Other tests may have left processes of their own."""
    return [child for child in multiprocessing.active_children() if "keygraph" in child.name]


def test_results_keep_their_order_and_come_from_every_worker():
    results, processes = zip(*in_workers(range(200), 3), strict=True)
    assert results == tuple(range(200))
    assert len(set(processes) - {os.getpid()}) == 3
    assert not living_workers()


def test_workers_start_once_the_work_has_proved_long(monkeypatch):
    monkeypatch.setattr(parallel, "_SECONDS_ALONE", 0)
    here = [pid == os.getpid() for _, pid in ordered_map(obey, range(6), 2)]
    assert here == [True, True, False, False, False, False]


def test_large_items_go_to_workers_at_once_but_a_single_one_does_not():
    book = "x" * (BATCH_SIZE + 1)
    assert len({pid for _, pid in ordered_map(obey, [book, book], 2)} - {os.getpid()}) == 2
    assert list(ordered_map(obey, [book], 2)) == [(book, os.getpid())]


def test_an_endless_input_is_read_only_a_little_ahead():
    numbers = itertools.count()
    results = in_workers(numbers)
    assert [n for n, _ in itertools.islice(results, 50)] == list(range(50))
    assert living_workers()
    results.close()
    assert next(numbers) < 200
    assert not living_workers()


@pytest.mark.parametrize("run", [in_workers, lambda items: ordered_map(obey, items)])
def test_exceptions_come_where_map_would_raise_them(run):
    def failing_input():
        yield from range(7)
        raise LookupError("in the input")

    for items in ([*range(7), "raise", 8], failing_input()):
        seen = []
        with pytest.raises(LookupError):
            for result, _ in run(items):
                seen.append(result)
        assert seen == list(range(7))


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_crash_is_traced_to_its_item(jobs):
    items = [*range(7), "die", "die", *range(9, 20)]
    results = [r for r, _ in in_workers(items, jobs, on_crash=lambda item: (f"{item}d", 0))]
    assert results == [*range(7), "died", "died", *range(9, 20)]


def test_a_crash_without_a_handler_names_the_index():
    with pytest.raises(KeygraphError, match="index 7 killed a worker"):
        list(in_workers([*range(7), "die", 8]))


@pytest.mark.parametrize("size", [1, BATCH_SIZE])
def test_a_worker_killed_once_costs_nothing(tmp_path, size):
    items = [0, 1, tmp_path / "died", 3]
    assert [result for result, _ in in_workers(items, size=size)] == items


def test_a_program_with_threads_gets_fresh_workers():
    done = threading.Event()
    thread = threading.Thread(target=done.wait)
    thread.start()
    try:
        assert [n for n, _ in in_workers(range(20))] == list(range(20))
    finally:
        done.set()
        thread.join()


def test_threads_that_start_workers_at_once_leave_the_program_as_it_was(monkeypatch):
    main, prepare, start = (
        sys.modules["__main__"],
        spawn.get_preparation_data,
        spawn.get_command_line,
    )
    seen = []

    def watch_a_start(**arguments):
        seen.append((sys.modules["__main__"], "sys_argv" in spawn.get_preparation_data("theirs")))
        return start(**arguments)

    monkeypatch.setattr(spawn, "get_command_line", watch_a_start)
    with ThreadPoolExecutor(3) as threads:
        results = list(threads.map(lambda n: [r for r, _ in in_workers([n], 1)], range(3)))
    assert results == [[0], [1], [2]]
    assert seen == [(main, True)] * 3
    assert (sys.modules["__main__"], spawn.get_preparation_data) == (main, prepare)


def test_what_cannot_be_pickled_is_done_in_the_main_process():
    lock, deep = threading.Lock(), []
    for _ in range(100_000):
        deep = [deep]
    results, processes = zip(*in_workers([0, lock, 2, deep, 4]), strict=True)
    assert (results[::2], results[1] is lock, results[3] is deep) == ((0, 2, 4), True, True)
    assert [pid == os.getpid() for pid in processes] == [False, True, False, True, False]


def test_an_exception_that_cannot_be_unpickled_is_still_raised():
    with pytest.raises(OddError, match="1 and 2"):
        list(in_workers([0, "raise an odd error"]))


A_THREAD = "threading.Thread(target=time.sleep, args=[999], daemon=True).start()"


def script(tmp_path, body):
    path = tmp_path / "script.py"
    path.write_text(f"import sys, threading, time\nfrom keygraph.parallel import *\n{body}")
    return subprocess.Popen([sys.executable, "-u", path], stdout=subprocess.PIPE, text=True)


@pytest.mark.parametrize("threads", ["", A_THREAD], ids=["fork", "spawn"])
def test_a_script_needs_no_main_guard(tmp_path, threads):
    body = f"print('once')\n{threads}\nprint(sum(ordered_map(len, ['x' * 300_000] * 4, 2)))"
    assert script(tmp_path, body).communicate()[0].split() == ["once", "1200000"]


def test_an_item_of_the_scripts_own_class_needs_no_main_guard(tmp_path):
    body = f"""
class Text(str): pass
{A_THREAD}
print(*ordered_map(len, ["x" * 300_000, Text("x" * 300_001), "x"], 2))
"""
    assert script(tmp_path, body).communicate()[0] == "300000 300001 1\n"


def test_the_script_can_still_choose_its_start_method(tmp_path):
    body = f"""
import multiprocessing
{A_THREAD}
print(*ordered_map(len, ["x" * 300_000] * 2, 2), multiprocessing.get_start_method(allow_none=True))
"""
    assert script(tmp_path, body).communicate()[0] == "300000 300000 None\n"


def test_workers_can_be_spawned_within_joblib(tmp_path):
    body = f"""
import joblib
def work():
    {A_THREAD}
    return list(ordered_map(len, ["x" * 300_000] * 2, 2))
print(joblib.Parallel(2)([joblib.delayed(work)()]))
"""
    assert script(tmp_path, body).communicate()[0] == "[[300000, 300000]]\n"


A_NATIVE_THREAD = """
libc = ctypes.CDLL(None)
libc.pthread_create(ctypes.byref(ctypes.c_ulong()), None, libc.pause, None)
"""


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="only Linux forks")
@pytest.mark.parametrize(
    ("threads", "forked"),
    [("import numpy", True), (A_NATIVE_THREAD, False)],
    ids=["NumPy's, which stop for a fork", "one that runs on"],
)
def test_no_forked_worker_is_used_beside_native_threads(tmp_path, threads, forked):
    body = f"""
import ctypes, os
os.environ["OPENBLAS_NUM_THREADS"] = "2"
{threads}
sys.was_copied = True
print(*ordered_map(eval, ["hasattr(__import__('sys'), 'was_copied')"], risky=bool))
"""
    assert script(tmp_path, body).communicate()[0] == f"{forked}\n"


def test_a_small_job_does_not_even_import_multiprocessing(tmp_path):
    body = "print(*ordered_map(len, ['a', 'bc'], 8), 'multiprocessing' in sys.modules)"
    assert script(tmp_path, body).communicate()[0] == "1 2 False\n"


def test_busy_workers_die_with_their_parent(tmp_path):
    body = "for _ in ordered_map(time.sleep, [0, 999, 999], 2, size=lambda _: 10**9): print()"
    parent = script(tmp_path, body)
    parent.stdout.readline()
    assert len(psutil.Process(parent.pid).children()) >= 2
    parent.kill()
    assert parent.communicate(timeout=600)[0] == ""  # The pipe ends when the last worker does.


def test_batches_are_bounded_by_size_and_by_count():
    half = BATCH_SIZE // 2
    assert list(batches([half, half, 3 * half, 1], int)) == [[half, half], [3 * half], [1]]
    assert [len(batch) for batch in batches([0] * 501, int)] == [500, 1]


@pytest.mark.parametrize(
    ("jobs", "error"), [(0, KeygraphError), (1.5, TypeError), (True, TypeError)]
)
def test_bad_jobs_are_refused_at_the_call(jobs, error):
    with pytest.raises(error, match="jobs must be"):
        ordered_map(len, [], jobs)


def test_negative_jobs_count_back_from_every_core(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert [count_jobs(jobs) for jobs in (3, -1, -2, -8, -50)] == [3, 8, 7, 1, 1]


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    assert pool._MOST_WORKERS_ON_WINDOWS < 63
    monkeypatch.setattr(pool, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(pool, "_MOST_WORKERS_ON_WINDOWS", 2)
    assert len({pid for _, pid in in_workers(range(100), 70)}) == 2
