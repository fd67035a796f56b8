/* The target that a curve's radius follows, for a method whose row has that option. */
#include "app/panel/private.h"

#include "app/editor/coordinates.h"
#include "app/widgets/job.h"
#include "methods/quintic/target.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

/* The choices of shape are "None" and then the BtTargetShapes. */
static const char *const SHAPES[] = {N_("None"),  N_("Linear"),   N_("Quadratic"),
                                     N_("Cubic"), N_("Monotone"), N_("Drawn")};

static void set_target(BtPanel *panel, const BtTarget *target)
{
    bt_editor_edit(panel->editor, bt_edit_target(bt_editor_curve(panel->editor), target), _("Change Target"));
}

static void choose(BtPanel *panel)
{
    const BtState *state = panel->state;
    const int choice = (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(panel->target_shape));
    if (panel->is_showing || !state->curve) {
        return;
    }
    bt_editor_result(panel->editor, state->item->id);
    g_autoptr(BtTarget) old = bt_target_read(state->curve, NULL);
    g_autoptr(BtTarget) target = NULL;
    if (choice - 1 == BT_TARGET_DRAWN && state->samples) {
        target = bt_target_from_solution(state->curve, state->answer.good->solution);
    } else if (choice > 0 && choice - 1 != BT_TARGET_DRAWN) {
        target = bt_target_new((BtTargetShape)(choice - 1),
                               (BtTargetOf)gtk_drop_down_get_selected(GTK_DROP_DOWN(panel->target_of)));
        target->move = old ? old->move : NAN;
    }
    set_target(panel, target);
}

static void set_move(BtPanel *panel, double move)
{
    g_autoptr(BtTarget) target = panel->state->curve ? bt_target_read(panel->state->curve, NULL) : NULL;
    if (target) {
        target->move = move;
        set_target(panel, target);
    }
}

static void type_move(BtField *field, const char *text, BtPanel *panel)
{
    double move = NAN;
    g_autoptr(GError) error = NULL;
    if (*text && !bt_parse_length(text, panel->state->document->unit, &move, &error)) {
        bt_field_refuse(field, error->message);
    } else if (move < 0) {
        bt_field_refuse(field, _("A distance cannot be below 0."));
    } else {
        set_move(panel, move);
    }
}

static void pin_move(BtField *field, gboolean pinned, BtPanel *panel)
{
    g_autoptr(BtTarget) target = panel->state->curve ? bt_target_read(panel->state->curve, NULL) : NULL;
    set_move(panel, pinned && target ? bt_target_move(target, panel->state->curve) : NAN);
}

static gpointer find_target(gpointer curve, GCancellable *cancel)
{
    return bt_target_for_smoothing(curve, cancel);
}

static void take_target(gpointer owner, gpointer curve, gpointer target)
{
    BtPanel *panel = owner;
    if (target && panel->smoothed == panel->state->item && !panel->state->is_dragging) {
        bt_editor_edit(panel->editor, bt_edit_target(curve, target), _("Smooth the Radius"));
    }
}

static void smooth(BtPanel *panel)
{
    static const BtJob SMOOTH = {find_target, take_target, (GDestroyNotify)bt_curve_unref,
                                 (GDestroyNotify)bt_target_free};
    if (panel->state->curve) {
        bt_editor_result(panel->editor, panel->state->item->id);
        g_clear_pointer(&panel->smoothed, bt_item_unref);
        panel->smoothed = bt_item_ref(panel->state->item);
        bt_job_start(&panel->target_job, &SMOOTH, panel, bt_curve_ref(panel->state->curve));
    }
}

void bt_panel_connect_target(BtPanel *panel)
{
    const char *shapes[G_N_ELEMENTS(SHAPES) + 1] = {0};
    for (guint i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        shapes[i] = _(SHAPES[i]);
    }
    bt_drop_down_show(panel->target_shape, shapes, 0);
    bt_drop_down_show(
        panel->target_of,
        (const char *[]){[BT_TARGET_OF_RADIUS] = _("Radius"), [BT_TARGET_OF_CURVATURE] = _("Curvature"), NULL}, 0);
    bt_field_describe(panel->target_move, _("How Far a Point May Lie from the Curve"), NULL);
    g_signal_connect_swapped(panel->target_shape, "notify::selected", G_CALLBACK(choose), panel);
    g_signal_connect_swapped(panel->target_of, "notify::selected", G_CALLBACK(choose), panel);
    g_signal_connect(panel->target_move, "typed", G_CALLBACK(type_move), panel);
    g_signal_connect(panel->target_move, "pin-clicked", G_CALLBACK(pin_move), panel);
    g_signal_connect_swapped(panel->smooth, "clicked", G_CALLBACK(smooth), panel);
}

void bt_panel_show_target(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool shows = state->curve && state->curve->method->takes_target;
    gtk_widget_set_visible(panel->target_section, shows);
    if (!shows) {
        return;
    }
    g_autoptr(BtTarget) target = bt_target_read(state->curve, NULL);
    g_autofree char *refusal = bt_target_refusal(state->curve);
    bt_show_text(panel->target_note, refusal);
    gtk_widget_set_sensitive(panel->smooth, !refusal && state->curve->count >= 2);
    gtk_widget_set_sensitive(panel->target_shape, !refusal || target);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->target_shape), target ? target->shape + 1 : 0);
    gtk_widget_set_visible(panel->target_of, target && target->shape < BT_TARGET_MONOTONE);
    gtk_widget_set_visible(panel->move_row, target != NULL);
    if (target) {
        g_autofree char *move = bt_format_length(state, bt_target_move(target, state->curve));
        gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->target_of), target->of);
        bt_field_show(panel->target_move, move, bt_field_state(true, !isnan(target->move)));
    }
}
