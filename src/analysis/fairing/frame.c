#include "analysis/fairing/frame.h"

#include "model/mirror.h"

/* To each side. A spline's answer to a change falls by more than half at each point, so the cut is not felt. */
static const guint MOST_POINTS = 16;
static const int WATCHED_SPANS = 3;

static const BtSection *section_beside(const BtFrame *frame, int steps)
{
    const int count = frame->sections->count;
    return &frame->sections->at[((frame->index + steps) % count + count) % count];
}

static GArray *point_array_new(void)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BtPoint));
    g_array_set_clear_func(points, (GDestroyNotify)bt_point_clear);
    return points;
}

static BtPoint *add_point(GArray *points, const BtSection *section, int index)
{
    const BtPoint point = bt_section_point(section, index);
    g_array_append_val(points, point);
    return &g_array_index(points, BtPoint, points->len - 1);
}

static void find_trail(BtFrame *frame)
{
    bool ends_line = false;
    for (int steps = 1;; steps++) {
        const BtSection *section = section_beside(frame, steps);
        if (steps == frame->sections->count && !section->start.corner) {
            frame->closed = true;
            return;
        }
        for (guint i = 0; i < section->places->len; i++) {
            BtPoint *point = add_point(frame->trail, section, (int)i);
            if (point->corner && section->kind != BT_SECTION_END) { /* it is an open end now, which has one side */
                memcpy(point->pin[BT_LEAVING], point->pin[BT_ARRIVING], sizeof point->pin[BT_LEAVING]);
            }
            if (point->corner || ends_line || section->kind == BT_SECTION_END || frame->trail->len == MOST_POINTS) {
                return;
            }
            ends_line = section->kind == BT_SECTION_LINE;
        }
    }
}

static void find_lead(BtFrame *frame)
{
    bool is_done = section_beside(frame, 0)->start.corner;
    for (int steps = -1; !is_done && section_beside(frame, steps)->kind != BT_SECTION_END; steps--) {
        const BtSection *section = section_beside(frame, steps);
        for (int i = (int)section->places->len - 1; i >= 0 && !is_done; i--) {
            const BtPoint *point = add_point(frame->lead, section, i);
            is_done = point->corner || section->kind == BT_SECTION_LINE || frame->lead->len == MOST_POINTS;
        }
    }
}

BtFrame bt_frame_of(const BtSections *sections, int index)
{
    BtFrame frame = {sections, index, .lead = point_array_new(), .trail = point_array_new()};
    find_trail(&frame);
    if (!frame.closed) {
        find_lead(&frame);
    }
    return frame;
}

void bt_frame_clear(BtFrame *frame)
{
    g_array_unref(frame->lead);
    g_array_unref(frame->trail);
}

BtCurve *bt_frame_curve(const BtFrame *frame, const BtVec *places, int count)
{
    const int first = (int)frame->lead->len;
    BtCurve *curve = bt_curve_new(first + count + (int)frame->trail->len);
    curve->closed = frame->closed;
    bt_sections_set_method(frame->sections, curve);
    for (int i = 0; i < first; i++) {
        curve->points[first - 1 - i] = bt_point_copy(&g_array_index(frame->lead, BtPoint, i));
    }
    curve->points[first] = bt_point_copy(&section_beside(frame, 0)->start);
    for (int i = 0; i < count; i++) {
        curve->points[first + i].position = places[i];
    }
    for (guint i = 0; i < frame->trail->len; i++) {
        curve->points[first + count + i] = bt_point_copy(&g_array_index(frame->trail, BtPoint, i));
    }
    /* Only a frame that reaches the axis feels the image. */
    const BtCurve *old = frame->sections->old;
    curve->mirror = (BtMirror){bt_curve_is_mirrored(old), old->mirror.origin, old->mirror.angle, NULL};
    curve->mirror.is_on = bt_mirror_joins(curve, BT_START) || bt_mirror_joins(curve, BT_END);
    return curve;
}

double bt_frame_seam_distance(const BtFrame *frame, int end, const BtPath *path, const double *knots, int spans)
{
    const int after = (int)frame->trail->len - !frame->closed;
    const int before = frame->closed ? after : (int)frame->lead->len;
    double distance = 0;
    for (int step = 1; step <= MIN(end ? after : before, WATCHED_SPANS); step++) {
        const BtSection *section = section_beside(frame, end ? step : -step);
        if (section->kind != BT_SECTION_KEPT || !section->polyline) {
            break;
        }
        const int span = end ? spans - after + step - 1 : ((int)frame->lead->len - step + spans) % spans;
        const BtPairing pairing = {
            section->polyline, {0, bt_polyline_end(section->polyline).s}, path, {knots[span], knots[span + 1]}};
        distance = fmax(distance, bt_pairing_misfit(&pairing).distance);
    }
    return distance;
}
