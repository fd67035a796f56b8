/* A walk along the raw parallel, from a place that is clear of the path. Where it stops being clear on the way to a
 * fold, it jumps to the place that it crosses. Samples find those stretches, and every fold counts as one, however
 * small. A stretch without a fold is kept, so a path that crosses itself keeps one unbroken parallel.
 * It is weak where all that is left of the parallel lies between two samples: it then says that nothing is. */
#include "geom/offset/walk.h"

#include "geom/offset/parallel.h"
#include "geom/offset/trim.h"
#include "geom/splice.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int WHOLE_SAMPLES = 2048; /* shared among the pieces, while that gives each more than the least */
static const int LEAST_SAMPLES = 4;
static const double LEAST_PART = 1e-9; /* of the distance; a shorter remnant of a piece is rounding */
static const double LEAST_GAP = 5e-9;  /* of the length; a smaller one is rounding */
static const double MOST_GAP = 1e-3;   /* of the distance, between two pieces that are kept */

typedef struct {
    BtRawPlace place;
    bool is_clear;
} Sample;

/* What is kept between two trims. */
typedef struct {
    BtRawPlace from, to;
} Stretch;

typedef struct {
    BtTrimmer trimmer;
    GArray *samples;
    GArray *kept; /* Stretch */
    GArray *trims;
} Walk;

static void walk_clear(Walk *walk)
{
    bt_trimmer_clear(&walk->trimmer);
    g_array_unref(walk->samples);
    g_array_unref(walk->kept);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static bool is_before(BtRawPlace a, BtRawPlace b)
{
    return a.segment < b.segment || (a.segment == b.segment && a.t < b.t);
}

/* On a loop the index may run on round it. */
static Sample sample_at(const Walk *walk, int index)
{
    Sample sample = g_array_index(walk->samples, Sample, index % walk->samples->len);
    sample.place.segment += (int)(index / walk->samples->len * walk->trimmer.pieces->len);
    return sample;
}

static bool take_samples(Walk *walk, GCancellable *cancel, GError **error)
{
    const BtTrimmer *trimmer = &walk->trimmer;
    const int count = (int)trimmer->pieces->len;
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < count; i++) {
        const BtRawPiece *piece = bt_trimmer_piece(trimmer, i);
        const bool meets_fold =
            (trimmer->path->closed || i + 1 < count) && bt_trimmer_piece(trimmer, i + 1)->follows_fold;
        bt_segment_stops(&piece->segment, MAX(WHOLE_SAMPLES / count, LEAST_SAMPLES), stops);
        for (guint k = 0; k < stops->len; k++) {
            const BtRawPlace place = {i, g_array_index(stops, double, k)};
            const bool is_at_fold = (place.t == 0 && piece->follows_fold) || (place.t == 1 && meets_fold);
            const Sample sample = {place, !is_at_fold && bt_trimmer_is_clear(trimmer, place)};
            g_array_append_val(walk->samples, sample);
        }
        if (g_cancellable_set_error_if_cancelled(cancel, error)) {
            return false;
        }
    }
    return true;
}

/* The first clear sample of an open path. Of a loop, the one farthest left, which is on no island in a hollow. */
static int first_sample(const Walk *walk)
{
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < (int)walk->samples->len && (best < 0 || walk->trimmer.path->closed); i++) {
        const Sample sample = sample_at(walk, i);
        const double x = sample.is_clear ? creal(bt_trimmer_position(&walk->trimmer, sample.place)) : INFINITY;
        if (x < least) {
            least = x;
            best = i;
        }
    }
    return best;
}

static void note_trim(const Walk *walk, BtTrimKind kind, BtRawPlace place)
{
    const BtTrim trim = {kind, bt_trimmer_position(&walk->trimmer, place)};
    g_array_append_val(walk->trims, trim);
}

/* Where the clear part ends between a clear place and a sample beside it that is not. */
static BtRawPlace edge_between(const Walk *walk, BtRawPlace clear, BtRawPlace near)
{
    return clear.segment == near.segment ? bt_trimmer_edge(&walk->trimmer, clear.segment, clear.t, near.t) : clear;
}

/* The samples that are not clear, from one of them on. */
typedef struct {
    int end;  /* the next clear sample, or the one after the last */
    int fold; /* the piece that follows the first fold among them, or -1 */
} Gap;

static Gap gap_from(const Walk *walk, int first, int last)
{
    Gap gap = {first, -1};
    for (; gap.end <= last && !sample_at(walk, gap.end).is_clear; gap.end++) {
        const BtRawPlace place = sample_at(walk, gap.end).place;
        if (gap.fold < 0 && place.t == 0 && bt_trimmer_piece(&walk->trimmer, place.segment)->follows_fold) {
            gap.fold = place.segment;
        }
    }
    return gap;
}

/* The first sample after `resume`. */
static int skip_to(const Walk *walk, int next, int last, BtRawPlace resume)
{
    bool has_island = false;
    for (; next <= last && !is_before(resume, sample_at(walk, next).place); next++) {
        const Sample sample = sample_at(walk, next);
        const BtVec apart =
            bt_trimmer_position(&walk->trimmer, sample.place) - bt_trimmer_position(&walk->trimmer, resume);
        if (sample.is_clear && !has_island && cabs(apart) > walk->trimmer.blur) {
            note_trim(walk, BT_TRIM_ISLAND, sample.place);
            has_island = true;
        }
    }
    return next;
}

static bool give_up(const Walk *walk, BtRawPlace place, GError **error)
{
    const BtVec position = bt_trimmer_position(&walk->trimmer, place);
    g_set_error(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN,
                _("the parallel breaks apart near (%s, %s), where another part of the curve comes too close; choose a "
                  "smaller offset"),
                bt_decimal_rounded(creal(position), 6).text, bt_decimal_rounded(cimag(position), 6).text);
    return false;
}

