"""The options of a search for a dense subgraph, checked together."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from keygraph.errors import KeygraphError
from keygraph.graph.limits import MAX_K, clique_limit

OBJECTIVES = ("tgds", "ds", "tds", "oqc")
ALPHA = 1 / 3
TIME_LIMIT = 60.0

_MOST_CLIQUES = 2_000_000_000  # the kernels number cliques in 32 bits
_FLOW_COST = 10  # a triangle takes this many times more memory in a flow network than in a peel


@dataclass(frozen=True)
class Options:
    """The options of `dense_subgraph`, which describes each."""

    objective: str
    k: int
    exact: bool
    refine: bool
    connected: bool
    alpha: float | None
    time_limit: float | None
    max_cliques: int | None

    def __post_init__(self) -> None:
        if self.objective not in OBJECTIVES:
            raise KeygraphError(
                f"unknown objective {self.objective!r}; choose from {', '.join(OBJECTIVES)}"
            )
        check_whole("k", self.k, 3, MAX_K)
        for name in "exact", "refine", "connected":
            if getattr(self, name) not in (True, False):
                raise TypeError(f"{name} must be True or False, not {getattr(self, name)!r}")
        if self.max_cliques is not None:
            check_whole("max_cliques", self.max_cliques, 0, _MOST_CLIQUES)
        if self.alpha is not None and not 0 < _real("alpha", self.alpha) < 1:
            raise KeygraphError(f"alpha must lie strictly between 0 and 1, not {self.alpha}")
        if self.time_limit is not None and not _real("time_limit", self.time_limit) > 0:
            raise KeygraphError(f"time_limit must be above 0 seconds, not {self.time_limit}")
        self._check_combination()

    def _check_combination(self) -> None:
        for name, given, objectives in (
            ("k other than 3", self.k != 3, ["tgds"]),
            ("refine", self.refine, ["tgds"]),
            ("connected", self.connected, ["tgds"]),
            ("exact", self.exact, ["tgds", "ds", "tds"]),
            ("alpha", self.alpha is not None, ["oqc"]),
            ("max_cliques", self.max_cliques is not None, ["tgds", "tds"]),
        ):
            if given and self.objective not in objectives:
                raise KeygraphError(
                    f"{name} is not supported with the objective {self.objective}, "
                    f"only with {', '.join(objectives)}"
                )
        if self.exact and self.refine:
            raise KeygraphError("refine is not supported with exact, which is optimal; give one")
        if self.time_limit is not None and not (self.exact or self.refine):
            raise KeygraphError("time_limit is supported only with exact or refine")

    @property
    def limit(self) -> int:
        """The most cliques that may be held."""
        if self.max_cliques is not None:
            return self.max_cliques
        flows = self.exact and self.objective == "tds"
        return clique_limit(int(self.k)) // (_FLOW_COST if flows else 1)

    @property
    def seconds(self) -> float:
        """The time that an exact search or a refinement may take."""
        return TIME_LIMIT if self.time_limit is None else float(self.time_limit)


def check_whole(name: str, value: Any, low: int, high: int | None = None) -> None:
    """Refuse what is not a whole number in this range."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if int(value) < low or (high is not None and int(value) > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {high:,}"
        raise KeygraphError(f"{name} must be {allowed}, not {value}")


def _real(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)
