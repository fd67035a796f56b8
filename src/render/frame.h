/* The frame round what is being moved, turned or scaled, with its grips. */
#pragma once

#include "render/paint.h"
#include "render/view.h"

/* Grips 0 to 7 go round the frame, with the corners at the even ones. */
enum {
    BT_GRIP_KNOB = 8, /* which turns it */
    BT_GRIP_COUNT,
};

typedef struct {
    BtVec centre;    /* in the document; NAN if there is no frame */
    BtVec right, up; /* from there to the middle of two sides */
    bool stretches;  /* its sides have grips, which scale along one axis */
} BtFrame;

/* One with no centre if the box has no size. */
BtFrame bt_frame_of_box(BtBox box);

static inline bool bt_frame_shows(const BtFrame *frame)
{
    return !isnan(creal(frame->centre));
}

/* Where a grip is in the document. The knob counts as the middle of the top. */
BtVec bt_frame_place(const BtFrame *frame, int grip);

/* Where it is on the screen, a little outside of that; NAN if the frame has no such grip. */
BtVec bt_frame_grip(const BtView *view, const BtFrame *frame, int grip);

bool bt_frame_holds(const BtView *view, const BtFrame *frame, BtVec pixel);
void bt_draw_frame(const BtPainter *painter, const BtView *view, const BtFrame *frame);
