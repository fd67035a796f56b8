#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/plot/help.h"
#include "app/widgets/job.h"

G_DEFINE_FINAL_TYPE(BtPanel, bt_panel, ADW_TYPE_BIN)

GtkWidget *bt_panel_add_row(BtPanel *panel, GtkWidget *box, const char *title, GtkWidget *control)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_size_group_add_widget(panel->labels, label);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), control);
    gtk_box_append(GTK_BOX(box), row);
    return row;
}

GtkWidget *bt_panel_add_section(BtPanel *panel, GtkWidget *sibling, const char *title, GtkBox **heading)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                    PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *section = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    *heading = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
    gtk_widget_add_css_class(label, "heading");

    gtk_box_append(*heading, label);
    gtk_box_append(GTK_BOX(section), GTK_WIDGET(*heading));
    gtk_box_insert_child_after(GTK_BOX(panel->sections), section, sibling);
    return section;
}

void bt_panel_add_icon_button(BtPanel *panel, GtkWidget *row, const char *icon, const char *name, GCallback clicked)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    bt_widget_describe(button, name);
    g_signal_connect(button, "clicked", clicked, panel);
    gtk_box_append(GTK_BOX(row), button);
}

GtkWidget *bt_panel_add_command(GtkBox *heading, const char *label, const char *action, const char *tip)
{
    GtkWidget *button = bt_button_new(label, action);
    gtk_widget_set_tooltip_text(button, tip);
    gtk_button_set_has_frame(GTK_BUTTON(button), FALSE);
    gtk_box_append(heading, button);
    return button;
}

bool bt_panel_reveal_section(BtPanel *panel, GtkWidget *const *section, bool shows, void (*build)(BtPanel *panel))
{
    if (shows && !*section) {
        build(panel);
    }
    if (*section) {
        gtk_widget_set_visible(*section, shows);
    }
    return shows;
}

void bt_panel_show_tool(BtPanel *panel, GtkWidget *tool)
{
    adw_bin_set_child(ADW_BIN(panel->tool), tool);
    gtk_widget_set_visible(panel->tool, tool != NULL);
    gtk_widget_set_visible(panel->sections, tool == NULL);
}

GtkWidget *bt_panel_tool(BtPanel *panel)
{
    return adw_bin_get_child(ADW_BIN(panel->tool));
}

static void show_lock(BtPanel *panel)
{
    GtkWidget *const editing[] = {panel->offers,         gtk_widget_get_parent(panel->repair),
                                  panel->use_fair,       panel->curve_rows,
                                  panel->target_section, panel->point_section,
                                  panel->ends_section};
    for (guint i = 0; i < G_N_ELEMENTS(editing); i++) {
        gtk_widget_set_sensitive(editing[i], bt_can_edit(panel->state));
    }
}

static void show_state(BtPanel *panel)
{
    if (!panel->state->is_previewing) {
        bt_panel_show_tool(panel, NULL);
    }
    panel->is_showing = true;
    bt_panel_show_verdict(panel);
    bt_panel_show_offers(panel);
    bt_panel_show_findings(panel);
    bt_panel_show_items(panel);
    bt_panel_show_curve(panel);
    bt_panel_show_target(panel);
    bt_panel_show_point(panel);
    bt_panel_show_ends(panel);
    bt_panel_show_spans(panel);
    bt_panel_show_demands(panel);
    bt_panel_show_equations(panel);
    bt_panel_show_measures(panel);
    bt_panel_show_relations(panel);
    bt_panel_show_stroke(panel);
    bt_panel_show_shape(panel);
    bt_panel_show_corners(panel);
    bt_panel_show_paint(panel);
    bt_panel_show_glyph(panel);
    bt_panel_show_values(panel);
    bt_panel_show_table(panel);
    bt_panel_show_transform(panel);
    bt_panel_show_picture(panel);
    show_lock(panel);
    gtk_widget_set_visible(panel->curve_rows, panel->state->curve != NULL);
    gtk_widget_set_visible(panel->curve_section, panel->state->item != NULL);
    gtk_widget_set_visible(panel->welcome, !panel->state->item && !panel->state->document->picture.path &&
                                               panel->state->settings.tool != BT_TOOL_PICTURE);
    panel->is_showing = false;
}

static void follow_editor(BtPanel *panel);

static gboolean end_rest(gpointer data)
{
    BtPanel *panel = data;
    panel->rest = 0;
    if (panel->is_behind) {
        follow_editor(panel);
    }
    return G_SOURCE_REMOVE;
}

/* Laying its text out costs more than drawing the curve, so in a drag the panel rests between two steps. */
static void follow_editor(BtPanel *panel)
{
    static const guint REST_MILLISECONDS = 80;
    const bool drags = panel->state->is_dragging && !panel->state->is_previewing;
    panel->is_behind = drags && panel->rest;
    if (panel->is_behind) {
        return;
    }
    show_state(panel);
    g_clear_handle_id(&panel->rest, g_source_remove);
    panel->rest = drags ? g_timeout_add(REST_MILLISECONDS, end_rest, panel) : 0;
}

