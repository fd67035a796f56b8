/* Lengths are in units of the span's chord, and angles are measured from it. */
#include "methods/kuroda/involute/span.h"

#include "methods/kuroda/reach.h"

enum {
    ARCS = 2,
    CLOTHOIDS = 3,
};

static const double LEAST_RADIUS = 1e-4; /* in chords; a smaller one is a cusp to the eye and to a cutter */
static const double ANCHOR_WEIGHT = 8;   /* of an end tangent's unknown cubed: 1 at half a unit, and flat near 0 */

double bt_involute_bend_unknown(const BtSidedVertex *vertex, double bend)
{
    return vertex->side ? log(fabs(bend)) : bend / vertex->unit;
}

typedef struct {
    BtDual tangent, turn;
    BtDual curvature[2];
    double unit;
} Ends;

static Ends ends_of(const BtSides *sides, int span, const BtDual *values)
{
    const BtChord *chord = &sides->polygon->chords[span];
    Ends ends = {0};
    BtDual tangent[2];
    for (int end = 0; end < 2; end++) {
        const BtSidedVertex *vertex = &sides->vertices[span + end];
        const BtDual *unknowns = &values[end ? BT_INVOLUTE_TANGENT1 : BT_INVOLUTE_TANGENT0];
        const double chords = chord->length / sides->polygon->vertices[span + end].scale;
        tangent[end] = bt_dual_shift(bt_dual_scale(vertex->unit, unknowns[BT_PIN_TANGENT]), chord->guess[end]);
        ends.curvature[end] = vertex->side
                                  ? bt_dual_scale(vertex->side * chords, bt_dual_exp(unknowns[BT_PIN_CURVATURE]))
                                  : bt_dual_scale(vertex->unit * chords, unknowns[BT_PIN_CURVATURE]);
        ends.unit += vertex->unit / 2;
    }
    ends.tangent = tangent[0];
    ends.turn = bt_dual_sub(tangent[1], tangent[0]);
    return ends;
}

static void shape_arcs(const Ends *ends, const BtDual *values, BtDualInvolute *arcs)
{
    const BtDual odds = bt_dual_exp(bt_dual_scale(-1, values[BT_INVOLUTE_U]));
    const BtDual turn = bt_dual_div(ends->turn, bt_dual_shift(odds, 1));
    const BtDual first = bt_dual_div(bt_dual_constant(1), ends->curvature[0]);
    const BtDual last = bt_dual_div(bt_dual_constant(1), ends->curvature[1]);
    const BtDual joint = bt_dual_mul(bt_dual_exp(values[BT_INVOLUTE_V]), bt_dual_mix(0.5, first, 0.5, last));
    arcs[0] = (BtDualInvolute){ends->tangent, turn, {first, joint}};
    arcs[1] = (BtDualInvolute){bt_dual_add(ends->tangent, turn), bt_dual_mul(turn, odds), {joint, last}};
}

static void shape_bridge(const Ends *ends, const BtDual *values, BtDualSpiral *clothoids)
{
    const BtDual length = bt_dual_scale(1.0 / CLOTHOIDS, bt_dual_exp(values[BT_INVOLUTE_U]));
    const BtDual first = bt_dual_mul(ends->curvature[0], length);
    const BtDual last = bt_dual_mul(ends->curvature[1], length);
    const BtDual mean = bt_dual_mix(0.5, ends->turn, -0.25, bt_dual_add(first, last)); /* makes up the turn */
    const BtDual rise = bt_dual_scale(ends->unit, values[BT_INVOLUTE_V]);
    const BtDual bends[] = {first, bt_dual_mix(1, mean, -0.5, rise), bt_dual_mix(1, mean, 0.5, rise), last};
    BtDual tangent = ends->tangent;
    for (int i = 0; i < CLOTHOIDS; i++) {
        clothoids[i] = bt_dual_clothoid(length, tangent, bends[i], bends[i + 1]);
        tangent = bt_dual_add(tangent, bt_dual_mix(0.5, bends[i], 0.5, bends[i + 1]));
    }
}

