/* A document: curves and their unit. Like a curve, it is immutable once shared, and each edit returns a new one that
 * shares the curves that it left alone. */
#pragma once

#include "model/curve.h"
#include "model/units.h"

enum {
    BT_MOST_GUIDES = 10000
};

/* A picture to trace, behind the curves. */
typedef struct {
    char *path;     /* NULL for no picture. Absolute, except on the way to and from a file (model/backdrop.h). */
    BtVec origin;   /* where its top left corner lies */
    double pixel;   /* the side of one pixel, above 0 */
    double angle;   /* degrees, about the origin */
    double opacity; /* from 0 to 1 */
    bool locked;
    BtKeys *kept;
} BtPicture;

/* An endless line to snap to. */
typedef struct {
    bool upright; /* the line x = position; else the level y = position */
    double position;
    BtKeys *kept;
} BtGuideLine;

typedef struct {
    guint edition; /* differs after each edit; documents that share it ask for the same */
    BtUnit unit;
    int count;
    BtCurve **curves;
    BtPicture picture;
    int guide_count;
    BtGuideLine *guides;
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

/* Links to the curve that it replaces keep their places, also if points were added, deleted or reversed. */
void bt_document_set(BtDocument *document, int index, const BtCurve *curve);

/* Appends copies of all the curves of `other`, which may be a part of the same document. Links and references among
 * them hold among the copies. Links to any other curve are dropped. */
void bt_document_append_copies(BtDocument *document, const BtDocument *other);

/* The document with `curve` in place of the one with the same id, or after all others if there is none. */
BtDocument *bt_document_with_curve(const BtDocument *document, const BtCurve *curve);

/* Links and references to a curve go with it. The ends that it held keep their positions and pins. */
BtDocument *bt_document_without_curve(const BtDocument *document, int index);
BtDocument *bt_document_without_curves(const BtDocument *document, const bool *chosen);

/* The document with one curve moved to another place in its list. */
BtDocument *bt_document_reordered(const BtDocument *document, int from, int to);

/* The index of the curve with that id, or -1. */
int bt_document_find(const BtDocument *document, guint id);

/* For many searches in one document: a table in which bt_index_find() is bt_document_find() in constant time. */
GHashTable *bt_document_index(const BtDocument *document);
int bt_index_find(GHashTable *index, guint id);

int bt_document_point_count(const BtDocument *document);

/* A curve's name for people: its own, or "Curve 3". */
char *bt_document_curve_title(const BtDocument *document, int index);
