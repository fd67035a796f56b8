#include "geom/region/overlay.h"

#include "geom/certificate.h"
#include "geom/index.h"
#include "geom/splice.h"

/* In slacks. Two ends that meet may each be one off. */
static const double SAME_PLACE = 2;
static const double SAME_LINE = 4;
static const double REACH = 16;
static const double LEAST_LOOP = 256;

static const double RETRY_FACTOR = 12;
static const int MOST_TRIES = 4;
static const int FOOT_STEPS = 6;
/* Pieces are sorted along this, since drawings have many ends with the same x or y. */
#define OBLIQUE bt_vec(0.8090169943749475, 0.5877852522924731)

typedef enum {
    UNUSED,
    IN_CHAIN,
    DONE,
} Use;

typedef struct {
    int segment;
    Use use;
    double from, to; /* falling if it is reversed */
    BtVec start, middle, end;
    double key;
} Piece;

static void loop_clear(gpointer loop)
{
    bt_path_free(((BtLoop *)loop)->path);
}

/* An empty list of them, which frees their paths. */
static GArray *loops_new(void)
{
    GArray *loops = g_array_new(FALSE, FALSE, sizeof(BtLoop));
    g_array_set_clear_func(loops, loop_clear);
    return loops;
}

static double length_of(const Piece *piece)
{
    return cabs(piece->middle - piece->start) + cabs(piece->end - piece->middle);
}

static int by_place(gconstpointer a, gconstpointer b)
{
    const BtPlace *places[] = {a, b};
    return places[0]->segment != places[1]->segment ? places[0]->segment - places[1]->segment
                                                    : bt_sign(places[0]->t - places[1]->t, 0);
}

static GArray *cuts_of(const BtOverlay *overlay)
{
    g_auto(BtPathIndex) index = bt_path_index_of(overlay->segments, 0, overlay->slack);
    g_autoptr(GArray) crossings = bt_path_index_crossings(&index, &index);
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(BtPlace));
    for (guint i = 0; i < crossings->len; i++) {
        const BtPlace *places = g_array_index(crossings, BtCrossing, i).places;
        g_array_append_vals(cuts, places, 2);
        /* Segments that run together must all be cut at the same places. */
        const guint first = cuts->len;
        bt_path_index_all_within(&index, bt_path_position(overlay->segments, places[0]), SAME_PLACE * overlay->slack,
                                 cuts);
        for (guint k = cuts->len; k-- > first;) {
            const int segment = g_array_index(cuts, BtPlace, k).segment;
            if (segment == places[0].segment || segment == places[1].segment) {
                g_array_remove_index_fast(cuts, k);
            }
        }
    }
    for (int i = 0; i < overlay->segments->count; i++) {
        g_array_append_val(cuts, ((BtPlace){i, 1}));
    }
    g_array_sort(cuts, by_place);
    return cuts;
}

static Piece piece_of(const BtOverlay *overlay, int index, double from, double to)
{
    const BtSegment *segment = &overlay->segments->segments[index];
    Piece piece = {index,
                   UNUSED,
                   from,
                   to,
                   bt_segment_position(segment, from),
                   bt_segment_position(segment, (from + to) / 2),
                   bt_segment_position(segment, to),
                   0};
    piece.key = bt_dot(piece.start, OBLIQUE);
    return piece;
}

static int by_key(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const Piece *)a)->key - ((const Piece *)b)->key, 0);
}

static GArray *wanted_pieces(const BtOverlay *overlay)
{
    g_autoptr(GArray) cuts = cuts_of(overlay);
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    const double least = SAME_PLACE * overlay->slack;
    BtPlace from = {-1, 0};
    for (guint i = 0; i < cuts->len && !g_cancellable_is_cancelled(overlay->cancel); i++) {
        BtPlace to = g_array_index(cuts, BtPlace, i);
        from = from.segment == to.segment ? from : (BtPlace){to.segment, 0};
        const Piece rest = piece_of(overlay, to.segment, to.t, 1);
        to.t = length_of(&rest) > least ? to.t : 1;
        Piece piece = piece_of(overlay, to.segment, from.t, to.t);
        if (length_of(&piece) <= least) {
            continue;
        }
        const BtVec tangent = bt_path_jet(overlay->segments, (BtPlace){to.segment, (from.t + to.t) / 2}).tangent;
        const int way =
            overlay->judge((BtVec[]){piece.middle, piece.start, piece.end}, tangent, overlay->slack, overlay->data);
        piece = way < 0 ? piece_of(overlay, to.segment, to.t, from.t) : piece;
        g_array_append_vals(pieces, &piece, way != 0);
        from = to;
    }
    g_array_sort(pieces, by_key);
    return pieces;
}

