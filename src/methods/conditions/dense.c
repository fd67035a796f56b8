#include "methods/conditions/dense.h"

#include <glib.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* A column of size 1 that comes this near to the others' span differs from them only by rounding. */
static const double DEPENDENT = 1e-11;

/* Scales each column to size 1, so that none counts as dependent for being small. */
static void scale_columns(gsl_matrix *matrix, double *scales)
{
    for (size_t c = 0; c < matrix->size2; c++) {
        gsl_vector_view column = gsl_matrix_column(matrix, c);
        const double size = gsl_blas_dnrm2(&column.vector);
        scales[c] = isnormal(size) ? 1 / size : 0;
        gsl_vector_scale(&column.vector, scales[c]);
    }
}

bool bt_dense_solve(int size, double *matrix, double *x)
{
    gsl_matrix_view a = gsl_matrix_view_array(matrix, size, size);
    g_autofree double *scales = g_new0(double, size);
    scale_columns(&a.matrix, scales);

    enum {
        TAU_Q,
        TAU_Z,
        WORK,
        SOLUTION,
        VECTORS
    };
    g_autofree double *room = g_new0(double, VECTORS *size);
    gsl_vector_view v[VECTORS];
    for (int i = 0; i < VECTORS; i++) {
        v[i] = gsl_vector_view_array(room + i * size, size);
    }
    g_autofree size_t *order = g_new(size_t, size);
    gsl_permutation permutation = {size, order};
    const gsl_vector_view right = gsl_vector_view_array(x, size);
    size_t rank = 0;
    if (gsl_linalg_COD_decomp_e(&a.matrix, &v[TAU_Q].vector, &v[TAU_Z].vector, &permutation, DEPENDENT, &rank,
                                &v[WORK].vector) != GSL_SUCCESS) {
        return false;
    }
    if (rank > 0 && gsl_linalg_COD_lssolve(&a.matrix, &v[TAU_Q].vector, &v[TAU_Z].vector, &permutation, rank,
                                           &right.vector, &v[SOLUTION].vector, &v[WORK].vector) != GSL_SUCCESS) {
        return false;
    }
    bool is_finite = true;
    for (int i = 0; i < size; i++) {
        x[i] = scales[i] * gsl_vector_get(&v[SOLUTION].vector, i);
        is_finite = is_finite && isfinite(x[i]);
    }
    return is_finite;
}
