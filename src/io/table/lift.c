#include "io/table/lift.h"

#include <glib/gi18n-lib.h>

/* Of the radius, and of a full turn: what rounding leaves. */
static const double SLACK = 1e-9;

/* A nose may have the same lift on both sides, or on a few close rows that are rounded. A dwell has more. */
static const int TOP_DWELL_SPANS = 2;
static const double TOP_DWELL_DEGREES = 10;

typedef struct {
    double radius;
    int least_spans;
    double least_degrees;
} Dwell;

/* As in “Base circle radius (mm): 20”. “Base circle” alone may mean either radius or diameter. */
static bool read_remark(BtRows *rows, const GRegex *pattern, const BtMeasure *measure, double *radius)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < (int)rows->cells->len; i++) {
        g_string_append_printf(text, "%s ", bt_rows_cell(rows, i));
    }
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *plain = g_utf8_normalize(text->str, -1, G_NORMALIZE_NFKC); /* with ordinary spaces */
    if (!plain || !g_regex_match(pattern, plain, 0, &match)) {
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

static BtPoint *point_at(const GArray *points, int index)
{
    return &g_array_index(points, BtPoint, index % (int)points->len);
}

static bool lies_on(const GArray *points, int index, double radius)
{
    return fabs(cabs(point_at(points, index)->position) - radius) <= SLACK * radius;
}

static void pin_tangent(BtPoint *point, double side)
{
    double *tangent = &point->pin[BT_LEAVING][BT_PIN_TANGENT];
    *tangent = isnan(*tangent) ? bt_degrees(carg(side * bt_left(point->position))) : *tangent;
}

/* Makes arcs about the origin of each run of points at that radius that has so many spans and degrees. */
static void hold_dwells(GArray *points, bool closed, double side, Dwell dwell)
{
    int start = 0; /* on a loop, outside any run */
    while (closed && start < (int)points->len && lies_on(points, start, dwell.radius)) {
        start++;
    }
    const int end = start + (int)points->len - !closed;
    for (int first = start, last = start; first < end; first = ++last) {
        double degrees = 0;
        for (; last < end && lies_on(points, last, dwell.radius) && lies_on(points, last + 1, dwell.radius); last++) {
            degrees += fabs(bt_degrees(carg(point_at(points, last + 1)->position / point_at(points, last)->position)));
        }
        for (int i = first; i < last && last - first >= dwell.least_spans && degrees >= dwell.least_degrees; i++) {
            point_at(points, i)->span = BT_SPAN_ARC;
            pin_tangent(point_at(points, i), side);
        }
    }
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
    double top = radius;
    for (guint i = 0; i < points->len; i++) {
        top = fmax(top, cabs(g_array_index(points, BtPoint, i).position));
    }
    hold_dwells(points, closed, copysign(1, sweep), (Dwell){radius, 1, 0});
    hold_dwells(points, closed, copysign(1, sweep), (Dwell){top, TOP_DWELL_SPANS, TOP_DWELL_DEGREES * (1 - SLACK)});
    return closed;
}
