/* Work that is shared among the cores. The caller works too, and waits for no thread that has not begun. So these may
 * be called from any thread and from within `work`, and a busy machine only leaves more to the caller. */
#pragma once

#include <glib.h>

/* Calls `work` once for each index below `count`, in any order and on any thread, and returns when all are done. */
void bt_for_each_index(int count, void (*work)(int index, gpointer data), gpointer data);

/* Likewise for the ranges that start at each multiple of `size`; `end` is beyond the last index. They are the same for
 * any number of threads. A range should take some 100 µs, which is about what it takes to wake a thread. */
void bt_for_each_range(int count, int size, void (*work)(int first, int end, gpointer data), gpointer data);

/* Ends the worker threads, and lets later work use `count` threads with the caller's; 0 is one for each core, as at
 * first. It is for tests and benchmarks, and no work may be under way. */
void bt_use_threads(int count);
