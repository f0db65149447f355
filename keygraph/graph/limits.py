"""How much a search may hold in memory, and the errors for going past a limit."""

from keygraph.errors import KeygraphError

MAX_TRIANGLES = 100_000_000  # at 32 bytes each while they are peeled: 3.2 GB

# Counting on to here takes about a second, and lets most refusals give the true count.
COUNT_UP_TO = 1_000_000_000


class TooManyCliques(KeygraphError):
    """A graph has more cliques than the limit. `count` is a lower bound unless `complete`."""

    def __init__(self, count: int, limit: int, k: int = 3, complete: bool = True) -> None:
        super().__init__(count, limit, k, complete)
        self.count, self.limit, self.k, self.complete = count, limit, k, complete

    def __str__(self) -> str:
        cliques = "triangles" if self.k == 3 else f"{self.k}-cliques"
        return (
            f"the graph has {'' if self.complete else 'at least '}{self.count:,} {cliques}, "
            f"over the limit of {self.limit:,}; use a part of the graph, "
            "or raise max_cliques if there is memory to spare"
        )
