"""How much a search may hold or do, and the errors for going past a limit."""

from keygraph.errors import KeygraphError

MAX_EDGES = 50_000_000
MAX_K = 100
MAX_TRIANGLES = 100_000_000  # at 36 bytes each while they are peeled: 3.6 GB
MAX_EXACT_CLIQUES = 1_000_000
MAX_EXACT_PAIRS = 200_000  # of adjacent cliques: each is a variable of the exact program
MAX_TRIANGLE_GRAPH = 3_000_000  # nodes and edges: about 1 GB in NetworkX

# Past a limit, counting goes on up to this number, so that most errors can give the true count.
# That takes about a second.
COUNT_UP_TO = 1_000_000_000

# A graph can hold no k-clique and still have exponentially many near misses to rule out.
MAX_SEARCH_STEPS = 20_000_000_000


def clique_limit(k: int) -> int:
    """How many k-cliques fit in the memory of MAX_TRIANGLES triangles."""
    return MAX_TRIANGLES if k == 3 else 36 * MAX_TRIANGLES // (8 * k * k + 32 * k)


def clique_name(k: int) -> str:
    """What k-cliques are called in messages."""
    return "triangles" if k == 3 else f"{k}-cliques"


class TooManyCliques(KeygraphError):
    """A graph has more cliques than the limit. `count` is a lower bound unless `complete`."""

    def __init__(self, count: int, limit: int, k: int = 3, complete: bool = True) -> None:
        super().__init__(count, limit, k, complete)
        self.count, self.limit, self.k, self.complete = count, limit, k, complete

    def __str__(self) -> str:
        return (
            f"the graph has {'' if self.complete else 'at least '}{self.count:,} "
            f"{clique_name(self.k)}, over the limit of {self.limit:,}; use a part of the graph, "
            "or raise max_cliques if there is memory to spare"
        )


class OutOfTime(KeygraphError):
    """An exact search reached its time limit before it had a proof."""

    def __init__(self, seconds: float, best: float) -> None:
        super().__init__(seconds, best)
        self.seconds, self.best = seconds, best

    def __str__(self) -> str:
        return (
            f"the exact search reached its time limit of {self.seconds:g} s without a proof; "
            f"the best value so far is {self.best:.4f}. Raise time_limit, or leave out exact"
        )
