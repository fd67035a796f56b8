#include "analysis/anchor.h"
#include "geom/index.h"

static const double SAME_TANGENT = 1;      /* degrees; about what a hand can match */
static const double SAME_CURVATURE = 0.02; /* as a share */

/* Whether the linked curve runs against the other's path. An image is run through backwards. */
static bool runs_against(const BtLink *link, const BtResult *other)
{
    return link->opposed != bt_route_reflects(other->route, link->spot);
}

BtAnchor bt_link_anchor(const BtLink *link, const BtResult *other)
{
    const BtResult *whole = bt_result_untrimmed(other);
    const BtPlace place = bt_route_place(whole->route, link->spot);
    const BtJet jet = bt_path_jet(whole->path, place);
    const double sign = runs_against(link, other) ? -1 : 1;
    const double s = bt_route_shifted(other->route, bt_path_arc(whole->path, place));
    const double length = bt_path_length(other->path);
    const double slack = other->is_trimmed ? BT_SOLVER_RESIDUAL * length : 0;
    return (BtAnchor){
        .s = s <= slack            ? 0
             : s >= length - slack ? length
                                   : s,
        .position = bt_path_position(whole->path, place),
        .tangent = sign * jet.tangent,
        .curvature = sign * bt_result_curvature(whole, place) + 0.0,
    };
}

BtLink bt_link_heading(const BtResult *other, double s, BtVec heading, BtContinuity continuity)
{
    BtLink link = {.item = other->id, .spot = bt_route_spot(other->route, s), .continuity = continuity};
    link.opposed = bt_dot(bt_link_anchor(&link, other).tangent, heading) < 0;
    return link;
}

BtLink bt_link_to(const BtCurve *curve, BtEnd end, const BtResult *other, double s, BtContinuity continuity)
{
    const BtVec position = bt_path_position(other->path, bt_path_place(other->path, s, BT_LEAVING));
    const BtVec heading =
        end == BT_START ? curve->points[1].position - position : position - curve->points[curve->count - 2].position;
    return bt_link_heading(other, s, heading, continuity);
}

/* A straight has no give, and would balloon or fail as soon as the other curve turned it. */
BtLink bt_link_as_it_meets(const BtResult *own, BtEnd end, const BtResult *other, double s)
{
    const BtCurve *curve = own->interpolant.curve;
    own = bt_result_base(own);
    if (!own->path) {
        return bt_link_to(curve, end, other, s, BT_G0);
    }
    const BtPlace place = bt_route_place(own->route, (BtSpot){bt_curve_end_span(curve, end), end == BT_END, 0});
    const BtVec tangent = bt_path_jet(own->path, place).tangent;
    const double curvature = bt_result_curvature(own, place);
    BtLink link = bt_link_heading(other, s, tangent, BT_G0);
    const BtAnchor anchor = bt_link_anchor(&link, other);
    const BtHonours honours = curve->method->honours;
    if (!own->certificate->joins[place.segment].is_straight && honours & BT_HONOURS_END_TANGENT &&
        fabs(bt_turn(tangent, anchor.tangent)) <= bt_radians(SAME_TANGENT)) {
        const bool bends_alike = fabs(curvature - anchor.curvature) <= SAME_CURVATURE * fabs(anchor.curvature);
        link.continuity = bends_alike && honours & BT_HONOURS_END_CURVATURE ? BT_G2 : BT_G1;
    }
    return link;
}

BtLink bt_link_slid(const BtLink *link, const BtResult *other, BtVec position)
{
    BtLink slid = *link;
    other = bt_result_untrimmed(other);
    slid.spot = bt_route_spot(other->route, bt_path_arc(other->path, bt_path_nearest(other->path, position)));
    slid.opposed = runs_against(link, other) != bt_route_reflects(other->route, slid.spot);
    return slid;
}

static void follow_end(BtCurve *curve, BtEnd end, const BtResult *target)
{
    const BtLink *link = &curve->links[end];
    const BtAnchor anchor = bt_link_anchor(link, target);
    double *pins = curve->points[bt_curve_end_point(curve, end)].pin[BT_LEAVING];
    bt_curve_place_end(curve, end, anchor.position);
    if (link->continuity >= BT_G1) {
        pins[BT_PIN_TANGENT] = bt_degrees(bt_turn(1, anchor.tangent));
        bt_curve_aim_end(curve, end, bt_curve_uses_controls(curve) ? pins[BT_PIN_TANGENT] : NAN);
    }
    if (link->continuity >= BT_G2) {
        pins[BT_PIN_CURVATURE] = isfinite(anchor.curvature) ? anchor.curvature : NAN;
    }
}

static bool is_same_pin(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool has_same_end(const BtCurve *a, const BtCurve *b, BtEnd end)
{
    const BtPoint *p = &a->points[bt_curve_end_point(a, end)];
    const BtPoint *q = &b->points[bt_curve_end_point(b, end)];
    return p->position == q->position &&
           is_same_pin(p->pin[BT_LEAVING][BT_PIN_TANGENT], q->pin[BT_LEAVING][BT_PIN_TANGENT]) &&
           is_same_pin(p->pin[BT_LEAVING][BT_PIN_CURVATURE], q->pin[BT_LEAVING][BT_PIN_CURVATURE]) &&
           bt_curve_end_control(a, end) == bt_curve_end_control(b, end);
}

bool bt_curve_has_same_ends(const BtCurve *a, const BtCurve *b)
{
    return has_same_end(a, b, BT_START) && has_same_end(a, b, BT_END);
}

BtCurve *bt_curve_follow(const BtCurve *curve, const BtResult *const *targets)
{
    if (!bt_curve_has_links(curve)) {
        return bt_curve_ref(curve);
    }
    g_autoptr(BtCurve) followed = bt_curve_copy(curve);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (curve->links[end].item && targets[end] && targets[end]->path) {
            follow_end(followed, end, targets[end]);
        }
    }
    return bt_curve_ref(bt_curve_has_same_ends(curve, followed) ? curve : followed);
}
