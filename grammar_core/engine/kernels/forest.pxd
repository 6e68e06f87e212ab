cimport cython

from grammar_core.engine.kernels.cells cimport Cells


cdef class Forest(Cells):
    cpdef fill(self, int end)
    cdef tuple complete_column(self, int origin, int end)
    @cython.locals(first=int, last=int)
    cdef int cell_over(self, int origin, int end) except -2
    @cython.locals(first=int, last=int, cell=int)
    cpdef list origins(self, int end)
    @cython.locals(entry=int)
    cpdef list symbols(self, int origin, int end)
    cpdef double value(self, int symbol, int origin, int end)
    @cython.locals(first=int, last=int, left=int, right=int)
    cdef list meetings(self, int origin, int end)
    @cython.locals(first=int, last=int, right=int)
    cdef int rejoin(self, int origin, int end) except -1
    cdef int reopen(self, int origin, int end) except -1
    cdef void shut(self) noexcept
    cpdef dict states(self, int origin, int end)
    cdef dict take_states(self)
    cpdef list rules(self, int symbol, int origin, int end, bint best_only)
    @cython.locals(first=int, last=int, right=int, edge=int)
    cpdef list splits(self, int state, int origin, int end)
