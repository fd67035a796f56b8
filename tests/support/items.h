/* Items by their places in a document's list. */
#pragma once

#include "edit/items.h"
#include "edit/links.h"
#include "kinds/curve.h"

static inline guint id_at(const BtDocument *document, int index)
{
    return document->items[index]->id;
}

static inline BtDocument *without_item(const BtDocument *document, int index)
{
    g_autoptr(BtIdSet) set = bt_id_set_new(id_at(document, index));
    return bt_document_without(document, NULL, set);
}

/* Takes the curve over. */
static inline BtDocument *with_curve_at(const BtDocument *document, int index, BtCurve *curve)
{
    g_autoptr(BtCurve) owned = curve;
    return bt_document_with_curve(document, NULL, id_at(document, index), owned);
}

/* With one item measured against another, or against none if they are the same. */
static inline BtDocument *with_reference(const BtDocument *document, int index, int reference)
{
    BtDocument *next = bt_document_copy(document);
    bt_document_change(next, index)->reference = index == reference ? 0 : id_at(document, reference);
    return next;
}
