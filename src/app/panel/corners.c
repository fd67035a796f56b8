/* The rounding of the selected corners. */
#include "app/panel/private.h"

#include "app/commands/shapes.h"
#include "app/editor/coordinates.h"

#include <glib/gi18n-lib.h>

static const double SMOOTHNESS_STEPS = 100;

/* What was typed or slid. For a transition, `other` is the length that the other one has now. */
typedef struct {
    BtFormula amount;
    BtSide side;
    double other;
} Change;

static const char *const TRANSITION_KEYS[] = {[BT_ARRIVING] = "transition", [BT_LEAVING] = "transition_out"};

static void set_radius(BtRound *round, gconstpointer data)
{
    const Change *change = data;
    round->shape.radius = change->amount.value;
    bt_keys_set_formula(&round->kept, change->amount);
    if (!bt_round_is_on(round)) {
        bt_round_set(round, NULL);
    }
}

static void set_smoothness(BtRound *round, gconstpointer data)
{
    bt_round_set_smoothness(round, ((const Change *)data)->amount);
}

/* While the two are alike, the first takes the second along. */
static void set_transition(BtRound *round, gconstpointer data)
{
    const Change *change = data;
    double *transition = round->shape.transition;
    const bool is_both = change->side == BT_ARRIVING && transition[0] == transition[1] &&
                         !bt_keys_expression(round->kept, TRANSITION_KEYS[BT_LEAVING], transition[BT_LEAVING]);
    if (is_both || round->shape.smoothness > 0) {
        transition[!change->side] = is_both ? change->amount.value : change->other;
    }
    transition[change->side] = change->amount.value;
    round->shape.smoothness = 0;
    bt_keys_set_formula(&round->kept, change->amount);
    bt_keys_set_formula(&round->kept, (BtFormula){.name = "smoothness"});
}

static void set_continuity(BtRound *round, gconstpointer data)
{
    round->shape.is_g3 = ((const Change *)data)->amount.value > 0;
}

static BtDocument *changed(const BtPanel *panel, BtRoundChange change, Change what)
{
    return bt_with_rounds_changed(panel->state, panel->state->document, change, &what);
}

/* How the first of the selected roundings came out, or NULL. */
static const BtFilletMark *shown_fillet(const BtState *state)
{
    int point = 0;
    const GArray *fillets = bt_selected_round(state, &point) && state->samples ? state->answer.good->fillets : NULL;
    for (guint i = 0; fillets && i < fillets->len; i++) {
        if (g_array_index(fillets, BtFilletMark, i).point == point) {
            return &g_array_index(fillets, BtFilletMark, i);
        }
    }
    return NULL;
}

/* An emptied field gives 0. */
static bool read_length(BtPanel *panel, BtField *field, BtFormula *amount)
{
    if (*bt_field_text(field) && !bt_read_amount(panel->editor, field, BT_AMOUNT_LENGTH, amount)) {
        return false;
    }
    if (amount->value < 0 || (amount->value > 0 && amount->value < BT_LEAST_SIZE)) {
        bt_field_refuse(field, _("This cannot be below 0."));
        return false;
    }
    return bt_can_round(panel->state);
}

static void type_radius(BtField *field, const char *text, BtPanel *panel)
{
    Change change = {.amount.name = "radius"};
    if (read_length(panel, field, &change.amount)) {
        bt_editor_commit(panel->editor, changed(panel, set_radius, change), _("Change Rounding"));
    }
}

static void type_transition(BtField *field, const char *text, BtPanel *panel)
{
    const BtSide side = field == panel->corners.transitions[BT_LEAVING] ? BT_LEAVING : BT_ARRIVING;
    Change change = {.amount.name = TRANSITION_KEYS[side], .side = side};
    if (read_length(panel, field, &change.amount) && bt_selected_round(panel->state, NULL)) {
        bt_editor_result(panel->editor, panel->state->item->id);
        const BtFilletMark *fillet = shown_fillet(panel->state);
        change.other = fillet ? fillet->transition[!side] : change.amount.value;
        bt_editor_commit(panel->editor, changed(panel, set_transition, change), _("Change Rounding"));
    }
}

static void slide_smoothness(BtPanel *panel)
{
    const double value = round(gtk_range_get_value(panel->corners.smoothness) * SMOOTHNESS_STEPS) / SMOOTHNESS_STEPS;
    if (!panel->is_showing && bt_selected_round(panel->state, NULL)) {
        bt_editor_amend_document(panel->editor,
                                 changed(panel, set_smoothness, (Change){.amount = {"smoothness", NULL, value}}),
                                 _("Change Smoothness"));
    }
}

