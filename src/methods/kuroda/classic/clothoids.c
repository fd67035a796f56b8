#include "methods/kuroda/classic/clothoids.h"

#include "methods/kuroda/reach.h"

static const double MET = 1e-11;       /* the residual at the end, as a share of the spiral's length */
static const double MOST_CHANGE = 0.5; /* of a length in one step, as a share of it, which keeps it above 0 */
static const double MOST_LENGTH = 1.5; /* of a pair, as a share of the spiral's; a longer one is another curve */
static const int MOST_STEPS = 20;
static const int MOST_CUTS = 6; /* one within another; so short a piece is all but a clothoid itself */

/* The spiral in units of its length, with angles from its first tangent. */
static BtDualSpiral normalised(const BtSpiral *spiral)
{
    BtDualSpiral shape = {.length = bt_dual_constant(1)};
    double power = 1;
    for (int k = 1; k < 4; k++) {
        power *= spiral->length;
        shape.angle[k] = bt_dual_constant(spiral->k[k - 1] * power / k);
    }
    return shape;
}

/* The two clothoids of these lengths that share the tangents and curvatures at the ends of `whole`. */
static void shape_pair(const BtDualSpiral *whole, const double *lengths, BtDualSpiral *pair)
{
    const double a = whole->angle[1].value;
    const double p = whole->angle[2].value;
    const double q = whole->angle[3].value;
    const BtDual first = bt_dual_unknown(lengths[0], 0);
    const BtDual second = bt_dual_unknown(lengths[1], 1);
    const BtDual first_bend = bt_dual_scale(a, first);
    const BtDual last_bend = bt_dual_scale(a + 2 * p + 3 * q, second);
    /* The curvature at the joint is the one that makes up the whole turn. */
    const BtDual joint = bt_dual_div(bt_dual_shift(bt_dual_mix(-1, first_bend, -1, last_bend), 2 * (a + p + q)),
                                     bt_dual_add(first, second));
    pair[0] = bt_dual_clothoid(first, whole->angle[0], first_bend, bt_dual_mul(joint, first));
    pair[1] = bt_dual_clothoid(second, bt_dual_add(pair[0].angle[1], pair[0].angle[2]), bt_dual_mul(joint, second),
                               last_bend);
}

/* Newton's method on the two lengths. It tests before it steps, since the joint of a true clothoid could be anywhere.
 */
static bool find_pair(const BtSpiral *spiral, BtDualSpiral *pair)
{
    const BtDualSpiral whole = normalised(spiral);
    BtReach goal = {0};
    bt_reach_add_spiral(&goal, &whole);
    double lengths[2] = {0.5, 0.5};
    for (int round = 0; round < MOST_STEPS; round++) {
        shape_pair(&whole, lengths, pair);
        BtReach reach = {0};
        bt_reach_add_spiral(&reach, &pair[0]);
        bt_reach_add_spiral(&reach, &pair[1]);
        const BtVec residual = bt_vec(goal.x.value - reach.x.value, goal.y.value - reach.y.value);
        if (cabs(residual) <= MET) {
            return lengths[0] + lengths[1] <= MOST_LENGTH;
        }
        const BtVec by[] = {bt_vec(reach.x.by[0], reach.y.by[0]), bt_vec(reach.x.by[1], reach.y.by[1])};
        const double determinant = bt_cross(by[0], by[1]);
        const double step[] = {bt_cross(residual, by[1]) / determinant, bt_cross(by[0], residual) / determinant};
        const double share = fmin(1, MOST_CHANGE / fmax(fabs(step[0]) / lengths[0], fabs(step[1]) / lengths[1]));
        lengths[0] += share * step[0];
        lengths[1] += share * step[1];
    }
    return false;
}

static void append_pair(BtPath *path, const BtSegment *whole, const BtDualSpiral *pair)
{
    BtVec start = whole->spiral.start;
    for (int i = 0; i < 2; i++) {
        const BtSegment clothoid = bt_spiral_segment(
            whole->span, bt_dual_spiral_place(&pair[i], start, whole->spiral.tangent, whole->spiral.length));
        bt_path_append(path, clothoid);
        start = bt_segment_position(&clothoid, 1);
    }
}

static bool replace(BtPath *path, const BtSegment *whole, int count, int cuts_left)
{
    BtDualSpiral pair[2];
    const bool found = find_pair(&whole->spiral, pair);
    if (found && count == 2) {
        append_pair(path, whole, pair);
        return true;
    }
    if (cuts_left == 0) {
        return false;
    }
    const double t = found ? pair[0].length.value / (pair[0].length.value + pair[1].length.value) : 0.5;
    const BtSegment parts[] = {whole->kind->part(whole, 0, t, NULL), whole->kind->part(whole, t, 1, NULL)};
    return replace(path, &parts[0], 2, cuts_left - 1) && replace(path, &parts[1], 2, cuts_left - 1);
}

bool bt_append_clothoids(BtPath *path, const BtSegment *spiral, int count)
{
    return replace(path, spiral, count, MOST_CUTS);
}
