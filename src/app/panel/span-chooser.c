#include "app/panel/span-chooser.h"

#include "app/commands/points.h"
#include "render/labels.h"

#include <glib/gi18n-lib.h>

static void choose(GtkDropDown *chooser, GParamSpec *property, const BtSpanChooser *own)
{
    const BtCurve *curve = bt_editor_state(own->editor)->curve;
    const guint choice = gtk_drop_down_get_selected(chooser);
    if (curve && own->span >= 0 && own->span < bt_curve_span_count(curve) && choice < (guint)own->count) {
        bt_set_span_type(own->editor, own->span, own->offered[choice]);
    }
}

void bt_span_chooser_attach(BtSpanChooser *own, BtEditor *editor)
{
    own->editor = editor;
    own->span = -1;
    g_signal_connect(own->chooser, "notify::selected", G_CALLBACK(choose), own);
}

void bt_span_chooser_show(BtSpanChooser *own, int span, const char *name)
{
    GtkWidget *chooser = own->chooser;
    const BtCurve *curve = bt_editor_state(own->editor)->curve;
    const BtMethod *method = curve->method;
    const char *titles[BT_SPAN_TYPE_COUNT + 1] = {0};
    guint present = 0;
    *own = (BtSpanChooser){chooser, .editor = own->editor, .span = -1};
    for (BtSpanType type = 0; type < BT_SPAN_TYPE_COUNT; type++) {
        /* A type that is ignored stays in the list for as long as the span has it. */
        if (type == BT_SPAN_FREE || method->honours & bt_span_condition(type) || type == curve->points[span].span) {
            present = type == curve->points[span].span ? (guint)own->count : present;
            titles[own->count] = bt_span_type_title(type);
            own->offered[own->count++] = type;
        }
    }
    bt_drop_down_show(chooser, titles, present);
    g_autofree char *reason = own->count > 1 ? NULL : g_strdup_printf(_("%s has no span types."), _(method->title));
    gtk_widget_set_sensitive(chooser, !reason);
    bt_widget_describe(chooser, reason ? reason : name);
    own->span = span;
}
