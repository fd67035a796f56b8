/* Dragging a gate, the least radius or the area. */
#include "app/canvas/private.h"
#include "model/demands.h"
#include "numeric/decimal.h"

#include "app/editor/coordinates.h"
#include <glib/gi18n.h>

static const double RADIUS_PIXELS = 90; /* that change a radius by a factor e */
static const int DIGITS = 4;

static void begin_demand(BtCanvas *canvas)
{
    bt_canvas_take_hold(canvas,
                        canvas->gesture.hit.demand.kind == BT_GRIP_OF_GATE ? _("Move Gate") : _("Change Demand"));
}

/* The curve moves about as far as the pointer. */
static double dragged_area(const BtCanvas *canvas, double pixels)
{
    const double area = canvas->gesture.origin->area;
    const BtSamples *samples = canvas->state->ghost ? canvas->state->ghost : canvas->state->samples;
    const double size = fabs(area) + pixels / canvas->view.scale * (samples ? bt_samples_length(samples) : 0) / 2;
    return (area < 0 ? -1 : 1) * bt_decimal_value(size, DIGITS + 1);
}

static void move_demand(BtCanvas *canvas, BtVec step)
{
    const BtDemandGrip *grip = &canvas->gesture.hit.demand;
    const BtCurve *origin = canvas->gesture.origin;
    const double pixels = bt_dot(bt_view_step_to_screen(&canvas->view, step), grip->way);
    if (grip->kind == BT_GRIP_OF_GATE) {
        const BtGate *gate = &origin->gates[grip->gate];
        const BtVec place = bt_canvas_snap(canvas, gate->position, gate->position + step);
        bt_canvas_set_reading(canvas, bt_describe_position(canvas->state, place));
        bt_canvas_put_curve(canvas, bt_edit_gate(origin, grip->gate, place, gate->side));
    } else if (grip->kind == BT_GRIP_OF_RADIUS) {
        const double radius = bt_curve_demand(origin, BT_DEMAND_RADIUS) * exp(CLAMP(pixels / RADIUS_PIXELS, -10, 10));
        bt_canvas_put_curve(canvas, bt_edit_demand(origin, BT_DEMAND_RADIUS, bt_decimal_value(radius, DIGITS)));
    } else {
        bt_canvas_put_curve(canvas, bt_edit_area(origin, dragged_area(canvas, pixels)));
    }
}

static void remove_demand(BtCanvas *canvas)
{
    const BtDemandGrip *grip = &canvas->gesture.hit.demand;
    const BtCurve *curve = bt_editor_curve(canvas->editor);
    if (grip->kind == BT_GRIP_OF_GATE) {
        bt_editor_edit(canvas->editor, bt_edit_gate(curve, grip->gate, 0, 0), _("Remove Gate"));
    } else {
        bt_editor_edit(canvas->editor,
                       grip->kind == BT_GRIP_OF_AREA ? bt_edit_area(curve, NAN)
                                                     : bt_edit_demand(curve, BT_DEMAND_RADIUS, NAN),
                       _("Change Demand"));
    }
}

const BtDrag bt_drag_demand = {.begin = begin_demand, .move = move_demand, .double_click = remove_demand};
