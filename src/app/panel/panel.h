/* The side panel: the verdict, the curve and its method, the selected point, the boundary conditions, the measures.
 * Its signal "reveal" (double x, double y) asks for a place of the document to be brought into sight, and
 * "visit" for a close look at it. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"

#define BT_TYPE_PANEL (bt_panel_get_type())
G_DECLARE_FINAL_TYPE(BtPanel, bt_panel, BT, PANEL, AdwBin)

void bt_panel_attach(BtPanel *panel, BtEditor *editor);

/* Opens the entry for the edited curve's name. */
void bt_panel_rename(BtPanel *panel);

/* Each gives the focus to a field: the radius of the selected roundings, the distance of the edited offset, and that
 * for a new named value. */
void bt_panel_ask_radius(BtPanel *panel);
void bt_panel_ask_distance(BtPanel *panel);
void bt_panel_ask_width(BtPanel *panel);
void bt_panel_ask_value(BtPanel *panel);

/* Shows a tool in place of the sections, for as long as the editor is previewing. */
void bt_panel_show_tool(BtPanel *panel, GtkWidget *tool);

/* That tool, or NULL. */
GtkWidget *bt_panel_tool(BtPanel *panel);

/* A drop-down whose choices are the values of BtContinuity. */
GtkWidget *bt_continuity_chooser_new(bool is_narrow);
