/* The list of the document's items. */
#include "app/panel/private.h"

#include "app/commands/artwork.h"
#include "app/commands/items.h"
#include "app/editor/reading.h"
#include "app/widgets/primary-key.h"
#include "render/marks.h"

#include <glib/gi18n-lib.h>

/* Pixels. */
static const int ROW_HEIGHT = 26;
static const int INDENT = 12;
static const int MOST_INDENT = 96;
static const int WINDOW_FOR_ROW = 130; /* of the window's height, for each row that shows */

static const int LEAST_ROWS = 4;

typedef enum {
    PART_FOLD,
    PART_SWATCH,
    PART_NAME,
    PART_MARK,
    PART_EYE,
    PART_LOCK,
} Part;

static GtkWidget *part_of(GtkWidget *row, Part part)
{
    GtkWidget *child = gtk_widget_get_first_child(row);
    for (Part i = 0; i < part; i++) {
        child = gtk_widget_get_next_sibling(child);
    }
    return child;
}

/* The ids of the items from the first of one row to the last of another. */
static BtIdSet *ids_of(const BtItemTree *tree, guint from, guint to)
{
    const BtItemRow *last = bt_item_tree_row(tree, MAX(from, to));
    BtIdSet *ids = bt_id_set_new(0);
    for (int i = bt_item_tree_row(tree, MIN(from, to))->first; i < last->first + last->count; i++) {
        bt_id_set_add(ids, tree->document->items[i]->id);
    }
    return ids;
}

typedef struct {
    bool is_hidden, is_locked, is_selected, is_good; /* each of all its items */
    const BtFinding *worst;
} Summary;

static Summary summary_of(const BtPanel *panel, const BtItemRow *row)
{
    const BtState *state = panel->state;
    const double threshold = state->settings.threshold;
    Summary summary = {true, true, true, true, NULL};
    for (int i = row->first; i < row->first + row->count; i++) {
        const BtResult *result = bt_state_answer(state, i).latest;
        const BtFinding *worst = result ? bt_worst_finding(result, threshold) : NULL;
        summary.is_hidden &= state->document->items[i]->hidden;
        summary.is_locked &= state->document->items[i]->locked;
        summary.is_selected &= bt_state_selects(state, i);
        summary.is_good &= result && !worst && result->path && !result->certificate->undecided;
        if (worst && (!summary.worst || bt_finding_compare(worst, summary.worst, threshold) < 0)) {
            summary.worst = worst;
        }
    }
    return summary;
}

/* A signal may come while the list still shows an earlier document. */
static bool is_current(const BtPanel *panel, guint position)
{
    return panel->items.tree.document == panel->state->document && position < panel->items.tree.rows->len &&
           !panel->state->is_dragging;
}

static void show_rows(BtPanel *panel)
{
    bt_row_list_show(panel->items.list, panel->items.tree.rows->len);
}

static void click_part(GtkWidget *button, BtPanel *panel)
{
    const guint position = bt_row_position(button);
    if (!is_current(panel, position)) {
        return;
    }
    GtkWidget *row = gtk_widget_get_parent(button);
    const Summary summary = summary_of(panel, bt_item_tree_row(&panel->items.tree, position));
    g_autoptr(BtIdSet) ids = ids_of(&panel->items.tree, position, position);
    if (button == part_of(row, PART_EYE)) {
        bt_set_hidden(panel->editor, ids, !summary.is_hidden);
    } else if (button == part_of(row, PART_LOCK)) {
        bt_set_locked(panel->editor, ids, !summary.is_locked);
    } else {
        bt_item_tree_toggle(&panel->items.tree, position);
        show_rows(panel);
    }
}

static GtkWidget *make_row(gpointer owner)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "height-request", ROW_HEIGHT, NULL);
    bt_panel_add_icon_button(owner, row, "pan-down-symbolic", _("Fold or Unfold"), G_CALLBACK(click_part));
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "width-request", ROW_HEIGHT - 2, NULL));
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                              PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL));
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "width-request", ROW_HEIGHT - 2, NULL));
    bt_panel_add_icon_button(owner, row, "view-reveal-symbolic", _("Hide"), G_CALLBACK(click_part));
    bt_panel_add_icon_button(owner, row, "changes-allow-symbolic", _("Lock"), G_CALLBACK(click_part));
    gtk_widget_add_css_class(row, "item");
    return row;
}

