#include "methods/run.h"

#include "methods/conditions/area.h"
#include "methods/method.h"
#include "model/conditions.h"
#include "model/demands.h"
#include "model/equation.h"
#include "model/round.h"

#include <glib/gi18n-lib.h>

static double honoured_pin(const BtCurve *curve, const BtMethod *method, int point, BtSide side, BtPinKind kind)
{
    const double pin = curve->points[point].pin[side][kind];
    return isnan(pin) || method->honours & bt_pin_condition(curve, point, kind) ? pin : NAN;
}

static BtRunPoint run_point(const BtCurve *curve, const BtMethod *method, int index, bool is_last)
{
    const BtPoint *point = &curve->points[index];
    const BtSide side = is_last && bt_curve_breaks_at(curve, index) ? BT_ARRIVING : BT_LEAVING;
    const double degrees = honoured_pin(curve, method, index, side, BT_PIN_TANGENT);
    return (BtRunPoint){
        .position = point->position,
        /* Whole turns go first, and exactly, so that a large angle loses no digits. */
        .tangent = isnan(degrees) ? NAN : bt_radians(remainder(degrees, 360)),
        .curvature = honoured_pin(curve, method, index, side, BT_PIN_CURVATURE),
        .speed = side == BT_LEAVING && method->honours & BT_HONOURS_SPEED ? point->speed : NAN,
        .span = !is_last && point->span != BT_SPAN_FREE && method->honours & bt_span_condition(point->span)
                    ? point->span
                    : BT_SPAN_FREE,
        .index = index,
    };
}

static void add_run(GArray *runs, const BtCurve *curve, const BtMethod *method, int first, int spans, bool closed)
{
    BtRun run = {.curve = curve, .closed = closed, .count = spans + !closed, .spans = spans, .area = NAN};
    run.points = g_new(BtRunPoint, run.count);
    for (int i = 0; i < run.count; i++) {
        const int index = first + i;
        run.points[i] = run_point(curve, method, index < curve->count ? index : index % curve->count, i == spans);
    }
    for (int i = 0; i < bt_method_option_count(method); i++) {
        const int choice = bt_option_choice(&method->options[i], curve->options);
        run.choice[i] = MAX(choice, 0);
    }
    g_array_append_val(runs, run);
}

static void run_clear(gpointer data)
{
    BtRun *run = data;
    g_clear_pointer(&run->equations, g_ptr_array_unref);
    g_free(run->points);
    g_free((gpointer)run->lengths);
}

static GArray *cut_at_corners(const BtCurve *curve, const BtMethod *method)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(BtRun));
    g_array_set_clear_func(runs, run_clear);
    int first = 0;
    while (curve->closed && first < curve->count && !curve->points[first].corner) {
        first++;
    }
    if (first == curve->count) {
        add_run(runs, curve, method, 0, curve->count, true);
        return runs;
    }
    const int last = first + bt_curve_span_count(curve);
    for (int i = first + 1; i <= last; i++) {
        if (i == last || curve->points[i < curve->count ? i : i - curve->count].corner) {
            add_run(runs, curve, method, first, i - first, false);
            first = i;
        }
    }
    return runs;
}

/* Gives a run a length that starts in it, unless the length goes on beyond the run's end. */
static void offer_length(BtRun *run, const BtLength *length)
{
    const BtCurve *curve = run->curve;
    const int spans = bt_curve_spans_between(curve, length->from, length->to);
    const int first = spans == curve->count ? 0 : (length->from - run->points[0].index + curve->count) % curve->count;
    if (run->closed || first + spans <= run->spans) {
        BtRunLength *lengths = g_renew(BtRunLength, (gpointer)run->lengths, run->length_count + 1);
        lengths[run->length_count++] = (BtRunLength){first, spans, length->length, length->from};
        run->lengths = lengths;
    }
}

static void add_lengths(GArray *runs, const BtCurve *curve)
{
    g_autofree BtRun **run_of_span = g_new(BtRun *, curve->count);
    for (guint i = 0; i < runs->len; i++) {
        BtRun *run = &g_array_index(runs, BtRun, i);
        for (int span = 0; span < run->spans; span++) {
            run_of_span[run->points[span].index] = run;
        }
    }
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        if (bt_curve_spans_between(curve, length->from, length->to) > 0) {
            offer_length(run_of_span[length->from], length);
        }
    }
}

