#include "io/table/entries.h"

#include "io/table/lift.h"

#include <glib/gi18n-lib.h>

/* Across a stray blank row, the step is at most so many times the longer of its neighbours, and turns less than this.
 */
static const double MOST_STRIDE = 2;
static const double MOST_TURN = G_PI / 3;

/* Whether the blank row before an entry lies between two curves. */
static bool parts_curves(const BtEntry *at, int index, int count)
{
    if (index < 2 || index + 1 == count || at[index - 1].follows != BT_GOES_ON || at[index + 1].follows != BT_GOES_ON) {
        return false;
    }
    const BtVec before = at[index - 1].place - at[index - 2].place;
    const BtVec across = at[index].place - at[index - 1].place;
    const BtVec after = at[index + 1].place - at[index].place;
    return across == 0 || cabs(across) > MOST_STRIDE * fmax(cabs(before), cabs(after)) ||
           fmax(fabs(bt_turn(before, across)), fabs(bt_turn(across, after))) > MOST_TURN;
}

void bt_entries_part(BtReader *reader, GArray *entries)
{
    BtEntry *at = (BtEntry *)entries->data;
    int parted = 0; /* the first line of each kind */
    int passed = 0;
    bool is_spaced = true;
    for (int i = 1; i < (int)entries->len; i++) {
        is_spaced &= at[i].follows != BT_GOES_ON;
        if (at[i].follows == BT_AFTER_BLANK && parts_curves(at, i, (int)entries->len)) {
            at[i].follows = BT_STARTS_CURVE;
            parted = parted ? parted : at[i].line;
        }
    }
    for (guint i = 0; i < entries->len; i++) {
        if (at[i].follows == BT_AFTER_BLANK) {
            at[i].follows = BT_GOES_ON;
            passed = passed ? passed : at[i].line;
        }
    }
    if (parted) {
        bt_reader_note(reader, _("After a blank row, line %d starts a new curve."), parted);
    }
    if (passed && !is_spaced) {
        bt_reader_note(
            reader,
            _("After a blank row, the curve goes on in line %d. To part it there, put a title above that line."),
            passed);
    }
}

void bt_entries_add_curves(BtReader *reader, const GArray *entries, double base_radius)
{
    g_autoptr(GArray) points = bt_points_new();
    g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < entries->len && bt_reader_goes_on(reader); i++) {
        const BtEntry *entry = &g_array_index(entries, BtEntry, i);
        BtPoint point = bt_point_at(entry->place);
        point.pin[BT_LEAVING][BT_PIN_TANGENT] = entry->tangent;
        point.pin[BT_LEAVING][BT_PIN_CURVATURE] = entry->curvature;
        reader->line = entry->line;
        g_array_append_val(angles, entry->angle);
        if (bt_points_append(reader, points, point) && (i + 1 == entries->len || entry[1].follows == BT_STARTS_CURVE)) {
            const bool closed =
                base_radius > 0 ? bt_lift_finish(reader, points, angles, base_radius) : bt_points_close(points);
            bt_reader_add_curve(reader, points, closed, BT_DEFAULT_METHOD, entry->name);
            g_array_set_size(angles, 0);
        }
    }
}
