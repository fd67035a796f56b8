/* The edited curve's mirror, its reference, and the links of its ends. */
#include "app/panel/private.h"

#include "app/commands/items.h"
#include "app/editor/coordinates.h"
#include "edit/links.h"
#include "model/edit.h"
#include "model/mirror.h"

#include "geom/index.h"
#include <glib/gi18n-lib.h>

static const int NAME_CHARACTERS = 28;

static void type_axis(BtField *field, const char *text, BtPanel *panel)
{
    const bool is_angle = field == panel->relations.axis_angle;
    const bool is_x = field == panel->relations.axis[0];
    BtFormula amount = {.name = is_angle ? "angle" : is_x ? "x" : "y"};
    if (!bt_is_mirrored(panel->state) ||
        !bt_read_amount(panel->editor, field, is_angle ? BT_AMOUNT_ANGLE : BT_AMOUNT_LENGTH, &amount)) {
        return;
    }
    const BtCurve *curve = bt_editor_curve(panel->editor);
    const BtVec old = curve->mirror.origin;
    const BtVec origin = is_angle ? old : is_x ? bt_vec(amount.value, cimag(old)) : bt_vec(creal(old), amount.value);
    BtCurve *moved = bt_edit_mirror(curve, origin, is_angle ? amount.value : curve->mirror.angle);
    bt_keys_set_formula(&moved->mirror.kept, amount);
    bt_editor_edit(panel->editor, moved, _("Move Axis"));
}

static void type_axes(BtField *field, const char *text, BtPanel *panel)
{
    BtFormula amount = {.name = "axes"};
    if (!bt_is_mirrored(panel->state) || !bt_read_amount(panel->editor, field, BT_AMOUNT_NUMBER, &amount)) {
        return;
    }
    if (amount.value < 1 || amount.value > BT_MOST_AXES || amount.value != floor(amount.value)) {
        g_autofree char *why = g_strdup_printf(_("Type a whole number from 1 to %d."), BT_MOST_AXES);
        bt_field_refuse(field, why);
        return;
    }
    BtCurve *curve = bt_edit_axes(bt_editor_curve(panel->editor), (int)amount.value);
    bt_keys_set_formula(&curve->mirror.kept, (BtFormula){.name = amount.name});
    bt_editor_edit(panel->editor, curve, _("Change Axes"));
}

/* The id of the item that a chooser names, or 0. */
static guint chosen_in(BtPanel *panel, GtkWidget *chooser)
{
    const guint choice = gtk_drop_down_get_selected(GTK_DROP_DOWN(chooser));
    return choice > 0 && choice <= (guint)panel->state->document->count ? panel->state->document->items[choice - 1]->id
                                                                        : 0;
}

static void show_choice(BtPanel *panel, GtkWidget *chooser, guint id)
{
    gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser), id ? bt_document_find(panel->state->document, id) + 1 : 0);
}

/* Says why, and has the choosers show the document again. */
static void refuse(BtPanel *panel, const char *why)
{
    bt_toast(GTK_WIDGET(panel), why);
    bt_editor_set_settings(panel->editor, panel->state->settings);
}

static void choose_reference(GtkWidget *chooser, GParamSpec *property, BtPanel *panel)
{
    const BtState *state = panel->state;
    if (panel->is_showing || !state->item) {
        return;
    }
    if (chosen_in(panel, chooser) == state->item->id) {
        refuse(panel, _("A curve cannot be its own reference."));
        return;
    }
    BtDocument *document = bt_document_copy(state->document);
    bt_document_change(document, state->index)->reference = chosen_in(panel, chooser);
    bt_editor_commit(panel->editor, document, _("Change Reference"));
}

