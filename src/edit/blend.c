#include "edit/blend.h"

#include "analysis/anchor.h"
#include "edit/trim.h"

#include "kinds/curve.h"
#include <glib/gi18n-lib.h>

/* Of the curves' lengths: places that are nearer than this are one. */
static const double LEAST_GAP = 1e-9;
static const double LEAST_TRIM = 1e-6; /* of a curve's length */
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

/* Hides what the blend bypasses at one end, on both sides of a mirror's axis. */
static void trim(BtDocument *document, BtBlendEnd at, BtEnd end, BtLink link)
{
    const BtRoute route = at.result->route;
    const double length = bt_path_length(at.result->path);
    const bool runs_with_path = link.opposed == bt_route_reflects(route, link.spot);
    const BtEnd bypassed = runs_with_path == (end == BT_START) ? BT_END : BT_START;
    const bool is_mirrored = bt_route_has_reflection(route) && !route.path->closed;
    const bool crosses_axis =
        (bt_route_unshifted(route, at.s) < bt_path_length(route.path) / 2) == (bypassed == BT_END);
    if (at.result->path->closed || fmin(at.s, length - at.s) <= LEAST_TRIM * length || (is_mirrored && crosses_axis)) {
        return;
    }
    bt_document_trim_end(document, at.result, at.s, bypassed);
    BtTrimming *trimming = &document->items[bt_document_find(document, link.item)]->trim;
    if (is_mirrored) {
        trimming->cuts[!bypassed] = true;
        trimming->spots[!bypassed] = (BtSpot){link.spot.span, link.spot.share, !link.spot.image};
    }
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
        trim(blended, ends[end], end, blend->links[end]);
    }
    bt_document_add(blended, blend)->name = g_strdup(_("Blend"));
    return blended;
}
