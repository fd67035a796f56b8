/* The tool that sizes the page. */
#include "app/tools/tool.h"

#include "app/editor/coordinates.h"
#include "app/widgets/field.h"
#include "io/svg/page.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double MARGIN = 0.02; /* of the drawing's size */
static const double LEAST_SIDE = 1e-9;

typedef struct {
    BtTool *tool;
    const BtContext *context;
    BtField *fields[4]; /* the width, the height, and the corner's x and y */
} Paging;

/* With round numbers. */
static BtBox fitted(const Paging *paging)
{
    const BtState *state = paging->context->state;
    bt_editor_evaluate(paging->context->editor, NULL);
    BtBox box = bt_box_empty();
    for (int i = 0; i < state->document->count; i++) {
        const BtPath *path = state->evaluation->results[i]->path;
        box = path && !state->document->items[i]->hidden ? bt_box_union(box, bt_path_bounds(path)) : box;
    }
    if (!(bt_box_size(box) > LEAST_SIDE / MARGIN)) {
        return bt_box_scaled((BtBox){0, 0, 297, 210}, 1 / bt_unit_millimetres(state->document->unit));
    }
    const double step = bt_round_step(MARGIN * bt_box_size(box) / 2);
    box = bt_box_grown(box, 1.5 * step);
    return (BtBox){bt_round_to_step(box.left, step), bt_round_to_step(box.bottom, step),
                   bt_round_to_step(box.right, step), bt_round_to_step(box.top, step)};
}

static BtPage page_of(BtBox box)
{
    const BtVec size = bt_vec(bt_decimal_value(box.right - box.left, 12), bt_decimal_value(box.top - box.bottom, 12));
    return (BtPage){true, bt_within_limits(bt_vec(box.left, box.bottom)), bt_within_limits(size), NULL};
}

static BtPage present_page(const Paging *paging)
{
    const BtDocument *document = paging->context->state->document;
    BtBox box;
    return document->page.is_set ? document->page : page_of(bt_document_page(document, &box) ? box : fitted(paging));
}

/* With NULL, it shows the page as it is. */
static void show(Paging *paging, const BtPage *page)
{
    BtDocument *document = page ? bt_document_copy(bt_tool_document(paging->tool)) : NULL;
    if (page) {
        document->page = (BtPage){page->is_set, page->corner, page->size, document->page.kept};
    }
    bt_tool_preview_document(paging->tool, document, _("An SVG is exported on this page."), false);
    const BtPage shown = present_page(paging);
    const double values[] = {creal(shown.size), cimag(shown.size), creal(shown.corner), cimag(shown.corner)};
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        bt_field_take(paging->fields[i], bt_format_length(paging->context->state, values[i]));
    }
    bt_canvas_fit(paging->context->canvas);
}

static void type(BtField *field, const char *text, Paging *paging)
{
    const BtUnit unit = paging->context->state->document->unit;
    const bool is_side = field == paging->fields[0] || field == paging->fields[1];
    double value = 0;
    if (!paging->context->state->is_previewing ||
        !(is_side ? bt_field_read_size(field, unit, &value) : bt_field_read_length(field, unit, &value))) {
        return;
    }
    BtPage page = present_page(paging);
    BtVec *pair = is_side ? &page.size : &page.corner;
    value = is_side ? fmax(value, LEAST_SIDE) : value;
    *pair = field == paging->fields[0] || field == paging->fields[2] ? bt_vec(value, cimag(*pair))
                                                                     : bt_vec(creal(*pair), value);
    show(paging, &page);
}

static void fit(Paging *paging)
{
    const BtPage page = page_of(fitted(paging));
    show(paging, &page);
}

static void reset(Paging *paging)
{
    show(paging, &(BtPage){.is_set = false});
}

void bt_begin_page(const BtContext *context)
{
    const char *const names[] = {_("Width of the Page"), _("Height of the Page"),
                                 _("Page: x of Its Bottom Left Corner"), _("Page: y of Its Bottom Left Corner")};
    Paging *paging = g_new(Paging, 1);
    paging->context = context;
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        paging->fields[i] = bt_field_new(names[i], G_CALLBACK(type), paging);
    }
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
    bt_grid_add_row(grid, 0, _("Size"), bt_columns_new(paging->fields[0], paging->fields[1]));
    bt_grid_add_row(grid, 1, "x, y", bt_columns_new(paging->fields[2], paging->fields[3]));
    GtkWidget *buttons[] = {bt_button_new(_("Fit the Drawing"), NULL), bt_button_new(_("Reset"), NULL)};
    gtk_widget_set_tooltip_text(buttons[1], _("Go back to the imported page, or to none"));
    g_signal_connect_swapped(buttons[0], "clicked", G_CALLBACK(fit), paging);
    g_signal_connect_swapped(buttons[1], "clicked", G_CALLBACK(reset), paging);
    gtk_grid_attach(grid, bt_columns_new(buttons[0], buttons[1]), 0, 2, 2, 1);
    paging->tool = bt_tool_begin(context, _("Page"), GTK_WIDGET(grid), (BtCanvasExtra){.data = paging}, g_free);
    const BtPage first = present_page(paging);
    show(paging, bt_document_page(context->state->document, &(BtBox){0}) ? NULL : &first);
}
