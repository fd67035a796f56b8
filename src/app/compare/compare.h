/* Compare Methods: a dialog that draws every method through the edited curve's points, overlays their plots, and
 * tabulates them. Choosing a row gives the curve that method, as one undo step. */
#pragma once

#include "app/window/window.h"

void bt_window_compare(BtWindow *window);
