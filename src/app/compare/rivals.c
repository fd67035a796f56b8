#include "app/compare/rivals.h"

#include "analysis/compare.h"
#include "app/widgets/job.h"
#include "geom/index.h"

/* Solves at a time. With two, a slow method does not hold up the rest, and a huge curve does not fill the memory. */
static const int AT_ONCE = 2;

struct _BtRivals {
    GObject parent;
    GPtrArray *curves;
    BtRival *at;
    GCancellable **jobs;
    int present, chosen;
    int started; /* how many, counted round from the present one */
};

G_DEFINE_FINAL_TYPE(BtRivals, bt_rivals, G_TYPE_OBJECT)

static guint solved_signal, chosen_signal;

const BtCurve *bt_rivals_curve(BtRivals *rivals)
{
    return g_ptr_array_index(rivals->curves, rivals->present);
}

int bt_rivals_count(BtRivals *rivals)
{
    return (int)rivals->curves->len;
}

const BtRival *bt_rivals_at(BtRivals *rivals, int index)
{
    return &rivals->at[index];
}

int bt_rivals_present(BtRivals *rivals)
{
    return rivals->present;
}

int bt_rivals_chosen(BtRivals *rivals)
{
    return rivals->chosen;
}

void bt_rivals_choose(BtRivals *rivals, int index)
{
    rivals->chosen = index;
    g_signal_emit(rivals, chosen_signal, 0);
}

typedef struct {
    int index;
    BtCurve *curve;
    BtSamples *base; /* the present method's, or NULL */
} Request;

static void request_free(gpointer data)
{
    Request *request = data;
    bt_curve_unref(request->curve);
    g_clear_pointer(&request->base, bt_samples_unref);
    g_free(request);
}

static void rival_clear(BtRival *rival)
{
    g_clear_pointer(&rival->samples, bt_samples_unref);
    g_free(rival->offsets);
}

static void rival_free(gpointer rival)
{
    rival_clear(rival);
    g_free(rival);
}

static gpointer solve(gpointer input, GCancellable *cancel)
{
    const Request *request = input;
    BtRival *rival = g_new0(BtRival, 1);
    rival->method = request->curve->method;
    const BtResult *result = bt_result_new(request->curve, cancel);
    rival->samples = (BtSamples *)bt_samples_of(result); /* which take the reference over */
    if (request->base && bt_rival_has_curve(rival)) {
        g_auto(BtPathIndex) base = bt_path_index_of(request->base->result->path, BT_USUAL_FACETS, 0);
        BtFoot foot = {0};
        rival->offsets = g_new(BtVec, rival->samples->count);
        for (int i = 0; i < rival->samples->count; i++) {
            foot = bt_path_index_nearest(&base, rival->samples->at[i].position, foot.facet);
            rival->offsets[i] = rival->samples->at[i].position - foot.position;
            rival->farthest = fmax(rival->farthest, cabs(rival->offsets[i]));
        }
    }
    return rival;
}

static void start_next(BtRivals *rivals);

/* The present method is solved first and alone, since the others are measured from it. */
static void take(gpointer owner, gpointer input, gpointer output)
{
    BtRivals *rivals = owner;
    const int index = ((const Request *)input)->index;
    BtRival *solved = output;
    rivals->at[index] = *solved;
    *solved = (BtRival){0};
    for (int i = 0; i < (index == rivals->present ? AT_ONCE : 1); i++) {
        start_next(rivals);
    }
    g_signal_emit(rivals, solved_signal, 0, index);
}

static const BtJob SOLVE = {solve, take, request_free, rival_free};

static void start_next(BtRivals *rivals)
{
    if (rivals->started == bt_rivals_count(rivals)) {
        return;
    }
    const int index = (rivals->present + rivals->started++) % bt_rivals_count(rivals);
    const BtRival *present = &rivals->at[rivals->present];
    Request *request = g_new(Request, 1);
    *request = (Request){index, bt_curve_ref(g_ptr_array_index(rivals->curves, index)),
                         bt_rival_has_curve(present) ? bt_samples_ref(present->samples) : NULL};
    bt_job_start(&rivals->jobs[index], &SOLVE, rivals, request);
}

BtRivals *bt_rivals_new(const BtCurve *curve)
{
    BtRivals *rivals = g_object_new(BT_TYPE_RIVALS, NULL);
    rivals->curves = bt_compare_candidates(curve);
    rivals->at = g_new0(BtRival, rivals->curves->len);
    rivals->jobs = g_new0(GCancellable *, rivals->curves->len);
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        const BtCurve *candidate = g_ptr_array_index(rivals->curves, i);
        rivals->at[i].method = candidate->method;
        if (candidate == curve) {
            rivals->present = rivals->chosen = i;
        }
    }
    start_next(rivals);
    return rivals;
}

static void bt_rivals_dispose(GObject *object)
{
    BtRivals *rivals = BT_RIVALS(object);
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        bt_job_cancel(&rivals->jobs[i]);
    }
    G_OBJECT_CLASS(bt_rivals_parent_class)->dispose(object);
}

static void bt_rivals_finalize(GObject *object)
{
    BtRivals *rivals = BT_RIVALS(object);
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        rival_clear(&rivals->at[i]);
    }
    g_free(rivals->at);
    g_free((gpointer)rivals->jobs);
    g_ptr_array_unref(rivals->curves);
    G_OBJECT_CLASS(bt_rivals_parent_class)->finalize(object);
}

static void bt_rivals_class_init(BtRivalsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_rivals_dispose;
    G_OBJECT_CLASS(class)->finalize = bt_rivals_finalize;
    solved_signal =
        g_signal_new("solved", BT_TYPE_RIVALS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
    chosen_signal = g_signal_new("chosen", BT_TYPE_RIVALS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_rivals_init(BtRivals *rivals)
{
}
