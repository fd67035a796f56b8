#include "methods/monotone/witness.h"

/* A circle through two points with the tangent at one of them has the curvature that a clothoid has at this share of
 * the way from that one. */
static const double TANGENT_REACH = 1.0 / 3;

static void add_witness(GArray *witnesses, double place, double curvature, int low, int high)
{
    g_array_append_val(witnesses, ((BtMonoWitness){place, curvature, low, high}));
}

static void add_witnesses_at(GArray *witnesses, const BtMonoChain *chain, int i)
{
    const BtMonoValues pin = chain->pins[i];
    const bool has_before = chain->closed || i > 0;
    const bool has_after = i < chain->spans;
    if (!isnan(pin.tangent) && has_before) {
        const int span = bt_mono_wrap(chain, i - 1);
        add_witness(witnesses, i - TANGENT_REACH, sin(pin.tangent - chain->heading[span]) / chain->c[span], i - 1, i);
    }
    if (!isnan(pin.curvature)) {
        add_witness(witnesses, i, pin.curvature, i, i);
    }
    if (!isnan(pin.tangent) && has_after) {
        add_witness(witnesses, i + TANGENT_REACH, sin(chain->heading[i] - pin.tangent) / chain->c[i], i, i + 1);
    }
    if (isnan(pin.tangent) && has_before && has_after) {
        add_witness(witnesses, i, chain->circles.k[i - chain->circles.first], i - 1, i + 1);
    }
}

/* A curvature pin and its point's circle share a place. Their order follows the trend of the witnesses around them. */
static void order_ties(BtMonoWitness *w, int count, bool closed)
{
    for (int j = 0; j + 1 < count; j++) {
        if (w[j].place != w[j + 1].place) {
            continue;
        }
        const double before = w[j > 0 || closed ? (j + count - 1) % count : j + 1].curvature;
        const double after = w[j + 2 < count || closed ? (j + 2) % count : j + 1].curvature;
        if ((after - before) * (w[j + 1].curvature - w[j].curvature) < 0) {
            const BtMonoWitness kept = w[j];
            w[j] = w[j + 1];
            w[j + 1] = kept;
        }
    }
}

GArray *bt_mono_witnesses(const BtMonoChain *chain)
{
    GArray *witnesses = g_array_sized_new(FALSE, FALSE, sizeof(BtMonoWitness), chain->count);
    for (int i = 0; i < chain->count; i++) {
        add_witnesses_at(witnesses, chain, i);
    }
    order_ties((BtMonoWitness *)witnesses->data, (int)witnesses->len, chain->closed);
    return witnesses;
}

/* Successive witnesses of one curvature. */
typedef struct {
    double curvature;
    double first, last; /* places */
    int low, high;
    int members;
} Group;

typedef struct {
    const BtMonoChain *chain;
    Group *groups;
    int count;
} Groups;

static Group joined(Group a, Group b)
{
    return (Group){a.curvature, a.first, b.last, MIN(a.low, b.low), MAX(a.high, b.high), a.members + b.members};
}

/* Indexes go on round a loop, and places and points with them. */
static Group group_at(const Groups *all, int index)
{
    const int lap = (index >= all->count) - (index < 0);
    const int shift = lap * all->chain->count;
    const Group group = all->groups[index - lap * all->count];
    return (Group){group.curvature,   group.first + shift, group.last + shift,
                   group.low + shift, group.high + shift,  group.members};
}

static void gather(Groups *all, const GArray *witnesses)
{
    const double noise = all->chain->noise;
    for (guint j = 0; j < witnesses->len; j++) {
        const BtMonoWitness w = g_array_index(witnesses, BtMonoWitness, j);
        const Group alone = {w.curvature, w.place, w.place, w.low, w.high, 1};
        if (j > 0 && fabs(w.curvature - all->groups[all->count - 1].curvature) <= noise) {
            all->groups[all->count - 1] = joined(all->groups[all->count - 1], alone);
        } else {
            all->groups[all->count++] = alone;
        }
    }
    if (all->chain->closed && all->count > 1 && fabs(group_at(all, -1).curvature - all->groups[0].curvature) <= noise) {
        all->groups[0] = joined(group_at(all, -1), all->groups[0]);
        all->count--;
    }
}

static int rise_after(const Groups *all, int index)
{
    return bt_sign(group_at(all, index + 1).curvature - group_at(all, index).curvature, 0);
}

