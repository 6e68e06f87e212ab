cimport cython

from grammar_core.engine.kernels.tables cimport Scratch, Weights

cdef int BEST, SUM, LOG_SUM, RESIDUE
cdef double INFINITY


cdef class Store:
    cdef Weights weights
    cdef Scratch scratch
    cdef int mode, length, cells, categories, edges
    cdef readonly double zero, one
    cdef readonly bint out_of_range
    cdef int[::1] cell_origin, cell_end, cell_categories, cell_edges, cell_narrow, cell_next
    cdef int[::1] category_symbol, edge_state, edge_slot
    cdef double[::1] category_value, edge_value
    cdef int[::1] column_first, column_last, origin_first, origin_last, origin_length

    cdef double plus(self, double a, double b) noexcept
    @cython.locals(
        left=cython.ulonglong, right=cython.ulonglong, quotient=cython.ulonglong,
        remainder=cython.longlong,
    )
    cdef double times(self, double a, double b) noexcept
    cdef void check_range(self, double value) noexcept
    cpdef double size(self)
    cdef int add_category(self, int symbol, double value) except -1
    cdef int reserve_edges(self, Py_ssize_t count) except -1
    cdef int add_cell(self, int origin, int end, int narrow) except -1
    cdef void add_column(self, int end, int first) noexcept
    cdef void drop_cells(self, int first) noexcept
    cdef int find_cell(self, int origin, int first, int last) noexcept
    cdef double find_category(self, int symbol, int cell) noexcept
