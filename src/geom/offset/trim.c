/* Where the parallel stops being clear, it is at the offset's distance from a second place of the path. So it crosses
 * the parallel of that place, and no search for crossings is needed. */
#include "geom/offset/trim.h"

#include <float.h>

static const int EDGE_HALVINGS = 36; /* of the step between two samples; Newton's method does the rest */
static const int NEWTON_STEPS = 12;
static const int NEIGHBOURS = 2; /* pieces on each side of a corner's place: its arc, and a segment's parallel */

BtTrimmer bt_trimmer_of(const BtPath *path, const GArray *pieces, double distance)
{
    double longest = 0;
    double farthest = 0;
    for (int i = 0; i < path->count; i++) {
        longest = fmax(longest, path->starts[i + 1] - path->starts[i]);
        farthest = fmax(farthest, cabs(bt_segment_position(&path->segments[i], 0)));
    }
    const double slack = BT_SOLVER_RESIDUAL * (fabs(distance) + longest) + 64 * DBL_EPSILON * farthest;
    return (BtTrimmer){path, pieces, bt_path_index_of(path, BT_USUAL_FACETS, 0), fabs(distance) - slack,
                       4 * (slack + sqrt(slack * fabs(distance)))};
}

void bt_trimmer_clear(BtTrimmer *trimmer)
{
    bt_path_index_clear(&trimmer->index);
}

bool bt_trimmer_is_clear(const BtTrimmer *trimmer, BtRawPlace place)
{
    return !bt_path_index_within(&trimmer->index, bt_trimmer_position(trimmer, place), trimmer->reach, &(BtFoot){0});
}

BtRawPlace bt_trimmer_edge(const BtTrimmer *trimmer, int piece, double clear, double near)
{
    for (int i = 0; i < EDGE_HALVINGS; i++) {
        const double middle = (clear + near) / 2;
        if (bt_trimmer_is_clear(trimmer, (BtRawPlace){piece, middle})) {
            clear = middle;
        } else {
            near = middle;
        }
    }
    return (BtRawPlace){piece, near};
}

static double gap_between(const BtTrimmer *trimmer, BtRawPlace a, BtRawPlace b)
{
    return cabs(bt_trimmer_position(trimmer, a) - bt_trimmer_position(trimmer, b));
}

/* The place of a piece that is nearest to `point`, starting from what lies beside the path's place `source`. */
static BtRawPlace foot_on(const BtTrimmer *trimmer, int index, double source, BtVec point)
{
    const BtRawPiece *piece = bt_trimmer_piece(trimmer, index);
    const double share = piece->to > piece->from ? (source - piece->from) / (piece->to - piece->from) : 0.5;
    BtRawPlace foot = {index, CLAMP(share, 0, 1)};
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const BtJet jet = bt_segment_jet(&piece->segment, foot.t);
        const BtVec gap = point - bt_trimmer_position(trimmer, foot);
        const BtRawPlace moved = {index, bt_jet_advance(jet, foot.t, bt_dot(gap, jet.tangent))};
        if (!(cabs(point - bt_trimmer_position(trimmer, moved)) < cabs(gap))) {
            break;
        }
        foot = moved;
    }
    return foot;
}

static int first_piece_reaching(const BtTrimmer *trimmer, double source)
{
    int low = 0;
    int high = (int)trimmer->pieces->len - 1;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (bt_trimmer_piece(trimmer, middle)->to < source) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool bt_trimmer_cross(const BtTrimmer *trimmer, int fold, BtRawPlace *cut, BtRawPlace *resume)
{
    const int count = (int)trimmer->pieces->len;
    const BtVec point = bt_trimmer_position(trimmer, *cut);
    *resume = (BtRawPlace){fold, 0};
    /* A fold that is too slight to come measurably near is met by what follows it. That need not be at its start: a
     * handle that is all but retracted turns far within no length. */
    BtFoot culprit;
    const double source = bt_path_index_within(&trimmer->index, point, trimmer->reach, &culprit)
                              ? culprit.place.segment + culprit.place.t
                              : bt_trimmer_piece(trimmer, fold)->from;
    const int beside = first_piece_reaching(trimmer, source);
    for (int i = beside - NEIGHBOURS; i <= beside + NEIGHBOURS; i++) {
        const int index =
            trimmer->path->closed ? fold + ((i - fold) % count + count) % count : CLAMP(i, fold, count - 1);
        const BtRawPlace foot = foot_on(trimmer, index, source, point);
        const bool is_cut_itself = index == cut->segment + count && foot.t > cut->t - BT_CUSP_REACH;
        const bool is_before_cut = index == cut->segment + count - 1 && foot.t == 1;
        if (index <= cut->segment + count && !is_cut_itself && !is_before_cut &&
            gap_between(trimmer, *cut, foot) < gap_between(trimmer, *cut, *resume)) {
            *resume = foot;
        }
    }
    return bt_segments_meet(&bt_trimmer_piece(trimmer, cut->segment)->segment, &cut->t,
                            &bt_trimmer_piece(trimmer, resume->segment)->segment, &resume->t) <= trimmer->blur;
}
