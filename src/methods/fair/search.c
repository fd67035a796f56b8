#include "methods/fair/search.h"

#include "methods/fair/settle.h"
#include "methods/fair/signs.h"

/* The corridor is so many tolerances wide, or this share of the way to the nearest point if that is more. */
static const double CORRIDOR = 2.2;
static const double CORRIDOR_SHARE = 0.05;

static const int MARGIN = 20; /* intervals to each side of a trial, beyond which it is not felt */
static const int MOST_TRIAL_STEPS = 10;
static const double LINEAR_TURN = 0.03; /* radians; a step up to this is as the linearisation has it */
static const double MOST_HEIGHT = 2;    /* of a stretch that is worth a trial */
static const double HOPELESS = 30;      /* an excess that no slide will mend */
static const double FURTHER_GAINS = 4;  /* that slides may still bring, as a multiple of the last one's */

/* A stretch that is short of going by less than this excess is pressed, with this weight. Quite flat can be much
 * farther away than gone, so there is a limit. */
static const double PRESSED_EXCESS = 1.25;
static const double PRESSURE = 0.5;
static const double MOST_PRESSURE = 10;

/* A monotone curve that wins by less cost than this is pressed towards an arc, which a rise and a fall have in common.
 */
static const double CLEAR_LEAD = 0.4;
static const double TIED_PRESSURE = 1e4;

static const guint RIVALS = 4; /* stretches of which the cheapest is forced flat */

/* Knots of one sign, between two changes or an open end. */
typedef struct {
    int first, count;
    double height; /* about the least that the curve must move to lose it, in corridors */
} Stretch;

void bt_fair_set_home(BtFairChain *chain)
{
    for (BtKnot *knot = chain->knots; knot < chain->knots + chain->count; knot++) {
        knot->home = knot->position;
    }
}

static double corridor_at(const BtFairChain *chain, const BtKnot *knot)
{
    return fmax(CORRIDOR * chain->tolerance, CORRIDOR_SHARE * knot->latitude * knot->corridor);
}

double bt_fair_excess(const BtFairChain *chain, BtFairWindow window)
{
    double excess = chain->stretch > BT_FAIR_NO_STRETCH ? chain->stretch : 0;
    for (int n = 0; n <= window.count; n++) {
        const BtKnot *knot = bt_fair_knot(chain, window.first + n);
        excess = fmax(excess, cabs(knot->position - knot->home) / corridor_at(chain, knot));
    }
    return excess;
}

/* Chebyshev's polynomials give the distance of a parabola from a line, and of a cubic from a parabola. */
static void measure(const BtFairChain *chain, BtOrder order, Stretch *stretch)
{
    double length = 0;
    double rise = 0;
    double corridor = 0;
    for (int i = stretch->first; i < stretch->first + stretch->count; i++) {
        const BtKnot *knot = bt_fair_knot(chain, i);
        length += knot->width;
        rise += fabs(bt_fair_signed(chain, order, i).value) / (order == BT_ORDER_SLOPE ? knot->width : 1);
        corridor = fmax(corridor, corridor_at(chain, knot));
    }
    stretch->height = (order == BT_ORDER_SLOPE ? rise * length * length / 192 : rise * length / 16) / corridor;
}

/* The stretch that holds a knot. There must be a change of sign. */
static Stretch stretch_at(const BtFairChain *chain, BtOrder order, int knot)
{
    Stretch stretch = {knot, 1, 0};
    while (!bt_fair_changes_at(chain, order, stretch.first) && (chain->run->closed || stretch.first > 0)) {
        stretch.first = bt_fair_index(chain, stretch.first - 1);
        stretch.count++;
    }
    for (int i = knot + 1;
         !bt_fair_changes_at(chain, order, bt_fair_index(chain, i)) && (chain->run->closed || i < chain->count); i++) {
        stretch.count++;
    }
    measure(chain, order, &stretch);
    return stretch;
}

static int by_height(const void *a, const void *b)
{
    return bt_sign(((const Stretch *)a)->height - ((const Stretch *)b)->height, 0);
}

static GArray *lowest_first(const BtFairChain *chain, BtOrder order)
{
    GArray *stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
    for (int i = 0; i < chain->count; i++) {
        if (bt_fair_changes_at(chain, order, i) || (i == 0 && !chain->run->closed)) {
            const Stretch stretch = stretch_at(chain, order, i);
            g_array_append_val(stretches, stretch);
        }
    }
    g_array_sort(stretches, by_height);
    return stretches;
}

static void flip(BtFairChain *chain, BtOrder order, Stretch stretch)
{
    for (int i = stretch.first; i < stretch.first + stretch.count; i++) {
        bt_fair_knot(chain, i)->sign[order] *= -1;
        bt_fair_knot(chain, i)->pull[order] = 0;
    }
}

