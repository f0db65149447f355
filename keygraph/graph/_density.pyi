from typing import NamedTuple

from keygraph.graph._peeling import Peeling

class Suffix(NamedTuple):
    size: int
    density: float

def best_suffix(peeling: Peeling) -> Suffix: ...
def suffix_density(peeling: Peeling, size: int) -> float: ...
