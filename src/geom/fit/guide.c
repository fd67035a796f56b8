#include "geom/fit/guide.h"

/* Share of the chord. A wider gap is no solver's residual: the chain is a loop, and has no chord to turn. */
static const double MOST_GAP = 1e-6;
/* Share of a stretch's length. A join that is nearer to one of its ends would leave a sliver if it were cut there. */
static const double LEAST_HALF = 0.1;
static const double SAME_SLOPE = 1e-6; /* two slopes that differ by this share are one */

static void add_runs(GArray *runs, const GArray *of_segment, const BtSegment *segment, int index)
{
    double from = index;
    for (guint i = 0; i < of_segment->len; i++) {
        const BtSignRun own = g_array_index(of_segment, BtSignRun, i);
        const BtGuideRun run = {own.sign, from, index + own.end, bt_segment_jet(segment, own.end).curvature};
        g_array_append_val(runs, run);
        from = run.to;
    }
}

void bt_guide_init(BtGuide *guide, const BtSegment *segments, int count, BtVec start, BtVec end)
{
    *guide = (BtGuide){
        .segments = segments,
        .count = count,
        .start = start,
        .end = end,
        .parts = g_new(BtGuidePart, count),
        .moves = g_array_new(FALSE, FALSE, sizeof(BtGuideRun)),
        .sides = g_array_new(FALSE, FALSE, sizeof(BtGuideRun)),
    };
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    BtVec reach = 0;
    double s = 0;
    for (int i = 0; i < count; i++) {
        const BtSegment *segment = &segments[i];
        bt_segment_signs(segment, &signs);
        add_runs(guide->moves, signs.moves, segment, i);
        add_runs(guide->sides, signs.sides, segment, i);
        guide->parts[i] = (BtGuidePart){
            .shift = reach - (bt_segment_position(segment, 0) - start),
            .s = s,
            .size = signs.size,
            .slack = signs.slack,
            .has_side = signs.sides->len > 0,
            .has_move = signs.moves->len > 0,
        };
        reach = bt_segment_position(segment, 1) - start + guide->parts[i].shift;
        s += bt_segment_arc(segment, 1);
    }
    guide->closure = cabs(end - start - reach) < MOST_GAP * cabs(reach) ? (end - start) / reach : 1;
}

void bt_guide_clear(BtGuide *guide)
{
    g_clear_pointer(&guide->parts, g_free);
    g_clear_pointer(&guide->moves, g_array_unref);
    g_clear_pointer(&guide->sides, g_array_unref);
}

static BtJet without_noise(BtJet jet, const BtGuidePart *part)
{
    if (fabs(jet.curvature) * part->size <= part->slack) {
        jet.curvature = 0;
    }
    if (!part->has_move || fabs(jet.slope) * bt_square(part->size) <= part->slack) {
        jet.slope = 0;
    }
    if (!part->has_move) {
        jet.bend = 0;
    }
    return jet;
}

void bt_jets_reconcile(BtJet *before, BtJet *after)
{
    const int agreement = bt_sign(before->slope, 0) * bt_sign(after->slope, 0);
    BtJet shared = fabs(before->slope) < fabs(after->slope) ? *before : *after;
    if (agreement <= 0) {
        shared.slope = shared.bend = 0;
    } else if (fabs(before->slope - after->slope) <= SAME_SLOPE * fabs(shared.slope)) {
        shared.slope = (before->slope + after->slope) / 2;
        shared.bend = fabs(before->bend) < fabs(after->bend) ? before->bend : after->bend;
    }
    before->slope = after->slope = shared.slope;
    before->bend = after->bend = shared.bend;
}

BtNode bt_guide_node(const BtGuide *guide, double u)
{
    const int index = MIN((int)u, guide->count - 1);
    const double t = u - index;
    const BtSegment *segment = &guide->segments[index];
    const BtGuidePart *part = &guide->parts[index];
    const double scale = cabs(guide->closure);
    const BtVec reach = bt_segment_position(segment, t) - guide->start + part->shift;
    BtNode node = {
        .s = scale * (part->s + bt_segment_arc(segment, t)),
        .place = {index, t},
        .position = u == guide->count ? guide->end : guide->start + guide->closure * reach,
        .jet = without_noise(bt_segment_jet(segment, t), part),
    };
    if (index > 0 && t == 0) {
        BtJet arriving = without_noise(bt_segment_jet(segment - 1, 1), part - 1);
        bt_jets_reconcile(&arriving, &node.jet);
    }
    node.jet.tangent *= guide->closure / scale;
    node.jet.curvature /= scale;
    return node;
}

BtNode bt_guide_middle(const BtGuide *guide, const BtNode *start, const BtNode *end)
{
    const double middle = (bt_guide_parameter(start) + bt_guide_parameter(end)) / 2;
    double from = bt_guide_parameter(start); /* of the one segment that is left if no join will do */
    double to = bt_guide_parameter(end);
    double join = INFINITY;
    for (int i = start->place.segment + 1; i < to; i++) {
        const double share = (cabs(guide->closure) * guide->parts[i].s - start->s) / (end->s - start->s);
        if (share < LEAST_HALF) {
            from = i;
        } else if (share > 1 - LEAST_HALF) {
            to = i;
        } else if (fabs(i - middle) < fabs(join - middle)) {
            join = i;
        }
    }
    return bt_guide_node(guide, isfinite(join) ? join : (from + to) / 2);
}

double bt_guide_peak(const BtGuide *guide, const BtNode *start, const BtNode *end)
{
    double peak = fmax(fabs(start->jet.curvature), fabs(end->jet.curvature));
    for (guint i = 0; i < guide->moves->len; i++) {
        const BtGuideRun *move = &g_array_index(guide->moves, BtGuideRun, i);
        if (move->to > bt_guide_parameter(start) && move->to < bt_guide_parameter(end)) {
            peak = fmax(peak, fabs(move->curvature));
        }
    }
    return peak;
}

bool bt_guide_holds_arc(const BtGuide *guide, const BtNode *start, const BtNode *end)
{
    for (int i = start->place.segment; i < bt_guide_parameter(end); i++) {
        if (guide->parts[i].has_side && !guide->parts[i].has_move) {
            return true;
        }
    }
    return false;
}
