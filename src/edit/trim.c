#include "edit/trim.h"

#include "edit/cut.h"
#include "edit/links.h"
#include "edit/plain.h"
#include "kinds/curve.h"

#include <glib/gi18n-lib.h>

static const double LEAST_PIECE = 1e-6; /* of the length */
static const guint MOST_PIECES = 1000;

void bt_document_trim_end(BtDocument *document, const BtResult *result, double s, BtEnd end)
{
    BtItem *item = bt_document_change(document, bt_document_find(document, result->id));
    item->trim.cuts[end] = true;
    item->trim.spots[end] = bt_route_spot(result->route, s);
}

BtDocument *bt_document_untrimmed(const BtDocument *document, guint id)
{
    BtDocument *copy = bt_document_copy(document);
    BtItem *item = bt_document_change(copy, bt_document_find(copy, id));
    item->trim.cuts[BT_START] = item->trim.cuts[BT_END] = false;
    return copy;
}

char *bt_trim_split_refusal(const BtDocument *document, const BtResult *result, double s)
{
    const double length = bt_path_length(result->path);
    if (!result->path->closed && fmin(s, length - s) <= LEAST_PIECE * length) {
        return g_strdup(_("The curve ends there already."));
    }
    const bool has_room = bt_document_point_count(document) + result->interpolant.count <= BT_MOST_DOCUMENT_POINTS;
    return has_room ? NULL : g_strdup(_("There is no room for another point."));
}

/* The document with a copy of the result's item after that. Links to places beyond s go to the copy. */
static BtDocument *with_twin(const BtDocument *document, const BtResult *result, double s, guint *twin)
{
    const int index = bt_document_find(document, result->id);
    g_autoptr(BtDocument) both = bt_document_copy(document);
    BtItem *second = bt_item_copy(document->items[index]);
    *twin = second->id = bt_item_new_id();
    bt_item_name(second, second->name ? g_strdup_printf(_("%s (second part)"), second->name) : NULL);
    bt_document_append(both, second);
    for (int i = 0; i < 2 * document->count; i++) {
        const BtCurve *follower = bt_document_curve(both, i / 2);
        if (follower && follower->links[i % 2].item == result->id &&
            bt_link_anchor(&follower->links[i % 2], result).s > s) {
            bt_document_put(both, i / 2, bt_kind_curve.with_input(follower, i % 2, *twin));
        }
    }
    return bt_document_reordered(both, both->count - 1, index + 1);
}

/* A result under another id, for the time being. It must not outlive the result. */
static BtResult alias(const BtResult *result, guint id)
{
    return (BtResult){id, .path = result->path, .route = result->route, .certificate = result->certificate,
                      .interpolant = result->interpolant};
}

BtDocument *bt_document_split_by_trims(const BtDocument *document, const BtResult *result, double s)
{
    guint twin = result->id;
    BtDocument *split = result->path->closed ? bt_document_copy(document) : with_twin(document, result, s, &twin);
    bt_document_trim_end(split, result, s, BT_END);
    const BtResult second = alias(result, twin);
    bt_document_trim_end(split, &second, s, BT_START);
    return split;
}

/* The index of the last cut before s, or -1. */
static int cut_before(const GArray *cuts, double s)
{
    int before = -1;
    while (before + 1 < (int)cuts->len && g_array_index(cuts, BtCut, before + 1).s <= s) {
        before++;
    }
    return before;
}

bool bt_trim_piece(const BtResult *result, const GArray *cuts, double s, double *from, double *to)
{
    const int count = (int)cuts->len;
    const int before = cut_before(cuts, s);
    const double length = bt_path_length(result->path);
    if (count < (result->path->closed ? 2 : 1)) {
        return false;
    }
    const bool wraps = result->path->closed && (before < 0 || before + 1 == count);
    *from = wraps || before >= 0 ? g_array_index(cuts, BtCut, wraps ? count - 1 : before).s : 0;
    *to = wraps                ? length + g_array_index(cuts, BtCut, 0).s
          : before + 1 < count ? g_array_index(cuts, BtCut, before + 1).s
                               : length;
    return true;
}

