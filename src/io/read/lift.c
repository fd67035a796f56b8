#include "io/read/lift.h"

#include <glib/gi18n-lib.h>

/* Of the radius, and of a full turn: what rounding leaves. */
static const double SLACK = 1e-9;

/* As in “Base circle radius (mm): 20”. “Base circle” alone may mean either radius or diameter. */
static bool read_remark(BtRows *rows, const GRegex *pattern, const BtMeasure *measure, double *radius)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < (int)rows->cells->len; i++) {
        g_string_append_printf(text, "%s ", bt_rows_cell(rows, i));
    }
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(pattern, text->str, 0, &match)) {
        return false;
    }
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const BtMeasure *own = bt_heading_measure(parts[2]);
    bt_rows_size(rows, g_strstrip(parts[3]), own ? own : measure, _("the base circle"), radius);
    *radius /= g_ascii_tolower(*parts[1]) == 'd' ? 2 : 1;
    return true;
}

BtBaseCircle bt_base_circle_find(BtReader *reader, BtRows *rows, const BtColumns *columns)
{
    const BtMeasure *measure = columns->of[BT_COLUMN_LIFT].measure;
    BtReading *reading = reader->reading;
    BtBaseCircle circle = {0};
    reading->offer.has_lift = true;
    g_autoptr(GRegex) pattern = g_regex_new(
        "^base[ _-]*+(?:circle)?[ _-]*+(radius|diameter)([^:=0-9]*+)[:= ]*+([0-9].*)", G_REGEX_CASELESS, 0, NULL);
    while (circle.line == 0 && bt_rows_next(rows) && reader->line < columns->header_line) {
        circle.line = read_remark(rows, pattern, measure, &circle.radius) ? reader->line : 0;
    }
    bt_rows_rewind(rows);
    reading->offer.names_base_circle = circle.line > 0;
    reader->line = 0;
    if (reading->choice.base_circle) {
        bt_rows_size(rows, reading->choice.base_circle, measure, _("the radius of the base circle"), &circle.radius);
    } else if (circle.line == 0) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                         _("its lift needs a base circle; give the radius, or put a row such as “Base circle radius: "
                           "20” above the header"));
    }
    return circle;
}

static bool lies_on(const GArray *points, int index, double radius)
{
    return fabs(cabs(g_array_index(points, BtPoint, index).position) - radius) <= SLACK * radius;
}

static void pin_to_circle(BtPoint *point, double radius, double side)
{
    double *pin = point->pin[BT_LEAVING];
    pin[BT_PIN_TANGENT] =
        isnan(pin[BT_PIN_TANGENT]) ? bt_degrees(carg(side * bt_left(point->position))) : pin[BT_PIN_TANGENT];
    pin[BT_PIN_CURVATURE] = isnan(pin[BT_PIN_CURVATURE]) ? side / radius : pin[BT_PIN_CURVATURE];
}

bool bt_lift_finish(BtReader *reader, GArray *points, const GArray *angles, double radius)
{
    double sweep = 0;
    double widest = 0;
    for (guint i = 1; i < angles->len; i++) {
        const double step = g_array_index(angles, double, i) - g_array_index(angles, double, i - 1);
        const bool is_wrapped = step * sweep < 0 && fabs(step) > 180; /* from 350 on to 0 */
        const double turn = is_wrapped ? step - copysign(360, step) : step;
        sweep += turn;
        widest = fmax(widest, fabs(turn));
    }
    if (fabs(sweep) > 360 * (1 + SLACK)) {
        reader->line = 0;
        return bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                                _("its angles cover more than one turn; halve them if they are the crank's"));
    }
    const double gap = 360 - fabs(sweep);
    const bool closed =
        bt_points_close(points) || (points->len >= 3 && gap > 360 * SLACK && gap <= widest * (1 + SLACK));
    const int count = (int)points->len;
    for (int i = 0; i < count - !closed; i++) {
        if (lies_on(points, i, radius) && lies_on(points, (i + 1) % count, radius)) {
            pin_to_circle(&g_array_index(points, BtPoint, i), radius, copysign(1, sweep));
            pin_to_circle(&g_array_index(points, BtPoint, (i + 1) % count), radius, copysign(1, sweep));
        }
    }
    return closed;
}
