/* What the canvas tells of itself: the cursor, the hint line, and what a screen reader says. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

/* The cursor for a move that way on the screen. */
static const char *cursor_along(BtVec direction)
{
    static const char *const ARROWS[] = {"ew-resize", "nwse-resize", "ns-resize", "nesw-resize"};
    return ARROWS[(lround(carg(direction) / G_PI_4) + 4) % 4];
}

static const char *choose_cursor(BtCanvas *canvas)
{
    const BtHit *hit = &canvas->under;
    const BtState *state = canvas->state;
    if (canvas->gesture.drag == &bt_drag_view || canvas->holds_space) {
        return canvas->gesture.drag == &bt_drag_view ? "grabbing" : "grab";
    }
    switch (hit->kind) {
    case BT_HIT_NOTHING:
        return bt_canvas_is_pointing(canvas) ||
                       ((state->settings.tool == BT_TOOL_PEN || state->settings.tool == BT_TOOL_PENCIL ||
                         bt_pointer_tool_draws_figure(state->settings.tool)) &&
                        !state->is_previewing)
                   ? "crosshair"
                   : "default";
    case BT_HIT_CURVE:
        return "pointer";
    case BT_HIT_HANDLE: /* either kind of handle moves across the curve */
        return cursor_along(bt_left(hit->handle.along));
    case BT_HIT_DEMAND:
        return hit->demand.kind == BT_GRIP_OF_GATE ? "move" : cursor_along(hit->demand.way);
    case BT_HIT_SHAPE_GRIP:
        return hit->shape.way == 0 ? "move" : cursor_along(bt_view_step_to_screen(&canvas->view, hit->shape.way));
    case BT_HIT_AXIS:
        return cursor_along(
            bt_left(bt_view_direction(&canvas->view, bt_mirror_axis(&state->curve->mirror, hit->index).direction)));
    case BT_HIT_GUIDE:
    case BT_HIT_RULER:
        return hit->upright ? "col-resize" : "row-resize";
    case BT_HIT_GRIP:
        return hit->index == BT_GRIP_KNOB ? "grab" : cursor_along(bt_direction(G_PI_4 * (3 - hit->index)));
    default:
        return bt_canvas_closes_at(canvas, hit) ? "pointer" : "move";
    }
}

static const char *hint_in_drag(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    if (state->is_previewing) {
        return bt_canvas_is_pointing(canvas) ? canvas->extra.hint : _("A preview. Drag to pan, and Esc cancels.");
    }
    if (canvas->gesture.drag == &bt_drag_pen || canvas->gesture.drag == &bt_drag_pencil) {
        return canvas->gesture.trail ? _("End at the start to close the curve. Esc cancels.")
                                     : _("Drag to pull out a tangent. Shift holds steps of 15°, and Esc cancels.");
    }
    if (state->limits.has_range || state->limits.has_region) {
        return state->limits.has_range ? _("Green adds no extremum. Alt slows, and Esc cancels.")
                                       : _("In the green area the points force no further extremum. Alt slows.");
    }
    const BtHit *hit = &canvas->gesture.hit;
    const bool turns = (hit->kind == BT_HIT_CONTROL && hit->control.kind == BT_CONTROL_OF_OUTLINE) ||
                       (hit->kind == BT_HIT_GRIP && hit->index == BT_GRIP_KNOB) ||
                       (state->dragged.point >= 0 && state->dragged.kind == BT_PIN_TANGENT);
    if (turns) {
        return _("Shift holds steps of 15°, Alt slows, and Esc cancels.");
    }
    return canvas->gesture.drag == &bt_drag_guide ? _("Drop it on its ruler to remove it.")
           : hit->kind == BT_HIT_GRIP || hit->kind == BT_HIT_CONTROL || !canvas->gesture.drag ||
                   state->dragged.point >= 0
               ? _("Alt slows, and Esc cancels.")
               : _("Shift holds an axis, Alt slows, Ctrl does not snap, and Esc cancels.");
}

