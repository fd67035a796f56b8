/* Newton's method finds how much to cut off each side, and for a smoothness the length of the transitions. The arc
 * takes whatever turn they leave, so only the position of the far end has to be met. */
#include "geom/fillet.h"

#include "numeric/newton.h"

static const double TOLERANCE = 1e-10; /* of the fillet's size */
static const double NO_PIECE = 1e-9;   /* likewise */
static const double DIFFERENCE = 1e-7;
static const double LONGEST_FIRST_CUT = 20;   /* of the size; at a needle's tip the straight sides' guess is far off */
static const double LONGEST = 1.02;           /* of what a fillet cuts off; one that loops is no rounding */
static const double MOST_WINDING = 16 * G_PI; /* of a trial; the time for a spiral grows with its turn */
static const int GROWTH_STEPS = 4;            /* in which the fillet doubles, if the first guess fails */

typedef struct {
    const BtPath *path;
    int segment;
    const double *room;
    BtRounding rounding;
    double turn; /* at the corner */
    double size; /* the unit of the unknowns */
} Problem;

typedef struct {
    BtVec position;
    BtJet jet;
    double turn; /* between here and the corner */
} Foot;

static BtPlace corner_place(const BtPath *path, int segment, BtSide side)
{
    return side == BT_LEAVING ? (BtPlace){segment, 0} : (BtPlace){(segment + path->count - 1) % path->count, 1};
}

double bt_corner_turn(const BtPath *path, int segment)
{
    return bt_turn(bt_path_jet(path, corner_place(path, segment, BT_ARRIVING)).tangent,
                   bt_path_jet(path, corner_place(path, segment, BT_LEAVING)).tangent);
}

/* Beyond its room a side goes on straight, so that a fillet which takes all of it can be found. */
static Foot foot_at(const Problem *problem, BtSide side, double cut)
{
    const BtPath *path = problem->path;
    const double way = side == BT_LEAVING ? 1 : -1;
    const double within = fmin(cut, problem->room[side] * (1 - TOLERANCE));
    const double length = bt_path_length(path);
    const double s = path->starts[problem->segment] + way * within;
    const BtPlace place = bt_path_place(path, s < 0 ? s + length : s > length ? s - length : s, side);
    const BtJet jet = bt_path_jet(path, place);
    return (Foot){bt_path_position(path, place) + way * (cut - within) * jet.tangent, jet,
                  way * bt_turn(bt_path_jet(path, corner_place(path, problem->segment, side)).tangent, jet.tangent)};
}

/* Writes the pieces that lead from one curvature and slope to another, without their places, and returns how many. */
static int ramp(const double *curvature, const double *slope, double length, bool is_g3, BtSpiral *pieces)
{
    if (length == 0) {
        return 0;
    }
    if (!is_g3) {
        pieces[0] = (BtSpiral){.length = length, .k = {curvature[0], (curvature[1] - curvature[0]) / length}};
        return 1;
    }
    const double half = length / 2;
    const double middle = (curvature[1] - curvature[0]) / half - (slope[0] + slope[1]) / 2;
    pieces[0] = (BtSpiral){.length = half, .k = {curvature[0], slope[0], (middle - slope[0]) / length}};
    pieces[1] = (BtSpiral){.length = half,
                           .k = {curvature[0] + half * (slope[0] + middle) / 2, middle, (slope[1] - middle) / length}};
    return 2;
}

static double turn_of(const BtSpiral *piece)
{
    const double s = piece->length;
    return s * (piece->k[0] + s * (piece->k[1] / 2 + s * piece->k[2] / 3));
}

/* The unknowns are the two cuts, and the factor of the transitions. Writes by how much the fillet misses. */
static void lay_out(const Problem *problem, const double *x, BtFillet *fillet, BtNewtonTrial *trial)
{
    const BtRounding *rounding = &problem->rounding;
    const double curvature = copysign(1 / rounding->radius, problem->turn);
    *fillet = (BtFillet){.radius = rounding->radius};
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        fillet->cut[side] = x[side] * problem->size;
        fillet->transition[side] = x[2] * rounding->transition[side];
    }
    const Foot from = foot_at(problem, BT_ARRIVING, fillet->cut[BT_ARRIVING]);
    const Foot to = foot_at(problem, BT_LEAVING, fillet->cut[BT_LEAVING]);
    const int arc = ramp((double[]){from.jet.curvature, curvature}, (double[]){from.jet.slope, 0},
                         fillet->transition[BT_ARRIVING], rounding->is_g3, fillet->pieces);
    fillet->count = arc + 1 +
                    ramp((double[]){curvature, to.jet.curvature}, (double[]){0, to.jet.slope},
                         fillet->transition[BT_LEAVING], rounding->is_g3, fillet->pieces + arc + 1);
    const double turn = from.turn + problem->turn + to.turn;
    double left = turn;
    for (int i = 0; i < fillet->count; i++) {
        left -= turn_of(&fillet->pieces[i]);
    }
    fillet->arc = left / curvature;
    fillet->pieces[arc] = (BtSpiral){.length = fillet->arc, .k = {curvature}};

    double winding = 0;
    for (const BtSpiral *piece = fillet->pieces; piece < fillet->pieces + fillet->count; piece++) {
        const double s = fabs(piece->length);
        winding += s * (fabs(piece->k[0]) + s * (fabs(piece->k[1]) / 2 + s * fabs(piece->k[2]) / 3));
    }
    if (!(winding <= MOST_WINDING)) {
        *trial = (BtNewtonTrial){.gap = INFINITY};
        return;
    }

    BtVec reached = 0;
    double heading = carg(from.jet.tangent);
    for (BtSpiral *piece = fillet->pieces; piece < fillet->pieces + fillet->count; piece++) {
        piece->tangent = heading;
        const BtSegment at_origin = bt_spiral_segment(0, *piece);
        piece->start = from.position + reached;
        reached += bt_segment_position(&at_origin, 1);
        heading += turn_of(piece);
    }
    const BtVec miss = (reached - (to.position - from.position)) / problem->size;
    const double excess = rounding->smoothness > 0 ? left - (1 - rounding->smoothness) * turn : 0;
    *trial = (BtNewtonTrial){{creal(miss), cimag(miss), excess}, cabs(miss) + fabs(excess)};
}

