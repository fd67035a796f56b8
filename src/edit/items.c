#include "edit/items.h"

#include "edit/plain.h"
#include "model/backdrop.h"

void bt_document_turn_offsets(BtDocument *document, BtIdSet *turned)
{
    g_autofree int *order = bt_document_order(document, -1, NULL);
    for (int k = 0; k < document->count; k++) {
        const BtItem *item = document->items[order[k]];
        if (bt_item_source(item) && bt_id_set_has(turned, bt_item_source(item))) {
            bt_id_set_add(turned, item->id);
            BtItem *changed = bt_document_change(document, order[k]);
            bt_item_define(changed, changed->kind->turned_over(changed->definition));
        }
    }
}

BtDocument *bt_document_transformed(const BtDocument *document, const BtIdSet *selection, BtAffine map)
{
    BtDocument *copy = bt_document_copy(document);
    g_autoptr(BtIdSet) flipped = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        if (bt_id_set_has(selection, document->items[i]->id)) {
            bt_item_define(bt_document_change(copy, i), item->kind->transformed(item->definition, map));
            bt_id_set_add(flipped, bt_affine_determinant(map) < 0 && !bt_item_source(item) ? item->id : 0);
        }
    }
    if (g_hash_table_size(flipped) > 0) {
        bt_document_turn_offsets(copy, flipped);
    }
    return copy;
}

static bool goes(const BtDocument *document, const BtIdSet *selection, guint id)
{
    return bt_document_item(document, id) && bt_id_set_has(selection, id);
}

static BtDocument *without(const BtDocument *document, const BtEvaluation *known, const BtIdSet *selection)
{
    g_autoptr(BtIdSet) lost = bt_id_set_new(0);
    for (int i = 0; i < BT_MOST_INPUTS * document->count; i++) {
        const BtItem *item = document->items[i / BT_MOST_INPUTS];
        const guint input = bt_item_input(item, i % BT_MOST_INPUTS);
        bt_id_set_add(lost, goes(document, selection, input) && !goes(document, selection, item->id) ? input : 0);
    }
    g_autoptr(BtEvaluation) evaluation = bt_evaluate_some(document, known, lost, NULL);
    BtDocument *rest = bt_document_emptied(document);
    for (int i = 0; i < document->count; i++) {
        if (bt_id_set_has(selection, document->items[i]->id)) {
            continue;
        }
        const BtItem *item = bt_document_append(rest, bt_item_ref(document->items[i]));
        if (goes(document, selection, item->reference)) {
            bt_document_change(rest, rest->count - 1)->reference = 0;
        }
        for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
            if (bt_id_set_has(lost, bt_item_input(item, slot))) {
                const BtResult *inputs[BT_MOST_INPUTS] = {NULL};
                inputs[slot] = bt_evaluation_find(evaluation, bt_item_input(item, slot));
                BtItem *loose = bt_document_change(rest, rest->count - 1);
                bt_item_define(loose, item->kind->baked(loose->definition, inputs));
                bt_item_define(loose, item->kind->with_input(loose->definition, slot, 0));
            }
        }
    }
    return rest;
}

/* An offset that cannot be made plain has nothing to stand on, and goes too. */
BtDocument *bt_document_without(const BtDocument *document, const BtEvaluation *known, const BtIdSet *selection)
{
    g_autoptr(BtDocument) plain = bt_document_copy(document);
    g_autoptr(BtIdSet) gone = bt_id_set_new(0);
    g_autofree int *order = bt_document_order(document, -1, NULL);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(gone, bt_id_set_has(selection, document->items[i]->id) ? document->items[i]->id : 0);
    }
    for (int k = 0; k < document->count; k++) {
        const BtItem *item = document->items[order[k]];
        if (bt_item_source(item) && bt_id_set_has(gone, bt_item_source(item)) && !bt_id_set_has(gone, item->id)) {
            g_autoptr(BtResult) result = bt_evaluate_item(document, known, item->id);
            bt_id_set_add(gone, bt_document_make_plain(plain, result) ? 0 : item->id);
        }
    }
    return without(plain, known, gone);
}

/* The box round every coordinate that a document holds. */
static BtBox document_extent(const BtDocument *document)
{
    BtBox box = bt_box_with(bt_box_empty(), document->picture.origin);
    box = document->page.is_set ? bt_box_with(bt_box_with(box, document->page.corner), document->page.size) : box;
    for (int i = 0; i < document->guide_count; i++) {
        box = bt_box_with(box, document->guides[i].position);
    }
    for (int i = 0; i < document->count; i++) {
        box = bt_box_union(box, document->items[i]->kind->extent(document->items[i]->definition));
    }
    return box;
}

BtDocument *bt_document_converted(const BtDocument *document, BtUnit unit)
{
    if (unit == document->unit) {
        return bt_document_copy(document);
    }
    const double factor = bt_unit_millimetres(document->unit) / bt_unit_millimetres(unit);
    const BtBox box = document_extent(document);
    if (factor * fmax(fmax(-box.left, box.right), fmax(-box.bottom, box.top)) > BT_MOST_COORDINATE) {
        return NULL;
    }
    g_autoptr(BtDocument) scaled = bt_document_transformed(document, NULL, bt_scaling(0, factor, factor));
    BtPicture picture = document->picture;
    picture.origin *= factor;
    picture.pixel *= factor;
    BtDocument *converted = bt_document_with_picture(scaled, &picture);
    converted->unit = unit;
    converted->page.corner *= factor;
    converted->page.size *= factor;
    for (int i = 0; i < converted->guide_count; i++) {
        converted->guides[i].position *= factor;
    }
    return converted;
}

BtDocument *bt_document_relabelled(const BtDocument *document, BtUnit unit)
{
    BtDocument *copy = bt_document_copy(document);
    copy->unit = unit;
    return copy;
}
