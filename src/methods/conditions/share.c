/* A length that crosses corners is cut there, and each part takes the change in proportion to its slack: the length
 * of its free spans less their chords. Straight parts therefore stay straight while another can give. */
#include "methods/conditions/dense.h"
#include "methods/conditions/lengths.h"
#include "model/conditions.h"

static const double NO_SLACK = 1e-12; /* as a share of the chords: what rounding leaves on a straight */
static const double HOLDS = 1e-8;     /* the share by which the parts together may miss */

static int spans_of(const BtCurve *curve, const BtLength *length)
{
    return bt_curve_spans_between(curve, length->from, length->to);
}

static BtExtent *measure(const BtCurve *curve, const BtMethod *method, const BtPath *path)
{
    BtExtent *spans = g_new0(BtExtent, curve->count);
    for (int i = 0; i < path->count; i++) {
        spans[path->segments[i].span].length += bt_segment_arc(&path->segments[i], 1);
    }
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        spans[i].chords = cabs(curve->points[(i + 1) % curve->count].position - curve->points[i].position);
        if (!(method->honours & bt_span_condition(curve->points[i].span))) {
            spans[i].free_length = spans[i].length;
            spans[i].free_chords = spans[i].chords;
        }
    }
    return spans;
}

BtExtent *bt_lengths_measure_free(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(BtCurve) bare = bt_edit_free_lengths(curve);
    g_autoptr(BtSolution) solution = bt_solution_new(curve->closed);
    bt_runs_solve(bare, method, cancel, solution);
    if (solution->status == BT_STATUS_FAILED) {
        const BtSolution empty = *out; /* they change places, so that this failure is the caller's */
        *out = *solution;
        *solution = empty;
        return NULL;
    }
    return measure(curve, method, solution->path);
}

BtExtent bt_extent_of(const BtCurve *curve, const BtExtent *spans, const BtLength *length)
{
    BtExtent sum = {0};
    for (int i = 0; i < spans_of(curve, length); i++) {
        const BtExtent *span = &spans[(length->from + i) % curve->count];
        sum.length += span->length;
        sum.chords += span->chords;
        sum.free_length += span->free_length;
        sum.free_chords += span->free_chords;
    }
    return sum;
}

/* The BtLengths between the corners that a length crosses, without values. A whole loop starts at a corner. */
static GArray *parts_of(const BtCurve *curve, const BtLength *length)
{
    const int spans = spans_of(curve, length);
    int from = length->from;
    for (int i = 0; spans == curve->count && i < spans && !curve->points[from].corner; i++) {
        from = (from + 1) % curve->count;
    }
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(BtLength));
    BtLength part = {.from = from};
    for (int i = 1; i <= spans; i++) {
        part.to = (from + i) % curve->count;
        if (i == spans || curve->points[part.to].corner) {
            g_array_append_val(parts, part);
            part.from = part.to;
        }
    }
    return parts;
}

/* Whether a length lies in more than one stretch between corners. */
static bool crosses_corner(const BtCurve *curve, const BtLength *length)
{
    g_autoptr(GArray) parts = parts_of(curve, length);
    return parts->len > 1;
}

static double slack_of(BtExtent extent)
{
    const double slack = extent.free_length - extent.free_chords;
    return slack > NO_SLACK * extent.free_chords ? slack : 0;
}

/* Lengthens a length's free spans in `changed` by `factor` times their slack, or their chords if none has any. */
static void stretch(const BtCurve *curve, const BtExtent *spans, const BtLength *length, double factor,
                    BtExtent *changed)
{
    const bool has_slack = slack_of(bt_extent_of(curve, spans, length)) > 0;
    for (int i = 0; i < spans_of(curve, length); i++) {
        const int span = (length->from + i) % curve->count;
        changed[span].length += factor * (has_slack ? slack_of(spans[span]) : spans[span].free_chords);
    }
}

/* The change of each span's length with which all lengths hold. They may overlap, so they are found together. */
static BtExtent *changes_of(const BtCurve *curve, const BtExtent *spans)
{
    const int count = curve->length_count;
    g_autofree double *matrix = g_new(double, count *count);
    g_autofree double *factors = g_new(double, count);
    BtExtent *changes = g_new0(BtExtent, curve->count);
    for (int k = 0; k < count; k++) {
        factors[k] = curve->lengths[k].length - bt_extent_of(curve, spans, &curve->lengths[k]).length;
        stretch(curve, spans, &curve->lengths[k], 1, changes);
        for (int row = 0; row < count; row++) {
            matrix[row * count + k] = bt_extent_of(curve, changes, &curve->lengths[row]).length;
        }
        memset(changes, 0, curve->count * sizeof(BtExtent));
    }
    const bool solved = bt_dense_solve(count, matrix, factors);
    for (int k = 0; k < count && solved; k++) {
        stretch(curve, spans, &curve->lengths[k], factors[k], changes);
    }
    return changes;
}

/* The curve with a length for each part that can give, in place of each that crosses corners. */
static BtCurve *cut_lengths(const BtCurve *curve, const BtExtent *spans)
{
    g_autofree BtExtent *changes = changes_of(curve, spans);
    BtCurve *cut = bt_edit_free_lengths(curve);
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        g_autoptr(GArray) parts = parts_of(curve, length);
        if (parts->len == 1) {
            bt_curve_add_length(cut, length->from, length->to, length->length);
            continue;
        }
        for (guint i = 0; i < parts->len; i++) {
            const BtLength *part = &g_array_index(parts, BtLength, i);
            const BtExtent extent = bt_extent_of(curve, spans, part);
            const double change = bt_extent_of(curve, changes, part).length;
            if (change != 0 || slack_of(extent) > 0) {
                bt_curve_add_length(cut, part->from, part->to, extent.length + change);
            }
        }
    }
    return cut;
}

/* No run has seen the whole of a length that was cut, and none may have seen any of it. */
static void check_sums(const BtCurve *curve, const BtMethod *method, BtSolution *out)
{
    g_autofree BtExtent *spans = measure(curve, method, out->path);
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        if (crosses_corner(curve, length) &&
            !(fabs(bt_extent_of(curve, spans, length).length / length->length - 1) <= HOLDS)) {
            bt_lengths_refuse(length->from, out);
            return;
        }
    }
}

void bt_lengths_solve(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out)
{
    bool crosses = false;
    for (int k = 0; k < curve->length_count && !crosses; k++) {
        crosses = crosses_corner(curve, &curve->lengths[k]);
    }
    if (!crosses) {
        bt_runs_solve(curve, method, cancel, out);
        return;
    }
    g_autofree BtExtent *spans = bt_lengths_measure_free(curve, method, cancel, out);
    if (!spans || g_cancellable_is_cancelled(cancel)) {
        return;
    }
    g_autoptr(BtCurve) cut = cut_lengths(curve, spans);
    bt_runs_solve(cut, method, cancel, out);
    /* A method that left a part out, or only came near it, has said so. */
    if (out->status == BT_STATUS_OK && !bt_solution_find(out, "ignored")) {
        check_sums(curve, method, out);
    }
}
