/* Compare Methods: a dialog that draws every method through the edited curve's points, overlays their plots, and
 * tabulates them. Choosing a row gives the curve that method, as one undo step. */
#pragma once

#include "app/commands/context.h"

void bt_show_comparison(const BtContext *context);
