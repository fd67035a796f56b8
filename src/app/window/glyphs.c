#include "app/window/glyphs.h"

#include "app/canvas/canvas.h"
#include "app/widgets/job.h"
#include "edit/artwork.h"
#include "eval/glyphs.h"

#include <glib/gi18n-lib.h>

enum {
    TILE_WIDTH = 132, /* pixels */
    TILE_HEIGHT = 112,
    WINDOW_WIDTH = 900,
    WINDOW_HEIGHT = 600,
};

static const double TILE_MARGIN = 6;
static const double MARK_RADIUS = 2.5;

typedef struct {
    BtEvaluation *evaluation;
    GArray *glyphs;
} Ranking;

#define BT_TYPE_GLYPH_WINDOW (bt_glyph_window_get_type())
G_DECLARE_FINAL_TYPE(BtGlyphWindow, bt_glyph_window, BT, GLYPH_WINDOW, AdwWindow)

struct _BtGlyphWindow {
    AdwWindow parent;
    const BtContext *context;
    GCancellable *job;
    Ranking ranking;
    GtkStringList *ranks; /* of the glyphs that the search has left, in decimal */
    GtkWidget *search, *title;
};

G_DEFINE_FINAL_TYPE(BtGlyphWindow, bt_glyph_window, ADW_TYPE_WINDOW)

static void ranking_clear(Ranking *ranking)
{
    g_clear_pointer(&ranking->glyphs, g_array_unref);
    g_clear_pointer(&ranking->evaluation, bt_evaluation_unref);
}

static void ranking_free(gpointer ranking)
{
    ranking_clear(ranking);
    g_free(ranking);
}

static gpointer rank(gpointer input, GCancellable *cancel)
{
    const BtEvaluation *known = input;
    Ranking *ranking = g_new0(Ranking, 1);
    ranking->evaluation = bt_evaluate(known->document, known, cancel);
    ranking->glyphs = ranking->evaluation ? bt_glyphs_of(ranking->evaluation) : NULL;
    return ranking;
}

/* NULL for a rank that there is not. */
static const BtGlyph *glyph_at(const BtGlyphWindow *window, const char *rank)
{
    guint64 index = 0;
    return rank && window->ranking.glyphs && g_ascii_string_to_unsigned(rank, 10, 0, G_MAXINT, &index, NULL) &&
                   index < window->ranking.glyphs->len
               ? &g_array_index(window->ranking.glyphs, BtGlyph, index)
               : NULL;
}

static void list_glyphs(BtGlyphWindow *window)
{
    const char *wanted = gtk_editable_get_text(GTK_EDITABLE(window->search));
    g_autoptr(GPtrArray) ranks = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; window->ranking.glyphs && i < window->ranking.glyphs->len; i++) {
        const char *name = g_array_index(window->ranking.glyphs, BtGlyph, i).group->name;
        if (!*wanted || (name && g_str_has_prefix(name, wanted))) {
            g_ptr_array_insert(ranks, g_strcmp0(name, wanted) == 0 ? 0 : -1, g_strdup_printf("%u", i));
        }
    }
    g_ptr_array_add(ranks, NULL);
    gtk_string_list_splice(window->ranks, 0, g_list_model_get_n_items(G_LIST_MODEL(window->ranks)),
                           (const char *const *)ranks->pdata);
}

static void take_ranking(gpointer owner, gpointer input, gpointer output)
{
    BtGlyphWindow *window = owner;
    Ranking *ranking = output;
    window->ranking = (Ranking){g_steal_pointer(&ranking->evaluation), g_steal_pointer(&ranking->glyphs)};
    const guint count = window->ranking.glyphs->len;
    g_autofree char *subtitle =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u glyph", "%u glyphs, worst first", count), count);
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(window->title), subtitle);
    list_glyphs(window);
}

static void mark_kinks(const BtPainter *painter, const BtView *view, const BtResult *result)
{
    for (int i = 0; i < result->path->count; i++) {
        const BtJoin *join = &result->certificate->joins[i];
        if (bt_join_is_kink(join) && fabs(join->kink) > BT_SEEN_KINK) {
            bt_paint_mark(painter, BT_SHAPE_CIRCLE,
                          bt_view_to_screen(view, bt_path_position(result->path, (BtPlace){i, 0})), MARK_RADIUS,
                          BT_INK_EXTREMUM, true);
        }
    }
}

static void draw_tile(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const BtGlyphWindow *window = data;
    const BtGlyph *glyph = glyph_at(window, gtk_widget_get_name(GTK_WIDGET(area)));
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(area), cr);
    if (!glyph) {
        return;
    }
    const BtEvaluation *evaluation = window->ranking.evaluation;
    const BtGlyphFrame frame = bt_glyph_frame(evaluation->document, glyph->group);
    BtBox box = {fmin(frame.advance, 0), fmin(frame.descender, 0), fmax(frame.advance, 0), fmax(frame.ascender, 0)};
    g_autoptr(GPtrArray) results = g_ptr_array_new();
    for (guint i = 0; i < glyph->items->len; i++) {
        const BtResult *result = evaluation->results[g_array_index(glyph->items, int, i)];
        if (result->path) {
            g_ptr_array_add(results, (gpointer)result);
            box = bt_box_union(box, bt_result_bounds(result));
        }
    }
    BtView view = {.scale = 1, .size = bt_vec(width, height)};
    bt_view_fit(&view, box, bt_box_grown(painter.page, -TILE_MARGIN));
    bt_draw_glyph_frame(&painter, &view, (BtGlyphFrame){frame.advance, NAN, NAN, NAN, NAN});
    for (guint i = 0; i < results->len; i++) {
        bt_path_whole(&painter, &view, ((const BtResult *)results->pdata[i])->path, 0);
    }
    bt_paint_fill(&painter, BT_INK_CURVE, 1);
    for (guint i = 0; i < results->len; i++) {
        mark_kinks(&painter, &view, results->pdata[i]);
    }
}

