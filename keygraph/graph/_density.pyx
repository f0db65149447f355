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
from libc.string cimport memset

from keygraph._arrays cimport named
from keygraph._room cimport Room, new_room
from keygraph.graph._peeling cimport Peeling

from collections import namedtuple

cnp.import_array()

Suffix = namedtuple("Suffix", "size density")


cdef struct Tally:
    int32_t support
    int32_t charged  # how many groups are charged to the item
    int32_t at_pivot  # the support within the pivot


def best_suffix(Peeling peeling not None):
    """The size and the density of the densest suffix; of equals, the largest."""
    cdef Py_ssize_t size, pivot, top, best = 0, reach = peeling.n_groups
    if reach == 0:
        return named(Suffix, (0, 0.0))
    cdef Room room = new_room()
    cdef double* bound = <double*>room.zeros(reach + 1, sizeof(double))
    cdef Tally* tally = <Tally*>room.zeros(peeling.n_items, sizeof(Tally))
    with nogil:
        for size in range(1, reach + 1):
            bound[size] = INFINITY
        pivot = deepest_suffix(peeling)
        while pivot != best:
            if peeling.width == 3:  # with a constant width the compiler unrolls the inner loops
                top = tighten_bounds(peeling, 3, pivot, reach, bound, tally)
            else:
                top = tighten_bounds(peeling, peeling.width, pivot, reach, bound, tally)
            if bound[pivot] > bound[best] or (bound[pivot] == bound[best] and pivot > best):
                best = pivot
            while bound[reach] < bound[best]:
                reach -= 1
            pivot = top
    return named(Suffix, (best, bound[best]))


cdef Py_ssize_t deepest_suffix(Peeling peeling) noexcept nogil:
    """The size of the suffix whose least q is highest (the main truss): a good first pivot."""
    cdef Py_ssize_t step, size = 0, deepest = 0
    cdef int32_t most = 0
    for step in range(peeling.n_items - 1, -1, -1):
        size += peeling.taken[step]
        deepest = size if peeling.taken[step] >= most else deepest
        most = max(most, peeling.taken[step])
    return deepest


cdef inline Py_ssize_t tighten_bounds(
    Peeling peeling,
    Py_ssize_t width,
    Py_ssize_t pivot,
    Py_ssize_t reach,
    double* bound,
    Tally* tally,
) noexcept nogil:
    """Lower the bounds of the suffixes up to size `reach`, and make that of `pivot` exact.

    Returns the size of the suffix whose bound is now the highest.
    """
    cdef const int32_t* group = peeling.groups + peeling.n_groups * width
    cdef Py_ssize_t j, size, payer, top = 0
    cdef int64_t total = 0
    cdef int32_t least
    cdef double value, highest = 0
    for j in range(-pivot * width, 0):
        tally[group[j]].at_pivot += 1
    for size in range(1, reach + 1):
        group -= width
        # Outside the pivot, the item that took the group out most likely has the least support.
        payer = group[0]
        if size <= pivot:
            least = tally[payer].at_pivot
            for j in range(1, width):
                payer += (tally[group[j]].at_pivot < least) * (group[j] - payer)
                least = min(least, tally[group[j]].at_pivot)
        for j in range(width):
            total += tally[group[j]].charged
            tally[group[j]].support += 1
        tally[payer].charged += 1
        total += tally[payer].support - 1
        bound[size] = value = min(bound[size], <double>total / size)
        if value >= highest:
            top, highest = size, value
    if reach * width < peeling.n_items:
        for j in range(reach * width):
            tally[group[j]] = Tally(0, 0, 0)
    else:
        memset(tally, 0, peeling.n_items * sizeof(Tally))
    return top


def suffix_density(Peeling peeling not None, Py_ssize_t size):
    """The density of the suffix of this size."""
    cdef const int32_t* groups = peeling.suffix_groups(size)
    cdef Room room = new_room()
    cdef int32_t* support = room.ints(peeling.n_items)
    cdef Py_ssize_t g, j, width = peeling.width
    cdef int64_t total = 0
    cdef int32_t least
    with nogil:
        for j in range(size * width):
            support[groups[j]] += 1
        for g in range(size):
            least = support[groups[g * width]]
            for j in range(g * width + 1, (g + 1) * width):
                least = min(least, support[groups[j]])
            total += least - 1
    return <double>total / size if size else 0.0
