#include "methods/quintic/conditions.h"

#include "numeric/band.h"

typedef struct {
    int row, column;
    double value;
} Entry;

/* A square system that finds out its own band. */
typedef struct {
    int size, below, above;
    GArray *entries; /* Entry */
    double *x, *y;   /* the right sides, and then the solutions */
} System;

static System system_new(int size)
{
    return (System){
        .size = size,
        .entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), BT_QUINTIC_ORDER * size),
        .x = g_new0(double, size),
        .y = g_new0(double, size),
    };
}

static void system_clear(System *system)
{
    g_array_unref(system->entries);
    g_free(system->x);
    g_free(system->y);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)

static void add_entry(System *system, int row, int column, double value)
{
    if (value != 0) {
        g_array_append_val(system->entries, ((Entry){row, column, value}));
        system->below = MAX(system->below, row - column);
        system->above = MAX(system->above, column - row);
    }
}

static void add_symmetric(System *system, int one, int other, double value)
{
    add_entry(system, one, other, value);
    if (one != other) {
        add_entry(system, other, one, value);
    }
}

static void set_right_side(System *system, int row, BtVec value)
{
    system->x[row] = creal(value);
    system->y[row] = cimag(value);
}

/* Solves, and takes control point j from unknown rank[j]. */
static bool solve_for_control(System *system, const int *rank, BtQuintic *spline)
{
    g_autoptr(BtBand) band = bt_band_new(system->size, system->below, system->above);
    for (guint i = 0; i < system->entries->len; i++) {
        const Entry entry = g_array_index(system->entries, Entry, i);
        bt_band_add(band, entry.row, entry.column, entry.value);
    }
    if (!bt_band_factor(band) || !bt_band_solve(band, system->x) || !bt_band_solve(band, system->y)) {
        return false;
    }
    for (int j = 0; j < spline->size; j++) {
        spline->control[j] = bt_vec(system->x[rank[j]], system->y[rank[j]]);
    }
    return true;
}

GArray *bt_quintic_conditions_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(BtQuinticCondition));
}

BtQuinticCondition *bt_quintic_require(GArray *conditions, int knot, int order, BtVec value)
{
    g_array_append_val(conditions, ((BtQuinticCondition){.knot = knot, .order = order, .value = value}));
    return &g_array_index(conditions, BtQuinticCondition, conditions->len - 1);
}

/* A condition, scaled to a largest weight of 1 so that pivoting compares like with like. */
typedef struct {
    BtQuinticRow row;
    BtVec value;
    double give;
} Equation;

static Equation equation_of(const BtQuintic *spline, const GArray *conditions, int index)
{
    const BtQuinticCondition *condition = &g_array_index(conditions, BtQuinticCondition, index);
    BtQuinticRow row = bt_quintic_knot_row(spline, condition->knot, condition->order);
    double largest = 0;
    for (int j = 0; j < BT_QUINTIC_ORDER; j++) {
        largest = MAX(largest, fabs(row.weight[j]));
    }
    for (int j = 0; j < BT_QUINTIC_ORDER; j++) {
        row.weight[j] /= largest;
    }
    return (Equation){row, condition->value / largest, condition->give / bt_square(largest)};
}

bool bt_quintic_interpolate(BtQuintic *spline, const GArray *conditions)
{
    const int size = spline->size;
    g_assert(conditions->len == (guint)size);
    g_autofree int *rank = g_new(int, size);
    for (int j = 0; j < size; j++) {
        rank[j] = spline->closed ? bt_ring_rank(j, size) : j;
    }
    /* On a loop, a condition takes the rank of the control point in the middle of its row. */
    const int shift = spline->closed ? BT_QUINTIC_DEGREE / 2 : 0;
    g_auto(System) system = system_new(size);
    for (int i = 0; i < size; i++) {
        const Equation equation = equation_of(spline, conditions, i);
        const int row = rank[(i + shift) % size];
        for (int j = 0; j < BT_QUINTIC_ORDER; j++) {
            add_entry(&system, row, rank[(equation.row.first + j) % size], equation.row.weight[j]);
        }
        set_right_side(&system, row, equation.value);
    }
    return solve_for_control(&system, rank, spline);
}

/* Orders the control points and then the equations' multipliers along the curve, which makes the system banded. */
static int *interleave(int size, const Equation *equations, int count)
{
    int *rank = g_new0(int, size + count);
    int placed = 0;
    for (int j = 0; j < size; j++) {
        rank[j] = j + placed;
        while (placed < count && equations[placed].row.first + BT_QUINTIC_DEGREE / 2 == j) {
            rank[size + placed] = j + placed + 1;
            placed++;
        }
    }
    return rank;
}

bool bt_quintic_minimise(BtQuintic *spline, const BtEnergyRow *energy, const GArray *conditions)
{
    const int size = spline->size;
    const int count = (int)conditions->len;
    g_autofree Equation *equations = g_new(Equation, count);
    for (int i = 0; i < count; i++) {
        equations[i] = equation_of(spline, conditions, i);
    }
    g_autofree int *rank = interleave(size, equations, count);

    g_auto(System) system = system_new(size + count);
    for (int i = 0; energy && i < size; i++) {
        for (int j = 0; j < BT_QUINTIC_ORDER && i + j < size; j++) {
            add_symmetric(&system, rank[i], rank[i + j], energy[i].entry[j]);
        }
    }
    for (int i = 0; i < count; i++) {
        const Equation *equation = &equations[i];
        const int row = rank[size + i];
        for (int j = 0; j < BT_QUINTIC_ORDER; j++) {
            add_symmetric(&system, row, rank[equation->row.first + j], equation->row.weight[j]);
        }
        add_entry(&system, row, row, -equation->give);
        set_right_side(&system, row, equation->value);
    }
    return solve_for_control(&system, rank, spline);
}
