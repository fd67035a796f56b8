/* Of all biarcs between two nodes, this is the one whose arcs have equal chords. It exists for a C and for an S, and
 * it is one circle if the nodes lie on one. Its error falls with the cube of the length. */
#include "geom/fit/biarc.h"

/* Radians between a node's tangent and the chord. Within it no arc turns by more than half a circle. */
static const double MOST_ANGLE = G_PI / 2;

static BtSpiral arc_between(BtVec start, double tangent, BtVec end, double turn)
{
    const double length = cabs(end - start) * (turn == 0 ? 1 : turn / 2 / sin(turn / 2));
    return (BtSpiral){start, tangent, length, {turn / length}};
}

/* From the arc's circle, in a form that holds for a line too. `point` counts from the arc's start. */
static double distance_from(const BtSpiral *arc, BtVec point)
{
    const BtVec local = point * bt_direction(-arc->tangent);
    const double k = arc->k[0];
    return fabs(k * bt_dot(local, local) - 2 * cimag(local)) / (1 + cabs(k * local - bt_vec(0, 1)));
}

double bt_biarc_fit(const BtStretch *stretch, BtBiarc *biarc)
{
    const BtVec origin = stretch->start.position;
    const BtVec chord = stretch->end.position - origin;
    const double first = bt_turn(chord, stretch->start.jet.tangent);
    const double last = bt_turn(chord, stretch->end.jet.tangent);
    if (chord == 0 || fabs(first) > MOST_ANGLE || fabs(last) > MOST_ANGLE) {
        return INFINITY;
    }
    const double middle = -(first + last) / 2;
    const BtVec joint = chord / 2 * bt_vec(1, tan((first - last) / 4));
    biarc->arcs[0] = arc_between(origin, carg(chord) + first, origin + joint, middle - first);
    biarc->arcs[1] = arc_between(origin + joint, carg(chord) + middle, stretch->end.position, last - middle);

    const BtVec heading = chord * bt_direction(middle);
    double largest = 0;
    double reached = 0;
    for (const BtProbe *probe = stretch->probes; probe < stretch->probes + stretch->count; probe++) {
        const double along = bt_dot(probe->position, chord) / bt_dot(chord, chord);
        if (!(along >= reached && along <= 1)) {
            return INFINITY;
        }
        reached = along;
        const bool is_second = bt_dot(probe->position - joint, heading) > 0;
        largest = fmax(largest, distance_from(&biarc->arcs[is_second], probe->position - (is_second ? joint : 0)));
    }
    return BT_BETWEEN_PROBES * largest;
}
