#pragma once

#include "app/commands/context.h"

/* The examples, each with a thumbnail. */
void bt_show_gallery(const BtContext *context);
