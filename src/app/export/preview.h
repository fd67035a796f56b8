/* An export that is worked out in memory, and shown before any file is written.
 * Its maker sets up `export`, another thread runs bt_export_preview_work(), and from then on it is only read. */
#pragma once

#include "app/export/sketch.h"
#include "io/format.h"

typedef struct {
    BtDocument *document; /* after the work, with only the chosen curves */
    BtIdSet *selection;   /* at first, the items that are shown; NULL for all */
    const BtFormat *format;
    BtExport export;
    int progress; /* may be read with g_atomic_int_get() during the work */

    GBytes *contents; /* of the file; NULL with an error */
    GError *error;
    BtSketch *sketch;
} BtExportPreview;

BtExportPreview *bt_export_preview_new(const BtDocument *document, const BtEvaluation *known, const BtFormat *format);
BtExportPreview *bt_export_preview_ref(BtExportPreview *preview);
void bt_export_preview_unref(BtExportPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtExportPreview, bt_export_preview_unref)

void bt_export_preview_work(BtExportPreview *preview, GCancellable *cancel);

/* The following are for a preview that is worked out. */

/* "14 nodes, within 0.004 mm", or that there is no file. */
char *bt_export_preview_tally(const BtExportPreview *preview);

/* Lines on the drawing's size and on what the file holds. */
char *bt_export_preview_facts(const BtExportPreview *preview);

/* Lines on what it falls short in, or on why there is no file. May be empty. */
char *bt_export_preview_warnings(const BtExportPreview *preview);