/* Fills in what is kept from the clear sample `first` on. */
static bool walk_from(Walk *walk, int first, GError **error)
{
    const bool closed = walk->trimmer.path->closed;
    const int last = (closed ? first : -1) + (int)walk->samples->len;
    Stretch stretch = {sample_at(walk, first).place, sample_at(walk, last).place};
    if (!closed && first > 0) {
        stretch.from = edge_between(walk, stretch.from, sample_at(walk, first - 1).place);
        note_trim(walk, BT_TRIM_END, stretch.from);
    }
    BtRawPlace reached = stretch.from;
    for (int next = first; next <= last;) {
        const Gap gap = gap_from(walk, next, last);
        BtRawPlace cut = gap.end > next ? edge_between(walk, reached, sample_at(walk, next).place) : reached;
        BtRawPlace resume;
        if (gap.fold >= 0 && bt_trimmer_cross(&walk->trimmer, gap.fold, &cut, &resume) &&
            !is_before(stretch.to, resume)) {
            note_trim(walk, bt_trimmer_piece(&walk->trimmer, gap.fold)->fold, resume);
            g_array_append_val(walk->kept, ((Stretch){stretch.from, cut}));
            stretch.from = reached = resume;
            next = skip_to(walk, next, last, resume);
        } else if (gap.end > last) {
            note_trim(walk, BT_TRIM_END, cut);
            stretch.to = cut;
            break;
        } else if (gap.fold >= 0) {
            return give_up(walk, cut, error);
        } else {
            if (gap.end > next) {
                note_trim(walk, BT_TRIM_NEAR, cut);
            }
            reached = sample_at(walk, gap.end).place;
            next = gap.end + 1;
        }
    }
    g_array_append_val(walk->kept, stretch);
    return true;
}

/* A loop's walk starts and ends amid a stretch. This makes those two one. */
static void join_ends(Walk *walk)
{
    const int count = (int)walk->trimmer.pieces->len;
    Stretch *kept = &g_array_index(walk->kept, Stretch, 0);
    const guint last = walk->kept->len - 1;
    if (last == 0) {
        kept[0] = (Stretch){{0, 0}, {count - 1, 1}};
    } else {
        kept[last].to = (BtRawPlace){kept[0].to.segment + count, kept[0].to.t};
        g_array_remove_index(walk->kept, 0);
    }
}

/* Appends the kept parts of those pieces whose index is in the lap from `first` on. */
static void append_lap(const Walk *walk, int first, double least_length, BtPath *out)
{
    const int end = first + (int)walk->trimmer.pieces->len;
    for (guint k = 0; k < walk->kept->len; k++) {
        const Stretch *stretch = &g_array_index(walk->kept, Stretch, k);
        for (int i = MAX(stretch->from.segment, first); i <= stretch->to.segment && i < end; i++) {
            const BtSegment *whole = &bt_trimmer_piece(&walk->trimmer, i)->segment;
            const double from = i == stretch->from.segment ? stretch->from.t : 0;
            const double to = i == stretch->to.segment ? stretch->to.t : 1;
            if ((to - from) * bt_segment_jet(whole, (from + to) / 2).speed > least_length) {
                bt_path_append(out, bt_parallel_segment(whole, from, to, 0));
            }
        }
    }
}

BtPath *bt_parallel_bridged(const BtPath *path)
{
    BtPath *out = bt_path_new(path->closed);
    for (int i = 0; i < path->count; i++) {
        bt_path_append(out, path->segments[i]);
        const BtVec end = bt_segment_position(&path->segments[i], 1);
        const BtVec next = bt_segment_position(&path->segments[(i + 1) % path->count], 0);
        if ((path->closed || i + 1 < path->count) && cabs(next - end) > LEAST_GAP * bt_path_length(path)) {
            bt_path_append(out, bt_spiral_segment(path->segments[i].span,
                                                  (BtSpiral){end, carg(next - end), cabs(next - end), {0}}));
        }
    }
    bt_path_measure(out);
    return out;
}

BtPath *bt_walk_parallel(const BtPath *path, double distance, GCancellable *cancel, GArray *trims, GError **error)
{
    g_autoptr(GArray) pieces = bt_raw_offset(path, distance);
    g_auto(Walk) walk = {bt_trimmer_of(path, pieces, distance), g_array_new(FALSE, FALSE, sizeof(Sample)),
                         g_array_new(FALSE, FALSE, sizeof(Stretch)), trims};
    if (!take_samples(&walk, cancel, error)) {
        return NULL;
    }
    const int first = first_sample(&walk);
    if (first < 0) {
        return bt_offset_leaves_nothing(error);
    }
    if (!walk_from(&walk, first, error)) {
        return NULL;
    }
    if (path->closed) {
        join_ends(&walk);
    }
    /* The later laps of a loop's walk hold its first pieces. */
    g_autoptr(BtPath) out = bt_path_new(path->closed);
    const int count = (int)pieces->len;
    for (int lap = g_array_index(walk.kept, Stretch, walk.kept->len - 1).to.segment / count; lap >= 0; lap--) {
        append_lap(&walk, lap * count, LEAST_PART * fabs(distance), out);
    }
    if (out->count == 0) {
        return bt_offset_leaves_nothing(error);
    }
    bt_path_measure(out);
    if (bt_path_largest_gap(out) > MOST_GAP * fabs(distance) + MOST_GAP * MOST_GAP * bt_path_length(path)) {
        g_set_error_literal(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN,
                            _("the parallel breaks apart where the curve doubles back"));
        return NULL;
    }
    return bt_parallel_bridged(out);
}
