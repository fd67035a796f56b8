/* A local search. Each patch of a few spans is relaxed towards ever more modest goals, and the first outcome that the
 * certificate finds better is kept. So no step makes the contour worse, and what has no fault is not touched. Patches
 * go by their length and not by their place, so that like parts of a drawing come out alike. */
#include "edit/outline/fair-outline.h"

#include "analysis/deviation.h"
#include "analysis/faults.h"
#include "edit/outline/grid.h"
#include "edit/outline/relax.h"
#include "geom/crossing.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const int WIDTHS[] = {5, 3, 2, 1}; /* of the patches, in spans */
static const double REACHES[] = {4, 0.5, 0.05};
static const int MOST_SWEEPS = 3;
static const int MARGIN = 2;                 /* spans on each side of a patch that are judged with it */
static const int MOST_JUDGED_WHOLE = 200;    /* nodes. A longer contour is judged whole only at the end. */
static const int MOST_MERGED = 12;           /* spans of the original in one */
static const double MOST_MERGED_TURN = 1.75; /* radians */
static const double NEAR_EXTREME = 0.04;     /* radians from level or upright */
static const double LEAST_GAIN = 0.2;        /* of the severity */
static const double MOST_SHARPENING = 1.25;  /* of the peak curvature, which is the measure of the bumps */
static const double RETRY_SHARE = 0.7;       /* of the tolerance, if the probes have missed a larger distance */

typedef struct {
    BtContour contour;
    BtFairTerms terms;
    GCancellable *cancel;
    BtFaults allowed; /* of the whole */
    double peak;      /* of the original */
    int count;        /* of the nodes that are left */
    int changes;      /* so far */
    int *changed_at;  /* for each node, their count when it last changed */
} Search;

typedef struct {
    BtFaults faults;
    double peak;
} Judgement;

/* With a `peak` of 0, bumps are measured against the path's own. */
static Judgement judge(const BtContour *contour, int first, int spans, double peak)
{
    g_autoptr(BtPath) path = bt_contour_path(contour, first, spans);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    return (Judgement){bt_faults_of(path, certificate, peak > 0 ? peak : certificate->peak), certificate->peak};
}

/* A kink or a cusp is itself a peak of the curvature, though the certificate compares nothing across it. Mending one
 * may show the bumps that the shape needs, and no others. */
static bool is_no_worse(BtFaults now, BtFaults old)
{
    static const int NEEDED = 4; /* by any smooth loop */
    return now.kinks <= old.kinks && now.breaks <= old.breaks && now.inflections <= old.inflections &&
           now.bumps <= MAX(old.bumps, MIN(old.bumps + old.breaks - now.breaks, NEEDED));
}

static int first_node(const BtContour *contour)
{
    int node = 0;
    while (contour->nodes[node].is_gone) {
        node++;
    }
    return node;
}

static bool whole_holds(const Search *search)
{
    if (search->count > MOST_JUDGED_WHOLE) {
        return true;
    }
    const BtFaults whole = judge(&search->contour, first_node(&search->contour), G_MAXINT, 0).faults;
    return is_no_worse(whole, search->allowed);
}

/* A patch and the spans round it. */
typedef struct {
    int first, spans;
    int from, length; /* of all that is judged */
    Judgement before;
} Site;

static Site site_of(const Search *search, int first, int spans)
{
    const BtContour *contour = &search->contour;
    Site site = {first, spans, first, spans, {{0}, 0}};
    int end = first;
    for (int i = 0; i < spans; i++) {
        end = contour->nodes[end].neighbour[BT_LEAVING];
    }
    for (int i = 0; i < MARGIN; i++) {
        if (!contour->rules[site.from].is_corner) {
            site.from = contour->nodes[site.from].neighbour[BT_ARRIVING];
            site.length++;
        }
        if (!contour->rules[end].is_corner) {
            end = contour->nodes[end].neighbour[BT_LEAVING];
            site.length++;
        }
    }
    return site;
}

/* A break also hides a jump, and the extrema beside it. Those may show, as long as the whole is no worse. */
static bool is_better(Judgement after, Judgement before, double least_gain)
{
    const int mended = MAX(before.faults.breaks - after.faults.breaks, 0);
    BtFaults allowed = before.faults;
    allowed.bumps += 2 * mended;
    return is_no_worse(after.faults, allowed) && after.faults.jumps <= allowed.jumps + mended &&
           after.faults.severity <= before.faults.severity - least_gain && after.peak <= MOST_SHARPENING * before.peak;
}

