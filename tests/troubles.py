"""Functions for worker processes, which must be able to import them."""

import os
import signal
from dataclasses import dataclass
from pathlib import Path

from keygraph.jobs.writers import JsonLines


class OddError(Exception):
    """It can be pickled, but not loaded again."""

    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def die():
    os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))


def obey(order):
    """Answer with the order and the process's id, unless the order is to fail."""
    if order == "raise":
        raise LookupError("as ordered")
    if order == "raise an odd error":
        raise OddError(1, 2)
    if order == "die":
        die()
    if isinstance(order, Path) and not order.exists():  # Die the first time only.
        order.touch()
        die()
    return order, os.getpid()


@dataclass
class DeadlyWriter(JsonLines):
    """Kills its process at one document: every time, or only until ``marker`` exists."""

    victim: str
    marker: Path | None = None

    def keywords(self, id, analysis):
        if id.endswith(self.victim):
            obey(self.marker or "die")
        return super().keywords(id, analysis)