static void show_icon(GtkWidget *button, const char *name, bool stands_out)
{
    bt_button_show_icon(button, name);
    bt_widget_set_class(button, "faint", !stands_out);
}

/* A dot in the colour of its fill, or a ring in that of its stroke. A shape's curves stand together, and have the paint
 * of the first. */
static char *swatch_of(const BtDocument *document, int index)
{
    const int element = document->items[index]->style.element;
    while (element > 0 && index > 0 && document->items[index - 1]->style.element == element) {
        index--;
    }
    const BtStyle *style = &document->items[index]->style;
    if (!bt_style_has_fill(style) && !bt_style_has_stroke(style)) {
        return g_strdup("<span alpha='45%'>∿</span>");
    }
    const GdkRGBA colour = bt_style_colour(style, bt_style_has_fill(style) ? BT_PAINT_FILL : BT_PAINT_STROKE);
    return g_strdup_printf("<span color='#%02lx%02lx%02lx'>%s</span>", lroundf(255 * colour.red),
                           lroundf(255 * colour.green), lroundf(255 * colour.blue),
                           bt_style_has_fill(style) ? "●" : "○");
}

static char *name_of(const BtPanel *panel, const BtItemRow *row)
{
    if (!row->group) {
        return bt_titles_get(panel->state->titles, row->first);
    }
    g_autofree char *name = bt_quote_for_message(row->group->name       ? row->group->name
                                                 : row->group->is_layer ? _("Layer")
                                                                        : _("Group"));
    return g_strdup_printf("%s (%d)", name, row->count);
}

static void show_row(gpointer owner, GtkWidget *widget, guint position)
{
    const BtPanel *panel = owner;
    if (panel->items.tree.document != panel->state->document || position >= panel->items.tree.rows->len) {
        return;
    }
    const BtItemRow *row = bt_item_tree_row(&panel->items.tree, position);
    const Summary summary = summary_of(panel, row);
    g_autofree char *name = name_of(panel, row);
    g_autofree char *swatch = row->group ? NULL : swatch_of(panel->state->document, row->first);
    g_autofree char *mark = summary.worst
                                ? bt_marking_markup(bt_finding_marking(summary.worst->kind, summary.worst->gravity))
                                : bt_ink_markup(summary.is_good ? "✓" : "", BT_INK_ALLOWED);
    gtk_widget_set_visible(part_of(widget, PART_FOLD), row->group != NULL);
    gtk_widget_set_visible(part_of(widget, PART_SWATCH), row->group == NULL);
    gtk_widget_set_margin_start(part_of(widget, row->group ? PART_FOLD : PART_SWATCH),
                                MIN(row->depth * INDENT, MOST_INDENT));
    show_icon(part_of(widget, PART_FOLD), row->is_folded ? "pan-end-symbolic" : "pan-down-symbolic", true);
    bt_show_markup(part_of(widget, PART_SWATCH), swatch ? swatch : "");
    bt_widget_set_class(part_of(widget, PART_SWATCH), "swatch", swatch && strchr(swatch, '#'));
    gtk_label_set_label(GTK_LABEL(part_of(widget, PART_NAME)), name);
    bt_widget_set_class(part_of(widget, PART_NAME), "dim-label", summary.is_hidden);
    bt_widget_set_class(part_of(widget, PART_NAME), "edited",
                        !row->group && row->first == panel->state->index && panel->state->selected_count > 1);
    bt_show_markup(part_of(widget, PART_MARK), mark);
    show_icon(part_of(widget, PART_EYE), summary.is_hidden ? "view-conceal-symbolic" : "view-reveal-symbolic",
              summary.is_hidden);
    show_icon(part_of(widget, PART_LOCK), summary.is_locked ? "changes-prevent-symbolic" : "changes-allow-symbolic",
              summary.is_locked);
    bt_widget_set_class(widget, "chosen", summary.is_selected && panel->state->document->count > 1);
}

