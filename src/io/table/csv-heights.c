/* The table of heights, from which a hull is lofted: a row wherever a curve reaches one of the given values of x. */
#include "geom/fit/sweep.h"
#include "io/export/writers.h"
#include "io/table/csv.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

static const int MOST_NAMED_VALUES = 6; /* in one note */

GArray *bt_parse_at_x(const char *text, BtUnit unit, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) items = g_strsplit(valid, strchr(valid, ';') ? ";" : ",", 0);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    for (char **item = items; *item; item++) {
        double x = 0;
        if (*g_strstrip(*item) && !bt_parse_length(*item, unit, &x, error)) {
            return NULL;
        }
        g_array_append_vals(values, &x, **item != '\0');
    }
    if (values->len == 0) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("List the values of x, such as 12, 24, 36."));
        return NULL;
    }
    g_array_sort(values, bt_by_value);
    double *x = &g_array_index(values, double, 0);
    guint count = 1;
    for (guint i = 1; i < values->len; i++) {
        if (x[i] != x[count - 1]) {
            x[count++] = x[i];
        }
    }
    return g_array_set_size(g_steal_pointer(&values), count);
}

int bt_csv_by_value(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const BtSweepMark *)a)->value - ((const BtSweepMark *)b)->value, 0);
}

/* `found` is sorted by value. */
static void note_missed(const BtCsvRows *rows, const GArray *found)
{
    const GArray *wanted = rows->export->at_x;
    g_autoptr(GString) list = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < wanted->len; i++) {
        const BtSweepMark key = {.value = g_array_index(wanted, double, i)};
        if (!g_array_binary_search((GArray *)found, &key, bt_csv_by_value, NULL) && count++ <= MOST_NAMED_VALUES) {
            g_string_append(list, count > 1 ? ", " : "");
            g_string_append(list, count <= MOST_NAMED_VALUES ? bt_decimal_rounded(key.value, 6).text : "…");
        }
    }
    if (count > 0) {
        bt_export_note(rows->export, rows->curve, _("It does not reach x = %s, and has no row there."), list->str);
    }
}

bool bt_csv_heights(const BtCsvRows *rows, GError **error)
{
    const BtPath *path = rows->outline->path;
    const GArray *wanted = rows->export->at_x;
    g_auto(BtSweep) sweep = bt_sweep_of(path, BT_SWEEP_X);
    g_autoptr(GArray) found =
        bt_sweep_find(&sweep, &g_array_index(wanted, double, 0), (int)wanted->len, BT_MOST_ROWS, rows->export->cancel);
    g_array_sort(found, bt_csv_by_value);
    note_missed(rows, found);
    bool goes_on = bt_csv_has_room(rows->export, found->len, error);
    for (guint i = 0; goes_on && i < found->len; i++) {
        const BtSweepMark mark = g_array_index(found, BtSweepMark, i);
        const BtVec position = bt_vec(mark.value, cimag(bt_path_position(path, mark.place)));
        goes_on = bt_csv_place(rows, mark.place, bt_path_arc(path, mark.place), position, error);
    }
    return goes_on;
}
