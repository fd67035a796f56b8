#include "geom/congruence.h"
#include "geom/fit/element.h"
#include "geom/fit/extremes.h"
#include "geom/fit/light.h"
#include "geom/splice.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(BtFitError, bt_fit_error)

/* Radians. The centre of a flatter arc lies so far off that a file which names it would lose the arc's ends. */
static const double LEAST_ARC_TURN = 1e-4;

static const double LEAST_ROUNDING_TURN =
    0.75; /* radians; the arcs of a polyline that follows a curve mostly turn less */

static const int MOST_SECTORS = 12; /* more would cost a nearly round loop too many nodes */

static const double LEVELLING_SHARE = 0.02; /* of the tolerance; BT_BETWEEN_PROBES leaves that much room */

bool bt_fitter_append(const BtFitter *fitter, const BtNode *start, BtSegment piece, double distance)
{
    BtFit *fit = fitter->fit;
    if (fitter->out->count >= fit->options.most_pieces) {
        g_set_error(fitter->error, BT_FIT_ERROR, BT_FIT_ERROR_TOO_MANY_PIECES,
                    _("the export needs more than %d pieces; allow a larger tolerance"), BT_FIT_MOST_PIECES);
        return false;
    }
    const BtSegment *source = &fit->path->segments[start->place.segment];
    piece.span = source->span;
    piece.corner = source->corner && start->place.t == 0 && bt_segment_position(&piece, 0) == start->position;
    BtVec levelled[4];
    if (fit->options.extremes && bt_segment_bezier(&piece) && piece.bezier.degree == 3) {
        piece.bezier.control = memcpy(levelled, piece.bezier.control, sizeof levelled);
        bt_level_handles(levelled, LEVELLING_SHARE * fit->options.tolerance);
    }
    bt_path_append(fitter->out, piece);
    fit->distance = fmax(fit->distance, distance);
    if (fit->progress) {
        fit->progress(fit->data, start->s / bt_path_length(fit->path));
    }
    return !g_cancellable_set_error_if_cancelled(fit->cancel, fitter->error);
}

bool bt_fitter_give_up(const BtFitter *fitter, const BtNode *start)
{
    g_set_error(fitter->error, BT_FIT_ERROR, BT_FIT_ERROR_OUT_OF_REACH,
                _("the tolerance cannot be met near (%s, %s); allow a larger one"),
                bt_decimal_rounded(creal(start->position), 6).text, bt_decimal_rounded(cimag(start->position), 6).text);
    return false;
}

/* Whether the segments from `first` to `last` are one line to well within the tolerance. */
static bool is_line(const BtFit *fit, int first, int last, const BtNode *start, const BtNode *end)
{
    const BtVec chord = end->position - start->position;
    for (int i = first; i <= last; i++) {
        const BtVec middle = bt_segment_position(&fit->path->segments[i], 0.5) - start->position;
        if (!fit->certificate->joins[i].is_straight ||
            fabs(bt_cross(chord, middle)) > fit->options.tolerance / 2 * cabs(chord)) {
            return false;
        }
    }
    return end->s - start->s <= (1 + BT_SOLVER_RESIDUAL) * cabs(chord); /* it does not turn back */
}

static bool holds_bezier(const BtFit *fit, const BtSegment *segment)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    return bezier && fit->form != BT_FIT_ARCS &&
           bezier->degree <= (fit->form == BT_FIT_QUINTICS ? BT_FIT_MOST_KEPT_DEGREE : 3);
}

static bool holds_arc(const BtFit *fit, const BtSegment *segment)
{
    if ((fit->form != BT_FIT_ARCS && fit->form != BT_FIT_CUBICS_AND_ARCS) || !bt_segment_is_circular(segment)) {
        return false;
    }
    return fabs(bt_segment_jet(segment, 0.5).curvature) * bt_segment_arc(segment, 1) >= LEAST_ARC_TURN;
}

static bool append_bezier(const BtFitter *fitter, const BtNode *start, BtSegment segment)
{
    if (segment.bezier.degree != 2 || fitter->fit->form == BT_FIT_QUINTICS) {
        return bt_fitter_append(fitter, start, segment, 0);
    }
    const BtVec *p = segment.bezier.control;
    const BtVec raised[] = {p[0], (p[0] + 2 * p[1]) / 3, (2 * p[1] + p[2]) / 3, p[2]};
    return bt_fitter_append(fitter, start, bt_bezier_segment(0, (BtBezier){raised, 3, segment.bezier.interval}), 0);
}

