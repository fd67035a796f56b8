#include "edit/artwork.h"

static const double PEN_MM = 0.25;

BtIdSet *bt_whole_shapes(const BtDocument *document, const BtIdSet *selection)
{
    g_autoptr(BtIdSet) elements = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(elements,
                      bt_id_set_has(selection, document->items[i]->id) ? (guint)document->items[i]->style.element : 0);
    }
    BtIdSet *whole = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        bt_id_set_add(whole, bt_id_set_has(selection, item->id) || bt_id_set_has(elements, (guint)item->style.element)
                                 ? item->id
                                 : 0);
    }
    return whole;
}

BtIdSet *bt_whole_groups(const BtDocument *document, const BtIdSet *selection)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < document->count; i++) {
        const BtGroup *group = bt_group_outermost(document->items[i]->group);
        if (group && bt_id_set_has(selection, document->items[i]->id)) {
            g_hash_table_add(groups, (gpointer)group);
        }
    }
    BtIdSet *whole = bt_whole_shapes(document, selection);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(whole, g_hash_table_contains(groups, bt_group_outermost(document->items[i]->group))
                                 ? document->items[i]->id
                                 : 0);
    }
    return whole;
}

BtStyle bt_style_of_pen(int element)
{
    BtStyle style = {.element = element, .stroke_width = PEN_MM};
    bt_style_set(&style, BT_PAINT_FILL, "none");
    bt_style_set(&style, BT_PAINT_STROKE, "black");
    bt_style_set(&style, BT_PAINT_STROKE_LINEJOIN, "round");
    return style;
}

const BtItem *bt_shape_leader(const BtDocument *document, const BtItem *item)
{
    for (int i = 0; i < document->count && item->style.element > 0; i++) {
        if (document->items[i]->style.element == item->style.element) {
            return document->items[i];
        }
    }
    return item;
}

static void restyle(BtItem *item, BtStyle style)
{
    style.kept = item->style.kept;
    item->style = style;
}

/* The copy in which the whole shapes are not yet shared. Their styles are appended to `styles`. */
static BtDocument *with_shapes(const BtDocument *document, const BtIdSet *selection, int unused, GPtrArray *styles)
{
    g_autoptr(BtIdSet) whole = bt_whole_shapes(document, selection);
    BtDocument *copy = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        if (bt_id_set_has(whole, document->items[i]->id)) {
            BtItem *item = bt_document_change(copy, i);
            if (item->style.element == 0) {
                restyle(item, bt_style_of_pen(unused++));
            }
            g_ptr_array_add(styles, &item->style);
        }
    }
    return copy;
}

BtDocument *bt_document_painted(const BtDocument *document, const BtIdSet *selection, int unused,
                                BtPaintProperty property, const char *value)
{
    g_autoptr(GPtrArray) styles = g_ptr_array_new();
    BtDocument *copy = with_shapes(document, selection, unused, styles);
    for (guint i = 0; i < styles->len; i++) {
        BtStyle *style = styles->pdata[i];
        bt_style_set(style, property, value);
        style->stroke_width = bt_style_has_stroke(style) && isnan(style->stroke_width) ? PEN_MM : style->stroke_width;
    }
    return copy;
}

BtDocument *bt_document_stroked(const BtDocument *document, const BtIdSet *selection, int unused, double millimetres)
{
    g_autoptr(GPtrArray) styles = g_ptr_array_new();
    BtDocument *copy = with_shapes(document, selection, unused, styles);
    for (guint i = 0; i < styles->len; i++) {
        BtStyle *style = styles->pdata[i];
        style->stroke_width = millimetres;
        style->paint[BT_PAINT_STROKE_WIDTH] = NULL;
        if (!bt_style_has_stroke(style)) {
            bt_style_set(style, BT_PAINT_STROKE, "black");
        }
    }
    return copy;
}

BtDocument *bt_document_combined(const BtDocument *document, const BtIdSet *selection, int unused)
{
    g_autoptr(BtIdSet) whole = bt_whole_shapes(document, selection);
    BtDocument *copy = bt_document_copy(document);
    BtItem *first = NULL;
    for (int i = 0; i < document->count; i++) {
        BtItem *item = bt_id_set_has(whole, document->items[i]->id) ? bt_document_change(copy, i) : NULL;
        if (item && !first) {
            first = item;
            restyle(first, first->style.element > 0 ? first->style : (BtStyle){.element = unused, .stroke_width = NAN});
            bt_style_set(&first->style, BT_PAINT_FILL_RULE, "evenodd");
        } else if (item) {
            restyle(item, first->style);
            bt_item_group(item, first->group);
        }
    }
    return copy;
}

BtDocument *bt_document_broken_apart(const BtDocument *document, const BtIdSet *selection, int unused)
{
    g_autoptr(BtIdSet) whole = bt_whole_shapes(document, selection);
    g_autoptr(BtIdSet) seen = bt_id_set_new(0);
    BtDocument *copy = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        const guint element =
            bt_id_set_has(whole, document->items[i]->id) ? (guint)document->items[i]->style.element : 0;
        if (bt_id_set_has(seen, element)) {
            bt_document_change(copy, i)->style.element = unused++;
        }
        bt_id_set_add(seen, element);
    }
    return copy;
}

/* The layer or the glyph that an item's groups lie in, or NULL. */
static const BtGroup *home_of(const BtItem *item)
{
    const BtGroup *outermost = bt_group_outermost(item->group);
    return outermost ? outermost->outer : item->group;
}

