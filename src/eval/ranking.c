#include "eval/ranking.h"

static BtFinding jump_at(const BtMeeting *meeting, const BtResult *result, double room, double size)
{
    const BtPlace place = meeting->end == BT_START ? (BtPlace){0, 0} : (BtPlace){result->path->count - 1, 1};
    BtFinding finding = bt_jump_finding(meeting->curvature[0], meeting->curvature[1], room, size);
    const bool is_beside_arc = bt_segment_is_circular(&result->path->segments[place.segment]) ||
                               bt_result_tidy_curvature(result, meeting->curvature[0]) == 0 ||
                               bt_result_tidy_curvature(result, meeting->curvature[1]) == 0;
    finding.gravity = is_beside_arc && !meeting->is_link ? BT_GRAVITY_NOTED : BT_GRAVITY_FAULT;
    return finding;
}

bool bt_joint_finding(const BtMeeting *meeting, const BtResult *const *results, BtFinding *finding)
{
    const BtResult *result = results[meeting->curve];
    const BtResult *other = results[meeting->other];
    const double angle = bt_radians(meeting->angle);
    if (!bt_meeting_is_of_ends(meeting) || meeting->continuity == BT_G2 ||
        (meeting->gap == 0 && angle > BT_DRAWN_CORNER) || meeting->angle > BT_TURNING_BACK) {
        return false;
    }
    const double size = bt_box_size(bt_box_union(bt_result_bounds(result), bt_result_bounds(other)));
    const double room = fmin(bt_path_length(result->path), bt_path_length(other->path)) / 2;
    const BtFinding candidates[] = {
        {.kind = BT_FINDING_GAP, .gravity = BT_GRAVITY_FAULT, .move = meeting->gap, .share = meeting->gap / size},
        bt_kink_finding(angle <= BT_DRAWN_CORNER ? angle : 0, size),
        meeting->step > 0 && angle <= BT_DRAWN_CORNER ? jump_at(meeting, result, room, size) : bt_kink_finding(0, size),
    };
    *finding = candidates[0];
    for (guint i = 1; i < G_N_ELEMENTS(candidates); i++) {
        const bool is_worse = bt_finding_compare(&candidates[i], finding, BT_USUAL_THRESHOLD) < 0;
        *finding = is_worse && candidates[i].move > 0 ? candidates[i] : *finding;
    }
    finding->index = (int)meeting->end;
    finding->s = meeting->end == BT_START ? 0 : bt_path_length(result->path);
    finding->position = meeting->position;
    return finding->move > 0;
}

/* Counts them, and appends them to `ranking` unless that is NULL. */
static guint gather(const BtResult *const *results, int count, const GArray *meetings, double threshold,
                    GArray *ranking)
{
    guint listed = 0;
    for (int i = 0; i < count; i++) {
        const BtFindings *findings = results[i] ? bt_findings_of(results[i]) : NULL;
        for (int k = 0; findings && k < findings->count; k++) {
            if (bt_finding_is_listed(&findings->at[k], threshold) && ++listed && ranking) {
                g_array_append_val(ranking, ((BtRanked){findings->at[k], i, -1}));
            }
        }
    }
    for (guint i = 0; i < meetings->len; i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        BtRanked ranked = {.item = meeting->curve, .other = meeting->other};
        if (results[ranked.item] && results[ranked.other] && bt_joint_finding(meeting, results, &ranked.finding) &&
            bt_finding_is_listed(&ranked.finding, threshold) && ++listed && ranking) {
            g_array_append_val(ranking, ranked);
        }
    }
    return listed;
}

static int by_gravity(gconstpointer a, gconstpointer b)
{
    return bt_finding_compare(&((const BtRanked *)a)->finding, &((const BtRanked *)b)->finding, 0);
}

GArray *bt_ranking_new(const BtResult *const *results, int count, const GArray *meetings, double threshold)
{
    GArray *ranking = g_array_new(FALSE, FALSE, sizeof(BtRanked));
    gather(results, count, meetings, threshold, ranking);
    g_array_sort(ranking, by_gravity);
    return ranking;
}

guint bt_ranking_count(const BtResult *const *results, int count, const GArray *meetings, double threshold)
{
    return gather(results, count, meetings, threshold, NULL);
}
