/* The fit with the fewest nodes: each cubic, quintic or biarc is as long as the tolerance allows. */
#include "geom/fit/biarc.h"
#include "geom/fit/cubic.h"
#include "geom/fit/fitter.h"
#include "geom/fit/quintic.h"

static const double NEAR_ENOUGH = 1.005; /* a piece is within this factor of the longest that fits */
static const double LEAST_SHARE = 1e-14; /* of the path's length; a shorter piece has no digits left */
static const double CUSP_SHARE = 1e-5;   /* likewise: the longest line that may stand in for a cusp */

typedef struct {
    BtElement bezier; /* with a count of 0 if it is the biarc */
    BtBiarc biarc;
    double distance;
} Piece;

static Piece piece_for(const BtFit *fit, const BtStretch *stretch)
{
    Piece piece = {0};
    if (fit->form == BT_FIT_ARCS) {
        piece.distance = bt_biarc_fit(stretch, &piece.biarc);
    } else if (fit->form == BT_FIT_QUINTICS) {
        piece.bezier = bt_quintic_between(&stretch->start, &stretch->end);
        piece.distance = bt_stretch_distance_bound(stretch, piece.bezier.control, piece.bezier.degree);
    } else {
        BtCubic cubic;
        piece.distance = bt_cubic_nearest(stretch, fit->options.tolerance, &cubic);
        piece.bezier = (BtElement){3, 1, {cubic.control[0], cubic.control[1], cubic.control[2], cubic.control[3]}};
    }
    const double length = stretch->end.s - stretch->start.s;
    if (!(piece.distance <= fit->options.tolerance) && length <= CUSP_SHARE * bt_path_length(fit->path)) {
        const BtElement line = {1, 1, {stretch->start.position, stretch->end.position}};
        return (Piece){.bezier = line, .distance = length};
    }
    return piece;
}

static bool fits(const BtFitter *fitter, const BtNode *start, const BtNode *end, Piece *piece)
{
    g_auto(BtStretch) stretch;
    bt_stretch_init(&stretch, fitter->fit->path, start, end);
    *piece = piece_for(fitter->fit, &stretch);
    return piece->distance <= fitter->fit->options.tolerance;
}

static bool append(const BtFitter *fitter, const BtNode *start, const BtNode *end, const Piece *piece)
{
    if (piece->bezier.count > 0) {
        const BtBezier bezier = bt_element_piece(&piece->bezier, 0, end->s - start->s);
        return bt_fitter_append(fitter, start, bt_bezier_segment(0, bezier), piece->distance);
    }
    return bt_fitter_append(fitter, start, bt_spiral_segment(0, piece->biarc.arcs[0]), piece->distance) &&
           bt_fitter_append(fitter, start, bt_spiral_segment(0, piece->biarc.arcs[1]), piece->distance);
}

/* Finds the longest piece from `start`, which ends at `limit` at the latest. The search doubles or halves `reach` and
 * then bisects, so its cost follows the piece and not the rest of the path. */
static bool longest_piece(const BtFitter *fitter, const BtNode *start, const BtNode *limit, double reach, BtNode *end,
                          Piece *piece)
{
    const double rest = limit->s - start->s;
    double good = 0;
    double bad = INFINITY;
    while (good < rest && bad > NEAR_ENOUGH * good && bad > LEAST_SHARE * bt_path_length(fitter->fit->path)) {
        reach = MIN(reach, rest);
        const BtNode node = reach == rest ? *limit : bt_node_at_arc(fitter->fit->path, start->s + reach, BT_ARRIVING);
        Piece candidate;
        if (fits(fitter, start, &node, &candidate)) {
            good = reach;
            *end = node;
            *piece = candidate;
        } else {
            bad = reach;
        }
        reach = isinf(bad) ? 2 * good : (good + bad) / 2;
    }
    return good > 0;
}

bool bt_fit_fewest(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    BtNode from = *start;
    double reach = fitter->fit->path->starts[start->place.segment + 1] - start->s;
    while (from.s < end->s) {
        BtNode to = from;
        Piece piece = {0};
        if (!longest_piece(fitter, &from, end, reach, &to, &piece)) {
            return bt_fitter_give_up(fitter, &from);
        }
        if (!append(fitter, &from, &to, &piece)) {
            return false;
        }
        reach = to.s - from.s;
        from = to;
    }
    return true;
}
