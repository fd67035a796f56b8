#include "methods/fair/output.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* As shares of an interval. */
static const double FOOT_ACCURACY = 1e-6;
static const double LEAST_PIECE = 1e-4; /* a foot that is nearer to a knot is moved there */
static const double LEAST_SPAN = 1e-5;  /* between feet that noise has put out of order */
static const double MOST_SNAP = 0.01;   /* of a foot to a knot, in tolerances */

/* The feet, rising from that of the first point, and then the end of the last span. Those with a knot stay. */
static double *ordered_feet(BtFairChain *chain)
{
    const BtRun *run = chain->run;
    const int lap = chain->intervals;
    double *feet = g_new0(double, run->spans + 1);
    for (int j = 0; j < run->count; j++) {
        BtFairPoint *point = &chain->points[j];
        if (point->knot < 0) {
            bt_fair_track(chain, point, FOOT_ACCURACY);
        }
        const double knot = round(point->foot);
        const double near =
            fmin(LEAST_PIECE, MOST_SNAP * point->tolerance / chain->knots[MIN((int)point->foot, lap - 1)].width);
        feet[j] = point->knot >= 0 ? point->knot : fabs(point->foot - knot) < near ? knot : point->foot;
        if (run->closed && point->knot < 0) { /* it may have crossed the seam */
            const double expected = j > 0 ? feet[j - 1] + lap / 4.0 : 0;
            feet[j] -= lap * round((feet[j] - expected) / lap);
        }
    }
    feet[run->spans] = run->closed ? feet[0] + lap : feet[run->spans];
    for (int j = 1; j < run->spans; j++) {
        feet[j] = chain->points[j].knot < 0 ? fmax(feet[j], feet[j - 1] + LEAST_SPAN) : feet[j];
    }
    for (int j = run->spans - 1; j >= 0; j--) {
        feet[j] = chain->points[j].knot < 0 ? fmin(feet[j], feet[j + 1] - LEAST_SPAN) : feet[j];
    }
    feet[run->spans] = run->closed ? feet[0] + lap : feet[run->spans];
    return feet;
}

/* Lengthens the first of a typed span's segments over the others, and takes the rounding out of it. */
static void join_typed(BtPath *path, int first, BtSpanType type)
{
    BtSpiral *spiral = &path->segments[first].spiral;
    for (int i = first + 1; i < path->count; i++) {
        spiral->length += path->segments[i].spiral.length;
    }
    path->count = first + 1;
    spiral->k[0] = type == BT_SPAN_LINE ? 0 : spiral->k[0];
    spiral->k[1] = type == BT_SPAN_CLOTHOID ? spiral->k[1] : 0;
    spiral->k[2] = 0;
}

BtPath *bt_fair_path(BtFairChain *chain, bool is_exact)
{
    g_autofree double *feet = ordered_feet(chain);
    BtPath *path = bt_path_new(chain->run->closed);
    bt_path_reserve(path, chain->intervals + chain->run->count);
    for (int span = 0; span < chain->run->spans; span++) {
        const int first = path->count;
        for (int i = (int)floor(feet[span]); i < feet[span + 1]; i++) {
            const int interval = (i % chain->count + chain->count) % chain->count;
            if (!chain->knots[interval].jump) {
                const BtSegment whole = bt_spiral_segment(span, bt_fair_spiral(chain, interval));
                bt_path_append(path,
                               whole.kind->part(&whole, fmax(feet[span] - i, 0), fmin(feet[span + 1] - i, 1), NULL));
            }
        }
        const BtSpanType type = chain->form != BT_SPAN_FREE ? chain->form : bt_fair_span_type(chain, span);
        if (is_exact && type != BT_SPAN_FREE && path->count > first) {
            join_typed(path, first, type);
        }
    }
    bt_path_measure(path);
    return path;
}

static void append_scaled(const BtFairChain *chain, const BtPath *path, BtPath *out)
{
    bt_path_reserve(out, path->count);
    for (int i = 0; i < path->count; i++) {
        const int span = path->segments[i].span;
        const BtRunPoint *point = &chain->run->points[span];
        const bool is_at_point = (i == 0 || path->segments[i - 1].span != span) && chain->points[span].tolerance == 0;
        BtSpiral spiral = path->segments[i].spiral;
        spiral.start = is_at_point ? point->position : chain->origin + chain->unit * spiral.start;
        spiral.length *= chain->unit;
        spiral.k[0] /= chain->unit;
        spiral.k[1] /= chain->unit * chain->unit;
        spiral.k[2] /= chain->unit * chain->unit * chain->unit;
        bt_path_append(out, bt_spiral_segment(point->index, spiral));
    }
}

static double distance_of(BtFairChain *chain, BtFairPoint *point)
{
    if (point->knot >= 0) {
        return point->tolerance == 0 ? 0 : cabs(point->position - chain->knots[point->knot].position);
    }
    const double beyond = bt_fair_track(chain, point, FOOT_ACCURACY).beyond;
    return hypot(point->offset, beyond);
}

void bt_fair_output(BtFairChain *chain, bool has_yielded, BtSolution *out)
{
    g_autoptr(BtPath) path = bt_fair_path(chain, true);
    append_scaled(chain, path, out->path);
    int farthest = -1;
    double most = 0;
    for (int j = 0; j < chain->run->count; j++) {
        const double distance = chain->unit * distance_of(chain, &chain->points[j]);
        out->distance = fmax(out->distance, distance);
        if (distance > fmax(most, chain->run->points[j].tolerance)) {
            most = distance;
            farthest = j;
        }
    }
    if (farthest >= 0) {
        const BtDecimal text = bt_decimal_rounded(most, 3);
        bt_solution_say(out, has_yielded ? BT_STATUS_OK : BT_STATUS_APPROXIMATE, "moved",
                        bt_run_point(chain->run, farthest),
                        has_yielded ? _("To meet what is asked of it, the curve passes %s from this point.")
                                    : _("The curve passes %s from this point, which is beyond its tolerance. Raise "
                                        "that, or delete the point."),
                        text.text)
            ->size = most;
    }
}
