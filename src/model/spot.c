#include "model/spot.h"

#include "model/mirror.h"

#include <glib/gi18n-lib.h>

BtRoute bt_route_of(const BtCurve *curve, const BtPath *path)
{
    if (!bt_curve_is_mirrored(curve)) {
        return (BtRoute){path, 0, path->count, 0};
    }
    const int count = path->count / (2 * curve->mirror.axes);
    return (BtRoute){path, bt_mirror_joins(curve, BT_END) ? 0 : count, count, 0};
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

double bt_route_unshifted(BtRoute route, double s)
{
    const double length = bt_path_length(route.path);
    return s + route.shift - (route.path->closed && route.shift > 0 && s + route.shift > length ? length : 0);
}

double bt_route_shifted(BtRoute route, double arc)
{
    const double length = bt_path_length(route.path);
    return arc - route.shift + (route.path->closed && arc < route.shift - BT_SOLVER_RESIDUAL * length ? length : 0);
}

static int sector_count(BtRoute route)
{
    return route.path->count / route.count;
}

/* The index of the first segment of an image. */
static int sector_start(BtRoute route, int image)
{
    return (route.first + image * route.count) % route.path->count;
}

static int image_at(BtRoute route, double arc)
{
    const double *starts = route.path->starts;
    if (arc >= starts[route.first] && arc <= starts[route.first + route.count]) {
        return 0;
    }
    const int segment = bt_path_place(route.path, arc, BT_LEAVING).segment;
    return (segment - route.first + route.path->count) % route.path->count / route.count;
}

bool bt_route_is_reflection(BtRoute route, double s)
{
    return image_at(route, bt_route_unshifted(route, s)) > 0;
}

bool bt_route_reflects(BtRoute route, BtSpot spot)
{
    return spot.image % sector_count(route) % 2 == 1;
}

BtPlace bt_route_place(BtRoute route, BtSpot spot)
{
    const BtPath *path = route.path;
    const int span = MIN(spot.span, path->segments[route.first + route.count - 1].span);
    const int own_first = first_segment(route, span) - route.first;
    const int own_beyond = MAX(first_segment(route, span + 1) - route.first, own_first + 1);
    const bool reflects = bt_route_reflects(route, spot);
    const int start = sector_start(route, spot.image % sector_count(route));
    const int first = start + (reflects ? route.count - own_beyond : own_first);
    const int beyond = first + own_beyond - own_first;
    const double share = reflects ? 1 - spot.share : spot.share;
    if (share <= 0 || share >= 1) {
        return share <= 0 ? (BtPlace){first, 0} : (BtPlace){beyond - 1, 1};
    }
    return bt_path_place(path, (1 - share) * path->starts[first] + share * path->starts[beyond], BT_LEAVING);
}

BtSpot bt_route_spot(BtRoute route, double s)
{
    const BtPath *path = route.path;
    const double arc = bt_route_unshifted(route, s);
    const int image = image_at(route, arc);
    const double *ends = &path->starts[sector_start(route, image)];
    const double own =
        image == 0 ? arc : path->starts[route.first] + (image % 2 ? ends[route.count] - arc : arc - ends[0]);
    const int segment = bt_path_place(path, own, BT_LEAVING).segment;
    const int span = path->segments[CLAMP(segment, route.first, route.first + route.count - 1)].span;
    const double from = bt_route_span_start(route, span);
    const double share = (own - from) / (bt_route_span_start(route, span + 1) - from);
    return (BtSpot){span, fmin(fmax(share, 0), 1), image};
}

bool bt_spot_read(BtFields *fields, const char *const *keys, int spans, BtSpot *spot)
{
    if (!bt_fields_index(fields, keys[0], _("spans of that curve"), spans, &spot->span) ||
        !bt_fields_number_within(fields, keys[1], 0, 1, &spot->share)) {
        return false;
    }
    if (fields->version >= 2 && !isnan(bt_json_number_of(bt_fields_member(fields, keys[2])))) {
        return bt_fields_index(fields, keys[2], _("images"), 2 * BT_MOST_AXES, &spot->image);
    }
    bool is_image = false;
    const bool is_sound = bt_fields_flag(fields, keys[2], &is_image);
    spot->image = is_image;
    return is_sound;
}

void bt_spot_write(BtJson *json, const char *const *keys, BtSpot spot)
{
    bt_json_integer(json, keys[0], spot.span);
    bt_json_if_number(json, keys[1], spot.share);
    if (spot.image > 1) {
        bt_json_integer(json, keys[2], spot.image);
    } else {
        bt_json_if_true(json, keys[2], spot.image);
    }
}