static void mark_changed(const BtPatch *patch, int node, gconstpointer data)
{
    const Search *search = data;
    search->changed_at[node] = search->changes;
}

/* Keeps the outcome, or takes it back. */
static bool attempt(Search *search, const BtPatch *patch, BtRelaxGoal goal, const Site *site, double least_gain)
{
    bool holds = bt_relax(patch, goal);
    if (holds && search->terms.grid > 0) {
        bt_patch_round(patch, search->terms.grid);
        holds = bt_relax_is_within(patch);
    }
    if (!holds ||
        !is_better(judge(&search->contour, site->from, site->length, search->peak), site->before, least_gain) ||
        !whole_holds(search)) {
        bt_contour_revert(&search->contour);
        return false;
    }
    search->changes++;
    bt_patch_each_node(patch, mark_changed, search);
    bt_contour_keep(&search->contour);
    return true;
}

/* How many of the patch's nodes have a kink, or a handle without length. */
static int count_kinks(const BtContour *contour, const Site *site)
{
    int kinks = 0;
    for (int i = 0, node = site->first; i <= site->spans; i++, node = contour->nodes[node].neighbour[BT_LEAVING]) {
        BtVec control[4];
        const BtSegment span = i < site->spans ? bt_contour_segment(contour, node, control) : (BtSegment){0};
        kinks += !contour->rules[node].is_corner && fabs(bt_contour_kink(contour, node)) > BT_SEEN_KINK;
        kinks += span.kind && bt_segment_jet(&span, 0).speed * bt_segment_jet(&span, 1).speed == 0;
    }
    return kinks;
}

static void mend(Search *search, Site site)
{
    BtContour *contour = &search->contour;
    const int kinks = count_kinks(contour, &site);
    bool is_judged = false;
    int last_demand = -1;
    for (int level = 0; level < 3; level++) { /* everything; without matching the curvature; without the kinks too */
        for (guint i = 0; i < G_N_ELEMENTS(REACHES) && (level < 2 || kinks > 0); i++) {
            const BtRelaxGoal goal = {REACHES[i], level == 0};
            BtPatch patch = bt_patch_open(contour, site.first, site.spans, level < 2);
            const int demand = 2 * bt_relax_demand(&patch, goal) + (level < 2 && kinks > 0);
            if (demand == 0 || demand == last_demand || !is_judged) {
                bt_contour_revert(contour);
            }
            if (demand == 0 || demand == last_demand) {
                continue;
            }
            if (!is_judged) {
                site.before = judge(contour, site.from, site.length, search->peak);
                patch = bt_patch_open(contour, site.first, site.spans, level < 2);
            }
            is_judged = true;
            last_demand = demand;
            if (attempt(search, &patch, goal, &site, LEAST_GAIN)) {
                return;
            }
        }
    }
}

/* How many free spans follow each other from a node on without a corner, up to `most`. */
static int free_spans(const Search *search, int node, int most)
{
    const BtContour *contour = &search->contour;
    int spans = 0;
    while (spans < MIN(most, search->count) && !contour->rules[node].holds_span[BT_LEAVING] &&
           (spans == 0 || !contour->rules[node].is_corner)) {
        node = contour->nodes[node].neighbour[BT_LEAVING];
        spans++;
    }
    return spans;
}

typedef struct {
    double length;
    int node, spans;
} Place;

static int by_length(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const Place *)a)->length - ((const Place *)b)->length, 0);
}

/* The patches of that width, and the runs that are narrower than the widest. */
static GArray *places_of(const Search *search, int width)
{
    const BtContour *contour = &search->contour;
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (int i = 0; i < contour->path->count; i++) {
        Place place = {0, i, contour->nodes[i].is_gone ? 0 : free_spans(search, i, width)};
        for (int k = 0, node = i; k < place.spans; k++, node = contour->nodes[node].neighbour[BT_LEAVING]) {
            place.length += bt_contour_span_length(contour, node);
        }
        const bool is_whole_run =
            width == WIDTHS[0] && place.spans > 0 && (contour->rules[i].is_held || place.spans == search->count);
        g_array_append_vals(places, &place, place.spans == width || is_whole_run);
    }
    g_array_sort(places, by_length);
    return places;
}

