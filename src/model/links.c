#include "model/links.h"

#include "model/mirror.h"

#include "geom/index.h"
#include <glib/gi18n-lib.h>

const char *bt_continuity_name(BtContinuity continuity)
{
    static const char *const NAMES[] = {"G0", "G1", "G2"};
    return NAMES[continuity];
}

const char *bt_link_key(BtEnd end)
{
    return end == BT_START ? "start_link" : "end_link";
}

BtCurve *bt_edit_link(const BtCurve *curve, BtEnd end, BtLink link)
{
    BtCurve *copy = bt_curve_copy(curve);
    const int point = bt_curve_end_point(curve, end);
    link.kept = copy->links[end].kept;
    link.is_lost = false;
    copy->links[end] = link;
    for (BtPinKind kind = BT_PIN_TANGENT; kind <= BT_PIN_CURVATURE; kind++) {
        if (bt_curve_pin_is_linked(curve, point, kind) && !bt_curve_pin_is_linked(copy, point, kind)) {
            copy->points[point].pin[BT_LEAVING][kind] = NAN;
        }
    }
    return copy;
}

BtCurve *bt_edit_unlink(const BtCurve *curve, BtEnd end)
{
    BtCurve *copy = bt_curve_copy(curve);
    bt_curve_drop_link(copy, end);
    return copy;
}

typedef enum {
    UNSEEN,
    OPEN, /* its targets are being visited */
    DONE,
} Visit;

/* A search in depth, with a stack of its own since a chain of links can be as long as the document. */
typedef struct {
    const BtDocument *document;
    GHashTable *index; /* made at the first link */
    Visit *visits;
    int *stack, *order;
    int ordered, looped;
} Search;

static int unseen_target(Search *search, int curve)
{
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const guint id = search->document->curves[curve]->links[end].curve;
        if (id && !search->index) {
            search->index = bt_document_index(search->document);
        }
        const int target = id ? bt_index_find(search->index, id) : -1;
        if (target >= 0 && search->visits[target] == UNSEEN) {
            return target;
        }
        if (target >= 0 && search->visits[target] == OPEN) {
            search->looped = target;
        }
    }
    return -1;
}

static void visit(Search *search, int curve)
{
    int depth = search->visits[curve] == UNSEEN;
    search->stack[0] = curve;
    while (depth > 0) {
        const int top = search->stack[depth - 1];
        search->visits[top] = OPEN;
        const int target = unseen_target(search, top);
        if (target >= 0) {
            search->stack[depth++] = target;
        } else {
            search->visits[top] = DONE;
            search->order[search->ordered++] = top;
            depth--;
        }
    }
}

static int *search_all(const BtDocument *document, int first, int *looped)
{
    g_autofree Visit *visits = g_new0(Visit, document->count);
    g_autofree int *stack = g_new(int, document->count);
    Search search = {document, NULL, visits, stack, g_new0(int, document->count), 0, -1};
    for (int i = 0; i < document->count; i++) {
        visit(&search, (i + MAX(first, 0)) % document->count);
    }
    g_clear_pointer(&search.index, g_hash_table_unref);
    *looped = search.looped;
    return search.order;
}

int *bt_document_link_order(const BtDocument *document, int first)
{
    int looped = 0;
    return search_all(document, first, &looped);
}

int bt_document_find_cycle(const BtDocument *document)
{
    int looped = 0;
    g_free(search_all(document, -1, &looped));
    return looped;
}

char *bt_link_refusal(const BtDocument *document, const BtCurve *curve, BtEnd end, guint target)
{
    const int index = bt_document_find(document, target);
    if (curve->closed || curve->count < 2) {
        return g_strdup(_("Only an open curve of two or more points has ends to link."));
    }
    if (bt_mirror_joins(curve, end)) {
        return g_strdup(_("This end lies on the mirror's axis, where the curve goes on into its image."));
    }
    if (index < 0 || target == curve->id) {
        return g_strdup(_("An end can be linked only to another curve."));
    }
    g_autoptr(BtCurve) linked = bt_edit_link(curve, end, (BtLink){.curve = target});
    g_autoptr(BtDocument) trial = bt_document_with_curve(document, linked);
    g_autofree char *title = bt_document_curve_title(document, index);
    return bt_document_find_cycle(trial) < 0
               ? NULL
               : g_strdup_printf(_("“%s” already follows this curve. Remove one of its links first."), title);
}

