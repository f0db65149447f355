from typing import NamedTuple

from keygraph.graph.arrays import Ints

class Steps(NamedTuple):
    items: Ints
    groups_taken: Ints

class Peeling:
    n_items: int
    n_groups: int
    width: int
    def steps(self) -> Steps: ...
    def suffix(self, size: int) -> Ints: ...

def peel_groups(groups: Ints, n_items: int) -> Peeling: ...
