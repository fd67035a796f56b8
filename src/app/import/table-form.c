#include "app/import/table-form.h"

#include "app/widgets/widgets.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 200, /* lines. Of more, all are read. */
    LIST_HEIGHT = 120, /* pixels, at most */
    NAME_CHARACTERS = 16,
};

/* They stand apart on light and on dark paper, and for colour-blind people. */
static const guint32 COLOURS[] = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x9a9996};

struct BtTableForm {
    void (*changed)(gpointer owner);
    gpointer owner;
    GPtrArray *offered; /* the stations, as in the offer; or NULL */
    GtkWidget *sheets, *columns, *x, *y, *stations, *spacing, *base, *list, *sections;
    bool is_showing;  /* an offer, so that the controls change by themselves */
    bool knows_sheet; /* the controls below the sheet's are filled in */
    bool has_chosen_sheet, has_chosen_columns, has_chosen_stations;
    GtkGrid *ticks;
    GPtrArray *names; /* of the lines, one for each tick */
};

GtkWidget *bt_form_add_row(GtkGrid *grid, const char *title, GtkWidget *control)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "use-underline", TRUE, "mnemonic-widget", control,
                                    "xalign", 0.0, NULL);
    g_object_bind_property(control, "visible", label, "visible", G_BINDING_SYNC_CREATE);
    gtk_widget_set_hexpand(control, TRUE);
    gtk_grid_attach_next_to(grid, label, NULL, GTK_POS_BOTTOM, 1, 1);
    gtk_grid_attach_next_to(grid, control, label, GTK_POS_RIGHT, 1, 1);
    return control;
}

static void tell(BtTableForm *form)
{
    if (!form->is_showing) {
        form->changed(form->owner);
    }
}

static GtkCheckButton *tick_at(const BtTableForm *form, guint index)
{
    return GTK_CHECK_BUTTON(gtk_grid_get_child_at(form->ticks, (int)index % 2, (int)index / 2));
}

static void add_tick(BtTableForm *form, const char *name)
{
    const int index = (int)form->names->len;
    g_ptr_array_add(form->names, g_strdup(name));
    g_autofree char *markup =
        g_markup_printf_escaped("<span foreground='#%06x'>●</span> %s", bt_table_form_colour(form, name), name);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", NAME_CHARACTERS, "hexpand", TRUE, NULL);
    GtkWidget *tick = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "active", TRUE, NULL);
    bt_widget_describe(tick, name);
    g_signal_connect_swapped(tick, "toggled", G_CALLBACK(tell), form);
    gtk_grid_attach(form->ticks, tick, index % 2, index / 2, 1, 1);
}

static void forget_lines(BtTableForm *form)
{
    g_ptr_array_set_size(form->names, 0);
    for (GtkWidget *tick; (tick = gtk_widget_get_first_child(GTK_WIDGET(form->ticks)));) {
        gtk_grid_remove(form->ticks, tick);
    }
    gtk_editable_set_text(GTK_EDITABLE(form->spacing), "");
}

static void on_stations(BtTableForm *form)
{
    form->has_chosen_stations |= !form->is_showing;
    forget_lines(form);
    tell(form);
}

static void on_columns(BtTableForm *form)
{
    form->has_chosen_columns |= !form->is_showing;
    tell(form);
}

static void on_sheet(BtTableForm *form)
{
    if (!form->is_showing) {
        form->has_chosen_sheet = true;
        form->knows_sheet = form->has_chosen_columns = form->has_chosen_stations = false;
        forget_lines(form);
        tell(form);
    }
}

static GtkWidget *new_menu(BtTableForm *form, const char *tip, void (*changed)(BtTableForm *form))
{
    GtkWidget *menu = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
    bt_widget_describe(menu, tip);
    g_signal_connect_swapped(menu, "notify::selected", G_CALLBACK(changed), form);
    return menu;
}

static GtkWidget *add_entry(BtTableForm *form, GtkGrid *grid, const char *title, const char *hint, const char *tip)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", hint, "activates-default", TRUE, NULL);
    bt_widget_describe(entry, tip);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(tell), form);
    return bt_form_add_row(grid, title, entry);
}

static void add_columns(BtTableForm *form, GtkGrid *grid)
{
    form->columns = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(form->columns, "linked");
    gtk_box_append(GTK_BOX(form->columns), form->x = new_menu(form, _("The column of x"), on_columns));
    gtk_box_append(GTK_BOX(form->columns), form->y = new_menu(form, _("The column of y"), on_columns));
    bt_form_add_row(grid, _("x and y"), form->columns);
}

static void add_stations(BtTableForm *form, GtkGrid *grid)
{
    form->stations = bt_form_add_row(grid, _("_Stations"),
                                     new_menu(form, _("The row or column that holds the stations"), on_stations));
    form->spacing = add_entry(form, grid, _("S_pacing"), _("Only if they are numbered"),
                              _("The distance from one numbered station to the next"));
    form->ticks = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    form->list = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", form->ticks, "hscrollbar-policy", GTK_POLICY_NEVER,
                              "propagate-natural-height", TRUE, "max-content-height", LIST_HEIGHT, NULL);
    bt_form_add_row(grid, _("Lines"), form->list);
    form->sections = gtk_check_button_new_with_label(_("Sections, from breadths and heights"));
    g_signal_connect_swapped(form->sections, "toggled", G_CALLBACK(tell), form);
    bt_form_add_row(grid, _("_Make"), form->sections);
}

