"""The one greedy peel behind every objective.

There are items, and groups of `width` items. An item's support is the number of groups that hold
it. The peel takes out an item of least support, with its groups, until nothing is left:

    objective   item              group
    tgds        edge              triangle
    tgds, k     (k - 1)-clique    k-clique
    tds         node              triangle
    ds, oqc     node              edge

Of the items of least support, the one that has had it longest goes first; of those that have had
it from the start, the lowest number. An item's groups go in the order in which they were listed.
A suffix of size n is the last n groups to go.
"""

cimport cython
cimport numpy as cnp
from libc.stdint cimport INT32_MAX, int32_t, int64_t

from keygraph._arrays cimport empty, empty_rows, filled, ids
from keygraph._room cimport new_room

from collections import namedtuple

cnp.import_array()

Steps = namedtuple("Steps", "items groups_taken")


# An item in the queue. The items of equal support form a doubly linked ring.
cdef struct Link:
    int32_t support  # -1 once the item is gone
    int32_t before
    int32_t after


@cython.final
cdef class Peeling:
    """The record of a finished peel."""

    cdef int reserve(self, Py_ssize_t n_items, Py_ssize_t n_rows, Py_ssize_t width) except -1:
        """Make room. The caller sets n_groups, support, start and others, then calls `run`."""
        self.n_items, self.width = n_items, width
        self.room, self.rows = new_room(), new_room()
        self.others = <int32_t*>self.rows.unset(n_rows * (width - 1), sizeof(int32_t))
        self.start = <int64_t*>self.room.unset(n_items, sizeof(int64_t))
        self.support = self.room.ints(n_items)
        self.order, self.taken = self.room.ints(n_items), self.room.ints(n_items)
        return 0

    cdef int run(self) except -1:
        cdef Py_ssize_t i, n = self.n_items, highest = 0
        for i in range(n):
            highest = max(highest, self.support[i])
        if n + highest >= INT32_MAX:
            raise ValueError(f"cannot peel {n} items in {self.n_groups} groups")
        self.groups = <int32_t*>self.room.unset(self.n_groups * self.width, sizeof(int32_t))
        # Link n + s is no item: it anchors the ring of the items of support s.
        cdef Link* queue = <Link*>self.rows.unset(n + highest + 1, sizeof(Link))
        with nogil:
            for i in range(n, n + highest + 1):
                queue[i].before = queue[i].after = <int32_t>i
            for i in range(n):
                queue[i].support = self.support[i]
                push(queue, i, n + self.support[i])
            if self.width == 3:  # with a constant width the compiler unrolls the inner loops
                remove_all(self, queue, 3)
            else:
                remove_all(self, queue, self.width)
        self.rows, self.others = None, NULL
        return 0

    cdef const int32_t* suffix_groups(self, Py_ssize_t size) except NULL:
        """The rows of the last `size` groups to go."""
        if self.groups == NULL or not 0 <= size <= self.n_groups:
            raise ValueError("the peel has no suffix of that size")
        return self.groups + (self.n_groups - size) * self.width

    def steps(self):
        """The items in the order in which they go, and how many groups go with each."""
        items = filled(empty(self.n_items, cnp.NPY_INT32), self.order)
        return Steps(items, filled(empty(self.n_items, cnp.NPY_INT32), self.taken))

    def suffix(self, Py_ssize_t size):
        """The last `size` groups to go, in that order, as a table of items."""
        cdef const int32_t* groups = self.suffix_groups(size)
        return filled(empty_rows(size, self.width, cnp.NPY_INT32), groups)


def peel_groups(cnp.ndarray groups not None, Py_ssize_t n_items):
    """Peel the groups in a table, each a row of distinct items from range(n_items)."""
    if cnp.PyArray_NDIM(groups) != 2 or cnp.PyArray_DIM(groups, 1) < 2:
        raise ValueError("expected a table with at least two columns")
    cdef Py_ssize_t g, i, j, n = cnp.PyArray_DIM(groups, 0), width = cnp.PyArray_DIM(groups, 1)
    if not 0 <= n_items < INT32_MAX or n >= INT32_MAX:
        raise ValueError(f"cannot peel {n_items} items in {n} groups")
    cdef const int32_t* table = ids(groups, n * width, 0, n_items)
    cdef Peeling peeling = Peeling.__new__(Peeling)
    peeling.reserve(n_items, n * width, width)
    peeling.n_groups = n
    cdef int64_t end = 0
    cdef int32_t item
    with nogil:
        for g in range(n):
            for i in range(g * width, (g + 1) * width):
                peeling.support[table[i]] += 1
                for j in range(g * width, i):
                    if table[i] == table[j]:
                        raise ValueError(f"group {g} holds an item twice")
        # Each item's rows are filled from their end, which leaves `start` at their beginning.
        for i in range(n_items):
            end += peeling.support[i] * (width - 1)
            peeling.start[i] = end
        for g in range(n - 1, -1, -1):
            for i in range(width):
                item = table[g * width + i]
                peeling.start[item] -= width - 1
                for j in range(width - 1):
                    peeling.others[peeling.start[item] + j] = table[g * width + j + (j >= i)]
    peeling.run()
    return peeling


cdef inline void remove_all(Peeling peeling, Link* queue, Py_ssize_t width) noexcept nogil:
    """Take out an item of least support, with its groups, until the queue is empty."""
    cdef Py_ssize_t step, j, item, other, support, least = 0, n = peeling.n_items
    cdef int32_t gone
    cdef const int32_t* row
    cdef int32_t* group = peeling.groups
    cdef int32_t* kept = group
    cdef int32_t* end
    for step in range(n):
        while queue[n + least].after >= n:
            least += 1
        item = queue[n + least].after
        unlink(queue, item)
        queue[item].support = -1
        peeling.order[step], peeling.taken[step] = <int32_t>item, <int32_t>least

        # Each group is copied, and kept only if it is live: no branch to mispredict.
        row = peeling.others + peeling.start[item]
        end = kept + least * width
        while kept < end:
            gone, kept[0] = 0, <int32_t>item
            for j in range(width - 1):
                gone |= queue[row[j]].support
                kept[j + 1] = row[j]
            kept += width * (gone >= 0)
            row += width - 1

        while group < end:
            for j in range(1, width):
                other = group[j]
                support = queue[other].support - 1
                queue[other].support = <int32_t>support
                unlink(queue, other)
                push(queue, other, n + support)
                least = min(least, support)
            group += width


cdef inline void unlink(Link* queue, Py_ssize_t item) noexcept nogil:
    cdef int32_t before = queue[item].before, after = queue[item].after
    queue[before].after = after
    queue[after].before = before


cdef inline void push(Link* queue, Py_ssize_t item, Py_ssize_t anchor) noexcept nogil:
    cdef int32_t before = queue[anchor].before
    queue[item].before, queue[item].after = before, <int32_t>anchor
    queue[anchor].before = queue[before].after = <int32_t>item
