/* The curve, its method and the method's options. All that is offered comes from the table of methods. */
#include "app/panel/private.h"

#include "app/commands/items.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

static void choose_method(BtPanel *panel)
{
    if (!panel->is_showing && panel->state->curve) {
        bt_set_method(panel->editor, bt_methods[gtk_drop_down_get_selected(GTK_DROP_DOWN(panel->methods))]);
    }
}

static void choose_option(GtkDropDown *choices, GParamSpec *property, BtPanel *panel)
{
    const guint choice = gtk_drop_down_get_selected(choices);
    for (int i = 0; i < BT_MOST_OPTIONS && !panel->is_showing && panel->state->curve; i++) {
        const BtOption *option = &panel->shown_method->options[i];
        if (panel->choices[i] == GTK_WIDGET(choices)) {
            const char *json = choice == 0 ? NULL : option->choices[choice].json;
            bt_editor_edit(panel->editor, bt_edit_option(bt_editor_curve(panel->editor), option->name, json),
                           _("Change Option"));
        }
    }
}

static void rename_item(BtPanel *panel)
{
    const BtState *state = panel->state;
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(panel->name_entry))));
    gtk_popover_popdown(GTK_POPOVER(panel->name_popover));
    if (state->item && g_strcmp0(*name ? name : NULL, state->item->name) != 0) {
        BtDocument *document = bt_document_copy(state->document);
        bt_item_name(bt_document_change(document, state->index), *name ? g_steal_pointer(&name) : NULL);
        bt_editor_commit(panel->editor, document, _("Rename Curve"));
    }
}

void bt_panel_rename(BtPanel *panel)
{
    const char *name = panel->state->item->name;
    BtSettings settings = panel->state->settings;
    settings.shows_findings = false; /* they hide the list */
    bt_editor_set_settings(panel->editor, settings);
    bt_editor_announce_now(panel->editor);
    gtk_editable_set_text(GTK_EDITABLE(panel->name_entry), name ? name : "");
    gtk_popover_popup(GTK_POPOVER(panel->name_popover));
    gtk_widget_grab_focus(panel->name_entry);
}

void bt_panel_connect_curve(BtPanel *panel)
{
    GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(panel->methods)));
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        gtk_string_list_append(titles, _((*method)->title));
    }
    g_signal_connect_swapped(panel->methods, "notify::selected", G_CALLBACK(choose_method), panel);
    g_signal_connect_swapped(panel->name_entry, "activate", G_CALLBACK(rename_item), panel);
}

static GtkWidget *add_option_row(BtPanel *panel, const BtOption *option)
{
    GtkStringList *titles = gtk_string_list_new(NULL);
    for (const BtChoice *choice = option->choices; choice->json; choice++) {
        gtk_string_list_append(titles, _(choice->title));
    }
    GtkWidget *choices = gtk_drop_down_new(G_LIST_MODEL(titles), NULL);
    gtk_widget_set_hexpand(choices, TRUE);
    gtk_widget_set_name(choices, option->name);
    bt_widget_describe(choices, _(option->title));
    g_signal_connect(choices, "notify::selected", G_CALLBACK(choose_option), panel);

    bt_panel_add_row(panel, panel->options, _(option->title), choices);
    return choices;
}

static void show_method(BtPanel *panel, const BtMethod *method)
{
    guint index = 0;
    while (!g_str_equal(bt_methods[index]->name, method->name)) {
        index++;
    }
    gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->methods), index);
    bt_show_text(panel->summary, _(method->summary));
    bt_box_remove_all(GTK_BOX(panel->options));
    for (int i = 0; i < BT_MOST_OPTIONS; i++) {
        panel->choices[i] = method->options[i].choices ? add_option_row(panel, &method->options[i]) : NULL;
    }
    gtk_widget_set_visible(panel->options, gtk_widget_get_first_child(panel->options) != NULL);
    panel->shown_method = method;
}

void bt_panel_show_curve(BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    if (!curve) {
        return;
    }
    const BtMethod *method = curve->method;
    if (method != panel->shown_method) {
        show_method(panel, method);
    }
    for (int i = 0; i < BT_MOST_OPTIONS; i++) {
        if (panel->choices[i]) {
            const int choice = bt_option_choice(&method->options[i], curve->options);
            gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->choices[i]), MAX(choice, 0));
        }
    }
}
