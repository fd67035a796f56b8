#include "edit/bend.h"

#include "geom/segment.h"
#include "methods/conditions/advice.h"
#include "numeric/roots.h"

#include <glib/gi18n-lib.h>

static const double ROOT_TOLERANCE = 1e-15; /* as a share of the range that is searched */

BtBendLayout bt_bend_lay_out(BtBend bend, double turn)
{
    const double arc = bend.radius * turn - (bend.transition[0] + bend.transition[1]) / 2;
    const double curvatures[] = {0, 1 / bend.radius, 1 / bend.radius, 0};
    BtBendLayout layout = {.pieces = {bend.transition[0], arc, bend.transition[1]}};
    double heading = 0;
    for (int i = 0; i < 3; i++) {
        const double length = layout.pieces[i];
        layout.joins[i + 1] = layout.joins[i];
        if (length > 0) { /* at the size 1, so that the slope of a very short piece stays finite */
            const double k[] = {curvatures[i] * length, curvatures[i + 1] * length};
            const BtSegment piece = bt_spiral_segment(0, (BtSpiral){0, heading, 1, {k[0], k[1] - k[0]}});
            layout.joins[i + 1] += length * bt_segment_position(&piece, 1);
            heading += (k[0] + k[1]) / 2;
        }
    }
    layout.uses[1] = cimag(layout.joins[3]) / sin(turn);
    layout.uses[0] = creal(layout.joins[3]) - layout.uses[1] * cos(turn);
    for (int i = 0; i < 4; i++) {
        layout.joins[i] -= layout.uses[0];
    }
    return layout;
}

double bt_bend_least_radius(BtBend bend, double turn)
{
    return (bend.transition[0] + bend.transition[1]) / (2 * turn);
}

typedef struct {
    BtBend bend;
    BtBendRoom room;
} Search;

/* The share of a straight by which the bend overruns it; negative if both are longer than it needs. */
static double overrun(BtBend bend, BtBendRoom room)
{
    const BtBendLayout layout = bt_bend_lay_out(bend, room.turn);
    return fmax(layout.uses[0] / room.straight[0], layout.uses[1] / room.straight[1]) - 1;
}

static double overrun_by_radius(double radius, void *data)
{
    const Search *search = data;
    return overrun((BtBend){radius, {search->bend.transition[0], search->bend.transition[1]}}, search->room);
}

static double overrun_by_factor(double factor, void *data)
{
    const Search *search = data;
    const double *transition = search->bend.transition;
    return overrun((BtBend){search->bend.radius, {factor * transition[0], factor * transition[1]}}, search->room);
}

double bt_bend_largest_radius(BtBend bend, BtBendRoom room)
{
    /* Transitions only make a bend take more of both straights than a plain fillet does. */
    const double fillet = fmin(room.straight[0], room.straight[1]) / tan(room.turn / 2);
    const double least = bt_bend_least_radius(bend, room.turn);
    Search search = {bend, room};
    if (least == 0) {
        return fillet;
    }
    if (least >= fillet || overrun_by_radius(least, &search) > 0) {
        return 0;
    }
    return bt_find_root(overrun_by_radius, &search, least, fillet, ROOT_TOLERANCE * fillet);
}

double bt_bend_transition_factor(BtBend bend, BtBendRoom room)
{
    Search search = {bend, room};
    if (!(overrun_by_factor(0, &search) < 0)) {
        return 0;
    }
    const double most = fmin(bend.radius / bt_bend_least_radius(bend, room.turn), 1);
    return overrun_by_factor(most, &search) <= 0
               ? most
               : bt_find_root(overrun_by_factor, &search, 0, most, ROOT_TOLERANCE * most);
}

/* The transitions that fit with the bend's radius, as a sentence; NULL if not even a plain fillet leaves room. */
static char *advise_transitions(BtBend bend, BtBendRoom room)
{
    const double factor = bt_bend_transition_factor(bend, room);
    BtDecimal most[2] = {{"0"}, {"0"}};
    for (int side = 0; side < 2; side++) {
        if (factor * bend.transition[side] > 0) {
            most[side] = bt_decimal_at_most(factor * bend.transition[side], BT_RADIUS_DIGITS);
        }
    }
    return factor == 0 ? NULL
                       : g_strdup_printf(_("With this radius, the transitions can be at most %s and %s."), most[0].text,
                                         most[1].text);
}

char *bt_bend_advice(BtBend bend, BtBendRoom room)
{
    const bool leaves_arc = bend.radius >= bt_bend_least_radius(bend, room.turn);
    const double largest = bt_bend_largest_radius(bend, room);
    const bool is_fillet = bend.transition[0] == 0 && bend.transition[1] == 0;
    g_autofree char *transitions = advise_transitions(bend, room);
    g_autofree char *radius = NULL;
    if (is_fillet) {
        radius =
            g_strdup_printf(_("The radius can be at most %s."), bt_decimal_at_most(largest, BT_RADIUS_DIGITS).text);
    } else if (largest > 0 && leaves_arc) {
        radius = g_strdup_printf(_("With these transitions, the radius can be at most %s."),
                                 bt_decimal_at_most(largest, BT_RADIUS_DIGITS).text);
    } else if (largest > 0) {
        radius = g_strdup_printf(_("With these transitions, the radius must be at least %s."),
                                 bt_decimal_at_least(bt_bend_least_radius(bend, room.turn), BT_RADIUS_DIGITS).text);
    } else if (!transitions) {
        radius = g_strdup_printf(_("Even without transitions, the radius can be at most %s."),
                                 bt_decimal_at_most(bt_bend_largest_radius((BtBend){0}, room), BT_RADIUS_DIGITS).text);
    }
    const char *cause = leaves_arc ? _("The straights are too short for this bend.")
                                   : _("The transitions alone turn further than the corner.");
    return g_strjoin(" ", cause, radius ? radius : transitions, radius ? transitions : NULL, NULL);
}
