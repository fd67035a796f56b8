#include "methods/forms/elements.h"

/* Radians. The arc that turns by twice this is four chords long, and a longer one is no good guess. */
static const double WIDEST_HALF_TURN = 2.5;

static int next_point(const BtElements *elements, int span)
{
    return (span + 1) % elements->count;
}

/* That of the arc with the span's turn, and a little more for an S. */
static double guess_length(const BtContact *start, const BtContact *end)
{
    const BtVec chord = end->position - start->position;
    const double alpha = bt_turn(chord, start->tangent);
    const double beta = bt_turn(chord, end->tangent);
    const double half_turn = fmin(fabs(beta - alpha) / 2, WIDEST_HALF_TURN);
    return cabs(chord) * (half_turn > 0 ? half_turn / sin(half_turn) : 1) * (1 + bt_square(alpha + beta) / 40);
}

BtElements *bt_elements_new(int degree, const BtContact *contacts, int count, bool closed)
{
    BtElements *elements = g_new(BtElements, 1);
    const int per_point = degree - 3;
    *elements = (BtElements){
        .degree = degree,
        .closed = closed,
        .count = count,
        .spans = count - !closed,
        .contacts = g_memdup2(contacts, count * sizeof(BtContact)),
        .intervals = g_new(double, count),
        .per_point = per_point,
        .x = g_new0(double, count *per_point),
        .is_free = g_new(bool, count *per_point),
    };
    for (int i = 0; i < elements->spans; i++) {
        elements->intervals[i] = guess_length(&contacts[i], &contacts[next_point(elements, i)]);
    }
    for (int i = 0; i < count * per_point; i++) {
        elements->is_free[i] = true;
    }
    return elements;
}

void bt_elements_free(BtElements *elements)
{
    g_free(elements->contacts);
    g_free(elements->intervals);
    g_free(elements->x);
    g_free(elements->is_free);
    g_free(elements);
}

static BtVec chord_of(const BtElements *elements, int span)
{
    return elements->contacts[next_point(elements, span)].position - elements->contacts[span].position;
}

void bt_elements_hold(BtElements *elements, BtShapeHandle handle, double share)
{
    const double fifths = share * cabs(chord_of(elements, 0)) / (elements->intervals[0] / 5);
    const bool is_alpha = handle <= BT_HANDLE_ALPHA_END;
    const int unknown = (int)handle % 2 * elements->per_point + (is_alpha ? BT_ELEMENTS_SPEED : BT_ELEMENTS_GAIN);
    elements->x[unknown] = is_alpha ? log(fifths) : fifths - 1;
    elements->is_free[unknown] = false;
}

/* The control points that one point fixes, from there inwards, as multiples of its tangent. */
typedef struct {
    BtVec offset[4];
    BtVec by[4][4]; /* [unknown][control point] */
} End;

/* Shimizu's (4.15), (4.17) and (4.18). `step` is a fifth of the interval, and negative at the far end. */
static End quintic_end(const double *x, double curvature, double step)
{
    const double alpha = step * exp(x[BT_ELEMENTS_SPEED]);
    const double beta = step * (1 + x[BT_ELEMENTS_GAIN]);
    const double d = 1.25 * alpha * alpha * curvature;
    return (End){
        .offset = {0, alpha, bt_vec(alpha + beta, d)},
        .by = {[BT_ELEMENTS_SPEED] = {0, alpha, bt_vec(alpha, 2 * d)}, [BT_ELEMENTS_GAIN] = {0, 0, step}},
    };
}

/* From the first three derivatives, which both spans at a point share. `unit` makes the unknowns pure numbers. */
static End septic_end(const double *x, double curvature, double interval, double unit)
{
    const double first = interval / 7;
    const double second = first * interval / 6;
    const double third = second * interval / 5 / (unit * unit);
    const double leg = first * exp(x[BT_ELEMENTS_SPEED]);
    const double d = second * exp(2 * x[BT_ELEMENTS_SPEED]) * curvature;
    const BtVec bend = bt_vec(second * x[BT_ELEMENTS_GAIN] / unit, d);
    const BtVec jerk = third * bt_vec(x[BT_ELEMENTS_ALONG], x[BT_ELEMENTS_ACROSS]);
    return (End){
        .offset = {0, leg, 2 * leg + bend, 3 * leg + 3 * bend + jerk},
        .by =
            {
                [BT_ELEMENTS_SPEED] = {0, leg, bt_vec(2 * leg, 2 * d), bt_vec(3 * leg, 6 * d)},
                [BT_ELEMENTS_GAIN] = {0, 0, second / unit, 3 * second / unit},
                [BT_ELEMENTS_ALONG] = {0, 0, 0, third},
                [BT_ELEMENTS_ACROSS] = {0, 0, 0, bt_vec(0, third)},
            },
    };
}

/* The longer of the intervals beside a point. */
static double unit_at(const BtElements *elements, int point)
{
    const int before = point > 0 ? point - 1 : elements->closed ? elements->spans - 1 : 0;
    return fmax(elements->intervals[before], elements->intervals[MIN(point, elements->spans - 1)]);
}

/* With the first point at `start` and the second at `end`. */
static void place_family(const BtElements *elements, int span, BtVec start, BtVec end, BtBezierFamily *family)
{
    *family = (BtBezierFamily){0};
    for (int side = 0; side < 2; side++) {
        const int point = side ? next_point(elements, span) : span;
        const BtContact *contact = &elements->contacts[point];
        const double *x = &elements->x[point * elements->per_point];
        const double interval = (side ? -1 : 1) * elements->intervals[span];
        const End own = elements->degree == 5 ? quintic_end(x, contact->curvature, interval / 5)
                                              : septic_end(x, contact->curvature, interval, unit_at(elements, point));
        for (int k = 0; 2 * k < elements->degree; k++) {
            const int index = side ? elements->degree - k : k;
            family->control[index] = (side ? end : start) + own.offset[k] * contact->tangent;
            for (int u = 0; u < elements->per_point; u++) {
                family->by[side * elements->per_point + u][index] = own.by[u][k] * contact->tangent;
            }
        }
    }
}

void bt_elements_family(const BtElements *elements, int span, BtBezierFamily *family)
{
    place_family(elements, span, 0, chord_of(elements, span), family);
}

void bt_elements_append(const BtElements *elements, int first, int spans, BtPath *path)
{
    for (int i = 0; i < elements->spans; i++) {
        BtBezierFamily family;
        place_family(elements, i, elements->contacts[i].position, elements->contacts[next_point(elements, i)].position,
                     &family);
        const BtBezier bezier = {family.control, elements->degree, elements->intervals[i]};
        bt_path_append(path, bt_bezier_segment((first + i) % spans, bezier));
    }
}