/* A new link goes to the nearest place on the other curve, with the continuity that the end has once it is there. */
static void choose_link(GtkWidget *chooser, GParamSpec *property, BtPanel *panel)
{
    const guint other = chosen_in(panel, chooser);
    const BtEnd end = chooser == panel->relations.links[BT_START] ? BT_START : BT_END;
    if (panel->is_showing || !panel->state->curve) {
        return;
    }
    g_autoptr(BtCurve) curve = bt_curve_ref(bt_editor_curve(panel->editor));
    if (!other) {
        bt_editor_edit(panel->editor, bt_edit_unlink(curve, end), _("Unlink"));
        return;
    }
    const BtResult *result = bt_editor_result(panel->editor, other);
    g_autofree char *refusal = bt_link_refusal(panel->state->document, panel->state->item->id, end, other);
    if (refusal || !result->path) {
        refuse(panel, refusal ? refusal : _("That curve has no shape to link to."));
        return;
    }
    const double s = bt_path_arc(result->path,
                                 bt_path_nearest(result->path, curve->points[bt_curve_end_point(curve, end)].position));
    g_autoptr(BtCurve) moved = bt_edit_link(curve, end, bt_link_to(curve, end, result, s, BT_G0));
    bt_curve_place_end(moved, end, bt_link_anchor(&moved->links[end], result).position);
    g_autoptr(BtResult) own = bt_result_new(moved, NULL);
    BtLink link = bt_link_as_it_meets(own, end, result, s);
    link.continuity = curve->links[end].item ? curve->links[end].continuity : link.continuity;
    bt_editor_edit(panel->editor, bt_edit_link(curve, end, link), _("Link"));
}

static void choose_match(GtkWidget *chooser, GParamSpec *property, BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    const BtEnd end = chooser == panel->relations.matches[BT_START] ? BT_START : BT_END;
    if (!panel->is_showing && curve && curve->links[end].item) {
        BtLink link = curve->links[end];
        link.continuity = (BtContinuity)gtk_drop_down_get_selected(GTK_DROP_DOWN(chooser));
        bt_editor_edit(panel->editor, bt_edit_link(bt_editor_curve(panel->editor), end, link), _("Change Link"));
    }
}

static char *name_of_choice(gpointer owner, guint choice)
{
    const BtTitles *titles = ((const BtPanel *)owner)->state->titles;
    return choice > 0 && choice <= (guint)titles->document->count ? bt_titles_get(titles, (int)choice - 1)
                                                                  : g_strdup(_("None"));
}

static void set_up_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "max-width-chars", NAME_CHARACTERS, NULL));
}

static void bind_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_label_set_label(GTK_LABEL(gtk_list_item_get_child(item)),
                        gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

/* A drop-down of "None" and the curves. */
static GtkWidget *curve_chooser_new(BtPanel *panel, const char *name, GCallback chosen)
{
    g_autoptr(GObject) factory = G_OBJECT(gtk_signal_list_item_factory_new());
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), NULL);
    GtkWidget *chooser = g_object_new(GTK_TYPE_DROP_DOWN, "model", panel->relations.names, "factory", factory,
                                      "hexpand", TRUE, "focus-on-click", FALSE, NULL);
    bt_widget_describe(chooser, name);
    g_signal_connect(chooser, "notify::selected", chosen, panel);
    return chooser;
}

GtkWidget *bt_continuity_chooser_new(bool is_narrow)
{
    const char *const wide[] = {_("G0: Same Place"), _("G1: Same Tangent"), _("G2: Same Curvature"), NULL};
    const char *const narrow[] = {bt_continuity_name(BT_G0), bt_continuity_name(BT_G1), bt_continuity_name(BT_G2),
                                  NULL};
    GtkWidget *chooser = gtk_drop_down_new_from_strings(is_narrow ? narrow : wide);
    gtk_widget_set_focus_on_click(chooser, FALSE);
    return chooser;
}
static void connect_mirror(BtPanel *panel)
{
    GtkWidget *mirror = panel->relations.mirror = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *unfold = bt_button_new(_("Unfold"), "win.unfold");
    gtk_widget_set_tooltip_text(unfold, _("Give the Image Points of Its Own"));
    panel->relations.axis[0] = bt_field_new(_("Axis: x"), G_CALLBACK(type_axis), panel);
    panel->relations.axis[1] = bt_field_new(_("Axis: y"), G_CALLBACK(type_axis), panel);
    panel->relations.axis_angle = bt_field_new(_("Axis: angle"), G_CALLBACK(type_axis), panel);
    bt_panel_add_row(panel, mirror, _("Axis at"), bt_columns_new(panel->relations.axis[0], panel->relations.axis[1]));
    bt_panel_add_row(panel, mirror, _("Angle"), GTK_WIDGET(panel->relations.axis_angle));
    panel->relations.axes = bt_field_new(_("Number of Axes"), G_CALLBACK(type_axes), panel);
    bt_panel_add_row(panel, mirror, _("Axes"), bt_columns_new(panel->relations.axes, unfold));
    gtk_box_append(GTK_BOX(panel->curve_rows), mirror);
}

