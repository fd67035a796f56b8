#include "methods/quintic/spline.h"

BtQuintic *bt_quintic_new(const double *steps, int spans, double density, const bool *doubled, bool closed)
{
    BtQuintic *spline = g_new0(BtQuintic, 1);
    spline->closed = closed;
    spline->knot = g_new0(int, spans + 1);
    for (int i = 0; i < spans; i++) {
        spline->knot[i + 1] = spline->knot[i] + bt_piece_count(steps[i], density);
    }
    spline->intervals = spline->knot[spans];
    spline->first = g_new(int, spline->intervals);
    spline->gaps = g_new0(double, spline->intervals + spans);
    for (int i = 0; i < spans; i++) {
        spline->gap_count += doubled && doubled[i] && (closed || i > 0);
        for (int j = spline->knot[i]; j < spline->knot[i + 1]; j++) {
            spline->first[j] = spline->gap_count;
            spline->gaps[spline->gap_count++] = steps[i] / (spline->knot[i + 1] - spline->knot[i]);
        }
    }
    spline->size = spline->gap_count + (closed ? 0 : BT_QUINTIC_DEGREE);
    spline->control = g_new0(BtVec, spline->size);
    return spline;
}

void bt_quintic_free(BtQuintic *spline)
{
    g_free(spline->knot);
    g_free(spline->control);
    g_free(spline->first);
    g_free(spline->gaps);
    g_free(spline);
}

static double gap(const BtQuintic *spline, int index)
{
    const int count = spline->gap_count;
    return spline->gaps[spline->closed ? (index % count + count) % count : CLAMP(index, 0, count - 1)];
}

BtQuinticRow bt_quintic_row(const BtQuintic *spline, int interval, double t, int order)
{
    BtQuinticRow row = {.first = spline->first[interval]};
    double behind[BT_QUINTIC_DEGREE] = {t * gap(spline, row.first)};
    double ahead[BT_QUINTIC_DEGREE] = {(1 - t) * gap(spline, row.first)};
    for (int j = 1; j < BT_QUINTIC_DEGREE; j++) {
        behind[j] = behind[j - 1] + gap(spline, row.first - j);
        ahead[j] = ahead[j - 1] + gap(spline, row.first + j);
    }
    bt_bspline_basis(BT_QUINTIC_DEGREE, order, behind, ahead, row.weight);
    return row;
}

BtQuinticRow bt_quintic_knot_row(const BtQuintic *spline, int knot, int order)
{
    const bool is_last = knot == spline->intervals;
    return bt_quintic_row(spline, knot - is_last, is_last, order);
}

BtVec bt_quintic_at(const BtQuintic *spline, int knot, int order)
{
    /* The weights add up to 1, or to 0 for a derivative. Measuring from a control point nearby keeps their rounding
     * from growing with the distance to the origin. */
    const BtQuinticRow row = bt_quintic_knot_row(spline, knot, order);
    const BtVec near = spline->control[(row.first + BT_QUINTIC_DEGREE / 2) % spline->size];
    BtVec sum = 0;
    for (int j = 0; j < BT_QUINTIC_ORDER; j++) {
        sum += row.weight[j] * (spline->control[(row.first + j) % spline->size] - near);
    }
    return order == 0 ? near + sum : sum;
}
