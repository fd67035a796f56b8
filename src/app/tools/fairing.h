/* The tools Fair and Simplify: a tolerance, and a live preview of what it does to the edited curve. */
#pragma once

#include "app/window/window.h"

/* With two or more points selected, each works on those alone. Exactly two stand for the stretch between them. */
void bt_window_fair(BtWindow *window);

/* On an imported outline this is Make Editable, which converts all of it. */
void bt_window_simplify(BtWindow *window);
