/* A tolerance, on a logarithmic slider and in a field.
 *
 *   "changed"  when the designer has set another */
#pragma once

#include "app/widgets/widgets.h"
#include "model/units.h"

#define BT_TYPE_TOLERANCE (bt_tolerance_get_type())
G_DECLARE_FINAL_TYPE(BtTolerance, bt_tolerance, BT, TOLERANCE, GtkBox)

/* The slider's range suits a curve of that size. It starts at the last value that the designer set, if that is in
 * range. Any value above 0 can be typed. */
BtTolerance *bt_tolerance_new(double size, BtUnit unit);

/* The same for outlines, which need more room, and have a last value of their own. */
BtTolerance *bt_tolerance_new_for_outlines(double size, BtUnit unit);

double bt_tolerance_value(BtTolerance *tolerance);

/* After a refusal: has a button lead to the tolerance that would do. NAN takes it away. */
void bt_tolerance_offer(BtTolerance *tolerance, double needed);

/* One above 0 as it is shown and used. With many digits it has come from another unit, and is rounded down to two. */
double bt_tidy_tolerance(double value);
