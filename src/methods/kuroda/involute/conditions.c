/* A stretch is a row of involute spans from one bridge or open end to the next; a ring has neither. */
#include "methods/kuroda/involute/conditions.h"

#include <glib/gi18n-lib.h>

/* The conditions that are free in a stretch. */
enum {
    PLAIN_ROOM = 2,
    PAIRED_ROOM = 3,
};

typedef struct {
    BtSquares *squares;
    const BtSides *sides;
    const BtRun *run;
    BtInvoluteForm form;
    BtSolution *out;
    bool is_ring;
    int *stretch;  /* by point: the number of its stretch */
    int *room;     /* by stretch: the conditions that are left */
    bool *runs_on; /* by point: one involute passes through it (the paper's equation 7) */
} Budget;

static void budget_init(Budget *budget)
{
    const BtRun *run = budget->run;
    const BtSides *sides = budget->sides;
    const bool is_paired = budget->form == BT_INVOLUTE_PAIRED;
    budget->is_ring = run->closed && sides->bridges == 0;
    budget->stretch = g_new0(int, run->count);
    budget->room = g_new0(int, sides->bridges + 1);
    budget->runs_on = g_new0(bool, run->count);
    for (int i = 0, passed = 0; i < run->count; i++) {
        passed += i > 0 && sides->spans[i - 1] == 0;
        budget->stretch[i] = run->closed && passed == sides->bridges ? 0 : passed;
        budget->runs_on[i] = is_paired && sides->vertices[i].inner;
    }
    for (int i = 0; i <= sides->bridges; i++) {
        budget->room[i] = budget->is_ring ? 0 : is_paired ? PAIRED_ROOM : PLAIN_ROOM;
    }
    /* The form's zig-zag fits a ring of an even number of points, which would make the last join singular. */
    if (budget->is_ring && run->count % 2 == 0) {
        budget->runs_on[0] = false;
    }
}

static void budget_clear(Budget *budget)
{
    g_free(budget->stretch);
    g_free(budget->room);
    g_free(budget->runs_on);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Budget, budget_clear)

static bool spend_room(Budget *budget, int point, int cost)
{
    int *room = &budget->room[budget->stretch[point]];
    const bool fits = cost <= *room;
    *room -= fits ? cost : 0;
    return fits;
}

/* Frees a condition by letting two involutes meet at that point, the next or the one before. */
static bool spend_join(Budget *budget, int point)
{
    const int count = budget->run->count;
    const int near[] = {point, point + 1, point - 1};
    for (size_t k = 0; k < G_N_ELEMENTS(near) && !budget->is_ring; k++) {
        const int other = (near[k] + count) % count; /* an open run's ends never run on */
        if (budget->runs_on[other] && budget->stretch[other] == budget->stretch[point]) {
            budget->runs_on[other] = false;
            return true;
        }
    }
    return false;
}

static bool afford_pin(Budget *budget, int point)
{
    const BtSidedVertex *vertex = &budget->sides->vertices[point];
    if (budget->form == BT_INVOLUTE_RELAXED || !vertex->side) {
        return true;
    }
    /* Two of the paired form's freedoms die away from the ends, so an inner pin cannot use them. */
    const bool reaches_room = budget->form == BT_INVOLUTE_PLAIN || !vertex->inner;
    return (reaches_room && spend_room(budget, point, 1)) || spend_join(budget, point);
}

static void tell_no_room(const Budget *budget, BtWhere where, const char *subject)
{
    bt_solution_say(budget->out, BT_STATUS_OK, "ignored", where,
                    /* Translators: %s is “The tangent”, “The radius” or “The arc”. */
                    _("%s has no effect: this form has no freedom left for it. Use the relaxed form."), subject);
}

static void hold_pin(Budget *budget, int point, BtPinKind kind)
{
    const BtChords *polygon = budget->sides->polygon;
    const BtSidedVertex *vertex = &budget->sides->vertices[point];
    const bool is_tangent = kind == BT_PIN_TANGENT;
    const double target = is_tangent ? bt_chords_tangent_pin(polygon, point) / vertex->unit
                                     : bt_involute_bend_unknown(vertex, bt_chords_bend_pin(polygon, point));
    if (isnan(target)) {
        return;
    }
    if (afford_pin(budget, point)) {
        bt_squares_pin(budget->squares, point, kind, target);
    } else {
        tell_no_room(budget, bt_run_point(budget->run, point), is_tangent ? _("The tangent") : _("The radius"));
    }
}

static void hold_pins(Budget *budget, BtPinKind kind, bool inner)
{
    for (int i = 0; i < budget->run->count; i++) {
        if (budget->sides->vertices[i].inner == inner) {
            hold_pin(budget, i, kind);
        }
    }
}

static void hold_arc(Budget *budget, int span)
{
    const BtWhere where = bt_run_span(budget->run, span);
    const bool is_plain = budget->form == BT_INVOLUTE_PLAIN;
    if (!budget->sides->spans[span]) {
        bt_solution_say(budget->out, BT_STATUS_OK, "ignored", where,
                        _("The arc has no effect: it does not fit the points and pins at its ends. Move a point, or "
                          "free a pin."));
    } else if (budget->form != BT_INVOLUTE_RELAXED && !spend_room(budget, span, is_plain ? 1 : 2)) {
        tell_no_room(budget, where, _("The arc"));
    } else {
        bt_squares_require(budget->squares, span, BT_INVOLUTE_STRAIN0, 0);
        bt_squares_add_term(budget->squares, span, BT_INVOLUTE_STRAIN1, 1);
        if (!is_plain) {
            bt_squares_require(budget->squares, span, BT_INVOLUTE_V, 0);
        }
    }
}

static void hold_form(const Budget *budget, int span)
{
    if (budget->form == BT_INVOLUTE_PLAIN) {
        bt_squares_require(budget->squares, span, BT_INVOLUTE_U, 0);
        bt_squares_require(budget->squares, span, BT_INVOLUTE_V, 0);
    } else if (budget->form == BT_INVOLUTE_PAIRED) {
        bt_squares_require(budget->squares, span, BT_INVOLUTE_JOINT, 0);
    }
    if (budget->runs_on[span]) {
        bt_squares_join(budget->squares, span, BT_INVOLUTE_BASE1, BT_INVOLUTE_BASE0);
    }
}

void bt_involute_add_conditions(BtSquares *squares, const BtSides *sides, BtInvoluteForm form, BtSolution *out)
{
    const BtRun *run = sides->polygon->run;
    g_auto(Budget) budget = {.squares = squares, .sides = sides, .run = run, .form = form, .out = out};
    budget_init(&budget);
    for (int inner = 0; inner < 2; inner++) {
        hold_pins(&budget, BT_PIN_TANGENT, inner);
        hold_pins(&budget, BT_PIN_CURVATURE, inner);
    }
    for (int i = 0; i < run->spans; i++) {
        if (run->points[i].span == BT_SPAN_ARC) {
            hold_arc(&budget, i);
        }
        if (sides->spans[i]) {
            hold_form(&budget, i);
        }
    }
}
