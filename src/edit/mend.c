#include "edit/mend.h"

#include "analysis/prices.h"
#include "edit/fairing/fairing.h"
#include "edit/links.h"
#include "kinds/curve.h"
#include "kinds/figure.h"
#include "model/edit.h"
#include "model/round.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* Shares of the curve's size. */
static const double MOST_MOVE = 0.03;
static const double LEAST_TOLERANCE = 1e-4;
static const double NEARBY = 0.02; /* within which a finding of the same kind is the same */

static const double TOLERANCE_STEP = 2.5;
static const double SMOOTHNESS = 0.5; /* that a plain rounding is given */

typedef struct {
    const BtEvaluation *evaluation;
    const BtRanked *ranked;
    const BtItem *item;
    const BtResult *result;
    const BtCurve *curve; /* with its linked ends in place; NULL for another kind */
    double threshold, size;
    GCancellable *cancel;
    BtMending *mending;
} Attempt;

typedef struct {
    int faults;        /* of all kinds */
    int alike, nearby; /* listed, and of the kind that is to go */
} Count;

static Count count_of(const Attempt *attempt, const BtResult *result)
{
    const BtFinding *target = &attempt->ranked->finding;
    const BtFindings *findings = bt_findings_of(result);
    Count count = {0};
    for (const BtFinding *finding = findings->at; finding < findings->at + findings->count; finding++) {
        const bool is_alike = finding->kind == target->kind && bt_finding_is_listed(finding, attempt->threshold);
        count.faults += bt_finding_gravity(finding, attempt->threshold) == BT_GRAVITY_FAULT;
        count.alike += is_alike;
        count.nearby += is_alike && finding->move > target->move / 2 &&
                        cabs(finding->position - target->position) <= NEARBY * attempt->size;
    }
    return count;
}

/* A kink that goes may leave the lesser faults that it hid: a jump, with an extremum on each side. */
static bool is_better(const Attempt *attempt, const BtResult *result)
{
    const Count before = count_of(attempt, attempt->result);
    const Count after = count_of(attempt, result);
    const int hidden = attempt->ranked->finding.kind >= BT_FINDING_KINK ? 3 : 0;
    return after.nearby < before.nearby && after.alike < before.alike && after.faults <= before.faults + hidden;
}

static bool is_joint_mended(const Attempt *attempt, const BtEvaluation *next)
{
    g_autoptr(GArray) meetings = bt_meetings(next->document, next->results);
    for (guint i = 0; i < meetings->len; i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        BtFinding finding;
        if (meeting->curve == attempt->ranked->item && (int)meeting->end == attempt->ranked->finding.index) {
            return !bt_joint_finding(meeting, next->results, &finding) ||
                   finding.kind < attempt->ranked->finding.kind || !bt_finding_is_listed(&finding, attempt->threshold);
        }
    }
    return false;
}

/* Takes the document over, which may be NULL, and keeps it if it does the job. */
static bool try_document(Attempt *attempt, BtDocument *document, const char *how)
{
    g_autoptr(BtDocument) candidate = document;
    g_autoptr(BtIdSet) wanted = bt_id_set_new(attempt->item->id);
    g_autoptr(BtEvaluation) next =
        candidate ? bt_evaluate_some(candidate, attempt->evaluation, wanted, attempt->cancel) : NULL;
    const BtResult *result = next ? next->results[attempt->ranked->item] : NULL;
    if (!result || result->solution->status > attempt->result->solution->status ||
        !(attempt->ranked->other >= 0 ? is_joint_mended(attempt, next) : is_better(attempt, result))) {
        return false;
    }
    const double moved = bt_deviation(result->path, attempt->result->path, attempt->cancel).distance;
    if (moved > MOST_MOVE * attempt->size) {
        return false;
    }
    attempt->mending->document = g_steal_pointer(&candidate);
    /* Translators: what was done, such as “Faired”, and a length with its unit. */
    attempt->mending->text = g_strdup_printf(_("%s. The curve moved by %s %s at most."), how,
                                             bt_decimal_rounded(moved, 2).text, bt_unit_name(document->unit));
    return true;
}

static bool try_curve(Attempt *attempt, BtCurve *curve, const char *how)
{
    g_autoptr(BtCurve) taken = curve;
    return taken && try_document(attempt,
                                 bt_document_with_curve(attempt->evaluation->document, attempt->evaluation,
                                                        attempt->item->id, taken),
                                 how);
}

