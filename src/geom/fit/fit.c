#include "geom/fit/fitter.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(bt - fit - error, bt_fit_error)

bool bt_fitter_append(const BtFitter *fitter, const BtNode *start, const BtVec *control, int degree)
{
    if (fitter->out->count >= fitter->options.most_pieces) {
        g_set_error(fitter->error, BT_FIT_ERROR, BT_FIT_ERROR_TOO_MANY_PIECES,
                    _("the export needs more than %d pieces; allow a larger tolerance"), BT_FIT_MOST_PIECES);
        return false;
    }
    const BtSegment *source = &fitter->path->segments[start->place.segment];
    BtSegment piece = bt_bezier_segment(source->span, (BtBezier){control, degree, 1});
    piece.corner = source->corner && start->place.t == 0;
    bt_path_append(fitter->out, piece);
    return !g_cancellable_set_error_if_cancelled(fitter->cancel, fitter->error);
}

bool bt_fitter_give_up(const BtFitter *fitter, const BtNode *start)
{
    g_set_error(fitter->error, BT_FIT_ERROR, BT_FIT_ERROR_OUT_OF_REACH,
                _("the tolerance cannot be met near (%s, %s); allow a larger one"),
                bt_decimal_rounded(creal(start->position), 6).text, bt_decimal_rounded(cimag(start->position), 6).text);
    return false;
}

/* Whether the segments from `first` to `last` are one line to well within the tolerance. */
static bool is_line(const BtFitter *fitter, int first, int last, const BtNode *start, const BtNode *end)
{
    const BtVec chord = end->position - start->position;
    for (int i = first; i <= last; i++) {
        const BtVec middle = bt_segment_position(&fitter->path->segments[i], 0.5) - start->position;
        if (!fitter->certificate->joins[i].is_straight ||
            fabs(bt_cross(chord, middle)) > fitter->options.tolerance / 2 * cabs(chord)) {
            return false;
        }
    }
    return end->s - start->s <= (1 + BT_SOLVER_RESIDUAL) * cabs(chord); /* it does not turn back */
}

static bool is_cubic(const BtSegment *segment)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    return bezier && bezier->degree <= 3;
}

static bool append_exactly(const BtFitter *fitter, const BtNode *start, const BtBezier *bezier)
{
    const BtVec *p = bezier->control;
    if (bezier->degree != 2) {
        return bt_fitter_append(fitter, start, p, bezier->degree);
    }
    const BtVec raised[] = {p[0], (p[0] + 2 * p[1]) / 3, (2 * p[1] + p[2]) / 3, p[2]};
    return bt_fitter_append(fitter, start, raised, 3);
}

static bool fit_segments(const BtFitter *fitter, int first, int last)
{
    const BtNode start = bt_node_at(fitter->path, (BtPlace){first, 0});
    const BtNode end = bt_node_at(fitter->path, (BtPlace){last, 1});
    if (is_line(fitter, first, last, &start, &end)) {
        return bt_fitter_append(fitter, &start, (BtVec[]){start.position, end.position}, 1);
    }
    if (first == last && is_cubic(&fitter->path->segments[first])) {
        return append_exactly(fitter, &start, bt_segment_bezier(&fitter->path->segments[first]));
    }
    return fitter->options.fewest ? bt_fit_fewest(fitter, &start, &end) : bt_fit_fair(fitter, &start, &end);
}

/* Whether the fit must have a node where that segment starts. */
static bool needs_node(const BtFitter *fitter, int index)
{
    const BtSegment *segment = &fitter->path->segments[index];
    const BtJoin *join = &fitter->certificate->joins[index];
    if (join->is_break || join->kink != 0) {
        return true;
    }
    const bool is_at_point = segment[-1].span != segment->span;
    if (fitter->options.fewest) { /* straights stay straight */
        return is_at_point && join[-1].is_straight != join->is_straight;
    }
    return is_at_point || join->jump != 0 || is_cubic(segment) || is_cubic(segment - 1);
}

static BtPath *fit_path(const BtPath *path, const BtCertificate *certificate, BtFitOptions options,
                        GCancellable *cancel, BtFitDoubts *doubts, GError **error)
{
    g_autoptr(BtPath) out = bt_path_new(path->closed);
    const BtFitter fitter = {path, certificate, options, cancel, out, doubts, error};
    int first = 0;
    for (int i = 1; i <= path->count; i++) {
        if (i == path->count || needs_node(&fitter, i)) {
            if (!fit_segments(&fitter, first, i - 1)) {
                return NULL;
            }
            first = i;
        }
    }
    bt_path_finish(out);
    return g_steal_pointer(&out);
}

BtPath *bt_fit_cubics(const BtPath *path, const BtCertificate *certificate, BtFitOptions options, GCancellable *cancel,
                      BtFitDoubts *doubts, GError **error)
{
    *doubts = (BtFitDoubts){0};
    g_autoptr(BtPath) fit = fit_path(path, certificate, options, cancel, doubts, error);
    if (!options.fewest) {
        return g_steal_pointer(&fit);
    }
    /* The search for long pieces can lose to the plain fit, which keeps a path's own cubics. That stops as soon as it
     * has no fewer. */
    const BtFitOptions rival = {options.tolerance, false, fit ? fit->count - 1 : options.most_pieces};
    BtPath *plain = fit_path(path, certificate, rival, cancel, &(BtFitDoubts){0}, NULL);
    if (!plain) {
        return g_steal_pointer(&fit);
    }
    g_clear_error(error);
    return plain;
}
