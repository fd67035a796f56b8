/* Every method through the present points, side by side. */
#pragma once

#include "app/window.h"

void bt_window_compare(BtWindow *window);