static GtkWidget *caption_new(const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static void set_up_tile(BtGlyphWindow *window, GtkListItem *item)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", TILE_WIDTH, "content-height", TILE_HEIGHT,
                                   "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_widget_add_css_class(area, "card");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_tile, window, NULL);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_box_append(box, area);
    gtk_box_append(box, caption_new("heading"));
    gtk_box_append(box, caption_new("caption"));
    gtk_list_item_set_child(item, GTK_WIDGET(box));
}

static void bind_tile(BtGlyphWindow *window, GtkListItem *item)
{
    const char *rank = gtk_string_object_get_string(gtk_list_item_get_item(item));
    const BtGlyph *glyph = glyph_at(window, rank);
    GtkWidget *area = gtk_widget_get_first_child(gtk_list_item_get_child(item));
    GtkWidget *title = gtk_widget_get_next_sibling(area);
    g_autofree char *name = bt_quote_for_message(glyph->group->name ? glyph->group->name : "");
    g_autofree char *faults = bt_describe_faults(glyph->faults);
    gtk_widget_set_name(area, rank);
    gtk_widget_queue_draw(area);
    gtk_label_set_label(GTK_LABEL(title), name);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_next_sibling(title)), faults);
}

static void choose(BtGlyphWindow *window, guint position)
{
    const BtContext *context = window->context;
    const BtGlyph *glyph = glyph_at(window, gtk_string_list_get_string(window->ranks, position));
    if (!glyph) {
        return;
    }
    const guint id = window->ranking.evaluation->document->items[g_array_index(glyph->items, int, 0)]->id;
    const BtItem *item = bt_document_item(context->state->document, id);
    if (item && item->hidden) {
        const bool was_saved = !context->state->is_modified;
        bt_editor_commit(context->editor,
                         bt_document_showing_glyph(context->state->document, bt_group_glyph(item->group)),
                         _("Show Glyph"));
        if (was_saved) { /* looking is no work that could be lost */
            bt_editor_mark_saved(context->editor, context->state->document);
        }
    }
    bt_editor_select(context->editor, id);
    bt_canvas_fit(context->canvas);
    gtk_window_destroy(GTK_WINDOW(window));
}

static void choose_first(BtGlyphWindow *window)
{
    list_glyphs(window);
    choose(window, 0);
}

static void fair_all(BtGlyphWindow *window)
{
    GtkWidget *parent = GTK_WIDGET(window->context->window);
    gtk_window_destroy(GTK_WINDOW(window));
    gtk_widget_activate_action(parent, "win.fair-all", NULL);
}

static GtkWidget *grid_new(BtGlyphWindow *window)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_tile), window);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_tile), window);
    GtkWidget *grid = gtk_grid_view_new(
        GTK_SELECTION_MODEL(gtk_no_selection_new(g_object_ref(G_LIST_MODEL(window->ranks)))), factory);
    g_object_set(grid, "single-click-activate", TRUE, NULL);
    gtk_widget_add_css_class(grid, "glyphs");
    g_signal_connect_swapped(grid, "activate", G_CALLBACK(choose), window);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE,
                        NULL);
}

static void bt_glyph_window_init(BtGlyphWindow *window)
{
    window->ranks = gtk_string_list_new(NULL);
    window->title = adw_window_title_new(_("Glyphs"), _("Checking…"));
    window->search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Name"), NULL);
    bt_widget_describe(window->search, _("Find a Glyph by Its Name"));
    g_signal_connect_swapped(window->search, "search-changed", G_CALLBACK(list_glyphs), window);
    g_signal_connect_swapped(window->search, "activate", G_CALLBACK(choose_first), window);
    g_signal_connect_swapped(window->search, "stop-search", G_CALLBACK(gtk_window_close), window);
    GtkWidget *all = bt_button_new(_("Fair the Whole File…"), NULL);
    g_signal_connect_swapped(all, "clicked", G_CALLBACK(fair_all), window);
    AdwHeaderBar *header = g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", window->title, NULL);
    adw_header_bar_pack_start(header, window->search);
    adw_header_bar_pack_end(header, all);
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(page), GTK_WIDGET(header));
    gtk_box_append(GTK_BOX(page), grid_new(window));
    adw_window_set_content(ADW_WINDOW(window), page);
    gtk_shortcut_controller_add_shortcut(
        bt_widget_control(window, gtk_shortcut_controller_new()),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
}

static void bt_glyph_window_dispose(GObject *object)
{
    BtGlyphWindow *window = BT_GLYPH_WINDOW(object);
    bt_job_cancel(&window->job);
    G_OBJECT_CLASS(bt_glyph_window_parent_class)->dispose(object);
    g_clear_object(&window->ranks);
    ranking_clear(&window->ranking);
}

static void bt_glyph_window_class_init(BtGlyphWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_glyph_window_dispose;
}

void bt_show_glyphs(const BtContext *context)
{
    static const BtJob RANKING = {rank, take_ranking, (GDestroyNotify)bt_evaluation_unref, ranking_free};
    bt_context_settle(context);
    BtGlyphWindow *window =
        g_object_new(BT_TYPE_GLYPH_WINDOW, "title", _("Glyphs"), "transient-for", context->window, "modal", TRUE,
                     "destroy-with-parent", TRUE, "default-width", WINDOW_WIDTH, "default-height", WINDOW_HEIGHT, NULL);
    window->context = context;
    bt_job_start(&window->job, &RANKING, window, bt_evaluation_ref(context->state->evaluation));
    gtk_window_present(GTK_WINDOW(window));
    gtk_widget_grab_focus(window->search);
}