/* For what is under the pointer; or NULL. */
static const char *hint_for_hit(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->under;
    switch (hit->kind) {
    case BT_HIT_LAMP:
        return _("Drag to move the light.");
    case BT_HIT_DEMAND:
        return hit->demand.kind == BT_GRIP_OF_GATE
                   ? _("Drag the gate; the curve stays clear of its tip. Double-click to remove it.")
               : hit->demand.kind == BT_GRIP_OF_RADIUS
                   ? _("Drag to change the least radius. Double-click to free it.")
                   : _("Drag up or down to change the area. Double-click to free it.");
    case BT_HIT_SHAPE_GRIP:
        if (hit->shape.kind == BT_SHAPE_GRIP_STROKE) {
            return _("Drag to set the width here. Double-click to let it follow from the others.");
        }
        return hit->shape.kind == BT_SHAPE_GRIP_CENTRE ? _("Drag to move the shape.")
               : hit->shape.kind != BT_SHAPE_GRIP_ROUNDING
                   ? _("Drag to change the shape, or type its numbers in the panel.")
               : state->curve ? _("Drag to change all corners of this radius, or those that are chosen.")
                              : _("Drag to round the corners.");
    case BT_HIT_RULER:
        return _("Drag a guide out of the ruler.");
    case BT_HIT_GUIDE:
        return _("Drag the guide, or double-click to type its place.");
    case BT_HIT_AXIS:
        return _("Drag to move the mirror's axis.");
    case BT_HIT_GRIP:
        return hit->index == BT_GRIP_KNOB ? _("Drag to rotate.") : _("Drag to scale.");
    case BT_HIT_CONTROL:
        return hit->control.kind == BT_CONTROL_OF_OUTLINE
                   ? _("Drag the control point. With Ctrl, the one opposite stays.")
               : hit->control.kind == BT_CONTROL_OF_POLYGON
                   ? _("Drag the control point. The points near it follow.")
                   : _("Drag the shape handle along the tangent. Double-click to free it.");
    case BT_HIT_HANDLE:
        return hit->handle.is_set                       ? _("Drag to change it. Double-click to free it.")
               : hit->handle.pin.kind == BT_PIN_TANGENT ? _("Drag to pin the tangent.")
                                                        : _("Drag to pin the curvature.");
    case BT_HIT_POINT:
    case BT_HIT_CURVE:
        if (state->settings.tool == BT_TOOL_PEN && bt_pen_end(state) < 0) {
            return _("Click an end to go on with its curve. N starts a new one there.");
        }
        if (hit->item != bt_canvas_edited(canvas)) {
            return _("Click to edit this curve. With Shift, it joins the selection.");
        }
        return bt_canvas_closes_at(canvas, hit) ? _("Click to close the curve; with Ctrl, in a corner.")
               : hit->kind == BT_HIT_POINT && bt_curve_link_at(state->curve, hit->point)
                   ? _("Drag to slide this end along the curve that it is linked to. With Ctrl, it comes off.")
                   : NULL;
    default:
        return NULL;
    }
}

static const char *hint_for_tool(const BtState *state)
{
    const BtPicture *picture = &state->document->picture;
    if (state->settings.tool == BT_TOOL_PICTURE) {
        return !picture->path    ? _("Choose a picture in the panel.")
               : picture->locked ? _("The picture is locked.")
                                 : _("Drag the picture, a corner to scale it, or the knob to turn it.");
    }
    if (state->settings.tool == BT_TOOL_PEN) {
        return bt_pen_end(state) >= 0 ? _("Click for a point, drag for a tangent, Ctrl for a corner. Enter ends it.")
                                      : _("Click to start a curve.");
    }
    if (state->settings.tool == BT_TOOL_PENCIL) {
        return bt_can_edit(state) ? _("Draw a curve, or along this one to redraw a part. Ctrl always draws a new one.")
                                  : _("Draw a curve in one stroke.");
    }
    if (bt_pointer_tool_draws_figure(state->settings.tool)) {
        return state->settings.tool < BT_TOOL_ELLIPSE
                   ? _("Drag from the centre, or click and then type the numbers.")
                   : _("Drag from corner to corner, or click and then type the numbers.");
    }
    if (!bt_can_change(state)) {
        return !state->item          ? _("Choose the pen to draw a curve.")
               : state->item->hidden ? _("This curve is hidden. The eye in the list shows it.")
                                     : _("This curve is locked. K unlocks it.");
    }
    return state->settings.tool == BT_TOOL_TRANSFORM ? _("Drag inside the frame to move, or outside to choose curves.")
           : !state->curve                           ? _("Drag a handle, or type the numbers in the panel.")
                           : _("Drag a point or a handle. Double-click the curve to add a point.");
}

