#include "edit/fairing/features.h"

#include "model/conditions.h"
#include "model/edit.h"
#include "model/mirror.h"

/* An arm has so many points, and is so many tolerances long, so that noise turns it by only a few degrees. */
static const int ARM_POINTS = 3;
static const double ARM_LENGTH = 12;
static const int MOST_ARM_POINTS = 400;

/* Of the tolerance, for further searches among clean points. */
static const double CLEAN_SHARES[] = {0.6, 0.35};
static const double MOST_BLUNTNESS = 3;      /* tolerances from a corner's point to where its arms cross */
static const double MOST_TURN_BESIDE = 0.45; /* of the turn there, three points away */

static const double LEAST_CORNER = 25 * (G_PI / 180);
static const double MOST_SINE = 0.17; /* arms that are nearer to opposite than 10° have no clear crossing */

/* The line of least squares through the points to one side of a point. */
typedef struct {
    int count; /* 0 if there are too few before an end, a corner or a typed span */
    BtVec centre, outwards;
} Arm;

typedef struct {
    BtVec position;
    double misfit; /* the mean square distance of the arms' points; infinite if there is no corner */
    int reach[2];  /* the points of each arm */
} Corner;

static int index_from(const BtCurve *curve, int point, int steps)
{
    return ((point + steps) % curve->count + curve->count) % curve->count;
}

static BtVec place_from(const BtCurve *curve, int point, int steps)
{
    return curve->points[index_from(curve, point, steps)].position;
}

static bool is_plain(const BtCurve *curve, int point)
{
    return !bt_curve_is_end(curve, point) && !curve->points[point].corner &&
           curve->points[point].span == BT_SPAN_FREE &&
           curve->points[index_from(curve, point, -1)].span == BT_SPAN_FREE;
}

static Arm arm_of(const BtCurve *curve, int point, int way, double tolerance)
{
    const BtVec apex = curve->points[point].position;
    BtVec sum = 0;
    BtVec squares = 0;
    for (int count = 1; count <= MIN(MOST_ARM_POINTS, curve->count / 3); count++) {
        const BtVec offset = place_from(curve, point, way * count) - apex;
        sum += offset;
        squares += offset * offset;
        if (count >= ARM_POINTS && cabs(offset) >= ARM_LENGTH * tolerance) {
            const BtVec axis = bt_direction(carg(squares - sum * sum / count) / 2);
            return (Arm){count, apex + sum / count, bt_dot(axis, sum) < 0 ? -axis : axis};
        }
        if (!is_plain(curve, index_from(curve, point, way * count))) {
            break;
        }
    }
    return (Arm){0};
}

static double distance_from_ray(BtVec start, BtVec direction, BtVec position)
{
    const BtVec seen = (position - start) * conj(direction);
    return creal(seen) > 0 ? fabs(cimag(seen)) : cabs(seen);
}

/* A bend of the same turn that is round within the arms is told from a corner by how far its apex lies from the
 * crossing, and by the crossing lying beyond the next points. */
static Corner corner_at(const BtCurve *curve, int point, double tolerance)
{
    const Arm arms[] = {arm_of(curve, point, -1, tolerance), arm_of(curve, point, 1, tolerance)};
    const double turn = fabs(bt_turn(-arms[0].outwards, arms[1].outwards));
    const double sine = bt_cross(arms[0].outwards, arms[1].outwards);
    Corner corner = {0, INFINITY, {arms[0].count, arms[1].count}};
    if (arms[0].count == 0 || arms[1].count == 0 || turn < LEAST_CORNER || fabs(sine) < MOST_SINE) {
        return corner;
    }
    corner.position =
        arms[0].centre + bt_cross(arms[1].centre - arms[0].centre, arms[1].outwards) / sine * arms[0].outwards;
    double squares = 0;
    for (int k = -arms[0].count; k <= arms[1].count; k++) {
        const BtVec place = place_from(curve, point, k);
        const double distance = fmin(k <= 0 ? distance_from_ray(corner.position, arms[0].outwards, place) : INFINITY,
                                     k >= 0 ? distance_from_ray(corner.position, arms[1].outwards, place) : INFINITY);
        squares += distance <= tolerance ? distance * distance : INFINITY;
    }
    for (int side = 0; side < 2; side++) { /* a bend would go on beyond the arms */
        const int far = index_from(curve, point, (2 * side - 1) * arms[side].count);
        const Arm beyond = is_plain(curve, far) ? arm_of(curve, far, 2 * side - 1, tolerance) : (Arm){0};
        const double more = bt_turn(arms[side].outwards, beyond.outwards) * (2 * side - 1) * -bt_sign(sine, 0);
        const bool is_round = beyond.count > 0 && more > turn / 3 && more < LEAST_CORNER * 2;
        squares += is_round ? INFINITY : 0;
    }
    corner.misfit = squares / (arms[0].count + arms[1].count + 1);
    return corner;
}

