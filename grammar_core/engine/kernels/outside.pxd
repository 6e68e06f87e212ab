cimport cython

from grammar_core.engine.kernels.cky cimport Cky

cdef int SUM


cdef class Outside(Cky):
    cdef double[::1] category_outside, edge_outside, row_outside, state_edges, state_outside
    cdef double[::1] final_uses, empty_outside, opener_outside

    @cython.locals(total=double, inverse=double)
    cpdef begin(self, int goal)
    @cython.final
    cdef double product(self, double a, double b) noexcept
    @cython.locals(cell=Py_ssize_t)
    cpdef pull(self, int end)
    cdef bint gather(self, int cell, Py_ssize_t row) noexcept
    @cython.locals(left=int, stop=int, right=int, index=int)
    cdef int pull_cell(self, int cell, int column) except -1
    cdef bint has_chains(self, int cell) except -1
    cdef void forget_edges(self, int cell) noexcept
    @cython.locals(depth=int)
    cdef double around(self, int state, bint finished_too) noexcept
    @cython.locals(step=int)
    cdef int pull_units(self, int cell) except -1
    cdef void pull_states(self) noexcept
    cdef void pull_empties(self, int first, int last) noexcept
    @cython.locals(at=int, edge=Py_ssize_t, row=Py_ssize_t, slot=Py_ssize_t)
    cdef void pull_meetings(self, int meeting_end) noexcept
    cpdef list expectations(self)
    @cython.locals(index=Py_ssize_t)
    cpdef tuple uses(self)
