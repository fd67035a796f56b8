#include "app/widgets/lazy-list.h"

#include "app/widgets/widgets.h"

struct _BtLazyStrings {
    GObject parent;
    guint count;
    char *(*text)(gpointer owner, guint position);
    gpointer owner;
};

static GType get_item_type(GListModel *model)
{
    return GTK_TYPE_STRING_OBJECT;
}

static guint get_n_items(GListModel *model)
{
    return ((BtLazyStrings *)model)->count;
}

static gpointer get_item(GListModel *model, guint position)
{
    const BtLazyStrings *strings = (BtLazyStrings *)model;
    g_autofree char *text = strings->text && position < strings->count ? strings->text(strings->owner, position) : NULL;
    return position < strings->count ? gtk_string_object_new(text ? text : "") : NULL;
}

static void model_init(GListModelInterface *model)
{
    model->get_item_type = get_item_type;
    model->get_n_items = get_n_items;
    model->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(BtLazyStrings, bt_lazy_strings, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, model_init))

static void bt_lazy_strings_class_init(BtLazyStringsClass *class)
{
}

static void bt_lazy_strings_init(BtLazyStrings *strings)
{
}

BtLazyStrings *bt_lazy_strings_new(char *(*text)(gpointer owner, guint position), gpointer owner)
{
    BtLazyStrings *strings = g_object_new(BT_TYPE_LAZY_STRINGS, NULL);
    strings->text = text;
    strings->owner = owner;
    return strings;
}

void bt_lazy_strings_resize(BtLazyStrings *strings, guint count, guint kept)
{
    const guint old = strings->count;
    kept = MIN(kept, MIN(old, count));
    strings->count = count;
    if (kept < MAX(old, count)) {
        g_list_model_items_changed(G_LIST_MODEL(strings), kept, old - kept, count - kept);
    }
}

/* A row's data of this name is its GtkListItem. */
static const char ITEM[] = "item";

struct _BtRowList {
    GtkBox parent;
    const BtRowKind *kind;
    gpointer owner;
    BtLazyStrings *model;
    GtkWidget *view;
    GHashTable *bound; /* the GtkListItems that show a row */
};

G_DEFINE_FINAL_TYPE(BtRowList, bt_row_list, GTK_TYPE_BOX)

guint bt_row_position(GtkWidget *widget)
{
    while (!g_object_get_data(G_OBJECT(widget), ITEM)) {
        widget = gtk_widget_get_parent(widget);
    }
    return gtk_list_item_get_position(g_object_get_data(G_OBJECT(widget), ITEM));
}

static void click_row(GtkGesture *gesture, int clicks, double x, double y, BtRowList *list)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
    const guint position = bt_row_position(gtk_event_controller_get_widget(controller));
    const GdkModifierType held = gtk_event_controller_get_current_event_state(controller);
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    if (position < list->model->count) {
        list->kind->activate(list->owner, position, held, clicks);
    }
}

static void press_enter(BtRowList *list, guint position)
{
    list->kind->activate(list->owner, position, 0, 1);
}

static void set_up(BtRowList *list, GtkListItem *item)
{
    GtkWidget *row = list->kind->make(list->owner);
    g_object_set_data(G_OBJECT(row), ITEM, item);
    g_signal_connect(bt_widget_control(row, gtk_gesture_click_new()), "released", G_CALLBACK(click_row), list);
    gtk_list_item_set_child(item, row);
}

/* A click leaves the focus on the canvas, whose keys the designer goes on with. */
static void bind(BtRowList *list, GtkListItem *item)
{
    GtkWidget *row = gtk_list_item_get_child(item);
    g_hash_table_add(list->bound, item);
    if (gtk_widget_get_parent(row)) {
        gtk_widget_set_focus_on_click(gtk_widget_get_parent(row), FALSE);
    }
    list->kind->show(list->owner, row, gtk_list_item_get_position(item));
}

static void unbind(BtRowList *list, GtkListItem *item)
{
    g_hash_table_remove(list->bound, item);
}

void bt_row_list_show(BtRowList *list, guint count)
{
    bt_lazy_strings_resize(list->model, count, G_MAXUINT);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, list->bound);
    for (gpointer item; g_hash_table_iter_next(&iter, &item, NULL);) {
        if (gtk_list_item_get_position(item) < count) {
            list->kind->show(list->owner, gtk_list_item_get_child(item), gtk_list_item_get_position(item));
        }
    }
}

void bt_row_list_scroll_to(BtRowList *list, guint position)
{
    gtk_widget_activate_action(list->view, "list.scroll-to-item", "u", position);
}

BtRowList *bt_row_list_new(const BtRowKind *kind, gpointer owner, const char *name)
{
    BtRowList *list = g_object_new(BT_TYPE_ROW_LIST, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    list->kind = kind;
    list->owner = owner;
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up), list);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind), list);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(unbind), list);
    list->view = gtk_list_view_new(GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(list->model))), factory);
    gtk_accessible_update_property(GTK_ACCESSIBLE(list->view), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    g_signal_connect_swapped(list->view, "activate", G_CALLBACK(press_enter), list);
    gtk_box_append(GTK_BOX(list), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list->view, "hscrollbar-policy",
                                               GTK_POLICY_NEVER, "hexpand", TRUE, NULL));
    gtk_widget_add_css_class(GTK_WIDGET(list), "rows");
    return list;
}

void bt_row_list_set_scrolls(BtRowList *list, bool scrolls)
{
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(gtk_widget_get_parent(list->view)), GTK_POLICY_NEVER,
                                   scrolls ? GTK_POLICY_AUTOMATIC : GTK_POLICY_EXTERNAL);
}

static void bt_row_list_finalize(GObject *object)
{
    g_hash_table_unref(BT_ROW_LIST(object)->bound);
    G_OBJECT_CLASS(bt_row_list_parent_class)->finalize(object);
}

static void bt_row_list_class_init(BtRowListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_row_list_finalize;
}

static void bt_row_list_init(BtRowList *list)
{
    list->model = bt_lazy_strings_new(NULL, NULL); /* the view comes to own it */
    list->bound = g_hash_table_new(NULL, NULL);
}
