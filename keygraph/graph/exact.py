"""The set of k-cliques of highest density, proved by mixed-integer programs.

From the refined result, Dinkelbach's iteration asks SciPy's `milp` for a denser set in each
connected piece, until there is none. The program has a variable for each pair of adjacent cliques,
which keeps its linear relaxation tight.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import block_array, csr_array, identity, triu

from keygraph.errors import KeygraphError
from keygraph.graph.arrays import Mask
from keygraph.graph.cliques import Cliques, Core, all_cliques
from keygraph.graph.limits import (
    MAX_EXACT_CLIQUES,
    MAX_EXACT_PAIRS,
    TooManyCliques,
    clique_limit,
    clique_name,
)
from keygraph.graph.simple import SimpleGraph


def promising_cliques(graph: SimpleGraph, k: int, value: float) -> Cliques:
    """The components of the k-clique-graph that could hold a set denser than this value.

    The sum of q adds up over components, so some best set lies within one of them; and no set is
    denser than its highest q.
    """
    name = clique_name(k)
    try:
        limit = min(MAX_EXACT_CLIQUES, clique_limit(k))
        cliques = all_cliques(graph.edges, graph.n_nodes, k, limit)
    except TooManyCliques as error:
        raise _too_large(error.count, name, limit) from None
    piece = cliques.pieces()
    cliques = cliques.part(np.isin(piece, piece[cliques.q() > value]))
    if (pairs := cliques.adjacent_pairs()) > MAX_EXACT_PAIRS:
        raise _too_large(pairs, f"pairs of adjacent {name}", MAX_EXACT_PAIRS)
    return cliques


def _too_large(count: int, things: str, limit: int) -> KeygraphError:
    return KeygraphError(
        f"the graph is too large for an exact search: it has {count:,} {things}, "
        f"over the limit of {limit:,}; use refine instead of exact"
    )


def optimum(cliques: Cliques, start: Core, seconds_left: Callable[[float], float]) -> Core:
    """Improve on a non-empty core until no set of these cliques is denser.

    In each component, Dinkelbach's iteration looks for a set whose sum of q exceeds the best
    density times its size. `seconds_left` is given that density, and raises once time is up.
    """
    best, piece = start, cliques.pieces()
    for number in range(piece.max() + 1):
        part = cliques.part(piece == number)
        while part.q().max() > best.value:
            chosen, proved = _denser_set(part, best.cliques, seconds_left(best.value))
            found = part.part(chosen)
            if chosen.any() and (value := float(found.q().mean())) > best.value:
                best = Core(found, value)
            elif proved:
                break
    return best


def _denser_set(cliques: Cliques, best: Cliques, seconds: float) -> tuple[Mask, bool]:
    """The set that improves most on the best so far, and whether the solver finished.

    The variables are a binary x and a q for each clique, and a y for each adjacent pair, which is
    at most the x of either. A q is at most the sum of y over each of its clique's faces. Bounding
    q by the x directly takes fewer variables, but relaxes so loosely that it is far slower.
    """
    n, k = cliques.faces.shape
    # A side is a face of one clique: side c * k + j is face j of clique c.
    sides = np.arange(n * k)
    on_face = csr_array((np.ones(n * k), (sides, cliques.faces.ravel())))
    one, other = triu(on_face @ on_face.T, 1).nonzero()
    side, clique, pair = (identity(size, format="csr") for size in (n * k, n, len(one)))
    rows = [
        [None, clique[sides // k], -(side[one] + side[other]).T],
        [-clique[one // k], None, pair],
        [-clique[other // k], None, pair],
    ]
    # In whole numbers a denser set gains at least 1. The surcharge, at most 1/2 in all, makes
    # those that only equal the best lose to the empty set, which spares the solver the ties.
    total, size = int(best.q().sum()), len(best.faces)
    counts = [n, n, len(one)]
    result = _solve(
        np.repeat([total + 0.5 / n, -size, 0], counts),
        constraints=LinearConstraint(block_array(rows, format="csc"), ub=0),
        integrality=np.repeat([1, 0, 0], counts),
        bounds=Bounds(0, np.concatenate([np.ones(n), cliques.q(), np.ones(len(one))])),
        options={"time_limit": seconds},
    )
    if result.status not in (0, 1):  # neither done nor out of time
        raise KeygraphError(f"the solver failed ({result.message}); use refine instead of exact")
    chosen = np.zeros(n, np.bool_) if result.x is None else result.x[:n] > 0.5
    return chosen, result.status == 0


def _solve(cost: Any, **program: Any) -> Any:
    """SciPy's milp, in a thread of its own so that Ctrl-C need not wait for the time limit."""
    outcome: Future[Any] = Future()

    def work() -> None:
        try:
            outcome.set_result(milp(cost, **program))
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=work, daemon=True).start()
    while not outcome.done():
        wait([outcome], timeout=0.2)  # Windows delivers no signal during an endless wait
    return outcome.result()
