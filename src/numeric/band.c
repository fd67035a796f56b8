/* Gaussian elimination with row pivoting. GSL's banded LU calls BLAS three times for each column, which with bands as
 * narrow as a spline's took a third of a whole solve. This one also passes over the zeros inside the band. */
#include "numeric/band.h"

#include <math.h>

BtBand *bt_band_new(int size, int below, int above)
{
    BtBand *band = g_new(BtBand, 1);
    band->size = size;
    band->below = MIN(below, size - 1);
    band->above = MIN(above, size - 1);
    band->stride = 2 * band->below + band->above + 1;
    band->entries = g_new0(double, (gsize)size * band->stride);
    band->last = g_new0(int, size);
    band->pivots = g_new(int, size);
    return band;
}

void bt_band_free(BtBand *band)
{
    g_free(band->entries);
    g_free(band->last);
    g_free(band->pivots);
    g_free(band);
}

void bt_band_clear(BtBand *band)
{
    memset(band->entries, 0, (gsize)band->size * band->stride * sizeof(double));
    memset(band->last, 0, band->size * sizeof(int));
}

static inline int lowest_row(const BtBand *band, int column)
{
    return MIN(column + band->below, band->size - 1);
}

static void swap_in_pivot(BtBand *band, int column)
{
    int best = column;
    double largest = 0;
    for (int row = column; row <= lowest_row(band, column); row++) {
        const double size = fabs(bt_band_row(band, row)[column]);
        best = size > largest ? row : best;
        largest = MAX(largest, size);
    }
    band->pivots[column] = best;
    if (best == column) {
        return;
    }
    double *upper = bt_band_row(band, column);
    double *lower = bt_band_row(band, best);
    const int upper_last = band->last[column];
    const int lower_last = band->last[best];
    for (int k = column; k <= MAX(upper_last, lower_last); k++) {
        const double kept = upper[k];
        upper[k] = lower[k];
        lower[k] = kept;
    }
    band->last[column] = lower_last;
    band->last[best] = upper_last;
}

bool bt_band_factor(BtBand *band)
{
    for (int column = 0; column < band->size; column++) {
        swap_in_pivot(band, column);
        double *pivot = bt_band_row(band, column);
        if (!isnormal(pivot[column])) {
            return false;
        }
        const int last = band->last[column];
        for (int r = column + 1; r <= lowest_row(band, column); r++) {
            double *row = bt_band_row(band, r);
            if (row[column] != 0) {
                const double multiplier = row[column] /= pivot[column];
                for (int k = column + 1; k <= last; k++) {
                    row[k] -= multiplier * pivot[k];
                }
                band->last[r] = MAX(band->last[r], last);
            }
        }
        pivot[column] = 1 / pivot[column];
    }
    return true;
}

bool bt_band_solve(const BtBand *band, double *x)
{
    for (int column = 0; column < band->size; column++) {
        const double known = x[band->pivots[column]];
        x[band->pivots[column]] = x[column];
        x[column] = known;
        for (int r = column + 1; r <= lowest_row(band, column); r++) {
            x[r] -= bt_band_row(band, r)[column] * known;
        }
    }
    for (int r = band->size - 1; r >= 0; r--) {
        const double *row = bt_band_row(band, r);
        double rest = x[r];
        for (int k = band->last[r]; k > r; k--) {
            rest -= row[k] * x[k];
        }
        x[r] = rest * row[r];
        if (!isfinite(x[r])) {
            return false;
        }
    }
    return true;
}
