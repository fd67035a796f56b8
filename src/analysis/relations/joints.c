#include "analysis/relations/joints.h"

#include "analysis/relations/follow.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double REACH = 0.005; /* of a curve's length */

/* Up to these, a joint is perfect. Lengths are those of the shorter curve. */
static const double NO_GAP = 1e-7;   /* × length */
static const double NO_ANGLE = 1e-4; /* degrees */
static const double NO_STEP = 1e-6;  /* / length */

/* Ends are swept in this direction, in radians, along which drawings seldom line them up. */
static const double SWEEP_ANGLE = 1;

static const int DIGITS = 3;

/* The end of a path, heading out of it or, with `inwards`, into it. */
static BtAnchor anchor_at(const BtResult *result, BtEnd end, bool inwards)
{
    const BtPath *path = result->path;
    const BtPlace place = end == BT_START ? (BtPlace){0, 0} : (BtPlace){path->count - 1, 1};
    const BtJet jet = bt_path_jet(path, place);
    const double sign = (end == BT_START) == inwards ? 1 : -1;
    return (BtAnchor){bt_path_arc(path, place), bt_path_position(path, place), sign * jet.tangent,
                      sign * jet.curvature};
}

static BtMeeting measure(const BtResult *result, BtEnd end, BtAnchor own, const BtResult *other, BtAnchor theirs)
{
    const double length = fmin(bt_path_length(result->path), bt_path_length(other->path));
    BtMeeting meeting = {
        .curve = -1,
        .end = end,
        .other = -1,
        .other_s = theirs.s,
        .position = own.position,
        .gap = cabs(theirs.position - own.position),
        .angle = fabs(bt_degrees(bt_turn(own.tangent, theirs.tangent))),
        .step = fabs(theirs.curvature - own.curvature),
    };
    meeting.gap = meeting.gap <= NO_GAP * length ? 0 : meeting.gap;
    meeting.angle = meeting.angle <= NO_ANGLE ? 0 : meeting.angle;
    meeting.step = meeting.step <= NO_STEP / length ? 0 : meeting.step;
    meeting.continuity = meeting.gap != 0 ? -1 : meeting.angle != 0 ? BT_G0 : meeting.step != 0 ? BT_G1 : BT_G2;
    return meeting;
}

BtMeeting bt_meeting_of_ends(const BtResult *result, BtEnd end, const BtResult *other, BtEnd other_end)
{
    return measure(result, end, anchor_at(result, end, false), other, anchor_at(other, other_end, true));
}

double bt_meeting_reach(const BtResult *result)
{
    return REACH * bt_path_length(result->path);
}

/* An open end. Those of result i are the tips 2i and 2i + 1. */
typedef struct {
    BtVec position;
    double along; /* the sweep */
    double reach;
    bool is_linked;
    int partner; /* the tip that it meets, or -1 */
} Tip;

static int by_sweep(gconstpointer a, gconstpointer b)
{
    return bt_sign((*(Tip *const *)a)->along - (*(Tip *const *)b)->along, 0);
}

/* The nearest tip within the reach of both, or NULL. */
static const Tip *nearest_tip(const GPtrArray *sorted, int rank)
{
    const Tip *tip = g_ptr_array_index(sorted, rank);
    const Tip *nearest = NULL;
    double least = tip->reach;
    for (int step = -1; step <= 1; step += 2) {
        for (int i = rank + step; i >= 0 && i < (int)sorted->len; i += step) {
            const Tip *other = g_ptr_array_index(sorted, i);
            if (fabs(other->along - tip->along) >= least) {
                break;
            }
            const double gap = cabs(other->position - tip->position);
            if (gap < least && gap <= other->reach) {
                least = gap;
                nearest = other;
            }
        }
    }
    return nearest;
}

static bool has_ends(const BtResult *result)
{
    return result && result->path && !result->path->closed;
}

