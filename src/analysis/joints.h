/* The joints of a document: how well its curves meet. Rules: docs/reference/relations.md. */
#pragma once

#include "analysis/result.h"
#include "model/document.h"
#include "model/units.h"

/* Degrees. Curves that meet at a larger angle lie side by side, as a hull's sections do at the keel. */
#define BT_TURNING_BACK 135.0

/* Where an end meets another end, or the curve that it is linked to. */
typedef struct {
    int curve; /* an index among the results */
    BtEnd end; /* of its path, which for a mirrored curve is the whole */
    int other;
    int other_end; /* a BtEnd, or -1 for a place on its side */
    double other_s;
    BtVec position; /* of the end */
    double gap;
    double angle;        /* degrees from 0 to 180, by which the way from one curve into the other turns */
    double curvature[2]; /* of the two, signed alike */
    double step;         /* the size of the change of curvature along that way */
    int continuity;      /* the BtContinuity that it has, or -1 across a gap */
    bool is_link;
} BtMeeting;

static inline bool bt_meeting_is_of_ends(const BtMeeting *meeting)
{
    return meeting->other_end >= 0;
}

/* The BtMeetings of a document's results, each once, by curve and end. A result may be NULL or have no shape. */
GArray *bt_meetings(const BtDocument *document, const BtResult *const *results);

/* The same for results that change a few at a time: only what has changed is measured again. */
typedef struct BtJoints BtJoints;

BtJoints *bt_joints_new(void);
void bt_joints_free(BtJoints *joints);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtJoints, bt_joints_free)

/* Keeps references to the results. The BtMeetings are valid until the next call. */
const GArray *bt_joints_update(BtJoints *joints, const BtDocument *document, const BtResult *const *results);

/* The gap within which an end of this curve, which has a path, meets another. */
double bt_meeting_reach(const BtResult *result);

/* How two ends meet, however far apart they are. Its indices are -1. */
BtMeeting bt_meeting_of_ends(const BtResult *result, BtEnd end, const BtResult *other, BtEnd other_end);

/* "G1: gap 0 mm, angle 0°, curvature step 0.0021 /mm". */
char *bt_describe_meeting(const BtMeeting *meeting, BtUnit unit);
