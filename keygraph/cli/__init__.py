"""The ``keygraph`` command: one module a subcommand."""