/* How many changes of sign go with a stretch. */
static int changes_of(const BtFairChain *chain, Stretch stretch)
{
    return chain->run->closed ? 2 : (stretch.first > 0) + (stretch.first + stretch.count < chain->count);
}

static BtFairWindow window_round(const BtFairChain *chain, Stretch stretch)
{
    const int first = stretch.first - MARGIN;
    const int last = stretch.first + stretch.count + MARGIN;
    if (chain->run->closed) {
        return last - first < chain->intervals ? (BtFairWindow){bt_fair_index(chain, first), last - first}
                                               : bt_fair_whole(chain);
    }
    return (BtFairWindow){MAX(first, 0), MIN(last, chain->intervals) - MAX(first, 0)};
}

/* Steps until the window fits, or until there is no hope that it will. Returns the excess, which is at most 1 if so. */
static double fit(BtFairChain *chain, BtFairWindow window)
{
    double excess = INFINITY;
    for (int count = 0; count < MOST_TRIAL_STEPS; count++) {
        chain->stretch = 1;
        const BtFairStep step = bt_fair_step(chain, window, BT_FAIR_FIRM, NULL);
        if (!step.is_sound || !step.is_met) {
            return INFINITY;
        }
        const double before = excess;
        excess = bt_fair_excess(chain, window);
        const bool is_linear = step.turn <= LINEAR_TURN;
        const bool is_hopeless =
            excess - FURTHER_GAINS * (before - excess) > 1 || (is_linear && !step.can_slide) || excess > HOPELESS;
        if (excess <= 1 ? is_linear : is_hopeless) {
            return excess;
        }
    }
    return excess <= 1 ? INFINITY : excess;
}

/* A stretch that all but went is pressed towards flat, the more the nearer it came. So a bump grows from nothing as a
 * point is dragged, and the curve does not jump. */
static void press(BtFairChain *chain, BtOrder order, Stretch stretch, double excess)
{
    const double pressure = PRESSURE * CLAMP(bt_square(PRESSED_EXCESS / (excess - 1)) - 1, 0, MOST_PRESSURE);
    for (int i = stretch.first; i < stretch.first + stretch.count; i++) {
        bt_fair_knot(chain, i)->pressure[order] = pressure / (order == BT_ORDER_SLOPE ? 1 : bt_square(stretch.count));
    }
}

static bool try_flip(BtFairChain *chain, BtOrder order, Stretch stretch)
{
    const BtFairWindow window = window_round(chain, stretch);
    g_auto(BtFairState) before = bt_fair_save(chain, window);
    flip(chain, order, stretch);
    press(chain, order, stretch, INFINITY);
    const double excess = fit(chain, window);
    const bool has_fitted = excess <= 1;
    if (!has_fitted) {
        bt_fair_restore(chain, &before);
        press(chain, order, stretch, excess);
    }
    chain->stretch = 1;
    return has_fitted;
}

/* By the four-vertex theorem, a loop that turns once has four extrema unless it is a circle. */
static int fewest_changes(const BtFairChain *chain, BtOrder order)
{
    double turn = 0;
    for (int i = 0; i < chain->intervals; i++) {
        turn += bt_wrap(bt_fair_knot(chain, i + 1)->angle - chain->knots[i].angle);
    }
    return !chain->run->closed || order == BT_ORDER_CURVATURE ? 0 : fabs(fabs(turn) - 2 * G_PI) < G_PI ? 4 : 2;
}

typedef enum {
    UNTRIED,
    FAILED,
    MERGED, /* in this round, so its place in the order is out of date */
} Mark;

static void mark(const BtFairChain *chain, Stretch stretch, Mark *marks, Mark value)
{
    for (int i = stretch.first; i < stretch.first + stretch.count; i++) {
        marks[bt_fair_index(chain, i)] = value;
    }
}

static int middle_of(const BtFairChain *chain, Stretch stretch)
{
    return bt_fair_index(chain, stretch.first + stretch.count / 2);
}

void bt_fair_prune(BtFairChain *chain, BtOrder order)
{
    const int fewest = fewest_changes(chain, order);
    g_autofree Mark *marks = g_new0(Mark, chain->count);
    for (bool has_gained = true; has_gained;) {
        has_gained = false;
        int changes = bt_fair_count_changes(chain, order);
        g_autoptr(GArray) stretches = changes > fewest ? lowest_first(chain, order) : NULL;
        for (guint k = 0; stretches && k < stretches->len && changes > fewest; k++) {
            const int middle = middle_of(chain, g_array_index(stretches, Stretch, k));
            if (marks[middle] != UNTRIED) {
                continue;
            }
            const Stretch stretch = stretch_at(chain, order, middle);
            if (stretch.height > MOST_HEIGHT || !try_flip(chain, order, stretch)) {
                mark(chain, stretch, marks, FAILED);
                continue;
            }
            has_gained = true;
            /* A slide can take more changes with it, which matters only where few are left. */
            changes = changes > 2 * MARGIN ? changes - changes_of(chain, stretch) : bt_fair_count_changes(chain, order);
            if (changes > fewest) {
                mark(chain, stretch_at(chain, order, middle), marks, MERGED);
            }
        }
        for (int i = 0; i < chain->count; i++) {
            marks[i] = marks[i] == MERGED ? UNTRIED : marks[i];
        }
    }
}

