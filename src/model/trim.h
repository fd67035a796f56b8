/* A trim hides the ends of an item's shape, and leaves its definition whole. So what is left keeps its shape exactly,
 * and goes on following its values and its links. */
#pragma once

#include "model/spot.h"

typedef struct {
    bool cuts[2];    /* [BtEnd] */
    BtSpot spots[2]; /* where it starts and ends. On a loop that may be round the seam, and the same spot opens it. */
    BtKeys *kept;
} BtTrimming;

static inline bool bt_trim_is_on(const BtTrimming *trim)
{
    return trim->cuts[BT_START] || trim->cuts[BT_END];
}

bool bt_spot_equal(BtSpot a, BtSpot b);
bool bt_trim_equal(const BtTrimming *a, const BtTrimming *b);

/* The key "trim" of an item. */
bool bt_trim_read(BtFields *item, BtTrimming *trim);
void bt_trim_write(const BtTrimming *trim, BtJson *json);
