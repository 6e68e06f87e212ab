cimport cython


@cython.final
cdef class Tables:
    cdef readonly int nonterminals, symbols, states, slots, openers, empties
    cdef int[::1] parent, symbol, owner, state_slot
    cdef int[::1] child_first, children, empty_first, empty_children
    cdef int[::1] final_first, final_rule, final_lhs
    cdef int[::1] opener_first, opener_state, corner_first, corner_parent, unit_first, unit_parent
    cdef int[::1] slot, wide, solid, component, member_first, members


@cython.final
cdef class Steps:
    cdef int[::1] source, target
    cdef double[::1] weight


@cython.final
cdef class Weights:
    cdef object encoded
    cdef readonly int mode
    cdef long long modulus
    cdef readonly double zero, one
    cdef double[::1] final, opener, unit, empty
    cdef int[::1] cycle_first
    cdef Steps cycles


cdef class Agenda:
    cdef int[::1] heap, queued
    cdef int size
    cdef void push(self, int key) noexcept
    cdef int pop(self) noexcept


cdef class Scratch:
    cdef readonly bint busy
    cdef int stamp
    cdef double[::1] state_value, category_value, path_value, held_value, rows, edge_value
    cdef int[::1] touched, path_state, held_state, begins_stamp, beginners, edge_state, edge_slot
    cdef int[::1] viable_stamp, viable, viable_wide, viable_narrow
    cdef Agenda components
    cdef int[::1] queue, takers, taker, corner_head, corner_next