void bt_panel_attach(BtPanel *panel, BtEditor *editor)
{
    panel->editor = g_object_ref(editor);
    panel->state = bt_editor_state(editor);
    bt_panel_connect_verdict(panel);
    bt_panel_connect_items(panel);
    gtk_widget_set_parent(panel->name_popover, GTK_WIDGET(panel->items.list));
    bt_panel_connect_curve(panel);
    bt_panel_connect_points(panel);
    bt_panel_connect_offers(panel);
    bt_panel_connect_spans(panel);
    bt_panel_connect_target(panel);
    bt_panel_connect_relations(panel);
    bt_follow_style(GTK_WIDGET(panel), G_CALLBACK(show_state));
    g_signal_connect_object(editor, "changed", G_CALLBACK(follow_editor), panel, G_CONNECT_SWAPPED);
}

static void bt_panel_dispose(GObject *object)
{
    BtPanel *panel = BT_PANEL(object);
    g_clear_handle_id(&panel->rest, g_source_remove);
    g_clear_pointer(&panel->name_popover, gtk_widget_unparent);
    g_clear_pointer(&panel->told, bt_result_unref);
    bt_job_cancel(&panel->findings.job);
    bt_panel_forget_findings(panel);
    bt_panel_forget_offers(panel);
    bt_panel_forget_prices(panel);
    bt_job_cancel(&panel->target_job);
    g_clear_pointer(&panel->smoothed, bt_item_unref);
    G_OBJECT_CLASS(bt_panel_parent_class)->dispose(object);
    bt_item_tree_clear(&panel->items.tree);
    g_clear_object(&panel->relations.names);
    g_clear_object(&panel->editor);
}

#define CHILD(name) BT_CHILD(BtPanel, name)

static const BtTemplateChild CHILDREN[] = {
    CHILD(verdict),
    CHILD(verdict_body),
    CHILD(findings_button),
    CHILD(finding_count),
    CHILD(scroller),
    CHILD(verdict_icon),
    CHILD(verdict_title),
    CHILD(verdict_detail),
    CHILD(spinner),
    CHILD(messages),
    CHILD(tool),
    CHILD(sections),

    CHILD(name_popover),
    CHILD(name_entry),
    CHILD(methods),
    CHILD(summary),
    CHILD(options),
    CHILD(labels),
    CHILD(point_section),
    CHILD(point_title),
    CHILD(point_body),
    CHILD(point_hint),
    CHILD(sides),
    CHILD(point_bend),
    CHILD(point_note),
    CHILD(x),
    CHILD(y),
    CHILD(tangent_in),
    CHILD(tangent),
    CHILD(curvature_in),
    CHILD(curvature),
    CHILD(ends_section),
    CHILD(ends_body),
    CHILD(ends_bend),
    CHILD(ends_note),
    CHILD(start_tangent),
    CHILD(end_tangent),
    CHILD(start_curvature),
    CHILD(end_curvature),
    CHILD(offers),
    CHILD(use_monotone),
    CHILD(straighten),
    CHILD(fair),
    CHILD(use_fair),
    CHILD(use_fair_text),

    CHILD(repair),
    CHILD(repair_text),
    CHILD(span_row),
    CHILD(span_type),
    CHILD(stretch_row),
    CHILD(end_spans_row),
    CHILD(start_span),
    CHILD(end_span),
    CHILD(whole_row),
    CHILD(lengths),
    CHILD(spare_note),
    CHILD(round),
    CHILD(stretch_length),
    CHILD(whole_length),
    CHILD(target_section),
    CHILD(smooth),
    CHILD(target_shape),
    CHILD(target_of),
    CHILD(move_row),
    CHILD(target_note),
    CHILD(target_move),
    CHILD(measures_section),
    CHILD(measures),
    CHILD(joints),
    CHILD(welcome),
    CHILD(curve_section),
    CHILD(curve_rows),
    CHILD(position_row),
    CHILD(coordinates),
    CHILD(coordinates_menu),
};

static void bt_panel_class_init(BtPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_panel_dispose;
    g_type_ensure(BT_TYPE_FIELD);
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/panel.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
    for (const char *const *name = (const char *[]){"reveal", "visit", NULL}; *name; name++) {
        g_signal_new(*name, BT_TYPE_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE,
                     G_TYPE_DOUBLE);
    }
}

static void bt_panel_init(BtPanel *panel)
{
    gtk_widget_init_template(GTK_WIDGET(panel));
    GtkWidget *help = bt_plot_help_new();
    gtk_widget_add_css_class(help, "card");
    gtk_widget_add_css_class(help, "help-card");
    gtk_box_append(GTK_BOX(panel->welcome), help);
}
