#include "app/plot/bar.h"

#include "app/plot/help.h"
#include "numeric/decimal.h"
#include "render/marks.h"

#include <glib/gi18n-lib.h>

static const int TABS = 4; /* kinds that have a button of their own; the rest are in a menu */

struct _BtPlotBar {
    GtkBox parent;
    BtEditor *editor;
    GtkWidget *tabs, *more, *legend, *caption, *help, *fold;
    GMenu *more_kinds;
};

G_DEFINE_FINAL_TYPE(BtPlotBar, bt_plot_bar, GTK_TYPE_BOX)

static void add_entry(GString *legend, char *sign, const char *text)
{
    g_autofree char *taken = sign;
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append_printf(legend, "%s%s\u00a0%s", legend->len > 0 ? "  " : "", taken, escaped);
}

/* It explains only those marks that the plot has. */
static void show_legend(BtPlotBar *bar)
{
    static const char *const NAMES[BT_FINDING_KINDS] = {
        [BT_FINDING_EXTREMUM] = N_("bump"), [BT_FINDING_INFLECTION] = N_("inflection"),
        [BT_FINDING_STAIR] = N_("step"),    [BT_FINDING_JUMP] = N_("jump"),
        [BT_FINDING_KINK] = N_("kink"),     [BT_FINDING_CUSP] = N_("cusp"),
    };
    const BtState *state = bt_editor_state(bar->editor);
    const BtFindings *findings = state->judged ? bt_findings_of(state->judged->result) : NULL;
    BtGravity worst[BT_FINDING_KINDS] = {0};
    bool has_needed = false;
    for (int i = 0; findings && i < findings->count; i++) {
        const BtGravity gravity = bt_finding_gravity(&findings->at[i], state->settings.threshold);
        worst[findings->at[i].kind] = MAX(worst[findings->at[i].kind], gravity);
        has_needed |= gravity == BT_GRAVITY_NEEDED && findings->at[i].kind == BT_FINDING_EXTREMUM;
    }
    g_autoptr(GString) legend = g_string_new(NULL);
    add_entry(legend, bt_ink_markup("━", BT_INK_RISING), _("rises"));
    add_entry(legend, bt_ink_markup("━", BT_INK_FALLING), _("falls"));
    if (has_needed) {
        add_entry(legend, bt_marking_markup(bt_finding_marking(BT_FINDING_EXTREMUM, BT_GRAVITY_NEEDED)), _("needed"));
    }
    for (BtFindingKind kind = 0; kind <= BT_FINDING_CUSP; kind++) {
        if (worst[kind] >= (kind == BT_FINDING_INFLECTION ? BT_GRAVITY_NEEDED : BT_GRAVITY_NOTED)) {
            add_entry(legend, bt_marking_markup(bt_finding_marking(kind, worst[kind])), _(NAMES[kind]));
        }
    }
    bt_show_markup(bar->legend, legend->str);
}

/* The graph's usual slope, and the certificate's verdict on log-convexity. */
static char *describe_log_graph(const BtSamples *samples)
{
    const BtCertificate *certificate = samples->result->certificate;
    const char *verdict = certificate->undecided    ? _("log-convexity undecided")
                          : certificate->log_convex ? _("log-convex")
                                                    : _("not log-convex");
    const double slope = bt_samples_log_slope(samples);
    return isnan(slope) ? g_strdup(verdict)
                        : g_strdup_printf(_("median slope %s, %s"), bt_decimal_fixed(slope, 2).text, verdict);
}

static char *caption(const BtState *state)
{
    const BtPlotKind *kind = state->settings.plot;
    g_autofree char *unit = bt_with_unit(kind->unit, bt_unit_name(state->document->unit));
    if (!kind->value) {
        return g_strdup(_("Drag the lamp on the canvas to move the light."));
    }
    if (kind->axis && !kind->axis->follows_curve) {
        return describe_log_graph(state->judged);
    }
    if (kind->has_sides && state->company && state->company->strands->len > 1) {
        return g_strdup_printf(_("%s, each main bend up"), unit);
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
    bt_button_show_icon(bar->fold, state->settings.shows_plot ? "pan-down-symbolic" : "pan-up-symbolic");
    show_legend(bar);
    g_autofree char *text = state->samples && state->settings.shows_plot ? caption(state) : NULL;
    gtk_label_set_label(GTK_LABEL(bar->caption), text ? text : "");
    gtk_widget_set_opacity(bar->legend, text && state->settings.plot->value ? 1 : 0);
}

void bt_plot_bar_attach(BtPlotBar *bar, BtEditor *editor)
{
    bar->editor = editor;
    bt_follow_style(GTK_WIDGET(bar), G_CALLBACK(show_legend));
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

static const BtTemplateChild CHILDREN[] = {CHILD(tabs), CHILD(more), CHILD(legend),    CHILD(caption),
                                           CHILD(help), CHILD(fold), CHILD(more_kinds)};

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
}
