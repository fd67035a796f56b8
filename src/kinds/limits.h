#pragma once

#include "model/document.h"

/* Whether the document keeps to BT_MOST_ITEMS and BT_MOST_DRAWN_POINTS, which bound the memory of its results. */
bool bt_document_fits(const BtDocument *document, GError **error);
