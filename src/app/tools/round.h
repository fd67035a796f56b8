/* Round This Corner: a radius and two transition lengths, previewed live. */
#pragma once

#include "app/window/window.h"

/* Whether the selected point is a corner between two straights. */
bool bt_can_round_selection(const BtState *state);

void bt_window_round_corner(BtWindow *window);
