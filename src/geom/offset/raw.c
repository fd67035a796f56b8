#include "geom/offset/raw.h"

#include "geom/offset/parallel.h"
#include "numeric/roots.h"

static const double LEAST_KINK = 1e-6;       /* radians; the analysis names no smaller one */
static const double LEAST_STRETCH = 1e-9;    /* an arc whose parallel shrinks to less has become its centre */
static const double LEAST_PART = 1e-9;       /* in t */
static const double PLACE_TOLERANCE = 1e-14; /* in t */

typedef struct {
    const BtPath *path;
    double distance;
    GArray *pieces;
    bool has_folded; /* since the last piece */
    BtTrimKind fold;
    int index; /* of the present segment */
} Builder;

static void note_fold(Builder *builder, BtTrimKind fold)
{
    if (!builder->has_folded || fold == BT_TRIM_LOOP) {
        builder->fold = fold;
    }
    builder->has_folded = true;
}

static void add_piece(Builder *builder, BtSegment segment, double from, double to)
{
    const BtRawPiece piece = {segment, from, to, builder->has_folded, builder->fold};
    g_array_append_val(builder->pieces, piece);
    builder->has_folded = false;
}

static void add_corner(Builder *builder, BtPlace arriving, BtPlace leaving)
{
    const BtPath *path = builder->path;
    const BtVec tangent = bt_path_jet(path, arriving).tangent;
    double turn = bt_turn(tangent, bt_path_jet(path, leaving).tangent);
    if (fabs(turn) <= LEAST_KINK) {
        return;
    }
    if (G_PI - fabs(turn) <= LEAST_KINK) { /* a path that turns straight back has two outer sides */
        turn = copysign(G_PI, -builder->distance);
    }
    if (turn * builder->distance > 0) {
        note_fold(builder, BT_TRIM_CORNER);
        return;
    }
    const BtSpiral arc = {bt_path_position(path, arriving) + builder->distance * bt_left(tangent),
                          carg(tangent),
                          -turn * builder->distance,
                          {-1 / builder->distance}};
    const double place = arriving.segment + arriving.t;
    add_piece(builder, bt_spiral_segment(path->segments[arriving.segment].span, arc), place, place);
}

static double stretch_at(double t, void *data)
{
    const Builder *builder = data;
    return bt_parallel_stretch(&builder->path->segments[builder->index], t, builder->distance) - LEAST_STRETCH;
}

static void add_part(Builder *builder, double from, double to, bool runs_forwards)
{
    if (!runs_forwards) {
        note_fold(builder, BT_TRIM_LOOP);
    } else if (to - from > LEAST_PART) {
        const BtSegment *base = &builder->path->segments[builder->index];
        add_piece(builder, bt_parallel_segment(base, from, to, builder->distance), builder->index + from,
                  builder->index + to);
    }
}

/* Adds a part without a cusp. Its parallel turns round at most once in each of the curvature's moves. */
static void add_smooth(Builder *builder, const GArray *moves, double from, double to)
{
    bool runs_forwards = moves->len == 0 ? stretch_at((from + to) / 2, builder) > 0 : stretch_at(from, builder) > 0;
    double low = from;
    for (guint i = 0; i < moves->len && low < to; i++) {
        const double high = fmin(g_array_index(moves, BtSignRun, i).end, to);
        if (high > low && (stretch_at(high, builder) > 0) != runs_forwards) {
            const double turning = bt_find_root(stretch_at, builder, low, high, PLACE_TOLERANCE);
            add_part(builder, from, turning, runs_forwards);
            from = turning;
            runs_forwards = !runs_forwards;
        }
        low = fmax(low, high);
    }
    add_part(builder, from, to, runs_forwards);
}

static void add_segment(Builder *builder, const BtSigns *signs)
{
    double from = 0;
    for (guint i = 0; i < signs->cusps->len; i++) {
        const double cusp = g_array_index(signs->cusps, double, i);
        const BtPlace before = {builder->index, cusp - BT_BESIDE_CUSP};
        const BtPlace after = {builder->index, cusp + BT_BESIDE_CUSP};
        if (before.t > from && after.t < 1) {
            add_smooth(builder, signs->moves, from, before.t);
            add_corner(builder, before, after);
            from = after.t;
        }
    }
    add_smooth(builder, signs->moves, from, 1);
}

GArray *bt_raw_offset(const BtPath *path, double distance)
{
    Builder builder = {.path = path, .distance = distance, .pieces = g_array_new(FALSE, FALSE, sizeof(BtRawPiece))};
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (int i = 0; i < path->count; i++) {
        builder.index = i;
        bt_segment_signs(&path->segments[i], &signs);
        add_segment(&builder, &signs);
        if (path->closed || i + 1 < path->count) {
            add_corner(&builder, (BtPlace){i, 1}, (BtPlace){(i + 1) % path->count, 0});
        }
    }
    if (path->closed && builder.has_folded && builder.pieces->len > 0) {
        BtRawPiece *first = &g_array_index(builder.pieces, BtRawPiece, 0);
        first->fold = first->follows_fold ? first->fold : builder.fold;
        first->follows_fold = true;
    }
    return builder.pieces;
}
