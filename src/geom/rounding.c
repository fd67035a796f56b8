#include "geom/rounding.h"

#include "geom/splice.h"

static const double LEAST_TURN = 1e-6;   /* radians, from straight on and from straight back */
static const double REMNANT = 1e-9;      /* of a fillet's length: less is what rounding leaves beside a join */
static const double LEAST_SCALE = 1e-6;  /* of the room, below which no fillet is sought */
static const double LEAST_RADIUS = 1e-9; /* likewise */
static const int SCALE_HALVINGS = 36;    /* so that a shrunk fillet fills its room to within a remnant */

/* What a fillet takes of one end of a span, and gives in its place. */
typedef struct {
    const BtPath *fillet;
    double takes;
    double from, to; /* on the fillet */
} Share;

typedef struct {
    int first; /* its segment */
    double start, length;
    double room[2];  /* [BtSide]: from its start to the next corner or end, and back to the last */
    int next;        /* the span that starts at that next corner, or -1 */
    Share shares[2]; /* [BtSide]: of the fillets at its start and at its end */
} Span;

static bool is_break(const BtPath *path, const Span *span)
{
    return path->segments[span->first].corner || (span->first == 0 && !path->closed);
}

static Span *measure_spans(const BtPath *path, int count)
{
    Span *spans = g_new0(Span, count);
    for (int i = path->count - 1; i >= 0; i--) {
        Span *span = &spans[path->segments[i].span];
        span->first = i;
        span->start = path->starts[i];
        span->length += path->starts[i + 1] - path->starts[i];
    }
    for (int i = 0; i < count; i++) {
        if (!is_break(path, &spans[i])) {
            continue;
        }
        int end = i;
        do {
            spans[i].room[BT_LEAVING] += spans[end++ % count].length;
        } while (!is_break(path, &spans[end % count]));
        spans[i].next = end < count || path->closed ? end % count : -1;
        spans[end % count].room[BT_ARRIVING] = spans[i].room[BT_LEAVING];
    }
    return spans;
}

static BtRounding scaled(BtRounding rounding, double scale)
{
    rounding.radius *= scale;
    rounding.transition[0] *= scale;
    rounding.transition[1] *= scale;
    return rounding;
}

/* Gives a corner the fillet that it asks for, or else the largest of that shape that has room. */
static void fit(const BtPath *path, int segment, const double *room, BtCorner *corner)
{
    const double least_room = fmin(room[0], room[1]);
    if (corner->asked.radius < LEAST_RADIUS * least_room) {
        corner->state = BT_CORNER_NO_FILLET;
        return;
    }
    corner->state = BT_CORNER_ROUNDED;
    double fits = 1;
    while (!bt_fillet_solve(path, segment, scaled(corner->asked, fits), room, &corner->fillet)) {
        fits /= 2;
        corner->state = BT_CORNER_SHRUNK;
        if (fits * corner->asked.radius < LEAST_SCALE * least_room) {
            corner->state = BT_CORNER_NO_FILLET;
            return;
        }
    }
    double step = fits;
    for (int i = 0; corner->state == BT_CORNER_SHRUNK && i < SCALE_HALVINGS; i++) {
        BtFillet larger;
        step /= 2;
        if (bt_fillet_solve(path, segment, scaled(corner->asked, fits + step), room, &larger)) {
            fits += step;
            corner->fillet = larger;
        }
    }
}

/* What a corner would take of a side, had it room: about in proportion to its radius. */
static double claim(const BtCorner *corner, BtSide side)
{
    return corner->fillet.cut[side] * corner->asked.radius / corner->fillet.radius;
}

static void fit_all(const BtPath *path, Span *spans, int count, BtCorner *corners, GCancellable *cancel)
{
    for (int i = 0; i < count && !g_cancellable_is_cancelled(cancel); i++) {
        if (corners[i].asked.radius > 0 && path->segments[spans[i].first].corner) {
            const double turn = fabs(bt_corner_turn(path, spans[i].first));
            corners[i].state = turn < LEAST_TURN ? BT_CORNER_STRAIGHT : BT_CORNER_NO_FILLET;
            if (turn >= LEAST_TURN && turn <= G_PI - LEAST_TURN) {
                fit(path, spans[i].first, spans[i].room, &corners[i]);
            }
        }
    }
    g_autofree bool *yields = g_new0(bool, count);
    for (int i = 0; i < count; i++) {
        const int next = bt_corner_has_fillet(&corners[i]) ? spans[i].next : -1;
        const double side = spans[i].room[BT_LEAVING];
        if (next >= 0 && bt_corner_has_fillet(&corners[next]) &&
            corners[i].fillet.cut[BT_LEAVING] + corners[next].fillet.cut[BT_ARRIVING] > side * (1 + REMNANT)) {
            const double own = claim(&corners[i], BT_LEAVING);
            spans[i].room[BT_LEAVING] = side * own / (own + claim(&corners[next], BT_ARRIVING));
            spans[next].room[BT_ARRIVING] = side - spans[i].room[BT_LEAVING];
            yields[i] = yields[next] = true;
        }
    }
    for (int i = 0; i < count && !g_cancellable_is_cancelled(cancel); i++) {
        if (yields[i]) { /* and it takes no more of either side than it did, which its other neighbour relies on */
            const double *cut = corners[i].fillet.cut;
            const double room[] = {fmin(spans[i].room[0], cut[0]), fmin(spans[i].room[1], cut[1])};
            fit(path, spans[i].first, room, &corners[i]);
        }
    }
}