static bool is_extremum(const Groups *all, int index)
{
    const int j = (index + all->count) % all->count;
    return (all->chain->closed || (j > 0 && j < all->count - 1)) && rise_after(all, j - 1) != rise_after(all, j);
}

/* The tangent at one of the points from `low` to `high` of the circle on which they all lie. */
static double circle_tangent(const BtMonoChain *chain, const Group *arc, int point)
{
    const int start = MIN(point, arc->high - 1);
    const int span = bt_mono_wrap(chain, start);
    const BtVec third = bt_mono_position(chain, start + 2 <= arc->high ? start + 2 : start - 1);
    const double half_turn = arc->high - arc->low > 1 ? bt_turn(bt_mono_position(chain, start) - third,
                                                                bt_mono_position(chain, start + 1) - third)
                                                      : asin(arc->curvature * chain->c[span]);
    return chain->heading[span] + (point == start ? -half_turn : half_turn);
}

/* Whether the points that a group rests on can only be joined by one circle. */
static bool forces_arc(const Groups *all, int index)
{
    const Group *group = &all->groups[index];
    const bool is_wide = group->first != group->last && group->members > 1 + is_extremum(all, index);
    return (is_wide || all->count == 1) &&
           (group->high - group->low > 1 ||
            fabs(group->curvature) * all->chain->c[bt_mono_wrap(all->chain, group->low)] <= 1);
}

typedef struct {
    BtMonoValues values;
    bool made, contested;
} Claim;

static BtMonoValues *pins_with_arcs(const Groups *all)
{
    const BtMonoChain *chain = all->chain;
    g_autofree Claim *claims = g_new0(Claim, chain->count);
    for (int j = 0; j < all->count; j++) {
        const Group *arc = &all->groups[j];
        for (int i = arc->low; i <= arc->high && forces_arc(all, j); i++) {
            Claim *claim = &claims[bt_mono_wrap(chain, i)];
            if (!claim->made) {
                *claim = (Claim){.values = {{circle_tangent(chain, arc, i), arc->curvature}}, .made = true};
            }
            claim->contested |= fabs(claim->values.curvature - arc->curvature) > chain->noise;
        }
    }
    BtMonoValues *pins = g_memdup2(chain->pins, chain->count * sizeof *pins);
    for (int i = 0; i < chain->count; i++) {
        for (int kind = 0; kind < 2 && claims[i].made && !claims[i].contested; kind++) {
            pins[i].of[kind] = isnan(pins[i].of[kind]) ? claims[i].values.of[kind] : pins[i].of[kind];
        }
    }
    return pins;
}

static BtMonoWindow window_of(const Groups *all, int index)
{
    const Group *group = &all->groups[index];
    const double middle = (group->first + group->last) / 2;
    BtMonoWindow window = {middle, middle, middle, rise_after(all, index - 1)};
    if (group->members <= 2) {
        const double before = group_at(all, index - 1).last;
        const double after = group_at(all, index + 1).first;
        window.low = is_extremum(all, index - 1) ? (before + group->first) / 2 : before;
        window.high = is_extremum(all, index + 1) ? (after + group->last) / 2 : after;
    }
    return window;
}

BtMonoEvidence bt_mono_evidence(const BtMonoChain *chain)
{
    g_autoptr(GArray) witnesses = bt_mono_witnesses(chain);
    if (witnesses->len == 0) {
        add_witness(witnesses, 0, 0, 0, 1); /* two bare points give a line */
    }
    g_autofree Group *groups = g_new0(Group, witnesses->len);
    Groups all = {chain, groups, 0};
    gather(&all, witnesses);
    if (all.count == 1) {
        groups[0].low = 0;
        groups[0].high = chain->count - 1;
    }

    const BtMonoWitness *w = (const BtMonoWitness *)witnesses->data;
    const BtMonoEvidence evidence = {
        .pins = pins_with_arcs(&all),
        .windows = g_array_new(FALSE, FALSE, sizeof(BtMonoWindow)),
        .direction = w[0].place != w[witnesses->len - 1].place ? rise_after(&all, 0) : 0,
    };
    for (int j = 0; j < all.count; j++) {
        if (is_extremum(&all, j)) {
            const BtMonoWindow window = window_of(&all, j);
            g_array_append_val(evidence.windows, window);
        }
    }
    return evidence;
}

void bt_mono_evidence_clear(BtMonoEvidence *evidence)
{
    g_clear_pointer(&evidence->pins, g_free);
    g_clear_pointer(&evidence->windows, g_array_unref);
}