static bool has_changed(const Search *search, const Site *site, int since)
{
    bool has = false;
    for (int i = 0, node = site->from; i <= site->length;
         i++, node = search->contour.nodes[node].neighbour[BT_LEAVING]) {
        has |= search->changed_at[node] >= since;
    }
    return has;
}

static void mend_all(Search *search, int since)
{
    for (guint k = 0; k < G_N_ELEMENTS(WIDTHS); k++) {
        g_autoptr(GArray) places = places_of(search, WIDTHS[k]);
        for (guint i = 0; i < places->len && !g_cancellable_is_cancelled(search->cancel); i++) {
            const Place *place = &g_array_index(places, Place, i);
            const Site site = site_of(search, place->node, place->spans);
            if (has_changed(search, &site, since)) {
                mend(search, site);
            }
        }
    }
}

static int count_images(const BtContour *contour, int node)
{
    int count = 1;
    for (int image = contour->rules[node].next_image; image != node; image = contour->rules[image].next_image) {
        count++;
    }
    return count;
}

static bool is_image_of(const BtContour *contour, int node, int other)
{
    return contour->rules[node].first_image == contour->rules[other].first_image;
}

/* The nearest node on that side which stays when the images of `gone` go. */
static int survivor(const BtContour *contour, int node, BtSide side, int gone)
{
    while (is_image_of(contour, node, gone)) {
        node = contour->nodes[node].neighbour[side];
    }
    return node;
}

/* Designers put nodes at the extremes of x and y, and at least one in each quarter turn. */
static bool can_go(const Search *search, int node)
{
    const BtContour *contour = &search->contour;
    const BtNodeRules *rules = &contour->rules[node];
    const BtVec tangent = contour->nodes[node].handle[BT_LEAVING];
    if (contour->nodes[node].is_gone || rules->is_held || rules->is_named || rules->holds_aim[BT_LEAVING] ||
        rules->holds_aim[BT_ARRIVING] || fabs(remainder(carg(tangent), G_PI_2)) <= NEAR_EXTREME ||
        search->count - count_images(contour, node) < 2 + contour->curve->closed) {
        return false;
    }
    const int before = survivor(contour, node, BT_ARRIVING, node);
    const int after = survivor(contour, node, BT_LEAVING, node);
    return (after - before + contour->curve->count) % contour->curve->count <= MOST_MERGED &&
           fabs(bt_turn(contour->nodes[before].handle[BT_LEAVING], tangent)) +
                   fabs(bt_turn(tangent, -contour->nodes[after].handle[BT_ARRIVING])) <=
               MOST_MERGED_TURN;
}

/* A node goes if that mends something, or at no cost where its spans are new anyway. */
static void try_removal(Search *search, int node)
{
    BtContour *contour = &search->contour;
    const int images = count_images(contour, node);
    const int start = survivor(contour, node, BT_ARRIVING, node);
    const double least_gain = contour->nodes[node].is_changed ? 0 : LEAST_GAIN;
    bt_contour_remove(contour, node);
    Site site = site_of(search, start, 1);
    bt_contour_revert(contour);
    int spans = 0; /* that the site has as long as the node is there */
    for (int left = 0, end = site.from; left < site.length; spans++) {
        end = contour->nodes[end].neighbour[BT_LEAVING];
        left += !is_image_of(contour, end, node);
    }
    site.before = judge(contour, site.from, spans, search->peak);
    for (int matches = 1; matches >= 0; matches--) {
        bt_contour_remove(contour, node);
        search->count -= images;
        const int first = contour->rules[start].is_held ? start : contour->nodes[start].neighbour[BT_ARRIVING];
        const BtPatch patch = bt_patch_open(contour, first, free_spans(search, first, 2 + (first != start)), true);
        if (attempt(search, &patch, (BtRelaxGoal){REACHES[1], matches}, &site, least_gain)) {
            return;
        }
        search->count += images;
    }
}

static void remove_nodes(Search *search, int since)
{
    g_autoptr(GArray) places = places_of(search, 2);
    for (guint i = 0; i < places->len && !g_cancellable_is_cancelled(search->cancel); i++) {
        const int before = g_array_index(places, Place, i).node;
        const int node = search->contour.nodes[before].neighbour[BT_LEAVING];
        if (search->changed_at[node] >= since && can_go(search, node)) {
            try_removal(search, node);
        }
    }
}