static Tip *paired_tips(const BtResult *const *results, int count)
{
    Tip *tips = g_new0(Tip, 2 * (gsize)count + 1);
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (int i = 0; i < 2 * count; i++) {
        tips[i].partner = -1;
        if (has_ends(results[i / 2])) {
            tips[i].position = anchor_at(results[i / 2], (BtEnd)(i % 2), false).position;
            tips[i].along = bt_dot(tips[i].position, bt_direction(SWEEP_ANGLE));
            tips[i].reach = bt_meeting_reach(results[i / 2]);
            g_ptr_array_add(sorted, &tips[i]);
        }
    }
    g_ptr_array_sort(sorted, by_sweep);
    for (guint rank = 0; rank < sorted->len; rank++) {
        const Tip *nearest = nearest_tip(sorted, (int)rank);
        ((Tip *)g_ptr_array_index(sorted, rank))->partner = nearest ? (int)(nearest - tips) : -1;
    }
    return tips;
}

/* The index of the result that an end of a path is linked to, or -1. */
static int linked_to(const BtResult *result, BtEnd end, GHashTable *index)
{
    const bool is_own = bt_route_owns(result->route, end == BT_START ? 0 : result->path->count - 1);
    return is_own ? bt_index_find(index, result->curve->links[end].curve) : -1;
}

static BtMeeting meeting_of_link(const BtResult *result, BtEnd end, const BtResult *other)
{
    const BtLink *link = &result->curve->links[end];
    const BtAnchor own = anchor_at(result, end, end == BT_START);
    BtAnchor theirs = bt_link_anchor(link, other);
    if (link->continuity == BT_G0 && (theirs.s == 0 || theirs.s == bt_path_length(other->path)) && has_ends(other)) {
        return bt_meeting_of_ends(result, end, other, theirs.s == 0 ? BT_START : BT_END);
    }
    if (link->continuity == BT_G0 && bt_dot(own.tangent, theirs.tangent) < 0) { /* such a link has no direction */
        theirs.tangent *= -1;
        theirs.curvature *= -1;
    }
    return measure(result, end, own, other, theirs);
}

GArray *bt_meetings(const BtResult *const *results, int count)
{
    g_autofree Tip *tips = paired_tips(results, count);
    g_autoptr(GHashTable) index = bt_results_index(results, count);
    for (int i = 0; i < 2 * count; i++) {
        const int other = has_ends(results[i / 2]) ? linked_to(results[i / 2], (BtEnd)(i % 2), index) : -1;
        tips[i].is_linked = other >= 0 && results[other]->path;
    }
    GArray *meetings = g_array_new(FALSE, FALSE, sizeof(BtMeeting));
    for (int i = 0; i < 2 * count; i++) {
        const BtEnd end = (BtEnd)(i % 2);
        const int partner = tips[i].partner;
        BtMeeting meeting;
        if (tips[i].is_linked) {
            const int other = linked_to(results[i / 2], end, index);
            meeting = meeting_of_link(results[i / 2], end, results[other]);
            meeting.other = other;
        } else if (partner >= 0 && !tips[partner].is_linked && (partner > i || tips[partner].partner != i)) {
            meeting = bt_meeting_of_ends(results[i / 2], end, results[partner / 2], (BtEnd)(partner % 2));
            meeting.other = partner / 2;
        } else {
            continue;
        }
        meeting.curve = i / 2;
        g_array_append_val(meetings, meeting);
    }
    return meetings;
}

char *bt_describe_meeting(const BtMeeting *meeting, BtUnit unit)
{
    const char *grade = meeting->continuity < 0 ? _("Open") : bt_continuity_name((BtContinuity)meeting->continuity);
    /* Translators: the first %s is G0, G1, G2 or “Open”; each number is followed by its unit. */
    return g_strdup_printf(_("%s: gap %s %s, angle %s°, curvature step %s /%s"), grade,
                           bt_decimal_rounded(meeting->gap, DIGITS).text, bt_unit_name(unit),
                           bt_decimal_rounded(meeting->angle, DIGITS).text,
                           bt_decimal_rounded(meeting->step, DIGITS).text, bt_unit_name(unit));
}