/* The first piece that may start within reach of a place. */
static Piece *first_near(const GArray *pieces, BtVec place, double reach)
{
    guint low = 0;
    for (guint high = pieces->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (g_array_index(pieces, Piece, middle).key < bt_dot(place, OBLIQUE) - reach) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (Piece *)pieces->data + low;
}

static bool is_near(const GArray *pieces, const Piece *piece, BtVec place, double reach)
{
    return piece < (Piece *)pieces->data + pieces->len && piece->key <= bt_dot(place, OBLIQUE) + reach;
}

static bool passes(const BtOverlay *overlay, const Piece *piece, BtVec place)
{
    const BtSegment *segment = &overlay->segments->segments[piece->segment];
    double t = (piece->from + piece->to) / 2;
    for (int step = 0; step < FOOT_STEPS; step++) {
        const BtJet jet = bt_segment_jet(segment, t);
        t = bt_jet_advance(jet, t, bt_dot(place - bt_segment_position(segment, t), jet.tangent));
    }
    return cabs(place - bt_segment_position(segment, t)) <= SAME_LINE * overlay->slack;
}

/* Of two that run together, that of the earlier segment stays, so that its pieces join up again. */
static void drop_twins(const BtOverlay *overlay, GArray *pieces, bool are_opposed)
{
    const double reach = SAME_LINE * overlay->slack;
    for (Piece *piece = (Piece *)pieces->data; piece < (Piece *)pieces->data + pieces->len; piece++) {
        const BtVec start = are_opposed ? piece->end : piece->start;
        const BtVec end = are_opposed ? piece->start : piece->end;
        for (Piece *twin = first_near(pieces, start, reach);
             is_near(pieces, twin, start, reach) && piece->use == UNUSED; twin++) {
            if (twin->use == UNUSED && twin->segment > piece->segment && cabs(twin->start - start) <= reach &&
                cabs(twin->end - end) <= reach &&
                (bt_dot(twin->end - twin->start, piece->end - piece->start) < 0) == are_opposed &&
                passes(overlay, twin, piece->middle)) {
                twin->use = DONE;
                piece->use = are_opposed ? DONE : UNUSED;
            }
        }
    }
}

/* Where several start together, one that closes the chain comes first, and then one of the same owner. */
static Piece *successor(const BtOverlay *overlay, const GArray *pieces, const Piece *last)
{
    const double reach = REACH * overlay->slack;
    Piece *best = NULL;
    double least = reach;
    for (Piece *piece = first_near(pieces, last->end, reach); is_near(pieces, piece, last->end, reach); piece++) {
        const double bias = piece->use == IN_CHAIN                                              ? 0.98
                            : overlay->owners[piece->segment] == overlay->owners[last->segment] ? 0.99
                                                                                                : 1;
        const double distance = bias * fmax(cabs(piece->start - last->end), overlay->slack);
        if (piece->use != DONE && distance < least) {
            least = distance;
            best = piece;
        }
    }
    return best;
}

static bool continues(const Piece *before, const Piece *after)
{
    return before->segment == after->segment && before->to == after->from &&
           (before->to > before->from) == (after->to > after->from);
}

static BtVec heading(const BtOverlay *overlay, const Piece *piece, double t)
{
    return (piece->to > piece->from ? 1 : -1) * bt_path_jet(overlay->segments, (BtPlace){piece->segment, t}).tangent;
}

static bool is_line(const BtOverlay *overlay, const Piece *piece)
{
    return bt_segment_is_line(&overlay->segments->segments[piece->segment]);
}

/* Whether the node between them is one that the segments had, and not one that the cutting made. */
static bool meet_at_own_node(const BtOverlay *overlay, const Piece *before, const Piece *after)
{
    return overlay->owners[before->segment] == overlay->owners[after->segment] && before->to == 1 - after->from &&
           (after->from == 0 || after->from == 1);
}

/* Two lines that the cutting has put end to end need no node. */
static bool are_one(const BtOverlay *overlay, const Piece *before, const Piece *after)
{
    return continues(before, after) ||
           (is_line(overlay, before) && is_line(overlay, after) && !meet_at_own_node(overlay, before, after) &&
            fabs(bt_turn(heading(overlay, before, 0), heading(overlay, after, 0))) <= BT_SOLVER_RESIDUAL);
}

static bool is_corner(const BtOverlay *overlay, const Piece *before, const Piece *after)
{
    const double turn = fabs(bt_turn(heading(overlay, before, before->to), heading(overlay, after, after->from)));
    const bool was_corner = overlay->segments->segments[after->from == 0 ? after->segment : before->segment].corner;
    return turn > (was_corner || !meet_at_own_node(overlay, before, after) ? BT_LEAST_KINK : BT_DRAWN_CORNER);
}

/* It starts with the earliest segment, so that a loop which nothing cuts starts where it did. */
static int first_of(const BtOverlay *overlay, Piece *const *chain, int count)
{
    int first = -1;
    for (int i = 0; i < count; i++) {
        if (!are_one(overlay, chain[(i + count - 1) % count], chain[i]) &&
            (first < 0 || chain[i]->segment < chain[first]->segment)) {
            first = i;
        }
    }
    return MAX(first, 0);
}

static void add_loop(const BtOverlay *overlay, Piece *const *chain, int count, GArray *loops)
{
    const int first = first_of(overlay, chain, count);
    BtLoop loop = {bt_path_new(true), 0};
    double longest = 0;
    for (int i = 0, span = -1; i < count; i++) {
        const Piece *before = chain[(first + i + count - 1) % count];
        const Piece *start = chain[(first + i) % count];
        const Piece *end = start;
        bool is_own = true;
        for (; i + 1 < count && are_one(overlay, end, chain[(first + i + 1) % count]); i++) {
            is_own &= continues(end, chain[(first + i + 1) % count]);
            end = chain[(first + i + 1) % count];
        }
        const BtSegment *source = &overlay->segments->segments[start->segment];
        if (is_own) {
            bt_path_append_part(loop.path, source, start->from, end->to);
        } else {
            bt_path_append(loop.path, bt_bezier_segment(0, (BtBezier){(BtVec[]){start->start, end->end}, 1, 1}));
        }
        BtSegment *added = &loop.path->segments[loop.path->count - 1];
        added->corner = is_corner(overlay, before, start);
        span += span < 0 || added->corner || overlay->segments->segments[before->segment].span != source->span;
        added->span = span;
        loop.owner = length_of(start) > longest ? overlay->owners[start->segment] : loop.owner;
        longest = fmax(longest, length_of(start));
    }
    bt_path_measure(loop.path);
    if (bt_path_length(loop.path) > LEAST_LOOP * overlay->slack) {
        g_array_append_val(loops, loop);
    } else {
        bt_path_free(loop.path);
    }
}

/* A search in depth, which takes each loop off the chain as it closes, and backs out of dead ends. */
static bool follow(const BtOverlay *overlay, const GArray *pieces, Piece *first, GArray *loops)
{
    g_autoptr(GPtrArray) chain = g_ptr_array_new();
    double lost = 0;
    for (Piece *next = first; lost <= overlay->longest_spur;) {
        guint keep = chain->len;
        if (next && next->use == UNUSED) {
            next->use = IN_CHAIN;
            g_ptr_array_add(chain, next);
            keep++;
        } else if (next) {
            while (chain->pdata[--keep] != next) {
            }
            add_loop(overlay, (Piece **)chain->pdata + keep, (int)(chain->len - keep), loops);
            lost = 0;
        } else {
            lost += length_of(chain->pdata[--keep]);
        }
        for (; chain->len > keep; g_ptr_array_set_size(chain, (int)chain->len - 1)) {
            ((Piece *)chain->pdata[chain->len - 1])->use = DONE;
        }
        if (chain->len == 0) {
            break;
        }
        next = successor(overlay, pieces, chain->pdata[chain->len - 1]);
    }
    return lost <= overlay->longest_spur;
}

static int by_owner(gconstpointer a, gconstpointer b)
{
    return ((const BtLoop *)a)->owner - ((const BtLoop *)b)->owner;
}

GArray *bt_overlay_loops(BtOverlay overlay)
{
    if (overlay.segments->count == 0) {
        return loops_new();
    }
    for (int attempt = 0; attempt < MOST_TRIES; attempt++, overlay.slack *= RETRY_FACTOR) {
        g_autoptr(GArray) pieces = wanted_pieces(&overlay);
        g_autoptr(GArray) loops = loops_new();
        drop_twins(&overlay, pieces, false);
        drop_twins(&overlay, pieces, true);
        bool closes = true;
        for (guint i = 0; i < pieces->len && closes; i++) {
            Piece *piece = &g_array_index(pieces, Piece, i);
            closes = piece->use != UNUSED || follow(&overlay, pieces, piece, loops);
        }
        if (g_cancellable_is_cancelled(overlay.cancel)) {
            break;
        }
        if (closes) {
            g_array_sort(loops, by_owner);
            return g_steal_pointer(&loops);
        }
    }
    return NULL;
}
