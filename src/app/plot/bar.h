/* The row above the plot: what it shows and over what, the key to its colours, and its unit. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"

#define BT_TYPE_PLOT_BAR (bt_plot_bar_get_type())
G_DECLARE_FINAL_TYPE(BtPlotBar, bt_plot_bar, BT, PLOT_BAR, GtkBox)

void bt_plot_bar_attach(BtPlotBar *bar, BtEditor *editor);
