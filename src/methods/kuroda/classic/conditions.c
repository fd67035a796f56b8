#include "methods/kuroda/classic/conditions.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* A length may fall short of its chords by this share, so that a straight run's own length can be locked. */
static const double LENGTH_ROUNDING = 1e-12;

typedef struct {
    BtSquares *squares;
    const BtChords *polygon;
    const BtRun *run;
    BtSolution *out;
    int room;
} Budget;

/* Spends `cost` conditions, or says that they are not there. */
static bool afford(Budget *budget, int cost, BtWhere where, const char *subject)
{
    if (cost <= budget->room) {
        budget->room -= cost;
        return true;
    }
    bt_solution_say(budget->out, BT_STATUS_OK, "ignored", where,
                    /* Translators: %s is a condition, such as “The tangent” or “The equation”. */
                    budget->run->closed
                        ? _("%s has no effect: closing the curve takes all three conditions. Use the G3 spline.")
                        : _("%s has no effect: it does not fit into the three conditions. Free another, or use the "
                            "G3 spline."),
                    subject);
    return false;
}

static void hold_tangent(Budget *budget, int point)
{
    const double pin = bt_chords_tangent_pin(budget->polygon, point);
    if (!isnan(pin) && afford(budget, 1, bt_run_point(budget->run, point), _("The tangent"))) {
        bt_squares_pin(budget->squares, point, BT_PIN_TANGENT, pin);
    }
}

static void hold_curvature(Budget *budget, int point)
{
    const double pin = bt_chords_bend_pin(budget->polygon, point);
    if (!isnan(pin) && afford(budget, 1, bt_run_point(budget->run, point), _("The radius"))) {
        bt_squares_pin(budget->squares, point, BT_PIN_CURVATURE, pin);
    }
}

static void hold_span(Budget *budget, int span)
{
    const BtSpanType type = budget->run->points[span].span;
    const bool is_arc = type == BT_SPAN_ARC;
    if (type != BT_SPAN_FREE &&
        afford(budget, 1 + is_arc, bt_run_span(budget->run, span), is_arc ? _("The arc") : _("The clothoid"))) {
        bt_squares_require(budget->squares, span, BT_CLASSIC_BULGE, 0);
        if (is_arc) {
            bt_squares_require(budget->squares, span, BT_CLASSIC_RISE, 0);
        }
    }
}

static void hold_pins_and_spans(Budget *budget)
{
    const struct {
        void (*hold)(Budget *budget, int place);
        int last;
    } kinds[] = {
        {hold_tangent, budget->run->count - 1},
        {hold_curvature, budget->run->count - 1},
        {hold_span, budget->run->spans - 1},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        kinds[k].hold(budget, 0);
        if (kinds[k].last > 0) {
            kinds[k].hold(budget, kinds[k].last);
        }
    }
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        for (int place = 1; place < kinds[k].last; place++) {
            kinds[k].hold(budget, place);
        }
    }
}

/* Only an open run has room for a length, so its spans never wrap. */
static bool hold_length(Budget *budget, const BtRunLength *length)
{
    if (!afford(budget, 1, bt_at_point(length->from), _("The length"))) {
        return false;
    }
    double chords = 0;
    bt_squares_begin(budget->squares, 1);
    for (int span = length->first; span < length->first + length->spans; span++) {
        const double chord = budget->polygon->chords[span].length;
        bt_squares_add_term(budget->squares, span, BT_CLASSIC_LENGTH, chord / length->length);
        chords += chord;
    }
    if (length->length < chords * (1 - LENGTH_ROUNDING)) {
        bt_solution_say(budget->out, BT_STATUS_FAILED, "infeasible", bt_run_span(budget->run, length->first),
                        _("The length %s is too short: the straight way through its points is already %s. Make it "
                          "longer, or move the points together."),
                        bt_decimal_rounded(length->length, 6).text, bt_decimal_rounded(chords, 6).text);
    }
    return true;
}

BtClassicHeld bt_classic_add_conditions(BtSquares *squares, const BtChords *polygon, BtSolution *out)
{
    const BtRun *run = polygon->run;
    Budget budget = {squares, polygon, run, out, .room = run->closed ? 0 : BT_CLASSIC_CONDITIONS};
    hold_pins_and_spans(&budget);
    BtClassicHeld held = {0};
    for (int i = 0; i < run->length_count; i++) {
        if (hold_length(&budget, &run->lengths[i])) {
            held.lengths[held.length_count++] = &run->lengths[i];
        }
    }
    for (guint i = 0; run->equations && i < run->equations->len; i++) {
        const BtEquation *equation = run->equations->pdata[i];
        if (afford(&budget, 1, bt_run_point(run, bt_equation_terms(equation, &(int){0})->points[0]),
                   _("The equation"))) {
            held.equations.at[held.equations.count++].equation = equation;
        }
    }
    out->spare += budget.room;
    return held;
}
