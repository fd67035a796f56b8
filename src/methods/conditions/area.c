#include "methods/conditions/area.h"

#include "geom/certificate.h"

/* A straight run takes this share of what a bent one would, if there is no bent one. */
static const double LAST_RESORT = 1e-30;

/* Solves a run as it is and notes its area. Returns its claim to a change, which is such that all runs with a claim
 * move about equally far. */
static double measure(BtRun *run, const BtMethod *method, GCancellable *cancel)
{
    g_autoptr(BtSolution) solution = bt_solution_new(false);
    method->solve(run, cancel, solution);
    if (solution->status == BT_STATUS_FAILED || solution->path->count == 0) {
        run->area = 0;
        return 0;
    }
    bt_path_measure(solution->path);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(solution->path);
    run->area = certificate->measures.area;
    double claim = 0;
    for (int i = 0; i < run->spans; i++) {
        const double share = run->points[i].span == BT_SPAN_LINE ? bt_square(LAST_RESORT) : 1;
        claim += share * cabs(bt_run_chord(run, i));
    }
    return certificate->peak > 0 ? claim : LAST_RESORT * claim;
}

void bt_area_share(GArray *runs, const BtMethod *method, GCancellable *cancel)
{
    BtRun *all = (BtRun *)runs->data;
    double lack = all->curve->area;
    if (runs->len == 1) {
        all->area = lack;
        return;
    }
    g_autofree double *claims = g_new0(double, runs->len);
    double total = 0;
    for (guint i = 0; i < runs->len && !g_cancellable_is_cancelled(cancel); i++) {
        claims[i] = measure(&all[i], method, cancel);
        total += claims[i];
        const BtVec origin = all->points[0].position;
        lack -= all[i].area +
                bt_cross(all[i].points[0].position - origin, all[i].points[all[i].spans].position - origin) / 2;
    }
    for (guint i = 0; i < runs->len; i++) {
        const double share = total > 0 ? claims[i] / total : 0;
        all[i].area = share > sqrt(LAST_RESORT) ? all[i].area + share * lack : NAN;
    }
}
