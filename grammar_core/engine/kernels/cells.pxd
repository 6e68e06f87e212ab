cimport cython

from grammar_core.engine.kernels.store cimport Store
from grammar_core.engine.kernels.tables cimport Scratch, Tables, Weights

cdef int BEST, SUM
cdef double SCALE_STEP


cdef class Cells(Store):
    cdef Tables tables
    cdef list arcs, lookahead
    cdef int[::1] scales, predicted, meeting
    cdef bint predicts
    cdef int widest_arc, meeting_end, touched, beginners, rows
    cdef Py_ssize_t predicted_width
    cdef readonly int reached

    cdef int is_predicted(self, int symbol, int position) noexcept
    @cython.locals(symbol=int)
    cdef int look_ahead(self, list symbols) except -1
    cdef void meet(self, int first, int last, int row) noexcept
    @cython.locals(at=int, edge=Py_ssize_t, row=Py_ssize_t, count=Py_ssize_t)
    cdef void combine(self) noexcept
    cdef void add_to_state(self, int state, double value) noexcept
    cdef void add_to_category(self, int symbol, double value) noexcept
    cdef void skip_empties_from(self, int state, double value) noexcept
    cdef void skip_empties(self) noexcept
    cdef void finish_rules(self) noexcept
    @cython.locals(start=int, word=int)
    cdef int scan(self, int origin, int end) except -1
    cdef double word_value(self, int origin, int end) noexcept
    cdef int settle(self, int symbol, double value, int origin) except -1
    cdef int close_units(self, int origin) except -1
    cdef void open_rules(self, int first, int last, int origin, bint finished_too) noexcept
    cdef void find_viable(self, int state) noexcept
    cdef int store_edges(self) except -1
    cdef int close_cell(self, int origin, int end) except -2
    cdef Py_ssize_t new_row(self) except -1
    cdef void write_row(self, int cell, Py_ssize_t row, bint erase) noexcept
    cdef void erase_rows(self, int first) noexcept
    cdef void choose_scale(self, int end) noexcept
    cpdef int scale(self, int origin, int end)
