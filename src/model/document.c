#include "model/document.h"

#include <glib/gi18n-lib.h>

BtDocument *bt_document_new(BtUnit unit)
{
    BtDocument *document = g_atomic_rc_box_new0(BtDocument);
    document->unit = unit;
    return document;
}

BtDocument *bt_document_ref(const BtDocument *document)
{
    return g_atomic_rc_box_acquire((BtDocument *)document);
}

static void document_clear(gpointer data)
{
    BtDocument *document = data;
    for (int i = 0; i < document->count; i++) {
        bt_curve_unref(document->curves[i]);
    }
    g_free(document->curves);
    bt_keys_unref(document->kept);
}

void bt_document_unref(BtDocument *document)
{
    g_atomic_rc_box_release_full(document, document_clear);
}

/* A copy without the curve at index `left_out`, which may be -1. */
static BtDocument *copy_but(const BtDocument *document, int left_out)
{
    BtDocument *copy = bt_document_new(document->unit);
    copy->kept = bt_keys_ref(document->kept);
    for (int i = 0; i < document->count; i++) {
        if (i != left_out) {
            bt_document_append(copy, document->curves[i]);
        }
    }
    return copy;
}

BtDocument *bt_document_copy(const BtDocument *document)
{
    return copy_but(document, -1);
}

void bt_document_append(BtDocument *document, const BtCurve *curve)
{
    const int count = document->count;
    if ((count & (count - 1)) == 0) { /* the room is the next power of two */
        document->curves = g_renew(BtCurve *, document->curves, MAX(2 * count, 1));
    }
    document->curves[document->count++] = bt_curve_ref(curve);
}

void bt_document_set(BtDocument *document, int index, const BtCurve *curve)
{
    BtCurve *old = document->curves[index];
    document->curves[index] = bt_curve_ref(curve);
    bt_curve_unref(old);
}

BtDocument *bt_document_with_curve(const BtDocument *document, const BtCurve *curve)
{
    BtDocument *copy = bt_document_copy(document);
    const int index = bt_document_find(document, curve->id);
    if (index < 0) {
        bt_document_append(copy, curve);
    } else {
        bt_document_set(copy, index, curve);
    }
    return copy;
}

BtDocument *bt_document_without_curve(const BtDocument *document, int index)
{
    return copy_but(document, index);
}

int bt_document_find(const BtDocument *document, guint id)
{
    for (int i = 0; i < document->count; i++) {
        if (document->curves[i]->id == id) {
            return i;
        }
    }
    return -1;
}

int bt_document_point_count(const BtDocument *document)
{
    int count = 0;
    for (int i = 0; i < document->count; i++) {
        count += document->curves[i]->count;
    }
    return count;
}

char *bt_document_curve_title(const BtDocument *document, int index)
{
    const char *name = document->curves[index]->name;
    return name && *name ? g_strdup(name) : g_strdup_printf(_("Curve %d"), index + 1);
}
