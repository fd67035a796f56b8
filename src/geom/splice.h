/* Paths from the parts and images of other paths, whatever their segments' kinds. */
#pragma once

#include "geom/path.h"

/* Appends the image of a segment under a similarity. */
void bt_path_append_image(BtPath *path, const BtSegment *segment, BtAffine similarity, bool is_reversed);

/* A finished copy, which may run the other way. */
BtPath *bt_path_copy(const BtPath *source, bool is_reversed);

/* A finished copy of a loop that starts at another place. */
BtPath *bt_path_started_at(const BtPath *source, BtPlace start);

/* Appends the part of a segment from one t to another, which may be the lesser. */
void bt_path_append_part(BtPath *path, const BtSegment *segment, double from, double to);

/* Appends what lies between two arc lengths of a finished path, without the remnants of segments that are shorter than
 * `least`. On a loop, `to` may run on round it. */
void bt_path_append_between(BtPath *path, const BtPath *source, double from, double to, double least);

/* The same as a finished open path, or NULL if nothing lies between. */
BtPath *bt_path_between(const BtPath *source, double from, double to);

/* The finished path in which spirals that continue each other are one. With `moves_start`, so are a loop's last and
 * first, and it starts earlier. */
BtPath *bt_path_fused(const BtPath *source, bool moves_start);

/* Whether the whole path lies on one circle or ellipse, and runs along it one way. Then `arc` may pass vertices, and
 * for a circle its u points at the start. */
bool bt_path_is_conic(const BtPath *path, BtEllipseArc *arc, bool *is_circular);

/* Whether such an arc goes all round. */
static inline bool bt_conic_is_whole(BtEllipseArc arc)
{
    return arc.to - arc.from >= 2 * G_PI * (1 - BT_SOLVER_RESIDUAL);
}

/* The same arc with its major axis as u, which is how DXF and STEP want an ellipse. */
static inline BtEllipseArc bt_conic_major_first(BtEllipseArc arc)
{
    const BtEllipse whole = arc.whole;
    return cabs(whole.v) > cabs(whole.u)
               ? (BtEllipseArc){{whole.centre, whole.v, -whole.u}, arc.from - G_PI_2, arc.to - G_PI_2}
               : arc;
}

/* For a path that was made of another: has its spans count up from 0, and marks each kink as a corner. */
void bt_path_renumber(BtPath *path);

/* Whether two finished paths have the same segments, but for what a change of unit leaves. */
bool bt_paths_agree(const BtPath *a, const BtPath *b);

/* The largest distance between the end of a segment and the start of the next. */
double bt_path_largest_gap(const BtPath *path);
