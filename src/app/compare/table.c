#include "app/compare/table.h"

#include "analysis/compare.h"
#include "app/compare/lines.h"

#include <glib/gi18n-lib.h>

/* Pixels. */
static const int GAP = 6;
static const int COLUMN_GAP = 12;
static const int LIST_INSET = 2; /* the padding of a list's row in the theme */
static const int MARGIN = 10;

static const int DETAIL_LINES = 3;

typedef struct {
    GtkWidget *row, *mark, *cells[BT_COMPARE_COLUMNS];
} Row;

struct _BtRivalTable {
    GtkBox parent;
    BtRivals *rivals;
    const char *unit;
    GtkListBox *list;
    GtkLabel *detail;
    GtkSizeGroup *columns[BT_COMPARE_COLUMNS];
    Row *rows;
    BtVec pointer; /* where it last was over the list; NAN before that */
};

G_DEFINE_FINAL_TYPE(BtRivalTable, bt_rival_table, GTK_TYPE_BOX)

static guint adopted_signal;

GtkWidget *bt_rival_table_row(BtRivalTable *table)
{
    return table->rows[bt_rivals_chosen(table->rivals)].row;
}

static void show_detail(BtRivalTable *table)
{
    const BtRival *rival = bt_rivals_at(table->rivals, bt_rivals_chosen(table->rivals));
    g_auto(BtCompareNote) note = rival->samples ? bt_compare_note(rival->samples->result, 1) : (BtCompareNote){0};
    const char *text = !rival->samples ? _("Solving…") : note.detail ? note.detail : _(rival->method->summary);
    g_autofree char *markup =
        g_markup_printf_escaped(_("<b>%s.</b> %s"), note.brief ? note.brief : _(rival->method->title), text);
    gtk_label_set_markup(table->detail, markup);
    gtk_widget_set_tooltip_text(GTK_WIDGET(table->detail), note.detail);
}

/* The best figure of each column stands out. Any new result may change which that is. */
static void mark_best(BtRivalTable *table)
{
    g_autoptr(GPtrArray) results = g_ptr_array_new();
    for (int i = 0; i < bt_rivals_count(table->rivals); i++) {
        if (bt_rivals_at(table->rivals, i)->samples) {
            g_ptr_array_add(results, (gpointer)bt_rivals_at(table->rivals, i)->samples->result);
        }
    }
    for (int i = 0, solved = 0; i < bt_rivals_count(table->rivals); i++) {
        for (int k = 0; k < BT_COMPARE_COLUMNS && bt_rivals_at(table->rivals, i)->samples; k++) {
            const bool is_best = bt_compare_is_best(&bt_compare_columns[k], (const BtResult *const *)results->pdata,
                                                    (int)results->len, solved);
            gtk_widget_set_css_classes(table->rows[i].cells[k],
                                       (const char *[]){"numeric", is_best ? "success" : NULL, "heading", NULL});
        }
        solved += bt_rivals_at(table->rivals, i)->samples != NULL;
    }
}

/* A screen reader says the whole row, each figure with its heading. */
static void show_result(BtRivalTable *table, int index)
{
    const BtRival *rival = bt_rivals_at(table->rivals, index);
    const Row *row = &table->rows[index];
    g_auto(BtCompareNote) note = bt_compare_note(rival->samples->result, 1);
    g_autoptr(GString) spoken = g_string_new(_(rival->method->title));
    for (int k = 0; k < BT_COMPARE_COLUMNS; k++) {
        g_autofree char *cell = bt_compare_cell(&bt_compare_columns[k], rival->samples->result);
        g_autofree char *unit = bt_compare_unit(&bt_compare_columns[k], table->unit);
        gtk_label_set_label(GTK_LABEL(row->cells[k]), cell);
        if (bt_rival_has_curve(rival)) {
            g_string_append_printf(spoken, ", %s %s %s", _(bt_compare_columns[k].title), cell, unit);
        }
    }
    if (note.brief) {
        gtk_image_set_from_icon_name(GTK_IMAGE(row->mark), "batten-warning-symbolic");
        gtk_widget_add_css_class(row->mark, bt_rival_has_curve(rival) ? "warning" : "error");
        bt_widget_describe(row->mark, note.brief);
        g_string_append_printf(spoken, ", %s", note.brief);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(row->row), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken->str, -1);
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row->row), bt_rival_has_curve(rival));
    mark_best(table);
    show_detail(table);
}

static void choose_row(BtRivalTable *table, GtkListBoxRow *row)
{
    if (row) {
        bt_rivals_choose(table->rivals, gtk_list_box_row_get_index(row));
        show_detail(table);
    }
}

static void adopt_row(BtRivalTable *table, GtkListBoxRow *row)
{
    choose_row(table, row);
    g_signal_emit(table, adopted_signal, 0);
}

/* A pointer that merely rests where the dialog opens does not take the choice from the keyboard. */
static void follow_pointer(BtRivalTable *table, double x, double y)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(table->list, (int)y);
    if (row && cabs(bt_vec(x, y) - table->pointer) > 0 && !gtk_list_box_row_is_selected(row)) {
        gtk_list_box_select_row(table->list, row);
        gtk_widget_grab_focus(GTK_WIDGET(row));
    }
    table->pointer = bt_vec(x, y);
}

