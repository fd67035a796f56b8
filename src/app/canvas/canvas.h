/* The drawing area. Its "hint" property says what the pointer can do now. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"
#include "render/shape.h"

#define BT_TYPE_CANVAS (bt_canvas_get_type())
G_DECLARE_FINAL_TYPE(BtCanvas, bt_canvas, BT, CANVAS, GtkDrawingArea)

/* `menu` is the context menu, and must last as long as the canvas. */
void bt_canvas_attach(BtCanvas *canvas, BtEditor *editor, GMenuModel *menu);

const BtView *bt_canvas_view(BtCanvas *canvas);

/* The BtHandles that show. */
GArray *bt_canvas_handles(BtCanvas *canvas);

/* What a tool adds to the canvas. */
typedef struct {
    void (*draw)(const BtPainter *painter, const BtView *view, gpointer data); /* over the curves */
    void (*point)(BtVec pixel, bool is_press, gpointer data); /* gets presses and drags in place of panning; or NULL */
    const char *hint;                                         /* for those */
    gpointer data;
} BtCanvasExtra;

/* There is one at a time, until its owner is gone. */
void bt_canvas_set_extra(BtCanvas *canvas, BtCanvasExtra extra, gpointer owner);

/* Where the pointer is; NAN when it is elsewhere. */
BtVec bt_canvas_pointer(BtCanvas *canvas);

/* Hands the arrow keys to the selected point's next handle, and after the last one back to the point. */
void bt_canvas_next_handle(BtCanvas *canvas);

/* After a key has changed the selection: the hint line describes it, until the pointer moves. */
void bt_canvas_follow_keys(BtCanvas *canvas);

/* Shows the whole drawing, and goes on doing so until the designer moves the view or a point. */
void bt_canvas_fit(BtCanvas *canvas);
void bt_canvas_zoom(BtCanvas *canvas, double factor);

/* Pans, if need be, so that this place of the document is in sight. */
void bt_canvas_reveal(BtCanvas *canvas, BtVec place);

/* The same for a place on the edited curve, which is also zoomed in on if it is small. */
void bt_canvas_visit(BtCanvas *canvas, BtVec place);

/* The lines round a glyph of that document. */
BtGlyphFrame bt_glyph_frame(const BtDocument *document, const BtGroup *glyph);