static char *describe_keyed(BtCanvas *canvas, const BtHit *keyed)
{
    const BtState *state = canvas->state;
    if (keyed->kind == BT_HIT_LAMP) {
        return g_strdup(_("Lamp"));
    }
    if (keyed->kind == BT_HIT_CONTROL) {
        g_autofree char *position = bt_describe_position(state, keyed->control.position);
        return g_strdup_printf(_("Control point beside point %d: %s"), keyed->point + 1, position);
    }
    const BtHandle *handle = &keyed->handle;
    const bool arrives = handle->pin.side == BT_ARRIVING;
    const char *name = handle->pin.kind == BT_PIN_TANGENT ? (arrives ? _("Arriving tangent") : _("Tangent"))
                                                          : (arrives ? _("Arriving curvature") : _("Curvature"));
    g_autofree char *value = bt_describe_pin(handle->pin.kind, handle->value, bt_unit_name(state->document->unit));
    /* Translators: “Tangent”, the number of a point, a value, and “pinned” or “free”. */
    return g_strdup_printf(_("%s at point %d: %s, %s"), name, keyed->point + 1, value,
                           handle->is_set ? _("pinned") : _("free"));
}

/* What the keys act on. */
static char *describe_selection(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit keyed = bt_canvas_keyed(canvas);
    if (!state->item) {
        return g_strdup(_("Empty canvas"));
    }
    if (keyed.kind != BT_HIT_NOTHING) {
        return describe_keyed(canvas, &keyed);
    }
    g_autofree char *title = bt_selection_title(state);
    g_autofree char *name = bt_titles_get(state->titles, state->index);
    g_autofree char *position =
        state->point >= 0 ? bt_describe_position(state, state->curve->points[state->point].position) : NULL;
    return position ? g_strdup_printf("%s: %s", title, position) : g_strdup_printf("%s: %s", name, title);
}

/* Takes `text` over, and says whether it is new. */
static bool replace(char **slot, char *text)
{
    const bool is_new = g_strcmp0(*slot, text) != 0;
    g_free(*slot);
    *slot = text;
    return is_new;
}

void bt_canvas_show_hints(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const char *cursor = choose_cursor(canvas);
    GdkCursor *shown = gtk_widget_get_cursor(GTK_WIDGET(canvas));
    if (!shown || !g_str_equal(gdk_cursor_get_name(shown), cursor)) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(canvas), cursor);
    }
    /* A screen reader speaks the new name of the widget that has the focus. */
    if (!state->is_dragging && replace(&canvas->spoken, describe_selection(canvas))) {
        gtk_accessible_update_property(GTK_ACCESSIBLE(canvas), GTK_ACCESSIBLE_PROPERTY_LABEL, canvas->spoken, -1);
    }
    const char *hint = state->is_dragging ? hint_in_drag(canvas) : hint_for_hit(canvas);
    char *text = !canvas->uses_keys || state->is_dragging ? bt_with_primary_key(hint ? hint : hint_for_tool(state))
                 : state->point >= 0
                     ? g_strdup_printf(_("%s. Arrows move it, and H goes to the next handle."), canvas->spoken)
                     : g_strdup(canvas->spoken);
    if (replace(&canvas->hint, text)) {
        g_object_notify(G_OBJECT(canvas), "hint");
    }
}
