#include "methods/kuroda/chords.h"

static void guess_between(BtChords *polygon, int vertex, int span_before, int span_after)
{
    BtChord *before = &polygon->chords[span_before];
    BtChord *after = &polygon->chords[span_after];
    const double turn = bt_turn(bt_run_chord(polygon->run, span_before), bt_run_chord(polygon->run, span_after));
    polygon->vertices[vertex] = (BtVertex){turn, (before->length + after->length) / 2, 2 * sin(turn / 2)};
    after->guess[0] = -carg(before->length + after->length * bt_direction(turn));
    before->guess[1] = turn + after->guess[0];
}

/* An end span goes on along its neighbour's circle. Two points alone are a line. */
static void guess_end(BtChords *polygon, int end)
{
    const int spans = polygon->run->spans;
    BtChord *chord = &polygon->chords[end ? spans - 1 : 0];
    const BtVertex *inner = &polygon->vertices[end ? spans - 1 : 1];
    chord->guess[end] = -chord->guess[!end];
    polygon->vertices[end ? spans : 0] = (BtVertex){
        .scale = chord->length,
        .bend = spans > 1 ? inner->bend * chord->length / inner->scale : 0,
    };
}

void bt_chords_init(BtChords *polygon, const BtRun *run)
{
    const int spans = run->spans;
    *polygon = (BtChords){run, g_new0(BtChord, spans), g_new0(BtVertex, spans + 1)};
    for (int i = 0; i < spans; i++) {
        polygon->chords[i].length = cabs(bt_run_chord(run, i));
        polygon->chords[i].direction = carg(bt_run_chord(run, i));
    }
    for (int i = !run->closed; i < spans; i++) {
        guess_between(polygon, i, (i + spans - 1) % spans, i);
    }
    if (run->closed) {
        polygon->vertices[spans] = polygon->vertices[0];
    } else {
        guess_end(polygon, 0);
        guess_end(polygon, 1);
    }
}

void bt_chords_clear(BtChords *polygon)
{
    g_clear_pointer(&polygon->chords, g_free);
    g_clear_pointer(&polygon->vertices, g_free);
}

double bt_chords_tangent_pin(const BtChords *polygon, int vertex)
{
    const BtRun *run = polygon->run;
    const int end = vertex == run->spans;
    const BtChord *chord = &polygon->chords[vertex - end];
    return bt_wrap(run->points[vertex % run->count].tangent - chord->direction - chord->guess[end]);
}

double bt_chords_bend_pin(const BtChords *polygon, int vertex)
{
    const BtRun *run = polygon->run;
    return run->points[vertex % run->count].curvature * polygon->vertices[vertex].scale;
}
