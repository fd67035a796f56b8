#pragma once

#include "app/window/window.h"

/* If an editor died with unsaved work, asks over that window whether to recover it. */
void bt_offer_recovery(BtWindow *window);
