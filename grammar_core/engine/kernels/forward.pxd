cimport cython

from grammar_core.engine.kernels.earley cimport Earley
from grammar_core.engine.kernels.tables cimport Steps


cdef class Forward(Earley):
    cdef double[::1] rest, contexts
    cdef Steps corners
    cdef readonly list next_words

    cpdef fill(self, int end)
    @cython.locals(symbol=int, found=dict)
    cdef dict weigh(self, int end, int first, Py_ssize_t row, list words)
    cpdef dict all_contexts(self, int end)
