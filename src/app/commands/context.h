/* All that a command or a tool sees of its window. The window owns it, and all that it points to. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"

typedef struct {
    GtkWindow *window;
    BtEditor *editor;
    const BtState *state;
    struct _BtCanvas *canvas;
    struct _BtPanel *panel;
} BtContext;

/* Ends a drag, and has a field commit what is typed in it, so that the document is what the designer sees. */
static inline void bt_context_settle(const BtContext *context)
{
    if (context->state->is_dragging) {
        bt_editor_cancel_drag(context->editor);
    }
    gtk_widget_grab_focus(GTK_WIDGET(context->canvas));
}
