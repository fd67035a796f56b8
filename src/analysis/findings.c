#include "analysis/findings.h"

#include "analysis/depth.h"
#include "analysis/faults.h"
#include "analysis/stairs.h"
#include "geom/extrema.h"

/* What takes a larger move than this share of the size, or a larger turn, is part of the shape. */
static const double SHAPE_SHARE = 0.01;
static const double SHAPE_ANGLE = 7 * (G_PI / 180);

/* A change of less than this share of the curvature must move the curve so many times as far to be seen. */
static const double RIPPLE = 0.08;
static const double RIPPLE_DISCOUNT = 30;

/* A sawtooth of height h and period l in the curvature moves the curve by h l² / 125. A reflection shows it sooner
 * than a bump, since it comes again and again. */
static const double STAIR_FACTOR = 1.0 / 125;
static const double STAIR_PREMIUM = 10;

static const double LEAST_ARC = 0.5;   /* radians, through which a cubic turns if it stands for an arc */
static const double STUB = 0.05;       /* of a segment: what a handle without a length bends sharply */
static const double SAME_PLACE = 1e-6; /* of the size */
static const double SAME_MOVE = 0.1;
static const int MOST_BOXED = 100; /* segments */
static const int LOOP_EXTREMA = 4; /* by the four-vertex theorem */

typedef struct {
    const BtResult *result;
    double size;
    GArray *found;
} Search;

double bt_threshold_angle(double threshold)
{
    return threshold / BT_USUAL_THRESHOLD * BT_SEEN_KINK;
}

BtFinding bt_kink_finding(double angle, double size)
{
    return (BtFinding){.kind = BT_FINDING_KINK,
                       .gravity = BT_GRAVITY_FAULT,
                       .size = fabs(angle),
                       .move = fabs(angle) * size / 8,
                       .share = fabs(angle) / bt_threshold_angle(1)};
}

static double seen_share(double move, double size, double change)
{
    return move / size / (change < RIPPLE ? RIPPLE_DISCOUNT : 1);
}

/* A clothoid of length l that takes up a jump shifts the curve by jump × l² / 24. */
BtFinding bt_jump_finding(double before, double after, double room, double size)
{
    const double jump = fabs(after - before);
    const double move = jump * bt_square(fmin(fmin(room, size / 4), 1 / (2 * jump))) / 24;
    return (BtFinding){.kind = BT_FINDING_JUMP,
                       .gravity = BT_GRAVITY_FAULT,
                       .size = before,
                       .rise = after - before,
                       .move = move,
                       .share = seen_share(move, size, jump / fmax(fabs(before), fabs(after)))};
}

static void add(Search *search, BtFinding finding, int index, BtMark mark)
{
    finding.index = index;
    finding.s = mark.s;
    finding.position = mark.position;
    g_array_append_val(search->found, finding);
}

static double length_of(const BtPath *path, int segment)
{
    return path->starts[segment + 1] - path->starts[segment];
}

/* A cubic may stand for an arc. */
static bool is_line_or_arc(const BtResult *result, int index)
{
    const BtSegment *segment = &result->path->segments[index];
    if (result->certificate->joins[index].is_straight || bt_segment_is_circular(segment)) {
        return true;
    }
    const double middle = bt_segment_jet(segment, 0.5).curvature;
    return bt_segment_bezier(segment) && fabs(middle) * length_of(result->path, index) > LEAST_ARC &&
           fabs(bt_segment_jet(segment, 0).curvature / middle - 1) < RIPPLE &&
           fabs(bt_segment_jet(segment, 1).curvature / middle - 1) < RIPPLE;
}

static BtFinding finding_of_depth(const Search *search, BtFindingKind kind, BtDepth depth)
{
    const bool is_shape = depth.move > SHAPE_SHARE * search->size || depth.angle > SHAPE_ANGLE;
    return (BtFinding){.kind = kind,
                       .gravity = is_shape ? BT_GRAVITY_NEEDED : BT_GRAVITY_FAULT,
                       .move = depth.move,
                       .share = seen_share(depth.move, search->size, depth.change)};
}

