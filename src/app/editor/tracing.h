/* The pixels of a document's picture. It follows an editor, and reads the file off the main thread.
 *
 *   "changed"  when a file has been read, or has turned out to be unreadable */
#pragma once

#include "app/editor/editor.h"
#include "render/frame.h"

#define BT_TYPE_TRACING (bt_tracing_get_type())
G_DECLARE_FINAL_TYPE(BtTracing, bt_tracing, BT, TRACING, GObject)

/* The editor's own. */
BtTracing *bt_tracing_of(BtEditor *editor);

/* As bt_levels_new() makes them; NULL unless the document's picture has been read. */
GPtrArray *bt_tracing_levels(BtTracing *tracing);

/* Why it could not be, or NULL. */
const char *bt_tracing_problem(BtTracing *tracing);

/* The picture's outline, if it has been read. */
BtFrame bt_tracing_frame(BtTracing *tracing);

/* Reads a file, and if it is a picture makes it the document's. It takes the place and the width of the present one, or
 * else fills `room`. `done` gets `owner` and the problem, or NULL for none, unless that object is gone. */
void bt_tracing_choose(BtTracing *tracing, const char *path, BtBox room,
                       void (*done)(gpointer owner, const char *problem), GObject *owner);
