/* Pulling guides from the rulers and putting them back, and moving a mirror's axis. */
#include "app/canvas/private.h"

#include "app/editor/coordinates.h"
#include "model/backdrop.h"
#include "model/mirror.h"
#include "render/grid.h"

#include <glib/gi18n-lib.h>

static void begin_guide(BtCanvas *canvas)
{
    bt_canvas_take_hold(canvas, canvas->gesture.hit.kind == BT_HIT_RULER ? _("Add Guide") : _("Move Guide"));
}

static void move_guide(BtCanvas *canvas, BtVec step)
{
    BtGesture *gesture = &canvas->gesture;
    const BtHit *hit = &gesture->hit;
    const bool is_new = hit->kind == BT_HIT_RULER;
    if ((hit->upright ? creal(gesture->pixel) : cimag(gesture->pixel)) <= BT_RULER_WIDTH) {
        gesture->label = _("Remove Guide");
        canvas->snap.onto = NULL;
        bt_canvas_set_reading(canvas, NULL);
        bt_canvas_put_document(canvas, is_new ? bt_document_ref(gesture->document)
                                              : bt_document_without_guide(gesture->document, hit->index));
        return;
    }
    BtVec from = gesture->start;
    if (!is_new) {
        const double position = gesture->document->guides[hit->index].position;
        from = hit->upright ? bt_vec(position, cimag(from)) : bt_vec(creal(from), position);
    }
    const BtVec to = bt_canvas_snap(canvas, from, from + step);
    const double position = hit->upright ? creal(to) : cimag(to);
    g_autofree char *number = bt_format_length(canvas->state, position);
    gesture->label = is_new ? _("Add Guide") : _("Move Guide");
    bt_canvas_set_reading(canvas, g_strdup_printf("%s = %s", hit->upright ? "x" : "y", number));
    bt_canvas_put_document(canvas, bt_document_with_guide(gesture->document, hit->index, hit->upright, position));
}

static void type_guide(BtCanvas *canvas)
{
    if (canvas->gesture.hit.kind == BT_HIT_GUIDE) {
        gtk_widget_activate_action(GTK_WIDGET(canvas), "win.guides", NULL);
    }
}

const BtDrag bt_drag_guide = {.begin = begin_guide, .move = move_guide, .double_click = type_guide};

static void begin_axis(BtCanvas *canvas)
{
    bt_canvas_take_hold(canvas, _("Move Axis"));
}

static void move_axis(BtCanvas *canvas, BtVec step)
{
    const BtCurve *origin = canvas->gesture.origin;
    const BtAxis axis = bt_mirror_axis(&origin->mirror, canvas->gesture.hit.index);
    const BtVec from = bt_axis_foot(axis, canvas->gesture.start);
    const BtAxis moved = {bt_canvas_snap(canvas, from, from + step), axis.direction};
    bt_canvas_put_curve(canvas,
                        bt_edit_mirror(origin, bt_axis_foot(moved, origin->mirror.origin), origin->mirror.angle));
}

const BtDrag bt_drag_axis = {.begin = begin_axis, .move = move_axis};
