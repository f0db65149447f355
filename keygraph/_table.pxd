# A hash table that numbers 64-bit keys 0, 1, 2... in order of first sight.
#
# Words, phrases and edges all become small integers this way. A word or phrase is known by its
# 64-bit hash alone: among a million of them, the chance of any collision is 3 in 100 million.

from libc.stdint cimport int32_t, uint64_t
from libc.stdlib cimport calloc, free

from keygraph._arrays cimport prefetch


cdef struct Slot:
    uint64_t key
    int32_t rank  # The key's number plus one, so that zeroed memory is an empty table.


cdef struct Table:
    Slot* slots  # Open addressing, at most half full.
    int bits
    int32_t size


cdef inline uint64_t extend(uint64_t key, uint64_t item) noexcept nogil:
    """The hash of a sequence, from that of all but its last item. The empty sequence has 0."""
    key = (key + item + 1) * 0x9E3779B97F4A7C15ULL
    return key ^ (key >> 32)


cdef inline size_t first_slot(const Table* table, uint64_t key) noexcept nogil:
    return (key * 0xD6E8FEB86659FD93ULL) >> (64 - table.bits)


cdef inline void expect(const Table* table, uint64_t key) noexcept nogil:
    """Say that the key will soon be looked up, in a table that is too large for the caches."""
    prefetch(table.slots + first_slot(table, key))


cdef inline Slot* slot_of(const Table* table, uint64_t key) noexcept nogil:
    cdef size_t i = first_slot(table, key)
    while table.slots[i].rank and table.slots[i].key != key:
        i = (i + 1) & ((<size_t>1 << table.bits) - 1)
    return table.slots + i


cdef inline int reserve(Table* table, Py_ssize_t size) except -1 nogil:
    """Make room for this many keys. A new table starts as Table(NULL, 0, 0)."""
    cdef Table old = table[0]
    cdef int bits = 4
    cdef size_t i
    while (<Py_ssize_t>1 << bits) < 2 * size:
        bits += 1
    cdef Slot* slots = <Slot*>calloc(<size_t>1 << bits, sizeof(Slot))
    if slots == NULL:
        raise MemoryError()
    table.slots, table.bits = slots, bits
    if old.slots != NULL:
        for i in range(<size_t>1 << old.bits):
            if old.slots[i].rank:
                slot_of(table, old.slots[i].key)[0] = old.slots[i]
        free(old.slots)
    return 0


cdef inline int32_t find(const Table* table, uint64_t key) noexcept nogil:
    """The key's number, or -1."""
    return slot_of(table, key).rank - 1


cdef inline int32_t number(Table* table, uint64_t key) except -1 nogil:
    """The key's number. A new key gets the next one."""
    cdef Slot* slot = slot_of(table, key)
    if slot.rank:
        return slot.rank - 1
    table.size += 1
    slot.key, slot.rank = key, table.size
    if 2 * <size_t>table.size > <size_t>1 << table.bits:
        reserve(table, 2 * <Py_ssize_t>table.size - 2)
    return table.size - 1