/* Moves the selected items, and the groups that they are in, into `target`. */
static BtDocument *moved_into(const BtDocument *document, const BtIdSet *whole, const BtGroup *target)
{
    g_autoptr(BtGroupCopies) copies = bt_group_copies_new();
    BtDocument *copy = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        if (bt_id_set_has(whole, item->id)) {
            g_hash_table_insert(copies, (gpointer)home_of(item), bt_group_ref(target));
            bt_item_group(bt_document_change(copy, i), bt_group_copy(copies, item->group));
        }
    }
    return copy;
}

static bool is_shallow(const BtDocument *document)
{
    bool is = true;
    for (int i = 0; i < document->count && is; i++) {
        is = bt_group_depth(document->items[i]->group) < BT_MOST_NESTING / 2; /* an SVG has to hold them, and more */
    }
    return is;
}

BtDocument *bt_document_grouped(const BtDocument *document, const BtIdSet *selection)
{
    g_autoptr(BtIdSet) whole = bt_whole_groups(document, selection);
    int last = 0;
    for (int i = 0; i < document->count; i++) {
        last = bt_id_set_has(whole, document->items[i]->id) ? i : last;
    }
    g_autoptr(BtGroup) group =
        bt_group_new((BtGroup){.outer = (BtGroup *)home_of(document->items[last]), .advance = NAN});
    g_autoptr(BtDocument) moved = moved_into(document, whole, group);
    g_autoptr(BtDocument) ordered = bt_document_emptied(document);
    for (int pass = 0; pass < 3; pass++) { /* what lies under the group, the group, and what lies over it */
        for (int i = 0; i < document->count; i++) {
            if ((bt_id_set_has(whole, document->items[i]->id) ? 1 : i < last ? 0 : 2) == pass) {
                bt_document_append(ordered, bt_item_ref(moved->items[i]));
            }
        }
    }
    return is_shallow(ordered) ? g_steal_pointer(&ordered) : NULL;
}

/* Has all items within `old` follow `copies`, which has its successor. */
static void regroup(BtDocument *document, BtGroupCopies *copies, const BtGroup *old)
{
    for (int i = 0; i < document->count; i++) {
        const BtGroup *own = document->items[i]->group;
        if (own && bt_group_holds(old, own)) {
            bt_item_group(bt_document_change(document, i), bt_group_copy(copies, own));
        }
    }
}

BtDocument *bt_document_ungrouped(const BtDocument *document, const BtIdSet *selection)
{
    g_autoptr(BtGroupCopies) copies = bt_group_copies_new();
    BtDocument *copy = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        const BtGroup *group = bt_group_outermost(document->items[i]->group);
        if (group && bt_id_set_has(selection, document->items[i]->id) && !g_hash_table_contains(copies, group)) {
            g_hash_table_insert(copies, (gpointer)group, bt_group_ref(group->outer));
            regroup(copy, copies, group);
        }
    }
    return copy;
}

BtDocument *bt_document_group_renamed(const BtDocument *document, const BtGroup *group, const char *name)
{
    g_autoptr(BtGroupCopies) copies = bt_group_copies_new();
    BtGroup fields = *group;
    fields.name = (char *)name;
    g_hash_table_insert(copies, (gpointer)group, bt_group_new(fields));
    BtDocument *copy = bt_document_copy(document);
    regroup(copy, copies, group);
    return copy;
}

BtDocument *bt_document_layered(const BtDocument *document, const BtIdSet *selection, const char *name)
{
    g_autoptr(BtGroup) layer = NULL;
    for (int i = 0; i < document->count && name && !layer; i++) {
        const BtGroup *own = bt_group_layer(document->items[i]->group);
        layer = own && g_strcmp0(own->name, name) == 0 ? bt_group_ref(own) : NULL;
    }
    layer = layer || !name ? layer : bt_group_new((BtGroup){.name = (char *)name, .is_layer = true, .advance = NAN});
    g_autoptr(BtIdSet) whole = bt_whole_groups(document, selection);
    g_autoptr(BtDocument) moved = moved_into(document, whole, layer);
    return is_shallow(moved) ? g_steal_pointer(&moved) : bt_document_ref(document);
}

BtDocument *bt_document_showing_glyph(const BtDocument *document, const BtGroup *glyph)
{
    BtDocument *copy = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        const BtGroup *own = bt_group_glyph(document->items[i]->group);
        if (own && document->items[i]->hidden != (own != glyph)) {
            bt_document_change(copy, i)->hidden = own != glyph;
        }
    }
    return copy;
}

BtDocument *bt_document_settled(BtDocument *document, const BtDocument *before, const BtItem *neighbour)
{
    const BtGroup *glyph = neighbour ? bt_group_glyph(neighbour->group) : NULL;
    const BtGroup *home = glyph || !neighbour ? glyph : bt_group_layer(neighbour->group);
    BtDocument *settled = document;
    for (int i = 0; home && i < document->count; i++) {
        if (bt_document_item(before, document->items[i]->id) || (!glyph && document->items[i]->group)) {
            continue;
        }
        settled = settled == document ? bt_document_copy(document) : settled;
        BtItem *item = bt_document_change(settled, i);
        bt_item_group(item, home);
        if (glyph) {
            restyle(item, neighbour->style);
        }
    }
    if (settled != document) {
        bt_document_unref(document);
    }
    return settled;
}
