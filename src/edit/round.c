#include "edit/round.h"

#include "methods/method.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(BtRoundError, bt_round_error)

static const double LEAST_TURN = 1e-6;  /* radians, from straight on and from straight back */
static const double NO_PIECE = 1e-10;   /* a share of the bend that is left over is rounding, and gets no span */
static const double SLIVER = 1e-6;      /* a share of the bend so short that rounding spoils its direction */
static const double LEAST_PIECE = 2e-9; /* as a share of the curve's size; the solver takes less for one point */
static const double MOST_SIZE = 1e30;   /* of a length or a curvature that is typed; it keeps their products finite */

static const double SUGGESTED_USE = 0.3;   /* of the shorter straight, by the fillet of the suggested radius */
static const double SUGGESTED_EASE = 0.33; /* each suggested transition, as a share of that fillet's length */

/* The point at the far end of the straight before (0) or after (1) the corner. */
static int far_point(const BtCurve *curve, int point, int side)
{
    return (point + (side ? 1 : curve->count - 1)) % curve->count;
}

static BtVec leg(const BtCurve *curve, int point, int side)
{
    const BtVec outwards = curve->points[far_point(curve, point, side)].position - curve->points[point].position;
    return side ? outwards : -outwards;
}

static double turn_at(const BtCurve *curve, int point)
{
    return bt_turn(leg(curve, point, 0), leg(curve, point, 1));
}

/* The pins of a point that count for the span which ends (1) or starts (0) there. */
static BtSide side_towards(const BtCurve *curve, int point, int end)
{
    return end && bt_curve_breaks_at(curve, point) ? BT_ARRIVING : BT_LEAVING;
}

static bool is_straight(const BtCurve *curve, int span)
{
    if (curve->points[span].span != BT_SPAN_FREE) {
        return curve->points[span].span == BT_SPAN_LINE;
    }
    for (int end = 0; end < 2; end++) {
        const int point = (span + end) % curve->count;
        const double *pins = curve->points[point].pin[side_towards(curve, point, end)];
        if (!(curve->points[point].corner || bt_curve_is_end(curve, point)) || !isnan(pins[BT_PIN_TANGENT]) ||
            !isnan(pins[BT_PIN_CURVATURE])) {
            return false;
        }
    }
    return true;
}

/* Why the point is no corner between two straights, or NULL. */
static const char *point_fault(const BtCurve *curve, int point)
{
    if (bt_curve_is_end(curve, point)) {
        return _("An end of the curve cannot be rounded.");
    }
    if (!is_straight(curve, far_point(curve, point, 0)) || !is_straight(curve, point)) {
        return _("Only a corner between two straights can be rounded. Make both its spans lines.");
    }
    if (leg(curve, point, 0) == 0 || leg(curve, point, 1) == 0) {
        return _("The point coincides with its neighbour. Delete one, or move them apart.");
    }
    const double turn = fabs(turn_at(curve, point));
    return turn < LEAST_TURN          ? _("The two straights are in line, so there is nothing to round.")
           : turn > G_PI - LEAST_TURN ? _("The second straight runs back along the first, so no bend fits between.")
                                      : NULL;
}

bool bt_can_round(const BtCurve *curve, int point, GError **error)
{
    const BtMethod *method = curve->method;
    for (BtSpanType type = BT_SPAN_LINE; type < BT_SPAN_TYPE_COUNT; type++) {
        if (!(method->honours & bt_span_condition(type))) {
            g_autofree char *refusal = bt_method_refusal(method, bt_span_condition(type));
            g_set_error_literal(error, BT_ROUND_ERROR, BT_ROUND_ERROR_METHOD, refusal);
            return false;
        }
    }
    const char *fault = curve->count + 3 > BT_MOST_CURVE_POINTS ? _("The curve cannot take any more points.")
                                                                : point_fault(curve, point);
    if (fault) {
        g_set_error_literal(error, BT_ROUND_ERROR, BT_ROUND_ERROR_POINT, fault);
    }
    return !fault;
}

BtBendRoom bt_round_room(const BtCurve *curve, int point)
{
    return (BtBendRoom){fabs(turn_at(curve, point)), {cabs(leg(curve, point, 0)), cabs(leg(curve, point, 1))}};
}