/* Whether a method has chosen all of its curvature. */
static bool is_free_form(const BtResult *result)
{
    const BtCurve *curve = result->interpolant.curve;
    bool is = curve && !result->base && !bt_curve_uses_controls(curve);
    for (int i = 0; is && i < bt_curve_span_count(curve); i++) {
        is = !(curve->method->honours & bt_span_condition(curve->points[i].span));
    }
    return is;
}

static int by_falling_move(const void *a, const void *b)
{
    return bt_by_value(&(*(BtFinding *const *)b)->move, &(*(BtFinding *const *)a)->move);
}

/* The deepest extrema are needed as far as a loop, the pins or the tolerances force them. Exact points excuse only a
 * lone hump, since Fair can move them. Any beyond those that are forced came of the method, however large they are. */
static void excuse_forced(Search *search)
{
    const BtResult *result = search->result;
    const BtInterpolant *own = &result->interpolant;
    const int count = (int)search->found->len;
    const int by_loop = result->path->closed && bt_result_most_extrema(result) == count ? LOOP_EXTREMA : 0;
    const bool has_points = own->curve && !bt_curve_uses_controls(own->curve);
    const int by_points = has_points && (own->curve->method->approximates || own->forced == 1) ? own->forced : 0;
    const int excused = MAX(by_loop, by_points + (has_points ? own->forced_with_pins - own->forced : 0));
    const int possible = is_free_form(result) ? MAX(excused, own->forced_with_pins) : count;
    g_autofree BtFinding **ranked = g_new(BtFinding *, count);
    for (int i = 0; i < count; i++) {
        ranked[i] = &g_array_index(search->found, BtFinding, i);
    }
    qsort(ranked, count, sizeof(BtFinding *), by_falling_move);
    for (int i = 0; i < count; i++) {
        ranked[i]->gravity = i < excused ? BT_GRAVITY_NEEDED : i < possible ? ranked[i]->gravity : BT_GRAVITY_FAULT;
    }
}

static void add_marks(Search *search)
{
    const BtCertificate *certificate = search->result->certificate;
    g_autofree BtDepth *extrema = bt_depths_of_extrema(search->result->path, certificate);
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtMark mark = g_array_index(certificate->extrema, BtExtremum, i).mark;
        BtFinding finding = finding_of_depth(search, BT_FINDING_EXTREMUM, extrema[i]);
        if (extrema[i].change >= RIPPLE && is_line_or_arc(search->result, mark.place.segment)) {
            finding.gravity = BT_GRAVITY_NEEDED;
        }
        add(search, finding, (int)i, mark);
    }
    if (certificate->extrema->len > 0) {
        excuse_forced(search);
    }
    g_autofree BtDepth *inflections = bt_depths_of_inflections(search->result->path, certificate);
    for (guint i = 0; i < certificate->inflections->len; i++) {
        add(search, finding_of_depth(search, BT_FINDING_INFLECTION, inflections[i]), (int)i,
            g_array_index(certificate->inflections, BtMark, i));
    }
}

static void add_stairs(Search *search)
{
    const BtResult *result = search->result;
    g_autoptr(GArray) stairs = bt_stairs_of(result->path, result->certificate);
    for (guint i = 0; i < stairs->len; i++) {
        const BtStair *stair = &g_array_index(stairs, BtStair, i);
        const double move = STAIR_FACTOR * stair->rise * bt_square(stair->run);
        const BtFinding finding = {.kind = BT_FINDING_STAIR,
                                   .gravity = BT_GRAVITY_FAULT,
                                   .rise = stair->rise,
                                   .move = move,
                                   .share = STAIR_PREMIUM * move / search->size};
        add(search, finding, (int)i, bt_mark_at(result->path, stair->place));
    }
}

