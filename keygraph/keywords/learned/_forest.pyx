"""Sums a forest of complete binary decision trees over many rows.

With the root as node 1, the children of node i are 2i and 2i + 1, so a step down is arithmetic and
not a branch. Several rows go down side by side, which hides the wait for each step's loads.
"""

cimport cython
cimport numpy as cnp
from libc.math cimport exp, pow
from libc.stdint cimport int32_t, uint32_t
from libc.string cimport memcpy

from keygraph._arrays cimport data, empty, filled, ids, zeros
from keygraph._room cimport Room, new_room

import numpy as np

cnp.import_array()

cdef enum:
    ABREAST = 8


@cython.final
cdef class Forest:
    """Trees of one depth d, over rows of `n_features` float32 values.

    `features` (int32) and `thresholds` (float32) have 2**d - 1 columns and a row for each tree:
    a row goes right where its feature exceeds the threshold. `leaves` (float32) has 2**d columns.
    """

    cdef readonly object features, thresholds, leaves
    cdef Py_ssize_t n_trees, n_features, depth
    cdef Room room
    # Each of these has 2**d items for a tree. No node has the number 0.
    cdef int32_t* column  # Where the values of a node's feature start in a block of rows.
    cdef uint32_t* limit  # The `ordinal` of its threshold.
    cdef const float* leaf

    def __cinit__(self, features, thresholds, leaves, Py_ssize_t n_features):
        cdef Py_ssize_t i, node, n_splits
        self.n_trees, n_splits = features.shape
        self.n_features, self.depth = n_features, int(n_splits).bit_length()
        if n_splits != (1 << self.depth) - 1:
            raise ValueError("a complete tree has one split fewer than a power of two")
        self.features, self.thresholds, self.leaves = map(np.copy, (features, thresholds, leaves))
        cdef Py_ssize_t size = self.n_trees * n_splits
        cdef const int32_t* feature = ids(self.features, size, 0, n_features)
        cdef const float* threshold = <float*>data(self.thresholds, cnp.NPY_FLOAT32, size)
        self.leaf = <float*>data(self.leaves, cnp.NPY_FLOAT32, self.n_trees << self.depth)
        self.room = new_room()
        self.column = self.room.ints(self.n_trees << self.depth)
        self.limit = <uint32_t*>self.room.ints(self.n_trees << self.depth)
        for i in range(size):
            node = i + 1 + i // n_splits
            self.column[node], self.limit[node] = feature[i] * ABREAST, ordinal(threshold[i])

    def predict(self, rows):
        """The sum of each row's leaves, as float64."""
        cdef Py_ssize_t n = len(rows), width = self.n_features, first = 0, j, k
        cdef const float* values = <float*>data(rows, cnp.NPY_FLOAT32, n * width)
        cdef Room room = new_room()
        cdef double* totals = <double*>room.zeros(n + ABREAST, sizeof(double))
        cdef uint32_t* block = <uint32_t*>room.zeros(ABREAST * width, sizeof(uint32_t))
        with nogil:
            while first < n:
                for k in range(min(<Py_ssize_t>ABREAST, n - first)):
                    for j in range(width):
                        block[j * ABREAST + k] = ordinal(values[(first + k) * width + j])
                self.add_leaves(block, totals + first)
                first += ABREAST
        return filled(empty(n, cnp.NPY_FLOAT64), totals)

    cdef void add_leaves(self, const uint32_t* block, double* totals) noexcept nogil:
        """`block` holds several rows, a feature at a time."""
        cdef Py_ssize_t _tree, _level, k, n_leaves = 1 << self.depth
        cdef const int32_t* column = self.column
        cdef const uint32_t* limit = self.limit
        cdef const float* leaf = self.leaf
        cdef size_t node[ABREAST]
        cdef size_t i
        for _tree in range(self.n_trees):
            for k in range(ABREAST):
                node[k] = 1
            for _level in range(self.depth):
                for k in range(ABREAST):
                    i = node[k]
                    node[k] = 2 * i + 1 - ((block + k)[column[i]] <= limit[i])
            for k in range(ABREAST):
                totals[k] += leaf[node[k] - n_leaves]
            column, limit, leaf = column + n_leaves, limit + n_leaves, leaf + n_leaves


def blend(scores, listed, log_odds, double power):
    """Each of the float64 `scores` times a power of the chance that the trees give its phrase.

    The int32 `listed` says which phrases the `log_odds` are of. The others get the lowest chance.
    A root is taken, to keep the spread of the scores, which `diversity` acts on, much the same.
    """
    cdef Py_ssize_t i, n = len(scores), k = len(listed)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, n)
    cdef const int32_t* phrase = ids(listed, k, 0, n)
    cdef const double* log_odd = <double*>data(log_odds, cnp.NPY_FLOAT64, k)
    cdef cnp.ndarray result = zeros(n, cnp.NPY_FLOAT64)
    cdef double* out = <double*>cnp.PyArray_DATA(result)
    cdef double lowest = 1
    for i in range(k):
        out[phrase[i]] = pow(1 + exp(-log_odd[i]), -power)
        lowest = min(lowest, out[phrase[i]])
    for i in range(n):
        out[i] = pow((out[i] or lowest) * score[i], 2 / (2 + power))
    return result


cdef inline uint32_t ordinal(float value) noexcept nogil:
    """An integer that compares as the float does, and in fewer instructions."""
    cdef uint32_t bits
    value += <float>0  # Minus zero becomes zero.
    memcpy(&bits, &value, sizeof(bits))
    return bits ^ (-(bits >> 31) | <uint32_t>1 << 31)
