#include "support/laws.h"

#include "methods/quintic/target.h"
#include "model/demands.h"
#include "support/files.h"

double angle_apart(double a, double b)
{
    return fabs(bt_wrap(bt_radians(a - b)));
}

/* The angle by which the rounding of its coordinates can turn a segment that is short and far from the origin. */
static double rounding_of_direction(const BtSegment *segment)
{
    return 16 * DBL_EPSILON * cabs(bt_segment_position(segment, 0)) / bt_segment_arc(segment, 1);
}

static void assert_joins(const BtResult *result, int continuity, double near, double peak)
{
    const BtPath *path = result->path;
    double steepest = peak / bt_path_length(path);
    for (int i = 0; i < 2 * path->count; i++) {
        steepest = fmax(steepest, fabs(bt_segment_jet(&path->segments[i / 2], i % 2).slope));
    }
    for (int i = !path->closed; i < path->count; i++) {
        const BtSegment *before = &path->segments[(i + path->count - 1) % path->count];
        const BtSegment *after = &path->segments[i];
        const BtJet arriving = bt_segment_jet(before, 1);
        const BtJet leaving = bt_segment_jet(after, 0);
        assert_near(cabs(bt_segment_position(before, 1) - bt_segment_position(after, 0)), 0, near);
        if (result->interpolant.curve->method->tells & BT_TELLS_KINKS && result->certificate->joins[i].kink != 0) {
            g_assert_nonnull(bt_solution_find(result->solution, "kink"));
        } else if (!after->corner) {
            const double rounding = rounding_of_direction(before) + rounding_of_direction(after);
            const double unnamed = bt_curve_uses_controls(result->interpolant.curve) ? BT_LEAST_KINK : 1e-7;
            assert_near(bt_turn(arriving.tangent, leaving.tangent), 0, fmax(unnamed, rounding));
            assert_near(arriving.curvature, leaving.curvature, continuity >= 2 ? 1e-6 * peak : INFINITY);
            assert_near(arriving.slope, leaving.slope, continuity >= 3 ? 1e-5 * steepest : INFINITY);
        }
    }
}

static bool is_told(const BtResult *result, int point, const char *code)
{
    for (guint i = 0; i < result->solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
        if (message->where.point == point && g_str_equal(message->code, code)) {
            return true;
        }
    }
    return false;
}

/* How many pins of that kind the messages say have no effect at a point. */
static int count_ignored(const BtResult *result, int point, BtPinKind kind)
{
    int count = 0;
    for (guint i = 0; i < result->solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
        const bool names_it = kind == BT_PIN_TANGENT
                                  ? strstr(message->text, "tangent") && !strstr(message->text, "speed")
                                  : strstr(message->text, "radius") != NULL;
        count += message->where.point == point && g_str_equal(message->code, "ignored") && names_it;
    }
    return count;
}

/* Each pin is met, but for as many of its kind as are said to be ignored. */
static void assert_pins(const BtResult *result, int point, double peak)
{
    const BtPoint *asked = &result->interpolant.curve->points[point];
    const BtPointValues *got = &result->interpolant.points[point];
    for (BtPinKind kind = BT_PIN_TANGENT; kind <= BT_PIN_CURVATURE; kind++) {
        int excused = count_ignored(result, point, kind);
        for (int side = 0; side < 2; side++) {
            const double pin = asked->pin[side][kind];
            const double value = got->value[side][kind];
            const double residual = kind == BT_PIN_TANGENT ? angle_apart(value, pin) : value - pin;
            const double tolerance = kind == BT_PIN_TANGENT ? 1e-7 : 1e-6 * peak;
            if (!isnan(pin) && !(fabs(residual) <= tolerance) && excused-- <= 0) {
                g_error("pin %d on side %d of point %d is %g, not %g", kind, side, point, value, pin);
            }
        }
    }
}

/* How far a quintic's target lets the curve pass from its inner points. */
static double allowed_move(const BtCurve *curve)
{
    g_autoptr(BtTarget) target = g_str_equal(curve->method->name, "quintic") ? bt_target_read(curve, NULL) : NULL;
    return target && !curve->closed ? bt_target_move(target, curve) : 0;
}

