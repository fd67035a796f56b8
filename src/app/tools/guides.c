/* The tool that lists the guides, so that they can be typed. */
#include "app/tools/tool.h"

#include "app/widgets/field.h"
#include "model/backdrop.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtTool *tool;
    const BtState *state;
    BtField *fields[2]; /* [upright] */
} Guiding;

static void show(Guiding *guiding, BtDocument *edited)
{
    const BtDocument *document = edited ? edited : guiding->state->document;
    for (int upright = 0; upright < 2; upright++) {
        GString *list = g_string_new(NULL);
        for (int i = 0; i < document->guide_count; i++) {
            if (document->guides[i].upright == upright) {
                g_string_append_printf(list, "%s%s", list->len ? "; " : "",
                                       bt_decimal_rounded(document->guides[i].position, 12).text);
            }
        }
        bt_field_take(guiding->fields[upright], g_string_free(list, FALSE));
    }
    bt_tool_preview_document(
        guiding->tool, edited,
        _("Type places with semicolons between them, and press Enter. Guides can also be dragged out of the rulers."),
        false);
}

/* Takes `document` over. */
static BtDocument *with_guide(BtDocument *document, bool upright, double position)
{
    BtDocument *next = bt_document_with_guide(document, document->guide_count, upright, position);
    bt_document_unref(document);
    return next;
}

static void type(BtField *field, const char *text, Guiding *guiding)
{
    const BtDocument *old = guiding->state->document;
    const bool upright = field == guiding->fields[true];
    g_autoptr(BtDocument) document = bt_document_without_guide(old, -1);
    for (int i = 0; i < old->guide_count; i++) {
        document =
            old->guides[i].upright != upright ? with_guide(document, !upright, old->guides[i].position) : document;
    }
    g_auto(GStrv) places = g_strsplit(text, ";", 0);
    for (char **place = places; *place; place++) {
        g_autoptr(GError) error = NULL;
        double position = 0;
        if (*g_strstrip(*place) && !bt_parse_length(*place, old->unit, &position, &error)) {
            bt_field_refuse(field, error->message);
            return;
        }
        document = **place ? with_guide(document, upright, position) : document;
    }
    show(guiding, g_steal_pointer(&document));
}

void bt_begin_guides(const BtContext *context)
{
    const char *const labels[] = {_("Level, at y"), _("Upright, at x")};
    const char *const names[] = {_("Level Guides"), _("Upright Guides")};
    Guiding *guiding = g_new(Guiding, 1);
    guiding->state = context->state;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
    for (int upright = 0; upright < 2; upright++) {
        guiding->fields[upright] = bt_field_new(names[upright], G_CALLBACK(type), guiding);
        bt_grid_add_row(grid, !upright, labels[upright], guiding->fields[upright]);
    }
    guiding->tool = bt_tool_begin(context, _("Guides"), GTK_WIDGET(grid), (BtCanvasExtra){.data = guiding}, g_free);
    show(guiding, NULL);
}
