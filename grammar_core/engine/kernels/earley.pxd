cimport cython

from grammar_core.engine.kernels.forest cimport Forest
from grammar_core.engine.kernels.tables cimport Agenda, Scratch, Tables, Weights

cdef int SHORTEST_LINK


cdef class Earley(Forest):
    cdef Agenda agenda
    cdef int goal, queued, dues, links
    cdef int[::1] due_first, due_next, due_left
    cdef int[::1] link_first, link_symbol, link_slot, link_top, link_origin, link_length
    cdef double[::1] due_value, link_weight
    cdef int[::1] intact_from, view_first, view_last

    cpdef fill(self, int end)
    cdef int add_due(self, int origin, int left, double value) except -1
    @cython.locals(origin=int, left=int, row=Py_ssize_t, intact_from=int)
    cdef int complete(self, int end, int floor, bint use_links) except -1
    cdef int last_edge(self, int cell, int end) noexcept
    cdef bint can_combine(self, int first, int last, Py_ssize_t row) noexcept
    @cython.locals(entry=int)
    cdef void predict(self, int end, int first) noexcept
    cdef void await_symbol(self, int symbol, int taker) noexcept
    cdef void forget_predictions(self) noexcept
    @cython.locals(state=int, weight=double, length=int, top=int, origin=int)
    cdef int link(self, int symbol, int end, int first) except -1
    cdef int cell_of_edge(self, int edge, int first) noexcept
    cdef int add_link(self, int symbol, int top, int origin, int length, double weight) except -1
    cdef int follow_links(self, int cell, Py_ssize_t row) except -1
    cdef tuple complete_column(self, int origin, int end)
    cdef int open_column(self, int end) except -1
    @cython.locals(index=int)
    cpdef list expected(self, int end)
    cpdef double size(self)
