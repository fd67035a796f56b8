#include "edit/fairing/polyline.h"

static const int EVEN_TARGETS = 16; /* for each span, besides the polygon's vertices */
static const int MOST_FOOT_STEPS = 3;
/* A foot that is out by this share of the offset overstates the distance by less than 0.2%. */
static const double FOOT_SLIP = 0.05;

GArray *bt_polyline_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(BtPolylineVertex));
}

void bt_polyline_add(GArray *polyline, BtVec position)
{
    const BtPolylineVertex last = polyline->len > 0 ? bt_polyline_end(polyline) : (BtPolylineVertex){position, 0};
    const BtPolylineVertex vertex = {position, last.s + cabs(position - last.position)};
    if (polyline->len == 0 || vertex.s > last.s) {
        g_array_append_val(polyline, vertex);
    }
}

/* The side that holds arc length s; it starts at the vertex of that index. */
static int side_at(const GArray *polyline, double s)
{
    int low = 0;
    int high = (int)polyline->len - 2;
    while (low < high) {
        const int middle = (low + high + 1) / 2;
        if (bt_polyline_vertex(polyline, middle).s <= s) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

static BtVec on_side(const GArray *polyline, int side, double s)
{
    const BtPolylineVertex from = bt_polyline_vertex(polyline, side);
    const BtPolylineVertex to = bt_polyline_vertex(polyline, side + 1);
    const double share = (s - from.s) / (to.s - from.s);
    return share >= 1 ? to.position : from.position + MAX(share, 0) * (to.position - from.position);
}

BtVec bt_polyline_at(const GArray *polyline, double s)
{
    return on_side(polyline, side_at(polyline, s), s);
}

typedef struct {
    double s; /* on a closed path it runs on beyond the ends */
    BtVec position;
    double offset; /* of the target, to the left */
} Foot;

static double share_of(const BtPairing *pairing, double station)
{
    return (station - pairing->station[0]) / (pairing->station[1] - pairing->station[0]);
}

/* Sets out from the same share of the path's stretch. A search of the whole path could land on another branch. */
static Foot find_foot(const BtPairing *pairing, double station, BtVec target)
{
    const BtPath *path = pairing->path;
    const double length = bt_path_length(path);
    double s = pairing->knot[0] + share_of(pairing, station) * (pairing->knot[1] - pairing->knot[0]);
    for (int step = 1;; step++) {
        s = path->closed ? s : CLAMP(s, 0, length);
        const BtPlace place = bt_path_place(path, path->closed ? s - length * floor(s / length) : s, BT_LEAVING);
        const BtVec position = bt_path_position(path, place);
        const BtVec tangent = bt_path_jet(path, place).tangent;
        const double along = bt_dot(tangent, target - position);
        const double offset = bt_cross(tangent, target - position);
        if (step == MOST_FOOT_STEPS || fabs(along) <= FOOT_SLIP * fabs(offset)) {
            return (Foot){s, position, offset};
        }
        s += along;
    }
}

BtVec bt_pairing_foot(const BtPairing *pairing, double station)
{
    return find_foot(pairing, station, bt_polyline_at(pairing->polyline, station)).position;
}

/* A walk along the polygon's stretch, from target to target. */
typedef struct {
    const BtPairing *pairing;
    double station;
    Foot foot;
    BtPairingMisfit misfit;
} Walk;

static void visit(Walk *walk, int side, double station)
{
    const BtVec target = on_side(walk->pairing->polyline, side, station);
    const Foot foot = find_foot(walk->pairing, station, target);
    const double gap = station - walk->station;
    /* Where the feet leap, the path has a bulge that no target sees. */
    const double unseen = (fabs(foot.s - walk->foot.s) - gap) / 2;
    const double distance = fmax(cabs(foot.position - target), unseen);
    if (distance > walk->misfit.distance) {
        walk->misfit.distance = distance;
        walk->misfit.farthest = (BtMove){target, foot.position - target};
    }
    const double area = gap * (walk->foot.offset + foot.offset) / 2;
    const double share = share_of(walk->pairing, station - gap / 2);
    walk->misfit.moment[0] += (1 - share) * area;
    walk->misfit.moment[1] += share * area;
    walk->station = station;
    walk->foot = foot;
}

BtPairingMisfit bt_pairing_misfit(const BtPairing *pairing)
{
    const GArray *polyline = pairing->polyline;
    const double start = pairing->station[0];
    Walk walk = {.pairing = pairing, .station = start, .foot.s = pairing->knot[0]};
    int side = side_at(polyline, start);
    for (int i = 0; i <= EVEN_TARGETS; i++) {
        const double station = start + (pairing->station[1] - start) * i / EVEN_TARGETS;
        for (; side + 2 < (int)polyline->len && bt_polyline_vertex(polyline, side + 1).s < station; side++) {
            visit(&walk, side, bt_polyline_vertex(polyline, side + 1).s);
        }
        visit(&walk, side, station);
    }
    return walk.misfit;
}

double *bt_path_knots(const BtCurve *curve, const BtPath *path)
{
    const int spans = bt_curve_span_count(curve);
    const BtRoute route = bt_route_of(curve, path);
    double *knots = g_new0(double, spans + 1);
    for (int i = 0; i <= spans; i++) {
        knots[i] = bt_route_span_start(route, i);
    }
    return knots;
}
