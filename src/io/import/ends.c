#include "io/import/ends.h"

static const double CLEARLY_FARTHER = 2;
static const double MOST_CELLS = 1e9; /* along one side */

/* Cells that share a key only share a list. */
static gpointer cell_key(const BtEndGrid *grid, int end, BtVec shift)
{
    const BtVec cell = (grid->ends[end].place - grid->origin) / grid->cell_size + shift;
    const guint64 mixed = ((guint64)creal(cell) << 32 | (guint64)cimag(cell)) ^ (gsize)grid->ends[end].kin;
    return GUINT_TO_POINTER((guint)((mixed * 0x9e3779b97f4a7c15U) >> 32));
}

static int first_in_cell(const BtEndGrid *grid, gpointer key)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(grid->cells, key)) - 1;
}

static bool is_listed(const BtEndGrid *grid, int end)
{
    return grid->ends[end].reach >= 0 && isnormal(grid->cell_size) && isfinite(cabs(grid->ends[end].place));
}

BtEndGrid bt_end_grid_of(const BtLooseEnd *ends, int count)
{
    BtEndGrid grid = {ends, count, g_new(int, count), .cells = g_hash_table_new(NULL, NULL)};
    BtBox box = bt_box_empty();
    for (int i = 0; i < count; i++) {
        box = isfinite(cabs(ends[i].place)) ? bt_box_with(box, ends[i].place) : box;
        grid.cell_size = fmax(grid.cell_size, 2 * ends[i].reach);
    }
    grid.cell_size = fmax(grid.cell_size, bt_box_size(box) / MOST_CELLS);
    grid.origin = bt_vec(box.left - grid.cell_size, box.bottom - grid.cell_size);
    for (int i = 0; i < count; i++) {
        if (is_listed(&grid, i)) {
            grid.next_in_cell[i] = first_in_cell(&grid, cell_key(&grid, i, 0));
            g_hash_table_insert(grid.cells, cell_key(&grid, i, 0), GINT_TO_POINTER(i + 1));
        }
    }
    return grid;
}

void bt_end_grid_clear(BtEndGrid *grid)
{
    g_free(grid->next_in_cell);
    g_hash_table_unref(grid->cells);
}

int bt_end_grid_near(const BtEndGrid *grid, int end, int near[BT_MOST_NEAR_ENDS])
{
    const BtLooseEnd *own = &grid->ends[end];
    int count = 0;
    for (int corner = 0; corner < 4 && is_listed(grid, end); corner++) {
        int i = first_in_cell(grid, cell_key(grid, end, bt_vec(corner % 2 ? 0.5 : -0.5, corner < 2 ? 0.5 : -0.5)));
        for (int seen = 0; i >= 0 && seen < BT_MOST_NEAR_ENDS / 4; seen++, i = grid->next_in_cell[i]) {
            const BtLooseEnd *other = &grid->ends[i];
            if (i != end && (i != (end ^ 1) || own->may_close) && other->kin == own->kin &&
                cabs(other->place - own->place) <= fmin(own->reach, other->reach)) {
                near[count++] = i;
            }
        }
    }
    return count;
}

static double gap_between(const BtLooseEnd *ends, int a, int b)
{
    return cabs(ends[a].place - ends[b].place);
}

/* Or -1. */
static int clear_nearest(const BtEndGrid *grid, int end, double blur)
{
    int near[BT_MOST_NEAR_ENDS];
    const int count = bt_end_grid_near(grid, end, near);
    int nearest = -1;
    for (int i = 0; i < count; i++) {
        if (nearest < 0 || gap_between(grid->ends, end, near[i]) < gap_between(grid->ends, end, nearest)) {
            nearest = near[i];
        }
    }
    for (int i = 0; i < count; i++) {
        if (near[i] != nearest && gap_between(grid->ends, end, near[i]) <=
                                      fmax(CLEARLY_FARTHER * gap_between(grid->ends, end, nearest), blur)) {
            return -1;
        }
    }
    return nearest;
}

/* The end that this one is joined to, or -1. */
static int partner(const int *nearest, int end)
{
    return nearest[end] >= 0 && nearest[nearest[end]] == end ? nearest[end] : -1;
}

static void follow_chain(BtChains *chains, const int *nearest, int piece, bool *is_taken)
{
    BtChain chain = {(int)chains->entries->len, .earliest = piece};
    int first = 2 * piece;
    while (!chain.closed && partner(nearest, first) >= 0) {
        first = partner(nearest, first) ^ 1;
        chain.closed = first == 2 * piece;
    }
    for (int end = first; end >= 0 && !is_taken[end / 2]; end = partner(nearest, end ^ 1)) {
        is_taken[end / 2] = true;
        g_array_append_val(chains->entries, end);
        chain.count++;
    }
    g_array_append_val(chains->chains, chain);
}

BtChains bt_chains_of(BtReader *reader, const BtLooseEnd *ends, int count, double blur)
{
    BtChains chains = {g_array_new(FALSE, FALSE, sizeof(BtChain)), g_array_new(FALSE, FALSE, sizeof(int)), 0, 0};
    g_auto(BtEndGrid) grid = bt_end_grid_of(ends, count);
    g_autofree int *nearest = g_new0(int, count);
    g_autofree bool *is_taken = g_new0(bool, count);
    for (int i = 0; i < count; i++) {
        nearest[i] = bt_reader_goes_on(reader) ? clear_nearest(&grid, i, blur) : -1;
    }
    for (int i = 0; i < count; i++) {
        if (partner(nearest, i) > i && gap_between(ends, i, nearest[i]) > blur) {
            chains.gaps++;
            chains.widest = fmax(chains.widest, gap_between(ends, i, nearest[i]));
        }
        if (!is_taken[i / 2]) {
            follow_chain(&chains, nearest, i / 2, is_taken);
        }
    }
    return chains;
}

void bt_chains_clear(BtChains *chains)
{
    g_array_unref(chains->chains);
    g_array_unref(chains->entries);
}
