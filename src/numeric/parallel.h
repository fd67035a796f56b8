/* Work that is shared among the cores. */
#pragma once

#include <glib.h>

/* Calls `work` once for each index below `count`, in any order and on any thread, and returns when all are done. */
void bt_for_each_index(int count, void (*work)(int index, gpointer data), gpointer data);
