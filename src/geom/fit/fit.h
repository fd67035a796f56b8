/* The one fitter: turns any path into the pieces that a file format holds. */
#pragma once

#include "geom/certificate.h"

#include <gio/gio.h>

#define BT_FIT_ERROR (bt_fit_error_quark())
GQuark bt_fit_error_quark(void);

typedef enum {
    BT_FIT_ERROR_TOO_MANY_PIECES,
    BT_FIT_ERROR_OUT_OF_REACH, /* the tolerance is below the rounding of the coordinates */
    BT_FIT_ERROR_TOO_FEW_SPANS,
} BtFitError;

enum {
    BT_FIT_MOST_PIECES = 1000000
};

enum {
    BT_FIT_MOST_KEPT_DEGREE = 25 /* CAD programs take no higher one */
};

enum {
    BT_LIGHT_MOST_SPANS = 1000,
    BT_LIGHT_LEAST_LOOP_SPANS = 3,
    BT_LIGHT_MOST_DEGREE = 7,
};

typedef enum {
    BT_FIT_CUBICS,          /* Béziers of degree 1 and 3 */
    BT_FIT_CUBICS_AND_ARCS, /* those, and the path's own circular arcs */
    BT_FIT_QUINTICS,        /* the path's own Béziers, and for the rest lines and curvature-continuous quintics */
    BT_FIT_ARCS,            /* only arcs and lines, as few as can be, with a continuous tangent */
    BT_FIT_LINES,           /* only lines, with their nodes on the path */
    BT_FIT_LIGHT,           /* from each corner to the next, one B-spline of set spans, whatever distance that leaves */
} BtFitForm;

typedef struct {
    double tolerance; /* the largest distance between the fit and the path, both ways */
    /* Without it the fit adds no extremum and no inflection, but for a ripple of 0.1% on arcs. There is a node at each
     * pass point, and the curvature jumps by at most 1% of its peak where the path's does not.
     * With it there are as few nodes as the tolerance allows, never more than without, and cubics keep only the
     * tangents. Lines, rounded corners and symmetry stay, and a symmetric loop starts where that needs a node. */
    bool fewest;
    int most_pieces; /* what is left of BT_FIT_MOST_PIECES for this path */
    /* For cubics. As `fewest`, but with a node at each extreme of x and y, whose handles are exactly level or upright.
     * A smooth loop then starts at its first extreme. */
    bool extremes;
    int spans, degree; /* of BT_FIT_LIGHT */
} BtFitOptions;

/* The pieces of a plain fit that meet the tolerance, but could not be certified to add no bump. */
typedef struct {
    int count;
    int first_span; /* of the document's curve */
} BtFitDoubts;

typedef struct {
    const BtPath *path;
    const BtCertificate *certificate;
    int sector; /* the segments from one axis of symmetry to the next, where the spans are the same; or 0 */
    BtFitForm form;
    BtFitOptions options;
    GCancellable *cancel;                       /* may be NULL; the error is then G_IO_ERROR_CANCELLED */
    void (*progress)(void *data, double share); /* may be NULL; gets the share of the path that is done */
    void *data;

    BtFitDoubts doubts; /* out */
    double distance;    /* out: the largest between the fit and the path */
} BtFit;

/* Returns a finished path of that form that starts where `path` does, unless the options move the start of a loop. What
 * the form can hold is kept exactly. An arc is a spiral of at most half a circle, and a line is a Bézier. */
BtPath *bt_fit(BtFit *fit, GError **error);