void bt_panel_connect_relations(BtPanel *panel)
{
    const char *const links[] = {_("Start: Link to a Curve"), _("End: Link to a Curve")};
    const char *const matches[] = {_("Start: What the Link Matches"), _("End: What the Link Matches")};
    connect_mirror(panel);
    panel->relations.names = bt_lazy_strings_new(name_of_choice, panel);
    panel->relations.reference =
        curve_chooser_new(panel, _("Reference to Measure Against"), G_CALLBACK(choose_reference));
    panel->relations.reference_row =
        bt_panel_add_row(panel, panel->measures_section, _("Against"), panel->relations.reference);
    gtk_box_reorder_child_after(GTK_BOX(panel->measures_section), panel->relations.reference_row,
                                gtk_widget_get_first_child(panel->measures_section));
    for (int end = 0; end < 2; end++) {
        panel->relations.links[end] = curve_chooser_new(panel, links[end], G_CALLBACK(choose_link));
        panel->relations.matches[end] = bt_continuity_chooser_new(true);
        bt_widget_describe(panel->relations.matches[end], matches[end]);
        g_signal_connect(panel->relations.matches[end], "notify::selected", G_CALLBACK(choose_match), panel);
    }
    panel->relations.link_row = bt_panel_add_row(panel, panel->ends_body, _("Link to"),
                                                 bt_columns_new(panel->relations.links[0], panel->relations.links[1]));
    panel->relations.match_row = bt_panel_add_row(
        panel, panel->ends_body, _("Match"), bt_columns_new(panel->relations.matches[0], panel->relations.matches[1]));
}

void bt_panel_show_relations(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtCurve *curve = state->curve;
    if (panel->relations.titles_serial != state->titles_serial) {
        panel->relations.titles_serial = state->titles_serial;
        bt_lazy_strings_resize(panel->relations.names, state->document->count + 1, 1);
    }
    gtk_widget_set_visible(panel->relations.reference_row, state->document->count > 1 && !state->is_previewing);
    show_choice(panel, panel->relations.reference, state->item ? state->item->reference : 0);
    if (!curve) {
        return;
    }
    gtk_widget_set_visible(panel->relations.mirror, curve->mirror.is_on);
    if (curve->mirror.is_on) {
        const BtMirror *mirror = &curve->mirror;
        bt_show_length(state, panel->relations.axis[0], mirror->kept, "x", creal(mirror->origin));
        bt_show_length(state, panel->relations.axis[1], mirror->kept, "y", cimag(mirror->origin));
        bt_show_angle(state, panel->relations.axis_angle, mirror->kept, "angle", mirror->angle);
        bt_field_take(panel->relations.axes, g_strdup_printf("%d", mirror->axes));
    }
    gtk_widget_set_visible(panel->relations.link_row, state->document->count > 1);
    gtk_widget_set_visible(panel->relations.match_row, bt_curve_has_links(curve));
    for (int end = 0; end < 2; end++) {
        const BtLink *link = &curve->links[end];
        show_choice(panel, panel->relations.links[end], link->item);
        gtk_widget_set_child_visible(panel->relations.matches[end], link->item != 0);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->relations.matches[end]), link->continuity);
    }
}