/* Gives an equation to the one run that has all its points, and has each of them once. Returns whether there is one. */
static bool place_equation(GArray *runs, const BtEquation *equation)
{
    BtRun *home = NULL;
    g_autoptr(BtEquation) placed = NULL;
    const int count = g_array_index(runs, BtRun, 0).curve->count;
    g_autofree int *numbers = g_new(int, count);
    memset(numbers, -1, count * sizeof(int));
    for (BtRun *run = (BtRun *)runs->data; run < (BtRun *)runs->data + runs->len; run++) {
        for (int i = 0; i < run->count; i++) {
            numbers[run->points[i].index] = numbers[run->points[i].index] < 0 ? i : -1;
        }
        g_autoptr(BtEquation) own = bt_equation_renumbered(equation, numbers);
        if (own && home) {
            return false;
        }
        if (own) {
            home = run;
            placed = g_steal_pointer(&own);
        }
        for (int i = 0; i < run->count; i++) {
            numbers[run->points[i].index] = -1;
        }
    }
    if (home) {
        home->equations =
            home->equations ? home->equations : g_ptr_array_new_with_free_func((GDestroyNotify)bt_equation_unref);
        g_ptr_array_add(home->equations, g_steal_pointer(&placed));
    }
    return home != NULL;
}

static void add_equations(GArray *runs, const BtCurve *curve, BtSolution *out)
{
    for (int i = 0; i < bt_curve_equation_count(curve); i++) {
        if (!place_equation(runs, curve->equations->pdata[i])) {
            bt_solution_say(out, BT_STATUS_OK, "ignored",
                            bt_at_point(bt_equation_terms(curve->equations->pdata[i], &(int){0})->points[0]),
                            _("The equation has no effect: it reaches across a corner, or does not tell which side of "
                              "one it means."));
        }
    }
}

static void add_tolerances(GArray *runs, const BtCurve *curve)
{
    const double tolerance = bt_curve_tolerance(curve);
    for (guint k = 0; k < runs->len; k++) {
        const BtRun *run = &g_array_index(runs, BtRun, k);
        for (BtRunPoint *point = run->points; point < run->points + run->count; point++) {
            point->tolerance = bt_point_tolerance(curve, point->index, tolerance);
        }
    }
}

GArray *bt_runs_new(const BtCurve *curve, const BtMethod *method)
{
    GArray *runs = cut_at_corners(curve, method);
    if (method->honours & BT_HONOURS_LENGTH && curve->length_count > 0) {
        add_lengths(runs, curve);
    }
    if (method->approximates) {
        add_tolerances(runs, curve);
    }
    return runs;
}

void bt_runs_solve(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(GArray) runs = bt_runs_new(curve, method);
    if (method->honours & BT_HONOURS_AREA && !isnan(curve->area)) {
        bt_area_share(runs, method, cancel);
    }
    if (method->honours & BT_HONOURS_EQUATIONS) {
        add_equations(runs, curve, out);
    }
    for (guint i = 0; i < runs->len && out->status != BT_STATUS_FAILED && !g_cancellable_is_cancelled(cancel); i++) {
        const BtRun *run = &g_array_index(runs, BtRun, i);
        const int first = out->path->count;
        method->solve(run, cancel, out);
        if (out->path->count > first) {
            out->path->segments[first].corner = bt_curve_breaks_at(curve, run->points[0].index);
        }
    }
}

static void tell_unless_honoured(const BtMethod *method, BtHonours condition, BtWhere where, BtSolution *out)
{
    if (!(method->honours & condition)) {
        g_autofree char *refusal = bt_method_refusal(method, condition);
        /* Translators: %s is a sentence such as “Cubic cannot hold a radius.” */
        bt_solution_say(out, BT_STATUS_OK, "ignored", where, _("%s It is kept, but has no effect."), refusal);
    }
}

