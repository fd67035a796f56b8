#include "app/window/task.h"

#include "app/editor/commands.h"
#include "app/window/private.h"

#include <glib/gi18n-lib.h>

struct _BtTask {
    GtkBox parent;
    BtEditor *editor;
    BtDocument *document;
    const BtCurve *origin;
    GtkWidget *title, *controls, *status, *spinner, *apply, *cancel;
};

G_DEFINE_FINAL_TYPE(BtTask, bt_task, GTK_TYPE_BOX)

bool bt_can_begin_task(const BtState *state)
{
    return bt_can_edit(state) && state->curve->count >= 2;
}

const BtCurve *bt_task_origin(BtTask *task)
{
    return task->origin;
}

void bt_task_wait(BtTask *task)
{
    gtk_widget_set_sensitive(task->apply, FALSE);
    gtk_widget_set_visible(task->spinner, TRUE);
}

const BtDocument *bt_task_document(BtTask *task)
{
    return task->document;
}

/* Returns whether the task still runs. */
static bool show_status(BtTask *task, bool has_preview, const char *status, bool is_warning)
{
    gtk_widget_set_sensitive(task->apply, has_preview);
    gtk_widget_set_visible(task->spinner, FALSE);
    gtk_label_set_label(GTK_LABEL(task->status), status);
    gtk_widget_set_css_classes(task->status, (const char *[]){is_warning ? "warning" : NULL, NULL});
    return bt_editor_state(task->editor)->is_previewing;
}

void bt_task_preview_document(BtTask *task, BtDocument *document, const char *status, bool is_warning)
{
    if (show_status(task, document != NULL, status, is_warning)) {
        bt_editor_drag_document(task->editor, document ? document : bt_document_ref(task->document));
    } else {
        g_clear_pointer(&document, bt_document_unref);
    }
}

void bt_task_preview(BtTask *task, BtCurve *curve, const char *status, bool is_warning)
{
    if (!curve) {
        bt_task_preview_document(task, NULL, status, is_warning);
    } else if (show_status(task, true, status, is_warning)) {
        bt_editor_drag(task->editor, curve);
    } else {
        bt_curve_unref(curve);
    }
}

static void apply(BtTask *task)
{
    if (bt_editor_state(task->editor)->is_previewing) {
        bt_editor_end_drag(task->editor, gtk_label_get_label(GTK_LABEL(task->title)));
    }
}

BtTask *bt_task_begin(BtWindow *window, const char *title, GtkWidget *controls)
{
    bt_window_settle(window);
    BtTask *task = g_object_new(BT_TYPE_TASK, NULL);
    task->editor = g_object_ref(window->editor);
    task->document = bt_document_ref(window->state->document);
    task->origin = window->state->curve;
    gtk_label_set_label(GTK_LABEL(task->title), title);
    adw_bin_set_child(ADW_BIN(task->controls), controls);
    g_signal_connect_swapped(task->apply, "clicked", G_CALLBACK(apply), task);
    g_signal_connect_swapped(task->cancel, "clicked", G_CALLBACK(bt_editor_cancel_drag), task->editor);
    bt_editor_begin_preview(task->editor);
    bt_panel_show_task(window->panel, GTK_WIDGET(task));
    return task;
}

static void bt_task_finalize(GObject *object)
{
    BtTask *task = BT_TASK(object);
    bt_document_unref(task->document);
    g_object_unref(task->editor);
    G_OBJECT_CLASS(bt_task_parent_class)->finalize(object);
}

#define CHILD(name) BT_CHILD(BtTask, name)

static const BtTemplateChild CHILDREN[] = {CHILD(title),   CHILD(controls), CHILD(status),
                                           CHILD(spinner), CHILD(apply),    CHILD(cancel)};

static void bt_task_class_init(BtTaskClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_task_finalize;
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/task.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
}

static void bt_task_init(BtTask *task)
{
    gtk_widget_init_template(GTK_WIDGET(task));
}
