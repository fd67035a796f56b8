/* The plot of the edited curve. Dragging a point's marker in it pins that point's curvature. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/backing-store.h"
#include "app/widgets/widgets.h"

#define BT_TYPE_PLOT_VIEW (bt_plot_view_get_type())
G_DECLARE_FINAL_TYPE(BtPlotView, bt_plot_view, BT, PLOT_VIEW, GtkDrawingArea)

void bt_plot_view_attach(BtPlotView *view, BtEditor *editor);

/* The present scales; the kind is NULL while there is no curve. */
const BtPlot *bt_plot_view_plot(BtPlotView *view);
const BtBackingStore *bt_plot_view_store(BtPlotView *view);

/* The BtHandles that show. */
GArray *bt_plot_view_markers(BtPlotView *view);