BtTableForm *bt_table_form_new(GtkGrid *grid, void (*changed)(gpointer owner), gpointer owner)
{
    BtTableForm *form = g_new(BtTableForm, 1);
    *form = (BtTableForm){changed, owner, .names = g_ptr_array_new_with_free_func(g_free)};
    form->sheets = bt_form_add_row(grid, _("S_heet"), new_menu(form, _("The sheet of the workbook"), on_sheet));
    add_columns(form, grid);
    add_stations(form, grid);
    form->base = add_entry(form, grid, _("_Base radius"), NULL, _("The radius of the base circle"));
    return form;
}

void bt_table_form_free(BtTableForm *form)
{
    g_clear_pointer(&form->offered, g_ptr_array_unref);
    g_ptr_array_unref(form->names);
    g_free(form);
}

static bool makes_sections(const BtTableForm *form)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(form->sections));
}

static void offer_stations(BtTableForm *form, const BtTableOffer *offer)
{
    g_clear_pointer(&form->offered, g_ptr_array_unref);
    gtk_widget_set_visible(form->stations, offer->stations != NULL);
    if (offer->stations) {
        form->offered = g_ptr_array_ref(offer->stations);
        g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(0, NULL, TRUE);
        g_ptr_array_add(titles, _("None: one list of points"));
        g_ptr_array_extend(titles, offer->titles, NULL, NULL);
        bt_drop_down_show(form->stations, (const char *const *)titles->pdata, offer->chosen + 1);
    }
}

void bt_table_form_show(BtTableForm *form, const BtTableOffer *offer)
{
    form->is_showing = true;
    const bool has_sheets = offer->sheets && offer->sheets->len > 1;
    if (has_sheets && !form->has_chosen_sheet) {
        bt_drop_down_show(form->sheets, (const char *const *)offer->sheets->pdata, offer->sheet);
    }
    if (!form->knows_sheet) {
        offer_stations(form, offer);
        form->knows_sheet = true;
    }
    if (offer->has_spare_columns && !form->has_chosen_columns) {
        bt_drop_down_show(form->x, (const char *const *)offer->columns->pdata, offer->x);
        bt_drop_down_show(form->y, (const char *const *)offer->columns->pdata, offer->y);
    }
    form->is_showing = false;
    gtk_widget_set_visible(form->sheets, has_sheets);
    gtk_widget_set_visible(form->columns, offer->has_spare_columns);
    gtk_widget_set_visible(form->base, offer->has_lift && !offer->names_base_circle);
    const guint count = offer->lines && offer->lines->len <= MOST_LISTED ? offer->lines->len : 0;
    for (guint i = form->names->len; i < count; i++) {
        add_tick(form, offer->lines->pdata[i]);
    }
    gtk_widget_set_visible(form->list, count > 0);
    gtk_widget_set_visible(form->spacing, offer->takes_spacing);
    gtk_widget_set_visible(form->sections, offer->has_sections || makes_sections(form));
}

void bt_table_form_focus(const BtTableForm *form)
{
    GtkWidget *const likely[] = {form->base, form->stations, form->x, form->sheets};
    for (guint i = 0; i < G_N_ELEMENTS(likely); i++) {
        if (gtk_widget_get_visible(likely[i] == form->x ? form->columns : likely[i])) {
            gtk_widget_grab_focus(likely[i]);
            return;
        }
    }
}

/* NULL for an entry that is blank. */
static char *text_of(GtkWidget *entry)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
    return *text ? g_steal_pointer(&text) : NULL;
}

BtTableChoice bt_table_form_choice(const BtTableForm *form)
{
    BtTableChoice choice = {
        .spacing = text_of(form->spacing), .base_circle = text_of(form->base), .makes_sections = makes_sections(form)};
    if (form->has_chosen_sheet) {
        choice.sheet =
            g_strdup(gtk_string_object_get_string(gtk_drop_down_get_selected_item(GTK_DROP_DOWN(form->sheets))));
    }
    if (form->has_chosen_columns) {
        choice.columns = g_strdup_printf("%u,%u", gtk_drop_down_get_selected(GTK_DROP_DOWN(form->x)) + 1,
                                         gtk_drop_down_get_selected(GTK_DROP_DOWN(form->y)) + 1);
    }
    if (form->has_chosen_stations) {
        const guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(form->stations));
        choice.stations = g_strdup(selected > 0 ? form->offered->pdata[selected - 1] : BT_NO_STATIONS);
    }
    g_autoptr(GStrvBuilder) ticked = g_strv_builder_new();
    for (guint i = 0; i < form->names->len; i++) {
        if (gtk_check_button_get_active(tick_at(form, i))) {
            g_strv_builder_add(ticked, form->names->pdata[i]);
        }
    }
    choice.lines = form->names->len > 0 ? g_strv_builder_end(ticked) : NULL;
    return choice;
}

const char *bt_table_form_lack(const BtTableForm *form)
{
    BtTableChoice choice = bt_table_form_choice(form);
    const char *lack = gtk_widget_get_visible(form->base) && !choice.base_circle
                           ? _("Type the radius of the base circle.")
                       : choice.lines && !*choice.lines ? _("Tick at least one line.")
                                                        : NULL;
    bt_table_choice_clear(&choice);
    return lack;
}

guint32 bt_table_form_colour(const BtTableForm *form, const char *name)
{
    guint index = 0;
    const bool is_listed = name && g_ptr_array_find_with_equal_func(form->names, name, g_str_equal, &index);
    return is_listed ? COLOURS[index % G_N_ELEMENTS(COLOURS)] : 0;
}
