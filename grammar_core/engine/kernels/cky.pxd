from grammar_core.engine.kernels.forest cimport Forest
from grammar_core.engine.kernels.tables cimport Scratch, Tables, Weights


cdef class Cky(Forest):
    cdef int[::1] row_at
    cpdef fill(self, int end)
