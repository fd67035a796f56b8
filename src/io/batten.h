/* The .batten document (docs/document.md). Whatever is read is written again. */
#pragma once

#include "io/format.h"

enum {
    BT_FORMAT_VERSION = 1
};

BtDocument *bt_batten_read(GBytes *contents, BtReading *reading, GError **error);
GBytes *bt_batten_write(BtExport *export, GError **error);