/* The value cut down to its first digit. */
static double first_digit(double value)
{
    const double power = floor(log10(value));
    const double scale = pow(10, fabs(power)); /* exact, so that the result is the double nearest to its decimal */
    return power < 0 ? floor(value * scale) / scale : floor(value / scale) * scale;
}

BtBend bt_round_suggest(const BtCurve *curve, int point)
{
    const BtBendRoom room = bt_round_room(curve, point);
    const double radius = first_digit(SUGGESTED_USE * bt_bend_largest_radius((BtBend){0}, room));
    const double transition = first_digit(SUGGESTED_EASE * radius * room.turn);
    return (BtBend){radius, {transition, transition}};
}

/* The five pieces from one far point to the other: straight, clothoid, arc, clothoid and straight. */
enum {
    PIECES = 5,
    ARC = 2,
};

typedef struct {
    double length[PIECES]; /* 0 for one that is missing */
    BtVec start[PIECES];
    double cut[2];    /* what the bend takes of each straight */
    double curvature; /* of the arc */
} Plan;

static bool make_plan(const BtCurve *curve, int point, BtBend bend, Plan *plan, GError **error)
{
    const BtBendRoom room = bt_round_room(curve, point);
    const BtBendLayout layout = bt_bend_lay_out(bend, room.turn);
    const bool turns_left = turn_at(curve, point) > 0;
    const BtVec corner = curve->points[point].position;
    *plan = (Plan){
        .length = {room.straight[0] - layout.uses[0], layout.pieces[0], layout.pieces[1], layout.pieces[2],
                   room.straight[1] - layout.uses[1]},
        .cut = {layout.uses[0], layout.uses[1]},
        .curvature = (turns_left ? 1 : -1) / bend.radius,
    };
    const double blur = NO_PIECE * fmin(bend.radius * room.turn, fmin(room.straight[0], room.straight[1]));
    if (!(plan->length[0] >= -blur && plan->length[ARC] >= -blur && plan->length[PIECES - 1] >= -blur)) {
        g_autofree char *advice = bt_bend_advice(bend, room);
        g_set_error_literal(error, BT_ROUND_ERROR, BT_ROUND_ERROR_FIT, advice);
        return false;
    }
    const BtBox box = bt_curve_bounds(curve);
    const double size = fmax(hypot(box.right - box.left, box.top - box.bottom), cabs(corner));
    const double least = fmax(LEAST_PIECE * size, SLIVER * bend.radius * room.turn);
    for (int i = 0; i < PIECES; i++) {
        plan->length[i] = plan->length[i] > blur ? plan->length[i] : 0;
        if (plan->length[i] > 0 && plan->length[i] < least) {
            g_set_error_literal(error, BT_ROUND_ERROR, BT_ROUND_ERROR_FIT,
                                _("A piece would be too short to tell its ends apart. Change the radius or a "
                                  "transition."));
            return false;
        }
    }
    const BtVec along = leg(curve, point, 0) / room.straight[0];
    for (int i = 1; i < PIECES; i++) {
        plan->start[i] = corner + along * (turns_left ? layout.joins[i - 1] : conj(layout.joins[i - 1]));
    }
    return true;
}

/* Where the bend takes a whole straight, pins must hold the direction that the line held. */
static void take_over_straight(BtCurve *rounded, const BtCurve *curve, int point, int side, const Plan *plan)
{
    const int index = far_point(curve, point, side);
    BtPoint *far = &rounded->points[index];
    if (!far->corner && !point_fault(curve, index)) { /* two lines at an angle */
        far->corner = true;
    }
    double *pins = far->pin[side_towards(rounded, index, side)];
    pins[BT_PIN_TANGENT] = bt_degrees(carg(leg(curve, point, side)));
    if (plan->length[side ? ARC + 1 : ARC - 1] == 0 && pins[BT_PIN_CURVATURE] == 0) { /* the arc ends here now */
        pins[BT_PIN_CURVATURE] = NAN;
    }
}

/* Writes the points that take the corner's place, and returns how many there are. The first piece starts at `before`,
 * which is there already. */