static BtPath *path_of(const BtFillet *fillet)
{
    BtPath *path = bt_path_new(false);
    for (int i = 0; i < fillet->count; i++) {
        bt_path_append(path, bt_spiral_segment(0, fillet->pieces[i]));
    }
    bt_path_measure(path);
    return path;
}

/* Shares each half of a fillet among the spans that it replaces, by their lengths. */
static void share_out(Span *spans, int count, int corner, const BtFillet *fillet, const BtPath *path)
{
    const double length = bt_path_length(path);
    const double middle = CLAMP(fillet->transition[BT_ARRIVING] + fillet->arc / 2, length / 4, 3 * length / 4);
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        const double cut = fillet->cut[side];
        const double rate = (side == BT_LEAVING ? length - middle : -middle) / cut;
        double taken = 0;
        for (int k = 0; k < count && cut - taken > 4 * REMNANT * cut; k++) {
            Span *span = &spans[(side == BT_LEAVING ? corner + k : corner + count - 1 - k) % count];
            const bool is_last = cut - taken - span->length <= 4 * REMNANT * cut;
            const double near = middle + rate * taken;
            const double far = middle + rate * (is_last ? cut : taken + span->length);
            span->shares[side] = (Share){path, fmin(cut - taken, span->length), fmin(near, far), fmax(near, far)};
            taken += span->length;
        }
    }
}

static void append_span(BtPath *out, const BtPath *path, const Span *span, double remnant)
{
    const Share *head = &span->shares[BT_LEAVING];
    const Share *tail = &span->shares[BT_ARRIVING];
    if (head->fillet) {
        bt_path_append_between(out, head->fillet, head->from, head->to, remnant * bt_path_length(head->fillet));
    }
    const double least = 4 * remnant * (head->takes + tail->takes);
    if (span->length - head->takes - tail->takes > least) {
        const double end = path->starts[span->first] + span->length;
        bt_path_append_between(out, path, span->start + head->takes, fmin(end - tail->takes, bt_path_length(path)),
                               least);
    }
    if (tail->fillet) {
        bt_path_append_between(out, tail->fillet, tail->from, tail->to, remnant * bt_path_length(tail->fillet));
    }
}

BtPath *bt_path_rounded(const BtPath *path, BtCorner *corners, GCancellable *cancel)
{
    const int count = path->segments[path->count - 1].span + 1;
    g_autofree Span *spans = measure_spans(path, count);
    fit_all(path, spans, count, corners, cancel);
    g_autoptr(GPtrArray) fillets = g_ptr_array_new_with_free_func((GDestroyNotify)bt_path_free);
    for (int i = 0; i < count; i++) {
        if (bt_corner_has_fillet(&corners[i])) {
            g_ptr_array_add(fillets, path_of(&corners[i].fillet));
            share_out(spans, count, i, &corners[i].fillet, fillets->pdata[fillets->len - 1]);
        }
    }
    BtPath *out = bt_path_new(path->closed);
    for (int i = 0; i < count; i++) {
        const int first = out->count;
        const bool is_touched = spans[i].shares[BT_LEAVING].fillet || spans[i].shares[BT_ARRIVING].fillet;
        if (is_touched) {
            append_span(out, path, &spans[i], REMNANT);
        }
        if (is_touched && out->count == first) { /* it is no longer than a remnant */
            append_span(out, path, &spans[i], 0);
        }
        const bool is_left_out = out->count == first;
        for (int k = spans[i].first; is_left_out && k < path->count && path->segments[k].span == i; k++) {
            bt_path_append(out, path->segments[k]);
        }
        for (int k = first; k < out->count; k++) {
            out->segments[k].span = i;
            out->segments[k].corner =
                k == first && path->segments[spans[i].first].corner && !bt_corner_has_fillet(&corners[i]);
        }
    }
    bt_path_measure(out);
    return out;
}
