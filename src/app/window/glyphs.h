/* The window that shows a font's glyphs, worst first. */
#pragma once

#include "app/commands/context.h"

void bt_show_glyphs(const BtContext *context);
