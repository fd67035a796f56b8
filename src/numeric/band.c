#include "numeric/band.h"

#include "numeric/gsl.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

struct BtBand {
    int size, below, above;
    gsl_matrix *entries; /* LAPACK's band storage, transposed: row j holds column j, after room for the fill-in */
    gsl_vector_uint *pivots;
};

BtBand *bt_band_new(int size, int below, int above)
{
    bt_gsl_init();
    BtBand *band = g_new(BtBand, 1);
    band->size = size;
    band->below = MIN(below, size - 1);
    band->above = MIN(above, size - 1);
    band->entries = gsl_matrix_calloc(size, 2 * band->below + band->above + 1);
    band->pivots = gsl_vector_uint_alloc(size);
    if (!band->entries || !band->pivots) {
        g_error("no memory for a banded matrix of %d rows", size);
    }
    return band;
}

void bt_band_free(BtBand *band)
{
    gsl_matrix_free(band->entries);
    gsl_vector_uint_free(band->pivots);
    g_free(band);
}

void bt_band_clear(BtBand *band)
{
    gsl_matrix_set_zero(band->entries);
}

static double *entry(const BtBand *band, int row, int column)
{
    return &band->entries->data[column * band->entries->tda + band->below + band->above + row - column];
}

void bt_band_add(BtBand *band, int row, int column, double value)
{
    g_assert(row - column <= band->below && column - row <= band->above);
    *entry(band, row, column) += value;
}

bool bt_band_factor(BtBand *band)
{
    if (gsl_linalg_LU_band_decomp(band->size, band->below, band->above, band->entries, band->pivots) != GSL_SUCCESS) {
        return false;
    }
    for (int i = 0; i < band->size; i++) { /* GSL divides by a zero pivot without a word */
        if (!isnormal(*entry(band, i, i))) {
            return false;
        }
    }
    return true;
}

bool bt_band_solve(const BtBand *band, double *x)
{
    gsl_vector_view view = gsl_vector_view_array(x, band->size);
    if (gsl_linalg_LU_band_svx(band->below, band->above, band->entries, band->pivots, &view.vector) != GSL_SUCCESS) {
        return false;
    }
    for (int i = 0; i < band->size; i++) {
        if (!isfinite(x[i])) {
            return false;
        }
    }
    return true;
}
