/* Each section of the panel has a file, with a function that connects it and one that shows the state in it. */
#pragma once

#include "app/field.h"
#include "app/panel.h"

struct _BtPanel {
    AdwBin parent;
    BtEditor *editor;
    const BtState *state;
    bool is_showing; /* widgets are being set from the state, so their signals are no edits */

    GtkWidget *verdict, *verdict_icon, *verdict_title, *verdict_detail, *spinner, *messages;
    char *shown_messages;

    GtkWidget *offers, *use_monotone, *straighten, *repair, *repair_text;
    GCancellable *repair_errand;
    BtCurve *repair_of, *repaired; /* the second is NULL unless a repair of the first is known */

    GtkWidget *task, *sections;

    GtkWidget *curve_body, *curves, *name_popover, *name_entry, *methods, *summary, *options;
    GtkSizeGroup *labels;
    const BtMethod *shown_method;
    GtkWidget *choices[BT_MOST_OPTIONS];

    GtkWidget *point_section, *point_title, *point_body, *point_hint, *sides, *point_bend, *point_note;
    BtField *x, *y, *tangent_in, *tangent, *curvature_in, *curvature;

    GtkWidget *ends_section, *ends_body, *ends_bend, *ends_note;
    BtField *start_tangent, *end_tangent, *start_curvature, *end_curvature;

    GtkWidget *span_row, *span_type, *stretch_row, *end_spans_row, *start_span, *end_span, *whole_row, *lengths,
        *spare_note, *round;
    BtField *stretch_length, *whole_length;

    GtkWidget *target_section, *smooth, *target_shape, *target_of, *move_row, *target_note;
    BtField *target_move;
    GCancellable *target_errand;

    GtkWidget *measures_section, *measures;
};

void bt_panel_show_verdict(BtPanel *panel);
void bt_panel_show_measures(BtPanel *panel);

void bt_panel_connect_offers(BtPanel *panel);
void bt_panel_show_offers(BtPanel *panel);
void bt_panel_forget_repair(BtPanel *panel);

void bt_panel_connect_spans(BtPanel *panel);
void bt_panel_show_spans(BtPanel *panel);

void bt_panel_connect_target(BtPanel *panel);
void bt_panel_show_target(BtPanel *panel);

void bt_panel_connect_curve(BtPanel *panel);
void bt_panel_show_curve(BtPanel *panel);

void bt_panel_connect_points(BtPanel *panel);
void bt_panel_show_point(BtPanel *panel);
void bt_panel_show_ends(BtPanel *panel);

/* Shows a label with that text, or hides it for NULL and "". */
void bt_show_text(GtkWidget *label, const char *text);

/* Appends a row of a label and a control to `box`, in line with the panel's other rows, and returns it. */
GtkWidget *bt_panel_add_row(BtPanel *panel, GtkWidget *box, const char *title, GtkWidget *control);
