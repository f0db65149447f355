"""``python -m keygraph`` is the ``keygraph`` command."""

import sys

from keygraph.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
