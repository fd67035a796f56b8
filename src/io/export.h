/* One export of a document: its settings, its solved curves, and the fits that writers share. */
#pragma once

#include "analysis/result.h"
#include "io/file.h"
#include "model/document.h"

#define BT_DEFAULT_TOLERANCE_MM 0.01

typedef struct {
    const BtDocument *document; /* borrowed */
    double tolerance;           /* in the document's unit */
    bool fewest;
    GCancellable *cancel; /* borrowed; may be NULL */
    int first_number;     /* of the points that messages name */

    GPtrArray *results; /* BtResult for each curve, once solved */
    BtBox bounds;       /* of all curves, once prepared */
    int pieces;         /* fitted so far */
    GPtrArray *notes;   /* sentences on what the file could not keep */
} BtExport;

/* An export with the default settings. */
BtExport bt_export_of(const BtDocument *document);
void bt_export_clear(BtExport *export);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtExport, bt_export_clear)

/* Solves the curves, unless that is done. False only when cancelled. */
bool bt_export_solve(BtExport *export, GError **error);

/* Solves, and checks that there are curves, that each is solved, and that the tolerance suits them. */
bool bt_export_prepare(BtExport *export, GError **error);

/* One curve of a prepared export as lines and cubics. */
BtPath *bt_export_cubics(BtExport *export, int curve, GError **error);

/* "Roof: Between points 2 and 3: The two points coincide. …" */
char *bt_describe_message(const BtDocument *document, int curve, const BtMessage *message, int first_number);
