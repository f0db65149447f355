import itertools
import multiprocessing
import os
import subprocess
import sys
import threading

import psutil
import pytest

from keygraph import parallel
from keygraph.errors import KeygraphError
from keygraph.parallel import BATCH_SIZE, batches, count_jobs, ordered_map
from troubles import obey


def in_workers(items, jobs=2, size=BATCH_SIZE // 5, **options):
    return ordered_map(obey, items, jobs, size=lambda _: size, risky=lambda _: True, **options)


def test_results_keep_their_order_and_come_from_every_worker():
    results, processes = zip(*in_workers(range(200), 3), strict=True)
    assert results == tuple(range(200))
    assert len(set(processes) - {os.getpid()}) == 3
    assert not multiprocessing.active_children()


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
    results.close()
    assert next(numbers) < 200
    assert not multiprocessing.active_children()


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


def script(tmp_path, body):
    path = tmp_path / "script.py"
    path.write_text(f"import sys, threading, time\nfrom keygraph.parallel import *\n{body}")
    return subprocess.Popen([sys.executable, "-u", path], stdout=subprocess.PIPE, text=True)


@pytest.mark.parametrize(
    "threads", ["", "threading.Thread(target=time.sleep, args=[99], daemon=True).start()"]
)
def test_a_script_needs_no_main_guard(tmp_path, threads):
    body = f"print('once')\n{threads}\nprint(sum(ordered_map(len, ['x' * 300_000] * 4, 2)))"
    assert script(tmp_path, body).communicate()[0].split() == ["once", "1200000"]


def test_a_small_job_does_not_even_import_multiprocessing(tmp_path):
    body = "print(*ordered_map(len, ['a', 'bc'], 8), 'multiprocessing' in sys.modules)"
    assert script(tmp_path, body).communicate()[0] == "1 2 False\n"


def test_busy_workers_die_with_their_parent(tmp_path):
    body = "for _ in ordered_map(time.sleep, [0, 999, 999], 2, size=lambda _: 10**9): print()"
    parent = script(tmp_path, body)
    parent.stdout.readline()
    assert len(psutil.Process(parent.pid).children()) >= 2
    parent.kill()
    assert parent.communicate(timeout=60)[0] == ""  # The pipe ends when the last worker does.


def test_batches_are_bounded_by_size_and_by_count():
    half = BATCH_SIZE // 2
    assert list(batches([half, half, 3 * half, 1], int)) == [[half, half], [3 * half], [1]]
    assert [len(batch) for batch in batches([0] * 501, int)] == [500, 1]


@pytest.mark.parametrize(
    ("jobs", "error"),
    [(0, KeygraphError), (-2, KeygraphError), (1.5, TypeError), (True, TypeError)],
)
def test_bad_jobs_are_refused_at_the_call(jobs, error):
    with pytest.raises(error, match="jobs must be"):
        ordered_map(len, [], jobs)


def test_minus_one_is_every_core():
    assert 1 <= count_jobs(-1) <= os.cpu_count()