static BtReach evaluate_arcs(const Ends *ends, const BtSidedVertex *vertices, BtDual *values)
{
    BtDualInvolute arcs[ARCS];
    shape_arcs(ends, values, arcs);
    BtReach reach = {0};
    for (int i = 0; i < ARCS; i++) {
        const BtDual *radius = arcs[i].radius;
        const BtDual base = bt_dual_div(bt_dual_sub(radius[1], radius[0]), arcs[i].turn);
        values[BT_INVOLUTE_STRAIN0 + i] = bt_dual_log(bt_dual_div(radius[1], radius[0]));
        values[BT_INVOLUTE_BASE0 + i] = bt_dual_scale(vertices[i].unit, bt_dual_mul(base, ends->curvature[i]));
        bt_reach_add_involute(&reach, &arcs[i]);
    }
    values[BT_INVOLUTE_STRAIN2] = values[BT_INVOLUTE_U];
    const BtDual mean_tangent = bt_dual_mix(1, ends->tangent, 0.5, ends->turn);
    values[BT_INVOLUTE_JOINT] = bt_dual_scale(1 / ends->unit, bt_dual_add(arcs[1].tangent, mean_tangent));
    return reach;
}

static BtReach evaluate_bridge(const Ends *ends, BtDual *values)
{
    BtDualSpiral clothoids[CLOTHOIDS];
    shape_bridge(ends, values, clothoids);
    BtReach reach = {0};
    for (int i = 0; i < CLOTHOIDS; i++) {
        values[BT_INVOLUTE_STRAIN0 + i] = bt_dual_scale(2 * CLOTHOIDS / ends->unit, clothoids[i].angle[2]);
        bt_reach_add_spiral(&reach, &clothoids[i]);
    }
    return reach;
}

static BtDual anchor(const BtRun *run, int span, const BtDual *values)
{
    if (run->closed || run->spans == 1 || (span > 0 && span < run->spans - 1)) {
        return bt_dual_constant(0);
    }
    const BtDual tangent = values[span == 0 ? BT_INVOLUTE_TANGENT0 : BT_INVOLUTE_TANGENT1];
    return bt_dual_scale(ANCHOR_WEIGHT, bt_dual_mul(tangent, bt_dual_mul(tangent, tangent)));
}

static void evaluate(const void *model, int span, BtDual *values)
{
    const BtSides *sides = model;
    const Ends ends = ends_of(sides, span, values);
    const BtReach reach =
        sides->spans[span] ? evaluate_arcs(&ends, &sides->vertices[span], values) : evaluate_bridge(&ends, values);
    values[BT_INVOLUTE_ANCHOR] = anchor(sides->polygon->run, span, values);
    values[BT_INVOLUTE_ALONG] = reach.x;
    values[BT_INVOLUTE_ACROSS] = bt_dual_scale(1 / ends.unit, reach.y);
}

static const BtSquaresLayout LAYOUT = {
    .window = BT_INVOLUTE_STRAIN0,
    .residuals = BT_INVOLUTE_ALONG - BT_INVOLUTE_STRAIN0,
    .count = BT_INVOLUTE_VALUES,
    .evaluate = evaluate,
};

/* Two points alone have only their pins to go by: start from the circle with the mean of the turns that they ask for.
 */
static void guess_lone_span(const BtSides *sides, BtSquares *squares)
{
    double sum = 0;
    int count = 0;
    for (int end = 0; end < 2; end++) {
        const double tangent = bt_chords_tangent_pin(sides->polygon, end);
        const double bend = bt_chords_bend_pin(sides->polygon, end);
        const double half_turns[] = {end ? tangent : -tangent, asin(CLAMP(bend / 2, -1, 1))};
        for (size_t k = 0; k < G_N_ELEMENTS(half_turns); k++) {
            sum += isnan(half_turns[k]) ? 0 : half_turns[k];
            count += !isnan(half_turns[k]);
        }
    }
    for (int end = 0; end < 2; end++) {
        double *unknowns = bt_squares_window(squares, end);
        unknowns[BT_PIN_TANGENT] = (end ? sum : -sum) / count / sides->vertices[end].unit;
        unknowns[BT_PIN_CURVATURE] = bt_involute_bend_unknown(&sides->vertices[end], 2 * sin(sum / count));
    }
}

