/* The figures of the solved curve, and how well its ends meet other curves. */
#include "app/panel/private.h"

#include "analysis/joints.h"
#include "app/editor/coordinates.h"
#include "app/editor/reading.h"
#include "io/file.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int MOST_JOINTS = 4;

/* Sets a row of the measures, and hides it if there is no value. Takes over `value`. */
static void show_measure(BtPanel *panel, int row, const char *name, char *value)
{
    GtkGrid *grid = GTK_GRID(panel->measures);
    if (!gtk_grid_get_child_at(grid, 0, row)) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
        gtk_widget_add_css_class(label, "dim-label");
        gtk_grid_attach(grid, label, 0, row, 1, 1);
        gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_START, NULL), 1,
                        row, 1, 1);
    }
    bt_show_text(gtk_grid_get_child_at(grid, 0, row), value ? name : NULL);
    bt_show_text(gtk_grid_get_child_at(grid, 1, row), value);
    g_free(value);
}

static char *quantity(double value, int digits, const char *unit)
{
    return g_strdup_printf("%s %s", bt_decimal_rounded(value, digits).text, unit);
}

static void show_joints(BtPanel *panel)
{
    const BtState *state = panel->state;
    const GArray *meetings = bt_editor_meetings(panel->editor);
    g_autoptr(GString) text = g_string_new(NULL);
    int shown = 0;
    for (guint i = 0; i < meetings->len && shown < MOST_JOINTS; i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        if (meeting->curve == state->index || meeting->other == state->index) {
            g_autofree char *name =
                bt_titles_get(state->titles, meeting->curve == state->index ? meeting->other : meeting->curve);
            g_autofree char *figures = bt_describe_meeting(meeting, state->document->unit);
            g_string_append(text, shown++ ? "\n" : "");
            /* Translators: %s is a curve's name. */
            g_string_append_printf(text, _("Meets %s"), name);
            g_string_append_printf(text, "\n%s", figures);
        }
    }
    bt_show_text(panel->joints, text->str);
}

void bt_panel_show_measures(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool has_curve = state->samples && bt_state_opacity(state) > BT_DIMMED;
    gtk_widget_set_visible(panel->measures_section, has_curve);
    if (!has_curve) {
        return;
    }
    const BtResult *result = state->answer.good;
    const BtMeasures *measures = &result->certificate->measures;
    const char *unit = bt_unit_name(state->document->unit);
    const bool has_kink = result->certificate->kinks > 0 && result->certificate->cusps->len == 0;
    const double radius = has_kink ? 1 / result->certificate->peak : bt_result_least_radius(result);
    gtk_widget_set_opacity(panel->measures, bt_state_opacity(state));
    const BtTargetFit *target = result->solution->target;
    const double pseudo_energy = result->solution->pseudo_energy;
    int row = 0;
    show_measure(panel, row++, _("Farthest from the reference"),
                 state->deviation ? quantity(state->deviation->distance, 4, unit) : NULL);
    show_measure(panel, row++, _("Misfit to the target"), target ? quantity(100 * target->misfit, 2, "%") : NULL);
    show_measure(panel, row++, _("Largest move"), target ? quantity(target->moved, 3, unit) : NULL);
    show_measure(panel, row++, _("Farthest from a point"),
                 result->solution->distance > 0 ? quantity(result->solution->distance, 3, unit) : NULL);
    show_measure(panel, row++, _("Length"), bt_describe_length(state, bt_path_length(result->path)));
    show_measure(panel, row++, has_kink ? _("Smallest radius between kinks") : _("Smallest radius"),
                 isinf(radius) ? NULL : quantity(radius, 5, unit));
    show_measure(panel, row++, _("Area"),
                 result->path->closed
                     ? g_strdup_printf("%s %s²", bt_decimal_rounded(fabs(measures->area), 6).text, unit)
                     : NULL);
    show_measure(panel, row++, _("Bending energy"),
                 radius > 0 ? g_strdup_printf("%s /%s", bt_decimal_rounded(measures->energy, 4).text, unit) : NULL);
    show_measure(panel, row, _("Pseudo-energy"), pseudo_energy > 0 ? quantity(pseudo_energy, 6, unit) : NULL);
    show_joints(panel);
}
