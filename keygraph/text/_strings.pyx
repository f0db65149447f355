"""A set of strings that kernels can search and add to without the GIL."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free
from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND, PyUnicode_AsUCS4, PyUnicode_AsUCS4Copy, PyUnicode_FromKindAndData,
)
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy

from keygraph._arrays cimport empty
from keygraph._room cimport Room, new_room
from keygraph._table cimport expect, find, number, reserve

cnp.import_array()

cdef enum:
    LOOKUPS_AHEAD = 16


cdef struct Sortable:
    uint64_t opening  # The first three characters, which settle most comparisons.
    const uint32_t* characters
    int32_t size, number


cdef inline Sortable sortable(const uint32_t* c, int32_t size, int32_t place) noexcept nogil:
    cdef uint64_t opening = 0
    cdef int i
    for i in range(3):
        opening = opening << 21 | (c[i] if i < size else 0)
    return Sortable(opening, c, size, place)


cdef inline bint precedes(const Sortable* a, const Sortable* b) noexcept nogil:
    cdef int32_t i
    if a.opening != b.opening:
        return a.opening < b.opening
    for i in range(min(a.size, b.size)):
        if a.characters[i] != b.characters[i]:
            return a.characters[i] < b.characters[i]
    return a.size < b.size


cdef void merge_sort(Sortable* items, Sortable* room, int32_t n) noexcept nogil:
    """In place, given room for n more. With qsort, sorting was a twentieth of all the work."""
    cdef int32_t half = n // 2, left = 0, right = half
    cdef bint takes_right
    if n <= 2:
        if n == 2 and precedes(items + 1, items):
            items[0], items[1] = items[1], items[0]
        return
    merge_sort(items, room, half)
    merge_sort(items + half, room, n - half)
    memcpy(room, items, half * sizeof(Sortable))
    while left < half and right < n:
        takes_right = precedes(items + right, room + left)
        items[left + right - half] = (items + right if takes_right else room + left)[0]
        left, right = left + 1 - takes_right, right + takes_right
    memcpy(items + left + right - half, room + left, (half - left) * sizeof(Sortable))


cdef int grow(void** block, Py_ssize_t* room, Py_ssize_t needed, size_t width) except -1 nogil:
    """Reallocate a block to hold twice the `needed` items of `width` bytes."""
    cdef void* larger = realloc(block[0], 2 * needed * width)
    if larger == NULL:
        raise MemoryError()
    block[0], room[0] = larger, 2 * needed
    return 0


@cython.final
cdef class Strings:
    """Distinct strings, numbered in order of first sight. `room` is how many to expect."""

    def __cinit__(self, words=(), Py_ssize_t room=0):
        room = max(room, len(words), 1)
        if room >= 2**31:
            raise ValueError(f"expected room for under 2**31 strings, not {room}")
        reserve(&self.table, room)
        grow(<void**>&self.items, &self.item_room, room, sizeof(Item))
        grow(<void**>&self.characters, &self.character_room, 4 * room, sizeof(uint32_t))
        for word in words:
            self.add_str(word)

    def __dealloc__(self):
        free(self.table.slots)
        free(self.items)
        free(self.characters)

    cdef int32_t add(self, uint64_t key, const uint32_t* word, Py_ssize_t size) except -1 nogil:
        """The number of the string with this hash, which is stored if it is new."""
        cdef int32_t known = find(&self.table, key)
        if known >= 0:
            return known
        if self.table.size == self.item_room:
            grow(<void**>&self.items, &self.item_room, self.table.size, sizeof(Item))
        if self.used + size > self.character_room:
            grow(<void**>&self.characters, &self.character_room, self.used + size, 4)
        cdef int32_t i = number(&self.table, key)
        self.items[i] = Item(key, self.used, size)
        memcpy(self.characters + self.used, word, size * sizeof(uint32_t))
        self.used += size
        return i

    cdef int32_t add_str(self, str word) except -1:
        cdef Py_ssize_t size = len(word)
        cdef uint32_t* characters = <uint32_t*>PyUnicode_AsUCS4Copy(word)
        try:
            return self.add(key_of(characters, size), characters, size)
        finally:
            PyMem_Free(characters)

    cdef str get(self, int32_t i):
        cdef Item item = self.items[i]
        return PyUnicode_FromKindAndData(
            PyUnicode_4BYTE_KIND, self.characters + item.start, item.size
        )

    @staticmethod
    def of_lines(str text not None):
        """``Strings(text.split("\\n"))``, with no Python object for each line."""
        cdef Py_ssize_t n_lines = text.count("\n") + 1, size = len(text)
        cdef Strings lines = Strings((), n_lines)
        grow(<void**>&lines.characters, &lines.character_room, size + 1, sizeof(uint32_t))
        cdef uint32_t* c = lines.characters  # The lines stay where they are, with breaks between.
        PyUnicode_AsUCS4(text, <Py_UCS4*>c, size, 0)
        cdef Py_ssize_t i, start = 0, n = 0
        for i in range(size + 1):
            if i == size or c[i] == 10:
                lines.items[n] = Item(key_of(c + start, i - start), start, i - start)
                start, n = i + 1, n + 1
        for i in range(n):
            expect(&lines.table, lines.items[min(i + LOOKUPS_AHEAD, n - 1)].key)
            lines.items[number(&lines.table, lines.items[i].key)] = lines.items[i]
        lines.used = size
        return lines

    def order(self):
        """The strings' numbers in the order of ``sorted(self)``, as int32."""
        cdef int32_t i, n = self.table.size
        cdef Room room = new_room()
        cdef cnp.ndarray result = empty(n, cnp.NPY_INT32)
        cdef int32_t* numbers = <int32_t*>cnp.PyArray_DATA(result)
        cdef Sortable* items = <Sortable*>room.unset(2 * <Py_ssize_t>n, sizeof(Sortable))
        for i in range(n):
            items[i] = sortable(self.characters + self.items[i].start, self.items[i].size, i)
        merge_sort(items, items + n, n)
        for i in range(n):
            numbers[i] = items[i].number
        return result

    def __len__(self):
        return self.table.size

    def __getitem__(self, Py_ssize_t i):
        if not 0 <= i < self.table.size:
            raise IndexError(i)
        return self.get(i)

    def find(self, str word not None):
        """The string's number, or -1."""
        return find(&self.table, word_key(word))


cpdef uint64_t word_key(str word):
    """The 64-bit hash by which the kernels know a string."""
    cdef uint64_t key = 0
    cdef Py_UCS4 c
    for c in word:
        key = extend(key, c)
    return key
