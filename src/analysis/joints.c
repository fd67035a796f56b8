#include "analysis/joints.h"

#include "analysis/anchor.h"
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
    const double from_end = fmin(theirs.s, bt_path_length(other->path) - theirs.s);
    const bool is_at_end = !other->path->closed && from_end <= NO_GAP * length;
    BtMeeting meeting = {
        .curve = -1,
        .end = end,
        .other = -1,
        .other_end = is_at_end ? theirs.s > from_end : -1,
        .other_s = theirs.s,
        .position = own.position,
        .gap = cabs(theirs.position - own.position),
        .angle = fabs(bt_degrees(bt_turn(own.tangent, theirs.tangent))),
        .curvature = {own.curvature, theirs.curvature},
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

/* An end of a result. Those of result i are the tips 2i and 2i + 1. */
typedef struct {
    BtVec position;
    double along; /* the sweep; infinite unless it is an open end */
    double reach;
    guint link;  /* the id of the curve that it follows, or 0 */
    int linked;  /* the index of that result if it has a curve, else -1 */
    int partner; /* the tip that it meets, or -1 */
} Tip;

/* The last meeting that was measured at a tip. It holds until either result changes. */
typedef struct {
    BtMeeting meeting;
    int with; /* the other tip, or BY_LINK */
} Measured;

enum {
    BY_LINK = -1,
    MOST_INSERTIONS = 16 /* up to this many new results, insertion mends the order faster than a sort makes it */
};

struct BtJoints {
    int count;
    BtResult **results;
    bool *is_new; /* for each result */
    Tip *tips;
    Tip **sorted;        /* by the sweep */
    Measured **measured; /* for each tip; NULL if it meets nothing */
    GArray *meetings;
};

static void clear_results(BtJoints *joints)
{
    for (int i = 0; i < joints->count; i++) {
        g_clear_pointer(&joints->results[i], bt_result_unref);
    }
    for (int i = 0; i < 2 * joints->count; i++) {
        g_free(joints->measured[i]);
    }
    g_free(joints->results);
    g_free(joints->is_new);
    g_free(joints->tips);
    g_free(joints->sorted);
    g_free(joints->measured);
}

BtJoints *bt_joints_new(void)
{
    BtJoints *joints = g_new0(BtJoints, 1);
    joints->meetings = g_array_new(FALSE, FALSE, sizeof(BtMeeting));
    return joints;
}

void bt_joints_free(BtJoints *joints)
{
    clear_results(joints);
    g_array_unref(joints->meetings);
    g_free(joints);
}

static bool has_ends(const BtResult *result)
{
    return result && result->path && !result->path->closed;
}

static Tip tip_of(const BtResult *result, BtEnd end)
{
    if (!has_ends(result)) {
        return (Tip){.along = INFINITY};
    }
    const BtVec position = anchor_at(result, end, false).position;
    const BtPath *whole = result->route.path;
    const BtPlace place = end == BT_START ? (BtPlace){0, 0} : (BtPlace){whole->count - 1, 1};
    const bool is_own = bt_route_owns(result->route, place.segment) &&
                        (!result->is_trimmed ||
                         cabs(bt_path_position(whole, place) - position) <= BT_SOLVER_RESIDUAL * bt_path_length(whole));
    return (Tip){.position = position,
                 .along = bt_dot(position, bt_direction(SWEEP_ANGLE)),
                 .reach = bt_meeting_reach(result),

                 .link = is_own && result->interpolant.curve ? result->interpolant.curve->links[end].item : 0};
}

static void start_afresh(BtJoints *joints, int count)
{
    const gsize tips = 2 * (gsize)count;
    clear_results(joints);
    *joints = (BtJoints){.count = count,
                         .results = g_new0(BtResult *, count),
                         .is_new = g_new0(bool, count),
                         .tips = g_new(Tip, tips),
                         .sorted = g_new(Tip *, tips),
                         .measured = g_new0(Measured *, tips),
                         .meetings = joints->meetings};
    for (gsize i = 0; i < tips; i++) {
        joints->tips[i] = tip_of(NULL, BT_START);
        joints->sorted[i] = &joints->tips[i];
    }
}

/* Returns how many are new. */
static int take_results(BtJoints *joints, const BtResult *const *results)
{
    int news = 0;
    for (int i = 0; i < joints->count; i++) {
        joints->is_new[i] = joints->results[i] != results[i];
        if (!joints->is_new[i]) {
            continue;
        }
        g_clear_pointer(&joints->results[i], bt_result_unref);
        joints->results[i] = results[i] ? bt_result_ref(results[i]) : NULL;
        for (int tip = 2 * i; tip < 2 * i + 2; tip++) {
            joints->tips[tip] = tip_of(results[i], (BtEnd)(tip % 2));
        }
        news++;
    }
    return news;
}

/* Ties go by the index, so that the order does not depend on an earlier one. */
static int by_sweep(const void *a, const void *b)
{
    const Tip *first = *(Tip *const *)a;
    const Tip *second = *(Tip *const *)b;
    if (first->along != second->along) {
        return first->along < second->along ? -1 : 1;
    }
    return (first > second) - (first < second);
}

static void sort_tips(BtJoints *joints, int news)
{
    Tip **sorted = joints->sorted;
    if (news > MOST_INSERTIONS) {
        qsort(sorted, 2 * (gsize)joints->count, sizeof(Tip *), by_sweep);
        return;
    }
    for (int i = 1; i < 2 * joints->count; i++) {
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it loses track of how many were filled in
        Tip *tip = sorted[i];
        int rank = i;
        for (; rank > 0 && by_sweep(&sorted[rank - 1], &tip) > 0; rank--) {
            sorted[rank] = sorted[rank - 1];
        }
        sorted[rank] = tip;
    }
}

/* A curve lies along its reference, and does not go on into it. */
static bool is_compared(const BtItem *a, const BtItem *b)
{
    return a->reference == b->id || b->reference == a->id;
}

/* The nearest tip within the reach of both, or -1. */
static int nearest_tip(const BtJoints *joints, const BtDocument *document, int rank)
{
    const Tip *tip = joints->sorted[rank];
    int nearest = -1;
    double least = tip->reach;
    for (int step = -1; step <= 1; step += 2) {
        for (int i = rank + step; i >= 0 && i < 2 * joints->count; i += step) {
            const Tip *other = joints->sorted[i];
            if (!(fabs(other->along - tip->along) < least)) {
                break;
            }
            const BtVec step_to = other->position - tip->position;
            const double gap = bt_size_of(step_to);
            if (gap < least && gap <= other->reach &&
                !is_compared(document->items[(tip - joints->tips) / 2], document->items[(other - joints->tips) / 2])) {
                least = gap;
                nearest = (int)(other - joints->tips);
            }
        }
    }
    return nearest;
}

static BtMeeting meeting_of_link(const BtResult *result, BtEnd end, const BtResult *other)
{
    const BtLink *link = &result->interpolant.curve->links[end];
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

/* Lists the meeting of a tip with another, or with the curve that it follows. */
static void add_meeting(BtJoints *joints, int tip, int with)
{
    const bool is_first = !joints->measured[tip];
    Measured *last = joints->measured[tip] = is_first ? g_new(Measured, 1) : joints->measured[tip];
    const int other = with == BY_LINK ? joints->tips[tip].linked : with / 2;
    if (is_first || last->with != with || last->meeting.other != other || joints->is_new[tip / 2] ||
        joints->is_new[other]) {
        const BtResult *result = joints->results[tip / 2];
        g_assert(result && joints->results[other]); /* a tip without a shape meets nothing */
        const BtEnd end = (BtEnd)(tip % 2);
        *last = (Measured){with == BY_LINK ? meeting_of_link(result, end, joints->results[other])
                                           : bt_meeting_of_ends(result, end, joints->results[other], (BtEnd)(with % 2)),
                           with};
        last->meeting.curve = tip / 2;
        last->meeting.other = other;
        last->meeting.is_link = with == BY_LINK;
    }
    g_array_append_val(joints->meetings, last->meeting);
}

const GArray *bt_joints_update(BtJoints *joints, const BtDocument *document, const BtResult *const *results)
{
    const int count = document->count;
    if (count != joints->count) {
        start_afresh(joints, count);
    }
    sort_tips(joints, take_results(joints, results));
    for (int rank = 0; rank < 2 * count; rank++) {
        Tip *tip = joints->sorted[rank];
        const int linked = bt_document_find(document, tip->link);
        tip->linked = linked >= 0 && results[linked] && results[linked]->path ? linked : -1;
        tip->partner = tip->linked < 0 ? nearest_tip(joints, document, rank) : -1;
    }
    g_array_set_size(joints->meetings, 0);
    for (int i = 0; i < 2 * count; i++) {
        const Tip *tips = joints->tips;
        const int partner = tips[i].partner;
        if (tips[i].linked >= 0) {
            add_meeting(joints, i, BY_LINK);
        } else if (partner >= 0 && tips[partner].linked < 0 && (partner > i || tips[partner].partner != i)) {
            add_meeting(joints, i, partner);
        } else {
            g_clear_pointer(&joints->measured[i], g_free);
        }
    }
    return joints->meetings;
}

GArray *bt_meetings(const BtDocument *document, const BtResult *const *results)
{
    g_autoptr(BtJoints) joints = bt_joints_new();
    bt_joints_update(joints, document, results);
    return g_array_ref(joints->meetings);
}

char *bt_describe_meeting(const BtMeeting *meeting, BtUnit unit)
{
    const char *grade =
        meeting->continuity < 0 ? C_("joint", "Open") : bt_continuity_name((BtContinuity)meeting->continuity);
    /* Translators: the first %s is G0, G1, G2 or “Open”; each number is followed by its unit. */
    return g_strdup_printf(_("%s: gap %s %s, angle %s°, curvature step %s /%s"), grade,
                           bt_decimal_rounded(meeting->gap, DIGITS).text, bt_unit_name(unit),
                           bt_decimal_rounded(meeting->angle, DIGITS).text,
                           bt_decimal_rounded(meeting->step, DIGITS).text, bt_unit_name(unit));
}
