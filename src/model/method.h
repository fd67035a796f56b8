/* A method is one contract and one row. The panel and --help are built from the rows, and methods/table.c lists them.
 */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct BtRun BtRun;
typedef struct BtSolution BtSolution;

enum {
    BT_MOST_OPTIONS = 8
};

/* What a document can ask of a curve besides its points. An end is an open end or one side of a corner. */
typedef enum {
    BT_HONOURS_END_TANGENT = 1 << 0,
    BT_HONOURS_INNER_TANGENT = 1 << 1,
    BT_HONOURS_END_CURVATURE = 1 << 2,
    BT_HONOURS_INNER_CURVATURE = 1 << 3,
    BT_HONOURS_SPEED = 1 << 4,
    BT_HONOURS_LINE = 1 << 5,
    BT_HONOURS_ARC = 1 << 6,
    BT_HONOURS_CLOTHOID = 1 << 7,
    BT_HONOURS_LENGTH = 1 << 8,
    BT_HONOURS_CONTROLS = 1 << 9,
    BT_HONOURS_AREA = 1 << 10,
    BT_HONOURS_GATES = 1 << 11,
    BT_HONOURS_HANDLES = 1 << 12,
    BT_HONOURS_EQUATIONS = 1 << 13,

    BT_HONOURS_TANGENTS = BT_HONOURS_END_TANGENT | BT_HONOURS_INNER_TANGENT,
    BT_HONOURS_PINS = BT_HONOURS_TANGENTS | BT_HONOURS_END_CURVATURE | BT_HONOURS_INNER_CURVATURE,
} BtHonours;

/* Which findings of the analysis become messages. The others are the method's nature, or it names them itself. */
typedef enum {
    BT_TELLS_JUMPS = 1 << 0,
    BT_TELLS_KINKS = 1 << 1,
    BT_TELLS_CUSPS = 1 << 2,
} BtTells;

typedef struct {
    const char *json; /* the value as a document spells it */
    const char *title;
    int version; /* of the format that brought it in, or 0 if it is as old as its option */
} BtChoice;

typedef struct {
    const char *name;
    const char *title;
    /* The default comes first, and an empty one ends the list. NULL if the method reads the value itself. */
    const BtChoice *choices;
    int version; /* of the format that brought it in, or 0 if it is as old as its method */
} BtOption;

/* Titles and summaries are marked with N_() and translated where they are shown. */
typedef struct {
    const char *name;
    const char *title;
    const char *summary; /* one line on what it is good for */
    BtOption options[BT_MOST_OPTIONS];
    BtHonours honours;
    BtTells tells;
    bool approximates;       /* it passes near the points, and takes the options of model/demands.h */
    bool has_ranges;         /* the allowed ranges of methods/monotone/ hold for it */
    bool needs_arc_radius;   /* it leaves an arc free unless a curvature is pinned at its end */
    bool takes_target;       /* methods/quintic/target.h */
    bool mirrors_whole;      /* it is smoother than G2 at a point, so a mirrored half is cut from the solved whole */
    bool bends_as_clothoids; /* `fair` models it with `clothoid`, and not with `g3` */
    int least_closed;        /* points of a closed curve */
    int most_conditions;     /* that an open run can hold, or 0 for any number */

    /* Solves one smooth run: no corners, no coincident points, and only the conditions that `honours` lists.
     * Reads nothing but its arguments, so any thread may call it. Appends the segments to `out` in order, each with
     * the index of its span's first point. Anything short of success is a message that names the place.
     * Checks `cancel`, which may be NULL, at each step of an iteration; what it leaves in `out` then is dropped. */
    void (*solve)(const BtRun *run, GCancellable *cancel, BtSolution *out);
} BtMethod;

/* The rows, in the order in which they are offered, and then NULL. */
extern const BtMethod *const bt_methods[];

/* The row of that name, or NULL. */
const BtMethod *bt_method_find(const char *name);
