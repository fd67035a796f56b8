/* The fit with the fewest nodes: each cubic, quintic or biarc is as long as the tolerance allows. Béziers are then
 * spread evenly, half way between where a search from each end puts them. So the fit of a mirror image is the mirror
 * image of the fit. */
#include "geom/fit/biarc.h"
#include "geom/fit/cubic.h"
#include "geom/fit/fitter.h"
#include "geom/fit/quintic.h"

static const double NEAR_ENOUGH = 1.005; /* a piece is within this factor of the longest that fits */
static const double LEAST_SHARE = 1e-14; /* of the path's length; a shorter piece has no digits left */
static const double CUSP_SHARE = 1e-5;   /* likewise: the longest line that may stand in for a cusp */

static const guint MOST_SPREAD = 200; /* pieces of one stretch */
static const int MOST_HALVINGS = 2;

typedef struct {
    BtElement bezier; /* with a count of 0 if it is the biarc */
    BtBiarc biarc;
    double distance;
} Piece;

static bool inflects(const BtFit *fit, const BtStretch *stretch)
{
    const BtMark *marks = (const BtMark *)fit->certificate->inflections->data;
    guint low = 0;
    for (guint high = fit->certificate->inflections->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (marks[middle].s <= stretch->start.s) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < fit->certificate->inflections->len && marks[low].s < stretch->end.s;
}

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
        piece.distance = bt_cubic_nearest(stretch, fit->options.tolerance, inflects(fit, stretch), &cubic);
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

/* Finds the far end of the longest piece from `near` towards `limit`, which may lie before it. The search doubles or
 * halves `reach` and then bisects, so its cost follows the piece and not the rest of the path. */
static bool longest_piece(const BtFitter *fitter, const BtNode *near, const BtNode *limit, double reach, BtNode *far,
                          Piece *piece)
{
    const double rest = fabs(limit->s - near->s);
    const bool is_forwards = limit->s > near->s;
    double good = 0;
    double bad = INFINITY;
    while (good < rest && bad > NEAR_ENOUGH * good && bad > LEAST_SHARE * bt_path_length(fitter->fit->path)) {
        reach = MIN(reach, rest);
        const BtNode node = reach == rest ? *limit
                                          : bt_node_at_arc(fitter->fit->path, near->s + (is_forwards ? reach : -reach),
                                                           is_forwards ? BT_ARRIVING : BT_LEAVING);
        Piece candidate;
        if (fits(fitter, is_forwards ? near : &node, is_forwards ? &node : near, &candidate)) {
            good = reach;
            *far = node;
            *piece = candidate;
        } else {
            bad = reach;
        }
        reach = isinf(bad) ? 2 * good : (good + bad) / 2;
    }
    return good > 0;
}

/* The length of the segment at one end of a stretch, or of the stretch if that is short. */
static double first_reach(const BtFitter *fitter, const BtNode *near, const BtNode *limit)
{
    const double *starts = &fitter->fit->path->starts[near->place.segment];
    return limit->place.segment == near->place.segment ? fabs(limit->s - near->s) : starts[1] - starts[0];
}

/* The arc lengths of the nodes from `near` to `limit`; NULL if there are too many, or it cannot get on. */
static GArray *greedy_nodes(const BtFitter *fitter, const BtNode *near, const BtNode *limit)
{
    g_autoptr(GArray) nodes = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(double)), near->s);
    double reach = first_reach(fitter, near, limit);
    for (BtNode from = *near, to = from; from.s != limit->s; from = to) {
        if (nodes->len > MOST_SPREAD || !longest_piece(fitter, &from, limit, reach, &to, &(Piece){0})) {
            return NULL;
        }
        reach = fabs(to.s - from.s);
        g_array_append_val(nodes, to.s);
    }
    return g_steal_pointer(&nodes);
}

typedef struct {
    BtNode start, end;
    Piece piece;
} Placed;

/* Halves a piece that does not fit, so many times at most. */
static bool place(const BtFitter *fitter, const BtNode *start, const BtNode *end, int halvings, GArray *pieces)
{
    Placed placed = {*start, *end, {.distance = 0}};
    if (fits(fitter, start, end, &placed.piece)) {
        g_array_append_val(pieces, placed);
        return true;
    }
    const BtNode middle = bt_node_at_arc(fitter->fit->path, (start->s + end->s) / 2, BT_ARRIVING);
    return halvings > 0 && place(fitter, start, &middle, halvings - 1, pieces) &&
           place(fitter, &middle, end, halvings - 1, pieces);
}

/* The nodes as they lie at that share of their count. */
static double arc_at(const GArray *nodes, guint index, guint count)
{
    const double at = (double)index * (nodes->len - 1) / count;
    const guint before = MIN((guint)at, nodes->len - 2);
    const double *s = &g_array_index(nodes, double, before);
    return s[0] + (at - before) * (s[1] - s[0]);
}

/* NULL if the greedy pieces have to do. Only a symmetric path may pay for it with a node. */
static GArray *spread_pieces(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    g_autoptr(GArray) forwards = greedy_nodes(fitter, start, end);
    g_autoptr(GArray) backwards = forwards && forwards->len > 2 ? greedy_nodes(fitter, end, start) : NULL;
    if (!backwards) {
        return NULL;
    }
    const guint count = MIN(forwards->len, backwards->len) - 1;
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Placed));
    BtNode from = *start;
    for (guint i = 1; i <= count; i++) {
        const double s = (arc_at(forwards, i, count) + arc_at(backwards, count - i, count)) / 2;
        const BtNode to = i < count ? bt_node_at_arc(fitter->fit->path, s, BT_ARRIVING) : *end;
        if (!place(fitter, &from, &to, fitter->is_symmetric ? MOST_HALVINGS : 0, pieces)) {
            return NULL;
        }
        from = to;
    }
    return g_steal_pointer(&pieces);
}

bool bt_fit_fewest(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    g_autoptr(GArray) spread = fitter->fit->form != BT_FIT_ARCS ? spread_pieces(fitter, start, end) : NULL;
    for (guint i = 0; spread && i < spread->len; i++) {
        const Placed *placed = &g_array_index(spread, Placed, i);
        if (!append(fitter, &placed->start, &placed->end, &placed->piece)) {
            return false;
        }
    }
    double reach = first_reach(fitter, start, end);
    for (BtNode from = *start, to = from; !spread && from.s < end->s; from = to) {
        Piece piece = {0};
        if (!longest_piece(fitter, &from, end, reach, &to, &piece)) {
            return bt_fitter_give_up(fitter, &from);
        }
        if (!append(fitter, &from, &to, &piece)) {
            return false;
        }
        reach = to.s - from.s;
    }
    return true;
}
