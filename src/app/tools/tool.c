#include "app/tools/tool.h"

#include "app/commands/points.h"
#include "app/panel/panel.h"

#include <glib/gi18n-lib.h>

static const guint PROGRESS_MILLISECONDS = 250;

struct _BtTool {
    GtkBox parent;
    BtEditor *editor;
    BtDocument *document;
    BtCurve *origin;
    gpointer data;
    GDestroyNotify release;
    double (*share_done)(gpointer data);
    guint ticker;
    GtkWidget *title, *controls, *progress, *status, *spinner, *apply, *cancel;
};

G_DEFINE_FINAL_TYPE(BtTool, bt_tool, GTK_TYPE_BOX)

bool bt_can_begin_tool(const BtState *state)
{
    return bt_can_edit(state) && state->curve->count >= 2;
}

const BtCurve *bt_tool_origin(BtTool *tool)
{
    return tool->origin;
}

void bt_tool_wait(BtTool *tool)
{
    gtk_widget_set_sensitive(tool->apply, FALSE);
    gtk_widget_set_visible(tool->spinner, TRUE);
}

static gboolean show_progress(gpointer data)
{
    const BtTool *tool = data;
    const double share = tool->share_done(tool->data);
    if (isnan(share)) {
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(tool->progress));
    } else {
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(tool->progress), share);
    }
    gtk_widget_set_visible(tool->progress, TRUE);
    return G_SOURCE_CONTINUE;
}

void bt_tool_wait_for(BtTool *tool, double (*share_done)(gpointer data))
{
    bt_tool_wait(tool);
    tool->share_done = share_done;
    tool->ticker = tool->ticker ? tool->ticker : g_timeout_add(PROGRESS_MILLISECONDS, show_progress, tool);
}

const BtDocument *bt_tool_document(BtTool *tool)
{
    return tool->document;
}

/* Returns whether the tool still runs. */
static bool show_status(BtTool *tool, bool has_preview, const char *status, bool is_warning)
{
    gtk_widget_set_sensitive(tool->apply, has_preview);
    g_clear_handle_id(&tool->ticker, g_source_remove);
    gtk_widget_set_visible(tool->progress, FALSE);
    gtk_widget_set_visible(tool->spinner, FALSE);
    gtk_label_set_label(GTK_LABEL(tool->status), status);
    gtk_widget_set_css_classes(tool->status, (const char *[]){is_warning ? "warning" : NULL, NULL});
    return bt_editor_state(tool->editor)->is_previewing;
}

void bt_tool_preview_document(BtTool *tool, BtDocument *document, const char *status, bool is_warning)
{
    if (show_status(tool, document != NULL, status, is_warning)) {
        bt_editor_drag_document(tool->editor, document ? document : bt_document_ref(tool->document));
    } else {
        g_clear_pointer(&document, bt_document_unref);
    }
}

void bt_tool_preview(BtTool *tool, BtCurve *curve, const char *status, bool is_warning)
{
    if (!curve) {
        bt_tool_preview_document(tool, NULL, status, is_warning);
    } else if (show_status(tool, true, status, is_warning)) {
        bt_editor_drag(tool->editor, curve);
    } else {
        bt_curve_unref(curve);
    }
}

static void apply(BtTool *tool)
{
    if (bt_editor_state(tool->editor)->is_previewing) {
        bt_editor_end_drag(tool->editor, gtk_label_get_label(GTK_LABEL(tool->title)));
    }
}

BtTool *bt_tool_begin(const BtContext *context, const char *title, GtkWidget *controls, BtCanvasExtra extra,
                      GDestroyNotify release)
{
    bt_context_settle(context);
    BtTool *tool = g_object_new(BT_TYPE_TOOL, NULL);
    tool->editor = g_object_ref(context->editor);
    tool->document = bt_document_ref(context->state->document);
    tool->origin = context->state->curve ? bt_curve_ref(bt_editor_curve(context->editor)) : NULL;
    tool->data = extra.data;
    tool->release = release;
    gtk_label_set_label(GTK_LABEL(tool->title), title);
    adw_bin_set_child(ADW_BIN(tool->controls), controls);
    g_signal_connect_swapped(tool->apply, "clicked", G_CALLBACK(apply), tool);
    g_signal_connect_swapped(tool->cancel, "clicked", G_CALLBACK(bt_editor_cancel_drag), tool->editor);
    bt_editor_begin_preview(tool->editor);
    bt_panel_show_tool(context->panel, GTK_WIDGET(tool));
    if (extra.draw) {
        bt_canvas_set_extra(context->canvas, extra, tool);
    }
    return tool;
}

static void bt_tool_finalize(GObject *object)
{
    BtTool *tool = BT_TOOL(object);
    g_clear_handle_id(&tool->ticker, g_source_remove);
    tool->release(tool->data);
    g_clear_pointer(&tool->origin, bt_curve_unref);
    bt_document_unref(tool->document);
    g_object_unref(tool->editor);
    G_OBJECT_CLASS(bt_tool_parent_class)->finalize(object);
}

#define CHILD(name) BT_CHILD(BtTool, name)

static const BtTemplateChild CHILDREN[] = {CHILD(title),   CHILD(controls), CHILD(progress), CHILD(status),
                                           CHILD(spinner), CHILD(apply),    CHILD(cancel)};

static void bt_tool_class_init(BtToolClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_tool_finalize;
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/tool.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
}

static void bt_tool_init(BtTool *tool)
{
    gtk_widget_init_template(GTK_WIDGET(tool));
}
