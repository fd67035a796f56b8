#include "geom/fit/cubic.h"

/* Handles are shares of the arc length. Outside this range a cubic is too lopsided to follow a fair curve. */
static const double LEAST_HANDLE = 0.1;
static const double MOST_HANDLE = 0.6;
static const double EVEN_HANDLE = 1.0 / 3;
static const double SAME_HANDLE = 1e-4;

static const int MOST_STEPS = 40;
static const double MET = 1e-9; /* share of an equation's terms that may be left */

typedef struct {
    double x, y;
} Handles;

/* With the arc length as the unit: a x² = p − σ y, and b y² = q − σ x. */
typedef struct {
    double a, b, p, q, sigma;
} Osculation;

static bool settle(const Osculation *o, Handles *h)
{
    const double size = fabs(o->a) + fabs(o->b) + fabs(o->p) + fabs(o->q);
    double least = INFINITY;
    Handles best = *h;
    for (int step = 0; step < MOST_STEPS; step++) {
        const double f = o->a * h->x * h->x + o->sigma * h->y - o->p;
        const double g = o->b * h->y * h->y + o->sigma * h->x - o->q;
        if (fabs(f) + fabs(g) < least) {
            least = fabs(f) + fabs(g);
            best = *h;
        } else if (least <= MET * size) { /* only rounding is left */
            break;
        }
        const double determinant = 4 * o->a * o->b * h->x * h->y - o->sigma * o->sigma;
        *h = (Handles){h->x - (2 * o->b * h->y * f - o->sigma * g) / determinant,
                       h->y - (2 * o->a * h->x * g - o->sigma * f) / determinant};
    }
    *h = best;
    return least <= MET * size && MIN(h->x, h->y) >= LEAST_HANDLE && MAX(h->x, h->y) <= MOST_HANDLE;
}

static double apart(Handles a, Handles b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

int bt_cubics_osculating(const BtNode *start, const BtNode *end, BtCubic *cubics)
{
    const double length = end->s - start->s;
    const BtVec chord = (end->position - start->position) / length;
    const Osculation osculation = {
        .a = 1.5 * start->jet.curvature * length,
        .b = 1.5 * end->jet.curvature * length,
        .p = bt_cross(start->jet.tangent, chord),
        .q = bt_cross(chord, end->jet.tangent),
        .sigma = bt_cross(start->jet.tangent, end->jet.tangent),
    };
    /* The two parabolas cross at most three times in the range: near its middle, and once to each side. */
    const Handles even = {EVEN_HANDLE, EVEN_HANDLE};
    const Handles starts[BT_MOST_OSCULATING] = {even, {LEAST_HANDLE, MOST_HANDLE}, {MOST_HANDLE, LEAST_HANDLE}};
    Handles found[BT_MOST_OSCULATING];
    int count = 0;
    for (int i = 0; i < BT_MOST_OSCULATING; i++) {
        Handles handles = starts[i];
        bool is_new = settle(&osculation, &handles);
        for (int k = 0; k < count; k++) {
            is_new = is_new && apart(found[k], handles) > SAME_HANDLE;
        }
        if (is_new) {
            int at = count++;
            for (; at > 0 && apart(found[at - 1], even) > apart(handles, even); at--) {
                found[at] = found[at - 1];
            }
            found[at] = handles;
        }
    }
    for (int i = 0; i < count; i++) {
        cubics[i] = bt_cubic_between(start, end, found[i].x * length, found[i].y * length);
    }
    return count;
}

/* One Gauss–Newton step on the weighted squares of the probes' offsets. A handle may grow by its `room`. */
static Handles improvement(const BtStretch *stretch, const double *weights, Handles room)
{
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Handles pull = {0, 0};
    for (int i = 0; i < stretch->count; i++) {
        const BtProbe *probe = &stretch->probes[i];
        const double t = probe->t;
        const double dx = 3 * t * (1 - t) * (1 - t) * bt_dot(stretch->start.jet.tangent, probe->normal);
        const double dy = -3 * t * t * (1 - t) * bt_dot(stretch->end.jet.tangent, probe->normal);
        xx += weights[i] * dx * dx;
        xy += weights[i] * dx * dy;
        yy += weights[i] * dy * dy;
        pull.x += weights[i] * dx * probe->offset;
        pull.y += weights[i] * dy * probe->offset;
    }
    const double damping = MET * (xx + yy); /* on an arc, one handle can all but stand in for the other */
    const double determinant = (xx + damping) * (yy + damping) - xy * xy;
    const Handles free = {((yy + damping) * pull.x - xy * pull.y) / determinant,
                          ((xx + damping) * pull.y - xy * pull.x) / determinant};
    if (free.x > room.x) {
        return (Handles){room.x, (pull.y - xy * room.x) / (yy + damping)};
    }
    return free.y > room.y ? (Handles){(pull.x - xy * room.y) / (xx + damping), room.y} : free;
}

/* A cubic bends one way while its handles stop short of where the two tangents meet. */
static Handles longest_without_inflection(const BtStretch *stretch)
{
    static const double SHORT_OF = 0.999;
    const BtVec chord = stretch->end.position - stretch->start.position;
    const double sine = bt_cross(stretch->start.jet.tangent, stretch->end.jet.tangent);
    const Handles apex = {bt_cross(chord, stretch->end.jet.tangent) / sine,
                          bt_cross(stretch->start.jet.tangent, chord) / sine};
    return fabs(sine) > MET && apex.x > 0 && apex.y > 0 ? (Handles){SHORT_OF * apex.x, SHORT_OF * apex.y}
                                                        : (Handles){INFINITY, INFINITY};
}

double bt_cubic_nearest(const BtStretch *stretch, double tolerance, bool may_inflect, BtCubic *cubic)
{
    static const int PLAIN_STEPS = 4;    /* before the weights start to shift */
    static const double MOST_STEP = 0.1; /* of the arc length */
    static const double HOPELESS = 3;    /* least squares come within this factor of the least largest distance */
    const double length = stretch->end.s - stretch->start.s;
    g_autofree double *weights = g_new(double, stretch->count);
    for (int i = 0; i < stretch->count; i++) {
        weights[i] = 1;
    }
    Handles handles = {EVEN_HANDLE * length, EVEN_HANDLE * length};
    const Handles most = may_inflect ? (Handles){INFINITY, INFINITY} : longest_without_inflection(stretch);
    for (int step = 0; step < MOST_STEPS; step++) {
        handles = (Handles){fmin(handles.x, most.x), fmin(handles.y, most.y)};
        *cubic = bt_cubic_between(&stretch->start, &stretch->end, handles.x, handles.y);
        const double distance = length <= tolerance ? bt_stretch_distance_bound(stretch, cubic->control, 3)
                                                    : bt_stretch_distance(stretch, cubic->control, 3);
        if (distance <= tolerance || isinf(distance) || (step > 2 * PLAIN_STEPS && distance > HOPELESS * tolerance)) {
            return distance;
        }
        /* Lawson's weights draw least squares towards the least largest distance. */
        for (int i = 0; i < stretch->count && step >= PLAIN_STEPS; i++) {
            weights[i] *= sqrt(fabs(stretch->probes[i].offset) / distance) + MET;
        }
        const Handles change = improvement(stretch, weights, (Handles){most.x - handles.x, most.y - handles.y});
        const double share = MOST_STEP * length / fmax(MOST_STEP * length, hypot(change.x, change.y));
        handles = (Handles){handles.x + share * change.x, handles.y + share * change.y};
        if (!(MIN(handles.x, handles.y) > LEAST_HANDLE * LEAST_HANDLE * length)) {
            break;
        }
    }
    return INFINITY;
}