static void tell_point(const BtCurve *curve, const BtMethod *method, int index, BtSolution *out)
{
    const BtPoint *point = &curve->points[index];
    for (int side = 0; side < 2; side++) {
        for (int kind = 0; kind < 2; kind++) {
            if (isnan(point->pin[side][kind])) {
                continue;
            }
            if (side == BT_ARRIVING && !bt_curve_breaks_at(curve, index)) {
                bt_solution_say(out, BT_STATUS_OK, "ignored", bt_at_point(index),
                                _("“%s” has an effect only at a corner between two spans."),
                                bt_pin_name(BT_ARRIVING, (BtPinKind)kind));
            } else {
                tell_unless_honoured(method, bt_pin_condition(curve, index, (BtPinKind)kind), bt_at_point(index), out);
            }
        }
    }
    if (bt_round_is_on(&point->round) && !point->corner) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_at_point(index),
                        _("“%s” has an effect only at a corner between two spans."), "round");
    }
    if (!isnan(point->speed)) {
        tell_unless_honoured(method, BT_HONOURS_SPEED, bt_at_point(index), out);
    }
    if (index == bt_curve_span_count(curve) && (point->span != BT_SPAN_FREE || point->controls || point->handles)) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_at_point(index),
                        _("No span starts at the last point, so what is asked of one there has no effect."));
        return;
    }
    if (point->span != BT_SPAN_FREE) {
        tell_unless_honoured(method, bt_span_condition(point->span), bt_at_span(index), out);
    }
    if (point->controls) {
        tell_unless_honoured(method, BT_HONOURS_CONTROLS, bt_at_span(index), out);
    }
    if (point->handles) {
        tell_unless_honoured(method, BT_HONOURS_HANDLES, bt_at_span(index), out);
    }
}

static void tell_length(const BtCurve *curve, const BtMethod *method, const BtLength *length, BtSolution *out)
{
    if (bt_curve_spans_between(curve, length->from, length->to) == 0) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_at_point(length->from),
                        _("A length must end at a later point than it starts, so the one to point {%d} has no effect."),
                        length->to);
    } else {
        tell_unless_honoured(method, BT_HONOURS_LENGTH, bt_at_point(length->from), out);
    }
}

static void tell_option(const BtCurve *curve, const BtMethod *method, BtKey key, BtSolution *out)
{
    for (int i = 0; i < bt_method_option_count(method); i++) {
        const BtOption *option = &method->options[i];
        if (!g_str_equal(option->name, key.name)) {
            continue;
        }
        if (bt_option_choice(option, curve->options) < 0) {
            bt_solution_say(out, BT_STATUS_OK, "ignored", BT_NOWHERE, _("%s does not know %s for “%s”, and uses %s."),
                            _(method->title), key.json, key.name, option->choices[0].json);
        }
        return;
    }
    bt_solution_say(out, BT_STATUS_OK, "ignored", BT_NOWHERE,
                    _("%s has no option “%s”. It is kept, but has no effect."), _(method->title), key.name);
}

static bool asks_nothing(const BtPoint *point)
{
    return isnan(point->pin[0][0]) && isnan(point->pin[0][1]) && isnan(point->pin[1][0]) && isnan(point->pin[1][1]) &&
           isnan(point->speed) && point->span == BT_SPAN_FREE && !point->controls && !point->handles &&
           !bt_round_is_on(&point->round);
}

void bt_runs_tell_ignored(const BtCurve *curve, const BtMethod *method, BtSolution *out)
{
    for (int i = 0; i < curve->count; i++) {
        if (!asks_nothing(&curve->points[i])) {
            tell_point(curve, method, i, out);
        }
    }
    for (int i = 0; i < curve->length_count; i++) {
        tell_length(curve, method, &curve->lengths[i], out);
    }
    if (!isnan(curve->area)) {
        tell_unless_honoured(method, BT_HONOURS_AREA, BT_NOWHERE, out);
    }
    if (curve->gate_count > 0) {
        tell_unless_honoured(method, BT_HONOURS_GATES, BT_NOWHERE, out);
    }
    if (curve->equations) {
        tell_unless_honoured(method, BT_HONOURS_EQUATIONS, BT_NOWHERE, out);
    }
    for (int i = 0; i < bt_keys_count(curve->options); i++) {
        tell_option(curve, method, bt_keys_at(curve->options, i), out);
    }
    for (int i = 0; i < bt_keys_count(curve->own_options); i++) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", BT_NOWHERE,
                        _("The option “%s” comes from a file of format 1, where it has no meaning. It is kept, but "
                          "has no effect."),
                        bt_keys_at(curve->own_options, i).name);
    }
}
