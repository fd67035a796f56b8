/* The plain fit: cubics that meet the tolerance, and are certified to add no extremum and no inflection.
 * It is weak on stretches that are all but arcs, where a cubic's own ripple outweighs the slope that it has to keep
 * until the pieces are short. Formulas: docs/methods/polynomial-forms.md. */
#include "geom/fit/cubic.h"
#include "geom/fit/element.h"
#include "geom/fit/fitter.h"

/* Of the peak curvature, on each side of a node, so that the jump there is at most 1%. */
static const double CURVATURE_MISS = 0.005;
/* Of an arc's curvature. No cubic is an arc, and this much leaves about eight to a circle. */
static const double ARC_RIPPLE = 1e-3;
/* After so many halvings only the tolerance counts: the curvature is then lost in rounding, or has a cusp's spike. */
static const int PATIENCE = 7;

typedef struct {
    const BtFitter *fitter;
    const BtGuide *guide;
    int first; /* the guide's first segment in the path */
} Job;

static BtNode on_path(const Job *job, const BtNode *of_guide)
{
    BtNode node = *of_guide;
    node.place.segment += job->first;
    node.s += job->fitter->path->starts[job->first];
    return node;
}

static bool is_near(const Job *job, const BtStretch *stretch, const BtCubic *cubic)
{
    const double tolerance = job->fitter->options.tolerance;
    return bt_stretch_distance(stretch, cubic) <= tolerance || bt_stretch_is_speck(stretch, cubic, tolerance);
}

static bool is_fair(const Job *job, const BtNode *start, const BtNode *end, const BtElement *element)
{
    const BtSegment segment = bt_bezier_segment(0, bt_element_piece(element, 0, 1));
    const double allowed = CURVATURE_MISS * job->fitter->certificate->peak;
    return fabs(bt_segment_jet(&segment, 0).curvature - start->jet.curvature) <= allowed &&
           fabs(bt_segment_jet(&segment, 1).curvature - end->jet.curvature) <= allowed &&
           bt_element_is_certified(element, job->guide, start, end, ARC_RIPPLE);
}

static bool make_line(const Job *job, const BtStretch *stretch, const BtNode *start, const BtNode *end,
                      BtElement *element)
{
    const BtVec chord = end->position - start->position;
    const BtCubic straight = {{start->position, start->position + chord / 3, end->position - chord / 3, end->position}};
    *element = (BtElement){.degree = 1, .count = 1};
    return bt_element_straighten(element, start, end) && is_near(job, stretch, &straight) &&
           is_fair(job, start, end, element);
}

static BtGrade make_piece(void *data, const BtNode *start, const BtNode *end, BtElement *element)
{
    const Job *job = data;
    const BtNode ends[] = {on_path(job, start), on_path(job, end)};
    g_auto(BtStretch) stretch;
    bt_stretch_init(&stretch, job->fitter->path, &ends[0], &ends[1]);
    if (make_line(job, &stretch, start, end, element)) {
        return BT_GRADE_CERTIFIED;
    }
    BtCubic cubics[BT_MOST_OSCULATING + 1];
    int count = bt_cubics_osculating(start, end, cubics);
    cubics[count++] = bt_cubic_between(start, end, (end->s - start->s) / 3, (end->s - start->s) / 3);
    BtGrade grade = BT_GRADE_UNUSABLE;
    for (int i = 0; i < count; i++) {
        if (!is_near(job, &stretch, &cubics[i])) {
            continue;
        }
        const BtVec *p = cubics[i].control;
        const BtElement candidate = {3, 1, {p[0], p[1], p[2], p[3]}};
        if (is_fair(job, start, end, &candidate)) {
            *element = candidate;
            return BT_GRADE_CERTIFIED;
        }
        if (grade == BT_GRADE_UNUSABLE) {
            *element = candidate;
            grade = BT_GRADE_USABLE;
        }
    }
    return grade;
}

static bool keep_piece(void *data, const BtNode *start, const BtNode *end, const BtElement *element, BtGrade grade)
{
    const Job *job = data;
    const BtNode node = on_path(job, start);
    if (grade == BT_GRADE_UNUSABLE) {
        return bt_fitter_give_up(job->fitter, &node);
    }
    BtFitDoubts *doubts = job->fitter->doubts;
    if (grade == BT_GRADE_USABLE && doubts->count++ == 0) {
        doubts->first_span = job->guide->segments[start->place.segment].span;
    }
    return bt_fitter_append(job->fitter, &node, element->control, element->degree);
}

bool bt_fit_fair(const BtFitter *fitter, const BtNode *start, const BtNode *end)
{
    const int first = start->place.segment;
    g_auto(BtGuide) guide;
    bt_guide_init(&guide, &fitter->path->segments[first], end->place.segment - first + 1, start->position,
                  end->position);
    Job job = {fitter, &guide, first};
    const BtHalving halving = {&guide, PATIENCE, make_piece, keep_piece, &job};
    const BtNode ends[] = {bt_guide_node(&guide, 0), bt_guide_node(&guide, guide.count)};
    return bt_halving_cover(&halving, &ends[0], &ends[1]);
}
