#include "render/frame.h"

static const double MARGIN = 10;    /* pixels, so that the grips cover no point */
static const double KNOB_STEM = 24; /* pixels */
static const int TOP = 5;

/* How far each grip lies to the right and upwards, in halves of the frame. */
static const int SIDES[BT_GRIP_COUNT][2] = {{-1, -1}, {0, -1}, {1, -1}, {1, 0}, {1, 1},
                                            {0, 1},   {-1, 1}, {-1, 0}, {0, 1}};

BtFrame bt_frame_of_box(BtBox box)
{
    return (BtFrame){
        .centre = bt_box_size(box) > 0 ? bt_vec(box.left + box.right, box.bottom + box.top) / 2 : NAN,
        .right = (box.right - box.left) / 2,
        .up = bt_vec(0, (box.top - box.bottom) / 2),
        .stretches = box.right > box.left && box.top > box.bottom,
    };
}

BtVec bt_frame_place(const BtFrame *frame, int grip)
{
    return frame->centre + SIDES[grip][0] * frame->right + SIDES[grip][1] * frame->up;
}

static BtVec on_outline(const BtView *view, const BtFrame *frame, int grip)
{
    const BtVec along = bt_direction(carg(frame->right));
    const BtVec out =
        SIDES[grip][0] * bt_view_direction(view, along) + SIDES[grip][1] * bt_view_direction(view, bt_left(along));
    return bt_view_to_screen(view, bt_frame_place(frame, grip)) +
           (MARGIN + (grip == BT_GRIP_KNOB ? KNOB_STEM : 0)) * out;
}

BtVec bt_frame_grip(const BtView *view, const BtFrame *frame, int grip)
{
    return grip % 2 == 0 || frame->stretches ? on_outline(view, frame, grip) : NAN;
}

bool bt_frame_holds(const BtView *view, const BtFrame *frame, BtVec pixel)
{
    bool holds = bt_frame_shows(frame);
    for (int corner = 0; corner < BT_GRIP_KNOB && holds; corner += 2) {
        const BtVec from = on_outline(view, frame, corner);
        holds = bt_cross(on_outline(view, frame, (corner + 2) % BT_GRIP_KNOB) - from, pixel - from) <= 0;
    }
    return holds;
}

void bt_draw_frame(const BtPainter *painter, const BtView *view, const BtFrame *frame)
{
    for (int corner = 0; corner < BT_GRIP_KNOB; corner += 2) {
        bt_paint_rule(painter, on_outline(view, frame, corner), on_outline(view, frame, (corner + 2) % BT_GRIP_KNOB));
    }
    bt_paint_rule(painter, on_outline(view, frame, TOP), on_outline(view, frame, BT_GRIP_KNOB));
    bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 1, 0);
    for (int grip = 0; grip < BT_GRIP_COUNT; grip++) {
        const bool is_knob = grip == BT_GRIP_KNOB;
        bt_paint_mark(painter, is_knob ? BT_SHAPE_CIRCLE : BT_SHAPE_SQUARE, bt_frame_grip(view, frame, grip),
                      is_knob ? 5 : 4, BT_INK_SELECTED, is_knob);
    }
}
