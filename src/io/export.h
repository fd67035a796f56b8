/* One export of a document: its settings, its solved curves, and the fits that writers share. */
#pragma once

#include "analysis/result.h"
#include "geom/fit/fit.h"
#include "io/file.h"
#include "io/write/paper.h"
#include "model/document.h"

#define BT_DEFAULT_TOLERANCE_MM 0.01

enum {
    BT_EXPORT_DONE = 10000 /* the progress of an export that is complete */
};

/* What is written for one curve: the curve itself, or its parallel. */
typedef struct {
    BtPath *parallel; /* NULL without an offset */
    const BtPath *path;
    BtCertificate *certificate;
} BtExported;

/* What a written file holds. A count that its format does not have is 0. */
typedef struct {
    int nodes, rows, sheets;
    double distance; /* the largest between the written and the true curves */
} BtExportTally;

typedef struct {
    const BtDocument *document; /* borrowed */

    /* Lengths are in the document's unit. io/write/writers.h says which format heeds which setting. */
    double tolerance;
    bool fewest;
    double offset; /* to the left */
    bool arcs;
    double step; /* between a table's rows; 0 leaves it to the length of each curve */
    BtPaper paper;

    GCancellable *cancel; /* borrowed; may be NULL */
    int *progress;        /* borrowed; may be NULL. It is set atomically, from 0 to BT_EXPORT_DONE. */
    int first_number;     /* of the points that messages name */

    GPtrArray *results; /* BtResult for each curve, once solved */
    GArray *outlines;   /* BtExported for each curve, once prepared */
    BtBox bounds;       /* of all outlines, once prepared */
    int pieces;         /* fitted so far */
    BtExportTally tally;
    GPtrArray *notes; /* sentences on what the file could not keep */
} BtExport;

/* An export with the default settings. */
BtExport bt_export_of(const BtDocument *document);
void bt_export_clear(BtExport *export);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtExport, bt_export_clear)

/* Solves the curves, unless that is done. False only when cancelled. */
bool bt_export_solve(BtExport *export, GError **error);

/* Solves and offsets, and checks that there are curves, that each is solved, and that the tolerance suits them. */
bool bt_export_prepare(BtExport *export, GError **error);

/* The following need a prepared export. */

static inline const BtExported *bt_export_outline(const BtExport *export, int curve)
{
    return &g_array_index(export->outlines, BtExported, curve);
}

/* One outline as pieces of that form. They are added to the tally. */
BtPath *bt_export_fit(BtExport *export, int curve, BtFitForm form, GError **error);

/* One outline as lines and cubics. */
BtPath *bt_export_cubics(BtExport *export, int curve, GError **error);

/* Says that this share of one curve is written. */
void bt_export_advance(const BtExport *export, int curve, double share);

/* The unit for a format that knows no pt and no px. Writes the factor that turns the document's lengths into it. */
BtUnit bt_export_shop_unit(const BtExport *export, double *scale);

/* A curve's name, or "Curve 3", as one line that is short enough for any format. */
char *bt_export_curve_name(const BtExport *export, int curve);

/* "Roof: Between points 2 and 3: The two points coincide. …" */
char *bt_describe_message(const BtDocument *document, int curve, const BtMessage *message, int first_number);
