#include "app/canvas/private.h"

#include "app/commands/points.h"

/* The comb keeps its scale while the peak stays within this factor, so that it does not jump after every edit. */
static const double COMB_SLACK = 1.4;
/* A curve that is smaller on the screen gets a shorter comb, down to a share of its height. An intricate one
 * counts as so many times the radius of its tight bends. */
static const double BEND_SIZE = 8;
static const double FULL_COMB_PIXELS = 400;
static const double LEAST_COMB = 0.15;
static const double RADIUS_TOOTH = 0.35; /* of the comb's height, at the smallest radius */

G_DEFINE_FINAL_TYPE(BtCanvas, bt_canvas, GTK_TYPE_DRAWING_AREA)

const BtView *bt_canvas_view(BtCanvas *canvas)
{
    return &canvas->view;
}

void bt_canvas_set_extra(BtCanvas *canvas, BtCanvasExtra extra, gpointer owner)
{
    canvas->extra = extra;
    g_set_weak_pointer(&canvas->extra_owner, owner);
    bt_canvas_refresh(canvas);
}

BtVec bt_canvas_pointer(BtCanvas *canvas)
{
    return canvas->pointer;
}

static bool is_within_slack(double ratio)
{
    return ratio < COMB_SLACK && ratio > 1 / COMB_SLACK;
}

static void measure_comb(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtCompany *company = state->company;
    const double peak = company ? company->usual_peak : state->samples->usual_peak;
    const double size = fmin(company ? company->usual_size : bt_box_size(state->samples->bounds), BEND_SIZE / peak);
    if (canvas->comb_curve != state->item->id || !is_within_slack(peak / canvas->comb_peak) ||
        !is_within_slack(size / canvas->comb_size)) {
        canvas->comb_curve = state->item->id;
        canvas->comb_peak = peak;
        canvas->comb_size = size;
    }
    canvas->comb_has_spike = company ? company->has_spike : state->samples->has_spike;
}

void bt_canvas_choose_comb(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    /* A straight ghost has no scale to hold. */
    if (state->samples && (!state->ghost || state->ghost->result->certificate->peak == 0)) {
        measure_comb(canvas);
    }
    const double share = CLAMP(canvas->comb_size * canvas->view.scale / FULL_COMB_PIXELS, LEAST_COMB, 1);
    const double height = share * state->settings.comb_height;
    canvas->comb =
        bt_comb_for(canvas->comb_peak, canvas->comb_has_spike, height,
                    bt_round_step(state->settings.comb_spacing / bt_view_least_scale(&canvas->view)), state->side);
    canvas->comb.radius_scale = state->settings.comb_shows_radius ? RADIUS_TOOTH * height * canvas->comb_peak : 0;
}

void bt_canvas_refresh(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    bt_canvas_choose_comb(canvas);
    if (!canvas->gesture.drag) {
        canvas->under = bt_canvas_hit(canvas, canvas->pointer);
        canvas->snap.onto = NULL;
        if (!isnan(creal(canvas->pointer))) {
            bt_editor_hover(canvas->editor, canvas->under.item == bt_canvas_edited(canvas)
                                                ? bt_state_judged_arc(state, canvas->under.s)
                                                : NAN);
        }
        const bool draws = state->settings.tool == BT_TOOL_PEN || bt_pointer_tool_draws_figure(state->settings.tool);
        if (draws && !state->is_previewing && canvas->under.kind == BT_HIT_NOTHING && !isnan(creal(canvas->pointer))) {
            canvas->snap.place = bt_canvas_pen_place(canvas, canvas->pointer);
        }
    }
    bt_canvas_preview_pen(canvas);
    bt_canvas_show_hints(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void follow_editor(BtCanvas *canvas)
{
    if (!canvas->state->limits.has_region) {
        bt_region_image_clear(&canvas->region_image);
    }
    if (canvas->view.squeeze != canvas->state->settings.squeeze) {
        canvas->view.squeeze = canvas->state->settings.squeeze;
        canvas->stays_fitted = true;
    }
    bt_canvas_keep_fitted(canvas);
    bt_canvas_refresh(canvas);
}

static void bt_canvas_resize(GtkDrawingArea *area, int width, int height)
{
    BtCanvas *canvas = BT_CANVAS(area);
    canvas->view.size = bt_vec(width, height);
    bt_canvas_keep_fitted(canvas);
    bt_canvas_choose_comb(canvas);
    gtk_popover_present(GTK_POPOVER(canvas->menu));
}

void bt_canvas_attach(BtCanvas *canvas, BtEditor *editor, GMenuModel *menu)
{
    canvas->editor = g_object_ref(editor);
    canvas->state = bt_editor_state(editor);
    canvas->menu_model = menu;
    g_signal_connect_object(editor, "changed", G_CALLBACK(follow_editor), canvas, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "hovered", G_CALLBACK(gtk_widget_queue_draw), canvas, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "replaced", G_CALLBACK(bt_canvas_fit), canvas, G_CONNECT_SWAPPED);
}

static void bt_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_string(value, BT_CANVAS(object)->hint);
}

static void bt_canvas_dispose(GObject *object)
{
    BtCanvas *canvas = BT_CANVAS(object);
    bt_canvas_end_gesture(canvas);
    g_clear_weak_pointer(&canvas->extra_owner);
    bt_region_image_clear(&canvas->region_image);
    g_clear_pointer(&canvas->backdrop, bt_backdrop_free);
    bt_canvas_forget_pen(canvas);
    bt_canvas_forget_clean(canvas);
    bt_backing_store_clear(&canvas->store);
    g_clear_pointer(&canvas->hint, g_free);
    g_clear_pointer(&canvas->spoken, g_free);
    g_clear_pointer(&canvas->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(bt_canvas_parent_class)->dispose(object);
    g_clear_object(&canvas->editor);
}

static void bt_canvas_class_init(BtCanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_canvas_dispose;
    G_OBJECT_CLASS(class)->get_property = bt_canvas_get_property;
    GTK_DRAWING_AREA_CLASS(class)->resize = bt_canvas_resize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_string("hint", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void bt_canvas_init(BtCanvas *canvas)
{
    canvas->view.scale = 1;
    canvas->stays_fitted = true;
    canvas->comb_peak = 1;
    canvas->pointer = bt_vec(NAN, NAN);
    canvas->keyed = -1;
    canvas->menu = gtk_popover_menu_new_from_model(NULL);
    gtk_popover_set_has_arrow(GTK_POPOVER(canvas->menu), FALSE);
    gtk_widget_set_halign(canvas->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(canvas->menu, GTK_WIDGET(canvas));
    gtk_widget_set_focusable(GTK_WIDGET(canvas), TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(canvas), bt_canvas_draw, NULL, NULL);
    bt_follow_style(GTK_WIDGET(canvas), G_CALLBACK(gtk_widget_queue_draw));
    bt_canvas_init_navigation(canvas);
    bt_canvas_init_gestures(canvas);
    bt_canvas_init_keys(canvas);
}
