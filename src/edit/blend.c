#include "edit/blend.h"

#include "analysis/anchor.h"
#include "edit/cut.h"

#include "kinds/curve.h"
#include <glib/gi18n-lib.h>

/* Of the curves' lengths: places that are nearer than this are one. */
static const double LEAST_GAP = 1e-9;
static const int MOST_NEW_POINTS = 2;

static BtPlace place_of(BtBlendEnd end)
{
    return bt_path_place(end.result->path, end.s, BT_LEAVING);
}

static BtVec chord_between(BtBlendEnd from, BtBlendEnd to)
{
    return bt_path_position(to.result->path, place_of(to)) - bt_path_position(from.result->path, place_of(from));
}

char *bt_blend_refusal(const BtDocument *document, BtBlendEnd from, BtBlendEnd to)
{
    if (!from.result->path || !to.result->path) {
        return g_strdup(_("Only curves that have a shape can be blended."));
    }
    const double size = bt_path_length(from.result->path) + bt_path_length(to.result->path);
    if (cabs(chord_between(from, to)) <= LEAST_GAP * size) {
        return g_strdup(_("The two places coincide. Choose places a little way back from where the curves meet."));
    }
    const bool has_room = bt_document_point_count(document) + MOST_NEW_POINTS <= BT_MOST_DOCUMENT_POINTS;
    return has_room ? NULL : g_strdup(_("There is no room for another point."));
}

/* The blend's direction at one of its ends. From an open end it carries that curve on; elsewhere it goes with the
 * chord. */
static BtVec heading_at(BtBlendEnd at, BtEnd end, BtVec chord)
{
    const BtPath *path = at.result->path;
    if (path->closed || (at.s > 0 && at.s < bt_path_length(path))) {
        return chord;
    }
    return ((at.s > 0) == (end == BT_START) ? 1 : -1) * bt_path_jet(path, place_of(at)).tangent;
}

/* Cuts off what the blend bypasses at one end, and returns that end's link to what is left. */
static BtLink trim(BtDocument **document, BtBlendEnd at, BtEnd end, BtLink link)
{
    const bool runs_with_path = link.opposed == link.spot.on_reflection;
    const BtEnd bypassed = runs_with_path == (end == BT_START) ? BT_END : BT_START;
    BtDocument *trimmed = bt_document_trim(*document, at.result, at.s, bypassed);
    if (trimmed) {
        bt_document_unref(*document);
        *document = trimmed;
        const BtCurve *rest = bt_item_curve(bt_document_item(trimmed, link.item));
        const BtEnd cut = link.spot.on_reflection ? (BtEnd)!bypassed : bypassed;
        link.spot = (BtSpot){bt_curve_end_span(rest, cut), cut == BT_END, link.spot.on_reflection};
    }
    return link;
}

BtDocument *bt_document_blend(const BtDocument *document, BtBlendEnd from, BtBlendEnd to, BtContinuity continuity,
                              bool trims)
{
    const BtBlendEnd ends[] = {from, to};
    /* Not `monotone`: most blends need an extremum, which that method would report as a fault. */
    g_autoptr(BtCurve) loose = bt_curve_new_through((const BtVec[]){0, 0}, 2, false, BT_DEFAULT_METHOD);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const BtVec heading = heading_at(ends[end], end, chord_between(from, to));
        loose->links[end] = bt_link_heading(ends[end].result, ends[end].s, heading, continuity);
    }
    BtCurve *blend = bt_curve_follow(loose, (const BtResult *[]){from.result, to.result});
    BtDocument *blended = bt_document_copy(document);
    for (BtEnd end = BT_START; end <= BT_END && trims && from.result->id != to.result->id; end++) {
        blend->links[end] = trim(&blended, ends[end], end, blend->links[end]);
    }
    bt_document_add(blended, blend)->name = g_strdup(_("Blend"));
    return blended;
}
