#include "methods/kuroda/classic/span.h"

#include "methods/kuroda/reach.h"

/* The span in units of its chord, with angles from its chord. */
static BtDualSpiral shape_of(const BtChords *polygon, int span, const BtDual *values)
{
    const BtChord *chord = &polygon->chords[span];
    const BtVertex *ends = &polygon->vertices[span];
    const BtDual length = bt_dual_exp(values[BT_CLASSIC_STRETCH]);
    const BtDual tangent = bt_dual_shift(values[BT_CLASSIC_TANGENT0], chord->guess[0]);
    const BtDual turn = bt_dual_sub(bt_dual_shift(values[BT_CLASSIC_TANGENT1], chord->guess[1]), tangent);
    const BtDual a = bt_dual_scale(chord->length / ends[0].scale, bt_dual_mul(values[BT_CLASSIC_BEND0], length));
    const BtDual b = bt_dual_scale(chord->length / ends[1].scale, bt_dual_mul(values[BT_CLASSIC_BEND1], length));
    const BtDual q = bt_dual_mix(1, bt_dual_add(a, b), -2, turn);
    const BtDual p = bt_dual_sub(turn, bt_dual_add(a, q));
    return (BtDualSpiral){length, {tangent, a, p, q}};
}

static void evaluate(const void *model, int span, BtDual *values)
{
    const BtChords *polygon = model;
    const BtDualSpiral spiral = shape_of(polygon, span, values);
    const BtDual p = spiral.angle[2];
    const BtDual q = spiral.angle[3];
    BtReach reach = {0};
    bt_reach_add_spiral(&reach, &spiral);
    values[BT_CLASSIC_RISE] = bt_dual_mix(2, p, 3, q);
    values[BT_CLASSIC_BULGE] = bt_dual_scale(sqrt(3), q);
    values[BT_CLASSIC_ALONG] = reach.x;
    values[BT_CLASSIC_ACROSS] = reach.y;
    values[BT_CLASSIC_LENGTH] = spiral.length;
    for (int end = 0; end < 2; end++) {
        const double scale = bt_square(polygon->vertices[span + end].scale / polygon->chords[span].length);
        values[BT_CLASSIC_SLOPE0 + end] =
            bt_dual_div(bt_dual_mix(2 * scale, p, 6 * end * scale, q), bt_dual_mul(spiral.length, spiral.length));
    }
}

static const BtSquaresLayout LAYOUT = {
    .window = BT_CLASSIC_RISE,
    .residuals = BT_CLASSIC_ALONG - BT_CLASSIC_RISE,
    .count = BT_CLASSIC_VALUES,
    .evaluate = evaluate,
};

BtSquares *bt_classic_problem(const BtChords *polygon, bool joins)
{
    const BtRun *run = polygon->run;
    BtSquares *squares = bt_squares_new(LAYOUT, polygon, run->spans);
    for (int i = 0; i < run->spans; i++) {
        const double half_turn = (polygon->chords[i].guess[1] - polygon->chords[i].guess[0]) / 2;
        double *window = bt_squares_window(squares, i);
        window[BT_CLASSIC_BEND0] = polygon->vertices[i].bend;
        window[BT_CLASSIC_BEND1] = polygon->vertices[i + 1].bend;
        window[BT_CLASSIC_STRETCH] = half_turn == 0 ? 0 : log(half_turn / sin(half_turn));
        bt_squares_require(squares, i, BT_CLASSIC_ALONG, 1);
        bt_squares_require(squares, i, BT_CLASSIC_ACROSS, 0);
        /* The spline's zig-zag fits a loop of an even number of points, which would make the last join singular. */
        if (joins && (i > 0 || (run->closed && run->spans % 2 == 1))) {
            bt_squares_join(squares, i, BT_CLASSIC_SLOPE1, BT_CLASSIC_SLOPE0);
        }
    }
    if (run->closed) {
        bt_squares_close(squares);
    }
    return squares;
}

BtSpiral bt_classic_spiral(const BtSquares *squares, int span)
{
    const BtChords *polygon = squares->model;
    const BtChord *chord = &polygon->chords[span];
    const BtDualSpiral spiral = shape_of(polygon, span, bt_squares_values(squares, span));
    return bt_dual_spiral_place(&spiral, polygon->run->points[span].position, chord->direction, chord->length);
}
