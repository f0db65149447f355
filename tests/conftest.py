import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder of public corpora, graphs and treebanks, which the repository does not hold."""
    folder = os.environ.get("KEYGRAPH_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the public data: set KEYGRAPH_DATA to its folder")
    return Path(folder)