static bool append_arc(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    const double length = end->s - start->s;
    const double curvature = bt_path_jet(fitter->fit->path, (BtPlace){start->place.segment, 0.5}).curvature;
    const int parts = (int)ceil(fabs(curvature) * length / G_PI - BT_SOLVER_RESIDUAL);
    for (int i = 0; i < parts; i++) {
        const BtNode from =
            i > 0 ? bt_node_at_arc(fitter->fit->path, start->s + length * i / parts, BT_LEAVING) : *start;
        const BtSpiral arc = {from.position, carg(from.jet.tangent), length / parts, {curvature}};
        if (!bt_fitter_append(fitter, &from, bt_spiral_segment(0, arc), 0)) {
            return false;
        }
    }
    return true;
}

/* A straight needs only one span. */
static bool fit_light(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    const BtFit *fit = fitter->fit;
    BtElement line = {.degree = fit->options.degree, .count = 1};
    if (is_line(fit, start->place.segment, end->place.segment, start, end) &&
        bt_element_straighten(&line, start, end)) {
        return bt_fitter_append(fitter, start, bt_bezier_segment(0, bt_element_piece(&line, 0, end->s - start->s)), 0);
    }
    const bool is_whole = start->place.segment == 0 && end->place.segment + 1 == fit->path->count;
    const bool is_loop = fit->path->closed && is_whole && !fit->certificate->joins[0].is_break;
    if (is_loop && fit->options.spans < BT_LIGHT_LEAST_LOOP_SPANS) {
        g_set_error(fitter->error, BT_FIT_ERROR, BT_FIT_ERROR_TOO_FEW_SPANS,
                    _("a smooth closed curve needs at least %d spans"), BT_LIGHT_LEAST_LOOP_SPANS);
        return false;
    }
    return bt_fit_light(fitter, start, end, is_loop);
}

static bool fit_segments(const BtFitter *fitter, int first, int last)
{
    const BtFit *fit = fitter->fit;
    const BtNode start = bt_node_at(fit->path, (BtPlace){first, 0});
    const BtNode end = bt_node_at(fit->path, (BtPlace){last, 1});
    if (fit->form == BT_FIT_LIGHT) {
        return fit_light(fitter, &start, &end);
    }
    const BtSegment *segment = &fit->path->segments[first];
    const bool is_held = first == last && holds_bezier(fit, segment);
    const bool keeps_degree = is_held && fit->form == BT_FIT_QUINTICS;
    if (!keeps_degree && is_line(fit, first, last, &start, &end)) {
        const BtBezier line = {(BtVec[]){start.position, end.position}, 1, end.s - start.s};
        return bt_fitter_append(fitter, &start, bt_bezier_segment(0, line), 0);
    }
    if (is_held) {
        return append_bezier(fitter, &start, *segment);
    }
    if (first == last && holds_arc(fit, segment)) {
        return append_arc(fitter, &start, &end);
    }
    return fit->options.fewest ? bt_fit_fewest(fitter, &start, &end) : bt_fit_fair(fitter, &start, &end);
}

static bool is_rounding(const BtSegment *segment)
{
    return bt_segment_is_circular(segment) &&
           fabs(bt_segment_jet(segment, 0.5).curvature) * bt_segment_arc(segment, 1) >= LEAST_ROUNDING_TURN;
}

/* Whether the fit must have a node where that segment starts. */
static bool needs_node(const BtFit *fit, int index)
{
    const BtSegment *segment = &fit->path->segments[index];
    const BtJoin *join = &fit->certificate->joins[index];
    if (fit->form == BT_FIT_LIGHT) {
        return join->is_break;
    }
    if (fit->options.extremes && !join->is_straight && bt_is_on_axis(bt_segment_jet(segment, 0).tangent)) {
        return true;
    }
    if (join->is_break || join->kink != 0 || holds_arc(fit, segment) || holds_arc(fit, segment - 1)) {
        return true;
    }
    const bool is_at_point = segment[-1].span != segment->span || (fit->sector > 0 && index % fit->sector == 0);
    if (fit->options.fewest) { /* straights stay straight, and rounded corners round */
        const bool meets_line = bt_segment_is_line(segment) || bt_segment_is_line(segment - 1);
        return ((is_at_point || join->jump != 0 || meets_line) && join[-1].is_straight != join->is_straight) ||
               (join->jump != 0 && (is_rounding(segment) || is_rounding(segment - 1)));
    }
    return is_at_point || join->jump != 0 || holds_bezier(fit, segment) || holds_bezier(fit, segment - 1);
}

