/* Each section of the panel has a file, with a function that connects it and one that shows the state in it. */
#pragma once

#include "analysis/findings.h"
#include "analysis/prices.h"
#include "app/panel/amount.h"
#include "app/panel/item-tree.h"
#include "app/panel/length-field.h"
#include "app/panel/panel.h"
#include "app/panel/pin-field.h"
#include "app/panel/span-chooser.h"
#include "app/widgets/lazy-list.h"
#include "kinds/figure.h"

enum {
    BT_TABLE_ROWS = 8,
    BT_MOST_MESSAGES = 4,
    BT_MOST_LENGTH_ROWS = 8,
    BT_MOST_GATE_ROWS = 6,
    BT_MOST_EQUATION_ROWS = 12,
    BT_MOST_VALUE_ROWS = 60,
};

typedef struct {
    GtkWidget *box, *number;
    BtField *name, *text;
} BtValueRow;

struct _BtPanel {
    AdwBin parent;
    BtEditor *editor;
    const BtState *state;
    bool is_showing; /* widgets are being set from the state, so their signals are no edits */
    guint rest;      /* the timer until which a drag leaves the panel as it is, or 0 */
    bool is_behind;  /* the state has changed meanwhile */

    GtkWidget *verdict, *verdict_body, *verdict_icon, *verdict_title, *verdict_detail, *spinner, *messages;
    GtkWidget *findings_button, *finding_count;
    BtResult *told;                      /* that the lines under the verdict are of, or NULL */
    int told_findings[BT_MOST_MESSAGES]; /* the index of each line's finding */

    GtkWidget *offers, *use_monotone, *straighten, *fair, *repair, *repair_text;
    GtkWidget *use_fair, *use_fair_text;
    BtResult *fairer_than, *fairer; /* the second is NULL unless the fair curve would help the first */
    GCancellable *fairer_job, *repair_job;
    BtCurve *repair_of, *repaired; /* the second is NULL unless a repair of the first is known */

    GtkWidget *scroller, *tool, *sections;

    GtkWidget *name_popover, *name_entry, *methods, *summary, *options;
    GtkSizeGroup *labels;
    const BtMethod *shown_method;
    GtkWidget *choices[BT_MOST_OPTIONS];

    GtkWidget *point_section, *point_title, *point_body, *point_hint, *sides, *point_bend, *point_note;
    BtField *x, *y;
    BtPinField tangent_in, tangent, curvature_in, curvature;

    GtkWidget *ends_section, *ends_body, *ends_bend, *ends_note;
    BtPinField start_tangent, end_tangent, start_curvature, end_curvature;

    GtkWidget *span_row, *stretch_row, *end_spans_row, *whole_row, *lengths, *spare_note, *round;
    BtSpanChooser span_type, start_span, end_span;
    BtLengthField stretch_length, whole_length, fixed_lengths[BT_MOST_LENGTH_ROWS];

    GtkWidget *target_section, *smooth, *target_shape, *target_of, *move_row, *target_note;
    BtField *target_move;
    GCancellable *target_job;
    BtItem *smoothed; /* that it was started for */

    GtkWidget *measures_section, *measures, *joints;

    GtkWidget *welcome, *curve_section, *curve_rows, *position_row, *coordinates;
    GMenuModel *coordinates_menu;

    struct {
        BtRowList *list;
        BtItemTree tree;
        guint revealed; /* the id of the item that it has scrolled to */
    } items;

    struct {
        GtkWidget *page, *title, *threshold;
        BtRowList *list;
        GtkRange *slider;
        BtEvaluation *of; /* or NULL */
        double at_threshold;
        GArray *ranking; /* BtRanked; NULL if they were only counted */
        guint count;
        int visited; /* its position, or -1 */
        GCancellable *job;
    } findings;

    struct {
        GtkWidget *rows, *section, *point_row, *more;
        BtField *tolerance, *point_tolerance, *extrema, *radius, *area, *log_slope;
        GtkWidget *gate_rows[BT_MOST_GATE_ROWS];
        BtField *gates[BT_MOST_GATE_ROWS][2];
    } demands;

    struct {
        GtkWidget *section;
        BtField *fields[BT_MOST_EQUATION_ROWS];
    } equations;

    struct {
        GtkWidget *chart, *buttons[BT_MOST_PRICES];
        GCancellable *job;
        BtCurve *of;   /* the curve that was last asked about */
        GArray *found; /* BtPrice, or NULL; they are of an earlier curve while the job runs */
    } prices;

    struct {
        GtkWidget *mirror, *reference_row, *reference, *link_row, *match_row;
        BtField *axis[2], *axis_angle, *axes;
        GtkWidget *links[2], *matches[2]; /* [BtEnd] */
        BtLazyStrings *names;             /* "None", and then the items */
        guint titles_serial;
    } relations;

    struct {
        GtkWidget *section, *coordinates, *base_row, *scrollbar;
        BtField *base;
        GtkAdjustment *scroll; /* in rows */
        GtkWidget *numbers[BT_TABLE_ROWS];
        BtField *cells[BT_TABLE_ROWS][2];
        int first;          /* the point in the top row */
        int followed;       /* the selected point that it has scrolled to */
        BtFormula added[2]; /* what has been typed into the blank row; its value is NAN if nothing */
    } table;

