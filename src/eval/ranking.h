/* The findings of a whole document in one list, worst first. */
#pragma once

#include "analysis/findings.h"
#include "analysis/joints.h"

typedef struct {
    BtFinding finding;
    int item;  /* an index among the results */
    int other; /* at a joint, that of the curve which it meets; else -1. The finding's index is then the BtEnd. */
} BtRanked;

/* What is wrong with a joint. False for a perfect one, a corner, and an end that stands on the side of a curve. */
bool bt_joint_finding(const BtMeeting *meeting, const BtResult *const *results, BtFinding *finding);

/* The BtRankeds that are listed at that threshold, of the results that are not NULL and of the BtMeetings among them.
 */
GArray *bt_ranking_new(const BtResult *const *results, int count, const GArray *meetings, double threshold);

/* Their number alone. */
guint bt_ranking_count(const BtResult *const *results, int count, const GArray *meetings, double threshold);
