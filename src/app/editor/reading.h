/* What the canvas and the plot both show of the state, so that the two agree. */
#pragma once

#include "app/editor/editor.h"
#include "render/frame.h"

/* The place under the pointer. */
typedef struct {
    BtSample sample;
    BtInk ink;
    char *text;
} BtHoverReading;

/* Needs a hover and a curve. */
BtHoverReading bt_read_hover(const BtState *state);
void bt_hover_reading_clear(BtHoverReading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtHoverReading, bt_hover_reading_clear)

/* The arc length on what is judged, of a place on the edited curve. */
double bt_state_judged_arc(const BtState *state, double s);

/* That of its first curve, and how many more it has. */
char *bt_state_strand_name(const BtState *state, const BtStrand *strand);

/* Of the edited curve: 1 only if it is the answer to the present document. */
double bt_state_opacity(const BtState *state);

/* The lamp of the highlights. Needs a curve. */
BtVec bt_state_lamp(const BtState *state);

/* The pixels of the picture, and its outline. There are none until it has been read. */
GPtrArray *bt_state_levels(const BtState *state);
BtFrame bt_state_picture_frame(const BtState *state);

/* The box round an item's points, or else round its shape. */
BtBox bt_answer_extent(BtAnswer answer);

/* The box round the last good shape of an item that has one. */
BtBox bt_state_bounds(const BtState *state, int index);
