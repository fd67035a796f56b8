/* The one fitter: turns any path into the lines and cubics that drawing formats hold. */
#pragma once

#include "geom/certificate.h"

#include <gio/gio.h>

#define BT_FIT_ERROR (bt_fit_error_quark())
GQuark bt_fit_error_quark(void);

typedef enum {
    BT_FIT_ERROR_TOO_MANY_PIECES,
    BT_FIT_ERROR_OUT_OF_REACH, /* the tolerance is below the rounding of the coordinates */
} BtFitError;

enum {
    BT_FIT_MOST_PIECES = 1000000
};

typedef struct {
    double tolerance; /* the largest distance between the fit and the path, both ways */
    /* Without it the fit adds no extremum and no inflection, but for a ripple of 0.1% on arcs. There is a node at each
     * pass point, and the curvature jumps by at most 1% of its peak where the path's does not.
     * With it there are as few nodes as the tolerance allows, never more than without, and only tangents are kept. */
    bool fewest;
    int most_pieces; /* what is left of BT_FIT_MOST_PIECES for this path */
} BtFitOptions;

/* The cubics of a plain fit that meet the tolerance, but could not be certified to add no bump. */
typedef struct {
    int count;
    int first_span; /* of the document's curve */
} BtFitDoubts;

/* Returns a finished path of Béziers of degree 1 and 3 that starts where `path` does, and fills in `doubts`. Lines and
 * cubics are kept exactly. When cancelled, the error is G_IO_ERROR_CANCELLED. */
BtPath *bt_fit_cubics(const BtPath *path, const BtCertificate *certificate, BtFitOptions options, GCancellable *cancel,
                      BtFitDoubts *doubts, GError **error);