void assert_lawful(const BtResult *result, int continuity)
{
    g_assert_nonnull(result->path);
    const double length = bt_path_length(result->path);
    const double near = 1e-8 * length + 1e-13 * cabs(result->interpolant.points[0].position);
    const double peak = result->certificate->peak + 1 / length;
    const double move = allowed_move(result->interpolant.curve);
    const double tolerance = bt_curve_tolerance(result->interpolant.curve);
    const bool has_yielded = bt_solution_find(result->solution, "moved") != NULL;
    assert_joins(result, continuity, near, peak);
    for (int i = 0; i < result->interpolant.count; i++) {
        const BtPoint *asked = &result->interpolant.curve->points[i];
        const BtPointValues *got = &result->interpolant.points[i];
        const double own = bt_point_tolerance(result->interpolant.curve, i, tolerance);
        /* Near points may lie out of order, and then their places on the curve are not the nearest. */
        const BtVec place =
            own > 0 ? bt_path_position(result->path, bt_path_nearest(result->path, asked->position)) : got->position;
        assert_near(cabs(place - asked->position), 0,
                    near + (own > 0 && has_yielded ? INFINITY : own) +
                        (bt_curve_is_end(result->interpolant.curve, i) ? 0 : move));
        const bool breaks = bt_curve_breaks_at(result->interpolant.curve, i);
        g_assert_true(got->has_two_sides == breaks || (!breaks && is_told(result, i, "kink")));
        assert_pins(result, i, peak);
    }
}

BtResult *solve_lawfully(const BtCurve *curve, int continuity)
{
    BtResult *result = bt_result_new(curve, NULL);
    if (result->solution->status != BT_STATUS_OK) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, 0);
        g_error("%s is not ok: %s at span %d: %s", curve->method->name, message->code, message->where.span,
                message->text);
    }
    assert_lawful(result, continuity);
    return result;
}

void assert_fails(const BtCurve *curve, const char *code, int span)
{
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    g_assert_cmpint(solution->status, ==, BT_STATUS_FAILED);
    g_assert_null(solution->path);
    const BtMessage *message = bt_solution_find(solution, code);
    g_assert_nonnull(message);
    g_assert_true(span < 0 || message->where.span == span);
}

double difference(const BtResult *a, const BtResult *b)
{
    const double length = bt_path_length(a->path);
    double largest = fabs(bt_path_length(b->path) / length - 1);
    for (int i = 0; i < a->interpolant.curve->count; i++) {
        const double *first = a->interpolant.points[i].value[BT_LEAVING];
        const double *second = b->interpolant.points[i].value[BT_LEAVING];
        largest = fmax(largest, angle_apart(first[BT_PIN_TANGENT], second[BT_PIN_TANGENT]));
        largest = fmax(largest,
                       fabs(first[BT_PIN_CURVATURE] - second[BT_PIN_CURVATURE]) * length / a->interpolant.curve->count);
    }
    return largest;
}

double farthest_from(const BtPath *from, const BtPath *to, int samples)
{
    double largest = 0;
    for (int i = 0; i < from->count * samples; i++) {
        const BtVec point = bt_segment_position(&from->segments[i / samples], (i % samples + 0.5) / samples);
        largest = fmax(largest, cabs(bt_path_position(to, bt_path_nearest(to, point)) - point));
    }
    return largest;
}

void assert_reference_cases(const char *file, const char *list, int continuity)
{
    g_autoptr(JsonNode) root = load_data(file);
    JsonArray *cases = cases_of(root, list);
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_test_message("%s", json_object_get_string_member(known, "name"));
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = solve_lawfully(curve, continuity);
        const double length = json_object_get_double_member(known, "length");
        assert_near(bt_path_length(result->path), length, 1e-7 * length);
        for (int i = 0; i < curve->count; i++) {
            const double *got = result->interpolant.points[i].value[BT_LEAVING];
            const double tangent = json_array_get_double_element(json_object_get_array_member(known, "tangents"), i);
            const double curvature =
                json_array_get_double_element(json_object_get_array_member(known, "curvatures"), i);
            assert_near(angle_apart(got[BT_PIN_TANGENT], tangent), 0, 1e-6);
            assert_near(got[BT_PIN_CURVATURE], curvature, 1e-6 * curve->count / length);
        }
    }
}
