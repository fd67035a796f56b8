#include "geom/widths.h"

#include "numeric/vec.h"

static const int WRAPPED = 3; /* laps of a loop's knots on each side, so that one or two of them are enough */

static const double LEAST_APART = 1e-7; /* of the length */

static int by_place(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const BtWidthKnot *)a)->s - ((const BtWidthKnot *)b)->s, 0);
}

static double secant(const BtWidthKnot *knot)
{
    return (knot[1].jet[0] - knot->jet[0]) / (knot[1].s - knot->s);
}

/* The second derivative, at its start or its end, of the cubic from a knot to the next. */
static double cubic_bend(const BtWidthKnot *knot, int end)
{
    return (end ? -2 : 2) * (3 * secant(knot) - 2 * knot[end].jet[1] - knot[1 - end].jet[1]) / (knot[1].s - knot->s);
}

static void find_derivatives(BtWidthKnot *knots, int count, double length)
{
    for (int i = 1; i + 1 < count; i++) { /* Brodlie's mean, under which no piece overshoots */
        const double before = secant(&knots[i - 1]);
        const double after = secant(&knots[i]);
        const double weight = (1 + (knots[i + 1].s - knots[i].s) / (knots[i + 1].s - knots[i - 1].s)) / 3;
        knots[i].jet[1] = before * after > 0 ? before * after / (weight * after + (1 - weight) * before) : 0;
    }
    /* At an end of the path the width runs out straight. At a last knot before that, it levels off. */
    const bool is_free[] = {fabs(knots[0].s) <= LEAST_APART * length,
                            fabs(knots[count - 1].s - length) <= LEAST_APART * length};
    for (int end = 0; end < 2 && count > 1; end++) {
        BtWidthKnot *piece = &knots[end ? count - 2 : 0];
        const double other = count == 2 && is_free[1 - end] ? secant(piece) : piece[1 - end].jet[1];
        piece[end].jet[1] = is_free[end] ? (3 * secant(piece) - other) / 2 : 0;
    }
    for (int i = 1; i + 1 < count; i++) {
        const double before = cubic_bend(&knots[i - 1], 1);
        const double after = cubic_bend(&knots[i], 0);
        knots[i].jet[2] = before * after <= 0 ? 0 : fabs(before) < fabs(after) ? before : after;
    }
}

void bt_widths_finish(GArray *knots, double length, bool closed)
{
    const guint own = knots->len;
    for (int lap = -WRAPPED; lap <= WRAPPED && closed; lap++) {
        for (guint i = 0; i < own && lap != 0; i++) {
            BtWidthKnot knot = g_array_index(knots, BtWidthKnot, i);
            knot.s += lap * length;
            g_array_append_val(knots, knot);
        }
    }
    g_array_sort(knots, by_place);
    BtWidthKnot *all = (BtWidthKnot *)knots->data;
    guint count = 1;
    for (guint i = 1; i < knots->len; i++) {
        if (all[i].s - all[count - 1].s > LEAST_APART * length) {
            all[count++] = all[i];
        } else {
            all[count - 1].jet[0] = fmax(all[count - 1].jet[0], all[i].jet[0]);
        }
    }
    g_array_set_size(knots, count);
    find_derivatives(all, (int)count, length);
}

void bt_widths_at(const GArray *knots, double within, double s, double *jet)
{
    const BtWidthKnot *all = (const BtWidthKnot *)knots->data;
    int low = 0;
    for (int high = (int)knots->len - 1; low < high;) {
        const int middle = (low + high + 1) / 2;
        low = all[middle].s <= within ? middle : low;
        high = all[middle].s <= within ? high : middle - 1;
    }
    const double *a = all[low].jet;
    if (within < all[0].s || low + 1 == (int)knots->len) {
        memcpy(jet, (const double[]){a[0], 0, 0, 0}, 4 * sizeof(double));
        return;
    }
    const double *b = all[low + 1].jet;
    const double h = all[low + 1].s - all[low].s;
    const double gaps[] = {b[0] - a[0] - h * (a[1] + h * a[2] / 2), h * (b[1] - a[1] - h * a[2]),
                           h * h * (b[2] - a[2])};
    double terms[] = {a[0],
                      h * a[1],
                      h * h * a[2] / 2,
                      10 * gaps[0] - 4 * gaps[1] + gaps[2] / 2,
                      -15 * gaps[0] + 7 * gaps[1] - gaps[2],
                      6 * gaps[0] - 3 * gaps[1] + gaps[2] / 2};
    const double u = (s - all[low].s) / h;
    for (int order = 0; order < 4; order++) {
        jet[order] = 0;
        for (int i = 5 - order; i >= 0; i--) {
            jet[order] = jet[order] * u + terms[i];
        }
        for (int i = 0; i < 5 - order; i++) {
            terms[i] = (i + 1) * terms[i + 1] / h;
        }
    }
}

double bt_widths_largest(const GArray *knots)
{
    double largest = 0;
    for (guint i = 0; i < knots->len; i++) {
        largest = fmax(largest, g_array_index(knots, BtWidthKnot, i).jet[0]);
    }
    return largest;
}