static double turn_at(const BtCurve *curve, int point)
{
    const BtVec place = place_from(curve, point, 0);
    return bt_turn(place - place_from(curve, point, -2), place_from(curve, point, 2) - place);
}

/* Clean points show more: a corner has all its turn in one place, and its arms cross near that. */
static bool is_sharp(const BtCurve *curve, int point, const Corner *corner, double tolerance)
{
    const double turn = turn_at(curve, point);
    return cabs(corner->position - curve->points[point].position) <= MOST_BLUNTNESS * tolerance &&
           fmax(turn_at(curve, point - 3) / turn, turn_at(curve, point + 3) / turn) < MOST_TURN_BESIDE;
}

static bool is_best_about(const BtCurve *curve, const Corner *corners, int point)
{
    bool is_best = isfinite(corners[point].misfit);
    for (int k = 1 - corners[point].reach[0]; is_best && k < corners[point].reach[1]; k++) {
        const double other = corners[index_from(curve, point, k)].misfit;
        is_best = k < 0 ? other > corners[point].misfit : other >= corners[point].misfit;
    }
    return is_best;
}

static bool mark_corners(BtCurve *marked, const BtCurve *curve, double tolerance, bool is_clean)
{
    g_autofree Corner *corners = g_new0(Corner, curve->count);
    for (int i = 0; i < curve->count; i++) {
        corners[i] = is_plain(curve, i) ? corner_at(curve, i, tolerance) : (Corner){.misfit = INFINITY};
        if (is_clean && isfinite(corners[i].misfit) && !is_sharp(curve, i, &corners[i], tolerance)) {
            corners[i].misfit = INFINITY;
        }
    }
    bool has_found = false;
    for (int i = 0; i < curve->count; i++) {
        if (is_best_about(curve, corners, i)) {
            marked->points[i].position = bt_within_limits(corners[i].position);
            marked->points[i].corner = has_found = true;
        }
    }
    return has_found;
}

/* Flags the points between one that is not plain and the next, if they all lie on their chord. */
static bool flag_straight(const BtCurve *curve, int from, double tolerance, bool *is_spare)
{
    int steps = 1;
    while (steps < curve->count && is_plain(curve, index_from(curve, from, steps))) {
        steps++;
    }
    const BtPoint *to = &curve->points[index_from(curve, from, steps)];
    const BtVec start = curve->points[from].position;
    const BtVec chord = to->position - start;
    bool is_straight = steps > 1 && steps < curve->count &&
                       (to->corner || bt_curve_is_end(curve, index_from(curve, from, steps))) &&
                       !bt_curve_pin_is_linked(curve, from, BT_PIN_TANGENT) &&
                       !bt_curve_pin_is_linked(curve, index_from(curve, from, steps), BT_PIN_TANGENT);
    for (int k = 1; k < steps && is_straight; k++) {
        const BtVec target = place_from(curve, from, k) - start;
        is_straight = cabs(target - bt_share_along(chord, target) * chord) <= tolerance;
    }
    for (int k = 1; k < steps && is_straight; k++) {
        is_spare[index_from(curve, from, k)] = true;
    }
    return is_straight;
}

BtCurve *bt_find_features(const BtCurve *curve, double tolerance, bool is_clean)
{
    g_autoptr(BtCurve) marked = bt_edit_untied(curve);
    bool has_found = mark_corners(marked, curve, tolerance, is_clean);
    for (guint i = 0; i < G_N_ELEMENTS(CLEAN_SHARES) && is_clean; i++) {
        g_autoptr(BtCurve) coarse = bt_curve_copy(marked);
        has_found |= mark_corners(marked, coarse, CLEAN_SHARES[i] * tolerance, true);
    }
    g_autofree bool *is_spare = g_new0(bool, curve->count);
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        const bool starts_run = marked->points[i].corner || bt_curve_is_end(curve, i);
        has_found |= starts_run && !bt_curve_is_mirrored(curve) && flag_straight(marked, i, tolerance, is_spare);
    }
    if (!has_found) {
        return NULL;
    }
    BtCurve *found = bt_edit_delete(marked, is_spare);
    for (int i = 0, kept = 0; i < curve->count; kept += !is_spare[i++]) {
        if (!is_spare[i] && is_spare[index_from(curve, i, 1)]) {
            found->points[kept].span = BT_SPAN_LINE;
        }
    }
    return found;
}