static void add_jump(Search *search, int index)
{
    const BtResult *result = search->result;
    const BtPath *path = result->path;
    const int last = (index + path->count - 1) % path->count;
    const double before = bt_result_curvature(result, (BtPlace){last, 1});
    const double after = bt_result_curvature(result, (BtPlace){index, 0});
    const double lengths[] = {length_of(path, last), length_of(path, index)};
    const double room = fmin(fmax(lengths[0], lengths[1]) / 2, 2 * fmin(lengths[0], lengths[1]));
    BtFinding finding = bt_jump_finding(before, after, room, search->size);
    if (is_line_or_arc(result, last) || is_line_or_arc(result, index)) {
        const bool is_nib = result->nib_curvature > 0 && fmax(before, after) >= result->nib_curvature;
        finding.gravity = is_nib ? BT_GRAVITY_NEEDED : BT_GRAVITY_NOTED;
    }
    add(search, finding, index, bt_mark_at(path, (BtPlace){index, 0}));
}

static void add_joins(Search *search)
{
    const BtResult *result = search->result;
    for (int i = 0; i < result->path->count; i++) {
        const BtJoin *join = &result->certificate->joins[i];
        if (bt_join_is_kink(join)) {
            add(search, bt_kink_finding(join->kink, search->size), i, bt_mark_at(result->path, (BtPlace){i, 0}));
        }
        if (join->jump != 0) {
            add_jump(search, i);
        }
    }
}

/* Within a segment the curve turns back. At its end, a handle without a length only bends it over a short way. */
static void add_cusp(Search *search, int index)
{
    const BtPath *path = search->result->path;
    const BtMark cusp = g_array_index(search->result->certificate->cusps, BtMark, index);
    BtFinding finding = bt_kink_finding(G_PI, search->size);
    finding.kind = BT_FINDING_CUSP;
    if (cusp.place.t == 0 || cusp.place.t == 1) {
        const BtPlace near = {cusp.place.segment, fabs(cusp.place.t - STUB)};
        finding.size = 0;
        finding.move =
            fabs(bt_dot(bt_path_position(path, near) - cusp.position, bt_left(bt_path_jet(path, near).tangent)));
        finding.share = finding.move / search->size;
    }
    add(search, finding, index, cusp);
}

static BtMark place_of_message(const BtResult *result, const BtMessage *message)
{
    const BtInterpolant *own = &result->interpolant;
    const int point = message->where.span >= 0 ? message->where.span : message->where.point;
    if (!isnan(message->s) || !own->curve || point < 0 || point >= own->curve->count) {
        return (BtMark){.s = message->s, .position = isnan(message->s) ? NAN : message->position};
    }
    return (BtMark){.s = own->points ? own->points[point].s : NAN, .position = own->curve->points[point].position};
}

static void add_messages(Search *search)
{
    static const char *const FOUND_ALREADY[] = {"kink", "curvature-jump", "cusp", NULL};
    const GArray *messages = search->result->solution->messages;
    for (guint i = 0; i < messages->len; i++) {
        const BtMessage *message = &g_array_index(messages, BtMessage, i);
        const bool is_fault = message->status != BT_STATUS_OK;
        if (is_fault || !g_strv_contains(FOUND_ALREADY, message->code)) {
            const BtFinding finding = {.kind = BT_FINDING_MESSAGE,
                                       .gravity = is_fault ? BT_GRAVITY_FAULT : BT_GRAVITY_NOTED,
                                       .move = message->status == BT_STATUS_FAILED ? INFINITY : DBL_MAX,
                                       .share = INFINITY};
            add(search, finding, (int)i, place_of_message(search->result, message));
        }
    }
}

static int by_x(const void *a, const void *b)
{
    return bt_by_value(&(double){creal((*(const BtFinding *const *)a)->position)},
                       &(double){creal((*(const BtFinding *const *)b)->position)});
}

/* The same among findings that are in the order of x, or NULL. */
static const BtFinding *find_twin(const GPtrArray *sorted, const BtFinding *finding, double reach)
{
    const BtFinding *const *at = (const BtFinding *const *)sorted->pdata;
    guint low = 0;
    for (guint high = sorted->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (creal(at[middle]->position) < creal(finding->position) - reach) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < sorted->len && creal(at[low]->position) <= creal(finding->position) + reach; low++) {
        if (at[low]->kind == finding->kind && cabs(at[low]->position - finding->position) <= reach) {
            return at[low];
        }
    }
    return NULL;
}

