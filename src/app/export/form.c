#include "app/export/form.h"

#include "app/widgets/field.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GtkWidget *title, *body; /* the grid's two cells */
    GtkWidget *control;      /* a drop-down or a BtField */
} Row;

struct _BtExportForm {
    GtkGrid parent;
    BtDocument *document;
    BtExportChoices choices;
    Row rows[BT_CHOICE_COUNT];
    bool is_showing;
};

G_DEFINE_FINAL_TYPE(BtExportForm, bt_export_form, GTK_TYPE_GRID)

static guint changed_signal;

const BtExportChoices *bt_export_form_choices(BtExportForm *form)
{
    return &form->choices;
}

static void show_menu(const BtExportForm *form, BtExportChoice choice)
{
    g_autoptr(GArray) items = bt_export_choice_menu(&form->choices, choice);
    g_autofree const char **titles = g_new0(const char *, items->len + 1);
    guint selected = 0;
    for (guint i = 0; i < items->len; i++) {
        const BtExportItem *item = &g_array_index(items, BtExportItem, i);
        titles[i] = _(item->title);
        selected = bt_export_choice_is(&form->choices, choice, item->name) ? i : selected;
    }
    bt_drop_down_show(form->rows[choice].control, titles, selected);
}

static void show_choices(BtExportForm *form)
{
    form->is_showing = true;
    for (BtExportChoice choice = 0; choice < BT_CHOICE_COUNT; choice++) {
        const Row *row = &form->rows[choice];
        const bool counts = bt_export_choice_counts(&form->choices, choice);
        gtk_widget_set_visible(row->title, counts);
        gtk_widget_set_visible(row->body, counts);
        if (BT_IS_FIELD(row->control)) {
            g_autofree char *text = bt_export_choice_text(&form->choices, choice);
            bt_field_show(BT_FIELD(row->control), text, BT_FIELD_PLAIN);
        } else {
            show_menu(form, choice);
        }
    }
    form->is_showing = false;
}

static BtExportChoice choice_of(const BtExportForm *form, gpointer control)
{
    BtExportChoice choice = 0;
    while (form->rows[choice].control != control) {
        choice++;
    }
    return choice;
}

static void take_item(GtkDropDown *menu, GParamSpec *property, BtExportForm *form)
{
    if (!form->is_showing) {
        g_autoptr(GArray) items = bt_export_choice_menu(&form->choices, choice_of(form, menu));
        const guint selected = MIN(gtk_drop_down_get_selected(menu), items->len - 1);
        bt_export_choose(&form->choices, choice_of(form, menu), g_array_index(items, BtExportItem, selected).name,
                         NULL);
        show_choices(form);
        g_signal_emit(form, changed_signal, 0);
    }
}

static void take_text(BtField *field, const char *text, BtExportForm *form)
{
    g_autoptr(GError) error = NULL;
    if (!bt_export_choose(&form->choices, choice_of(form, field), text, &error)) {
        bt_field_refuse(field, error->message);
        return;
    }
    show_choices(form);
    g_signal_emit(form, changed_signal, 0);
}

static GtkWidget *entry_of(GtkWidget *field)
{
    return gtk_widget_get_first_child(field);
}

bool bt_export_form_settle(BtExportForm *form)
{
    for (const Row *row = form->rows; row < form->rows + BT_CHOICE_COUNT; row++) {
        if (BT_IS_FIELD(row->control) && gtk_widget_get_visible(row->body) &&
            !bt_field_commit(BT_FIELD(row->control))) {
            return false;
        }
    }
    return true;
}

static GtkWidget *dim_label_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "css-classes",
                        (const char *[]){"dim-label", NULL}, NULL);
}

static const char *unit_of(const BtExportRow *row, BtUnit unit)
{
    return row->kind == BT_ROW_ANGLE   ? "°"
           : row->kind == BT_ROW_SPANS ? NULL
                                       : bt_unit_name(row->kind == BT_ROW_PAPER ? BT_UNIT_MM : unit);
}

static void add_row(BtExportForm *form, BtExportChoice choice)
{
    const BtExportRow *about = &bt_export_rows[choice];
    Row *row = &form->rows[choice];
    if (about->kind == BT_ROW_MENU) {
        row->body = row->control = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
        bt_widget_describe(row->control, _(about->tip));
        g_signal_connect_object(row->control, "notify::selected", G_CALLBACK(take_item), form, 0);
    } else {
        row->control = g_object_new(BT_TYPE_FIELD, NULL);
        bt_field_describe(BT_FIELD(row->control), _(about->tip), NULL);
        gtk_entry_set_placeholder_text(GTK_ENTRY(entry_of(row->control)), about->if_empty ? _(about->if_empty) : NULL);
        g_signal_connect_object(row->control, "typed", G_CALLBACK(take_text), form, 0);
        row->body = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        gtk_box_append(GTK_BOX(row->body), row->control);
        const char *unit = unit_of(about, form->document->unit);
        if (unit) {
            gtk_box_append(GTK_BOX(row->body), dim_label_new(unit));
        }
    }
    row->title = dim_label_new(_(about->title));
    gtk_label_set_width_chars(GTK_LABEL(row->title), 10);
    gtk_widget_set_hexpand(row->body, TRUE);
    gtk_grid_attach(GTK_GRID(form), row->title, 0, (int)choice, 1, 1);
    gtk_grid_attach(GTK_GRID(form), row->body, 1, (int)choice, 1, 1);
}

void bt_export_form_start(BtExportForm *form, const BtDocument *document, GHashTable *own, bool has_loop)
{
    form->document = bt_document_ref(document);
    form->choices = bt_export_choices_recall(document, g_hash_table_ref(own), has_loop);
    for (BtExportChoice choice = 0; choice < BT_CHOICE_COUNT; choice++) {
        add_row(form, choice);
    }
    show_choices(form);
}

static void bt_export_form_finalize(GObject *object)
{
    BtExportForm *form = BT_EXPORT_FORM(object);
    bt_export_choices_clear(&form->choices);
    g_clear_pointer(&form->choices.own, g_hash_table_unref);
    g_clear_pointer(&form->document, bt_document_unref);
    G_OBJECT_CLASS(bt_export_form_parent_class)->finalize(object);
}

static void bt_export_form_class_init(BtExportFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_export_form_finalize;
    changed_signal =
        g_signal_new("changed", BT_TYPE_EXPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_export_form_init(BtExportForm *form)
{
    gtk_grid_set_row_spacing(GTK_GRID(form), 4);
    gtk_grid_set_column_spacing(GTK_GRID(form), 6);
}
