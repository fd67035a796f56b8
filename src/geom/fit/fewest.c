#include "geom/fit/cubic.h"
#include "geom/fit/fitter.h"

static const double NEAR_ENOUGH = 1.005; /* a piece is within this factor of the longest that fits */
static const double LEAST_SHARE = 1e-14; /* of the path's length; a shorter piece has no digits left */

static bool fits(const BtFitter *fitter, const BtNode *start, const BtNode *end, BtCubic *cubic)
{
    g_auto(BtStretch) stretch;
    bt_stretch_init(&stretch, fitter->path, start, end);
    return bt_cubic_nearest(&stretch, fitter->options.tolerance, cubic);
}

/* Finds the longest piece from `start`, which ends at `limit` at the latest. The search doubles or halves `reach` and
 * then bisects, so its cost follows the piece and not the rest of the path. */
static bool longest_piece(const BtFitter *fitter, const BtNode *start, const BtNode *limit, double reach, BtNode *end,
                          BtCubic *cubic)
{
    const double rest = limit->s - start->s;
    double good = 0;
    double bad = INFINITY;
    while (good < rest && bad > NEAR_ENOUGH * good && bad > LEAST_SHARE * bt_path_length(fitter->path)) {
        reach = MIN(reach, rest);
        const BtNode node = reach == rest ? *limit : bt_node_at_arc(fitter->path, start->s + reach, BT_ARRIVING);
        BtCubic candidate;
        if (fits(fitter, start, &node, &candidate)) {
            good = reach;
            *end = node;
            *cubic = candidate;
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
    double reach = fitter->path->starts[start->place.segment + 1] - start->s;
    while (from.s < end->s) {
        BtNode to = from;
        BtCubic cubic;
        if (!longest_piece(fitter, &from, end, reach, &to, &cubic)) {
            return bt_fitter_give_up(fitter, &from);
        }
        if (!bt_fitter_append(fitter, &from, cubic.control, 3)) {
            return false;
        }
        reach = to.s - from.s;
        from = to;
    }
    return true;
}
