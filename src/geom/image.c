#include "geom/image.h"

BtVec bt_direction_of_degrees(double degrees)
{
    int quarters = 0;
    BtVec direction = bt_direction(bt_radians(remquo(degrees, 90, &quarters)));
    for (int i = 0; i < (quarters % 4 + 4) % 4; i++) {
        direction = bt_left(direction);
    }
    return direction;
}

BtSegment bt_segment_image(const BtSegment *segment, BtAxis axis, BtVec *control)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    if (bezier) {
        for (int i = 0; i <= bezier->degree; i++) {
            control[i] = bt_axis_reflect(axis, bezier->control[bezier->degree - i]);
        }
        return bt_bezier_segment(segment->span, (BtBezier){control, bezier->degree, bezier->interval});
    }
    const BtJet end = bt_segment_jet(segment, 1);
    const BtVec start = bt_axis_reflect(axis, bt_segment_position(segment, 1));
    const double tangent = carg(-axis.direction * axis.direction * conj(end.tangent));
    if (g_str_equal(segment->kind->name, "involute")) {
        const BtInvolute *own = &segment->involute;
        const BtInvolute image = {start, tangent, own->turn, {own->radius[1], own->radius[0]}};
        return bt_involute_segment(segment->span, image);
    }
    if (g_str_equal(segment->kind->name, "blend")) {
        const BtBlend *own = &segment->blend;
        const BtBlend image = {start, tangent, {own->k[1], own->k[0]}, {own->lengths[1], own->lengths[0]}, own->shape};
        return bt_blend_segment(segment->span, image);
    }
    g_assert(g_str_equal(segment->kind->name, "spiral"));
    const BtSpiral *own = &segment->spiral;
    return bt_spiral_segment(segment->span,
                             (BtSpiral){start, tangent, own->length, {end.curvature, -end.slope, own->k[2]}});
}
