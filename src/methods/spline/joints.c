/* The equations of lines, arcs and single clothoids. A joint stands where a point would, and has the same two soft
 * constraints, one at each border: no extra knot in the free span there, or a circular open end. Each of its conditions
 * takes the place of one. Formulas: docs/methods/conditions.md. */
#include "methods/spline/rows.h"

static int span_of(const BtSpline *spline, const BtJoint *joint, int offset)
{
    return (joint->first + offset) % spline->count;
}

/* The joint's span at its first (0) or last (1) border. */
static int border_span(const BtSpline *spline, const BtJoint *joint, int end)
{
    return span_of(spline, joint, end ? joint->spans - 1 : 0);
}

void bt_rows_add_inside(GArray *rows, BtSpline *spline, const BtJoint *joint)
{
    for (int i = !joint->is_ring; i < joint->spans; i++) {
        bt_rows_add_continuity(rows, spline, span_of(spline, joint, i));
    }
    for (int i = 0; i < joint->spans; i++) {
        const int span = span_of(spline, joint, i);
        bt_rows_add_pins(rows, spline, span, 0);
        if (spline->spans[span].type == BT_SPAN_LINE) {
            bt_rows_add_value(rows, span, BT_SPAN_ALPHA, 1, 0);
            bt_rows_add_value(rows, span, BT_SPAN_BETA, 1, 0);
        } else if (spline->spans[span].type == BT_SPAN_ARC) {
            bt_rows_add_value(rows, span, BT_SPAN_A, 1, 0);
        }
    }
    if (!joint->is_ring) {
        bt_rows_add_pins(rows, spline, border_span(spline, joint, 1), 1);
    }
}

static bool pins_curvature(const BtRow *condition)
{
    return condition->terms[0].name == BT_SPAN_K0 || condition->terms[0].name == BT_SPAN_K1;
}

/* An arc's curvature is greatest at the half circle, so a row for it is singular there. Its end angle is not. */
static void restate_arc_pin(const BtSpline *spline, BtRow *condition)
{
    const int index = condition->terms[0].span;
    const BtSpan *span = &spline->spans[index];
    if (span->type == BT_SPAN_ARC && pins_curvature(condition)) {
        const double minor = asin(fmin(fabs(condition->target) / 2, 1));
        const bool is_major = fabs(span->value[BT_SPAN_BETA] - span->value[BT_SPAN_ALPHA]) > G_PI;
        condition->terms[0] = (BtTerm){index, BT_SPAN_BETA, 1};
        condition->target = copysign(is_major ? G_PI - minor : minor, condition->target);
    }
}

/* The extra knots beside the joint take up one condition in equal parts. The row would reach across the whole joint,
 * so each span hands the value on to the next, and the matrix stays banded. */
static void add_tie(GArray *rows, BtSpline *spline, const BtJoint *joint, const int beyond[2], bool is_opposite)
{
    BtTerm last = {beyond[0], BT_SPAN_E1, is_opposite ? 1 : -1};
    for (int i = 0; i < joint->spans; i++) {
        const int span = span_of(spline, joint, i);
        spline->spans[span].uses[BT_SPAN_M] = true;
        bt_rows_add_pair(rows, (BtTerm){span, BT_SPAN_M, 1}, last, 0);
        last = (BtTerm){span, BT_SPAN_M, spline->spans[span].type == BT_SPAN_CLOTHOID ? 1 : -1};
    }
    bt_rows_add_pair(rows, (BtTerm){beyond[1], BT_SPAN_E0, 1}, last, 0);
}

/* The border whose soft constraint survives the joint's one condition, or -1 if both free spans share the work. */
static int surviving_soft_constraint(const BtSpline *spline, const int beyond[2], const BtRow *condition)
{
    if (beyond[0] >= 0 || beyond[1] >= 0) {
        return beyond[0] < 0 ? 1 : beyond[1] < 0 ? 0 : -1;
    }
    const BtTerm *term = &condition->terms[0];
    const bool is_at_end = term->name == BT_SPAN_BETA || term->name == BT_SPAN_K1;
    return 2 * term->span + is_at_end < spline->count; /* the one that is farther from it */
}

static void add_borders(GArray *rows, BtSpline *spline, const BtJoint *joint)
{
    const BtRow last_condition = g_array_index(rows, BtRow, rows->len - 1);
    const int beyond[] = {bt_spline_neighbour(spline, border_span(spline, joint, 0), 0),
                          bt_spline_neighbour(spline, border_span(spline, joint, 1), 1)};
    const int survivor = joint->conditions == 1 ? surviving_soft_constraint(spline, beyond, &last_condition) : -1;
    for (int end = 0; end < 2; end++) {
        const bool has_soft_constraint = joint->conditions == 0 || survivor == end;
        if (beyond[end] >= 0) {
            bt_rows_add_continuity(rows, spline, end ? beyond[1] : joint->first);
            spline->spans[beyond[end]].uses[BT_SPAN_E1 - end] = !has_soft_constraint;
        } else if (has_soft_constraint) {
            bt_rows_add_circular_end(rows, spline, border_span(spline, joint, end), end);
        }
    }
    if (joint->conditions == 1 && survivor < 0) {
        add_tie(rows, spline, joint, beyond, pins_curvature(&last_condition));
    }
}

static void hold_angles(GArray *rows, const BtSpline *spline, const BtJoint *joint)
{
    for (int i = 0; i < joint->spans; i++) {
        const int span = span_of(spline, joint, i);
        bt_rows_add_value(rows, span, BT_SPAN_ALPHA, 1, spline->spans[span].value[BT_SPAN_ALPHA]);
        bt_rows_add_value(rows, span, BT_SPAN_BETA, 1, spline->spans[span].value[BT_SPAN_BETA]);
    }
}

void bt_rows_add_joint(GArray *rows, BtSpline *spline, const BtJoint *joint)
{
    if (bt_joint_is_rigid(joint)) {
        hold_angles(rows, spline, joint);
    } else {
        bt_rows_add_inside(rows, spline, joint);
        for (guint r = rows->len - joint->conditions; r < rows->len; r++) {
            restate_arc_pin(spline, &g_array_index(rows, BtRow, r));
        }
    }
    if (!joint->is_ring) {
        add_borders(rows, spline, joint);
    }
}
