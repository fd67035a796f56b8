#include "io/table/entries.h"

#include "io/table/lift.h"

#include <glib/gi18n-lib.h>

void bt_entries_part(BtReader *reader, GArray *entries)
{
    BtEntry *at = (BtEntry *)entries->data;
    const int count = (int)entries->len;
    int blanks = 0;
    int first_line = 0;
    bool leaves_single = false;
    for (int i = 1; i < count; i++) {
        if (at[i].follows == BT_AFTER_BLANK) {
            first_line = blanks++ == 0 ? at[i].line : first_line;
            leaves_single |=
                i == 1 || at[i - 1].follows != BT_GOES_ON || i + 1 == count || at[i + 1].follows != BT_GOES_ON;
        }
    }
    for (int i = 0; i < count; i++) {
        if (at[i].follows == BT_AFTER_BLANK) {
            at[i].follows = leaves_single ? BT_GOES_ON : BT_STARTS_CURVE;
        }
    }
    if (blanks > 0 && !leaves_single) {
        bt_reader_note(reader, _("A blank row starts a new curve, as in line %d."), first_line);
    } else if (blanks > 0 && blanks < count - 1) {
        bt_reader_note(reader, _("Blank rows are passed over, since they would leave a point by itself."));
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
