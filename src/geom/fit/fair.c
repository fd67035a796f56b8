/* The plain fit: cubics or quintics that meet the tolerance, and are certified to add no extremum and no inflection.
 * It is weak on stretches that are all but arcs, where a cubic's own ripple outweighs the slope that it has to keep
 * until the pieces are short. Formulas: docs/methods/polynomial-forms.md. */
#include "geom/fit/cubic.h"
#include "geom/fit/element.h"
#include "geom/fit/fitter.h"
#include "geom/fit/quintic.h"

/* Of the peak curvature, on each side of a node, so that the jump there is at most 1%. */
static const double CURVATURE_RESIDUAL = 0.005;
/* Of an arc's curvature. No polynomial is an arc, and this much leaves about eight cubics to a circle. */
static const double ARC_RIPPLE = 1e-3;
/* After so many halvings only the tolerance counts: the curvature is then lost in rounding, or has a cusp's spike. */
static const int PATIENCE = 7;

typedef struct {
    const BtFitter *fitter;
    const BtGuide *guide;
    int first;       /* the guide's first segment in the path */
    double distance; /* of the element that was made last */
} Job;

static BtNode on_path(const Job *job, const BtNode *of_guide)
{
    BtNode node = *of_guide;
    node.place.segment += job->first;
    node.s += job->fitter->fit->path->starts[job->first];
    return node;
}

static bool is_fair(const Job *job, const BtNode *start, const BtNode *end, const BtElement *element)
{
    const BtSegment segment = bt_bezier_segment(0, bt_element_piece(element, 0, 1));
    const double allowed = CURVATURE_RESIDUAL * job->fitter->fit->certificate->peak;
    return fabs(bt_segment_jet(&segment, 0).curvature - start->jet.curvature) <= allowed &&
           fabs(bt_segment_jet(&segment, 1).curvature - end->jet.curvature) <= allowed &&
           bt_element_is_certified(element, job->guide, start, end, ARC_RIPPLE);
}

/* Writes the elements that are worth a try, the most wanted first, and returns how many there are. */
static int list_candidates(const Job *job, const BtNode *start, const BtNode *end, BtElement *candidates)
{
    candidates[0] = (BtElement){.degree = 1, .count = 1};
    int count = bt_element_straighten(&candidates[0], start, end);
    const double length = end->s - start->s;
    BtCubic cubics[BT_MOST_OSCULATING + 1];
    int cubic_count = 0;
    if (job->fitter->fit->form == BT_FIT_QUINTICS) {
        bt_quintic_element(job->guide, start, end, ARC_RIPPLE, &candidates[count++]);
    } else {
        cubic_count = bt_cubics_osculating(start, end, cubics);
    }
    /* Among quintics, this one is only for a cusp, which has no curvature to meet. */
    if (job->fitter->fit->form != BT_FIT_QUINTICS || length <= job->fitter->fit->options.tolerance) {
        cubics[cubic_count++] = bt_cubic_between(start, end, length / 3, length / 3);
    }
    for (int i = 0; i < cubic_count; i++) {
        const BtVec *p = cubics[i].control;
        candidates[count++] = (BtElement){3, 1, {p[0], p[1], p[2], p[3]}};
    }
    return count;
}

static BtGrade make_piece(void *data, const BtNode *start, const BtNode *end, BtElement *element)
{
    Job *job = data;
    const BtNode ends[] = {on_path(job, start), on_path(job, end)};
    g_auto(BtStretch) stretch;
    bt_stretch_init(&stretch, job->fitter->fit->path, &ends[0], &ends[1]);
    BtElement candidates[BT_MOST_OSCULATING + 2];
    const int count = list_candidates(job, start, end, candidates);
    BtGrade grade = BT_GRADE_UNUSABLE;
    for (const BtElement *candidate = candidates; candidate < candidates + count && grade != BT_GRADE_CERTIFIED;
         candidate++) {
        const double distance = bt_stretch_distance_bound(&stretch, candidate->control, candidate->degree);
        if (!(distance <= job->fitter->fit->options.tolerance)) {
            continue;
        }
        const bool is_certified = is_fair(job, start, end, candidate);
        if (is_certified || (grade == BT_GRADE_UNUSABLE && candidate->degree > 1)) {
            *element = *candidate;
            job->distance = distance;
            grade = is_certified ? BT_GRADE_CERTIFIED : BT_GRADE_USABLE;
        }
    }
    return grade;
}

/* The guide spreads the gaps between the path's segments over all of them. Where that takes it out of the tolerance,
 * no halving would help. */
static bool keeps_to_path(const Job *job)
{
    const BtFit *fit = job->fitter->fit;
    for (int i = 0; i < 2 * job->guide->count; i++) {
        const int segment = i / 2;
        const BtNode own = bt_guide_node(job->guide, i % 2 ? nextafter(segment + 1, 0) : segment);
        const BtNode node = on_path(job, &own);
        if (BT_BETWEEN_PROBES * cabs(node.position - bt_path_position(fit->path, node.place)) >
            fit->options.tolerance) {
            return bt_fitter_give_up(job->fitter, &node);
        }
    }
    return true;
}

static bool keep_piece(void *data, const BtNode *start, const BtNode *end, const BtElement *element, BtGrade grade)
{
    const Job *job = data;
    const BtNode node = on_path(job, start);
    if (grade == BT_GRADE_UNUSABLE) {
        return bt_fitter_give_up(job->fitter, &node);
    }
    BtFitDoubts *doubts = &job->fitter->fit->doubts;
    if (grade == BT_GRADE_USABLE && doubts->count++ == 0) {
        doubts->first_span = job->guide->segments[start->place.segment].span;
    }
    const BtSegment piece = bt_bezier_segment(0, bt_element_piece(element, 0, end->s - start->s));
    return bt_fitter_append(job->fitter, &node, piece, job->distance);
}

bool bt_fit_fair(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    const int first = start->place.segment;
    g_auto(BtGuide) guide;
    bt_guide_init(&guide, &fitter->fit->path->segments[first], end->place.segment - first + 1, start->position,
                  end->position);
    Job job = {fitter, &guide, first, 0};
    const BtHalving halving = {&guide, PATIENCE, make_piece, keep_piece, &job};
    const BtNode ends[] = {bt_guide_node(&guide, 0), bt_guide_node(&guide, guide.count)};
    return keeps_to_path(&job) && bt_halving_cover(&halving, &ends[0], &ends[1]);
}
