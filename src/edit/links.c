#include "edit/links.h"

#include "edit/items.h"
#include "geom/index.h"
#include "kinds/curve.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

char *bt_link_refusal(const BtDocument *document, guint id, BtEnd end, guint target)
{
    const BtCurve *curve = bt_item_curve(bt_document_item(document, id));
    const int index = bt_document_find(document, target);
    if (curve->closed || curve->count < 2) {
        return g_strdup(_("Only an open curve of two or more points has ends to link."));
    }
    if (bt_mirror_joins(curve, end)) {
        return g_strdup(_("This end lies on the mirror's axis, where the curve goes on into its image."));
    }
    if (index < 0 || target == id) {
        return g_strdup(_("An end can be linked only to another curve."));
    }
    g_autoptr(BtCurve) linked = bt_edit_link(curve, end, (BtLink){.item = target});
    g_autoptr(BtDocument) trial = bt_document_with_curve(document, NULL, id, linked);
    g_autofree char *title = bt_document_title(document, index);
    int looped = 0;
    g_free(bt_document_order(trial, -1, &looped));
    return looped < 0 ? NULL
                      : g_strdup_printf(_("“%s” already follows this curve. Remove one of its links first."), title);
}

/* Where a point of a successor lies on the old curve. */
typedef struct {
    double s;
    double distance;
} Foot;

static guint hash_position(gconstpointer position)
{
    const double *xy = position;
    return 31 * g_double_hash(&xy[0]) + g_double_hash(&xy[1]);
}

static gboolean equal_positions(gconstpointer a, gconstpointer b)
{
    return *(const BtVec *)a == *(const BtVec *)b;
}

static Foot *find_feet(const BtCurve *old, BtRoute route, const BtCurve *successor)
{
    g_autoptr(GHashTable) old_points = g_hash_table_new(hash_position, equal_positions);
    for (int i = 0; old && i < old->count; i++) {
        g_hash_table_insert(old_points, &old->points[i].position, GINT_TO_POINTER(i + 1));
    }
    g_auto(BtPathIndex) index = bt_path_index_of(route.path, BT_USUAL_FACETS, 0);
    BtFoot foot = {0};
    Foot *feet = g_new0(Foot, successor->count);
    for (int i = 0; i < successor->count; i++) {
        const BtVec *position = &successor->points[i].position;
        const int same = GPOINTER_TO_INT(g_hash_table_lookup(old_points, position)) - 1;
        if (same >= 0) {
            feet[i].s = bt_route_span_start(route, same);
        } else {
            foot = bt_path_index_nearest(&index, *position, foot.facet);
            feet[i] = (Foot){bt_path_arc(route.path, foot.place), foot.distance};
        }
    }
    return feet;
}

/* A link's new place, and how good it is: first by how far the span's stretch is from holding the place, and then by
 * how far the span's ends are from the old curve. */
typedef struct {
    BtLink link;
    double outside, distance;
} Offer;

static void offer_spans(const BtLink *link, BtRoute route, BtSuccessor successor, const BtCurve *curve,
                        const Foot *feet, Offer *best)
{
    const double length = bt_path_length(route.path);
    BtSpot spot = link->spot;
    spot.image = bt_route_has_reflection(route) && !curve->mirror.is_on ? spot.image : 0;
    const double s = bt_path_arc(route.path, bt_route_place(route, spot));
    for (int span = 0; span < bt_curve_span_count(curve); span++) {
        const Foot from = feet[(span + successor.is_reversed) % curve->count];
        const Foot to = feet[(span + !successor.is_reversed) % curve->count];
        const bool wraps = route.path->closed && to.s <= from.s;
        const double width = to.s - from.s + (wraps ? length : 0);
        const double along = s - from.s + (wraps && s < from.s ? length : 0);
        const double share = fmin(fmax(along / width, 0), 1);
        /* At a point between two spans, the link stays on the side that it was on. */
        const bool changes_side = (spot.share == 0 && share == 1) || (spot.share == 1 && share == 0);
        const double outside = fmax(fmax(-along, along - width), changes_side ? DBL_MIN : 0);
        const double distance = from.distance + to.distance;
        if (width > 0 && (outside < best->outside || (outside == best->outside && distance < best->distance))) {
            *best = (Offer){*link, outside, distance};
            best->link.item = successor.id;
            best->link.spot =
                (BtSpot){span, successor.is_reversed ? 1 - share : share, spot.image ? 0 : link->spot.image};
            best->link.opposed = link->opposed ^ successor.is_reversed ^ bt_route_reflects(route, spot);
        }
    }
}

