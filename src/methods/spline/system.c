#include "methods/spline/system.h"

static double polygon_turn(const BtSpline *spline, int point)
{
    if (spline->run->closed && spline->count == 2) { /* out and back: the counter-clockwise circle */
        return G_PI;
    }
    return bt_turn(bt_run_chord(spline->run, bt_spline_neighbour(spline, point, 0)), bt_run_chord(spline->run, point));
}

double bt_spline_turn(const BtSpline *spline, int point)
{
    if (isnan(spline->run->points[point].tangent)) {
        return polygon_turn(spline, point);
    }
    return bt_spline_pinned_angle(spline, bt_spline_neighbour(spline, point, 0), 1) -
           bt_spline_pinned_angle(spline, point, 0);
}

double bt_spline_pinned_angle(const BtSpline *spline, int span, int end)
{
    return bt_wrap(bt_spline_point(spline, span, end)->tangent - spline->spans[span].direction);
}

void bt_spline_start_at(BtSpline *spline, int span, int end, double angle)
{
    spline->start[span].at[end] = CLAMP(angle, -BT_SPAN_MOST_START, BT_SPAN_MOST_START);
}

/* The tangent of a circle through three points, to first order, unless a pin or a line gives it. NAN at a free end. */
static double guess_angle(const BtSpline *spline, int index, int end)
{
    const BtSpan *span = &spline->spans[index];
    if (span->type == BT_SPAN_LINE) {
        return 0;
    }
    const double pinned = bt_spline_pinned_angle(spline, index, end);
    const int other = bt_spline_neighbour(spline, index, end);
    if (!isnan(pinned) || other < 0) {
        return pinned;
    }
    const double turn = end ? polygon_turn(spline, other) : -polygon_turn(spline, index);
    const BtSpan *beside = &spline->spans[other];
    return beside->type == BT_SPAN_LINE ? turn : turn * span->chord / (span->chord + beside->chord);
}

static void guess_start(BtSpline *spline, int span)
{
    const double angles[] = {guess_angle(spline, span, 0), guess_angle(spline, span, 1)};
    for (int end = 0; end < 2; end++) {
        bt_spline_start_at(spline, span, end,
                           !isnan(angles[end])   ? angles[end]
                           : isnan(angles[!end]) ? 0
                                                 : -angles[!end]);
    }
}

static int pin_count(const BtRunPoint *point)
{
    return !isnan(point->tangent) + !isnan(point->curvature);
}

static void add_joint(BtSpline *spline, int first)
{
    BtJoint joint = {.first = first};
    for (int span = first; span >= 0 && spline->spans[span].type != BT_SPAN_FREE && joint.spans < spline->count;
         span = bt_spline_neighbour(spline, span, 1)) {
        const BtSpanType type = spline->spans[span].type;
        joint.conditions += pin_count(&spline->run->points[span]) + (type == BT_SPAN_LINE ? 2 : type == BT_SPAN_ARC);
        joint.spans++;
    }
    joint.is_ring = spline->run->closed && joint.spans == spline->count;
    joint.conditions += joint.is_ring ? 0 : pin_count(bt_spline_point(spline, first, joint.spans));
    g_array_append_val(spline->joints, joint);
}

static void find_joints(BtSpline *spline)
{
    for (int i = 0; i < spline->count; i++) {
        const int before = bt_spline_neighbour(spline, i, 0);
        if (spline->spans[i].type != BT_SPAN_FREE && (before < 0 || spline->spans[before].type == BT_SPAN_FREE)) {
            add_joint(spline, i);
        }
    }
    if (spline->joints->len == 0 && spline->spans[0].type != BT_SPAN_FREE) {
        add_joint(spline, 0);
    }
}

void bt_spline_init(BtSpline *spline, const BtRun *run)
{
    *spline = (BtSpline){
        .run = run,
        .count = run->spans,
        .spans = g_new0(BtSpan, run->spans),
        .start = g_new(BtEndAngles, run->spans),
        .joints = g_array_new(FALSE, FALSE, sizeof(BtJoint)),
    };
    for (int i = 0; i < spline->count; i++) {
        spline->unit = fmax(spline->unit, cabs(bt_run_chord(run, i)));
    }
    for (int i = 0; i < spline->count; i++) {
        spline->spans[i].chord = cabs(bt_run_chord(run, i)) / spline->unit;
        spline->spans[i].direction = carg(bt_run_chord(run, i));
        spline->spans[i].type = run->points[i].span;
    }
    /* Between two bare points a free span is an arc already, and unlike a typed one it can take a length. */
    if (run->spans == 1 && run->points[0].span != BT_SPAN_LINE &&
        pin_count(&run->points[0]) + pin_count(&run->points[1]) == 0) {
        spline->spans[0].type = BT_SPAN_FREE;
    }
    for (int i = 0; i < spline->count; i++) {
        guess_start(spline, i);
    }
    find_joints(spline);
}

void bt_spline_clear(BtSpline *spline)
{
    g_free(spline->spans);
    g_free(spline->start);
    g_array_unref(spline->joints);
}

void bt_spline_keep_angles(BtSpline *spline)
{
    for (int i = 0; i < spline->count; i++) {
        spline->start[i] = (BtEndAngles){{spline->spans[i].value[BT_SPAN_ALPHA], spline->spans[i].value[BT_SPAN_BETA]}};
    }
}

void bt_spline_reset(BtSpline *spline, int power, double reach)
{
    for (int i = 0; i < spline->count; i++) {
        BtSpan *span = &spline->spans[i];
        const double *start = spline->start[i].at;
        span->power = power;
        memset(span->value, 0, sizeof span->value);
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            span->uses[k] = k <= BT_SPAN_A;
        }
        for (int end = 0; end < 2; end++) {
            const int other = bt_spline_neighbour(spline, i, end);
            const bool is_shared = other >= 0 && spline->spans[other].type == BT_SPAN_FREE;
            span->w[end] = is_shared ? reach * MIN(span->chord, spline->spans[other].chord) / span->chord : reach;
            span->v[end] = power == 3 ? span->w[end] / 2 : 1.0 / 3;
            span->value[BT_SPAN_ALPHA + end] = start[end];
        }
        span->value[BT_SPAN_A] = 0.75 * (start[0] + start[1]); /* closes the span if its angles are small */
        if (span->is_loaded) {
            bt_span_load(span, start[0], start[1]);
        }
    }
}