void bt_document_link_to_cut(BtDocument *document, guint id, BtEnd end, const BtCut *cut)
{
    g_autofree char *refusal = bt_link_refusal(document, id, end, cut->other->id);
    if (!refusal) {
        const int index = bt_document_find(document, id);
        const BtCurve *curve = bt_document_curve(document, index);
        bt_document_put(document, index,
                        bt_edit_link(curve, end, bt_link_to(curve, end, cut->other, cut->other_s, BT_G0)));
    }
}

static bool is_straight_at(const BtResult *result, double s, BtEnd end)
{
    const int span =
        result->path->segments[bt_path_place(result->path, s, end == BT_END ? BT_ARRIVING : BT_LEAVING).segment].span;
    const BtCurve *curve = result->interpolant.curve;
    return result->certificate->peak == 0 ||
           (curve->points[span].span == BT_SPAN_LINE && curve->method->honours & BT_HONOURS_LINE);
}

/* Takes the document over. */
static BtDocument *cut_off(BtDocument *document, const BtResult *result, const BtCut *cut, BtEnd end)
{
    if (!bt_item_is_plain(bt_document_item(document, result->id)) || !is_straight_at(result, cut->s, end)) {
        bt_document_trim_end(document, result, cut->s, end);
        return document;
    }
    g_autoptr(BtDocument) old = document;
    g_autoptr(BtResult) present = bt_evaluate_item(old, NULL, result->id);
    BtDocument *shortened = bt_document_shortened(old, present, cut->s, end);
    bt_document_link_to_cut(shortened, result->id, end, cut);
    return shortened;
}

BtDocument *bt_document_trim_at(const BtEvaluation *evaluation, const BtResult *result, double s, const char **reason)
{
    const BtDocument *document = evaluation->document;
    g_autoptr(GArray) cuts = bt_cuts_of(result->path, result->id, document, evaluation->results);
    double from = 0;
    double to = 0;
    if (!bt_trim_piece(result, cuts, s, &from, &to)) {
        *reason = result->path->closed ? _("A closed curve needs two crossings to be trimmed between.")
                                       : _("Nothing crosses this curve, so there is no place to trim it at.");
        return NULL;
    }
    if (result->path->closed) {
        BtDocument *opened = bt_document_copy(document);
        bt_document_trim_end(opened, result, fmod(to, bt_path_length(result->path)), BT_START);
        bt_document_trim_end(opened, result, from, BT_END);
        return opened;
    }
    const int before = cut_before(cuts, s);
    const BtCut *cut = &g_array_index(cuts, BtCut, MAX(before, 0));
    if (before < 0 || before + 1 == (int)cuts->len) {
        return cut_off(bt_document_copy(document), result, cut, before < 0 ? BT_START : BT_END);
    }
    if (bt_document_point_count(document) + result->interpolant.count + 2 > BT_MOST_DOCUMENT_POINTS) {
        *reason = _("There is no room for another point.");
        return NULL;
    }
    guint twin = 0;
    BtDocument *first = cut_off(with_twin(document, result, (from + to) / 2, &twin), result, cut, BT_END);
    const BtResult second = alias(result, twin);
    return cut_off(first, &second, cut + 1, BT_START);
}

/* From the last crossing to the first, so that the item keeps the start that the arc lengths count from. */
BtDocument *bt_document_split_at_crossings(const BtEvaluation *evaluation, const BtResult *result, const char **reason)
{
    const BtDocument *document = evaluation->document;
    g_autoptr(GArray) cuts = bt_cuts_of(result->path, result->id, document, evaluation->results);
    const gint64 points = bt_document_point_count(document) + (gint64)cuts->len * result->interpolant.count;
    if (cuts->len == 0 || cuts->len > MOST_PIECES || points > BT_MOST_DOCUMENT_POINTS) {
        *reason = cuts->len == 0 ? _("Nothing crosses this curve, so there is no place to split it at.")
                                 : _("This curve has too many crossings to be split at all of them.");
        return NULL;
    }
    const bool closed = result->path->closed;
    const double start = closed ? g_array_index(cuts, BtCut, 0).s : 0;
    BtDocument *split = closed ? bt_document_split_by_trims(document, result, start) : bt_document_copy(document);
    g_autoptr(BtResult) open = bt_evaluate_item(split, evaluation, result->id);
    for (int i = (int)cuts->len - 1; i >= closed; i--) {
        g_autoptr(BtDocument) old = split;
        split = bt_document_split_by_trims(old, open, g_array_index(cuts, BtCut, i).s - start);
    }
    return split;
}