static BtPath *chords_of(const BtCurve *curve)
{
    BtPath *path = bt_path_new(curve->closed);
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        const BtVec start = curve->points[i].position;
        const BtVec chord = curve->points[(i + 1) % curve->count].position - start;
        bt_path_append(path, bt_spiral_segment(i, (BtSpiral){start, carg(chord), fmax(cabs(chord), FLT_MIN), {0}}));
    }
    bt_path_finish(path);
    return path;
}

/* Whether anything holds a place on that item. */
static bool is_followed(const BtDocument *document, guint id)
{
    for (int i = 0; i < BT_MOST_INPUTS * document->count; i++) {
        const BtItem *item = document->items[i / BT_MOST_INPUTS];
        if (bt_item_input(item, i % BT_MOST_INPUTS) == id || (item->id == id && bt_trim_is_on(&item->trim))) {
            return true;
        }
    }
    return false;
}

static void hand_over_trim(BtDocument *document, BtRoute route, BtSuccessor successor, const Foot *feet)
{
    const int index = bt_document_find(document, successor.id);
    const BtTrimming old = document->items[index]->trim;
    BtItem *item = bt_trim_is_on(&old) ? bt_document_change(document, index) : NULL;
    for (BtEnd end = BT_START; end <= BT_END && item; end++) {
        Offer best = {.outside = INFINITY};
        offer_spans(&(BtLink){.spot = old.spots[end]}, route, successor, item->definition, feet, &best);
        item->trim.cuts[end != successor.is_reversed] = old.cuts[end] && isfinite(best.outside);
        item->trim.spots[end != successor.is_reversed] = best.link.spot;
    }
}

void bt_document_hand_over(BtDocument *document, const BtResult *old, const BtSuccessor *successors, int count)
{
    const BtCurve *before = old->interpolant.curve;
    if ((before ? bt_curve_span_count(before) == 0 : !old->path) || !is_followed(document, old->id)) {
        return;
    }
    g_autoptr(BtPath) chords = old->path ? NULL : chords_of(before);
    const BtRoute route = old->path ? old->route : (BtRoute){chords, 0, chords->count, 0};
    g_autoptr(GPtrArray) feet = g_ptr_array_new_with_free_func(g_free);
    for (int k = 0; k < count; k++) {
        g_ptr_array_add(feet, find_feet(before, route, bt_item_curve(bt_document_item(document, successors[k].id))));
    }
    if (successors[0].id == old->id) {
        hand_over_trim(document, route, successors[0], feet->pdata[0]);
    }
    for (int i = 0; i < 2 * document->count; i++) {
        const BtCurve *follower = bt_document_curve(document, i / 2);
        const BtLink *link = follower ? &follower->links[i % 2] : NULL;
        if (!link || link->item != old->id) {
            continue;
        }
        Offer best = {{successors[0].id, .continuity = link->continuity, .opposed = link->opposed}, INFINITY, 0};
        for (int k = 0; k < count; k++) {
            offer_spans(link, route, successors[k], bt_item_curve(bt_document_item(document, successors[k].id)),
                        feet->pdata[k], &best);
        }
        bt_document_put(document, i / 2, bt_edit_link(follower, (BtEnd)(i % 2), best.link));
    }
}

/* Another method may put as many points at other places, as a fit does. */
static bool has_same_spans(const BtCurve *old, const BtCurve *curve)
{
    bool has_same = curve->count == old->count && curve->closed == old->closed;
    for (int i = 0; has_same && curve->method != old->method && i < curve->count; i++) {
        has_same = curve->points[i].position == old->points[i].position;
    }
    return has_same;
}

