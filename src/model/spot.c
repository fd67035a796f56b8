#include "model/spot.h"

#include "model/mirror.h"

BtRoute bt_route_of(const BtCurve *curve, const BtPath *path)
{
    if (!bt_curve_is_mirrored(curve)) {
        return (BtRoute){path, 0, path->count};
    }
    return (BtRoute){path, bt_mirror_joins(curve, BT_END) ? 0 : path->count / 2, path->count / 2};
}

/* The first own segment whose span is at least that one, or the one after the last. */
static int first_segment(BtRoute route, int span)
{
    int low = route.first;
    int high = route.first + route.count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (route.path->segments[middle].span < span) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

double bt_route_span_start(BtRoute route, int span)
{
    return route.path->starts[first_segment(route, span)];
}

bool bt_route_is_reflection(BtRoute route, double s)
{
    return bt_route_has_reflection(route) &&
           (s < route.path->starts[route.first] || s > route.path->starts[route.first + route.count]);
}

BtPlace bt_route_place(BtRoute route, BtSpot spot)
{
    const BtPath *path = route.path;
    const int span = MIN(spot.span, path->segments[route.first + route.count - 1].span);
    int first = first_segment(route, span);
    int beyond = first_segment(route, span + 1);
    double share = spot.share;
    if (spot.on_reflection && bt_route_has_reflection(route)) {
        const int own_first = first;
        first = path->count - beyond;
        beyond = path->count - own_first;
        share = 1 - share;
    }
    if (share <= 0 || share >= 1) {
        return share <= 0 ? (BtPlace){first, 0} : (BtPlace){beyond - 1, 1};
    }
    return bt_path_place(path, (1 - share) * path->starts[first] + share * path->starts[beyond], BT_LEAVING);
}

BtSpot bt_route_spot(BtRoute route, double s)
{
    const BtPath *path = route.path;
    const bool on_reflection = bt_route_is_reflection(route, s);
    const double own = on_reflection ? bt_path_length(path) - s : s;
    const int segment = bt_path_place(path, own, BT_LEAVING).segment;
    const int span = path->segments[CLAMP(segment, route.first, route.first + route.count - 1)].span;
    const double from = bt_route_span_start(route, span);
    const double share = (own - from) / (bt_route_span_start(route, span + 1) - from);
    return (BtSpot){span, fmin(fmax(share, 0), 1), on_reflection};
}
