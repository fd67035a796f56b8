#pragma once

#include "app/session/session.h"

/* Shows the export's page in the panel. */
void bt_begin_export(BtSession *session);

/* The first two take the selection, and offer it as a document and as SVG. The last takes all that is shown. */
void bt_copy_items(BtSession *session);
void bt_cut_items(BtSession *session);
void bt_copy_svg(BtSession *session);
