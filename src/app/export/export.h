#pragma once

#include "app/session/session.h"

/* Shows the export's page in the panel. */
void bt_begin_export(BtSession *session);

void bt_copy_svg(BtSession *session);