/* With a `step` above 0, the path is symmetric, and each so many segments there is a node. */
static BtPath *fit_path(BtFit *fit, int step, GError **error)
{
    g_autoptr(BtPath) out = bt_path_new(fit->path->closed);
    const BtFitter fitter = {fit, out, error, step > 0};
    fit->doubts = (BtFitDoubts){0};
    fit->distance = 0;
    int first = 0;
    for (int i = 1; i <= fit->path->count; i++) {
        if (i == fit->path->count || needs_node(fit, i) || (step > 0 && i % step == 0)) {
            if (!fit_segments(&fitter, first, i - 1)) {
                return NULL;
            }
            first = i;
        }
    }
    bt_path_measure(out);
    return g_steal_pointer(&out);
}

/* The first segment of a loop that starts at a node in any case, or -1. */
static int first_node_of_loop(const BtFit *fit)
{
    g_autoptr(BtPath) turned = bt_path_started_at(fit->path, (BtPlace){fit->path->count - 1, 0});
    g_autoptr(BtCertificate) certificate = bt_certificate_new(turned);
    const BtFit seam = {turned, certificate, .form = fit->form, .options = fit->options};
    if (turned->count > 1 && needs_node(&seam, 1)) {
        return 0;
    }
    for (int i = 1; i < fit->path->count; i++) {
        if (needs_node(fit, i)) {
            return i;
        }
    }
    return -1;
}

/* The nodes of a symmetric loop must be symmetric too, so it starts at one that it needs, or else has one on every
 * other axis. A circle has too many axes for that, and its pieces are all alike anyway. */
static BtPath *fit_with_symmetry(BtFit *fit, GError **error)
{
    const BtPath *path = fit->path;
    const BtSymmetry symmetry = bt_path_symmetry(path, fit->options.tolerance);
    if (!symmetry.has_any || !path->closed ||
        fit->certificate->variation * bt_path_length(path) <= BT_PROOF_TOLERANCE) {
        return fit_path(fit, symmetry.has_any && !path->closed ? path->count : 0, error);
    }
    const int node = first_node_of_loop(fit);
    g_autoptr(BtPath) turned = bt_path_started_at(path, node >= 0 ? (BtPlace){node, 0} : symmetry.axis);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(turned);
    BtFit inner = *fit;
    inner.path = turned;
    inner.certificate = certificate;
    inner.sector = 0;
    const bool has_sectors = node < 0 && symmetry.axis.t == 0 && symmetry.order <= MOST_SECTORS;
    BtPath *pieces = fit_path(&inner, has_sectors ? path->count / symmetry.order : turned->count, error);
    fit->doubts = inner.doubts;
    fit->distance = inner.distance;
    return pieces;
}

static BtPath *fit_fewest(BtFit *fit, GError **error)
{
    g_autoptr(BtPath) pieces = fit_with_symmetry(fit, error);
    /* The search for long pieces can lose to the plain fit, which keeps a path's own Béziers. That stops as soon as it
     * has no fewer. */
    BtFit rival = *fit;
    rival.options.fewest = false;
    rival.options.most_pieces = pieces ? pieces->count - 1 : fit->options.most_pieces;
    rival.progress = NULL;
    BtPath *plain = fit_path(&rival, 0, NULL);
    if (!plain) {
        return g_steal_pointer(&pieces);
    }
    fit->distance = rival.distance;
    g_clear_error(error);
    return plain;
}

static BtPath *fit_extremes(BtFit *fit, GError **error)
{
    g_autoptr(BtPath) cut = bt_path_cut_at_extremes(fit->path, fit->certificate, fit->options.tolerance);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(cut);
    BtFit inner = *fit;
    inner.path = cut;
    inner.certificate = certificate;
    inner.options.fewest = true;
    BtPath *pieces = fit_fewest(&inner, error);
    fit->doubts = (BtFitDoubts){0};
    fit->distance = inner.distance;
    return pieces;
}

BtPath *bt_fit(BtFit *fit, GError **error)
{
    fit->options.extremes &= fit->form == BT_FIT_CUBICS || fit->form == BT_FIT_CUBICS_AND_ARCS;
    if (fit->options.extremes) {
        return fit_extremes(fit, error);
    }
    if (fit->form == BT_FIT_LINES) {
        return bt_fit_lines(fit, error);
    }
    if (fit->form == BT_FIT_ARCS || fit->form == BT_FIT_LIGHT) {
        fit->options.fewest = true;
        return fit_path(fit, 0, error);
    }
    return fit->options.fewest ? fit_fewest(fit, error) : fit_path(fit, 0, error);
}