static GtkBox *line_new(int margin)
{
    return g_object_new(GTK_TYPE_BOX, "spacing", GAP, "margin-start", margin, "margin-end", margin, NULL);
}

static GtkWidget *append_cell(BtRivalTable *table, GtkBox *line, int column, const char *text)
{
    GtkWidget *cell =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "margin-start", COLUMN_GAP - GAP, NULL);
    gtk_size_group_add_widget(table->columns[column], cell);
    gtk_box_append(line, cell);
    return cell;
}

static GtkWidget *headings_new(BtRivalTable *table)
{
    GtkBox *line = line_new(MARGIN + LIST_INSET);
    gtk_box_append(
        line, g_object_new(GTK_TYPE_LABEL, "label", _("Method"), "xalign", 0.0, "yalign", 0.0, "hexpand", TRUE, NULL));
    for (int k = 0; k < BT_COMPARE_COLUMNS; k++) {
        g_autofree char *unit = bt_compare_unit(&bt_compare_columns[k], table->unit);
        g_autofree char *text = g_strjoin("\n", _(bt_compare_columns[k].title), unit, NULL);
        g_object_set(append_cell(table, line, k, text), "justify", GTK_JUSTIFY_RIGHT, "tooltip-text",
                     _(bt_compare_columns[k].summary), NULL);
    }
    gtk_widget_set_css_classes(GTK_WIDGET(line), (const char *[]){"horizontal", "caption", "dim-label", NULL});
    return GTK_WIDGET(line);
}

static void append_row(BtRivalTable *table, int index)
{
    Row *row = &table->rows[index];
    const bool is_present = index == bt_rivals_present(table->rivals);
    GtkBox *line = line_new(MARGIN);
    g_object_set(line, "margin-top", 1, "margin-bottom", 1, NULL);
    gtk_box_append(line, bt_swatch_new(index));
    gtk_box_append(line, gtk_label_new(_(bt_rivals_at(table->rivals, index)->method->title)));
    if (is_present) {
        GtkWidget *tick = gtk_image_new_from_icon_name("object-select-symbolic");
        bt_widget_describe(tick, _("The Present Method"));
        gtk_box_append(line, tick);
    }
    row->mark = g_object_new(GTK_TYPE_IMAGE, "hexpand", TRUE, "halign", GTK_ALIGN_START, NULL);
    gtk_box_append(line, row->mark);
    for (int k = 0; k < BT_COMPARE_COLUMNS; k++) {
        row->cells[k] = append_cell(table, line, k, "…");
    }
    row->row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", line, NULL);
    gtk_list_box_append(table->list, row->row);
}

/* It always has room for its longest text, so that the layout holds still. */
static GtkWidget *detail_new(BtRivalTable *table)
{
    table->detail = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE, "lines", DETAIL_LINES,
                                 "ellipsize", PANGO_ELLIPSIZE_END, "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS, NULL);
    g_autofree char *blank = g_strnfill(DETAIL_LINES - 1, '\n');
    GtkWidget *room = g_object_new(GTK_TYPE_OVERLAY, "child", gtk_label_new(blank), "margin-start", MARGIN + LIST_INSET,
                                   "margin-end", MARGIN + LIST_INSET, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(room), GTK_WIDGET(table->detail));
    gtk_widget_add_css_class(room, "small");
    return room;
}

BtRivalTable *bt_rival_table_new(BtRivals *rivals, const char *unit)
{
    BtRivalTable *table = g_object_new(BT_TYPE_RIVAL_TABLE, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", GAP,
                                       "margin-top", MARGIN, "margin-bottom", GAP, "hexpand", FALSE, NULL);
    table->rivals = g_object_ref(rivals);
    table->unit = unit;
    table->rows = g_new0(Row, bt_rivals_count(rivals));
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        append_row(table, i);
    }
    gtk_box_append(GTK_BOX(table), headings_new(table));
    gtk_box_append(GTK_BOX(table), GTK_WIDGET(table->list));
    gtk_box_append(GTK_BOX(table), detail_new(table));

    g_signal_connect_object(rivals, "solved", G_CALLBACK(show_result), table, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(table->list, "row-selected", G_CALLBACK(choose_row), table);
    g_signal_connect_swapped(table->list, "row-activated", G_CALLBACK(adopt_row), table);
    g_signal_connect_swapped(bt_widget_control(table->list, gtk_event_controller_motion_new()), "motion",
                             G_CALLBACK(follow_pointer), table);
    gtk_list_box_select_row(table->list, GTK_LIST_BOX_ROW(bt_rival_table_row(table)));
    return table;
}

static void bt_rival_table_finalize(GObject *object)
{
    BtRivalTable *table = BT_RIVAL_TABLE(object);
    for (int k = 0; k < BT_COMPARE_COLUMNS; k++) {
        g_object_unref(table->columns[k]);
    }
    g_object_unref(table->rivals);
    g_free(table->rows);
    G_OBJECT_CLASS(bt_rival_table_parent_class)->finalize(object);
}

static void bt_rival_table_class_init(BtRivalTableClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_rival_table_finalize;
    adopted_signal =
        g_signal_new("adopted", BT_TYPE_RIVAL_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_rival_table_init(BtRivalTable *table)
{
    table->pointer = NAN;
    table->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(table->list), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Methods"), -1);
    for (int k = 0; k < BT_COMPARE_COLUMNS; k++) {
        table->columns[k] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    }
}
