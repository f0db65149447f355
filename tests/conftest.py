import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Idle threads of OpenMP and OpenBLAS spin, and take the cores from the tests that run beside them.
os.environ.setdefault("OMP_WAIT_POLICY", "passive")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# The same examples on every run, however slow the machine is.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

LONGEST_ID = 100


def pytest_make_parametrize_id(val, argname):
    """Keep binary content out of a test's id, and cut long text short.

    Gzip and ZIP data hold the time, and xdist refuses to run if its workers' ids differ.
    """
    if isinstance(val, bytes) and (len(val) > LONGEST_ID or b"\0" in val or val[:2] == b"\x1f\x8b"):
        return argname
    if isinstance(val, str) and len(val) > LONGEST_ID:
        return ascii(val[:LONGEST_ID])[1:-1]
    return None


@pytest.fixture(scope="session")
def data():
    """The folder of public corpora, graphs and treebanks, which the repository does not hold."""
    folder = os.environ.get("KEYGRAPH_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the public data: set KEYGRAPH_DATA to its folder")
    return Path(folder)