static int lay_points(const Plan *plan, BtPoint *before, BtPoint *points)
{
    static const BtSpanType TYPES[PIECES] = {BT_SPAN_LINE, BT_SPAN_CLOTHOID, BT_SPAN_ARC, BT_SPAN_CLOTHOID,
                                             BT_SPAN_LINE};
    /* Two transitions can take up a later drag, so the radius is held. Without them the straights alone decide it, and
     * a pin would turn each drag into a contradiction. */
    const bool holds_radius = plan->length[ARC - 1] > 0 && plan->length[ARC + 1] > 0;
    const int pinned = plan->length[ARC] > 0 ? ARC : ARC + 1;
    int count = -1;
    for (int i = 0; i < PIECES; i++) {
        if (plan->length[i] == 0) {
            continue;
        }
        BtPoint *point = count < 0 ? before : &points[count];
        if (count++ >= 0) {
            *point = bt_point_at(plan->start[i]);
        }
        point->span = TYPES[i];
        g_clear_pointer(&point->controls, g_bytes_unref);
        if (holds_radius && i == pinned) {
            point->pin[BT_LEAVING][BT_PIN_CURVATURE] = plan->curvature;
        }
    }
    return count;
}

/* A length that ended at the corner ends where the bend leaves its straight, and is shorter by what the bend took.
 * It is dropped if nothing is left. All others keep their points and their value. */
static void renumber_lengths(BtCurve *rounded, const BtCurve *curve, int point, const Plan *plan)
{
    const int added = rounded->count - curve->count;
    const int bend_start = point - (plan->length[0] == 0) + rounded->count;
    const int bend_end = point + added + (plan->length[PIECES - 1] == 0) + rounded->count;
    rounded->length_count = 0;
    for (int i = 0; i < curve->length_count; i++) {
        BtLength length = curve->lengths[i];
        const bool is_loop = curve->closed && length.from == length.to;
        const bool starts_here = length.from == point && length.to != point;
        const bool ends_here = length.to == point && length.from != point;
        length.length -= starts_here ? plan->cut[1] : ends_here ? plan->cut[0] : 0;
        length.from = (starts_here ? bend_end : length.from + (length.from > point ? added : 0)) % rounded->count;
        length.to = (ends_here ? bend_start : length.to + (length.to > point ? added : 0)) % rounded->count;
        if (length.length > 0 && (is_loop || length.from != length.to)) {
            rounded->lengths[rounded->length_count++] = length;
        } else {
            bt_keys_unref(length.kept);
        }
    }
}

static BtCurve *build(const BtCurve *curve, int point, const Plan *plan)
{
    BtCurve *rounded = bt_curve_copy(curve);
    for (int side = 0; side < 2; side++) {
        if (plan->length[side ? PIECES - 1 : 0] == 0) {
            take_over_straight(rounded, curve, point, side, plan);
        }
    }
    BtPoint points[PIECES - 1];
    const int count = lay_points(plan, &rounded->points[far_point(curve, point, 0)], points);
    if (count > 0) {
        points[0].kept = bt_keys_ref(curve->points[point].kept);
    }
    bt_point_clear(&rounded->points[point]);
    rounded->count += count - 1;
    rounded->points = g_renew(BtPoint, rounded->points, curve->count + count);
    memmove(&rounded->points[point + count], &rounded->points[point + 1], (curve->count - point - 1) * sizeof(BtPoint));
    memcpy(&rounded->points[point], points, count * sizeof(BtPoint));
    renumber_lengths(rounded, curve, point, plan);
    return rounded;
}

static bool is_size(double value)
{
    return value >= 0 && value <= MOST_SIZE;
}

BtCurve *bt_round_corner(const BtCurve *curve, int point, BtBend bend, GError **error)
{
    if (!bt_can_round(curve, point, error)) {
        return NULL;
    }
    if (!is_size(bend.radius) || !is_size(1 / bend.radius) || !is_size(bend.transition[0]) ||
        !is_size(bend.transition[1])) {
        g_set_error_literal(error, BT_ROUND_ERROR, BT_ROUND_ERROR_VALUE,
                            _("The radius must be a length above 0, and each transition a length or 0."));
        return NULL;
    }
    Plan plan;
    return make_plan(curve, point, bend, &plan, error) ? build(curve, point, &plan) : NULL;
}
