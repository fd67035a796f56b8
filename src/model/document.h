/* A document: curves and their unit. Like a curve, it is immutable once shared, and each edit returns a new one that
 * shares the curves that it left alone. */
#pragma once

#include "model/curve.h"
#include "model/units.h"

typedef struct {
    BtUnit unit;
    int count;
    BtCurve **curves;
    BtKeys *kept;
} BtDocument;

BtDocument *bt_document_new(BtUnit unit);
BtDocument *bt_document_ref(const BtDocument *document);
void bt_document_unref(BtDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtDocument, bt_document_unref)

/* The next state of the document, to be changed before it is shared. */
BtDocument *bt_document_copy(const BtDocument *document);

/* For a document that is not yet shared. Each takes a reference of its own. */
void bt_document_append(BtDocument *document, const BtCurve *curve);
void bt_document_set(BtDocument *document, int index, const BtCurve *curve);

/* The document with `curve` in place of the one with the same id, or after all others if there is none. */
BtDocument *bt_document_with_curve(const BtDocument *document, const BtCurve *curve);
BtDocument *bt_document_without_curve(const BtDocument *document, int index);

/* The index of the curve with that id, or -1. */
int bt_document_find(const BtDocument *document, guint id);

int bt_document_point_count(const BtDocument *document);

/* A curve's name for people: its own, or "Curve 3". */
char *bt_document_curve_title(const BtDocument *document, int index);