/* Each sweep looks only at what has changed since the one before began. */
static void repeat(Search *search, void (*sweep)(Search *search, int since), int since)
{
    for (int i = 0; i < MOST_SWEEPS && since <= search->changes; i++) {
        const int next = search->changes + 1;
        sweep(search, since);
        since = next;
    }
}

static BtCurve *search_outline(const BtResult *before, BtFairTerms terms, BtFaults allowed, GCancellable *cancel)
{
    const int count = before->interpolant.count;
    g_autofree int *changed_at = g_new0(int, count);
    Search search = {bt_contour_of(before, terms.tolerance),
                     terms,
                     cancel,
                     allowed,
                     before->certificate->peak,
                     count,
                     0,
                     changed_at};
    if (terms.grid > 0 && bt_outline_count_off_grid(before->interpolant.curve, terms.grid) > 0) {
        bt_contour_round(&search.contour, terms.grid);
        bt_contour_keep(&search.contour);
        search.changes++;
    }
    repeat(&search, mend_all, 0);
    const int mended = search.changes;
    if (!terms.keeps_nodes) {
        repeat(&search, remove_nodes, 0);
        repeat(&search, mend_all, mended + 1);
    }
    BtCurve *curve = search.changes > 0 ? bt_contour_curve(&search.contour) : NULL;
    bt_contour_clear(&search.contour);
    return curve;
}

static void record_moves(const BtPath *old, const BtPath *path, BtOutcome *outcome)
{
    g_auto(BtPathIndex) index = bt_path_index_of(old, 0, 0);
    BtFoot foot = {0};
    for (int i = 0; i < path->count; i++) {
        BtMove largest = {0};
        for (int k = 0; k < BT_SPAN_PROBES; k++) {
            const BtVec place = bt_path_position(path, (BtPlace){i, (double)k / BT_SPAN_PROBES});
            foot = bt_path_index_nearest(&index, place, foot.facet);
            largest = foot.distance > cabs(largest.step) ? (BtMove){foot.position, place - foot.position} : largest;
        }
        g_array_append_vals(outcome->moves, &largest, cabs(largest.step) > index.slack);
    }
}

/* Returns the reason if it cannot. */
static const char *improve(const BtResult *before, BtFairTerms terms, GCancellable *cancel, BtOutcome *outcome)
{
    if (!before->path) {
        return _("The outline has no shape.");
    }
    if (bt_curve_is_mirrored(before->interpolant.curve)) {
        return _("A mirrored outline cannot be faired. Unfold it; Fair keeps its symmetry.");
    }
    const BtFaults allowed = outcome->before.faults;
    const double tolerance = terms.tolerance;
    for (int round = 0; round < 2; round++, terms.tolerance *= RETRY_SHARE) {
        g_autoptr(BtCurve) curve = search_outline(before, terms, allowed, cancel);
        g_autoptr(BtResult) after = curve ? bt_result_new(curve, cancel) : NULL;
        if (!after || !after->path) {
            break;
        }
        outcome->after = bt_tally_of(after);
        outcome->distance = fmax(bt_deviation(after->path, before->path, cancel).distance,
                                 bt_deviation(before->path, after->path, cancel).distance);
        const bool crosses = bt_path_crosses_itself(after->path, after->certificate, &(BtPlace){0}) &&
                             !bt_path_crosses_itself(before->path, before->certificate, &(BtPlace){0});
        if (outcome->distance <= tolerance && is_no_worse(outcome->after.faults, allowed) && !crosses) {
            record_moves(before->path, after->path, outcome);
            outcome->curve = g_steal_pointer(&curve);
            return NULL;
        }
    }
    return _("Nothing can be mended within this tolerance.");
}

BtOutcome *bt_fair_outline(const BtCurve *curve, BtFairTerms terms, GCancellable *cancel)
{
    g_autoptr(BtResult) before = bt_result_new(curve, cancel);
    if (!before) {
        return NULL;
    }
    BtOutcome *outcome = bt_outcome_begin(before);
    outcome->reason = improve(before, terms, cancel, outcome);
    return bt_outcome_end(outcome, before, cancel);
}
