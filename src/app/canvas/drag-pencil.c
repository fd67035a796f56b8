/* The pencil: a freehand stroke, which becomes a curve or redraws a part of the edited one. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "edit/sketch/freehand.h"
#include "edit/sketch/redraw.h"

#include <glib/gi18n-lib.h>

static const double TOLERANCE = 3;       /* pixels that a hand strays */
static const double ROUNDNESS = 0.05;    /* of its radius, by which a hand misses a circle */
static const double CLOSING_REACH = 14;  /* pixels from the start, within which a stroke closes */
static const double LEAST_LOOP = 2;      /* such reaches that it must have been away */
static const double MOST_OVERLAP = 0.15; /* of its places, that a stroke may go on past its start */

static BtVec trail_at(const GArray *trail, guint index)
{
    return g_array_index(trail, BtVec, index);
}

/* How many of the places make a loop, without those that overlap its start; 0 if the stroke stays open. */
static guint loop_count(const BtCanvas *canvas)
{
    const GArray *trail = canvas->gesture.trail;
    const double reach = CLOSING_REACH / canvas->view.scale;
    double farthest = 0;
    guint nearest = trail->len - 1;
    for (guint i = 0; i < trail->len; i++) {
        const double distance = cabs(trail_at(trail, i) - trail_at(trail, 0));
        farthest = fmax(farthest, distance);
        if (i >= (1 - MOST_OVERLAP) * trail->len && distance < cabs(trail_at(trail, nearest) - trail_at(trail, 0))) {
            nearest = i;
        }
    }
    bool ends_on_start = false;
    for (guint i = 0; i <= 2 * (trail->len - 1 - nearest); i++) {
        ends_on_start |= cabs(trail_at(trail, i) - trail_at(trail, trail->len - 1)) <= reach;
    }
    return ends_on_start && farthest > LEAST_LOOP * reach ? nearest + 1 : 0;
}

/* Shares the gap of a loop among all its places, so that it leaves no step. */
static void close_gap(GArray *trail)
{
    const BtVec gap = trail_at(trail, 0) - trail_at(trail, trail->len - 1);
    const BtVec heading = trail_at(trail, trail->len / 20 + 1) - trail_at(trail, 0);
    const BtVec step = heading == 0 ? gap : bt_left(heading) * bt_cross(heading, gap) / bt_dot(heading, heading);
    for (guint i = 0; i < trail->len; i++) {
        g_array_index(trail, BtVec, i) += step * ((double)i / trail->len - 0.5);
    }
}

static void press_pencil(BtCanvas *canvas)
{
    canvas->gesture.trail = g_array_new(FALSE, FALSE, sizeof(BtVec));
    g_array_append_val(canvas->gesture.trail, canvas->gesture.start);
    bt_canvas_take_hold(canvas, _("Draw"));
    bt_editor_begin_drag(canvas->editor);
}

static void drop_pencil(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    GArray *trail = canvas->gesture.trail;
    const double tolerance = TOLERANCE / canvas->view.scale;
    const guint loop = loop_count(canvas);
    const bool may_redraw = bt_can_edit(state) && !loop && !(canvas->held & bt_primary_mask());
    BtCurve *curve = may_redraw ? bt_curve_redrawn(bt_editor_result(canvas->editor, state->item->id), trail, tolerance,
                                                   BT_REACH / canvas->view.scale)
                                : NULL;
    const bool redraws = curve != NULL;
    if (loop) {
        close_gap(g_array_set_size(trail, loop));
    }
    if (!redraws) {
        curve = bt_curve_along(trail, (BtFreehand){tolerance, loop > 0, false, ROUNDNESS}, NULL);
    }
    if (curve && !bt_has_room(state, curve->count - (redraws ? state->curve->count : 0), redraws)) {
        bt_toast(GTK_WIDGET(canvas), _("The limit on the number of points is reached."));
        bt_curve_unref(curve);
    } else if (curve) {
        if (!redraws) {
            bt_editor_turn_to_new(canvas->editor);
        }
        canvas->gesture.label = redraws ? _("Redraw") : canvas->gesture.label;
        bt_canvas_put_curve(canvas, curve);
        bt_editor_select_point(canvas->editor, -1);
    }
}

const BtDrag bt_drag_pencil = {.press = press_pencil, .drop = drop_pencil};

void bt_canvas_draw_trail(BtCanvas *canvas, const BtPainter *painter)
{
    const GArray *trail = canvas->gesture.trail;
    if (!trail) {
        return;
    }
    for (guint i = 0; i < trail->len; i++) {
        bt_paint_to(painter, bt_view_to_screen(&canvas->view, trail_at(trail, i)), i == 0);
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1.5, 0);
    if (loop_count(canvas)) {
        bt_paint_halo(painter, bt_view_to_screen(&canvas->view, trail_at(trail, 0)));
    }
}