static void add_placed(GPtrArray *all, const BtResult *source)
{
    const BtFindings *own = bt_findings_of(source);
    for (int i = 0; i < own->count; i++) {
        if (own->at[i].kind != BT_FINDING_MESSAGE) {
            g_ptr_array_add(all, (gpointer)&own->at[i]);
        }
    }
}

/* What was made of other curves judges as they do. Of the rest, a strand's joints can be at fault, but nothing that a
 * rounding, a trim, an offset or a figure has brought. */
static void follow_sources(Search *search)
{
    const BtResult *result = search->result;
    g_autoptr(GPtrArray) known = g_ptr_array_new();
    if (result->base) {
        add_placed(known, result->base);
    }
    for (guint i = 0; result->members && i < result->members->len; i++) {
        add_placed(known, result->members->pdata[i]);
    }
    g_ptr_array_sort(known, by_x);
    for (guint i = 0; i < search->found->len; i++) {
        BtFinding *finding = &g_array_index(search->found, BtFinding, i);
        const BtFinding *twin = find_twin(known, finding, SAME_PLACE * search->size);
        const BtGravity most = finding->kind <= BT_FINDING_STAIR ? BT_GRAVITY_NEEDED : BT_GRAVITY_NOTED;
        /* A slight inflection at the end of a piece may be the S of the whole. */
        if (twin &&
            (!result->members || twin->gravity != BT_GRAVITY_FAULT || twin->move >= SAME_MOVE * finding->move)) {
            finding->gravity = twin->gravity;
        } else if (!result->members || finding->kind == BT_FINDING_STAIR) {
            finding->gravity = MIN(finding->gravity, most);
        }
    }
}

static void search_shape(Search *search)
{
    const BtResult *result = search->result;
    add_marks(search);
    if (result->members || is_free_form(bt_result_base(result))) {
        add_stairs(search);
    }
    add_joins(search);
    for (guint i = 0; i < result->certificate->cusps->len; i++) {
        add_cusp(search, (int)i);
    }
    if (result->base || !result->interpolant.curve) {
        follow_sources(search);
    }
}

/* The tight box of a long path would take longer than its solve, and the box of its joins is as good. */
static double size_of(const BtResult *result)
{
    const BtPath *path = result->path;
    if (!path || path->count <= MOST_BOXED) {
        return bt_box_size(bt_result_bounds(result));
    }
    BtBox box = bt_box_with(bt_box_empty(), bt_path_position(path, (BtPlace){path->count - 1, 1}));
    for (int i = 0; i < path->count; i++) {
        box = bt_box_with(box, bt_path_position(path, (BtPlace){i, 0}));
    }
    return bt_box_size(box);
}

static BtFindings *findings_new(const BtResult *result)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(BtFinding));
    Search search = {result, size_of(result), found};
    if (result->path) {
        search_shape(&search);
    }
    add_messages(&search);
    BtFindings *findings = g_malloc(sizeof(BtFindings) + found->len * sizeof(BtFinding));
    findings->count = (int)found->len;
    for (guint i = 0; i < found->len; i++) {
        findings->at[i] = g_array_index(found, BtFinding, i);
    }
    return findings;
}

const BtFindings *bt_findings_of(const BtResult *result)
{
    gpointer *slot = &((BtResult *)result)->findings;
    return g_atomic_pointer_get(slot) ? g_atomic_pointer_get(slot) : bt_result_keep(slot, findings_new(result));
}

int bt_finding_compare(const BtFinding *a, const BtFinding *b, double threshold)
{
    const int lighter = (int)bt_finding_gravity(b, threshold) - (int)bt_finding_gravity(a, threshold);
    return lighter != 0 ? lighter : bt_by_value(&b->move, &a->move);
}

const BtFinding *bt_worst_finding(const BtResult *result, double threshold)
{
    const BtFindings *findings = bt_findings_of(result);
    const BtFinding *worst = NULL;
    for (const BtFinding *finding = findings->at; finding < findings->at + findings->count; finding++) {
        if (bt_finding_is_listed(finding, threshold) && (!worst || bt_finding_compare(finding, worst, threshold) < 0)) {
            worst = finding;
        }
    }
    return worst;
}