static bool try_outcome(Attempt *attempt, BtOutcome *outcome, const char *how)
{
    g_autoptr(BtOutcome) taken = outcome;
    return taken && taken->curve && try_curve(attempt, bt_curve_ref(taken->curve), how);
}

/* A corner stays one. */
static bool try_linking(Attempt *attempt)
{
    const BtResult *other = attempt->evaluation->results[attempt->ranked->other];
    const BtEnd end = (BtEnd)attempt->ranked->finding.index;
    g_autofree char *refusal = bt_link_refusal(attempt->evaluation->document, attempt->item->id, end, other->id);
    const BtMeeting ends[] = {bt_meeting_of_ends(attempt->result, end, other, BT_START),
                              bt_meeting_of_ends(attempt->result, end, other, BT_END)};
    const BtMeeting *meeting = &ends[ends[1].gap < ends[0].gap];
    for (int match = bt_radians(meeting->angle) > BT_DRAWN_CORNER ? BT_G0 : BT_G2; match >= BT_G0 && !refusal;
         match--) {
        const BtLink link = bt_link_to(attempt->curve, end, other, meeting->other_s, (BtContinuity)match);
        g_autofree char *how = g_strdup_printf(_("Linked with %s"), bt_continuity_name(link.continuity));
        if (try_curve(attempt, bt_edit_link(attempt->curve, end, link), how)) {
            return true;
        }
    }
    return false;
}

static const BtFilletMark *nearest_fillet(const BtResult *result, BtVec place)
{
    const BtFilletMark *nearest = NULL;
    for (guint i = 0; result->fillets && i < result->fillets->len; i++) {
        const BtFilletMark *fillet = &g_array_index(result->fillets, BtFilletMark, i);
        nearest = !nearest || cabs(fillet->middle - place) < cabs(nearest->middle - place) ? fillet : nearest;
    }
    return nearest;
}

static bool try_transitions(Attempt *attempt)
{
    const char *how = _("Gave the rounding transitions");
    const BtFormula smoothness = {"smoothness", NULL, SMOOTHNESS};
    const BtFilletMark *fillet =
        nearest_fillet(bt_result_untrimmed(attempt->result), attempt->ranked->finding.position);
    if (!fillet || attempt->ranked->finding.kind != BT_FINDING_JUMP) {
        return false;
    }
    if (attempt->curve) {
        BtCurve *curve = bt_curve_copy(attempt->curve);
        bt_round_set_smoothness(&curve->points[fillet->point].round, smoothness);
        return try_curve(attempt, curve, how);
    }
    BtFigure *figure = bt_figure_copy(bt_item_figure(attempt->item));
    bt_round_set_smoothness(&figure->round, smoothness);
    BtDocument *document = bt_document_copy(attempt->evaluation->document);
    bt_item_define(bt_document_change(document, attempt->ranked->item), figure);
    return try_document(attempt, document, how);
}

/* Turns the handles beside a kink onto one line; the shorter turns more. A line or an arc keeps its direction. */
static BtCurve *with_handles_aligned(const Attempt *attempt)
{
    const BtPath *path = attempt->result->path;
    const int segment = attempt->ranked->finding.index;
    const int node = path->segments[segment].span;
    const int spans[] = {
        [BT_LEAVING] = node, [BT_ARRIVING] = (node + attempt->curve->count - 1) % attempt->curve->count};
    const BtVec at = attempt->curve->points[node].position;
    const BtVec tangents[] = {bt_path_jet(path, (BtPlace){segment, 0}).tangent,
                              bt_path_jet(path, (BtPlace){(segment + path->count - 1) % path->count, 1}).tangent};
    double arms[2];
    for (int side = 0; side < 2; side++) {
        int count = 0;
        const BtVec *controls = bt_point_controls(&attempt->curve->points[spans[side]], &count);
        arms[side] = count == 2 ? cabs(controls[side] - at) : 0;
    }
    const BtVec along = arms[0] == 0   ? tangents[0]
                        : arms[1] == 0 ? tangents[1]
                                       : bt_direction(carg(arms[0] * tangents[0] + arms[1] * tangents[1]));
    BtCurve *curve = bt_curve_copy(attempt->curve);
    for (int side = 0; side < 2; side++) {
        if (arms[side] > 0) {
            bt_point_set_control(&curve->points[spans[side]], side,
                                 at + (side == BT_LEAVING ? 1 : -1) * arms[side] * along);
        }
    }
    return curve;
}

