/* Makes a GtkDropDown show and set the type of one span. It offers the types that the method's row honours. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"

typedef struct {
    GtkWidget *chooser; /* first, so that a template can fill it in */
    BtEditor *editor;
    int span; /* -1 while the chooser is being set from the state */
    int count;
    BtSpanType offered[BT_SPAN_TYPE_COUNT];
} BtSpanChooser;

void bt_span_chooser_attach(BtSpanChooser *own, BtEditor *editor);

/* `name` is for the tooltip and a screen reader. */
void bt_span_chooser_show(BtSpanChooser *own, int span, const char *name);
