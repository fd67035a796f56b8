/* Each span is converted on its own, so there is no global system, and a loop needs nothing special. */
#include "methods/forms/forms.h"

#include "geom/fit/quintic.h"
#include "methods/forms/septic.h"

#include <glib/gi18n-lib.h>

/* Halvings of a span. A full circle, which is the hardest fair curve for a polynomial, takes about 7. */
static const int PATIENCE = 10;

typedef struct {
    BtGuide guide;
    BtNode start, end;
} Span;

typedef struct {
    const BtGuide *guide;
    BtPolynomialForm form;
    GCancellable *cancel;
    BtPath *out;
    bool is_certified;
} Job;

static BtGrade make_element(void *data, const BtNode *start, const BtNode *end, BtElement *element)
{
    const Job *job = data;
    if (job->form == BT_POLYNOMIAL_QUINTIC ? bt_quintic_element(job->guide, start, end, 0, element)
                                           : bt_septic_element(job->guide, start, end, element)) {
        return BT_GRADE_CERTIFIED;
    }
    BtElement straight = *element;
    if (bt_element_straighten(&straight, start, end) && bt_element_is_certified(&straight, job->guide, start, end, 0)) {
        *element = straight;
        return BT_GRADE_CERTIFIED;
    }
    return BT_GRADE_USABLE;
}

static bool keep_element(void *data, const BtNode *start, const BtNode *end, const BtElement *element, BtGrade grade)
{
    Job *job = data;
    for (int i = 0; i < element->count; i++) {
        const BtBezier piece = bt_element_piece(element, i, (end->s - start->s) / element->count);
        bt_path_append(job->out, bt_bezier_segment(job->guide->segments[0].span, piece));
    }
    job->is_certified = job->is_certified && grade == BT_GRADE_CERTIFIED;
    return !g_cancellable_is_cancelled(job->cancel);
}

static void convert_span(const Span *span, BtPolynomialForm form, GCancellable *cancel, BtSolution *out)
{
    Job job = {&span->guide, form, cancel, out->path, .is_certified = true};
    const BtHalving halving = {&span->guide, PATIENCE, make_element, keep_element, &job};
    bt_halving_cover(&halving, &span->start, &span->end);
    if (!job.is_certified) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", bt_at_span(span->guide.segments[0].span),
                        _("The Béziers could not be certified here, and may add a bump. Use the form “spiral”, or ease "
                          "the pins."));
    }
}

static void span_clear(gpointer data)
{
    bt_guide_clear(&((Span *)data)->guide);
}

static GArray *spans_new(const BtRun *run, const BtPath *spiral)
{
    GArray *spans = g_array_sized_new(FALSE, FALSE, sizeof(Span), run->spans);
    g_array_set_clear_func(spans, span_clear);
    int first = 0; /* finishing a path moves the lowest span to the front, and the run may start at another */
    while (first < spiral->count && spiral->segments[first].span != run->points[0].index) {
        first++;
    }
    for (int i = 0; i < run->spans; i++) {
        int count = 0;
        while (first + count < spiral->count && spiral->segments[first + count].span == run->points[i].index) {
            count++;
        }
        g_assert(count > 0);
        Span span;
        bt_guide_init(&span.guide, &spiral->segments[first], count, run->points[i].position,
                      run->points[(i + 1) % run->count].position);
        span.start = bt_guide_node(&span.guide, 0);
        span.end = bt_guide_node(&span.guide, count);
        g_array_append_val(spans, span);
        first = (first + count) % spiral->count;
    }
    return spans;
}

void bt_polynomial_form(const BtRun *run, const BtPath *spiral, BtPolynomialForm form, GCancellable *cancel,
                        BtSolution *out)
{
    g_autoptr(GArray) array = spans_new(run, spiral);
    Span *spans = &g_array_index(array, Span, 0);
    for (int i = !run->closed; i < run->spans; i++) {
        bt_jets_reconcile(&spans[(i + run->spans - 1) % run->spans].end.jet, &spans[i].start.jet);
    }
    for (int i = 0; i < run->spans && !g_cancellable_is_cancelled(cancel); i++) {
        convert_span(&spans[i], form, cancel, out);
    }
}
