/* A chain of segments: what every method makes, and all that anything after it sees. */
#pragma once

#include "geom/box.h"
#include "geom/segment.h"

typedef struct {
    bool closed;
    int count;
    BtSegment *segments;
    double *starts; /* once finished: the arc length at each segment's start, and then the whole length */

    /*< private >*/
    int room;
    GSList *blocks; /* the Béziers' control points */
    int block_room;
    GSList *bases; /* the parallels' */
} BtPath;

/* A place on a path. A join has two, one on each side: t = 1 of one segment and t = 0 of the next. */
typedef struct {
    int segment;
    double t;
} BtPlace;

/* Which side of a join is meant. */
typedef enum {
    BT_LEAVING,
    BT_ARRIVING,
} BtSide;

BtPath *bt_path_new(bool closed);
void bt_path_free(BtPath *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPath, bt_path_free)

/* Makes room for that many more segments at once, which saves copying a long path as it grows. */
void bt_path_reserve(BtPath *path, int more);

/* Appends a segment. The path keeps its own copy of a Bézier's control points, and of a parallel's base. */
void bt_path_append(BtPath *path, BtSegment segment);

/* The same for a spiral, and quicker. */
static inline void bt_path_append_spiral(BtPath *path, int span, BtSpiral spiral)
{
    if (path->count == path->room) {
        bt_path_reserve(path, 1);
    }
    path->segments[path->count++] = bt_spiral_segment(span, spiral);
}

/* Brings the segments of the lowest span to the front, and measures the path. All that follows needs this. */
void bt_path_finish(BtPath *path);

/* Finishes a path whose segments are in their order already. On a mirror image the spans fall. */
void bt_path_measure(BtPath *path);

static inline double bt_path_length(const BtPath *path)
{
    return path->starts[path->count];
}

static inline BtVec bt_path_position(const BtPath *path, BtPlace place)
{
    return bt_segment_position(&path->segments[place.segment], place.t);
}

static inline BtJet bt_path_jet(const BtPath *path, BtPlace place)
{
    return bt_segment_jet(&path->segments[place.segment], place.t);
}

/* The jet's curvature alone, which on a spiral costs far less. */
static inline double bt_path_curvature(const BtPath *path, BtPlace place)
{
    const BtSpiral *spiral = bt_segment_spiral(&path->segments[place.segment]);
    const double s = spiral ? place.t * spiral->length : 0;
    return spiral ? spiral->k[0] + s * (spiral->k[1] + s * spiral->k[2]) : bt_path_jet(path, place).curvature;
}

/* The arc length from the path's start. */
double bt_path_arc(const BtPath *path, BtPlace place);

/* The place at arc length s, which is clamped to the path. */
BtPlace bt_path_place(const BtPath *path, double s, BtSide side);

/* A number that varies along a segment. */
typedef double (*BtGauge)(const BtSegment *segment, double t, BtVec vector);

/* How much of the tangent points along `vector`. */
double bt_heading_along(const BtSegment *segment, double t, BtVec vector);

/* Fills `roots` with the rising t at which the gauge changes sign between two of the segment's stops. */
void bt_segment_roots(const BtSegment *segment, BtGauge gauge, BtVec vector, GArray *roots);

/* The tight bounding box. */
BtBox bt_path_bounds(const BtPath *path);
