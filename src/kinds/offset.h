/* The parallel of another item as a kind of item. Its one input is that item. */
#pragma once

#include "model/item.h"

extern const BtKind bt_kind_offset;

typedef struct {
    guint source;    /* its id */
    double distance; /* to its left */
    BtKeys *kept;
} BtOffset;

/* A copy, to be changed before it is shared. */
BtOffset *bt_offset_copy(const BtOffset *offset);

/* NULL for NULL, and for an item of another kind. */
static inline const BtOffset *bt_item_offset(const BtItem *item)
{
    return item && item->kind == &bt_kind_offset ? item->definition : NULL;
}
