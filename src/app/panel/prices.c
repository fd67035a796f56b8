/* The price of each bump: a bar for each number of extrema, as high as the tolerance that it takes. */
#include "app/panel/private.h"
#include "model/demands.h"
#include "numeric/decimal.h"

#include "app/widgets/job.h"
#include "app/widgets/widgets.h"
#include <glib/gi18n.h>

static const int MOST_POINTS = 2000; /* fifty solves of more would take minutes */
static const int BAR_HEIGHT = 22;    /* pixels */
static const int LEAST_BAR = 3;

static int index_of(const BtPanel *panel, const GtkWidget *button)
{
    int index = 0;
    while (panel->prices.buttons[index] != button) {
        index++;
    }
    return index;
}

/* NULL while the chart is out of date. */
static const BtPrice *price_of(const BtPanel *panel, const GtkWidget *button)
{
    const GArray *found = panel->prices.found;
    const bool holds =
        found && !panel->prices.job && panel->prices.of == panel->state->curve && !panel->state->is_dragging;
    return holds && index_of(panel, button) < (int)found->len ? &g_array_index(found, BtPrice, index_of(panel, button))
                                                              : NULL;
}

static void propose(GtkEventController *motion, double x, double y, BtPanel *panel)
{
    const BtPrice *price = price_of(panel, gtk_event_controller_get_widget(motion));
    if (price && panel->state->proposal != bt_samples_of(price->result)) {
        bt_editor_propose(panel->editor, price->result);
    }
}

/* A limit of extrema stays on, at the new number. The chart stays as it is, so that the next bar can be tried. */
static void take(GtkWidget *button, BtPanel *panel)
{
    const BtPrice *price = price_of(panel, button);
    if (price) {
        const double most = bt_state_keeps_shape(panel->state) ? (double)bt_result_most_extrema(price->result) : NAN;
        BtCurve *curve = bt_edit_demand(price->result->interpolant.curve, BT_DEMAND_EXTREMA, most);
        bt_curve_unref(panel->prices.of);
        panel->prices.of = bt_curve_ref(curve);
        bt_editor_edit(panel->editor, curve, _("Change Tolerance"));
    }
}

/* It asks for no width, or a long number would widen the panel and shift the canvas under the pen. */
static GtkWidget *label_new(const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

/* From the top: the tolerance, the bar, the number of extrema. */
static GtkWidget *button_new(BtPanel *panel)
{
    GtkBox *column = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_END, NULL);
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(bar, "bar");
    gtk_box_append(column, label_new("small"));
    gtk_box_append(column, bar);
    gtk_box_append(column, label_new("count"));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", column, "visible", FALSE, "has-frame", FALSE,
                                     "focus-on-click", FALSE, NULL);

    gpointer motion = bt_widget_control(button, gtk_event_controller_motion_new());
    g_signal_connect(motion, "enter", G_CALLBACK(propose), panel);
    g_signal_connect(motion, "motion", G_CALLBACK(propose), panel);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(bt_panel_withdraw_proposal), panel);
    g_signal_connect(button, "clicked", G_CALLBACK(take), panel);
    return button;
}

GtkWidget *bt_panel_prices_new(BtPanel *panel)
{
    GtkWidget *chart = panel->prices.chart = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(chart, "prices");
    for (int i = 0; i < BT_MOST_PRICES; i++) {
        panel->prices.buttons[i] = button_new(panel);
        gtk_box_append(GTK_BOX(chart), panel->prices.buttons[i]);
    }
    return chart;
}

/* The heights go with the root of the tolerance, so that the smallest still show. */
static void show_bars(BtPanel *panel)
{
    const GArray *found = panel->prices.found;
    for (int i = 0; i < BT_MOST_PRICES; i++) {
        GtkWidget *button = panel->prices.buttons[i];
        gtk_widget_set_visible(button, found && i < (int)found->len);
        if (!found || i >= (int)found->len) {
            continue;
        }
        const BtPrice *price = &g_array_index(found, BtPrice, i);
        const double share = sqrt(price->tolerance / g_array_index(found, BtPrice, 0).tolerance);
        g_autofree char *count = g_strdup_printf("%d", price->extrema);
        g_autofree char *text = bt_describe_price(price->extrema, price->tolerance, panel->state->document->unit);
        GtkWidget *top = gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button)));
        GtkWidget *bar = gtk_widget_get_next_sibling(top);
        bt_show_text(top, bt_decimal_rounded(price->tolerance, 2).text);
        gtk_widget_set_size_request(bar, -1, MAX((int)(BAR_HEIGHT * share), LEAST_BAR));
        bt_show_text(gtk_widget_get_next_sibling(bar), count);
        bt_widget_describe(button, text);
    }
}

static void show_present(BtPanel *panel)
{
    const BtState *state = panel->state;
    const GArray *found = panel->prices.found;
    const int extrema = state->samples ? (int)bt_result_base(state->answer.good)->certificate->extrema->len : -1;
    for (guint i = 0; found && i < found->len; i++) {
        bt_widget_set_class(panel->prices.buttons[i], "present", g_array_index(found, BtPrice, i).extrema == extrema);
    }
    gtk_widget_set_sensitive(panel->prices.chart, !panel->prices.job && !state->is_dragging);
}

static gpointer find_prices(gpointer curve, GCancellable *cancel)
{
    return bt_prices_of(curve, bt_curve_tolerance(curve), cancel);
}

static void take_prices(gpointer owner, gpointer curve, gpointer found)
{
    BtPanel *panel = owner;
    g_clear_pointer(&panel->prices.found, g_array_unref);
    panel->prices.found = found ? g_array_ref(found) : NULL;
    show_bars(panel);
    show_present(panel);
}

void bt_panel_forget_prices(BtPanel *panel)
{
    bt_job_cancel(&panel->prices.job);
    g_clear_pointer(&panel->prices.of, bt_curve_unref);
    g_clear_pointer(&panel->prices.found, g_array_unref);
}

void bt_panel_show_prices(BtPanel *panel)
{
    static const BtJob FIND = {find_prices, take_prices, (GDestroyNotify)bt_curve_unref, (GDestroyNotify)g_array_unref};
    const BtState *state = panel->state;
    if (state->curve->count < 2 || state->curve->count > MOST_POINTS) {
        bt_panel_forget_prices(panel);
        show_bars(panel);
    } else if (state->is_dragging) { /* the solver needs the processor */
        bt_job_cancel(&panel->prices.job);
        g_clear_pointer(&panel->prices.of, bt_curve_unref);
    } else if (state->answer.is_current && panel->prices.of != state->curve) {
        g_clear_pointer(&panel->prices.of, bt_curve_unref);
        panel->prices.of = bt_curve_ref(state->curve);
        bt_job_start(&panel->prices.job, &FIND, panel, bt_curve_ref(state->curve));
    }
    show_present(panel);
}