BtSquares *bt_involute_problem(const BtSides *sides)
{
    const BtRun *run = sides->polygon->run;
    BtSquares *squares = bt_squares_new(LAYOUT, sides, run->spans);
    for (int i = 0; i <= run->spans; i++) {
        bt_squares_window(squares, i)[BT_PIN_CURVATURE] =
            bt_involute_bend_unknown(&sides->vertices[i], sides->polygon->vertices[i].bend);
    }
    if (run->spans == 1 && sides->spans[0]) {
        guess_lone_span(sides, squares);
    }
    for (int i = 0; i < run->spans; i++) {
        bt_squares_require(squares, i, BT_INVOLUTE_ALONG, 1);
        bt_squares_require(squares, i, BT_INVOLUTE_ACROSS, 0);
    }
    if (run->closed) {
        bt_squares_close(squares);
    }
    return squares;
}

static bool are_tame_arcs(const Ends *ends, const BtDual *values)
{
    BtDualInvolute arcs[ARCS];
    shape_arcs(ends, values, arcs);
    double length = 0;
    for (int i = 0; i < ARCS; i++) {
        const double first = arcs[i].radius[0].value;
        const double last = arcs[i].radius[1].value;
        if (!(fabs(first) >= LEAST_RADIUS && fabs(last) >= LEAST_RADIUS && first * arcs[i].turn.value > 0)) {
            return false;
        }
        length += arcs[i].turn.value * (first + last) / 2;
    }
    return length <= BT_MOST_CHORDS;
}

static bool is_tame_bridge(const Ends *ends, const BtDual *values)
{
    BtDualSpiral clothoids[CLOTHOIDS];
    shape_bridge(ends, values, clothoids);
    for (int i = 0; i < CLOTHOIDS; i++) {
        const double first = clothoids[i].angle[1].value;
        const double last = first + 2 * clothoids[i].angle[2].value;
        if (!(fabs(first) <= BT_MOST_BEND && fabs(last) <= BT_MOST_BEND)) {
            return false;
        }
    }
    return CLOTHOIDS * clothoids[0].length.value <= BT_MOST_CHORDS;
}

bool bt_involute_span_is_tame(const BtSquares *squares, int span)
{
    const BtSides *sides = squares->model;
    const BtDual *values = bt_squares_values(squares, span);
    const Ends ends = ends_of(sides, span, values);
    return sides->spans[span] ? are_tame_arcs(&ends, values) : is_tame_bridge(&ends, values);
}

double bt_involute_span_strain(const BtSquares *squares, int span)
{
    double sum = 0;
    for (int k = BT_INVOLUTE_STRAIN0; k <= BT_INVOLUTE_STRAIN2; k++) {
        sum += bt_square(bt_squares_values(squares, span)[k].value);
    }
    return isnan(sum) ? INFINITY : sum;
}

static BtInvolute place_arc(const BtDualInvolute *arc, BtVec start, const BtChord *chord)
{
    return (BtInvolute){
        .start = start,
        .tangent = chord->direction + arc->tangent.value,
        .turn = arc->turn.value,
        .radius = {chord->length * arc->radius[0].value, chord->length * arc->radius[1].value},
    };
}

/* Appends a segment, and returns its end. */
static BtVec extend(BtPath *path, BtSegment segment)
{
    bt_path_append(path, segment);
    return bt_segment_position(&segment, 1);
}

void bt_involute_span_append(const BtSquares *squares, int span, bool as_one, BtPath *path)
{
    const BtSides *sides = squares->model;
    const BtChord *chord = &sides->polygon->chords[span];
    const BtRunPoint *point = &sides->polygon->run->points[span];
    const BtDual *values = bt_squares_values(squares, span);
    const Ends ends = ends_of(sides, span, values);
    BtVec at = point->position;
    if (!sides->spans[span]) {
        BtDualSpiral clothoids[CLOTHOIDS];
        shape_bridge(&ends, values, clothoids);
        for (int i = 0; i < CLOTHOIDS; i++) {
            const BtSpiral spiral = bt_dual_spiral_place(&clothoids[i], at, chord->direction, chord->length);
            at = extend(path, bt_spiral_segment(point->index, spiral));
        }
        return;
    }
    BtDualInvolute arcs[ARCS];
    shape_arcs(&ends, values, arcs);
    if (as_one) {
        arcs[0].turn = ends.turn;
        arcs[0].radius[1] = arcs[1].radius[1];
    }
    for (int i = 0; i < (as_one ? 1 : ARCS); i++) {
        at = extend(path, bt_involute_segment(point->index, place_arc(&arcs[i], at, chord)));
    }
}
