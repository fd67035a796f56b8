/* What a method gives back: segments, a status, and messages for the designer. */
#pragma once

#include "geom/path.h"
#include "model/method.h"

typedef enum {
    BT_STATUS_OK,          /* every point and every honoured condition is met */
    BT_STATUS_APPROXIMATE, /* a usable curve with some soft constraint unmet */
    BT_STATUS_FAILED,      /* no curve */
} BtStatus;

const char *bt_status_name(BtStatus status);

/* The place of a message in the document's curve; -1 stands for none. */
typedef struct {
    int point, span;
} BtWhere;

#define BT_NOWHERE ((BtWhere){-1, -1})

static inline BtWhere bt_at_point(int point)
{
    return (BtWhere){point, -1};
}

static inline BtWhere bt_at_span(int span)
{
    return (BtWhere){-1, span};
}

typedef struct {
    const char *code; /* a literal; scripts rely on it (docs/reference/command-line.md) */
    BtStatus status;  /* the best that a curve with this message can have */
    BtWhere where;
    /* The cause and the way out, without the place. Where it must name a point, it has the index in braces, "{3}",
     * since scripts count from 0 and designers from 1. */
    char *text;
    double size;    /* of a kink, a jump or a residual; else NAN */
    double s;       /* the exact place, where there is one; else NAN */
    BtVec position; /* likewise */
} BtMessage;

/* The text, with points counted from `first`. */
char *bt_message_text(const BtMessage *message, int first);

/* "Point 3" or "Between points 3 and 4", on a curve of `point_count` points; NULL if the message has no place. */
char *bt_message_place(const BtMessage *message, int point_count, int first);

/* What to pin at a point when its tangent handle is taken, so that the curve does not jump. */
typedef struct {
    double speed;      /* of the side that leaves; NAN if a speed has no effect there */
    double tangent[2]; /* [BtSide], in degrees, and where the handle should point; NAN for the curve's own tangent */
} BtGradient;

enum {
    BT_TARGET_SAMPLES = 65
};

/* The curvature that a curve was shaped to follow, and how that went. */
typedef struct {
    double curvature[BT_TARGET_SAMPLES]; /* at even steps of arc length, from the start to the end */
    double misfit;                       /* the largest difference from it, as a share */
    double moved;                        /* the largest distance of a pass point from its place on the curve */
} BtTargetFit;

struct BtSolution {
    BtStatus status;      /* the worst of the messages' */
    BtPath *path;         /* bt_solve() leaves NULL here if the status is BT_STATUS_FAILED */
    GArray *messages;     /* BtMessage */
    int spare;            /* conditions that could still be added, for a method whose row limits them */
    double distance;      /* the largest from a point, for a method that approximates; else 0 */
    double pseudo_energy; /* Σ length² ∫κ² ds over the spans, for a method that makes that least; else 0 */

    bool has_handles; /* each span is one quintic, which keeps the shape handles of its point */

    /* Each of these is NULL unless the method offers it, and means nothing without a path. */
    GPtrArray *polygons;   /* a GArray of BtVec for each run: its control polygon; a loop's ends where it starts */
    BtGradient *gradients; /* one for each point of the document's curve */
    BtTargetFit *target;
};

BtSolution *bt_solution_new(bool closed);

/* Takes a finished path over. */
BtSolution *bt_solution_of_path(BtPath *path);
void bt_solution_free(BtSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSolution, bt_solution_free)

/* Adds a message, and lowers the solution's status to `status` if that is worse. The result is there to fill in a
 * size or an exact place, and is valid until the next message. */
G_GNUC_PRINTF(5, 6)
BtMessage *bt_solution_say(BtSolution *solution, BtStatus status, const char *code, BtWhere where, const char *format,
                           ...);

/* A solution without a path, and with one message. */
BtSolution *bt_solution_failure(const char *code, BtWhere where, const char *text);

/* A copy with another path, which it takes over, of the solution of a curve of so many points. */
BtSolution *bt_solution_with_path(const BtSolution *solution, int point_count, BtPath *path);

/* The first message with that code, or NULL. */
const BtMessage *bt_solution_find(const BtSolution *solution, const char *code);

/* Takes over the control polygon of one more run. */
void bt_solution_add_polygon(BtSolution *solution, GArray *polygon);

/* The gradient of one of a curve's `point_count` points, to be filled in. All are NAN at first. */
BtGradient *bt_solution_gradient(BtSolution *solution, int point, int point_count);
