#include "app/plot/bar.h"

#include "app/plot/help.h"
#include "geom/log-graph.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int TABS = 4; /* kinds that have a button of their own; the rest are in a menu */

enum {
    SLOPE_PROBES = 101
};

struct _BtPlotBar {
    GtkBox parent;
    BtEditor *editor;
    GtkWidget *tabs, *more, *legend, *caption, *help;
    GMenu *more_kinds;
};

G_DEFINE_FINAL_TYPE(BtPlotBar, bt_plot_bar, GTK_TYPE_BOX)

static void show_legend(BtPlotBar *bar)
{
    const struct {
        const char *mark, *text;
        BtInk ink;
    } entries[] = {
        {"━", _("rises"), BT_INK_RISING},
        {"━", _("falls"), BT_INK_FALLING},
        {"▲", _("extremum"), BT_INK_EXTREMUM},
        {"✕", _("inflection"), BT_INK_EXTREMUM},
    };
    const bool dark = bt_is_dark();
    g_autoptr(GString) markup = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(entries); i++) {
        g_autofree char *entry =
            g_markup_printf_escaped("%s<span color='#%06x'>%s</span>\u00a0%s", i ? "  " : "",
                                    bt_ink_colour(entries[i].ink, dark), entries[i].mark, entries[i].text);
        g_string_append(markup, entry);
    }
    gtk_label_set_markup(GTK_LABEL(bar->legend), markup->str);
}

/* The graph's usual slope, and the certificate's verdict on log-convexity. */
static char *describe_log_graph(const BtSamples *samples)
{
    const BtCertificate *certificate = samples->result->certificate;
    const char *verdict = certificate->undecided    ? _("log-convexity undecided")
                          : certificate->log_convex ? _("log-convex")
                                                    : _("not log-convex");
    double slopes[SLOPE_PROBES];
    int count = 0;
    for (int i = 0; i < SLOPE_PROBES; i++) {
        const BtSample sample =
            bt_samples_at(samples, (i + 0.5) / SLOPE_PROBES * bt_samples_length(samples), BT_LEAVING);
        slopes[count] = bt_log_graph_point(bt_sample_jet(&sample)).slope;
        count += isfinite(slopes[count]) != 0;
    }
    qsort(slopes, count, sizeof(double), bt_by_value);
    return count > 0 ? g_strdup_printf(_("median slope %s, %s"), bt_decimal_fixed(slopes[count / 2], 2).text, verdict)
                     : g_strdup(verdict);
}

static char *caption(const BtState *state)
{
    const BtPlotKind *kind = state->settings.plot;
    g_autofree char *unit = bt_with_unit(kind->unit, bt_unit_name(state->document->unit));
    if (!kind->value) {
        return g_strdup(_("Drag the lamp on the canvas to move the light."));
    }
    if (kind->axis && !kind->axis->follows_curve) {
        return describe_log_graph(state->samples);
    }
    if (kind->has_sides) {
        return g_strdup_printf(state->side > 0 ? _("%s, left turns up") : _("%s, right turns up"), unit);
    }
    return kind->shows_direction ? g_strdup(_("degrees from +x")) : g_steal_pointer(&unit);
}

static void show_state(BtPlotBar *bar)
{
    const BtState *state = bt_editor_state(bar->editor);
    const bool is_in_menu = state->settings.plot >= bt_plot_kinds + TABS;
    const char *label = is_in_menu ? _(state->settings.plot->title) : _("More");
    bt_menu_button_show(bar->more, label);
    gtk_menu_button_set_has_frame(GTK_MENU_BUTTON(bar->more), is_in_menu);
    g_autofree char *text = state->samples ? caption(state) : NULL;
    gtk_label_set_label(GTK_LABEL(bar->caption), text ? text : "");
    gtk_widget_set_opacity(bar->legend, text && state->settings.plot->value ? 1 : 0);
}

void bt_plot_bar_attach(BtPlotBar *bar, BtEditor *editor)
{
    bar->editor = editor;
    g_signal_connect_object(editor, "changed", G_CALLBACK(show_state), bar, G_CONNECT_SWAPPED);
}

/* In a narrow window the legend is left out, rather than cut short. */
static void bt_plot_bar_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GtkWidget *legend = BT_PLOT_BAR(widget)->legend;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child)) {
        if (child != legend || !pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(legend)))) {
            gtk_widget_snapshot_child(widget, child, snapshot);
        }
    }
}

#define CHILD(name) BT_CHILD(BtPlotBar, name)

static const BtTemplateChild CHILDREN[] = {CHILD(tabs),    CHILD(more), CHILD(legend),
                                           CHILD(caption), CHILD(help), CHILD(more_kinds)};

static void bt_plot_bar_class_init(BtPlotBarClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = bt_plot_bar_snapshot;
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/plot-bar.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
}

static void bt_plot_bar_init(BtPlotBar *bar)
{
    gtk_widget_init_template(GTK_WIDGET(bar));
    for (const BtPlotKind *kind = bt_plot_kinds; kind->name; kind++) {
        if (kind >= bt_plot_kinds + TABS) {
            bt_menu_append(bar->more_kinds, _(kind->title), "win.plot", kind->name);
            continue;
        }
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(kind->title), "has-frame", FALSE,
                                         "focus-on-click", FALSE, "tooltip-text", _(kind->summary), NULL);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", kind->name);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.plot");
        gtk_box_append(GTK_BOX(bar->tabs), button);
    }
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(bar->help),
                                g_object_new(GTK_TYPE_POPOVER, "child", bt_plot_help_new(), NULL));
    show_legend(bar);
    bt_follow_style(GTK_WIDGET(bar), G_CALLBACK(show_legend));
}
