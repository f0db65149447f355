"""``python -m keygraph`` is the ``keygraph`` command."""

from keygraph.cli.main import as_program

if __name__ == "__main__":
    as_program()
