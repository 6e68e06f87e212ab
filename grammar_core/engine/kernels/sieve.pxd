cimport cython

from grammar_core.engine.kernels.cky cimport Cky
from grammar_core.engine.kernels.outside cimport Outside
from grammar_core.engine.kernels.tables cimport Scratch, Steps, Tables, Weights


cdef class Sieve(Outside):
    cdef object narrowing
    cdef dict chains

    cdef int close_cell(self, int origin, int end) except -2
    cdef dict take_categories(self)
    cdef int add_categories(self, dict values) except -1
    @cython.locals(step=Py_ssize_t, index=Py_ssize_t, count=Py_ssize_t)
    cdef void follow(self, Steps steps, double[::1] values, bint backwards) noexcept
    cpdef dict owing(self, int origin, int end, int owed)
    cpdef dict states_owing(self, int origin, int end, int owed)
    cdef bint has_chains(self, int cell) except -1
    @cython.locals(symbol=int)
    cdef int pull_units(self, int cell) except -1
    cpdef list expectations(self)
