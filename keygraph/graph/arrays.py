"""The array types that pass between the kernels, and two operations on tables of numbers."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Mask = NDArray[np.bool_]


def marked(numbers: Ints, size: int) -> Mask:
    """Which of range(size) occur among the numbers."""
    mask = np.zeros(size, np.bool_)
    mask[numbers] = True
    return mask


def renumbered(table: Ints, size: int) -> tuple[Ints, Mask]:
    """The table with the gaps among its numbers closed, and which of range(size) it held."""
    held = marked(table, size)
    return (np.cumsum(held, dtype=np.int32) - 1)[table], held
