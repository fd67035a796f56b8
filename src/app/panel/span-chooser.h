/* Makes a GtkDropDown show and set the type of one span. It offers the types that the method's row honours. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"

void bt_span_chooser_attach(GtkWidget *chooser, BtEditor *editor);

/* `name` is for the tooltip and a screen reader. */
void bt_span_chooser_show(GtkWidget *chooser, int span, const char *name);
