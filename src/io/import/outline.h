/* A pen for drawings, whose strokes become curves of method `bezier`. It takes places in the coordinates of the
 * element that is being drawn, and keeps them transformed by `matrix`. */
#pragma once

#include "io/import/reader.h"

/* A line, a Bézier or a circular arc. */
typedef struct {
    BtVec from, to;
    double turn;       /* of an arc, in radians to the left; else 0 */
    int first_control; /* the inner ones, in the outline's list */
    int controls;
} BtOutlinePiece;

/* Pieces that were drawn without lifting the pen. */
typedef struct {
    int first, count;
    bool closed;
    const char *name;
    const BtStyle *style; /* or NULL */
    const BtGroup *group; /* likewise */
    int line;
} BtStroke;

typedef struct {
    BtReader *reader;
    BtAffine matrix;
    const char *name;     /* of the strokes that begin from now on, or NULL; it must outlive the outline */
    const BtGroup *group; /* likewise; one from bt_outline_group() */
    GChecksum *hash;      /* if not NULL, gets bt_outline_hash() of every move and piece */
    BtVec at;             /* where the pen is, untransformed */
    GArray *strokes, *pieces, *controls;

    /*< private >*/
    GPtrArray *styles, *groups;
    BtVec start;
    bool is_down;
} BtOutline;

BtOutline bt_outline_start(BtReader *reader);
void bt_outline_clear(BtOutline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtOutline, bt_outline_clear)

/* Has `inner` act on what is drawn from now on, before the present matrix does. */
void bt_outline_transform(BtOutline *outline, BtAffine inner);

/* Each stroke starts with a move, and ends with a lift or a close. One that ends where it began is closed. */
void bt_outline_move(BtOutline *outline, BtVec to);
void bt_outline_lift(BtOutline *outline);
void bt_outline_close(BtOutline *outline);

void bt_outline_line(BtOutline *outline, BtVec to);

/* `points` are the `degree` control points after the pen's place. */
void bt_outline_bezier(BtOutline *outline, const BtVec *points, int degree);

/* The arc centre + u cos t + v sin t, for t from 0, where the pen is, to `sweep`, where it reaches `to`. It stays
 * exact if it is circular once transformed. */
void bt_outline_arc(BtOutline *outline, BtVec u, BtVec v, double sweep, BtVec to);

/* A circular arc that turns so many radians to the left; a line for 0. */
void bt_outline_turn(BtOutline *outline, double turn, BtVec to);

/* A whole ellipse, as a stroke of its own. */
void bt_outline_ellipse(BtOutline *outline, BtVec centre, BtVec u, BtVec v);

/* A new group, which lasts as long as the outline. */
const BtGroup *bt_outline_group(BtOutline *outline, BtGroup fields);

/* Gives a style without kept keys to the strokes from `first` on. */
void bt_outline_paint(BtOutline *outline, guint first, BtStyle style);

/* The Bézier that has the given Taylor coefficients, in its own parameter, at both ends. So many agree that the
 * curvature and its slopes run smoothly from one such piece into the next. */
enum {
    BT_HERMITE_TERMS = 5,
    BT_HERMITE_DEGREE = 2 * BT_HERMITE_TERMS - 1,
};
void bt_hermite_controls(const BtVec *at_start, const BtVec *at_end, BtVec *control);

/* Adds a piece's points, but its first, to a hash, in single precision. A move is no point, and then its place. */
void bt_outline_hash(GChecksum *hash, const BtVec *points, int count);

/* Adds a curve to the reader's document for each stroke. `page` may mirror, move and evenly scale them. */
void bt_outline_finish(BtOutline *outline, BtAffine page);
