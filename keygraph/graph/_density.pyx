"""The suffix of a peel with the highest triangle-graph (or k-clique-graph) density.

With s(e) the support of item e, a group has q = min s(e) - 1, and the density f is the mean of q.
Keeping f up to date through the peel would cost the sum of s(e)^2. Instead, charge each group to
any one of its items. With w(e) groups charged to e, the sum of w(e)(s(e) - 1) is at least the sum
of q, and one backward pass gives it for every suffix. If each group is charged to its item of
least support in some suffix, the pivot, then the bound is exact there. So pivot on the suffix
with the highest bound until that bound is an exact one. A few passes are usually enough.
"""

cimport numpy as cnp
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from keygraph._arrays cimport zeros
from keygraph.graph._peeling cimport Peeling

cnp.import_array()


cdef struct Tally:
    int32_t support
    int32_t charged


cdef inline Py_ssize_t tighten(
    Peeling peeling,
    Py_ssize_t stride,
    Py_ssize_t pivot,
    Py_ssize_t reach,
    double* bound,
    int32_t* at_pivot,
    Tally* tally,
) noexcept nogil:
    """Lower the bounds up to `reach`, to the exact density at `pivot`. Returns the highest's size."""
    cdef Py_ssize_t i, j, end, payer, size = 0, top = 0, step = peeling.n_items
    cdef int64_t total = 0
    cdef int32_t item, least
    cdef double value, highest = 0
    cdef const int32_t* row
    peeling.count_live(pivot, at_pivot)
    while size < reach:
        step -= 1
        item = peeling.order[step]
        row = peeling.others + peeling.start[item] + peeling.taken[item] * stride
        end = min(reach, size + peeling.taken[item])
        while size < end:
            row -= stride
            size += 1
            # Outside the pivot, the item that took the group out is the best guess at its least.
            payer = item
            if size <= pivot:
                least = at_pivot[item]
                for j in range(stride):
                    payer += (at_pivot[row[j]] < least) * (row[j] - payer)
                    least = min(least, at_pivot[row[j]])
            total += tally[item].charged
            tally[item].support += 1
            for j in range(stride):
                total += tally[row[j]].charged
                tally[row[j]].support += 1
            tally[payer].charged += 1
            total += tally[payer].support - 1
            bound[size] = value = min(bound[size], <double>total / size)
            if value >= highest:
                top, highest = size, value
    for i in range(step, peeling.n_items):
        item = peeling.order[i]
        at_pivot[item] = tally[item].support = tally[item].charged = 0
    return top


cdef Py_ssize_t deepest_suffix(Peeling peeling) noexcept nogil:
    """The size of the suffix whose least q is highest (the main truss): a good first pivot."""
    cdef Py_ssize_t step, size = 0, deepest = 0
    cdef int32_t taken, most = 0
    for step in range(peeling.n_items - 1, -1, -1):
        taken = peeling.taken[peeling.order[step]]
        size += taken
        deepest = size if taken >= most else deepest
        most = max(most, taken)
    return deepest


def best_suffix(Peeling peeling not None):
    """The size and the density of the densest suffix; of equals, the largest."""
    cdef Py_ssize_t size, pivot, top, best = 0, reach = peeling.n_groups
    if reach == 0:
        return 0, 0.0
    cdef cnp.ndarray bounds = zeros(reach + 1, cnp.NPY_FLOAT64)
    cdef cnp.ndarray scratch = zeros(3 * peeling.n_items, cnp.NPY_INT32)
    cdef double* bound = <double*>cnp.PyArray_DATA(bounds)
    cdef int32_t* at_pivot = <int32_t*>cnp.PyArray_DATA(scratch)
    cdef Tally* tally = <Tally*>(at_pivot + peeling.n_items)
    with nogil:
        for size in range(1, reach + 1):
            bound[size] = INFINITY
        pivot = deepest_suffix(peeling)
        while pivot != best:
            if peeling.width == 3:  # with a constant stride the compiler unrolls the inner loops
                top = tighten(peeling, 2, pivot, reach, bound, at_pivot, tally)
            else:
                top = tighten(peeling, peeling.width - 1, pivot, reach, bound, at_pivot, tally)
            if bound[pivot] > bound[best] or (bound[pivot] == bound[best] and pivot > best):
                best = pivot
            while bound[reach] < bound[best]:
                reach -= 1
            pivot = top
    return best, bound[best]


def suffix_density(Peeling peeling not None, Py_ssize_t size):
    """The density of the suffix of this size."""
    peeling.check_size(size)
    cdef cnp.ndarray supports = peeling.supports(size)
    cdef const int32_t* live = <int32_t*>cnp.PyArray_DATA(supports)
    cdef Py_ssize_t i, j, left = size, step = peeling.n_items, stride = peeling.width - 1
    cdef int64_t total = 0
    cdef int32_t item, least
    cdef const int32_t* row
    with nogil:
        while left > 0:
            step -= 1
            item = peeling.order[step]
            row = peeling.others + peeling.start[item] + peeling.taken[item] * stride
            for i in range(min(peeling.taken[item], left)):
                row -= stride
                left -= 1
                least = live[item]
                for j in range(stride):
                    least = min(least, live[row[j]])
                total += least - 1
    return <double>total / size if size else 0.0