static void choose_continuity(BtPanel *panel)
{
    const guint choice = gtk_drop_down_get_selected(GTK_DROP_DOWN(panel->corners.continuity));
    if (!panel->is_showing && bt_selected_round(panel->state, NULL)) {
        bt_editor_commit(panel->editor, changed(panel, set_continuity, (Change){.amount.value = choice}),
                         _("Change Rounding"));
    }
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->corners.section =
        bt_panel_add_section(panel, panel->curve_section, _("Rounding"), &heading);
    panel->corners.plain =
        bt_panel_add_command(heading, _("Make Plain"), "win.make-plain", _("Turn It into Ordinary Points (Shift+P)"));
    panel->corners.radius =
        bt_field_new(_("Radius of the Rounding, or 0 for a Sharp Corner"), G_CALLBACK(type_radius), panel);
    GtkWidget *continuity = panel->corners.continuity =
        gtk_drop_down_new_from_strings((const char *[]){"G2", "G3", NULL});
    gtk_widget_set_focus_on_click(continuity, FALSE);
    bt_widget_describe(continuity, _("How the Transitions Meet the Sides: G3 Also Keeps the Slope of the Curvature"));
    g_signal_connect_swapped(continuity, "notify::selected", G_CALLBACK(choose_continuity), panel);
    gtk_box_append(GTK_BOX(bt_panel_add_row(panel, section, _("Radius"), GTK_WIDGET(panel->corners.radius))),
                   continuity);

    GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 5 / SMOOTHNESS_STEPS);
    panel->corners.smoothness = GTK_RANGE(slider);
    gtk_widget_set_hexpand(slider, TRUE);
    gtk_range_set_round_digits(GTK_RANGE(slider), -1);
    bt_widget_describe(slider, _("Smoothness, from a Plain Arc to a Squircle"));
    g_signal_connect_swapped(slider, "value-changed", G_CALLBACK(slide_smoothness), panel);
    BtField **transitions = panel->corners.transitions;
    transitions[BT_ARRIVING] =
        bt_field_new(_("Length of the Transition Before the Arc, or 0 for None"), G_CALLBACK(type_transition), panel);
    transitions[BT_LEAVING] =
        bt_field_new(_("Length of the Transition After the Arc, or 0 for None"), G_CALLBACK(type_transition), panel);
    panel->corners.body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    bt_panel_add_row(panel, panel->corners.body, _("Smooth"), slider);
    bt_panel_add_row(panel, panel->corners.body, _("Ease"),
                     bt_columns_new(transitions[BT_ARRIVING], transitions[BT_LEAVING]));
    gtk_box_append(GTK_BOX(section), panel->corners.body);
}

static void show_transitions(BtPanel *panel, const BtRound *round)
{
    const BtFilletMark *fillet = shown_fillet(panel->state);
    const bool is_derived = round->shape.smoothness > 0;
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        const double length = is_derived && fillet ? fillet->transition[side] : round->shape.transition[side];
        const char *own = bt_keys_expression(round->kept, TRANSITION_KEYS[side], length);
        bt_show_amount(panel->state, panel->corners.transitions[side],
                       own ? own : bt_keys_expression(round->kept, "transition", length),
                       bt_format_length(panel->state, length), is_derived ? BT_FIELD_FREE : BT_FIELD_PLAIN);
    }
    gtk_range_set_value(panel->corners.smoothness,
                        is_derived || !fillet ? round->shape.smoothness : fillet->smoothness);
}

void bt_panel_show_corners(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtRound *round = bt_selected_round(state, NULL);
    const bool can_round = bt_can_round(state);
    const bool is_sharp = state->point >= 0 && state->curve->points[state->point].corner;
    gtk_widget_set_visible(panel->round, can_round && !round && is_sharp);
    if (!bt_panel_reveal_section(panel, &panel->corners.section, round || (can_round && !state->curve), build)) {
        return;
    }
    GtkWidget *above = panel->shape.section ? panel->shape.section : panel->curve_section;
    if (gtk_widget_get_prev_sibling(panel->corners.section) != above) {
        gtk_box_reorder_child_after(GTK_BOX(panel->sections), panel->corners.section, above);
    }
    bt_show_length(state, panel->corners.radius, round ? round->kept : NULL, "radius", round ? round->shape.radius : 0);
    gtk_widget_set_visible(panel->corners.plain, state->curve && !bt_trim_is_on(&state->item->trim));
    gtk_widget_set_visible(panel->corners.body, round != NULL);
    gtk_widget_set_sensitive(panel->corners.continuity, round != NULL);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->corners.continuity), round && round->shape.is_g3);
    if (round) {
        show_transitions(panel, round);
    }
}

void bt_panel_ask_radius(BtPanel *panel)
{
    bt_editor_announce_now(panel->editor);
    bt_field_focus(panel->corners.radius);
}
