/* A cam's table: the distance from the origin, and the lift over a base circle, at even steps of the angle. */
#include "geom/fit/sweep.h"
#include "io/table/csv.h"
#include "numeric/decimal.h"

#include "geom/index.h"
#include <glib/gi18n-lib.h>

static const double DEFAULT_STEP = 1; /* degrees */

/* The rising angles that the sweep may reach. On a loop the steps start again with each turn. NULL if too many. */
static GArray *list_angles(const BtSweep *sweep, double step)
{
    const double least = sweep->least - sweep->slack;
    const double most = sweep->most + sweep->slack;
    if ((most - least) / step > BT_MOST_ROWS) {
        return NULL;
    }
    GArray *angles = g_array_new(FALSE, FALSE, sizeof(double));
    const bool closed = sweep->path->closed;
    const int last_turn = closed ? (int)floor(most / 360) : 0;
    for (int turn = closed ? (int)floor(least / 360) : 0; turn <= last_turn; turn++) {
        const double zero = 360.0 * turn;
        const double first = ceil(((closed ? fmax(least, zero) : least) - zero) / step);
        const double end = closed ? fmin(most, zero + 360 - 2 * sweep->slack) : most;
        for (int i = 0; i <= BT_MOST_ROWS && zero + (first + i) * step <= end; i++) {
            g_array_append_val(angles, (double){zero + (first + i) * step});
        }
    }
    return angles;
}

/* An open curve keeps its order, and has a row at both ends. */
static void add_ends(const BtSweep *sweep, GArray *found)
{
    const BtSweepMark first = g_array_index(sweep->marks, BtSweepMark, 0);
    const BtSweepMark last = g_array_index(sweep->marks, BtSweepMark, sweep->marks->len - 1);
    if (found->len == 0 || fabs(g_array_index(found, BtSweepMark, 0).value - first.value) > sweep->slack) {
        g_array_prepend_val(found, first);
    }
    if (found->len == 1 || fabs(g_array_index(found, BtSweepMark, found->len - 1).value - last.value) > sweep->slack) {
        g_array_append_val(found, last);
    }
}

/* A loop runs from 0 to 360°, whichever way it was drawn. */
static void order_loop(const BtSweep *sweep, double step, GArray *found)
{
    for (guint i = 0; i < found->len; i++) {
        double *angle = &g_array_index(found, BtSweepMark, i).value;
        *angle = step * round((*angle - 360 * floor(*angle / 360)) / step);
    }
    g_array_sort(found, bt_csv_by_value);
    const double turn = g_array_index(sweep->marks, BtSweepMark, sweep->marks->len - 1).value -
                        g_array_index(sweep->marks, BtSweepMark, 0).value;
    if (found->len > 0 && fabs(turn) > 180) {
        const BtSweepMark again = {g_array_index(found, BtSweepMark, 0).place, 360};
        g_array_append_val(found, again);
    }
}

/* Whether the angle both rises and falls, or on a loop goes round more than once. */
static bool is_ambiguous(const BtSweep *sweep)
{
    const BtSweepMark *marks = &g_array_index(sweep->marks, BtSweepMark, 0);
    double travel = 0;
    for (guint i = 1; i < sweep->marks->len; i++) {
        travel += fabs(marks[i].value - marks[i - 1].value);
    }
    const double turn = fabs(marks[sweep->marks->len - 1].value - marks[0].value);
    return travel > (sweep->path->closed ? fmin(turn, 360) : turn) + sweep->slack * sweep->marks->len;
}

static double base_radius(const BtCsvRows *rows)
{
    const BtPath *path = rows->outline->path;
    if (rows->export->table != BT_TABLE_LIFT || rows->export->base_radius > 0) {
        return rows->export->base_radius;
    }
    const double radius = cabs(bt_path_position(path, bt_path_nearest(path, 0)));
    bt_export_report(rows->export, rows->curve, _("The lift counts from its least radius, %s %s."),
                     bt_decimal_rounded(radius, 8).text, bt_unit_name(rows->export->document->unit));
    return radius;
}

static bool add_row(const BtCsvRows *rows, BtSweepMark mark, double base, GError **error)
{
    if (!bt_csv_begin_row(rows, mark.place, error)) {
        return false;
    }
    const BtPath *path = rows->outline->path;
    const BtVec position = bt_path_position(path, mark.place);
    const BtVec tangent = bt_path_jet(path, mark.place).tangent;
    const double radius = cabs(position);
    const double noise = BT_SOLVER_RESIDUAL * radius; /* which would show all along a dwell */
    const double rise = fabs(bt_dot(position, tangent)) <= noise ? 0 : bt_dot(position, tangent);
    const double cells[] = {
        bt_csv_tidy_length(rows->outline, bt_path_arc(path, mark.place)),
        bt_csv_tidy_angle(mark.value),
        bt_csv_tidy_length(rows->outline, radius),
        bt_csv_tangent(rows->outline, mark.place),
        bt_csv_tidy_bend(bt_csv_curvature(rows->outline, mark.place)),
        bt_csv_tidy_angle(bt_degrees(atan(rise / bt_cross(position, tangent)))),
        fabs(radius - base) <= noise ? 0 : bt_csv_tidy_length(rows->outline, radius - base),
    };
    bt_csv_numbers(rows, cells, (int)G_N_ELEMENTS(cells) - (rows->export->table != BT_TABLE_LIFT));
    return true;
}

bool bt_csv_polar(const BtCsvRows *rows, GError **error)
{
    const double step = rows->export->step > 0 ? rows->export->step : DEFAULT_STEP;
    g_auto(BtSweep) sweep = bt_sweep_of(rows->outline->path, BT_SWEEP_ANGLE);
    g_autoptr(GArray) angles = list_angles(&sweep, step);
    if (!angles) {
        return bt_csv_has_room(rows->export, INFINITY, error);
    }
    g_autoptr(GArray) found = bt_sweep_find(&sweep, (const double *)(void *)angles->data, (int)angles->len,
                                            BT_MOST_ROWS, rows->export->cancel);
    if (sweep.path->closed) {
        order_loop(&sweep, step, found);
    } else {
        add_ends(&sweep, found);
    }
    if (is_ambiguous(&sweep)) {
        bt_export_note(rows->export, rows->curve, "%s",
                       _("Some rays from the origin meet it more than once. A cam's shaft belongs at (0, 0)."));
    }
    const double base = base_radius(rows);
    bool goes_on = bt_csv_has_room(rows->export, found->len, error);
    for (guint i = 0; goes_on && i < found->len; i++) {
        goes_on = add_row(rows, g_array_index(found, BtSweepMark, i), base, error);
    }
    return goes_on;
}
