#include "edit/trace/edges.h"

/* A pixel of ink, and the way to one of paper beside it. y counts downwards. */
typedef struct {
    int x, y, dx, dy;
} Crossing;

/* NAN beyond the border, which counts as paper. */
static double depth_at(const BtInkMap *ink, int x, int y)
{
    return x >= 0 && x < ink->width && y >= 0 && y < ink->height ? ink->depth[(gsize)y * ink->width + x] : NAN;
}

static BtVec place_of(const BtInkMap *ink, Crossing at)
{
    const double inside = depth_at(ink, at.x, at.y);
    const double outside = depth_at(ink, at.x + at.dx, at.y + at.dy);
    const double share = isnan(outside) ? 0.5 : inside / (inside - outside);
    return bt_vec(at.x + 0.5 + share * at.dx, -(at.y + 0.5 + share * at.dy));
}

/* Where ink and paper each lie on a diagonal, the mean of the four says which of them is joined. */
static Crossing next_crossing(const BtInkMap *ink, Crossing at)
{
    const int x = at.x + at.dy;
    const int y = at.y - at.dx;
    const double ahead = depth_at(ink, x, y);
    const double beyond = depth_at(ink, x + at.dx, y + at.dy);
    const double sum = ahead + beyond + depth_at(ink, at.x, at.y) + depth_at(ink, at.x + at.dx, at.y + at.dy);
    if (beyond > 0 && (ahead > 0 || sum > 0)) {
        return (Crossing){x + at.dx, y + at.dy, -at.dy, at.dx};
    }
    return ahead > 0 ? (Crossing){x, y, at.dx, at.dy} : (Crossing){at.x, at.y, at.dy, -at.dx};
}

/* Starts on the left side of a pixel, and flags those whose left sides it passes. */
static BtEdgeLoop follow(const BtInkMap *ink, int x, int y, bool *is_passed)
{
    BtEdgeLoop loop = {g_array_new(FALSE, FALSE, sizeof(BtVec)), 0, bt_box_empty(), -1};
    Crossing at = {x, y, -1, 0};
    do {
        const BtVec place = place_of(ink, at);
        is_passed[(gsize)at.y * ink->width + at.x] |= at.dx < 0;
        at = next_crossing(ink, at);
        g_array_append_val(loop.places, place);
        loop.area += bt_cross(place, place_of(ink, at)) / 2;
        loop.box = bt_box_with(loop.box, place);
    } while (at.x != x || at.y != y || at.dx >= 0);
    return loop;
}

static bool encloses(const BtEdgeLoop *loop, BtVec place)
{
    const BtVec *places = (const BtVec *)loop->places->data;
    bool is_inside = false;
    for (guint i = 0; i < loop->places->len && bt_box_holds(loop->box, place); i++) {
        const BtVec a = places[i] - place;
        const BtVec b = places[(i + 1) % loop->places->len] - place;
        is_inside ^= (cimag(a) > 0) != (cimag(b) > 0) && (bt_cross(a, b) > 0) == (cimag(b) > 0);
    }
    return is_inside;
}

/* A loop is met after all that enclose it, and so the last of those is the innermost. */
static int outer_of(const GArray *loops, const BtEdgeLoop *loop)
{
    for (int i = (int)loops->len - 1; i >= 0 && loop->area < 0; i--) {
        const BtEdgeLoop *other = &g_array_index(loops, BtEdgeLoop, i);
        if (other->area > 0 && encloses(other, g_array_index(loop->places, BtVec, 0))) {
            return i;
        }
    }
    return (int)loops->len;
}

static void loop_clear(gpointer loop)
{
    g_array_unref(((BtEdgeLoop *)loop)->places);
}

GArray *bt_edge_loops(const BtInkMap *ink, double least_area, guint most, GCancellable *cancel)
{
    GArray *loops = g_array_new(FALSE, FALSE, sizeof(BtEdgeLoop));
    g_array_set_clear_func(loops, loop_clear);
    g_autofree bool *is_passed = g_new0(bool, (gsize)ink->width * ink->height);
    for (int y = 0; y < ink->height && !g_cancellable_is_cancelled(cancel); y++) {
        for (int x = 0; x < ink->width && loops->len <= most; x++) {
            if (!(depth_at(ink, x, y) > 0) || depth_at(ink, x - 1, y) > 0 || is_passed[(gsize)y * ink->width + x]) {
                continue;
            }
            BtEdgeLoop loop = follow(ink, x, y, is_passed);
            if (fabs(loop.area) < least_area) {
                loop_clear(&loop);
            } else {
                loop.outer = outer_of(loops, &loop);
                g_array_append_val(loops, loop);
            }
        }
    }
    return loops;
}