void bt_document_replace(BtDocument *document, int index, const BtCurve *curve, const BtResult *old)
{
    g_autoptr(BtItem) item = bt_item_ref(document->items[index]);
    const BtResult unsolved = {item->id, .interpolant.curve = item->definition};
    old = old ? old : &unsolved;
    bt_document_put(document, index, bt_curve_ref(curve));
    if (!has_same_spans(old->interpolant.curve, curve)) {
        bt_document_hand_over(document, old, &(BtSuccessor){item->id, false}, 1);
    }
}

/* Where an end was linked to the very place at which the other is trimmed, as a blend's is, the trim slides with it. */
static void slide_trims(BtDocument *document, const BtCurve *old, const BtCurve *curve)
{
    for (int i = 0; i < 4; i++) {
        const BtLink *from = &old->links[i / 2];
        const BtLink *to = &curve->links[i / 2];
        const int index = from->item == to->item ? bt_document_find(document, to->item) : -1;
        const BtTrimming *trim = index >= 0 ? &document->items[index]->trim : NULL;
        if (trim && trim->cuts[i % 2] && bt_spot_equal(trim->spots[i % 2], from->spot) &&
            !bt_spot_equal(from->spot, to->spot)) {
            bt_document_change(document, index)->trim.spots[i % 2] = to->spot;
        }
    }
}

BtDocument *bt_document_with_curve(const BtDocument *document, const BtEvaluation *known, guint id,
                                   const BtCurve *curve)
{
    BtDocument *copy = bt_document_copy(document);
    const int index = bt_document_find(document, id);
    if (index < 0) {
        BtItem *item = bt_item_new(&bt_kind_curve, curve);
        item->id = id;
        bt_document_append(copy, item);
        return copy;
    }
    const bool moves_links = !has_same_spans(bt_document_curve(document, index), curve) && is_followed(document, id);
    g_autoptr(BtResult) old = moves_links ? bt_evaluate_item(document, known, id) : NULL;
    bt_document_replace(copy, index, curve, old);
    slide_trims(copy, bt_document_curve(document, index), curve);
    return copy;
}

BtDocument *bt_document_reversed(const BtDocument *document, const BtEvaluation *known, guint id)
{
    BtDocument *copy = bt_document_copy(document);
    const int index = bt_document_find(document, id);
    bt_document_put(copy, index, bt_edit_reverse_whole(bt_document_curve(document, index)));
    if (is_followed(document, id)) {
        g_autoptr(BtResult) old = bt_evaluate_item(document, known, id);
        bt_document_hand_over(copy, old, &(BtSuccessor){id, true}, 1);
        g_autoptr(BtIdSet) reversed = bt_id_set_new(id);
        bt_document_turn_offsets(copy, reversed);
    }
    return copy;
}

/* Nobody else has the evaluation or its document, so each item can still be changed until it has been run. */
BtDocument *bt_document_revised(const BtDocument *document, BtRevision revise, gpointer data)
{
    g_autoptr(BtIdSet) followed = bt_document_inputs(document);
    BtDocument *revised = bt_document_copy(document);
    g_autoptr(BtEvaluation) evaluation = bt_evaluation_new(revised, 0);
    for (int k = 0; k < document->count; k++) {
        const int i = evaluation->order[k];
        const bool is_input =
            bt_id_set_has(followed, document->items[i]->id) || bt_trim_is_on(&document->items[i]->trim);
        bt_evaluation_bake(evaluation, revised, i);
        g_autoptr(BtCurve) next = bt_document_curve(revised, i) ? revise(bt_document_curve(revised, i), i, data) : NULL;
        if (next && is_input) {
            bt_evaluation_run(evaluation, i, NULL);
            bt_document_replace(revised, i, next, evaluation->results[i]);
        } else if (next) {
            bt_document_put(revised, i, g_steal_pointer(&next));
        }
        if (is_input) {
            bt_evaluation_run(evaluation, i, NULL);
        }
    }
    return revised;
}