/* Flips the lowest stretches that do not touch each other, until that many changes are gone. */
static void flip_lowest(BtFairChain *chain, const GArray *stretches, int changes)
{
    for (guint k = 0; k < stretches->len && changes > 0; k++) {
        const Stretch stretch = g_array_index(stretches, Stretch, k);
        const int after = bt_fair_index(chain, stretch.first + stretch.count);
        if (bt_fair_changes_at(chain, BT_ORDER_SLOPE, stretch.first) +
                bt_fair_changes_at(chain, BT_ORDER_SLOPE, after) ==
            changes_of(chain, stretch)) {
            flip(chain, BT_ORDER_SLOPE, stretch);
            changes -= changes_of(chain, stretch);
        }
    }
}

/* Settles each of some rival patterns, and keeps the cheapest. */
static bool flip_cheapest(BtFairChain *chain, const GArray *stretches, int most)
{
    g_auto(BtFairState) before = bt_fair_save(chain, bt_fair_whole(chain));
    g_auto(BtFairState) best = {0};
    double least = INFINITY;
    double lead = INFINITY;
    for (guint k = 0; k < (most == 0 ? 2 : MIN(RIVALS, stretches->len)); k++) {
        bt_fair_restore(chain, &before);
        if (most == 0) {
            bt_fair_set_signs(chain, BT_ORDER_SLOPE, k == 0 ? 1 : -1);
        } else {
            flip(chain, BT_ORDER_SLOPE, g_array_index(stretches, Stretch, k));
        }
        const double cost =
            bt_fair_settle(chain, BT_FAIR_YIELDING, 0.1) ? bt_fair_cost(chain, BT_FAIR_YIELDING) : INFINITY;
        lead = k > 0 ? fabs(cost - least) : lead;
        if (cost < least) {
            least = cost;
            bt_fair_state_clear(&best);
            best = bt_fair_save(chain, bt_fair_whole(chain));
        }
    }
    bt_fair_restore(chain, best.knots ? &best : &before);
    for (int i = 0; i < chain->count && most == 0 && lead < CLEAR_LEAD; i++) {
        chain->knots[i].pressure[BT_ORDER_SLOPE] = fmin(PRESSURE * (bt_square(CLEAR_LEAD / lead) - 1), TIED_PRESSURE);
    }
    return best.knots != NULL;
}

bool bt_fair_force(BtFairChain *chain, int most)
{
    for (int i = 0; i < chain->count; i++) {
        chain->knots[i].pressure[BT_ORDER_SLOPE] = 0;
    }
    if (most < fewest_changes(chain, BT_ORDER_SLOPE)) {
        chain->form = BT_SPAN_ARC;
        bt_fair_set_signs(chain, BT_ORDER_SLOPE, 1);
        return bt_fair_settle(chain, BT_FAIR_YIELDING, 0.1);
    }
    bool is_met = true;
    for (int spare; is_met && (spare = bt_fair_count_changes(chain, BT_ORDER_SLOPE) - most) > 0;) {
        g_autoptr(GArray) stretches = lowest_first(chain, BT_ORDER_SLOPE);
        if (most > 0 && spare > (int)RIVALS) {
            flip_lowest(chain, stretches, spare / 3);
            is_met = bt_fair_settle(chain, BT_FAIR_YIELDING, 0.3);
        } else {
            is_met = flip_cheapest(chain, stretches, most);
        }
    }
    return is_met;
}

bool bt_fair_try_form(BtFairChain *chain, BtSpanType form, double share)
{
    const BtOrder order = form == BT_SPAN_LINE ? BT_ORDER_CURVATURE : BT_ORDER_SLOPE;
    const int changes = bt_fair_count_changes(chain, order);
    Stretch whole = {0, chain->count, 0};
    measure(chain, order, &whole);
    if (whole.height > 2 * share * pow(changes + 1, order + 2)) {
        return false;
    }
    const BtSpanType old = chain->form;
    g_auto(BtFairState) before = bt_fair_save(chain, bt_fair_whole(chain));
    bt_fair_set_home(chain);
    chain->form = form;
    if (fit(chain, bt_fair_whole(chain)) > share || !bt_fair_settle(chain, BT_FAIR_HARD, 0.01) ||
        !bt_fair_polish(chain)) {
        chain->form = old;
        bt_fair_restore(chain, &before);
        return false;
    }
    return true;
}
