/* What is remembered from one start to the next. The schemas are ui/schemas. */
#pragma once

#include <gio/gio.h>

/* The settings of one part, such as "window" or "export". They last as long as the program. */
GSettings *bt_preferences(const char *part);