/* The edits that move no point. */
static bool try_settings(Attempt *attempt)
{
    const BtCurve *curve = attempt->curve;
    const BtFinding *finding = &attempt->ranked->finding;
    if (bt_curve_uses_controls(curve)) {
        return finding->kind == BT_FINDING_KINK &&
               try_curve(attempt, with_handles_aligned(attempt), _("Aligned the handles"));
    }
    const int end = finding->s < bt_path_length(attempt->result->path) / 2 ? 0 : curve->count - 1;
    return finding->kind == BT_FINDING_INFLECTION && !curve->closed &&
           isnan(curve->points[end].pin[BT_LEAVING][BT_PIN_CURVATURE]) &&
           try_curve(attempt, bt_edit_pin(curve, end, BT_LEAVING, BT_PIN_CURVATURE, 0), _("Straightened the end"));
}

static bool try_within(Attempt *attempt, double tolerance)
{
    const BtCurve *curve = attempt->curve;
    if (attempt->ranked->finding.gravity == BT_GRAVITY_NOTED) {
        return bt_curve_uses_controls(curve) &&
               try_outcome(attempt, bt_keep_nodes_eased(curve, tolerance, attempt->cancel),
                           _("Made it a curve through points that eases into its lines"));
    }
    return (!curve->method->approximates &&
            try_outcome(attempt, bt_fair(curve, tolerance, NULL, attempt->cancel), _("Faired"))) ||
           (!bt_curve_uses_controls(curve) &&
            try_curve(attempt, bt_curve_made_fair(curve, tolerance), _("Made it a fair curve")));
}

static bool try_all(Attempt *attempt)
{
    if (attempt->ranked->other >= 0) {
        return try_linking(attempt);
    }
    if (try_transitions(attempt) || (attempt->curve && try_settings(attempt))) {
        return true;
    }
    const BtFinding *finding = &attempt->ranked->finding;
    double tolerance = fmax(finding->kind >= BT_FINDING_KINK ? 0 : finding->move, LEAST_TOLERANCE * attempt->size);
    while (attempt->curve && tolerance <= MOST_MOVE * attempt->size && !g_cancellable_is_cancelled(attempt->cancel)) {
        if (try_within(attempt, bt_decimal_value(tolerance, 2))) {
            return true;
        }
        tolerance *= TOLERANCE_STEP;
    }
    return attempt->curve && !bt_curve_uses_controls(attempt->curve) &&
           try_curve(attempt, bt_edit_method(attempt->curve, "monotone"), _("Switched to Monotone"));
}

bool bt_can_mend(const BtDocument *document, const BtResult *result, const BtRanked *ranked)
{
    const BtItem *item = document->items[ranked->item];
    if (item->locked || ranked->finding.kind == BT_FINDING_MESSAGE) {
        return false;
    }
    if (ranked->other >= 0) {
        return bt_item_curve(item) != NULL;
    }
    const bool is_at_fillet = ranked->finding.kind == BT_FINDING_JUMP && bt_result_untrimmed(result)->fillets;
    return bt_item_curve(item) ? ranked->finding.gravity == BT_GRAVITY_FAULT || is_at_fillet ||
                                     bt_curve_uses_controls(bt_item_curve(item))
                               : is_at_fillet && bt_item_figure(item);
}

BtMending *bt_mend(const BtEvaluation *evaluation, const BtRanked *ranked, double threshold, GCancellable *cancel)
{
    const BtResult *result = evaluation->results[ranked->item];
    Attempt attempt = {evaluation,
                       ranked,
                       evaluation->document->items[ranked->item],
                       result,
                       result->interpolant.curve,
                       threshold,
                       bt_box_size(bt_result_bounds(result)),
                       cancel,
                       g_new0(BtMending, 1)};
    if (!bt_can_mend(evaluation->document, result, ranked) || !try_all(&attempt)) {
        attempt.mending->text = g_strdup(_("No small change mends this. It is selected, so that you can edit it."));
    }
    return attempt.mending;
}

void bt_mending_free(BtMending *mending)
{
    g_clear_pointer(&mending->document, bt_document_unref);
    g_free(mending->text);
    g_free(mending);
}