/* Ctrl adds to the selection or takes out of it, and Shift selects all from the edited item on. */
static void activate_row(gpointer owner, guint position, GdkModifierType held, int clicks)
{
    BtPanel *panel = owner;
    const BtState *state = panel->state;
    BtItemTree *tree = &panel->items.tree;
    if (!is_current(panel, position)) {
        return;
    }
    const BtItemRow row = *bt_item_tree_row(tree, position);
    if (clicks == 2 && !row.group && !(held & bt_primary_mask())) {
        bt_panel_rename(panel);
        return;
    }
    g_autoptr(BtIdSet) ids = ids_of(tree, position, position);
    const bool removes = held & bt_primary_mask() && summary_of(panel, &row).is_selected;
    g_autoptr(BtIdSet) selection = bt_id_set_new(0);
    for (int i = 0; i < state->document->count; i++) {
        const guint id = state->document->items[i]->id;
        const bool is_between =
            held & GDK_SHIFT_MASK && i >= MIN(state->index, row.first) && i <= MAX(state->index, row.first);
        const bool stays = is_between || (held & bt_primary_mask() && bt_state_selects(state, i));
        bt_id_set_add(selection, (bt_id_set_has(ids, id) ? !removes : stays) ? id : 0);
    }
    bt_editor_select_point(panel->editor, -1);
    bt_editor_select_items(panel->editor, selection);
    panel->items.revealed = state->item->id; /* a folded group stays so */
    const BtBox box = bt_answer_extent(state->answer);
    if (!row.group && !bt_box_is_empty(box) && !state->item->hidden) {
        g_signal_emit_by_name(panel, "reveal", (box.left + box.right) / 2, (box.bottom + box.top) / 2);
    }
}

/* Its height goes by the document and the window alone, so that it holds still. */
static void size_list(BtPanel *panel)
{
    const BtDocument *document = panel->state->document;
    GtkNative *native = gtk_widget_get_native(GTK_WIDGET(panel));
    GdkSurface *surface = native ? gtk_native_get_surface(native) : NULL;
    const int most = MAX(LEAST_ROWS, surface ? gdk_surface_get_height(surface) / WINDOW_FOR_ROW : 0);
    int wanted = document->count;
    for (int i = 0; i < document->count && wanted <= most; i++) {
        const BtGroup *group = document->items[i]->group;
        wanted += i == 0 || group != document->items[i - 1]->group ? bt_group_depth(group) : 0;
    }
    gtk_widget_set_size_request(GTK_WIDGET(panel->items.list), -1,
                                wanted > most ? most * ROW_HEIGHT + ROW_HEIGHT / 2 : wanted * ROW_HEIGHT);
    bt_row_list_set_scrolls(panel->items.list, wanted > most);
}

static void watch_height(BtPanel *panel)
{
    g_signal_connect_object(gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(panel))), "notify::height",
                            G_CALLBACK(size_list), panel, G_CONNECT_SWAPPED);
}

void bt_panel_connect_items(BtPanel *panel)
{
    static const BtRowKind ROWS = {make_row, show_row, activate_row};
    bt_item_tree_init(&panel->items.tree);
    panel->items.list = bt_row_list_new(&ROWS, panel, _("The Document's Items"));
    gtk_box_insert_child_after(GTK_BOX(panel->curve_section), GTK_WIDGET(panel->items.list),
                               gtk_widget_get_first_child(panel->curve_section));
    g_signal_connect(panel, "realize", G_CALLBACK(watch_height), NULL);
}

void bt_panel_show_items(BtPanel *panel)
{
    const BtState *state = panel->state;
    BtItemTree *tree = &panel->items.tree;
    if (state->is_dragging && tree->document && tree->document->count == state->document->count) {
        return;
    }
    bt_item_tree_follow(tree, state->document);
    size_list(panel);
    const bool has_turned = state->item && state->item->id != panel->items.revealed;
    const guint position = has_turned ? bt_item_tree_reveal(tree, state->index) : 0;
    show_rows(panel);
    if (has_turned) {
        panel->items.revealed = state->item->id;
        bt_row_list_scroll_to(panel->items.list, position);
    }
}
