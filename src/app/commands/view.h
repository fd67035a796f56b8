/* The commands that change only how a window shows its document. A choice goes by the name that its action has for it.
 */
#pragma once

#include "app/commands/context.h"

const char *bt_pointer_tool_name(const BtState *state);
void bt_choose_named_tool(const BtContext *context, const char *name);
const char *bt_coordinates_name(const BtState *state);
void bt_choose_coordinates(const BtContext *context, const char *name);
void bt_squeeze_view(const BtContext *context, const char *way);
const char *bt_plot_name(const BtState *state);
void bt_choose_plot(const BtContext *context, const char *name);
const char *bt_bend_name(const BtState *state);
void bt_choose_bend(const BtContext *context, const char *name);
