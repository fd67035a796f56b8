/* What has become of each shape of a source, as a change to its element. */
#pragma once

#include "io/svg/elements.h"
#include "io/svg/source.h"

typedef struct {
    bool is_gone;
    BtXmlEdit edit;
} BtSvgChange;

static inline bool bt_svg_change_is_none(const BtSvgChange *change)
{
    return !change->is_gone && !change->edit.values;
}

/* Compares the shape with that index to the export's curves that have its number now, and counts those as written. */
bool bt_svg_change_of(const BtSvgSource *source, int shape, BtExport *export, BtSvgTarget *target, const int *curves,
                      int count, BtSvgChange *change, GError **error);
