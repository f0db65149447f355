"""Sums a forest of complete binary decision trees over many rows.

In a complete tree the children of node i are 2i + 1 and 2i + 2, so a step down is arithmetic and
not a branch. Several rows go down side by side, which hides the wait for each step's loads.
"""

cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t

from keygraph._arrays cimport data, ids, zeros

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
    cdef Py_ssize_t n_trees, n_features, depth, n_splits
    cdef const int32_t* feature
    cdef const float* threshold
    cdef const float* leaf

    def __cinit__(self, features, thresholds, leaves, Py_ssize_t n_features):
        self.n_trees, self.n_splits = features.shape
        self.n_features, self.depth = n_features, int(self.n_splits).bit_length()
        if self.n_splits != (1 << self.depth) - 1:
            raise ValueError("a complete tree has one split fewer than a power of two")
        self.features, self.thresholds, self.leaves = map(np.copy, (features, thresholds, leaves))
        self.feature = ids(self.features, self.n_trees * self.n_splits, 0, n_features)
        self.threshold = <float*>data(self.thresholds, cnp.NPY_FLOAT32, self.features.size)
        self.leaf = <float*>data(self.leaves, cnp.NPY_FLOAT32, self.n_trees << self.depth)
        self.features.flags.writeable = False

    def predict(self, rows):
        """The sum of each row's leaves, as float64."""
        cdef Py_ssize_t n = len(rows), tree, block, _level, k
        cdef const float* values = <float*>data(rows, cnp.NPY_FLOAT32, n * self.n_features)
        cdef cnp.ndarray result = zeros(n + ABREAST, cnp.NPY_FLOAT64)
        cdef double* total = <double*>cnp.PyArray_DATA(result)
        cdef const float* row[ABREAST]
        cdef size_t node[ABREAST]
        cdef const int32_t* feature
        cdef const float* threshold
        cdef const float* leaf
        cdef size_t i
        with nogil:
            for block in range((n + ABREAST - 1) // ABREAST):
                for k in range(ABREAST):
                    row[k] = values + min(block * ABREAST + k, n - 1) * self.n_features
                for tree in range(self.n_trees):
                    feature = self.feature + tree * self.n_splits
                    threshold = self.threshold + tree * self.n_splits
                    leaf = self.leaf + (tree << self.depth)
                    for k in range(ABREAST):
                        node[k] = 0
                    for _level in range(self.depth):
                        for k in range(ABREAST):
                            i = node[k]
                            node[k] = 2 * i + 1 + (row[k][feature[i]] > threshold[i])
                    for k in range(ABREAST):
                        total[block * ABREAST + k] += leaf[node[k] - self.n_splits]
        return result[:n]
