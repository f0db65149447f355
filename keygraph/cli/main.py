"""Find the keywords of documents, and the dense subgraphs of graphs."""

from __future__ import annotations

import argparse
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from textwrap import indent
from typing import NoReturn

from keygraph import __version__
from keygraph.cli.streams import drop_unwritten_output, is_closed_pipe, prepare_streams
from keygraph.cli.terminal import printable, warn
from keygraph.errors import KeygraphError

COMMANDS = {
    "extract": "find the keywords of files, folders or standard input",
    "overview": "say what a collection is about: its keywords, groups and themes",
    "report": "write a web page that shows why each word is a keyword",
    "evaluate": "score keywords against a corpus with gold keyphrases",
    "train": "fit a ranker to your own gold keyphrases",
    "dense": "find the densest subgraphs of a graph",
}

EXAMPLES = """\
keygraph extract paper.pdf
keygraph extract papers/ -o keywords.csv --jobs 4
keygraph overview survey.xlsx --by department
keygraph report paper.pdf -o paper.html
keygraph extract --help
"""

# The last two are what a shell reports for a program that SIGINT or SIGPIPE ended.
WRONG_CALL, INTERRUPTED, PIPE_CLOSED = 2, 130, 141
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(WRONG_CALL, f"{self.prog}: {printable(message)} (see {self.prog} --help)\n")


def as_program() -> NoReturn:
    """The `keygraph` command, which has its process to itself."""
    # Loading NumPy starts a thread for each core, which takes longer than a short text does.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Searching the modules for garbage, as they load and again at exit, is a tenth of a short run.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    status = main()
    gc.freeze()
    sys.exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except KeyboardInterrupt:
        warn("interrupted")
        status = INTERRUPTED
    except (KeygraphError, OSError, MemoryError) as error:
        if is_closed_pipe(error):
            status = PIPE_CLOSED
        else:
            warn(_error_message(error))
            status = WRONG_CALL
    drop_unwritten_output()
    return status


def _run(argv: list[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        parser = _parser_of_commands()
        parser.parse_args(argv[:1])  # Exits on --help, --version or an unknown command.
        parser.print_help(sys.stderr)
        return WRONG_CALL
    # Only the command that is called is imported: some of the others take seconds.
    command = import_module(f"keygraph.cli.{argv[0]}")
    parser = _parser(f"keygraph {argv[0]}", command.__doc__, command.EXAMPLES)
    command.add_arguments(parser)
    args, left_over = parser.parse_known_args(argv[1:])
    if left_over:  # Paths on both sides of a flag, or a wrong flag. This way is slower.
        args = parser.parse_intermixed_args(argv[1:])
    status: int = command.run(args)
    return status


def _parser_of_commands() -> argparse.ArgumentParser:
    parser = _parser("keygraph", __doc__, EXAMPLES)
    parser.add_argument("--version", action="version", version=f"keygraph {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _parser(name: str, description: str | None, examples: str) -> argparse.ArgumentParser:
    return _Parser(
        prog=name,
        description=description,
        epilog="examples:\n" + indent(examples, "  "),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )


def _error_message(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error)
