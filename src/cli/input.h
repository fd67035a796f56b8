/* The input of every command: a file, and the options that override it. */
#pragma once

#include "cli/command.h"

extern const GOptionEntry bt_unit_options[], bt_input_options[];

/* Reads the file and applies those options. Complains and returns NULL if it cannot. */
BtDocument *bt_input_load(const char *path);

/* The same for an empty document. */
BtDocument *bt_input_blank(void);

/* The paths of an SVG that was just loaded as the document that it carries; else NULL. */
BtDocument *bt_input_as_written(const char *path);
