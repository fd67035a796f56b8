#include "edit/fairing/neighbourhood.h"

#include "model/mirror.h"

/* To each side. A spline's answer to a change falls by more than half at each point, so the cut is not felt. */
static const guint MOST_POINTS = 16;
static const int WATCHED_SPANS = 3;

static const BtSection *section_beside(const BtNeighbourhood *neighbourhood, int steps)
{
    const int count = neighbourhood->sections->count;
    return &neighbourhood->sections->at[((neighbourhood->index + steps) % count + count) % count];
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

static void find_trail(BtNeighbourhood *neighbourhood)
{
    bool ends_line = false;
    for (int steps = 1;; steps++) {
        const BtSection *section = section_beside(neighbourhood, steps);
        if (steps == neighbourhood->sections->count && !section->start.corner) {
            neighbourhood->closed = true;
            return;
        }
        for (guint i = 0; i < section->places->len; i++) {
            BtPoint *point = add_point(neighbourhood->trail, section, (int)i);
            if (point->corner && section->kind != BT_SECTION_END) { /* it is an open end now, which has one side */
                memcpy(point->pin[BT_LEAVING], point->pin[BT_ARRIVING], sizeof point->pin[BT_LEAVING]);
            }
            if (point->corner || ends_line || section->kind == BT_SECTION_END ||
                neighbourhood->trail->len == MOST_POINTS) {
                return;
            }
            ends_line = section->kind == BT_SECTION_LINE;
        }
    }
}

static void find_lead(BtNeighbourhood *neighbourhood)
{
    bool is_done = section_beside(neighbourhood, 0)->start.corner;
    for (int steps = -1; !is_done && section_beside(neighbourhood, steps)->kind != BT_SECTION_END; steps--) {
        const BtSection *section = section_beside(neighbourhood, steps);
        for (int i = (int)section->places->len - 1; i >= 0 && !is_done; i--) {
            const BtPoint *point = add_point(neighbourhood->lead, section, i);
            is_done = point->corner || section->kind == BT_SECTION_LINE || neighbourhood->lead->len == MOST_POINTS;
        }
    }
}

BtNeighbourhood bt_neighbourhood_of(const BtSections *sections, int index)
{
    BtNeighbourhood neighbourhood = {sections, index, .lead = point_array_new(), .trail = point_array_new()};
    find_trail(&neighbourhood);
    if (!neighbourhood.closed) {
        find_lead(&neighbourhood);
    }
    return neighbourhood;
}

void bt_neighbourhood_clear(BtNeighbourhood *neighbourhood)
{
    g_array_unref(neighbourhood->lead);
    g_array_unref(neighbourhood->trail);
}

BtCurve *bt_neighbourhood_curve(const BtNeighbourhood *neighbourhood, const BtVec *places, int count)
{
    const int first = (int)neighbourhood->lead->len;
    BtCurve *curve = bt_curve_new(first + count + (int)neighbourhood->trail->len);
    curve->closed = neighbourhood->closed;
    bt_sections_set_method(neighbourhood->sections, curve);
    for (int i = 0; i < first; i++) {
        curve->points[first - 1 - i] = bt_point_copy(&g_array_index(neighbourhood->lead, BtPoint, i));
    }
    curve->points[first] = bt_point_copy(&section_beside(neighbourhood, 0)->start);
    for (int i = 0; i < count; i++) {
        curve->points[first + i].position = places[i];
    }
    for (guint i = 0; i < neighbourhood->trail->len; i++) {
        curve->points[first + count + i] = bt_point_copy(&g_array_index(neighbourhood->trail, BtPoint, i));
    }
    /* Only a neighbourhood that reaches the axis feels the image. */
    const BtCurve *old = neighbourhood->sections->old;
    curve->mirror =
        (BtMirror){bt_curve_is_mirrored(old), old->mirror.origin, old->mirror.angle, old->mirror.axes, NULL};
    if (curve->mirror.is_on && curve->mirror.axes > 1 &&
        !(bt_mirror_joins(curve, BT_START) && bt_mirror_joins(curve, BT_END))) {
        const BtEnd end = curve->points[0].position == old->points[0].position ? BT_START : BT_END;
        curve->mirror.angle = bt_degrees(carg(bt_mirror_axis_at(old, end).direction));
        curve->mirror.axes = 1;
    }
    curve->mirror.is_on = bt_mirror_joins(curve, BT_START) || bt_mirror_joins(curve, BT_END);
    return curve;
}

double bt_neighbourhood_seam_distance(const BtNeighbourhood *neighbourhood, int end, const BtPath *path,
                                      const double *knots, int spans)
{
    const int after = (int)neighbourhood->trail->len - !neighbourhood->closed;
    const int before = neighbourhood->closed ? after : (int)neighbourhood->lead->len;
    double distance = 0;
    for (int step = 1; step <= MIN(end ? after : before, WATCHED_SPANS); step++) {
        const BtSection *section = section_beside(neighbourhood, end ? step : -step);
        if (section->kind != BT_SECTION_KEPT || !section->polyline) {
            break;
        }
        const int span = end ? spans - after + step - 1 : ((int)neighbourhood->lead->len - step + spans) % spans;
        const BtPairing pairing = {
            section->polyline, {0, bt_polyline_end(section->polyline).s}, path, {knots[span], knots[span + 1]}};
        distance = fmax(distance, bt_pairing_misfit(&pairing).distance);
    }
    return distance;
}