static bool attempt(const void *data, const double *x, BtNewtonTrial *trial)
{
    const Problem *problem = data;
    const double factor = problem->rounding.smoothness > 0 ? x[2] : 1;
    if (!(x[0] > 0 && x[1] > 0 && factor > 0)) {
        return false;
    }
    lay_out(problem, (double[]){x[0], x[1], factor}, &(BtFillet){0}, trial);
    return isfinite(trial->gap);
}

/* The unknowns are in units of the size, so they carry over to a larger fillet. */
static bool solve_scaled(const Problem *whole, double scale, double *x)
{
    Problem problem = *whole;
    problem.size *= scale;
    problem.rounding.radius *= scale;
    problem.rounding.transition[0] *= scale;
    problem.rounding.transition[1] *= scale;
    const double far =
        cabs(bt_path_position(problem.path, (BtPlace){problem.segment, 0})) + bt_path_length(problem.path);
    const double noise = 64 * DBL_EPSILON * far / problem.size;
    const BtEquations equations = {problem.rounding.smoothness > 0 ? 3 : 2, fmax(DIFFERENCE, sqrt(noise)), attempt,
                                   &problem};
    return bt_newton_solve(&equations, TOLERANCE + noise, x);
}

static bool solve(const Problem *problem, BtFillet *fillet)
{
    const BtRounding *rounding = &problem->rounding;
    const double factor = rounding->smoothness > 0 ? 2 * rounding->smoothness * problem->size /
                                                         (rounding->transition[0] + rounding->transition[1])
                                                   : 1;
    const double plain = fmin(tan(fabs(problem->turn) / 2) / fabs(problem->turn), LONGEST_FIRST_CUT);
    const double guess[] = {plain + factor * rounding->transition[0] / 2 / problem->size,
                            plain + factor * rounding->transition[1] / 2 / problem->size, factor};
    double x[] = {guess[0], guess[1], guess[2]};
    bool is_solved = solve_scaled(problem, 1, x);
    if (!is_solved) {
        memcpy(x, guess, sizeof x);
        for (int step = GROWTH_STEPS; step >= 0; step--) {
            is_solved = solve_scaled(problem, 1.0 / (1 << step), x);
        }
    }
    lay_out(problem, x, fillet, &(BtNewtonTrial){0});
    const double length = fillet->transition[0] + fillet->arc + fillet->transition[1];
    return is_solved && fillet->arc >= -NO_PIECE * problem->size &&
           length <= LONGEST * (fillet->cut[0] + fillet->cut[1]);
}

static void drop_empty_pieces(BtFillet *fillet, double least)
{
    int count = 0;
    for (int i = 0; i < fillet->count; i++) {
        if (fillet->pieces[i].length > least) {
            fillet->pieces[count++] = fillet->pieces[i];
        }
    }
    fillet->count = count;
    fillet->arc = fillet->arc > least ? fillet->arc : 0;
}

bool bt_fillet_solve(const BtPath *path, int segment, BtRounding rounding, const double *room, BtFillet *fillet)
{
    const double turn = bt_corner_turn(path, segment);
    Problem problem = {path, segment, room, rounding, turn, rounding.radius * fabs(turn)};
    for (int side = 0; side < 2; side++) {
        const double length = rounding.smoothness > 0 ? problem.size : rounding.transition[side];
        problem.rounding.transition[side] = length > NO_PIECE * problem.size ? length : 0;
    }
    problem.rounding.smoothness = rounding.smoothness > NO_PIECE ? rounding.smoothness : 0;
    if (rounding.smoothness > 0 && problem.rounding.smoothness == 0) {
        problem.rounding.transition[0] = problem.rounding.transition[1] = 0;
    }
    const double asked = problem.rounding.transition[0] + problem.rounding.transition[1];
    bool is_solved = solve(&problem, fillet);
    if (!is_solved && rounding.smoothness == 0 && asked > 0) {
        problem.rounding.smoothness = 1;
        for (int side = 0; side < 2; side++) { /* so that their factor is near 1 */
            problem.rounding.transition[side] *= 2 * problem.size / asked;
        }
        is_solved = solve(&problem, fillet) && fillet->transition[0] + fillet->transition[1] < asked;
        fillet->is_shortened = true;
    }
    drop_empty_pieces(fillet, NO_PIECE * problem.size);
    return is_solved && fillet->count > 0 && fillet->cut[0] <= room[0] * (1 + NO_PIECE) &&
           fillet->cut[1] <= room[1] * (1 + NO_PIECE);
}
