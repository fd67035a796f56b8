/* For the window's tests and pictures of Fair, Simplify and Compare Methods. */
#pragma once

#include "edit/fairing/samples.h"
#include "gui/driver.h"

/* Takes the curve over, and shows it as a document of its own. */
static inline void load_curve(BtCurve *curve)
{
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    bt_document_add(document, curve);
    g_autofree char *text = document_text(document);
    load_text(text);
}

/* Waits until the status has this text, and the preview can be applied. */
static inline void await_preview(const char *status)
{
    wait_until(find_text(status) && gtk_widget_is_sensitive(find_text("Apply")));
    settle();
}
