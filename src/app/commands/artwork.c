#include "app/commands/artwork.h"

#include "app/commands/points.h"
#include "edit/artwork.h"
#include "edit/boolean.h"
#include "io/svg/paint.h"

#include <glib/gi18n-lib.h>

int bt_unused_element(const BtState *state)
{
    return bt_svg_last_element(state->document) + 1;
}

void bt_paint_selection(BtEditor *editor, BtPaintProperty property, const char *value, const char *label)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor,
                     bt_document_painted(state->document, state->selection, bt_unused_element(state), property, value),
                     label);
}

void bt_combine_named(const BtContext *context, const char *name)
{
    const BtBoolean operation = g_str_equal(name, "union")        ? BT_UNION
                                : g_str_equal(name, "difference") ? BT_DIFFERENCE
                                                                  : BT_INTERSECTION;
    const char *const labels[] = {
        [BT_UNION] = _("Union"), [BT_DIFFERENCE] = _("Difference"), [BT_INTERSECTION] = _("Intersection")};
    const BtState *state = context->state;
    g_autoptr(BtIdSet) made = bt_id_set_new(0);
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_document_boolean(state->document, state->evaluation, state->selection, operation,
                                               bt_unused_element(state), made, &error);
    if (!document) {
        bt_toast(GTK_WIDGET(context->window), error->message);
        return;
    }
    bt_editor_commit(context->editor, document, labels[operation]);
    bt_editor_select_items(context->editor, made);
}

const BtGroup *bt_state_glyph(const BtState *state)
{
    return state->item ? bt_group_glyph(state->item->group) : NULL;
}

bool bt_has_glyph(const BtState *state)
{
    return bt_state_glyph(state) != NULL;
}

bool bt_can_arrange(const BtState *state)
{
    return bt_can_change(state) && !bt_has_glyph(state);
}

bool bt_can_make_shape(const BtState *state)
{
    return bt_can_arrange(state) && state->selected_count > 1;
}

void bt_make_shape(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, bt_document_combined(state->document, state->selection, bt_unused_element(state)),
                     _("Make One Shape"));
}

bool bt_can_break_apart(const BtState *state)
{
    int members = 0;
    for (int i = 0;
         bt_can_arrange(state) && state->item->style.element > 0 && i < state->document->count && members < 2; i++) {
        members += state->document->items[i]->style.element == state->item->style.element;
    }
    return members > 1;
}

void bt_break_apart(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, bt_document_broken_apart(state->document, state->selection, bt_unused_element(state)),
                     _("Break Apart"));
}

void bt_group_selection(const BtContext *context)
{
    BtDocument *document = bt_document_grouped(context->state->document, context->state->selection);
    if (document) {
        bt_editor_commit(context->editor, document, _("Group"));
    } else {
        bt_toast(GTK_WIDGET(context->window), _("Groups are nested too deeply. Ungroup some first."));
    }
}

bool bt_can_ungroup(const BtState *state)
{
    return bt_can_change(state) && bt_group_outermost(state->item->group);
}

void bt_ungroup_selection(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, bt_document_ungrouped(state->document, state->selection), _("Ungroup"));
}

void bt_select_whole(BtEditor *editor, guint id, bool toggles)
{
    const BtState *state = bt_editor_state(editor);
    const BtDocument *document = state->document;
    g_autoptr(BtIdSet) one = bt_id_set_new(id);
    g_autoptr(BtIdSet) whole =
        bt_group_glyph(bt_document_item(document, id)->group) ? bt_id_set_new(id) : bt_whole_groups(document, one);
    const bool removes = toggles && bt_id_set_has(state->selection, id);
    g_autoptr(BtIdSet) selection = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        const bool is_meant = item->id == id || (bt_id_set_has(whole, item->id) && !item->hidden && !item->locked);
        bt_id_set_add(selection, (is_meant ? !removes : toggles && bt_state_selects(state, i)) ? item->id : 0);
    }
    if (!toggles) {
        bt_editor_select(editor, id);
    }
    bt_editor_select_point(editor, -1);
    bt_editor_select_items(editor, selection);
}

GdkRGBA bt_style_colour(const BtStyle *style, BtPaintProperty property)
{
    const char *text = style->paint[property];
    text = text && g_ascii_strcasecmp(text, "currentColor") == 0 ? style->paint[BT_PAINT_COLOR] : text;
    GdkRGBA colour;
    return text && gdk_rgba_parse(&colour, text) ? colour : (GdkRGBA){0, 0, 0, g_strcmp0(text, "transparent") != 0};
}
