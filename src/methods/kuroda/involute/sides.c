#include "methods/kuroda/involute/sides.h"

static const double LEAST_TURN = 1e-4; /* radians; a point that turns less would need a radius of 10000 chords */
static const double LEAST_DIP = 0.02;  /* of a neighbour's curvature; two arcs cannot flatten further in one span */
static const double LEAST_PIN = 1e-6;  /* radians, or curvature × scale; a smaller pin asks for a straight */
static const double FLAT_UNIT = 0.05;  /* radians, added to the unit of a point without a side, which may not turn */

static double guessed_curvature(const BtChords *polygon, int vertex)
{
    return fabs(polygon->vertices[vertex].bend) / polygon->vertices[vertex].scale;
}

/* The side that a point between two spans turns to, or 0 if it is all but flat. */
static int turn_side(const BtChords *polygon, int vertex)
{
    const int spans = polygon->run->spans;
    const double before = guessed_curvature(polygon, vertex > 0 ? vertex - 1 : spans - 1);
    const double after = guessed_curvature(polygon, vertex < spans ? vertex + 1 : 1);
    const bool dips = guessed_curvature(polygon, vertex) < LEAST_DIP * fmax(before, after);
    return dips ? 0 : bt_sign(polygon->vertices[vertex].turn, LEAST_TURN);
}

static int span_side(const BtChords *polygon, int span)
{
    const BtRun *run = polygon->run;
    int votes = 0;
    int sum = 0;
    for (int end = 0; end < 2; end++) {
        const int vertex = span + end;
        if (run->closed || (vertex > 0 && vertex < run->spans)) {
            votes++;
            sum += turn_side(polygon, vertex);
        }
        const double from_chord = polygon->chords[span].guess[end] + bt_chords_tangent_pin(polygon, vertex);
        const double pins[] = {end ? from_chord : -from_chord, bt_chords_bend_pin(polygon, vertex)};
        for (size_t k = 0; k < G_N_ELEMENTS(pins); k++) {
            votes += !isnan(pins[k]);
            sum += bt_sign(pins[k], LEAST_PIN);
        }
    }
    return abs(sum) == votes ? bt_sign(sum, 0) : 0;
}

static BtSidedVertex sided_vertex(const BtSides *sides, int vertex)
{
    const BtRun *run = sides->polygon->run;
    const int spans = run->spans;
    const int before = run->closed || vertex > 0 ? sides->spans[(vertex + spans - 1) % spans] : 0;
    const int after = run->closed || vertex < spans ? sides->spans[vertex % spans] : 0;
    const int side = before ? before : after;
    /* An open end borrows its neighbour's turn, and two points alone have none to borrow. */
    const int lender = run->closed ? vertex : CLAMP(vertex, 1, spans - 1);
    const double turn = spans > 1 ? fabs(sides->polygon->vertices[lender].turn) : 1;
    return (BtSidedVertex){side, before && after, side ? turn : turn + FLAT_UNIT};
}

void bt_sides_init(BtSides *sides, const BtChords *polygon, const bool *bridged)
{
    const int spans = polygon->run->spans;
    *sides = (BtSides){.polygon = polygon, .spans = g_new(int, spans), .vertices = g_new(BtSidedVertex, spans + 1)};
    for (int i = 0; i < spans; i++) {
        sides->spans[i] = bridged[i] ? 0 : span_side(polygon, i);
        sides->bridges += sides->spans[i] == 0;
    }
    for (int i = 0; i <= spans; i++) {
        sides->vertices[i] = sided_vertex(sides, i);
    }
}

void bt_sides_clear(BtSides *sides)
{
    g_clear_pointer(&sides->spans, g_free);
    g_clear_pointer(&sides->vertices, g_free);
}
