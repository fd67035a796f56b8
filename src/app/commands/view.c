#include "app/commands/view.h"

#include "app/commands/points.h"

/* The place of a name in a list that NULL ends; or `usual`. */
static int index_in(const char *const *names, const char *name, int usual)
{
    for (int i = 0; names[i]; i++) {
        usual = g_str_equal(names[i], name) ? i : usual;
    }
    return usual;
}

static const char *const TOOLS[] = {[BT_TOOL_SELECT] = "select",
                                    [BT_TOOL_PEN] = "pen",
                                    [BT_TOOL_PENCIL] = "pencil",
                                    [BT_TOOL_TRANSFORM] = "transform",
                                    [BT_TOOL_PICTURE] = "picture",
                                    [BT_TOOL_CIRCLE] = "circle",
                                    [BT_TOOL_ARC] = "arc",
                                    [BT_TOOL_ELLIPSE] = "ellipse",
                                    [BT_TOOL_RECTANGLE] = "rectangle",
                                    NULL};

const char *bt_pointer_tool_name(const BtState *state)
{
    return TOOLS[state->settings.tool];
}

void bt_choose_named_tool(const BtContext *context, const char *name)
{
    bt_context_settle(context);
    bt_choose_tool(context->editor, (BtPointerTool)index_in(TOOLS, name, BT_TOOL_SELECT));
}

static const char *const COORDINATES[] = {
    [BT_COORDINATES_XY] = "xy", [BT_COORDINATES_POLAR] = "polar", [BT_COORDINATES_LIFT] = "lift", NULL};

const char *bt_coordinates_name(const BtState *state)
{
    return COORDINATES[state->settings.coordinates];
}

/* The base circle starts out through the point that is nearest to the origin. The table has the field for it. */
void bt_choose_coordinates(const BtContext *context, const char *name)
{
    const BtCurve *curve = context->state->curve;
    BtSettings settings = context->state->settings;
    settings.coordinates = (BtCoordinates)index_in(COORDINATES, name, BT_COORDINATES_XY);
    settings.shows_table |= settings.coordinates == BT_COORDINATES_LIFT;
    for (int i = 0; curve && i < curve->count; i++) {
        settings.base_radius = fmin(i ? settings.base_radius : INFINITY, cabs(curve->points[i].position));
    }
    bt_editor_set_settings(context->editor, settings);
}

void bt_squeeze_view(const BtContext *context, const char *way)
{
    BtSettings settings = context->state->settings;
    settings.squeeze =
        CLAMP(settings.squeeze + (g_str_equal(way, "widths") ? 1 : -1), -BT_MOST_SQUEEZE, BT_MOST_SQUEEZE);
    bt_editor_set_settings(context->editor, settings);
}

const char *bt_plot_name(const BtState *state)
{
    return state->settings.plot->name;
}

void bt_choose_plot(const BtContext *context, const char *name)
{
    BtSettings settings = context->state->settings;
    settings.plot = bt_plot_kind_find(name) ? bt_plot_kind_find(name) : settings.plot;
    settings.shows_plot = true;
    bt_editor_set_settings(context->editor, settings);
}

const char *bt_bend_name(const BtState *state)
{
    return state->settings.types_curvature ? "curvature" : "radius";
}

void bt_choose_bend(const BtContext *context, const char *name)
{
    BtSettings settings = context->state->settings;
    settings.types_curvature = g_str_equal(name, "curvature");
    bt_editor_set_settings(context->editor, settings);
}
