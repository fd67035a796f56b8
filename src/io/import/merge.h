#pragma once

#include "io/file.h"
#include "model/document.h"

/* `document` with the curves of `other` after its own, at their true size in its unit. One that has no curve takes
 * the other's unit and page. NULL if that would pass a limit. */
BtDocument *bt_document_merge(const BtDocument *document, const BtDocument *other, GError **error);