/* Where a point of a successor lies on the old curve. */
typedef struct {
    double s;
    double residual; /* its distance from there */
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
    for (int i = 0; i < old->count; i++) {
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
    double outside, residual;
} Offer;

static void offer_spans(const BtLink *link, BtRoute route, BtSuccessor successor, const Foot *feet, Offer *best)
{
    const BtCurve *curve = successor.curve;
    const double length = bt_path_length(route.path);
    BtSpot spot = link->spot;
    spot.on_reflection = spot.on_reflection && route.count < route.path->count && !curve->mirror.is_on;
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
        const double residual = from.residual + to.residual;
        if (width > 0 && (outside < best->outside || (outside == best->outside && residual < best->residual))) {
            *best = (Offer){*link, outside, residual};
            best->link.curve = curve->id;
            best->link.spot = (BtSpot){span, successor.is_reversed ? 1 - share : share,
                                       link->spot.on_reflection && !spot.on_reflection};
            best->link.opposed = link->opposed ^ successor.is_reversed ^ spot.on_reflection;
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

static bool is_followed(const BtDocument *document, guint id)
{
    for (int i = 0; i < document->count; i++) {
        if (document->curves[i]->links[BT_START].curve == id || document->curves[i]->links[BT_END].curve == id) {
            return true;
        }
    }
    return false;
}

void bt_document_put(BtDocument *document, int index, const BtCurve *curve)
{
    BtCurve *old = document->curves[index];
    document->curves[index] = bt_curve_ref(curve);
    bt_curve_unref(old);
}

void bt_document_hand_over(BtDocument *document, const BtCurve *old, const BtRoute *route,
                           const BtSuccessor *successors, int successor_count)
{
    if (bt_curve_span_count(old) == 0 || !is_followed(document, old->id)) {
        return;
    }
    g_autoptr(BtPath) chords = route ? NULL : chords_of(old);
    const BtRoute measure = route ? *route : (BtRoute){chords, 0, chords->count};
    g_autoptr(GPtrArray) feet = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < successor_count; i++) {
        g_ptr_array_add(feet, find_feet(old, measure, successors[i].curve));
    }
    for (int i = 0; i < 2 * document->count; i++) {
        const BtEnd end = (BtEnd)(i % 2);
        const BtLink *link = &document->curves[i / 2]->links[end];
        if (link->curve != old->id) {
            continue;
        }
        Offer best = {{successors[0].curve->id, .continuity = link->continuity, .opposed = link->opposed}, INFINITY, 0};
        for (int k = 0; k < successor_count; k++) {
            offer_spans(link, measure, successors[k], g_ptr_array_index(feet, k), &best);
        }
        g_autoptr(BtCurve) moved = bt_edit_link(document->curves[i / 2], end, best.link);
        bt_document_put(document, i / 2, moved);
    }
}

/* Another method may put as many points at other places, as a fit does. */
static bool has_same_spans(const BtCurve *old, const BtCurve *curve)
{
    bool has_same = curve->id == old->id && curve->count == old->count && curve->closed == old->closed &&
                    curve->is_reversed == old->is_reversed;
    for (int i = 0; has_same && g_strcmp0(curve->method, old->method) != 0 && i < curve->count; i++) {
        has_same = curve->points[i].position == old->points[i].position;
    }
    return has_same;
}

bool bt_document_needs_route(const BtDocument *document, int index, const BtCurve *curve)
{
    return !has_same_spans(document->curves[index], curve) && is_followed(document, document->curves[index]->id);
}

void bt_document_replace(BtDocument *document, int index, const BtCurve *curve, const BtRoute *route)
{
    g_autoptr(BtCurve) old = bt_curve_ref(document->curves[index]);
    const BtSuccessor successor = {curve, curve->id == old->id && curve->is_reversed != old->is_reversed};
    bt_document_put(document, index, curve);
    if (!has_same_spans(old, curve)) {
        bt_document_hand_over(document, old, route, &successor, 1);
    }
}
