/* The glyph that is being edited, and the way to the others. */
#include "app/panel/private.h"

#include "app/commands/artwork.h"
#include "eval/glyphs.h"

#include <glib/gi18n-lib.h>

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->glyph.section = bt_panel_add_section(panel, NULL, "", &heading);
    panel->glyph.title = gtk_widget_get_first_child(GTK_WIDGET(heading));
    panel->glyph.faults = bt_paragraph_new(NULL);
    gtk_widget_add_css_class(panel->glyph.faults, "dim-label");
    gtk_box_append(GTK_BOX(section), panel->glyph.faults);
    bt_panel_add_command(heading, _("All Glyphs…"), "win.glyphs", _("Show the Font's Glyphs, Worst First (Y)"));
}

void bt_panel_show_glyph(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtGroup *glyph = bt_state_glyph(state);
    if (!bt_panel_reveal_section(panel, &panel->glyph.section, glyph != NULL, build) || !glyph) {
        return;
    }
    BtFaults faults = {0};
    for (int i = 0; i < state->document->count; i++) {
        const BtResult *result = bt_group_holds(glyph, state->document->items[i]->group)
                                     ? bt_evaluation_latest(state->evaluation, i, true)
                                     : NULL;
        faults = result
                     ? bt_faults_sum(faults, bt_faults_of(result->path, result->certificate, result->certificate->peak))
                     : faults;
    }
    g_autofree char *name = bt_quote_for_message(glyph->name ? glyph->name : "");
    g_autofree char *title = g_strdup_printf(_("Glyph “%s”"), name);
    g_autofree char *text = bt_describe_faults(faults);
    bt_show_text(panel->glyph.title, title);
    bt_show_text(panel->glyph.faults, text);
}
