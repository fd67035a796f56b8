#include "methods/kuroda/classic/equations.h"

static const double STEP = 1e-5; /* of a central difference, in the unit of the unknowns */
static const double MET = 2e-11;
static const int MOST_ROUNDS = 30;
static const int MOST_TURNS = 4;

/* A term is `offset` and the sum of `unit` × one value over some spans. For a length, each chord is the unit. */
typedef struct {
    int first, spans, value;
    double offset, unit;
} Reading;

static Reading reading_of(const BtChords *polygon, const BtEquationTerm *term)
{
    const int point = term->points[0];
    const int end = point == polygon->run->spans;
    const int span = point - end;
    const double scale = polygon->vertices[point].scale;
    switch (term->kind) {
    case BT_TERM_TANGENT: {
        const double guess = polygon->chords[span].direction + polygon->chords[span].guess[end];
        return (Reading){span, 1, end ? BT_CLASSIC_TANGENT1 : BT_CLASSIC_TANGENT0, bt_degrees(bt_wrap(guess)),
                         bt_degrees(1)};
    }
    case BT_TERM_CURVATURE:
        return (Reading){span, 1, end ? BT_CLASSIC_BEND1 : BT_CLASSIC_BEND0, 0, 1 / scale};
    case BT_TERM_SLOPE:
        return (Reading){span, 1, BT_CLASSIC_SLOPE0 + end, 0, 1 / (scale * scale)};
    default:
        return (Reading){MIN(point, term->points[1]), ABS(term->points[1] - point), BT_CLASSIC_LENGTH, 0, scale};
    }
}

static double weight_of(const BtChords *polygon, const Reading *reading, int span)
{
    return reading->value == BT_CLASSIC_LENGTH ? polygon->chords[span].length : reading->unit;
}

/* An equation at the problem's present values. */
typedef struct {
    const BtEquation *equation;
    const BtEquationTerm *terms;
    int count;
    Reading readings[BT_MOST_OPERANDS];
    double sums[BT_MOST_OPERANDS], values[BT_MOST_OPERANDS]; /* without and with the offsets */
} Standing;

static Standing standing_of(const BtClassicEquation *held, const BtSquares *squares)
{
    Standing standing = {.equation = held->equation};
    standing.terms = bt_equation_terms(held->equation, &standing.count);
    for (int i = 0; i < standing.count; i++) {
        const Reading reading = standing.readings[i] = reading_of(squares->model, &standing.terms[i]);
        for (int span = reading.first; span < reading.first + reading.spans; span++) {
            standing.sums[i] +=
                weight_of(squares->model, &reading, span) * bt_squares_values(squares, span)[reading.value].value;
        }
        standing.values[i] = standing.sums[i] + reading.offset + 360 * held->turns[i];
    }
    return standing;
}

static double miss_of(const BtClassicEquation *held, const BtSquares *squares)
{
    return fabs(bt_equation_residual(held->equation, standing_of(held, squares).values));
}

/* A direction has many angles. Each point takes the one that brings the equation nearest to holding. */
static void choose_turns(BtClassicEquation *held, const BtSquares *squares)
{
    int count = 0;
    const BtEquationTerm *terms = bt_equation_terms(held->equation, &count);
    for (int trial = 0; trial < 2 * MOST_TURNS * count; trial++) {
        const BtEquationTerm *term = &terms[trial / (2 * MOST_TURNS)];
        BtClassicEquation turned = *held;
        for (int i = 0; i < count && term->kind == BT_TERM_TANGENT; i++) {
            turned.turns[i] +=
                terms[i].kind == BT_TERM_TANGENT && terms[i].points[0] == term->points[0] ? (trial % 2 ? 1 : -1) : 0;
        }
        if (miss_of(&turned, squares) < (1 - STEP) * miss_of(held, squares)) {
            *held = turned;
        }
    }
}

static double slope_by(Standing standing, int term)
{
    const double step = STEP * standing.readings[term].unit;
    const double middle = standing.values[term];
    standing.values[term] = middle + step;
    const double above = bt_equation_residual(standing.equation, standing.values);
    standing.values[term] = middle - step;
    return (above - bt_equation_residual(standing.equation, standing.values)) / (2 * step);
}

static double add_row(const BtClassicEquation *held, BtSquares *squares)
{
    const Standing standing = standing_of(held, squares);
    const double residual = bt_equation_residual(held->equation, standing.values);
    double slopes[BT_MOST_OPERANDS];
    double size = 0;
    double target = -residual;
    for (int i = 0; i < standing.count; i++) {
        slopes[i] = slope_by(standing, i);
        size += fabs(slopes[i]) * standing.readings[i].unit * standing.readings[i].spans;
        target += slopes[i] * standing.sums[i];
    }
    if (!isnormal(size) || !isfinite(target)) {
        return residual == 0 ? 0 : NAN;
    }
    bt_squares_begin(squares, target / size);
    for (int i = 0; i < standing.count; i++) {
        const Reading *reading = &standing.readings[i];
        for (int span = reading->first; span < reading->first + reading->spans; span++) {
            bt_squares_add_term(squares, span, reading->value,
                                slopes[i] * weight_of(squares->model, reading, span) / size);
        }
    }
    return fabs(residual) / size;
}

double bt_classic_linearise(BtClassicEquations *equations, BtSquares *squares)
{
    bt_squares_evaluate(squares);
    if (equations->first_row == 0) {
        equations->first_row = (int)squares->equations->len;
        for (int i = 0; i < equations->count; i++) {
            choose_turns(&equations->at[i], squares);
        }
    }
    bt_squares_truncate(squares, equations->first_row);
    double worst = 0;
    for (int i = 0; i < equations->count; i++) {
        const double miss = add_row(&equations->at[i], squares);
        worst = isnan(miss) || miss > worst ? miss : worst;
    }
    return worst;
}

bool bt_classic_minimise(BtClassicEquations *equations, BtSquares *squares, GCancellable *cancel)
{
    if (equations->count == 0) {
        return bt_squares_minimise(squares, cancel);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const double miss = bt_classic_linearise(equations, squares);
        if (round > 0 && miss <= MET) {
            return true;
        }
        if (isnan(miss) || !bt_squares_minimise(squares, cancel)) {
            break;
        }
    }
    return false;
}
