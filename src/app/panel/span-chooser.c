#include "app/panel/span-chooser.h"

#include "app/commands/points.h"
#include "render/labels.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtEditor *editor;
    int span; /* -1 while the chooser is being set from the state */
    int count;
    BtSpanType offered[BT_SPAN_TYPE_COUNT];
} Link;

static void choose(GtkDropDown *chooser, GParamSpec *property, const Link *link)
{
    const BtCurve *curve = bt_editor_state(link->editor)->curve;
    const guint choice = gtk_drop_down_get_selected(chooser);
    if (curve && link->span >= 0 && link->span < bt_curve_span_count(curve) && choice < (guint)link->count) {
        bt_set_span_type(link->editor, link->span, link->offered[choice]);
    }
}

void bt_span_chooser_attach(GtkWidget *chooser, BtEditor *editor)
{
    Link *link = g_new(Link, 1);
    *link = (Link){.editor = editor, .span = -1};
    g_object_set_data_full(G_OBJECT(chooser), "span-link", link, g_free);
    g_signal_connect(chooser, "notify::selected", G_CALLBACK(choose), link);
}

void bt_span_chooser_show(GtkWidget *chooser, int span, const char *name)
{
    Link *link = g_object_get_data(G_OBJECT(chooser), "span-link");
    const BtCurve *curve = bt_editor_state(link->editor)->curve;
    const BtMethod *method = bt_method_find(curve->method);
    const char *titles[BT_SPAN_TYPE_COUNT + 1] = {0};
    guint present = 0;
    *link = (Link){.editor = link->editor, .span = -1};
    for (BtSpanType type = 0; type < BT_SPAN_TYPE_COUNT; type++) {
        /* A type that is ignored stays in the list for as long as the span has it. */
        if (type == BT_SPAN_FREE || method->honours & bt_span_condition(type) || type == curve->points[span].span) {
            present = type == curve->points[span].span ? (guint)link->count : present;
            titles[link->count] = bt_span_type_title(type);
            link->offered[link->count++] = type;
        }
    }
    bt_drop_down_show(chooser, titles, present);
    g_autofree char *reason = link->count > 1 ? NULL : g_strdup_printf(_("%s has no span types."), _(method->title));
    gtk_widget_set_sensitive(chooser, !reason);
    bt_widget_describe(chooser, reason ? reason : name);
    link->span = span;
}
