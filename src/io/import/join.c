#include "io/import/join.h"

/* Two ends meet within the smaller of these shares: of the drawing's size, which covers the decimals that CAD
 * programs write, and of the pieces' sizes, so that a short piece is not skipped or bent. */
static const double DRAWING_SHARE = 1e-5;
static const double PIECE_SHARE = 1e-3;
/* Ends looked at in one cell of the grid. A greater crowd is a junction in any case. */
static const int MOST_IN_CELL = 32;

/* Stroke i has the ends 2i and 2i + 1. */
typedef struct {
    BtVec place;
    double reach;
    int next_in_cell; /* or -1 */
    int neighbour;    /* the only end that it meets, or -1 */
} End;

typedef struct {
    BtOutline *outline;
    End *ends;
    BtVec origin;
    double cell_size;
    GHashTable *cells; /* a cell's key → 1 + its first end */
} Joiner;

static const BtStroke *stroke_of(const Joiner *joiner, int end)
{
    return &g_array_index(joiner->outline->strokes, BtStroke, end / 2);
}

/* Cells that share a key only share a list. */
static gpointer cell_key(const Joiner *joiner, int end, BtVec shift)
{
    const BtVec cell = (joiner->ends[end].place - joiner->origin) / joiner->cell_size + shift;
    const guint64 mixed = ((guint64)creal(cell) << 32 | (guint64)cimag(cell)) ^ (gsize)stroke_of(joiner, end)->name;
    return GUINT_TO_POINTER((guint)((mixed * 0x9e3779b97f4a7c15U) >> 32));
}

/* False if the drawing has no finite size. */
static bool measure_ends(Joiner *joiner, int count)
{
    BtBox box = bt_box_empty();
    bool is_finite = true;
    for (int i = 0; i < count; i++) {
        const BtStroke *stroke = stroke_of(joiner, i);
        const BtOutlinePiece *piece =
            &g_array_index(joiner->outline->pieces, BtOutlinePiece, stroke->first + (i % 2 ? stroke->count - 1 : 0));
        const BtVec place = i % 2 ? piece->to : piece->from;
        joiner->ends[i] = (End){place, PIECE_SHARE * cabs(piece->to - piece->from), -1, -1};
        box = bt_box_with(bt_box_with(box, piece->from), piece->to);
        is_finite &= isfinite(cabs(place));
    }
    joiner->cell_size = 2 * DRAWING_SHARE * bt_box_size(box);
    joiner->origin = bt_vec(box.left - joiner->cell_size, box.bottom - joiner->cell_size);
    return is_finite && isnormal(joiner->cell_size);
}

static int only_neighbour(const Joiner *joiner, int index)
{
    const End *end = &joiner->ends[index];
    int found = -1;
    for (int corner = 0; corner < 4; corner++) {
        gpointer key = cell_key(joiner, index, bt_vec(corner % 2 ? 0.5 : -0.5, corner < 2 ? 0.5 : -0.5));
        int other = GPOINTER_TO_INT(g_hash_table_lookup(joiner->cells, key)) - 1;
        for (int seen = 0; other >= 0 && seen < MOST_IN_CELL; seen++, other = joiner->ends[other].next_in_cell) {
            const double reach = fmin(joiner->cell_size / 2, fmin(end->reach, joiner->ends[other].reach));
            if (other == index || other == found || stroke_of(joiner, other)->name != stroke_of(joiner, index)->name ||
                cabs(joiner->ends[other].place - end->place) > reach) {
                continue;
            }
            if (found >= 0) {
                return -1;
            }
            found = other;
        }
    }
    return found;
}

static void find_neighbours(Joiner *joiner, int count)
{
    for (int i = 0; i < count; i++) {
        if (!stroke_of(joiner, i)->closed) {
            gpointer key = cell_key(joiner, i, 0);
            joiner->ends[i].next_in_cell = GPOINTER_TO_INT(g_hash_table_lookup(joiner->cells, key)) - 1;
            g_hash_table_insert(joiner->cells, key, GINT_TO_POINTER(i + 1));
        }
    }
    for (int i = 0; i < count && bt_reader_goes_on(joiner->outline->reader); i++) {
        joiner->ends[i].neighbour = stroke_of(joiner, i)->closed ? -1 : only_neighbour(joiner, i);
    }
}

/* The end that this one is joined to, or -1. */
static int partner(const Joiner *joiner, int end)
{
    const int other = joiner->ends[end].neighbour;
    return other >= 0 && joiner->ends[other].neighbour == end ? other : -1;
}

static BtOutlinePiece reversed(BtOutlinePiece piece, GArray *controls)
{
    for (int i = piece.first_control, k = i + piece.controls - 1; i < k; i++, k--) {
        const BtVec control = g_array_index(controls, BtVec, i);
        g_array_index(controls, BtVec, i) = g_array_index(controls, BtVec, k);
        g_array_index(controls, BtVec, k) = control;
    }
    return (BtOutlinePiece){piece.to, piece.from, -piece.turn, piece.first_control, piece.controls};
}

/* Appends a stroke's pieces, starting from that end. */
static void append_pieces(const Joiner *joiner, int end, GArray *pieces)
{
    const BtStroke *stroke = stroke_of(joiner, end);
    const BtOutlinePiece *own = &g_array_index(joiner->outline->pieces, BtOutlinePiece, stroke->first);
    for (int i = 0; i < stroke->count; i++) {
        const BtOutlinePiece piece = end % 2 ? reversed(own[stroke->count - 1 - i], joiner->outline->controls) : own[i];
        g_array_append_val(pieces, piece);
    }
}

/* Appends the pieces of the chain that holds a stroke, and returns the chain. */
static BtStroke follow_chain(const Joiner *joiner, int stroke, bool *is_taken, GArray *pieces)
{
    BtStroke chain = *stroke_of(joiner, 2 * stroke);
    int first = 2 * stroke;
    while (!chain.closed && partner(joiner, first) >= 0) {
        first = partner(joiner, first) ^ 1;
        chain.closed = first == 2 * stroke;
    }
    chain.first = (int)pieces->len;
    for (int end = first; end >= 0 && !is_taken[end / 2]; end = partner(joiner, end ^ 1)) {
        is_taken[end / 2] = true;
        append_pieces(joiner, end, pieces);
    }
    chain.count = (int)pieces->len - chain.first;
    return chain;
}

void bt_outline_join(BtOutline *outline)
{
    const int count = (int)outline->strokes->len;
    g_autofree End *ends = g_new0(End, 2 * count);
    g_autofree bool *is_taken = g_new0(bool, count);
    g_autoptr(GHashTable) cells = g_hash_table_new(NULL, NULL);
    Joiner joiner = {outline, ends, .cells = cells};
    if (!measure_ends(&joiner, 2 * count)) {
        return;
    }
    find_neighbours(&joiner, 2 * count);
    GArray *chains = g_array_new(FALSE, FALSE, sizeof(BtStroke));
    GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(BtOutlinePiece), outline->pieces->len);
    for (int i = 0; i < count; i++) {
        if (!is_taken[i]) {
            const BtStroke chain = follow_chain(&joiner, i, is_taken, pieces);
            g_array_append_val(chains, chain);
        }
    }
    g_array_unref(outline->strokes);
    g_array_unref(outline->pieces);
    outline->strokes = chains;
    outline->pieces = pieces;
}