    struct {
        GtkWidget *section, *title, *untrim, *distance_row;
        GtkWidget *rows[BT_FIGURE_NUMBERS]; /* NULL for a number that shares the row of the one before */
        BtField *numbers[BT_FIGURE_NUMBERS], *distance;
    } shape;

    struct {
        GtkWidget *section, *handles, *width_row, *broad;
        BtField *largest, *width, *nib;
    } stroke;

    struct {
        GtkWidget *section, *plain, *continuity, *body;
        BtField *radius, *transitions[2]; /* [BtSide] */
        GtkRange *smoothness;
    } corners;

    struct {
        GtkWidget *section, *width_row, *group_row, *even_odd;
        GtkWidget *swatches[2]; /* of the fill and the stroke */
        BtField *colours[2], *width, *layer, *group;
    } paint;

    struct {
        GtkWidget *section, *title, *faults;
    } glyph;

    struct {
        GtkWidget *section, *table, *more;
        BtField *added;
        BtValueRow rows[BT_MOST_VALUE_ROWS];
    } values;

    struct {
        GtkWidget *section, *body;
        BtField *corner[2], *size[2], *turn;
        GtkWidget *proportions;
    } transform;

    struct {
        GtkWidget *section, *name, *body, *placing, *choose;
        BtField *corner[2], *width, *angle;
        GtkRange *opacity;
    } picture;
};

void bt_panel_connect_verdict(BtPanel *panel);
void bt_panel_show_verdict(BtPanel *panel);

void bt_panel_show_findings(BtPanel *panel);
void bt_panel_forget_findings(BtPanel *panel);
void bt_panel_toggle_findings(GtkWidget *button, BtPanel *panel);

/* Goes to a finding of an item's result, or of the strand that is judged. */
void bt_panel_visit(BtPanel *panel, const BtResult *result, const BtFinding *finding);

void bt_panel_connect_items(BtPanel *panel);
void bt_panel_show_items(BtPanel *panel);

void bt_panel_show_measures(BtPanel *panel);

void bt_panel_connect_offers(BtPanel *panel);
void bt_panel_show_offers(BtPanel *panel);
void bt_panel_forget_offers(BtPanel *panel);
void bt_panel_withdraw_proposal(BtPanel *panel);

void bt_panel_connect_spans(BtPanel *panel);
void bt_panel_show_spans(BtPanel *panel);

void bt_panel_connect_target(BtPanel *panel);
void bt_panel_show_target(BtPanel *panel);

void bt_panel_connect_curve(BtPanel *panel);
void bt_panel_show_curve(BtPanel *panel);

void bt_panel_connect_points(BtPanel *panel);
void bt_panel_show_point(BtPanel *panel);
void bt_panel_show_ends(BtPanel *panel);

void bt_panel_connect_relations(BtPanel *panel);
void bt_panel_show_relations(BtPanel *panel);

/* These sections are built when they first show. */
void bt_panel_show_demands(BtPanel *panel);
void bt_panel_show_equations(BtPanel *panel);
GtkWidget *bt_panel_prices_new(BtPanel *panel);
void bt_panel_show_prices(BtPanel *panel);
void bt_panel_forget_prices(BtPanel *panel);
void bt_panel_show_shape(BtPanel *panel);
void bt_panel_show_stroke(BtPanel *panel);
void bt_panel_show_corners(BtPanel *panel);
void bt_panel_show_paint(BtPanel *panel);
void bt_panel_show_glyph(BtPanel *panel);
void bt_panel_show_values(BtPanel *panel);
void bt_panel_show_table(BtPanel *panel);
void bt_panel_show_transform(BtPanel *panel);
void bt_panel_show_picture(BtPanel *panel);

/* For a handler of "typed": reads a coordinate, or refuses the text. Only an x or a y keeps its expression. */
bool bt_panel_read_coordinate(BtPanel *panel, BtField *field, int which, BtFormula *amount);

/* Moves a point to where that coordinate has the value. */
void bt_panel_set_coordinate(BtPanel *panel, int point, int which, BtFormula amount);

void bt_panel_show_coordinate(BtPanel *panel, BtField *field, BtVec position, const BtKeys *kept, int which,
                              BtFieldState state);

/* Each adds a flat button: one for an action to a heading, and one with an icon to a row. */
GtkWidget *bt_panel_add_command(GtkBox *heading, const char *label, const char *action, const char *tip);
void bt_panel_add_icon_button(BtPanel *panel, GtkWidget *row, const char *icon, const char *name, GCallback clicked);

/* Adds a section after `sibling`, or first for NULL. Returns it, and the box of its heading in `heading`. */
GtkWidget *bt_panel_add_section(BtPanel *panel, GtkWidget *sibling, const char *title, GtkBox **heading);

/* Shows or hides a section, which `build` makes if it is NULL and needed. Returns `shows`. */
bool bt_panel_reveal_section(BtPanel *panel, GtkWidget *const *section, bool shows, void (*build)(BtPanel *panel));

/* Appends a row of a label and a control to `box`, in line with the panel's other rows, and returns it. */
GtkWidget *bt_panel_add_row(BtPanel *panel, GtkWidget *box, const char *title, GtkWidget *control);
